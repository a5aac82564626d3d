//! What keeps the agents' own best ways from colliding, and the changes that might undo it.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::model::{Plan, Problem, Replay, score_text};
use crate::scene::{Agent, AgentId, Edit, Resource, Scene, StopId, counted};

/// At T = 0, so many of the longest trips are tried for an oncoming agent.
const MOST_OPPOSED: usize = 3;

/// An edit, with the words for it.
pub type Change = (String, Edit);

/// The reason as a sentence, and the changes worth trying. `None` if the ways collide.
pub fn diagnose(problem: &Problem) -> Option<(String, Vec<Change>)> {
    let (scene, plan) = (problem.scene(), problem.naive_plan());
    let replay = Replay::of(&problem.model, &plan);
    if !replay.collisions.is_empty() {
        return None;
    }
    let longest = scene.agent_ids().rev().max_by_key(|&agent| plan.path(agent).len())?;
    let trip = *scene.agent(longest);
    if scene.is_classic() {
        let reason = "No two agents want one stop at the same time, or trade places.".into();
        return Some((reason, oncoming(scene, &plan)));
    }
    let companions = [(1, "a rider"), (2, "two riders"), (3, "three riders")]
        .map(|(count, riders)| (format!("add {riders} on {longest}’s trip"), Edit::AddParty(trip, count)));
    let scores = scene.agent_ids().map(|agent| (agent, replay.score_at(agent, usize::MAX)));
    if let Some((agent, score)) = scores.rev().max_by(|a, b| a.1.total_cmp(&b.1)).filter(|&(_, score)| score > 0.0) {
        let (threshold, rides) = (scene.threshold, counted(replay.growth[agent.index()].len(), "crowded edge"));
        let reason = match threshold < 1.0 {
            true => format!(
                "{agent} came nearest: {rides} gave it a score of {}, below T = {threshold}.",
                score_text(score, threshold)
            ),
            false => format!("At T = 1 nobody ever announces, though {agent} rides {rides}."),
        };
        let lower = ((score * 100.0).floor() / 100.0).min(0.99);
        let lower_threshold = (lower > 0.0).then(|| (format!("lower T to {lower}"), Edit::SetThreshold(lower)));
        let deltas = [0.75, 0.5, 0.25, 0.0].map(|share| (scene.delta * share).floor());
        let lower_delta = deltas.map(|delta| (format!("lower δ to {delta}"), Edit::SetDelta(delta)));
        return Some((reason, lower_threshold.into_iter().chain(lower_delta).collect()));
    }
    let Some((from, to, riders)) = fullest_edge(&plan.paths) else {
        let reason = match scene.agents.len() {
            1 => format!("{longest} is alone, so nothing gets crowded."),
            _ => "No two agents ride the same edge at the same time, so nothing gets crowded.".into(),
        };
        return Some((reason, companions.into()));
    };
    let (load, who) = (riders.len() as u32, AgentId::list(riders));
    let facts = problem.model.edges.facts_between(from, to)?;
    let less_room = |(index, resource): (usize, &Resource)| {
        let words = format!("give {} room for {}", resource.name, load - 1);
        (words, Edit::ChangeResource(index, resource.with_room(load - 1)))
    };
    let mut changes: Vec<Change> = scene.resources.iter().enumerate().map(less_room).collect();
    let scarcest =
        (0..scene.resources.len()).filter(|&index| facts.room[index] > 0).min_by_key(|&index| facts.room[index]);
    let reason = match scarcest {
        Some(index) if facts.room[index] < load => {
            format!("{who} crowd an edge, but none of them minds {}.", scene.resources[index].name)
        }
        Some(index) => {
            format!("{who} share an edge, but {} has room for {}.", scene.resources[index].name, facts.room[index])
        }
        None => format!("{who} share an edge, but it has no resource to run short of."),
    };
    changes.extend(companions);
    let seats = Resource { name: "Seats".into(), ..scene.new_resource() }.with_room(load - 1);
    changes.push((format!("add seats for {}", load - 1), Edit::AddResource(seats)));
    Some((reason, changes))
}

/// Agents who walk back along a path. The way back from its end may be another, so nearer starts follow.
fn oncoming(scene: &Scene, plan: &Plan) -> Vec<Change> {
    let mut agents: Vec<AgentId> = scene.agent_ids().collect();
    agents.sort_by_key(|&agent| Reverse(plan.path(agent).len()));
    let against = |&agent: &AgentId| {
        let (trip, path) = (*scene.agent(agent), plan.path(agent));
        let starts = std::iter::successors(Some(path.len() - 1), |step| Some(step / 2)).take_while(|&step| step > 0);
        let edit = move |step: usize| Edit::AddAgent(Agent { from: path[step], to: trip.from, ..trip });
        starts.map(move |step| (format!("send an agent against {agent}"), edit(step)))
    };
    agents.iter().take(MOST_OPPOSED).flat_map(against).collect()
}

/// The edge with the most riders at one time, if any has two.
fn fullest_edge(paths: &[Vec<StopId>]) -> Option<(StopId, StopId, Vec<AgentId>)> {
    let mut riders: BTreeMap<_, Vec<AgentId>> = BTreeMap::new();
    for (agent, path) in paths.iter().enumerate() {
        for (time, &[from, to]) in path.array_windows().enumerate() {
            riders.entry((time, from, to)).or_default().push(AgentId::new(agent));
        }
    }
    // The middle of a shared stretch is likelier than its ends to lie inside a zone.
    let most = riders.values().map(Vec::len).max().filter(|&most| most > 1)?;
    let mut fullest: Vec<_> = riders.into_iter().filter(|(_, riders)| riders.len() == most).collect();
    let ((_, from, to), riders) = fullest.swap_remove(fullest.len() / 2);
    Some((from, to, riders))
}
