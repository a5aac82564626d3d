//! `scmstar experiment`

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::flags::{mebibytes, seconds, whole_number_from};
use super::terminal::shown;
use super::{Exit, Failure, output};
use crate::experiment::{self, Experiment, Settings, summary};

/// Rerun one of the paper's experiments
#[derive(clap::Args)]
#[command(after_help = after_help())]
pub struct Args {
    /// One of the experiments listed below
    name: Experiment,
    /// The number of random tasks for each setting [default: 10, for path-cost 20]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = trials)]
    trials: Option<usize>,
    /// The time that one solver gets for one task [default: 0.5, for path-cost 3]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    time_limit: Option<Duration>,
    /// The seed for the random tasks [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<u64>,
    /// The folder for the CSV file and the charts; a run that it already holds is resumed
    #[arg(long, value_name = "DIR", default_value = "results")]
    out: PathBuf,
    /// The memory that all threads share [default: 2048]
    #[arg(long, value_name = "MIB", allow_negative_numbers = true, value_parser = mebibytes)]
    memory_limit: Option<usize>,
    /// The most searches to run at once [default: one for each core]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number_from(1))]
    threads: Option<usize>,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    let settings = args.settings();
    let bar = output::progress_bar("{wide_bar} {pos} of {len} searches, {elapsed}");
    bar.set_length(args.name.row_count(settings.trials) as u64);
    output::keep_ticking(&bar);
    let rows = experiment::run(args.name, &settings, Some(&args.out), &Arc::default(), move |_, _| bar.inc(1))?;
    output::print(summary(args.name, &rows))?;
    output::remark(format_args!("The rows and the charts are in {}.", shown(&args.out)));
    Ok(Exit::Success)
}

impl Args {
    fn settings(&self) -> Settings {
        let defaults = Settings::default_for(self.name);
        Settings {
            trials: self.trials.unwrap_or(defaults.trials),
            time_limit: self.time_limit.unwrap_or(defaults.time_limit),
            seed: self.seed.unwrap_or(defaults.seed),
            memory_limit: self.memory_limit.unwrap_or(defaults.memory_limit),
            threads: self.threads.unwrap_or(defaults.threads),
        }
    }
}

fn trials(text: &str) -> Result<usize, String> {
    let most = Settings::MOST_TRIALS;
    let trials = text.parse().ok().filter(|trials| (1..=most).contains(trials));
    trials.ok_or(format!("use a whole number from 1 to {most}"))
}

fn after_help() -> String {
    let lines = Experiment::ALL.map(|experiment| format!("  {:15}{}", experiment.name(), experiment.description()));
    format!(
        "Experiments:\n{}\n\nExamples:
  scmstar experiment path-cost
  scmstar experiment one-resource --trials 20 --time-limit 1000 --out full    at the paper's size",
        lines.join("\n")
    )
}
