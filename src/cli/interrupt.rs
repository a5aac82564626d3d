//! Ctrl+C, for every command. It stops work that has something to show for itself, and otherwise ends the program.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::scene::exit_without_drafts;
use crate::search::Control;

/// The exit status by which a shell knows that Ctrl+C ended a program.
const INTERRUPTED: i32 = 130;

fn running() -> MutexGuard<'static, Option<Arc<Control>>> {
    static RUNNING: Mutex<Option<Arc<Control>>> = Mutex::new(None);
    RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Called once, before a command starts any thread.
pub fn listen() {
    // Past a limit on the size of files, a write then fails. The signal would end the program, with its draft left.
    #[cfg(unix)]
    let _ = nix::sys::signal::SigSet::from(nix::sys::signal::SIGXFSZ).thread_block();
    // Without a handler Ctrl+C still ends the program, which is no reason to refuse the command.
    let _ = ctrlc::set_handler(|| match running().take() {
        Some(control) => control.stop(),
        None => exit_without_drafts(INTERRUPTED),
    });
}

/// During `work`, the first Ctrl+C only stops `control`.
pub fn interruptible<T>(control: &Arc<Control>, work: impl FnOnce() -> T) -> T {
    let outer = running().replace(Arc::clone(control));
    let result = work();
    *running() = outer;
    result
}

/// For `work` that runs programs in process groups of their own, which would outlive this one if it ended at once.
/// From here on, a closed terminal and a request to terminate only stop `control` too.
pub fn interruptible_with_children<T>(control: &Arc<Control>, work: impl FnOnce() -> T) -> T {
    #[cfg(unix)]
    if let Ok(mut signals) =
        signal_hook::iterator::Signals::new([signal_hook::consts::SIGHUP, signal_hook::consts::SIGTERM])
    {
        let control = Arc::clone(control);
        std::thread::spawn(move || signals.forever().for_each(|_| control.stop()));
    }
    interruptible(control, work)
}
