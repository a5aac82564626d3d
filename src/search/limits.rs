//! How long and how large a search may grow, and the handle by which another thread watches or stops it.

use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use super::Best;

pub const MIB: usize = 1 << 20;
const OVERTIME: Duration = Duration::from_millis(500);

/// The most that a hash table with room for `capacity` entries takes before the next look: it may double in between,
/// and holds both copies while it does.
pub(super) fn table_bytes<Entry>(capacity: usize) -> usize {
    3 * (capacity * 8 / 7) * (size_of::<Entry>() + 1)
}

/// The most that a list takes before the next look, since it may double in between. Its spare room counts: a search
/// that follows another is handed pages that were in use before.
pub(super) fn vec_bytes<Item>(list: &Vec<Item>) -> usize {
    list.capacity().max(2 * list.len()) * size_of::<Item>()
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

#[derive(Default)]
pub struct Control {
    stopped: AtomicBool,
    expansions: AtomicU64,
    generated: AtomicU64,
    best: Mutex<Option<Best>>,
    listener: Option<Listener>,
    /// The start of the command, if the time limit is for all of its parts together.
    since: Option<Instant>,
}

type Listener = Box<dyn Fn(&Control) + Send + Sync>;

impl fmt::Debug for Control {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Control").field("stopped", &self.stopped).finish_non_exhaustive()
    }
}

impl Control {
    /// Where no other thread can look, the search itself calls `listener` whenever there is more to see.
    pub fn telling(listener: impl Fn(&Self) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Box::new(listener)), ..Self::default() }
    }

    /// For a command that `started` then, and whose reading, searching and writing share one time limit.
    pub fn since(started: Instant) -> Self {
        Self { since: Some(started), ..Self::default() }
    }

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

    /// The best valid plan of the latest search so far, with its floor. It copies no path, so it may be polled often.
    pub fn best(&self) -> Option<Best> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn publish_best(&self, best: Option<Best>) {
        *self.best.lock().unwrap_or_else(PoisonError::into_inner) = best;
    }

    pub fn publish(&self, expansions: u64, generated: u64) {
        self.expansions.store(expansions, Ordering::Relaxed);
        self.generated.store(generated, Ordering::Relaxed);
        self.listener.iter().for_each(|listener| listener(self));
    }
}

/// Why a search ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Limit {
    Time,
    Memory,
    Stopped,
}

impl Limits {
    pub(crate) fn passed(&self, elapsed: Duration, bytes: usize) -> Option<Limit> {
        if self.control.is_stopped() {
            Some(Limit::Stopped)
        } else if bytes > self.memory {
            Some(Limit::Memory)
        } else {
            (self.control.since.map_or(elapsed, |since| since.elapsed()) > self.time).then_some(Limit::Time)
        }
    }

    /// When a command must have ended. A search may use all of the time limit, so telling of it gets a little more.
    pub fn deadline(&self) -> Option<Instant> {
        self.control.since?.checked_add(self.time.checked_add(self.time / 10 + OVERTIME)?)
    }

    pub fn is_overdue(&self) -> bool {
        self.deadline().is_some_and(|deadline| Instant::now() > deadline)
    }

    pub fn describe(&self, limit: Limit) -> String {
        match limit {
            Limit::Time => format!("reached the time limit of {} s", self.time.as_secs_f64()),
            Limit::Memory => format!("reached the memory limit of {} MiB", self.memory / MIB),
            Limit::Stopped => "stopped".into(),
        }
    }
}
