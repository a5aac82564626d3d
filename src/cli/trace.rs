//! `scmstar trace`

use std::io::{self, BufWriter, Write};
use std::sync::Arc;

use super::flags::SceneArgs;
use super::output::unless_pipe_closed;
use super::terminal::write_json_line;
use super::{Exit, Failure, watchdog};
use crate::export::OwnedEvents;

use crate::search::solve;

/// Print the search, one JSON object a line
#[derive(clap::Args)]
#[command(after_help = "Examples:
  scmstar trace figure-8
  scmstar trace rush-hour --solver exact | grep backprop | head")]
pub struct Args {
    #[command(flatten)]
    scene: SceneArgs,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    args.scene.flags.start_limits(Some(serde_json::json!({ "event": "done", "status": "limit" })));
    let (scene, limits) = (args.scene.open()?, args.scene.flags.limits());
    watchdog::call_off();
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let mut written = Ok(());
    let receive = |event| {
        if written.is_ok() {
            written = write_json_line(&mut out, &event).inspect_err(|_| limits.control.stop());
        }
    };
    let outcome = solve(Arc::clone(&scene), &limits, Some(&mut OwnedEvents { scene: &scene, receive }));
    // A search that we stopped for want of a reader has reached no limit.
    let exit = if written.is_ok() { Exit::of(&outcome) } else { Exit::Success };
    let done = outcome.done_event();
    unless_pipe_closed(written.and_then(|()| write_json_line(&mut out, &done)).and_then(|()| out.flush()))?;
    Ok(exit)
}
