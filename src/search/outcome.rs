//! How a search ended.

use serde::{Deserialize, Serialize};

use super::{Best, Limit};
use crate::model::{Cost, Plan, PlanFault, Solution};
use crate::scene::{Bug, Solver};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    #[serde(with = "crate::scene::solver_by_name")]
    pub solver: Solver,
    /// The mistake that the search made on purpose. With one, nothing is guaranteed or bounded.
    pub bug: Option<Bug>,
    pub status: Status,
    /// The cost is the least possible, or it is certain that no plan exists.
    pub guaranteed: bool,
    /// The cost is at most this many times the least possible; `None` when the solver promises nothing.
    pub bound: Option<f64>,
    /// The cost of everyone travelling alone. `None` when somebody cannot arrive, or a limit cut the policies short.
    pub lower_bound: Option<Cost>,
    /// At a limit only: the best valid plan that was found on the way.
    pub best: Option<Best>,
    /// Only with a bug, and beside [`Status::NoPlan`]: the plan that the search gave and the checker refused.
    pub invalid: Option<InvalidPlan>,
    pub stats: Stats,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Status {
    Solved(Solution),
    NoPlan { reason: String },
    Limit { limit: Limit, reason: String },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stats {
    pub expansions: u64,
    pub generated: u64,
    /// The largest collision set, or group.
    pub largest_set: usize,
    /// For the policies and the search.
    pub seconds: f64,
}

/// A plan that a broken search took for a solution, and the checker refused.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct InvalidPlan {
    pub plan: Plan,
    pub cost: Cost,
    /// In order of step, and never empty.
    pub faults: Vec<PlanFault>,
}

#[derive(Serialize)]
#[serde(tag = "event", rename = "done")]
struct Done<'a> {
    status: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bug: Option<Bug>,
}

impl Outcome {
    /// One that promises nothing and knows no bounds.
    pub fn unproven(solver: Solver, bug: Option<Bug>, status: Status, stats: Stats) -> Self {
        Self {
            solver,
            bug,
            status,
            guaranteed: false,
            bound: None,
            lower_bound: None,
            best: None,
            invalid: None,
            stats,
        }
    }

    pub fn solution(&self) -> Option<&Solution> {
        match &self.status {
            Status::Solved(solution) => Some(solution),
            _ => None,
        }
    }

    /// The plan to show: the solution, or else the best plan at a limit.
    pub fn best_solution(&self) -> Option<&Solution> {
        self.solution().or(self.best.as_ref().map(|best| &*best.solution))
    }

    /// The plan to play or draw, even one that a bug has made invalid.
    pub fn shown_plan(&self) -> Option<&Plan> {
        self.best_solution().map(|solution| &solution.plan).or(self.invalid.as_ref().map(|invalid| &invalid.plan))
    }

    /// Why the scene is not solved.
    pub fn reason(&self) -> Option<&str> {
        match &self.status {
            Status::Solved(_) => None,
            Status::NoPlan { reason } | Status::Limit { reason, .. } => Some(reason),
        }
    }

    /// The word for the status in JSON and CSV.
    pub fn status_name(&self) -> &'static str {
        match self.status {
            Status::Solved(_) => "solved",
            Status::NoPlan { .. } => "no_plan",
            Status::Limit { .. } => "limit",
        }
    }

    /// The last line of a trace. It gives what the search believes, so an invalid plan is "solved", with a reason.
    pub fn done_event(&self) -> impl Serialize + '_ {
        let status = if self.invalid.is_some() { "solved" } else { self.status_name() };
        Done { status, reason: self.reason(), bug: self.bug }
    }

    /// Whether `fast` might find the plan that this solver did not.
    pub fn suggests_fast(&self) -> bool {
        self.solution().is_none() && !self.guaranteed && self.solver != Solver::Fast && self.bug.is_none()
    }
}
