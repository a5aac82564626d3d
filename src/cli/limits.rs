//! `--time-limit` and `--memory-limit`, which hold for the whole of a command.

use std::io;
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

use serde_json::Value;

use super::terminal::write_json_line;
use super::{Exit, output, watchdog};
use crate::scene::{capitalised, exit_without_drafts};
use crate::search::{Control, Limits, Outcome};
use crate::trace::{Recorder, Trace, record_with};

static STARTED: LazyLock<Instant> = LazyLock::new(Instant::now);

/// What the flags say. The defaults leave reading alone, since a plan may come slowly down a pipe.
#[derive(Clone, Copy)]
pub struct GivenLimits {
    pub time: Option<Duration>,
    pub memory: Option<usize>,
}

impl GivenLimits {
    /// Called before anything is read. If a limit ends the reading, `json` is printed with a `reason` added.
    pub fn start(self, json: Option<Value>) {
        let limits = self.limits();
        watchdog::start(self.time.and(limits.deadline()), self.memory, move |limit| {
            let reason = format!("{} while reading or checking the input", limits.describe(limit));
            match json {
                Some(mut object) => {
                    object["reason"] = reason.into();
                    _ = write_json_line(&mut io::stdout(), &object);
                }
                None => output::remark(format_args!("{}.", capitalised(&reason))),
            }
            exit_without_drafts(Exit::Limit as i32)
        });
    }

    pub fn limits(self) -> Limits {
        let defaults = Limits::default();
        let control = Arc::new(Control::since(self.time.map_or_else(Instant::now, |_| *STARTED)));
        Limits { time: self.time.unwrap_or(defaults.time), memory: self.memory.unwrap_or(defaults.memory), control }
    }
}

/// Records up to `most_events` of a `search`. The record and the search share the memory limit.
pub fn record(
    limits: &Limits,
    most_events: usize,
    search: impl FnOnce(Recorder<'_>) -> Outcome,
) -> (Outcome, Option<Trace>) {
    output::with_progress(limits, || record_with(|recorder| search(recorder.within(most_events, limits.memory))))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{BuiltIn, Scene, Solver};
    use crate::search::{MIB, solve};

    #[test]
    fn the_record_of_a_search_shares_its_memory_limit() {
        let scene =
            Arc::new(Scene { solver: Solver::ScAstar, ..BuiltIn::named("rush-hour").unwrap().scene().unwrap() });
        let limits = Limits { memory: MIB, ..Limits::default() };
        let (recorded, trace) = record(&limits, usize::MAX, |recorder| recorder.solve(scene.clone(), &limits));
        assert!(trace.unwrap().bytes() < MIB / 2);
        assert!(recorded.stats.generated < solve(scene, &limits, None).stats.generated);
    }
}
