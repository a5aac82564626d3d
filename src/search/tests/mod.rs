//! The solvers against known figures, against each other, and against their own promises.

mod anytime;
mod cases;
mod events;
mod extremes;
mod promises;
mod what_if;

use std::sync::Arc;
use std::time::Duration;

use super::{Limits, Outcome, Status, solve};
use crate::model::Cost;
use crate::scene::{Scene, Solver};

fn with_solver(scene: &Scene, solver: Solver) -> Arc<Scene> {
    Arc::new(Scene { solver, ..scene.clone() })
}

fn limits_for(solver: Solver) -> Limits {
    // `sc-cbs` may never end where there is no plan. A memory limit stops it at the same node on every machine.
    let memory = if solver == Solver::ScCbs { 200_000 } else { Limits::default().memory };
    Limits { memory, time: Duration::from_secs(600), ..Limits::default() }
}

/// `solve` passes every plan through the checker, and panics on one that fails.
fn outcome(scene: &Scene, solver: Solver) -> Outcome {
    solve(with_solver(scene, solver), &limits_for(solver), None)
}

/// `None` when the solver found no plan. It must not reach a limit.
fn cost(scene: &Scene, solver: Solver) -> Option<Cost> {
    let outcome = outcome(scene, solver);
    assert!(!matches!(outcome.status, Status::Limit { .. }), "{solver}: {:?}", outcome.reason());
    outcome.solution().map(|solution| solution.cost)
}
