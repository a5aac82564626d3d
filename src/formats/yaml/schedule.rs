//! A schedule: for each agent's name, its stops with their times.

use rustc_hash::{FxHashMap, FxHashSet};

use super::keys::schedule_warning;
use super::node::Node;
use super::parse::parse;
use crate::formats::plan_stops::{PlanStops, check_path_count};
use crate::model::Path;
use crate::scene::{InputError, Network, Scene, StopId, StopRef, each, limits, quoted};

struct Entry<'n> {
    key: &'n Node<'n>,
    name: &'n str,
    path: Path,
}

/// The paths and their names, in the order of the scene's agents.
pub fn read_schedule(
    text: &str,
    stops: &PlanStops<'_>,
    notes: &mut Vec<String>,
) -> Result<(Vec<Path>, Vec<String>), InputError> {
    let root = parse(text)?;
    notes.extend(schedule_warning(&root));
    let entries = root.optional("schedule", |schedule| {
        check_path_count(schedule.entries()?.len())?;
        let (mut entries, mut names, mut skipped) = (Vec::new(), FxHashSet::default(), 0);
        for [key, states] in schedule.entries()? {
            let name = key.name()?;
            if !names.insert(name) {
                let error = InputError::new(format!("duplicate key: {} has a second path", quoted(name)));
                return Err(key.placed(error.mend("Keep one")));
            }
            entries.push(Entry { key, name, path: read_path(name, states, stops, &mut skipped)? });
        }
        put_in_order(&mut entries, stops.scene)?;
        Ok(entries.into_iter().map(|entry| (entry.path, entry.name.to_owned())).unzip())
    })?;
    entries.ok_or_else(|| InputError::new("the file has no schedule").mend("Check that the solver found a plan"))
}

/// Where times are skipped, as planners with safe intervals do, the agent waits and then moves in the last step.
fn read_path(name: &str, states: &Node<'_>, stops: &PlanStops<'_>, skipped: &mut usize) -> Result<Path, InputError> {
    let mut path = Path::new();
    each(name, states.list().map_err(|error| error.under(name))?, |state| {
        let time = |time: &Node<'_>| waits_before(time.whole_number()?, path.len(), skipped);
        let waits = state.optional("t", time)?.unwrap_or_default();
        path.extend(path.last().map(|&before| std::iter::repeat_n(before, waits)).into_iter().flatten());
        path.push(read_stop(state, stops).map_err(|error| state.placed(error))?);
        Ok(())
    })?;
    Ok(path)
}

/// How many steps lie between a state at `time` and the one before, after which `next` is the next step.
fn waits_before(time: i64, next: usize, skipped: &mut usize) -> Result<usize, InputError> {
    let waits = usize::try_from(time).ok().and_then(|time| time.checked_sub(next));
    let waits = waits.filter(|waits| next > 0 || *waits == 0).ok_or_else(|| {
        let cause = match next {
            0 => format!("the path begins at time {time}"),
            _ => format!("time {time} follows time {}", next - 1),
        };
        InputError::new(cause).mend("Times start at 0 and rise")
    })?;
    *skipped += waits;
    limits::check_count(*skipped, limits::SKIPPED_STEPS, "skipped times").map(|()| waits)
}

fn read_stop(state: &Node<'_>, stops: &PlanStops<'_>) -> Result<StopId, InputError> {
    let number = |key| state.required(key, Node::whole_number);
    match stops.scene.network {
        Network::Grid(_) => stops.find(&StopRef::Cell(number("x")?, number("y")?)),
        Network::Graph(_) => state.required("v", |vertex| stops.find(&vertex.name()?.into())),
    }
}

/// By the scene's names. Failing those, by the numbers in `agent0`, `agent1`, …, which libMultiRobotPlanning writes
/// whatever the instance called them. For a scene without names, lastly by where each path starts.
fn put_in_order(entries: &mut [Entry<'_>], scene: &Scene) -> Result<(), InputError> {
    let named: FxHashMap<&str, _> = scene.agent_names.iter().map(|(agent, name)| (name.as_str(), *agent)).collect();
    // Names that repeat tell nobody apart.
    let named = if named.len() == scene.agent_names.len() { named } else { FxHashMap::default() };
    let number = |entry: &Entry<'_>| entry.name.strip_prefix("agent")?.parse::<usize>().ok();
    let Some(stranger) = entries.iter().find(|entry| !named.contains_key(entry.name)) else {
        entries.sort_by_key(|entry| named.get(entry.name).copied());
        // A plan may be for only the first agents, but must not skip one.
        let skipped = scene.agent_ids().zip(&*entries).find(|(agent, entry)| named.get(entry.name) != Some(agent));
        return skipped.map_or(Ok(()), |(agent, _)| {
            let name = scene.agent_name(agent).map_or(agent.to_string(), quoted);
            Err(InputError::new(format!("there is no path for {name}")).mend("Give one for each agent"))
        });
    };
    if entries.iter().all(|entry| number(entry).is_some()) {
        entries.sort_by_key(number);
    } else if named.len() < scene.agents.len() || entries.len() > scene.agents.len() {
        let starters: FxHashMap<StopId, _> = scene.agent_ids().map(|agent| (scene.agent(agent).from, agent)).collect();
        let starter = |entry: &Entry<'_>| starters.get(entry.path.first()?).copied();
        if starters.len() == scene.agents.len() && entries.iter().all(|entry| starter(entry).is_some()) {
            entries.sort_by_key(starter);
        }
    } else {
        let known = scene.agent_names.values().map(String::as_str);
        return Err(stranger.key.placed(InputError::unknown("agent", stranger.name, known)));
    }
    Ok(())
}
