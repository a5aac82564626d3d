//! SC-M* plans paths for many agents who may share an edge until crowding passes what they tolerate.

// Without the window, the editing and debugging code that only it calls is unused.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod cli;
mod model;
mod scene;
mod search;

pub use cli::run_command_line;
