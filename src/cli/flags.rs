//! The arguments of every command that takes a scene.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::limits::GivenLimits;
use super::output;
use super::terminal::shown;
use crate::formats::{Playable, ReadPlan, open_watched, open_with_plan};
use crate::scene::limits::{self, Range};
use crate::scene::{AgentId, Bug, InputError, Opened, Origin, Overrides, Scene, Solver, counted, printable};
use crate::search::{Limits, MIB};

#[derive(clap::Args)]
pub struct SceneArgs {
    /// A scene file, a MovingAI .map or .scen, a course or YAML instance, a GTFS feed, a link, or a built-in scene
    pub file: PathBuf,
    #[command(flatten)]
    pub flags: SceneFlags,
}

impl SceneArgs {
    /// Tells of `--scen` if a map has come without it.
    pub fn open(&self) -> Result<Arc<Scene>, InputError> {
        let (Opened { scene, origin, notes }, flags) = (self.flags.open(&self.file)?, &self.flags);
        let is_bare_map = matches!(origin, Origin::Imported(_)) && scene.agents.is_empty() && notes.is_empty();
        if is_bare_map && flags.scen.is_none() && flags.agents.is_none() {
            output::remark(format_args!("{} has no agents. A map takes its trips from --scen.", shown(&self.file)));
        }
        Ok(Arc::new(scene))
    }

    /// The scene with someone else's plan for it, faults and all.
    pub fn open_with_plan(&self, plan: &Path) -> Result<Playable, InputError> {
        Ok(self.flags.open_with_plan(&self.file, plan)?.0)
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Scene and limits")]
pub struct SceneFlags {
    #[arg(long, value_name = "NAME", help = solver_help())]
    pub solver: Option<Solver>,
    /// Break sc-mstar on purpose: one-parent, one-step, no-inherit, no-reopen or overwrite
    #[arg(long, value_name = "NAME")]
    bug: Option<Bug>,
    /// The score at which an agent announces a collision, from 0 (classic M*) to 1 [default: the scene's]
    #[arg(long, value_name = "T", allow_negative_numbers = true, value_parser = number_in(limits::THRESHOLD))]
    threshold: Option<f64>,
    /// How much crowding agents tolerate (δ), unless their type has its own [default: the scene's]
    #[arg(long, value_name = "D", allow_negative_numbers = true, value_parser = number_in(limits::NOT_NEGATIVE))]
    delta: Option<f64>,
    /// Multiply the heuristic by W ≥ 1, for a quicker search and perhaps a dearer plan [default: the scene's]
    #[arg(long, value_name = "W", allow_negative_numbers = true, value_parser = number_in(limits::INFLATION))]
    inflation: Option<f64>,
    /// Take only the first N agents
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number_from(0))]
    agents: Option<usize>,
    /// Take the trips for a MovingAI map from this scenario
    #[arg(long, value_name = "SCEN")]
    scen: Option<PathBuf>,
    /// End the command after about this long [default: 60]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    time_limit: Option<Duration>,
    /// End the command before it holds more memory than this [default: 2048]
    #[arg(long, value_name = "MIB", allow_negative_numbers = true, value_parser = mebibytes)]
    memory_limit: Option<usize>,
    #[command(flatten)]
    city: CityFlags,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Feeds and riders")]
struct CityFlags {
    /// Take only these modes or routes of a GTFS feed, as in metro,tram or 1,6,10
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    routes: Vec<String>,
    /// Replace the agents of a feed or graph with N random riders [default for a feed: 100]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number_from(0))]
    riders: Option<usize>,
    /// The seed for the random riders [default: 1]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    seed: Option<u64>,
    /// Replace the agents of a feed or graph with those of a CSV file: from, to, and optionally count and kind
    #[arg(long, value_name = "CSV", conflicts_with = "riders")]
    trips: Option<PathBuf>,
}

fn solver_help() -> String {
    let [others @ .., last] = Solver::ALL.map(Solver::name);
    format!("The solver: {} or {last} [default: the scene's]", others.join(", "))
}

impl SceneFlags {
    pub fn overrides(&self) -> Result<Overrides, InputError> {
        let Self { solver, bug, threshold, delta, inflation, agents, .. } = *self;
        if let Some(other) = solver.filter(|&solver| bug.is_some() && solver != Bug::SOLVER) {
            let error = InputError::new(format!("--bug breaks only sc-mstar, but --solver asks for {other}"));
            return Err(error.mend("Leave out --solver or --bug"));
        }
        let CityFlags { riders, seed, .. } = self.city;
        let (scen, routes, trips) = (self.scen.clone(), self.city.routes.clone(), self.city.trips.clone());
        Ok(Overrides { solver, bug, threshold, delta, inflation, agents, scen, routes, riders, seed, trips })
    }

