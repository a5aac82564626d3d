//! No two views may disagree about one fact at one step. Each fact is read here as each view reads it.

use super::*;
use crate::model::{announces, score_text};
use crate::narrate;
use crate::trace::{Cursor, Happening, Kind, Neighbourhood, Part};

fn every_step(check: impl Fn(Cursor<'_>)) {
    for trace in BuiltIn::ALL.iter().map(|scene| built_in(scene.name)) {
        // A rush has thousands of steps that are much alike, each about hundreds of riders.
        let stride = if is_rush(trace.scene()) { 23 } else { 1 };
        for at in
            (0..=trace.last_step().0).step_by(stride).chain([trace.last_step().0]).map(|step| trace.at(Step(step)))
        {
            if std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| check(at))).is_err() {
                panic!("at step {} of {}", at.step, trace.scene().title);
            }
        }
    }
}

#[test]
fn the_small_maps_their_count_and_the_collision_set_name_the_same_agents() {
    every_step(|at| {
        let reports = at.reports();
        let parts = |wanted: fn(Part) -> bool| reports.agents.iter().filter(move |report| wanted(report.part));
        let counted: usize = narrate::summary(&reports).split(' ').next().unwrap().parse().unwrap();
        if at.result().is_some() || !at.trace.scene().solver.works_on_paths() {
            let collides_again = parts(|part| part == Part::Collides).filter(|it| at.has_joined(it.agent)).count();
            assert_eq!(counted, parts(|part| !matches!(part, Part::OwnWay | Part::Collides)).count() + collides_again);
        }
        if at.result().is_none() && at.running_search().is_some() {
            assert!(at.set_in_hand().iter().all(|agent| reports.agents[agent.index()].part != Part::OwnWay));
        }
        assert!(at.kind() == Kind::Collision || parts(|part| part == Part::Collides).count() == 0);
    });
}

#[test]
fn at_a_collision_the_map_the_caption_the_small_map_and_why_give_one_score() {
    every_step(|at| {
        let (testimony, threshold) = (narrate::testimony(at, None, None), at.trace.scene().threshold);
        let Some(collision) = at.collisions().into_iter().next() else { return };
        let agent = collision.announcers[0];
        assert_eq!(testimony.question, format!("Why does {agent} collide?"));
        assert!(narrate::caption(at).meaning.starts_with("Collision: "));
        if at.trace.scene().is_classic() {
            return;
        }
        let score = testimony.rides.iter().map(|ride| ride.score).next_back().unwrap();
        assert!(announces(threshold, score) && at.reports().agents[agent.index()].score >= Some(score));
        assert!(
            narrate::verdict(at, &collision).contains("reached T")
                && !narrate::verdict(at, &collision).contains("room")
        );
        if let (Happening::Collision { .. }, [_]) = (at.happening(), &collision.announcers[..]) {
            let text = score_text(score, threshold);
            assert!(narrate::verdict(at, &collision).contains(&text) && narrate::caption(at).detail.contains(&text));
        }
    });
}

#[test]
fn why_knows_of_a_collision_exactly_where_the_set_is_not_empty() {
    every_step(|at| {
        let testimony = narrate::testimony(at, None, None);
        if testimony.answer.contains("No collision is known") {
            assert!(at.set_in_hand().is_empty() && at.wave().is_none());
        }
        if let Some((agent, vertex)) = testimony.agent.zip(testimony.vertex) {
            assert!(at.set(vertex).contains(agent) && Some(vertex) == at.vertex_in_hand());
        }
    });
}

#[test]
fn agents_are_drawn_where_the_inspector_and_the_lessons_put_them() {
    every_step(|at| {
        let is_under_way = at.kind() == Kind::Collision || narrate::caption(at).meaning.contains("ends in a collision");
        let Some(vertex) = at.vertex_shown().filter(|_| at.running_search().is_some() && !is_under_way) else { return };
        let canvas = drawn(at.trace, at.step, None);
        let spacing = canvas.viewport.unit(&canvas.scene.network);
        for standing in at.trace.standings(vertex) {
            assert!((canvas.place_of(standing.agent) - canvas.at(standing.stop())).length() < spacing * 0.7);
        }
    });
}

#[test]
fn the_search_graph_holds_the_present_vertex_and_the_whole_wave() {
    every_step(|at| {
        let around = Neighbourhood::of(at, None, 5);
        assert!(at.running_search().and(at.vertex_shown()).is_none_or(|vertex| around.member(vertex).is_some()));
        for step in at.wave().into_iter().flatten() {
            if let Happening::Backprop { vertex, from, .. } = at.trace.at(Step(step)).happening() {
                assert!(
                    around.member(vertex).and(around.member(from)).is_some()
                        && around.news.contains(&([from, vertex], true))
                );
            }
        }
    });
}
