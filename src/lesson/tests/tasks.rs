//! Cards after the right action, and after wrong ones.

use super::{built_in_cards, card, resolve_on, run, run_within};
use crate::lesson::{Card, Verdict};
use crate::model::Replay;
use crate::scene::{AgentId, Edit, LineId, Scene, Solver, StopId};
use crate::search::MIB;

fn titled(title: &str) -> &'static Card {
    built_in_cards().find(|card| card.title == title).unwrap()
}

fn after(card: &Card, edits: &[Edit]) -> Scene {
    edits.iter().fold(Scene::clone(&card.scene), |scene, edit| scene.edited(edit).unwrap().scene)
}

fn is_done(card: &Card, scene: &Scene) -> bool {
    matches!(resolve_on(card, scene).verdict, Some(Verdict::Done(_)))
}

fn advice(card: &Card, edits: &[Edit]) -> String {
    match resolve_on(card, &after(card, edits)).verdict {
        Some(Verdict::NotYet(advice)) => advice,
        other => panic!("{}: {other:?}", card.title),
    }
}

/// Changes that no task asks for, each with what a card calls it. One that sets T, δ or the solver goes too far, or
/// not far enough, for the tasks that are about those.
fn wrong_actions(scene: &Scene) -> Vec<(Scene, &'static str)> {
    let (first, trip) = (AgentId(0), scene.agents[0]);
    let edits = [
        (Edit::SetThreshold(scene.threshold + 0.01), "changed T"),
        (Edit::SetThreshold(scene.threshold - 0.01), "changed T"),
        (Edit::SetDelta(scene.delta + 0.1), "changed δ"),
        (
            Edit::SetSolver(if scene.solver == Solver::Fast { Solver::ScCbs } else { Solver::Fast }),
            "changed the solver",
        ),
        (Edit::MoveDestination(first, trip.from), "moved A0’s destination"),
        (Edit::RemoveAgent(first), "removed A0"),
    ];
    edits.into_iter().filter_map(|(edit, deed)| Some((scene.edited(&edit).ok()?.scene, deed))).collect()
}

#[test]
fn a_wrong_action_gives_no_card_other_words_or_a_tick() {
    let cards: Vec<_> = built_in_cards().collect();
    for cards in cards.chunk_by(|one, next| one.scene == next.scene) {
        for (scene, deed) in wrong_actions(&cards[0].scene) {
            let trace = run_within(scene.clone(), 2 * MIB);
            for card in cards {
                let second = card.view.compare.map(|solver| run_within(Scene { solver, ..scene.clone() }, 2 * MIB));
                assert_eq!(card.script(&trace, second.as_ref()), None, "{}: {deed}", card.title);
                match (card.resolve(&trace, second.as_ref()).verdict, &card.experiment) {
                    (None, None) => {}
                    (Some(Verdict::NotYet(advice)), Some(_)) => {
                        let names_no_other_deed = advice.contains(deed) || !advice.contains("no part of this task");
                        assert!(names_no_other_deed && !advice.contains('?'), "{}: {deed}: {advice}", card.title);
                    }
                    (verdict, _) => panic!("{}: {deed}: {verdict:?}", card.title),
                }
            }
        }
    }
}

#[test]
fn every_task_is_done_by_its_own_change_and_allows_no_other() {
    for card in built_in_cards() {
        let Some(experiment) = &card.experiment else { continue };
        assert!(experiment.nothing_else && is_done(card, &experiment.scene), "{}", card.title);
    }
}

#[test]
fn two_agents_miss_each_other_just_when_their_own_ways_do() {
    let card = titled("The plan");
    let moved = |stop| card.scene.edited(&Edit::MoveSource(AgentId(0), StopId::new(stop))).ok();
    let scenes = (0..card.scene.network.stop_count()).filter_map(moved).map(|edited| edited.scene);
    let mut misses = Vec::new();
    for trace in scenes.map(run) {
        let they_miss = Replay::of(&trace.problem.model, &trace.naive_plan).collisions.is_empty();
        assert_eq!(matches!(card.resolve(&trace, None).verdict, Some(Verdict::Done(_))), they_miss);
        misses.push(they_miss);
    }
    assert!(misses.iter().filter(|&&they_miss| !they_miss).count() > 1 && misses.contains(&true));
    let raised = advice(card, &[Edit::SetThreshold(0.5)]);
    assert_eq!(raised, "You have changed T, which is no part of this task. Put it back first.");
}

#[test]
fn a_slider_does_its_task_wherever_the_task_says_and_nowhere_else() {
    let (threshold, delta) = (Edit::SetThreshold as fn(f64) -> Edit, Edit::SetDelta as fn(f64) -> Edit);
    for (title, set, right, wrong) in [
        ("A plan that shares", threshold, [0.51, 1.0], [0.1, 0.5]),
        ("δ is patience", delta, [0.0, 5.0], [7.1, 20.0]),
        ("T = 0: classic M*", threshold, [0.7, 1.0], [0.25, 0.39]),
        ("Still the cheapest plan", delta, [12.0, 20.0], [7.0, 8.9]),
    ] {
        let card = titled(title);
        for value in right {
            assert!(is_done(card, &after(card, &[set(value)])), "{title}: {value}");
        }
        for value in wrong {
            assert!(advice(card, &[set(value)]).contains(&format!(" is {value}.")), "{title}: {value}");
        }
    }
}

#[test]
fn only_the_solver_the_agent_and_the_edge_that_a_task_names_will_do() {
    let card = titled("The missing plan");
    for solver in Solver::ALL {
        assert_eq!(is_done(card, &after(card, &[Edit::SetSolver(solver)])), solver == Solver::Exact, "{solver}");
    }

    let card = titled("What it saves");
    assert!(advice(card, &[Edit::RemoveAgent(AgentId(1))]).contains("removed A1"));
    let without_bystander = after(card, &[Edit::RemoveAgent(AgentId(2))]);
    let rival = run(Scene { solver: Solver::Exact, ..without_bystander.clone() });
    let verdict = card.resolve(&run(without_bystander), Some(&rival)).verdict;
    assert!(matches!(verdict, Some(Verdict::NotYet(advice)) if advice.contains("the second solver")));

    let closed = advice(titled("A closed tunnel"), &[Edit::SetClosed([StopId(0), StopId(1)], true)]);
    assert!(closed.contains("between Westhaven and Saltmarsh"), "{closed}");
    let lengthened = advice(titled("Longer trains"), &[Edit::SetLineCapacity(LineId::new(1), 2.0)]);
    assert!(lengthened.contains("changed the capacity"), "{lengthened}");
}

#[test]
fn a_task_may_be_done_in_any_way_unless_it_says_otherwise() {
    let card = card(
        r#"scene: "two-seats", text: "",
           try_this: (task: "", with: (threshold: 0.6), result: "{cost}", claims: ["{collisions} = 0"])"#,
    );
    let verdict = |edit| resolve_on(&card, &after(&card, &[edit])).verdict;
    assert_eq!(verdict(Edit::SetDelta(9.0)), Some(Verdict::Done("18".into())));
    assert!(matches!(verdict(Edit::SetDelta(2.0)), Some(Verdict::NotYet(_))));
    assert_eq!(verdict(Edit::SetTitle("Mine".into())), None);
}
