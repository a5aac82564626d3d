//! Linux, macOS and Windows.

mod dialog;
mod display;
mod graphics;
mod jobs;
#[cfg(target_os = "macos")]
mod macos;
pub mod storage;
mod watcher;
mod window;

pub use dialog::choose_file;
pub use display::check_display_and_driver;
pub use graphics::renderer;
pub use jobs::{Lane, discard, pause, perform, record};
pub use watcher::{Watch, watch};
pub use window::{Probe, dress_window, keep_card, set_title};

/// Files have folders and paths, which a command can name, and may change behind the window's back.
pub const HAS_DISK: bool = true;
/// The window is the program's own, to place on a monitor and to close.
pub const OWNS_WINDOW: bool = true;

pub fn most_memory() -> usize {
    usize::MAX
}

/// The address that links start with, where the host has one of its own.
pub fn site() -> Option<String> {
    None
}

/// Whether shortcuts are made with Cmd.
pub fn is_apple() -> bool {
    cfg!(target_os = "macos")
}