    /// What there is to say of the file goes to standard error.
    pub fn open(&self, file: &Path) -> Result<Opened, InputError> {
        let overrides = self.overrides()?;
        let opened = output::with_feed_progress(|watcher| open_watched(file, &overrides, watcher))?;
        opened.notes.iter().for_each(output::remark);
        Ok(opened)
    }

    /// A plan as it is written, with its scene. The notes on both go to standard error.
    pub fn read_plan(&self, file: &Path, plan: &Path) -> Result<(ReadPlan, Origin), InputError> {
        let overrides = self.overrides()?;
        let (mut read, origin, notes) =
            output::with_feed_progress(|watcher| open_with_plan(file, &overrides, plan, watcher))?;
        notes.into_iter().chain(read.notes.drain(..)).for_each(output::remark);
        Ok((read, origin))
    }

    /// What there is to say of the plan goes to standard error.
    pub fn open_with_plan(&self, file: &Path, plan: &Path) -> Result<(Playable, Origin), InputError> {
        let (read, origin) = self.read_plan(file, plan)?;
        let playable = read.playable().map_err(|error| error.in_file(plan))?;
        playable.notes.iter().for_each(output::remark);
        if let Some(first) = playable.faults.first() {
            let (count, first) = (counted(playable.faults.len(), "fault"), first.sentence(&playable.scene));
            output::remark(format_args!("The plan is invalid, with {count}. {}", printable(&first)));
        }
        Ok((playable, origin))
    }

    pub fn limits(&self) -> Limits {
        self.given_limits().limits()
    }

    /// See [`GivenLimits::start`].
    pub fn start_limits(&self, json: Option<serde_json::Value>) {
        self.given_limits().start(json);
    }

    fn given_limits(&self) -> GivenLimits {
        GivenLimits { time: self.time_limit, memory: self.memory_limit }
    }
}

/// The agent that `--agent` names, if it is given.
pub fn chosen_agent(scene: &Scene, index: Option<usize>) -> Result<Option<AgentId>, InputError> {
    index.map(|index| scene.checked_agent(index)).transpose().map_err(|error| error.under("--agent"))
}

pub fn number_in(range: Range) -> impl Fn(&str) -> Result<f64, InputError> + Clone {
    move |text| {
        let number = text.parse().map_err(|_| InputError::new("this is no number").mend("Write it as in 0.35"))?;
        range.check(number).map(|()| number)
    }
}

pub fn whole_number_from(least: usize) -> impl Fn(&str) -> Result<usize, String> + Clone {
    move |text| text.parse().ok().filter(|number| *number >= least).ok_or(format!("use a whole number from {least}"))
}

pub fn seconds(text: &str) -> Result<Duration, InputError> {
    number_in(limits::POSITIVE)(text).map(Duration::from_secs_f64)
}

/// Gives bytes.
pub fn mebibytes(text: &str) -> Result<usize, String> {
    whole_number_from(1)(text).map(|mib| mib.saturating_mul(MIB))
}
