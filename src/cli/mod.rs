//! The terminal face.

use std::process::ExitCode;

/// Runs the `scmstar` program on the process's arguments.
pub fn run_command_line() -> ExitCode {
    ExitCode::SUCCESS
}
