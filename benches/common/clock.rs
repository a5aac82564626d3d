//! A stopwatch for work on one thread.

use std::fs;
use std::time::{Duration, Instant};

/// Processor time on Linux, which other work on the machine distorts less; elsewhere, wall time.
pub struct Clock(Option<Duration>, Instant);

impl Clock {
    pub fn start() -> Self {
        let nanoseconds = || fs::read_to_string("/proc/thread-self/schedstat").ok()?.split(' ').next()?.parse().ok();
        Self(nanoseconds().filter(|used| *used > 0).map(Duration::from_nanos), Instant::now())
    }

    pub fn elapsed(&self) -> Duration {
        Self::start().0.zip(self.0).map_or_else(|| self.1.elapsed(), |(now, then)| now - then)
    }
}
