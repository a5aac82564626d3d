//! What the lessons' scenes were designed to show.

use super::run;
use crate::model::Cost;
use crate::scene::{BuiltIn, Scene, Solver};
use crate::search::Outcome;
use crate::trace::{Mark, Step};

fn rush_hour() -> Scene {
    BuiltIn::named("rush-hour").unwrap().scene().unwrap()
}

fn outcome(solver: Solver, threshold: f64, delta: f64) -> Outcome {
    run(Scene { solver, threshold, delta, ..rush_hour() }).outcome().unwrap().clone()
}

fn cost(solver: Solver, threshold: f64, delta: f64) -> Cost {
    outcome(solver, threshold, delta).solution().unwrap().cost
}

#[test]
fn the_search_of_rush_hour_collides_early_and_ends_soon() {
    let trace = run(rush_hour());
    assert_eq!(trace.scene().solver, Solver::ScMstar);
    assert!((6..=10).contains(&trace.at(trace.collision_steps()[0]).expansion_count()));
    assert!((100..=300).contains(&trace.at(Step::NEVER).expansion_count()));
    assert!(trace.last_step() < Step(4000));
}

#[test]
fn the_search_of_rush_hour_widens_for_two_agents_and_stays_a_line_for_the_rest() {
    let trace = run(rush_hour());
    let end = trace.at(Step::NEVER);
    let stops_off_own_way = |agent| {
        let marks = end.graph_of(agent).marks.into_iter();
        marks.filter(|(stop, mark)| *mark == Mark::Expanded && !trace.naive_plan.path(agent).contains(stop)).count()
    };
    let regions: Vec<usize> = trace.scene().agent_ids().map(stops_off_own_way).filter(|&stops| stops > 0).collect();
    assert!(regions.len() == 2 && regions.iter().all(|&stops| stops >= 10), "{regions:?}");
}

#[test]
fn the_first_announcer_of_rush_hour_takes_a_visible_detour() {
    let trace = run(rush_hour());
    let announcers = &trace.at(trace.collision_steps()[0]).collisions()[0].announcers;
    let [announcer] = announcers[..] else { panic!("{announcers:?}") };
    let solution = trace.outcome().unwrap().solution().unwrap();
    let own_way = trace.naive_plan.path(announcer);
    assert!(solution.plan.path(announcer).iter().filter(|stop| !own_way.contains(stop)).count() >= 5);
    assert!(Some(solution.cost) > trace.problem.lower_bound());
}

#[test]
fn a_little_less_patience_costs_more_and_a_little_more_costs_less() {
    let Scene { threshold, delta, solver, .. } = rush_hour();
    for (threshold_step, delta_step) in [(0.1, 0.0), (0.0, 1.0)] {
        let [strict, given, lenient] =
            [-1.0, 0.0, 1.0].map(|side| cost(solver, threshold + side * threshold_step, delta + side * delta_step));
        assert!(strict > given && given > lenient, "{strict}, {given}, {lenient}");
    }
}

#[test]
fn rush_hour_stays_a_small_search_wherever_the_sliders_stand() {
    for threshold in [0.0, 0.01, 0.1, 0.35, 0.7, 1.0] {
        for delta in [0.0, 3.0, 6.0, 12.0, 20.0] {
            for (solver, most) in [(Solver::ScMstar, 15_000), (Solver::Fast, 5_000)] {
                let outcome = outcome(solver, threshold, delta);
                assert!(outcome.solution().is_some() && outcome.stats.generated < most, "{outcome:?}");
            }
        }
    }
}
