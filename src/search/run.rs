//! What every solver carries along: its limits, its counts and whoever listens.

use std::sync::Arc;

use web_time::Instant;

use super::{Best, Event, Limit, Limits, Observer, Stats};
use crate::model::{Cost, Plan, Problem, Solution, check};

/// Agent moves between two looks at the clock: about a tenth of a millisecond.
const WORK_BETWEEN_CHECKS: u64 = 4096;
/// One move may go through every rider of its edge, so a larger crowd than this looks more often.
const CROWD: u64 = 256;
/// What the checker takes for one agent and step, in agent moves.
const CHECKING_WORK: u64 = 2;

pub struct Run<'a> {
    pub problem: &'a Problem,
    pub stats: Stats,
    limits: &'a Limits,
    started: Instant,
    observer: Option<&'a mut dyn Observer>,
    policy_bytes: usize,
    held_bytes: usize,
    work: u64,
    next_check: u64,
    between_checks: u64,
    /// The cheapest valid plan so far.
    incumbent: Option<Arc<Solution>>,
    /// No plan costs less.
    floor: Cost,
}

impl<'a> Run<'a> {
    pub fn new(
        problem: &'a Problem,
        limits: &'a Limits,
        started: Instant,
        observer: Option<&'a mut dyn Observer>,
    ) -> Self {
        let (stats, policy_bytes) = (Stats::default(), problem.bytes());
        let between_checks = WORK_BETWEEN_CHECKS * CROWD / CROWD.max(problem.scene().agents.len() as u64);
        Self {
            problem,
            stats,
            limits,
            started,
            observer,
            policy_bytes,
            held_bytes: 0,
            work: 0,
            next_check: between_checks,
            between_checks,
            incumbent: None,
            floor: problem.lower_bound().unwrap_or_default(),
        }
    }

    pub fn is_observed(&self) -> bool {
        self.observer.is_some()
    }

    /// Builds the event only if somebody listens.
    #[inline]
    pub fn report<'e>(&mut self, event: impl FnOnce() -> Event<'e>) {
        if let Some(observer) = &mut self.observer {
            observer.observe(&event());
        }
    }

    /// Counts `work`, in agent moves, and now and then holds the clock and the search's `bytes` against the limits.
    #[inline]
    pub fn spend(&mut self, work: usize, bytes: impl FnOnce() -> usize) -> Result<(), Limit> {
        self.work += work as u64;
        if self.work < self.next_check {
            return Ok(());
        }
        self.next_check = self.work + self.between_checks;
        self.limits.control.publish(self.stats.expansions, self.stats.generated);
        let held = self.policy_bytes + self.held_bytes + self.observer.as_ref().map_or(0, |observer| observer.bytes());
        self.limits.passed(self.started.elapsed(), held + bytes()).map_or(Ok(()), Err)
    }

    /// All the work spent so far. Solvers share out effort by it, never by the clock, so that runs repeat.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Runs `task` without counting its work, which is returned, against the efforts that are under way.
    pub fn aside<T>(&mut self, task: impl FnOnce(&mut Self) -> T) -> (T, u64) {
        let before = (self.work, self.next_check);
        let (result, spent) = (task(self), self.work - before.0);
        (self.work, self.next_check) = before;
        (result, spent)
    }

    /// Says how much memory a solver keeps while the searches that it starts count their own.
    pub fn hold(&mut self, bytes: usize) {
        self.held_bytes = bytes;
    }

    /// # Panics
    /// If the checker refuses the plan, which is a fault in the solver.
    pub fn checked(&self, plan: Plan) -> Solution {
        if let Some(known) = self.incumbent.as_deref().filter(|known| known.plan == plan) {
            return known.clone();
        }
        let scene = self.problem.scene();
        check(&self.problem.model, plan)
            .unwrap_or_else(|fault| panic!("{} gave a plan in which {}", scene.solver, fault.describe(scene)))
    }

    /// Keeps and publishes a valid plan, unless one as cheap is known.
    pub fn offer(&mut self, plan: Plan) {
        let checked = match self.problem.scene().is_classic() {
            true => plan.paths.len() * plan.last_step(),
            false => plan.paths.iter().map(Vec::len).sum(),
        };
        self.work += CHECKING_WORK * checked as u64;
        let solution = self.checked(plan);
        if self.incumbent.as_ref().is_none_or(|known| solution.cost < known.cost) {
            self.incumbent = Some(Arc::new(solution));
            self.limits.control.publish_best(self.best());
        }
    }

    /// Notes a proof that no plan costs less than `floor`.
    pub fn raise_floor(&mut self, floor: Cost) {
        if floor > self.floor {
            self.floor = floor;
            self.limits.control.publish_best(self.best());
        }
    }

    pub fn floor(&self) -> Cost {
        self.floor
    }

    /// Infinite while there is no plan.
    pub fn best_cost(&self) -> Cost {
        self.incumbent.as_ref().map_or(Cost::INFINITE, |solution| solution.cost)
    }

    pub fn best(&self) -> Option<Best> {
        self.incumbent.clone().map(|solution| Best { solution, floor: self.floor })
    }

    /// Notes the size of a collision set or group.
    pub fn note_set(&mut self, size: usize) {
        self.stats.largest_set = self.stats.largest_set.max(size);
    }
}
