//! How long and how large a search may grow, and the handle by which another thread watches or stops it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;

pub const MIB: usize = 1 << 20;

/// The most that a hash table with room for `capacity` entries takes before the next look: it may double in between,
/// and holds both copies while it does.
pub(super) fn table_bytes<Entry>(capacity: usize) -> usize {
    3 * (capacity * 8 / 7) * (size_of::<Entry>() + 1)
}

#[derive(Clone, Debug)]
pub struct Limits {
    pub time: Duration,
    /// In bytes, for the policies and the search.
    pub memory: usize,
    pub control: Arc<Control>,
}

impl Default for Limits {
    fn default() -> Self {
        Self { time: Duration::from_secs(60), memory: 2048 * MIB, control: Arc::default() }
    }
}

#[derive(Debug, Default)]
pub struct Control {
    stopped: AtomicBool,
    expansions: AtomicU64,
    generated: AtomicU64,
}

impl Control {
    pub fn stop(&self) {
        self.stopped.store(true, Ordering::Relaxed);
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed)
    }

    /// Expansions and generated neighbours so far.
    pub fn progress(&self) -> (u64, u64) {
        (self.expansions.load(Ordering::Relaxed), self.generated.load(Ordering::Relaxed))
    }

    pub(super) fn publish(&self, expansions: u64, generated: u64) {
        self.expansions.store(expansions, Ordering::Relaxed);
        self.generated.store(generated, Ordering::Relaxed);
    }
}

/// Why a search ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Time,
    Memory,
    Stopped,
}

impl Limits {
    pub(super) fn passed(&self, elapsed: Duration, bytes: usize) -> Option<Limit> {
        if self.control.is_stopped() {
            Some(Limit::Stopped)
        } else if bytes > self.memory {
            Some(Limit::Memory)
        } else {
            (elapsed > self.time).then_some(Limit::Time)
        }
    }
}
