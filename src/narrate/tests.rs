use std::sync::Arc;

use super::*;
use crate::scene::{AgentId, BuiltIn, Solver};
use crate::search::Limits;
use crate::trace::tests::recursive::{self, LARGE_STEPS, large_scene, two_pairs};
use crate::trace::tests::{figure_3, scenes, steps, trace_of};
use crate::trace::{Step, Trace, record};

fn traced(name: &str) -> Trace {
    record(Arc::new(BuiltIn::named(name).unwrap().scene().unwrap()), &Limits::default()).1.unwrap()
}

#[test]
fn every_step_of_every_solver_has_words() {
    for trace in scenes(&Solver::ALL).map(trace_of) {
        for at in steps(&trace).take(200) {
            assert!(sentence(at).ends_with('.') && !headline(at).is_empty(), "{}", sentence(at));
        }
    }
}

#[test]
fn every_step_of_a_recursive_search_has_a_caption_and_every_collision_its_rides() {
    let mut in_calls = 0;
    for trace in recursive::scenes().map(trace_of) {
        for at in steps(&trace).take(400) {
            assert!(caption(at).meaning.ends_with('.') && gist(at).meaning.ends_with('.'));
            if let Some(collision) = at.collisions().first().filter(|_| !trace.scene().is_classic()) {
                let score = trace.score(&trace.standing(at.subject().unwrap(), collision.announcers[0]).unwrap());
                assert_eq!(testimony(at, None, None).rides.last().map(|ride| ride.score), Some(score), "{}", at.step);
                in_calls += usize::from(at.search().unwrap().time > 0);
            }
        }
    }
    assert!(in_calls > 0);
}

#[test]
fn a_large_search_tells_of_its_early_stops_in_few_chapters() {
    let trace = record(large_scene(), &Limits::default()).1.unwrap();
    let words: String = LARGE_STEPS.map(|step| sentence(trace.at(Step::new(step)))).collect();
    assert!(["stops early", "turned out dearer", "sharpens its f"].iter().all(|told| words.contains(told)));
    assert!(Timeline::of(&trace).chapters.len() <= 9);
}

#[test]
fn figure_3_blames_the_third_agent_for_riding_along() {
    let trace = trace_of(figure_3(Solver::Exact));
    let told: Vec<String> =
        why_detour(trace.at(Step::NEVER), AgentId(2)).into_iter().map(|reason| reason.text).collect();
    assert_eq!(told[0], "At time 0, A2 leaves its own best way at h; its path costs 0.5 more than alone.");
    assert!(told.iter().any(|text| text.ends_with("by blame: it rides the crowded edge b → c with A0.")), "{told:?}");
    assert!(told.iter().any(|text| text.starts_with("From time 1 to 2, A0 rides b → c with A2")), "{told:?}");
}

#[test]
fn each_group_has_a_chapter_and_a_name() {
    let trace = two_pairs(Solver::ScRmstar);
    let chapters = Timeline::of(&trace).chapters;
    let names: Vec<&str> = chapters.iter().map(|chapter| &*chapter.names[0]).collect();
    assert_eq!(names[3..], ["{A0, A1} alone", "{A2, A3} alone", "Plans combine", "The plan"]);
    assert_eq!(steps(&trace).find_map(breadcrumb).as_deref(), Some("everyone › {A0, A1}"));
}

#[test]
fn each_recursive_solver_says_what_is_its_own() {
    let says = |solver, words: &str| steps(&two_pairs(solver)).any(|at| caption(at).meaning == words);
    assert!(says(Solver::ScRmstar, "The group {A0, A1} has a plan of its own."));
    assert!(says(Solver::ScOdrmstar, "A0 tries waiting. A1 has yet to move."));
    assert!(says(Solver::ScEpermstar, "24 dearer combinations of moves are put off."));
}

#[test]
fn the_opening_scene_is_short_and_has_the_five_chapters() {
    let trace = traced(BuiltIn::OPENING);
    let names: Vec<_> = Timeline::of(&trace).chapters.into_iter().map(|chapter| chapter.names[0].clone()).collect();
    assert_eq!(names, ["Own best ways", "Collision", "News travels back", "A1 searches wider", "The plan"]);
    assert!(trace.last_step() <= Step(400));
}

#[test]
fn rush_hour_plays_for_about_a_minute() {
    let seconds = Timeline::of(&traced("rush-hour")).seconds();
    assert!((50.0..70.0).contains(&seconds), "{seconds}");
}

#[test]
fn every_step_has_a_time_of_its_own_and_lies_in_one_chapter() {
    for trace in BuiltIn::ALL.iter().map(|scene| traced(scene.name)) {
        let timeline = Timeline::of(&trace);
        for step in (0..=trace.last_step().0).map(Step) {
            assert_eq!(timeline.step_at(timeline.seconds_at(step)), step);
            assert_eq!(timeline.chapters.iter().filter(|chapter| chapter.steps.contains(&step.0)).count(), 1);
        }
    }
}
