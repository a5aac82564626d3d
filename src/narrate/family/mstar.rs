//! The narrators of SC-M*, and of A*, which is SC-M* with everyone in every collision set.

use super::{Narrator, UNFOUNDED};
use crate::model::announces;
use crate::narrate::caption::Caption;
use crate::narrate::names::Who;
use crate::narrate::reason::{Reason, tell_chain};
use crate::scene::AgentId;
use crate::trace::{Cursor, NodeId, Topic};

pub const MSTAR: Narrator = Narrator {
    caption: |_| None,
    gist,
    why_in_set,
    why_joined,
    unexplained: UNFOUNDED,
    joined: ["joined a collision set", "never joined a collision set"],
    involved: ["searches wider", "search wider"],
    score_name: "worst score",
    rounds_named: 2,
    later_rounds: "More agents join",
};

pub const ASTAR: Narrator = Narrator {
    why_in_set: |at, _, agent| why_in_every_set(at, agent),
    why_joined: why_in_every_set,
    unexplained: "Plain A* has every agent in every set from the start.",
    ..MSTAR
};

fn gist(at: Cursor<'_>, topic: Topic) -> Option<Caption> {
    Some(match topic {
        Topic::Everything => Caption::new(
            "Plain A* lets every agent try every move, from the start.",
            "It does not wait for a collision, so the search is an area for everyone.",
        ),
        Topic::News => {
            let joined = Who(at.passage().agents.iter().filter(|&agent| at.has_joined(agent)).collect());
            Caption::new(
                format!("The news travels back: {joined} must try other moves, earlier on."),
                format!("Each moment that led here is searched again, with {joined} free to go another way."),
            )
        }
        Topic::Wider => gist_of_wider_search(at),
        _ => return None,
    })
}

fn gist_of_wider_search(at: Cursor<'_>) -> Caption {
    let (scene, who) = (at.trace.scene(), Who::of(&at.passage().agents));
    let others = Who(scene.agent_ids().filter(|&agent| !at.has_joined(agent)).collect());
    let is_blamed = |&agent: &AgentId| !announces(scene.threshold, at.worst_score(agent));
    let why = match scene.is_classic() {
        true => "they collided",
        false if who.0.iter().any(is_blamed) => "they crowded whoever collided, or collided themselves",
        false => who.says("its score reached T", "their scores reached T"),
    };
    let only = if others.0.is_empty() { "" } else { "Only " };
    let meaning = format!("{only}{who} {} wider, because {why}.", who.says("searches", "search"));
    let riders = at.first_collision_of_round().map(|collision| collision.bystanders().collect::<Vec<_>>());
    let patient = riders.into_iter().flatten().find(|&rider| !at.has_joined(rider));
    let detail = match patient {
        Some(rider) if !announces(scene.threshold, at.worst_score(rider)) => format!(
            "{rider} was crowded too, but its score stays below T = {}. It keeps to its own best way.",
            scene.threshold
        ),
        _ if others.0.is_empty() => "Each tries every move, in every combination with the others.".into(),
        _ => format!(
            "{others} {} to {}: one line{}.",
            others.says("keeps", "keep"),
            others.says("its own best way", "their own best ways"),
            others.says("", " each")
        ),
    };
    Caption::new(meaning, detail)
}

fn why_in_set(at: Cursor<'_>, vertex: NodeId, agent: AgentId) -> Vec<Reason> {
    at.chain(vertex, agent).map(|chain| tell_chain(at, &chain)).unwrap_or_default()
}

fn why_joined(at: Cursor<'_>, agent: AgentId) -> Vec<Reason> {
    at.first_backprop_of(agent).and_then(|first| Some(why_in_set(first, first.subject()?, agent))).unwrap_or_default()
}

fn why_in_every_set(at: Cursor<'_>, agent: AgentId) -> Vec<Reason> {
    let solver = at.trace.scene().solver;
    let text = format!("{agent} is in every set from the start: {solver} lets every agent try every move.");
    Vec::from_iter(at.search().map(|_| Reason::new(text, None)))
}
