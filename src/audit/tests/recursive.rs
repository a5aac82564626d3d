//! A recursive search keeps other rules, and is never called wrong for that.

use super::{Verdict, built_in, fault, own_trace, report};
use crate::scene::{Scene, Solver};
use crate::search::samples::sample_scene;

#[test]
fn a_recursive_trace_is_declined_and_not_called_wrong() {
    for (scene, solver) in (0..20).flat_map(|seed| Solver::recursive().map(move |solver| (sample_scene(seed), solver)))
    {
        match report(&scene, own_trace(&Scene { solver, ..scene.clone() })).verdict {
            Ok(verdict) => assert!(matches!(verdict, Verdict::Valid { .. }), "{verdict:?}"),
            Err(error) => assert!(error.to_string().contains("recursive search"), "{error}"),
        }
    }
    let scene = built_in("two-pairs");
    assert!(report(&scene, own_trace(&scene)).verdict.is_err());
}

#[test]
fn a_plain_trace_is_judged_though_the_scene_names_a_recursive_solver() {
    let scene = built_in("two-pairs");
    assert_eq!(fault(&scene, &own_trace(&Scene { solver: Solver::ScMstar, ..scene.clone() })), None);
}
