//! Scenes whose figures are known from exhaustive search, or from the paper.

use std::path::Path;

use serde_json::Value;

use super::{cost, outcome};
use crate::model::Cost;
use crate::scene::{Scene, Solver};
use crate::search::Status;

struct Case {
    name: String,
    scene: Scene,
    expected: Value,
}

impl Case {
    fn all_in(folder: &str) -> Vec<Self> {
        let read = |file: &str| {
            std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(folder).join(file))
        };
        let expected: serde_json::Map<String, Value> = serde_json::from_str(&read("expected.json").unwrap()).unwrap();
        let case = |(name, expected): (String, Value)| Self {
            scene: Scene::from_ron(&read(&format!("{name}.ron")).unwrap()).unwrap(),
            name,
            expected,
        };
        expected.into_iter().map(case).collect()
    }

    fn figure(&self, name: &str) -> Option<Cost> {
        self.expected[name].as_f64().map(Cost::rounded)
    }
}

pub fn known_case(folder: &str, name: &str) -> Scene {
    Case::all_in(folder).into_iter().find(|case| case.name == name).unwrap().scene
}

#[test]
fn every_solver_keeps_its_promise_on_the_small_cases() {
    for case in Case::all_in("small") {
        let least = case.figure("least_cost");
        for solver in Solver::ALL {
            let (outcome, context) = (outcome(&case.scene, solver), format!("{solver} on {}", case.name));
            let found = outcome.solution().map(|solution| solution.cost);
            assert_eq!(outcome.lower_bound, case.figure("lower_bound"), "{context}");
            if matches!(outcome.status, Status::Limit { .. }) {
                assert!(solver == Solver::ScCbs && least.is_none() && !outcome.guaranteed, "{context}");
            } else if solver.is_exhaustive(case.scene.is_classic()) {
                assert_eq!((found, outcome.guaranteed), (least, true), "{context}");
            } else {
                assert!(found.is_none() || found >= least, "{context}");
                assert_eq!(outcome.guaranteed, found == outcome.lower_bound, "{context}");
            }
        }
    }
}

#[test]
fn the_papers_figures_have_the_papers_costs() {
    let costs =
        |name, solvers: [Solver; 3]| solvers.map(|solver| cost(&known_case("small", name), solver).unwrap().as_f64());
    assert_eq!(costs("figure-3", [Solver::ScMstar, Solver::Exact, Solver::Fast]), [11.0, 10.5, 10.5]);
    assert_eq!(costs("figure-8", [Solver::ScAstar, Solver::ScMstar, Solver::ScCbs]), [8.0, 8.5, 9.0]);
}

#[test]
fn an_incomplete_solver_says_that_it_found_no_plan_and_offers_fast() {
    for solver in [Solver::ScMstar, Solver::ScCbs] {
        let outcome = outcome(&known_case("small", "only-the-patient-can-move"), solver);
        assert!(outcome.reason().unwrap().contains("found no plan") && outcome.suggests_fast(), "{outcome:?}");
    }
}

#[test]
fn plain_obstacles_are_named_without_a_search() {
    let reasons = [("walled-in", "cannot reach its destination"), ("same-destination-hard", "share the destination")];
    for (name, reason) in reasons {
        for solver in Solver::ALL {
            let outcome = outcome(&known_case("small", name), solver);
            assert!(outcome.reason().unwrap().contains(reason), "{outcome:?}");
            assert_eq!((outcome.stats.expansions, outcome.guaranteed), (0, true));
        }
    }
}

#[test]
fn fast_gives_the_least_cost_on_the_transit_scenes_the_queues_and_the_puzzles() {
    let cases = ["transit", "tight"].into_iter().flat_map(Case::all_in);
    for case in cases.filter(|case| case.figure("least_cost").is_some()) {
        assert_eq!(cost(&case.scene, Solver::Fast), case.figure("least_cost"), "{}", case.name);
    }
}
