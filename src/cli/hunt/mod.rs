//! `scmstar hunt`

mod report;
mod solver;
mod suite;

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use self::solver::SolverArgs;
use self::suite::SuiteArgs;
use super::flags::{seconds, whole_number_from};
use super::interrupt::interruptible_with_children;
use super::variety::VarietyArgs;
use super::{Exit, Failure, output};
use crate::hunt::{Folder, Hunt, Progress, Promise, Subject, Tally, Variety};

const USAGE: &str = "\
scmstar hunt [OPTIONS] -- <COMMAND>...
       scmstar hunt [OPTIONS] --course <FILE.py:CLASS>
       scmstar hunt [OPTIONS] --bug <NAME>";

const HELP: &str = "\
Placeholders, which are replaced wherever they stand in an argument of COMMAND:
  {map} {scen} {course} {yaml} {ron} {json}   a file with the scene in that format
  {agents}                                    the number of agents
  {plan}                                      where to write the plan [default: standard output]
  {trace}                                     where to write a trace, which is then audited

Examples:
  scmstar hunt --bug one-step
  scmstar hunt -- python3 examples/mstar.py {json} {trace}
  scmstar hunt --course cbs.py:CBSSolver
  scmstar hunt --promise 1.2 -- ./eecbs -m {map} -a {scen} -k {agents} --outputPaths={plan}
  scmstar hunt --suite scenes --junit marks.xml --course cbs.py:CBSSolver

Exit status: 0 nothing found, 1 a find, 2 the solver cannot be run or fails on a lone agent's single step.";

/// Find the smallest scene on which a solver goes wrong
#[derive(clap::Args)]
#[command(override_usage = USAGE, after_help = HELP)]
pub struct Args {
    /// What the solver is held to: least, complete, valid, or a number W for W times the least cost [default: least]
    #[arg(long, value_name = "PROMISE", allow_negative_numbers = true, value_parser = Promise::named)]
    promise: Option<Promise>,
    /// Give up after so many scenes [default: 2000]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number_from(1))]
    scenes: Option<usize>,
    /// Give up after so long [default: 60]
    #[arg(long, value_name = "S", allow_negative_numbers = true, value_parser = seconds)]
    seconds: Option<Duration>,
    /// End a run after so long, which is a fault only on a scene that plain solvers find easy [default: 5]
    #[arg(long, value_name = "S", allow_negative_numbers = true, value_parser = seconds)]
    timeout: Option<Duration>,
    /// How many runs go side by side [default: one for each core]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number_from(1))]
    jobs: Option<usize>,
    /// The folder for the find; no file in it is replaced [default: a new one, such as find-1]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    variety: VarietyArgs,
    #[command(flatten)]
    suite: SuiteArgs,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    const MOST_JOBS: usize = 256;
    let (solver, usual, variety) = (args.solver.open()?, Hunt::default(), args.variety.variety());
    let variety = Variety { soft: variety.soft || solver.needs_crowding(), ..variety };
    let hunt = Hunt {
        promise: args.promise.unwrap_or_else(|| solver.usual_promise(variety.soft)),
        variety,
        scenes: args.scenes.unwrap_or(usual.scenes),
        time: args.seconds.unwrap_or(usual.time),
        timeout: args.timeout.unwrap_or(usual.timeout),
        threads: args.jobs.map_or(usual.threads, |jobs| jobs.min(MOST_JOBS)),
        ..usual
    };
    let folder = Folder::new(args.out.as_deref())?;
    solver.check_can_be_told(&variety.draw(0).scene).map_err(|error| error.under("--soft"))?;
    if args.suite.is_given() {
        if args.scenes.is_some() || args.seconds.is_some() {
            output::remark("warning: a suite is run whole, so --scenes and --seconds do not apply.");
        }
        return suite::run(&args.suite, &hunt, &solver, args.out.is_some().then_some(&folder), args.json);
    }
    let tally = with_progress(&hunt, solver.subject())?;
    match &tally.find {
        Some(find) => report::found(find, tally.scenes, &solver, &folder, args.json).map(|()| Exit::NoPlan),
        None => report::clean(&tally, &hunt, args.json).map(|()| Exit::Success),
    }
}

/// A bar on a terminal, and a line for each stage elsewhere.
fn with_progress(hunt: &Hunt, subject: &dyn Subject) -> Result<Tally, Failure> {
    let bar = output::progress_bar("{spinner} {elapsed}, {pos} of {len} scenes passed{msg}");
    bar.set_length(hunt.scenes as u64);
    output::keep_ticking(&bar);
    let is_told = AtomicBool::new(!bar.is_hidden());
    let watch = |progress| match progress {
        Progress::Passed(scenes) => {
            bar.set_position(scenes as u64);
            bar.set_message("");
        }
        Progress::Shrinking { kind, extent } => {
            bar.set_message(format!("; shrinking a find ({kind}) of {extent}; Ctrl+C keeps it"));
            if !is_told.swap(true, Ordering::Relaxed) {
                output::remark(format_args!("Shrinking a find ({kind}) of {extent}"));
            }
        }
    };
    if bar.is_hidden() {
        output::remark(format_args!(
            "Hunting with seed {}. The solver is held to {}.",
            hunt.variety.seed, hunt.promise
        ));
    }
    Ok(interruptible_with_children(&hunt.control, || hunt.run(subject, &watch))?)
}
