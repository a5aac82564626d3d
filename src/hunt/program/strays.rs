//! Ends the children that have left their process group, as a daemon does. They still bear their parent's environment.

use std::ffi::OsString;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::process::Command;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

const VARIABLE: &str = "SCMSTAR_RUN";
/// A stray may start another while the processes are being listed.
const MOST_SWEEPS: usize = 20;

/// An entry of the environment that only one run has.
pub struct Mark(OsString);

impl Mark {
    pub fn put_on(command: &mut Command, folder: &Path) -> Self {
        command.env(VARIABLE, folder);
        Self([VARIABLE.as_ref(), "=".as_ref(), folder.as_os_str()].into_iter().collect())
    }

    pub fn end_bearers(&self, leader: u32) {
        for _ in 0..MOST_SWEEPS {
            let bearers = started_since(leader).filter(|&process| self.is_on(process));
            if bearers.filter(|&process| kill(Pid::from_raw(process as i32), Signal::SIGKILL).is_ok()).count() == 0 {
                return;
            }
        }
    }

    fn is_on(&self, process: u32) -> bool {
        let environment = fs::read(format!("/proc/{process}/environ")).unwrap_or_default();
        environment.split(|&byte| byte == 0).any(|entry| entry == self.0.as_bytes())
    }
}

/// Numbers rise until they wrap round, and then any process may be a later one.
fn started_since(first: u32) -> impl Iterator<Item = u32> {
    let load = fs::read_to_string("/proc/loadavg").unwrap_or_default();
    let has_wrapped =
        load.split_whitespace().last().and_then(|it| it.parse().ok()).is_none_or(|last: u32| last < first);
    let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok()).filter(move |&it| has_wrapped || it > first)
}
