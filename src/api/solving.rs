//! Searching a scene, within limits.

use std::sync::Arc;
use std::time::Duration;

use super::outcome::Outcome;
use super::scene::Scene;
use crate::export::{Event, OwnedEvents};
use crate::search::{self, Observer};

impl Scene {
    /// Searches for a plan.
    ///
    /// ```
    /// use scmstar::{Limits, Scene, Solver};
    ///
    /// let outcome = Scene::open("figure-3")?.set_solver(Solver::Exact).solve(Limits::default());
    /// assert_eq!(outcome.plan().map(|plan| plan.cost()), Some(10.5));
    /// assert!(outcome.guaranteed());
    /// # Ok::<(), scmstar::Error>(())
    /// ```
    pub fn solve(&self, limits: Limits) -> Outcome {
        self.run(limits, None)
    }

    /// Searches for a plan, and hands each step of the search to `observe`.
    pub fn solve_observed(&self, limits: Limits, observe: impl FnMut(Event)) -> Outcome {
        self.run(limits, Some(&mut OwnedEvents { scene: &self.0, receive: observe }))
    }

    fn run(&self, limits: Limits, observer: Option<&mut dyn Observer>) -> Outcome {
        Outcome::of(search::solve(Arc::clone(&self.0), &limits.for_search(), observer), &self.0.network)
    }
}

/// When a search or an audit gives up. The default is 60 seconds and 2 GiB.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    time: Duration,
    memory: usize,
}

impl Default for Limits {
    fn default() -> Self {
        let search::Limits { time, memory, .. } = search::Limits::default();
        Self { time, memory }
    }
}

impl Limits {
    #[must_use]
    pub fn with_time(self, time: Duration) -> Self {
        Self { time, ..self }
    }

    #[must_use]
    pub fn with_memory_mib(self, mib: usize) -> Self {
        Self { memory: mib.saturating_mul(search::MIB), ..self }
    }

    pub(super) fn for_search(self) -> search::Limits {
        search::Limits { time: self.time, memory: self.memory, ..search::Limits::default() }
    }
}
