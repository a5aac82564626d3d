//! Cards on runs that the learner has changed.

use super::{built_in_cards, card, resolve_on, run, script_of};
use crate::lesson::figure::{FIGURES, Figure, Reading};
use crate::lesson::{Pointer, View};
use crate::scene::{AgentId, BuiltIn, Scene, Solver, StopId, samples};
use crate::search::{Limit, Limits, Outcome, Status, solve};
use crate::trace::{Step, Trace, record_with};

/// Runs of every solver that end in every way: solved, with no plan, refused at once, and with nobody in them.
fn odd_runs() -> Vec<Trace> {
    let built_in = ["figure-1", "figure-3", "only-the-patient-can-move"].map(|name| BuiltIn::named(name).unwrap().text);
    let odd = [
        "(network: Grid(width: 1, height: 1))",
        "(network: Graph(stops: [], edges: []))",
        "(network: Grid(width: 1, height: 1), agents: [(from: (0, 0), to: (0, 0))])",
        "(network: Grid(width: 3, height: 1, blocked: [(1, 0)]), agents: [(from: (0, 0), to: (2, 0))])",
        "(network: Grid(width: 3, height: 1), threshold: 0, agents: [(from: (0, 0), to: (2, 0)), (from: (0, 0), to: (1, 0))])",
    ];
    let scenes = built_in.into_iter().chain(odd).map(samples::scene);
    scenes.flat_map(|scene| Solver::ALL.map(|solver| run(Scene { solver, ..scene.clone() }))).collect()
}

#[test]
fn on_any_run_a_card_shows_only_what_exists() {
    for trace in &odd_runs() {
        let scene = trace.scene();
        let has_stop = |stop: StopId| stop.index() < scene.network.stop_count();
        for resolved in built_in_cards().map(|card| card.resolve(trace, Some(trace))) {
            assert!(resolved.step <= trace.last_step());
            assert!(resolved.view.focus.is_none_or(|agent| agent.index() < scene.agents.len()));
            assert!(resolved.pointers.iter().all(|pointer| match *pointer {
                Pointer::Agent(agent) => agent.index() < scene.agents.len(),
                Pointer::Stop(stop) => has_stop(stop),
                Pointer::Edge(from, to) => has_stop(from) && has_stop(to),
                Pointer::Control(_) => true,
            }));
        }
    }
}

#[test]
fn every_figure_is_a_finite_value_or_absent_at_every_step() {
    for trace in &odd_runs() {
        for step in 0..=trace.last_step().0.min(40) {
            let reading = Reading { at: trace.at(Step(step)), edge: None };
            for (name, figure) in FIGURES {
                let value = match figure {
                    Figure::Plain(read) => read(reading),
                    Figure::OfAgent(read) => trace.scene().agent_ids().last().and_then(|agent| read(reading, agent)),
                };
                assert!(
                    value.is_none_or(|value| !value.is_empty() && !value.contains("NaN") && value != "inf"),
                    "{name}"
                );
            }
        }
    }
}

#[test]
fn a_moment_follows_its_event_to_another_step() {
    let card = card(r#"scene: "figure-3", at: Collision(1), text: "", point_at: [Collision]"#);
    let [first, fast] =
        [Solver::ScMstar, Solver::Fast].map(|solver| resolve_on(&card, &Scene { solver, ..(*card.scene()).clone() }));
    assert_ne!(first.step, fast.step);
    for resolved in [first, fast] {
        assert_eq!(resolved.pointers, [Pointer::Edge(StopId(2), StopId(3))]);
    }
}

#[test]
fn a_deleted_agent_takes_its_pointers_and_views_with_it() {
    let card = card(
        r#"scene: "figure-1", at: Joins(1), text: "", focus: 1, below: JointSpace(0, 1),
           point_at: [Agent(0), Agent(1), Collision]"#,
    );
    let mut scene = (*card.scene()).clone();
    scene.agents.pop();
    let resolved = resolve_on(&card, &scene);
    assert_eq!(resolved.view, View::default());
    assert_eq!(resolved.pointers, [Pointer::Agent(AgentId(0))]);
}

#[test]
fn a_card_that_does_not_fit_its_own_run_tells_its_author_why() {
    let notice = |fields| script_of(&card(&format!(r#"scene: "figure-3", text: "", {fields}"#))).notice.unwrap();
    assert!(notice(r#"claims: ["{cost} = 10.5"]"#).ends_with("the claim {cost} = 10.5 reads 11 = 10.5."));
    assert_eq!(notice("at: Joins(1)"), "This card is about A1 joining a set, which does not occur in this run.");
}

#[test]
fn a_card_takes_no_words_from_a_stopped_search_or_another_second_solver() {
    let card = card(r#"scene: "figure-3", text: "{cost} and {second.cost}", compare: "exact""#);
    let (own, scene) = (run(Scene::clone(&card.scene)), card.scene());
    let text = |trace, solver: Option<Solver>| {
        let second = solver.map(|solver| run(Scene { solver, ..Scene::clone(&scene) }));
        card.script(trace, second.as_ref()).map(|script| script.text)
    };
    assert_eq!(text(&own, Some(Solver::Exact)).unwrap(), "11 and 10.5");
    assert_eq!((text(&own, Some(Solver::ScCbs)), text(&own, None)), (None, None));

    let (_, stopped) = record_with(|mut recorder| {
        let outcome = solve(card.scene(), &Limits::default(), Some(&mut recorder));
        let status = Status::Limit { limit: Limit::Stopped, reason: String::new() };
        recorder.finish(Outcome { status, ..outcome.clone() }, None);
        outcome
    });
    assert_eq!(text(&stopped.unwrap(), Some(Solver::Exact)), None);
}

#[test]
fn claims_compare_numbers_by_value_and_words_only_for_equality() {
    let holds = |claim: &str| {
        let card = card(&format!(r#"scene: "only-the-patient-can-move", text: "", claims: ["{claim}"]"#));
        script_of(&card).notice.is_none()
    };
    for claim in ["{lower_bound} = 8.0", "{lower_bound} < 10", "8 >= 8", "{joined} = A0", "{joined} != A1"] {
        assert!(holds(claim), "{claim}");
    }
    for claim in ["{lower_bound} > 10", "8 != 8.0", "{joined} < A1", "{joined} >= A1", "{cost} != 1", "{cost} = ?"] {
        assert!(!holds(claim), "{claim}");
    }
}
