//! Holds the limits while a command reads or checks, which is work that cannot stop halfway and has no result to save.
//!
//! A search and a drawing look at the limits themselves, so they call the watchdog off, as does printing a result.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::search::{Limit, MIB};

/// Reading gets this long whatever the time limit, so that a tiny one still ends in a search's report.
const LEAST_TIME: Duration = Duration::from_secs(2);
/// The program itself and an ordinary file, which no memory limit refuses.
const BASE_BYTES: usize = 64 * MIB;
const BETWEEN_LOOKS: Duration = Duration::from_millis(10);

fn is_on() -> MutexGuard<'static, bool> {
    static IS_ON: Mutex<bool> = Mutex::new(true);
    IS_ON.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `end` ends the program, and nothing else is printed meanwhile.
pub fn start(deadline: Option<Instant>, memory: Option<usize>, end: impl FnOnce(Limit) + Send + 'static) {
    let deadline = deadline.map(|deadline| deadline.max(Instant::now() + LEAST_TIME));
    let passed = move || match memory.and_then(|memory| Some((memory, resident_bytes()?))) {
        Some((memory, resident)) if resident.saturating_sub(BASE_BYTES) > memory => Some(Limit::Memory),
        _ => deadline.filter(|&deadline| Instant::now() > deadline).map(|_| Limit::Time),
    };
    std::thread::spawn(move || {
        loop {
            std::thread::sleep(BETWEEN_LOOKS);
            let is_on = is_on();
            match passed() {
                _ if !*is_on => return,
                Some(limit) => return end(limit),
                None => {}
            }
        }
    });
}

pub fn call_off() {
    *is_on() = false;
}

/// Only Linux tells.
fn resident_bytes() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kib = status.lines().find_map(|line| line.strip_prefix("VmRSS:")?.strip_suffix("kB"))?;
    Some(kib.trim().parse::<usize>().ok()? << 10)
}
