//! The terminal face: one file for each subcommand.

mod audit;
mod check;
mod exit;
mod experiment;
mod explain;
mod export;
mod flags;
mod generate;
mod hunt;
mod interrupt;
mod limits;
mod output;
mod render;
mod scenes;
mod solve;
mod terminal;
mod trace;
mod variety;
mod watchdog;
mod window;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use exit::{Exit, Failure};

const EXAMPLES: &str = "\
Examples:
  scmstar                                    open the window on the scene one-bus
  scmstar my-scene.ron --step 40             open a scene, paused at step 40
  scmstar scenes                             list the built-in scenes
  scmstar solve figure-3 --solver exact      print a plan of least cost
  scmstar solve den312d.map --scen den312d-random-1.scen --agents 10 --json
  scmstar solve metro.zip --riders 500       a GTFS feed, with random riders
  scmstar trace figure-8 | head              the first events of a search
  scmstar hunt --bug one-step                the smallest scene on which a solver goes wrong
  scmstar render rush-hour --out search.gif  the search, animated
  scmstar export rush-hour --out mine.ron    a scene file to start from

`scmstar COMMAND --help` describes a command.
Exit status: 0 solved or valid, 1 no plan or invalid, 2 bad input, 3 a limit was reached.";

/// Watch SC-M* plan paths for many agents. Without a command, scmstar opens its window on FILE.
#[derive(Parser)]
#[command(name = "scmstar", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    window: window::Args,
}

#[derive(Subcommand)]
enum Command {
    Solve(solve::Args),
    Trace(trace::Args),
    Explain(explain::Args),
    Check(check::Args),
    Audit(audit::Args),
    Hunt(hunt::Args),
    Generate(generate::Args),
    Render(render::Args),
    Export(export::Args),
    Experiment(experiment::Args),
    /// List the built-in scenes
    Scenes,
}

/// Runs the `scmstar` program on the process's arguments.
#[doc(hidden)]
pub fn run_command_line() -> ExitCode {
    let CommandLine { command, window } = match CommandLine::try_parse() {
        Ok(parsed) => parsed,
        Err(help) if !help.use_stderr() => help.exit(),
        Err(mistake) => {
            output::remark(mistake.render().to_string().trim_end());
            return ExitCode::from(Exit::BadInput as u8);
        }
    };
    // The window has its own way of closing.
    if command.is_some() {
        interrupt::listen();
    }
    let result = match command {
        None => window::run(window),
        Some(Command::Solve(args)) => solve::run(&args),
        Some(Command::Trace(args)) => trace::run(&args),
        Some(Command::Explain(args)) => explain::run(&args),
        Some(Command::Check(args)) => check::run(&args),
        Some(Command::Audit(args)) => audit::run(&args),
        Some(Command::Hunt(args)) => hunt::run(&args),
        Some(Command::Generate(args)) => generate::run(&args),
        Some(Command::Render(args)) => render::run(&args),
        Some(Command::Export(args)) => export::run(&args),
        Some(Command::Experiment(args)) => experiment::run(&args),
        Some(Command::Scenes) => scenes::run(),
    };
    let exit = result.unwrap_or_else(|failure| {
        output::remark(format_args!("error: {failure}"));
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}
