//! Results go to standard output; remarks and progress to standard error. Neither panics when its pipe is closed.

use std::fmt::{self, Display};
use std::io::{self, ErrorKind};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressState, ProgressStyle};
use serde::Serialize;

use super::interrupt::interruptible;
use super::terminal::{write_json_line, write_lines};
use super::{Exit, Failure, watchdog};
use crate::formats::{Progress, Watcher};
use crate::scene::{counted, printable};
use crate::search::{Limits, Outcome};

/// Prints `text` and a line end.
pub fn print(text: impl Display) -> Result<(), Failure> {
    watchdog::call_off();
    unless_pipe_closed(write_lines(&mut io::stdout().lock(), text))
}

pub fn print_json(value: &impl Serialize) -> Result<(), Failure> {
    watchdog::call_off();
    unless_pipe_closed(write_json_line(&mut io::stdout().lock(), value))
}

/// A reader such as `head` closes the pipe when it has seen enough, which is no failure.
pub fn unless_pipe_closed(written: io::Result<()>) -> Result<(), Failure> {
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

pub fn remark(text: impl Display) {
    // With standard error gone there is nowhere left to complain.
    let _ = write_lines(&mut io::stderr(), text);
}

/// Ends a command that writes a file about a search, saying why there is no plan if there is none.
pub fn conclude(outcome: &Outcome, has_written: bool) -> Exit {
    outcome.bug.iter().for_each(|bug| remark(bug.warning()));
    if let Some(reason) = outcome.reason() {
        let opening = match &outcome.best {
            _ if !has_written => "Nothing written".into(),
            Some(best) => format!("The search ended without a proof ({best})"),
            None if outcome.invalid.is_some() => "The search ended without a valid plan".into(),
            None => "The search ended without a plan".into(),
        };
        remark(format_args!("{opening}: {}.", printable(reason)));
    }
    Exit::of(outcome)
}

/// Runs a `search` under `limits`, and shows how far it is meanwhile if standard error is a terminal.
pub fn with_progress<T>(limits: &Limits, search: impl FnOnce() -> T) -> T {
    watchdog::call_off();
    let control = Arc::clone(&limits.control);
    let counts = move |_: &ProgressState, out: &mut dyn fmt::Write| {
        let (expansions, generated) = control.progress();
        let _ = match control.best() {
            Some(best) => write!(out, "{best}; Ctrl+C takes it"),
            None => write!(out, "{expansions} expansions, {generated} generated"),
        };
    };
    let spinner = progress_bar("{spinner} searching for {elapsed}: {counts}");
    spinner.set_style(spinner.style().with_key("counts", counts));
    keep_ticking(&spinner);
    interruptible(&limits.control, search)
}

/// Gives `draw` a way to tell how many of how many frames are done: a bar on a terminal, and one line elsewhere.
pub fn with_frame_count<T>(draw: impl FnOnce(&mut dyn FnMut(usize, usize)) -> T) -> T {
    watchdog::call_off();
    let bar = progress_bar("drawing frame {pos} of {len} {wide_bar}");
    draw(&mut |done, total| {
        if bar.is_hidden() && bar.length().is_none() {
            remark(format_args!("Drawing {}", counted(total, "frame")));
        }
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    })
}

/// Gives `read` a watcher for a feed. A long read shows a bar on a terminal, and one line elsewhere.
pub fn with_feed_progress<T>(read: impl FnOnce(Watcher<'_>) -> T) -> T {
    const LONG_READ_MIB: u64 = 16;
    let mut bar = None;
    read(&mut |Progress { table, done, total }| {
        if total >> 20 >= LONG_READ_MIB {
            let bar = bar.get_or_insert_with(|| {
                let bar = progress_bar("reading {msg} {wide_bar} {percent} %; Ctrl+C cancels");
                if bar.is_hidden() {
                    remark(format_args!("Reading a feed of {} MiB", total >> 20));
                }
                bar.set_length(total);
                bar
            });
            bar.set_message(table);
            bar.set_position(done);
        }
        ControlFlow::Continue(())
    })
}

/// So that the time shown runs on between reports.
pub fn keep_ticking(bar: &ProgressBar) {
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(100));
    }
}

/// Shown only if standard error is a terminal, and gone when it is dropped.
pub fn progress_bar(template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear)
}
