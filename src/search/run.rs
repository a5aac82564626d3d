//! What every solver carries along: its limits, its counts and whoever listens.

use std::time::Instant;

use super::{Event, Limit, Limits, Observer, Stats};
use crate::model::Problem;

/// Agent moves between two looks at the clock: about a tenth of a millisecond.
const WORK_BETWEEN_CHECKS: usize = 4096;

pub struct Run<'a> {
    pub problem: &'a Problem,
    pub stats: Stats,
    limits: &'a Limits,
    started: Instant,
    observer: Option<&'a mut dyn Observer>,
    policy_bytes: usize,
    work: usize,
}

impl<'a> Run<'a> {
    pub fn new(
        problem: &'a Problem,
        limits: &'a Limits,
        started: Instant,
        observer: Option<&'a mut dyn Observer>,
    ) -> Self {
        Self { problem, stats: Stats::default(), limits, started, observer, policy_bytes: problem.bytes(), work: 0 }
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
        self.work += work;
        if self.work < WORK_BETWEEN_CHECKS {
            return Ok(());
        }
        self.work = 0;
        self.limits.control.publish(self.stats.expansions, self.stats.generated);
        self.limits.passed(self.started.elapsed(), self.policy_bytes + bytes()).map_or(Ok(()), Err)
    }

    /// Notes the size of a collision set or group.
    pub fn note_set(&mut self, size: usize) {
        self.stats.largest_set = self.stats.largest_set.max(size);
    }
}
