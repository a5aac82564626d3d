//! What every solver carries along: its limits, its counts and whoever listens.

use std::time::Instant;

use super::{Event, Limit, Limits, Observer, Stats};
use crate::model::Problem;

/// Agent moves between two looks at the clock: about a tenth of a millisecond.
const WORK_BETWEEN_CHECKS: u64 = 4096;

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
}

impl<'a> Run<'a> {
    pub fn new(
        problem: &'a Problem,
        limits: &'a Limits,
        started: Instant,
        observer: Option<&'a mut dyn Observer>,
    ) -> Self {
        let (stats, policy_bytes) = (Stats::default(), problem.bytes());
        Self {
            problem,
            stats,
            limits,
            started,
            observer,
            policy_bytes,
            held_bytes: 0,
            work: 0,
            next_check: WORK_BETWEEN_CHECKS,
        }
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
        self.next_check = self.work + WORK_BETWEEN_CHECKS;
        self.limits.control.publish(self.stats.expansions, self.stats.generated);
        self.limits.passed(self.started.elapsed(), self.policy_bytes + self.held_bytes + bytes()).map_or(Ok(()), Err)
    }

    /// All the work spent so far. Solvers share out effort by it, never by the clock, so that runs repeat.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Says how much memory a solver keeps while the searches that it starts count their own.
    pub fn hold(&mut self, bytes: usize) {
        self.held_bytes = bytes;
    }

    /// Notes the size of a collision set or group.
    pub fn note_set(&mut self, size: usize) {
        self.stats.largest_set = self.stats.largest_set.max(size);
    }
}
