//! The crowded edges that raised an agent's score on the way to the present moment, or to the collision behind it.

use super::family::{Narrator, UNFOUNDED};
use super::names::Who;
use crate::model::{Plan, Replay, Ride, announces};
use crate::scene::{AgentId, counted};
use crate::search::Fate;
use crate::trace::{Cursor, Happening, NodeId, Part};

/// An answer to the question that a step raises.
#[derive(Clone, Debug, PartialEq)]
pub struct Testimony {
    /// Whom the question is about; `None` while there is nobody to ask about.
    pub agent: Option<AgentId>,
    pub question: String,
    pub answer: String,
    /// Whose score the rides show: the agent's, or that of whom it is blamed for crowding.
    pub rider: Option<AgentId>,
    pub rides: Vec<Ride>,
    /// The vertex in whose set the agent is.
    pub vertex: Option<NodeId>,
    /// The others who could be asked about.
    pub candidates: Vec<AgentId>,
}

impl Testimony {
    fn about(agent: AgentId, question: String, vertex: Option<NodeId>, candidates: Vec<AgentId>) -> Self {
        Self { agent: Some(agent), question, answer: String::new(), rider: None, rides: Vec::new(), vertex, candidates }
    }
}

/// Why somebody collides, is in a set or changes its way. It is about `wanted`, or else about the step's own agent.
pub fn testimony(at: Cursor<'_>, picked: Option<NodeId>, wanted: Option<AgentId>) -> Testimony {
    let of_the_step = if picked.is_none() { at.spotlight().agents } else { Vec::new() };
    let choose = |candidates: &[AgentId]| match wanted {
        Some(wanted) => candidates.contains(&wanted).then_some(wanted),
        None => of_the_step.iter().find(|it| candidates.contains(it)).or(candidates.first()).copied(),
    };
    let collision = match at.happening() {
        Happening::Generate { fate: Fate::Collides, .. } => at.trace.at(at.step.next()),
        _ => at,
    };
    let collision = Some(collision).filter(|_| picked.is_none());
    let announcers: Vec<AgentId> =
        collision.into_iter().flat_map(Cursor::collisions).flat_map(|collision| collision.announcers).collect();
    if let Some((collision, agent)) = collision.zip(choose(&announcers)) {
        return testify(collision, agent, agent, format!("Why does {agent} collide?"), None, announcers);
    }
    let vertex = picked.or(at.vertex_in_hand()).filter(|_| !at.trace.scene().solver.works_on_paths());
    let members: Vec<AgentId> = vertex.map(|vertex| at.set(vertex).iter().collect()).unwrap_or_default();
    if let Some((vertex, agent)) = vertex.zip(choose(&members)).filter(|_| picked.is_some() || !at.is_at_end()) {
        let set = at.groups(vertex).group_of(agent).map_or("set".into(), |it| format!("group {}", it.braced()));
        let question = format!("Why is {agent} in the {set} of {}?", at.trace.name(vertex));
        return match at.chain(vertex, agent) {
            Some(chain) => {
                let rider = chain.links.last().map_or(agent, |link| link.passed);
                testify(at.trace.at(chain.collision), agent, rider, question, Some(vertex), members)
            }
            None => Testimony {
                answer: Narrator::of(at.trace).unexplained.into(),
                ..Testimony::about(agent, question, Some(vertex), members)
            },
        };
    }
    let mut joiners = if at.is_in_call() { at.protagonists() } else { at.joiners().iter().rev().copied().collect() };
    joiners.retain(|&agent| at.has_joined(agent));
    match (picked.and(vertex), choose(&joiners).and_then(|agent| Some((agent, at.cause_of_joining(agent)?)))) {
        (None, Some((agent, (collision, rider)))) => {
            let asked = match at.part_once_joined(agent) {
                Part::Grouped => "join a group",
                Part::Replanned => "get replanned",
                _ => "search wider",
            };
            testify(at.trace.at(collision), agent, rider, format!("Why did {agent} {asked}?"), None, joiners)
        }
        _ => match wanted {
            Some(agent) => testify_to_patience(at, picked.or(at.vertex_shown()), agent),
            None => testify_to_calm(at, vertex),
        },
    }
}

