//! A plan in any format, with the scene that it is for. Whether it is a good plan is the checker's business.

use super::lines::Axes;
use super::plan_stops::PlanStops;
use super::recognise::{Contents, Format, PLAN_FORMATS};
use super::{agent_paths, json_plan, printed_paths, steps, yaml};
use crate::model::{Path, Plan};
use crate::scene::{Agent, AgentId, InputError, Network, Scene, limits};

#[derive(Clone, Debug, PartialEq)]
pub struct ReadPlan {
    /// The scene that was given. If that had no agents, it now has the plan's first and last stops for trips.
    pub scene: Scene,
    pub plan: Plan,
    /// Sentences for the user on what was passed over.
    pub notes: Vec<String>,
    /// Says, without a full stop, that the plan fits only with x and y swapped.
    pub swapped: Option<String>,
}

/// Reads a plan as it is written, with however many paths.
pub fn read_plan(bytes: &[u8], scene: &Scene) -> Result<ReadPlan, InputError> {
    let contents = Contents::of(bytes)?;
    let is_row_first = matches!(contents.format, Some(Format::AgentPaths | Format::PrintedPaths));
    let axes = if is_row_first { Axes::RowFirst } else { Axes::XFirst };
    let stops = PlanStops::new(scene, axes);
    let mut notes = Vec::new();
    let written = paths_in(&contents, &stops, &mut notes).and_then(|(paths, names)| {
        let plan = Plan::without_padding(paths);
        check_size(&plan).map(|()| (plan, names))
    });
    let misfits = written.as_ref().map_or(stops.has_missed(), |(plan, _)| !fits(&plan.paths, scene));
    let swapped = || paths_in(&contents, &PlanStops::new(scene, axes.swapped()), &mut Vec::new());
    let hint = (misfits && swapped().is_ok_and(|(paths, _)| fits(&paths, scene)))
        .then(|| format!("The plan fits only with x and y swapped; {}", axes.rule()));
    let with_hint = |error| hint.iter().fold(error, InputError::mend);

    let (plan, names) = written.map_err(with_hint)?;
    let mut scene = scene.clone();
    if scene.agents.is_empty() {
        scene.agents = trips(&plan, &scene.network).map_err(with_hint)?;
        scene.agent_names = scene.agent_ids().zip(names).collect();
        scene.check()?;
    }
    Ok(ReadPlan { scene, plan, notes, swapped: hint })
}

/// The paths, and a name for each if the format has names.
fn paths_in(
    contents: &Contents,
    stops: &PlanStops<'_>,
    notes: &mut Vec<String>,
) -> Result<(Vec<Path>, Vec<String>), InputError> {
    let text = &contents.text;
    let paths = match contents.format {
        Some(Format::Schedule) => return yaml::read_schedule(text, stops, notes),
        Some(Format::Steps) => steps::read_steps(text, stops, notes)?,
        Some(Format::AgentPaths) => agent_paths::read_paths(text, stops)?,
        Some(Format::PrintedPaths) => printed_paths::read_printed(text, stops)?,
        Some(Format::JsonPlan) => json_plan::read_json(text, stops, notes)?,
        // Any other fields may come before the paths, even those of an instance.
        Some(Format::YamlInstance) | None if text.trim_start().starts_with('{') => {
            json_plan::read_json(text, stops, notes)?
        }
        Some(other) => {
            let cause = format!("this is {}, not a plan", other.name());
            return Err(InputError::new(cause).mend(format!("A plan is {PLAN_FORMATS}")));
        }
        None => return Err(contents.unknown()),
    };
    Ok((paths, Vec::new()))
}

/// Whether the paths keep off the walls and make the scene's trips: all that swapping x and y could change.
fn fits(paths: &[Path], scene: &Scene) -> bool {
    let makes_trip = |(path, trip): (&Path, &Agent)| (path.first(), path.last()) == (Some(&trip.from), Some(&trip.to));
    paths.iter().zip(&scene.agents).all(makes_trip) && paths.iter().flatten().all(|stop| scene.network.is_open(*stop))
}

fn check_size(plan: &Plan) -> Result<(), InputError> {
    let (agents, steps) = (plan.paths.len(), plan.last_step());
    if agents.saturating_mul(steps) <= limits::PLAN_POSITIONS {
        return Ok(());
    }
    Err(InputError::new(format!("a plan of {agents} agents and {steps} steps is too large"))
        .mend(format!("The limit is {} for agents times steps", limits::PLAN_POSITIONS)))
}

/// No trip can end on a wall, so a path that does gets its outermost free stops, and the checker finds the fault.
fn trips(plan: &Plan, network: &Network) -> Result<Vec<Agent>, InputError> {
    let trip = |(index, path): (usize, &Path)| {
        let free = path.iter().copied().filter(|stop| network.is_open(*stop));
        let ends = free.clone().next().zip(free.clone().next_back());
        ends.map(|(from, to)| Agent { from, to, kind: 0 }).ok_or_else(|| {
            InputError::new(format!("the path of {} has no free stop, and so makes no trip", AgentId::new(index)))
                .mend("Check that the plan belongs to this map")
        })
    };
    plan.paths.iter().enumerate().map(trip).collect()
}
