//! Whole searches of seeded random scenes: sound ones pass, and each mistake is caught where it first shows.

use super::student::Student;
use super::{fault, own_trace};
use crate::audit::fault::Rule;
use crate::scene::{Bug, BuiltIn, Scene, Solver};
use crate::search::samples::{sample_scene, sized_scene};

/// Some have four agents, so that several can stand on their destinations while the others travel.
fn random_scene(seed: u64) -> Scene {
    let scene = if seed.is_multiple_of(4) { sized_scene(seed, 4, 4) } else { sample_scene(seed) };
    Scene { inflation: if seed.is_multiple_of(5) { 1.37 } else { 1.0 }, ..scene }
}

#[test]
fn our_own_searches_pass() {
    let built_in = BuiltIn::ALL.iter().map(|built_in| built_in.scene().unwrap());
    let mut with_waves = 0;
    for (index, scene) in (0..400).map(random_scene).chain(built_in).enumerate() {
        for solver in [Solver::ScMstar, Solver::Exact] {
            let scene = Scene { solver, ..scene.clone() };
            let trace = own_trace(&scene);
            assert_eq!(fault(&scene, &trace), None, "{solver} on scene {index}");
            with_waves += usize::from(trace.contains("backprop"));
        }
    }
    assert!(with_waves > 400, "{with_waves}");
}

#[test]
fn a_search_that_breaks_ties_at_random_passes() {
    let mut with_waves = 0;
    for seed in 0..600 {
        let scene = random_scene(seed);
        let trace = Student::search(&scene, seed, None).lines.join("\n");
        assert_eq!(fault(&scene, &trace), None, "seed {seed}");
        with_waves += usize::from(trace.contains("backprop"));
    }
    assert!(with_waves > 300, "{with_waves}");
}

/// Where the mistake changes nothing, the trace passes. Elsewhere the likely cause names it.
fn assert_caught(bug: Bug, rule: Rule, cause: &str) {
    let mut caught = 0;
    for seed in 0..300 {
        let scene = Scene { inflation: 1.0, ..random_scene(seed) };
        let student = Student::search(&scene, seed, Some(bug));
        let fault = fault(&scene, &student.lines.join("\n"));
        let due = student.first_wrong.map(|line| (rule, line));
        assert_eq!(fault.as_ref().map(|fault| (fault.rule, fault.line)), due, "seed {seed}: {fault:?}");
        caught += usize::from(fault.is_some());
        assert!(fault.as_ref().is_none_or(|fault| fault.cause.contains(cause)), "seed {seed}: {fault:?}");
    }
    assert!(caught >= 20, "{caught}");
}

#[test]
fn a_set_passed_to_the_cheapest_parent_only_is_caught() {
    assert_caught(Bug::OneParent, Rule::Backprop, "one parent only");
}

#[test]
fn a_set_passed_no_further_than_the_parent_is_caught() {
    assert_caught(Bug::OneStep, Rule::Backprop, "no further than the parent");
}

#[test]
fn a_set_not_inherited_from_a_known_neighbour_is_caught() {
    assert_caught(Bug::NoInherit, Rule::Backprop, "seen before does not pass its set on");
}

#[test]
fn a_vertex_that_is_not_reopened_is_caught() {
    assert_caught(Bug::NoReopen, Rule::Reopen, "not put back in the open list");
}

#[test]
fn overwritten_experience_is_caught() {
    assert_caught(Bug::Overwrite, Rule::Vertex, "line 21");
}
