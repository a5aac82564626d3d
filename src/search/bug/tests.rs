use std::sync::Arc;

use crate::model::{Cost, Fault, Model, check};
use crate::scene::{Bug, Scene, Solver};
use crate::search::samples::{built_in, sample_scene};
use crate::search::{Limits, Outcome, Status, solve};

fn outcome(scene: &Scene, bug: Option<Bug>) -> Outcome {
    solve(Arc::new(Scene { bug, ..scene.clone() }), &Limits::default(), None)
}

fn cost(outcome: &Outcome) -> Option<Cost> {
    outcome.solution().map(|solution| solution.cost)
}

#[derive(Debug, PartialEq)]
enum Ending {
    Plan(f64),
    NoPlan,
    Invalid,
}

fn ending(outcome: &Outcome) -> Ending {
    match &outcome.status {
        Status::Solved(solution) => Ending::Plan(solution.cost.as_f64()),
        Status::NoPlan { .. } if outcome.invalid.is_some() => Ending::Invalid,
        Status::NoPlan { .. } => Ending::NoPlan,
        Status::Limit { reason, .. } => panic!("{reason}"),
    }
}

#[test]
fn each_bug_does_harm_on_its_scene() {
    for bug in Bug::ALL {
        let (least, harm) = match bug {
            Bug::OneParent => (12.0, Ending::Plan(14.0)),
            Bug::OneStep => (6.0, Ending::NoPlan),
            Bug::NoInherit | Bug::NoReopen => (7.0, Ending::NoPlan),
            Bug::Overwrite => (10.0, Ending::Invalid),
        };
        let scene = built_in(bug.scene());
        for solver in [Solver::ScMstar, Solver::ScAstar] {
            assert_eq!(ending(&outcome(&Scene { solver, ..scene.clone() }, None)), Ending::Plan(least), "{bug}");
        }
        assert_eq!(ending(&outcome(&scene, Some(bug))), harm, "{bug}");
    }
}

#[test]
fn overwriting_does_the_harm_that_the_two_scenes_about_experience_tell_of() {
    let broken = |name| ending(&outcome(&built_in(name), Some(Bug::Overwrite)));
    assert_eq!(broken("two-ways-to-one-vertex"), Ending::Invalid);
    assert_eq!(broken("overwritten-experience"), Ending::NoPlan);
}

#[test]
fn an_invalid_plan_comes_with_its_collision() {
    let scene = built_in(Bug::Overwrite.scene());
    let broken = outcome(&scene, Some(Bug::Overwrite));
    let invalid = broken.invalid.as_ref().unwrap();
    let fault = check(&Model::new(Arc::new(scene.clone())), invalid.plan.clone()).unwrap_err();
    assert!(matches!(fault, Fault::Collision(_)) && invalid.faults[0].fault == fault);
    assert!(broken.reason().unwrap().ends_with(&fault.describe(&scene)));
    assert_eq!((broken.best_solution(), broken.shown_plan()), (None, Some(&invalid.plan)));
}

#[test]
fn a_broken_search_promises_nothing() {
    for seed in 0..200 {
        let scene = sample_scene(seed);
        let least = cost(&outcome(&Scene { solver: Solver::Exact, ..scene.clone() }, None));
        for bug in Bug::ALL {
            let broken = outcome(&scene, Some(bug));
            assert_eq!((broken.bug, broken.guaranteed, broken.bound), (Some(bug), false, None), "seed {seed}");
            assert!(!broken.suggests_fast() && !broken.reason().unwrap_or_default().contains("sc-mstar"));
            assert!(cost(&broken).is_none_or(|cost| least.is_some_and(|least| least <= cost)), "seed {seed}");
            assert!(broken.invalid.is_none() || (bug == Bug::Overwrite && !scene.is_classic()), "seed {seed}");
        }
    }
}

#[test]
fn a_broken_search_that_reaches_a_limit_still_names_its_bug() {
    let scene =
        Scene { solver: Solver::ScMstar, threshold: 0.0, bug: Some(Bug::Overwrite), ..built_in("rush-hour-100") };
    let crowd = Scene { agents: scene.agents[..12].to_vec(), ..scene };
    let broken = solve(Arc::new(crowd), &Limits { memory: 1 << 20, ..Limits::default() }, None);
    assert_eq!((broken.status_name(), broken.bug), ("limit", Some(Bug::Overwrite)));
}

#[test]
fn no_other_solver_makes_the_mistake() {
    for solver in Solver::ALL.into_iter().filter(|&solver| solver != Solver::ScMstar) {
        let sound = outcome(&Scene { solver, ..built_in(Bug::NoReopen.scene()) }, Some(Bug::NoReopen));
        assert_eq!((sound.bug, sound.guaranteed, ending(&sound)), (None, true, Ending::Plan(7.0)), "{solver}");
    }
}