/// About this step's collision, in which `rider` announces.
fn testify(
    at: Cursor<'_>,
    agent: AgentId,
    rider: AgentId,
    question: String,
    vertex: Option<NodeId>,
    candidates: Vec<AgentId>,
) -> Testimony {
    let (scene, about) = (at.trace.scene(), Testimony::about(agent, question, vertex, candidates));
    let Some(collision) = at.collisions().into_iter().find(|it| it.announcers.contains(&rider)) else {
        return Testimony { answer: UNFOUNDED.into(), ..about };
    };
    if scene.is_classic() {
        return Testimony { answer: format!("At time {}, {}.", collision.step, collision.describe(scene)), ..about };
    }
    let plan = match at.happening() {
        Happening::Collision { .. } => at.plan_along(&at.way_shown()),
        _ => Plan { paths: at.routes().into_iter().map(<[_]>::to_vec).collect() },
    };
    let rides = Replay::of(&at.trace.problem.model, &plan).rides_of(rider, collision.step);
    let score = at.subject().and_then(|vertex| at.trace.standing(vertex, rider)).map(|it| at.trace.score(&it));
    if at.trace.is_suspect() && score.is_some_and(|score| !announces(scene.threshold, score)) {
        return Testimony { answer: "The search says so, though its score is below T.".into(), ..about };
    }
    let ending = if rides.len() == 1 { "which" } else { "and the last" };
    let story = format!("rode {}, {ending} took its score to T.", describe_rides(&rides));
    // The vertex whose set is asked about lies before the collision.
    let it = vertex
        .and(at.subject())
        .map_or("It".into(), |later| format!("Further on, to reach {}, it", at.trace.name(later)));
    let answer =
        if agent == rider { format!("{it} {story}") } else { format!("It is blamed for {rider}, who {story}") };
    Testimony { answer, rider: Some(rider), rides, ..about }
}

/// About an agent who keeps to its own best way, as far as `vertex`.
fn testify_to_patience(at: Cursor<'_>, vertex: Option<NodeId>, agent: AgentId) -> Testimony {
    let (trace, question) = (at.trace, format!("Why does {agent} keep to its own best way?"));
    let plan = match vertex.filter(|_| !trace.scene().solver.works_on_paths()) {
        Some(vertex) if Some(vertex) == at.vertex_shown() => at.plan_along(&at.way_shown()),
        Some(vertex) => at.plan_along(&at.way_to(vertex)),
        None => Plan { paths: at.routes().into_iter().map(<[_]>::to_vec).collect() },
    };
    let rides = Replay::of(&trace.problem.model, &plan).rides_of(agent, usize::MAX);
    let answer = match rides.last().map(|ride| announces(trace.scene().threshold, ride.score)) {
        _ if trace.scene().is_classic() => "The search has met no collision of it on this way.".into(),
        None => "It has ridden no crowded edge on this way.".into(),
        Some(false) => format!("It has ridden {}, but its score is still below T.", describe_rides(&rides)),
        Some(true) => "Its score reaches T on this way, but the search has yet to come to that.".into(),
    };
    Testimony { answer, rider: Some(agent), rides, ..Testimony::about(agent, question, None, Vec::new()) }
}

/// Where no collision is known: how near the nearest has come on the way to `vertex`.
fn testify_to_calm(at: Cursor<'_>, vertex: Option<NodeId>) -> Testimony {
    let (trace, threshold) = (at.trace, at.trace.scene().threshold);
    let last = vertex
        .map(|vertex| if Some(vertex) == at.vertex_in_hand() { at.vertex_shown().unwrap_or(vertex) } else { vertex });
    let standings = last.map(|last| trace.standings(last)).unwrap_or_default();
    let scores =
        standings.iter().map(|standing| (standing.agent, trace.score(standing))).filter(|&(_, score)| score > 0.0);
    let nearest = scores.max_by(|a, b| a.1.total_cmp(&b.1));
    let empty = Testimony {
        agent: None,
        question: "Why is nobody in the set?".into(),
        answer: match vertex {
            Some(vertex) => format!("No collision is known beyond {}.", trace.name(vertex)),
            None => "Nobody has collided so far.".into(),
        },
        rider: None,
        rides: Vec::new(),
        vertex: None,
        candidates: Vec::new(),
    };
    let Some((last, (rider, score))) = last.zip(nearest) else { return empty };
    let rides = Replay::of(&trace.problem.model, &at.plan_along(&at.way_to(last))).rides_of(rider, usize::MAX);
    let answer = match announces(threshold, score) {
        true => format!("{} is itself a collision, so nothing is searched beyond it.", trace.name(last)),
        false => format!("{rider} has ridden {}, but its score is still below T.", describe_rides(&rides)),
    };
    Testimony { answer, rider: Some(rider), rides, ..empty }
}

/// "4 crowded edges with A0".
fn describe_rides(rides: &[Ride]) -> String {
    let company = Who::of(&rides.iter().flat_map(|ride| ride.with.iter().copied()).collect());
    format!("{} with {company}", counted(rides.len(), "crowded edge"))
}
