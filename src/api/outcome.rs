//! How a search ended.

use super::plan::Plan;
use crate::model::Cost;
use crate::scene::Network;
use crate::search;

/// How a search ended.
#[derive(Clone, Debug)]
pub struct Outcome {
    found: search::Outcome,
    plan: Option<Plan>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    Solved,
    /// The solver found none. [`Outcome::guaranteed`] says whether none exists.
    NoPlan,
    /// Time or memory ran out.
    Limit,
}

/// How much work a search took.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stats {
    pub expansions: u64,
    pub generated: u64,
    /// The largest collision set, or group.
    pub largest_set: usize,
    /// For the policies and the search.
    pub seconds: f64,
}

impl Outcome {
    pub(super) fn of(found: search::Outcome, network: &Network) -> Self {
        Self { plan: found.best_solution().map(|solution| Plan::of(solution, network)), found }
    }

    pub fn status(&self) -> Status {
        match self.found.status {
            search::Status::Solved(_) => Status::Solved,
            search::Status::NoPlan { .. } => Status::NoPlan,
            search::Status::Limit { .. } => Status::Limit,
        }
    }

    pub fn plan(&self) -> Option<&Plan> {
        self.plan.as_ref().filter(|_| self.status() == Status::Solved)
    }

    /// At a limit, the cheapest valid plan that [`Solver::Fast`](crate::Solver::Fast) found on the way. Otherwise
    /// [`Self::plan`].
    ///
    /// ```
    /// use std::time::Duration;
    ///
    /// use scmstar::{Limits, Scene, Solver};
    ///
    /// let mut scene = Scene::open("rush-hour-100")?;
    /// scene.add_random_agents(900, 1)?.set_solver(Solver::Fast);
    /// let outcome = scene.solve(Limits::default().with_time(Duration::from_millis(500)));
    /// if let (Some(best), Some(floor)) = (outcome.best(), outcome.floor()) {
    ///     assert!(floor <= best.cost() && scene.check(best.paths()).is_ok());
    /// }
    /// # Ok::<(), scmstar::Error>(())
    /// ```
    pub fn best(&self) -> Option<&Plan> {
        self.plan.as_ref()
    }

    /// At a limit that left a [`Self::best`] plan: no plan costs less than this.
    pub fn floor(&self) -> Option<f64> {
        self.found.best.as_ref().map(|best| best.floor.as_f64())
    }

    /// Why the scene is not solved, in words.
    pub fn reason(&self) -> Option<&str> {
        self.found.reason()
    }

    /// The plan's cost is the least possible, or it is certain that no plan exists.
    pub fn guaranteed(&self) -> bool {
        self.found.guaranteed
    }

    /// The cost of everyone travelling alone, if everyone can arrive.
    pub fn lower_bound(&self) -> Option<f64> {
        self.found.lower_bound.map(Cost::as_f64)
    }

    pub fn stats(&self) -> Stats {
        let search::Stats { expansions, generated, largest_set, seconds } = self.found.stats;
        Stats { expansions, generated, largest_set, seconds }
    }
}
