use std::sync::Arc;
use std::time::Duration;

use super::seeded;
use crate::hunt::case::Case;
use crate::hunt::judge::flaw_in;
use crate::hunt::words::Words;
use crate::hunt::{Answer, Ending, Flaw, OwnSolver, Patience, Promise, Subject};
use crate::model::{Cost, Plan};
use crate::scene::{Scene, Solver, StopId};
use crate::search::samples::built_in;

/// On a grid three wide and two high, whose stops are numbered row by row.
fn case(trips: &[(u32, u32)]) -> Case {
    let trip = |(from, to): &(u32, u32)| format!("(from: {:?}, to: {:?}),", (from % 3, from / 3), (to % 3, to / 3));
    let agents: String = trips.iter().map(trip).collect();
    Case::of(
        Scene::from_ron(&format!("(network: Grid(width: 3, height: 2), threshold: 0, agents: [{agents}])")).unwrap(),
    )
}

fn plan(paths: &[&[u32]]) -> Ending {
    Ending::Plan(Plan::without_padding(paths.iter().map(|path| path.iter().copied().map(StopId).collect()).collect()))
}

/// The kind of fault and the words for it, or nothing.
fn verdict(answer: &Answer, case: &Case, promise: Promise) -> String {
    let words = |flaw: Flaw| format!("{}: {}", flaw.kind(), Words::of(&flaw, case, answer, promise).sentences());
    flaw_in(answer, case, promise).map(words).unwrap_or_default()
}

fn judged(trips: &[(u32, u32)], ending: Ending, promise: Promise) -> String {
    verdict(&Answer::silent(ending, Duration::ZERO), &case(trips), promise)
}

#[test]
fn padding_is_free_and_following_and_rotating_are_allowed() {
    assert_eq!(judged(&[(0, 2), (3, 4)], plan(&[&[0, 1, 2, 2, 2], &[3, 4, 4, 4, 4]]), Promise::Least), "");
    assert_eq!(judged(&[(0, 1), (1, 2)], plan(&[&[0, 1], &[1, 2]]), Promise::Least), "");
    let round = [(0, 1), (1, 4), (4, 3), (3, 0)];
    assert_eq!(judged(&round, plan(&[&[0, 1], &[1, 4], &[4, 3], &[3, 0]]), Promise::Least), "");
}

#[test]
fn each_promise_allows_what_it_says() {
    let promises = [Promise::Least, Promise::Within(1.4), Promise::Within(1.5), Promise::Complete, Promise::Valid];
    let kinds = |ending: &dyn Fn() -> Ending| {
        promises.map(|promise| judged(&[(0, 2)], ending(), promise).split(':').next().unwrap().to_owned())
    };
    assert_eq!(kinds(&|| plan(&[&[0, 0, 1, 2]])), ["cost", "cost", "", "", ""]);
    assert_eq!(kinds(&|| Ending::NoPlan), ["missed", "missed", "missed", "missed", ""]);
    assert_eq!(kinds(&|| plan(&[&[0, 2]])), ["invalid"; 5]);
    assert_eq!(judged(&[], Ending::NoPlan, Promise::Least), "");
    assert!(Promise::Within(1.15).allows(Cost(23_000), Cost(20_000)));
}

#[test]
fn the_words_name_the_mistake() {
    let cases: [(&[_], &[&[_]], _); 7] = [
        (&[(1, 1), (0, 2)], &[&[1], &[0, 1, 2]], "A1 walks through A0, who is parked on its destination (1, 0)"),
        (&[(0, 1), (1, 0)], &[&[0, 1], &[1, 0]], "only stops are tested"),
        (&[(0, 4)], &[&[0, 4]], "diagonal moves"),
        (&[(0, 2)], &[&[2, 1, 0]], "not reversed"),
        (&[(0, 2), (3, 3)], &[&[0, 1, 2]], "an agent is skipped"),
        (&[(0, 2), (4, 4)], &[&[0, 1, 2], &[4, 4, 3, 4]], "A1 waits on its destination and leaves again"),
        (&[(0, 1), (1, 2)], &[&[0, 0, 1], &[1, 2]], "A0 enters a stop as another leaves it"),
    ];
    for (trips, paths, words) in cases {
        let verdict = judged(trips, plan(paths), Promise::Least);
        assert!(verdict.contains(words), "{verdict}");
    }
}

fn answer_of(solver: Solver, scene: Scene) -> Answer {
    let patience = Patience { timeout: Duration::from_secs(300), is_moot: &|| false };
    OwnSolver { solver, bug: None }.answer(&Arc::new(scene), patience).unwrap()
}

#[test]
fn a_trace_passes_with_the_blame_rule_or_without_and_with_the_promised_inflation() {
    let soft = Case::of(built_in("figure-3"));
    for solver in [Solver::ScMstar, Solver::Exact] {
        assert_eq!(verdict(&answer_of(solver, Scene::clone(&soft.scene)), &soft, Promise::Valid), "");
    }
    let inflated = |case: &Case, promise| {
        verdict(&answer_of(Solver::ScMstar, Scene { inflation: 2.0, ..Scene::clone(&case.scene) }), case, promise)
    };
    let cases: Vec<Case> = (0..30).map(|number| seeded(1).draw(number)).collect();
    assert!(cases.iter().all(|case| inflated(case, Promise::Within(2.0)).is_empty()));
    assert!(cases.iter().any(|case| inflated(case, Promise::Least).starts_with("audit: Line")));
}

#[test]
fn a_trace_that_is_cut_short_or_missing_does_not_pass() {
    let case = case(&[(0, 2), (2, 0)]);
    let mut answer = answer_of(Solver::ScMstar, Scene::clone(&case.scene));
    let first_line = answer.trace.as_ref().unwrap().iter().position(|&byte| byte == b'\n').unwrap() + 1;
    for (kept, words) in [(first_line, "audit: The trace is cut short"), (0, "audit: The trace cannot be audited")] {
        answer.trace.as_mut().unwrap().truncate(kept);
        assert!(verdict(&answer, &case, Promise::Least).starts_with(words));
    }
}
