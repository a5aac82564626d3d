//! What a step of a joint search or of a conflict tree means.

use super::caption::meaning_of_collision;
use super::names::{Who, headline};
use crate::scene::AgentId;
use crate::search::{AgentSet, Fate, Outcome, Status};
use crate::trace::{Cursor, Happening, NodeId};

pub fn meaning(at: Cursor<'_>) -> String {
    let (trace, is_tree) = (at.trace, at.search().is_some_and(|search| search.is_tree));
    match at.happening() {
        Happening::Policies | Happening::Start { .. } => "Everyone starts on their own best way.".into(),
        Happening::Expand { .. } if is_tree => "The cheapest paths so far are played together.".into(),
        Happening::Expand { set, .. } => meaning_of_expansion(at, set),
        Happening::Generate { fate: Fate::Collides, .. } => "The next move ends in a collision.".into(),
        Happening::Generate { vertex, from, .. } => meaning_of_move(at, vertex, from),
        Happening::Collision { agents, .. } => meaning_of_collision(&Who::of(agents), at.collisions().first()),
        Happening::Clash(collision) => meaning_of_collision(&Who(collision.announcers.clone()), Some(collision)),
        Happening::Backprop { added, blamed, .. } if added == blamed => {
            let who = Who::of(blamed);
            format!("{who} {} to blame too, and must try other moves.", who.says("is", "are"))
        }
        Happening::Backprop { added, .. } => {
            format!("The news travels back: {} must try other moves, earlier on.", Who::of(added))
        }
        Happening::Arrive { .. } if trace.is_suspect() => "Everyone has arrived.".into(),
        Happening::Arrive { .. } => "Everyone has arrived, with no collision on the way.".into(),
        Happening::Call { .. } | Happening::Return(_) | Happening::Defer { .. } => headline(at),
        Happening::Route { agent, .. } => format!("{agent} changes its way."),
        Happening::Merge { agents } => format!("{} must be planned together.", Who::of(agents)),
        Happening::Branch { bar, child: Some(_), .. } => {
            format!("{} gets a constraint, and finds another way.", bar.agent)
        }
        Happening::Branch { bar, .. } => format!("{} gets a constraint, and has no other way.", bar.agent),
        Happening::End => trace.outcome().map(|outcome| meaning_of_outcome(at, outcome)).unwrap_or_default(),
    }
}

fn meaning_of_expansion(at: Cursor<'_>, set: &AgentSet) -> String {
    let (who, everyone) = (Who::of(set), at.search().map_or(0, |search| search.agents.len()));
    match set.len() {
        0 if at.passage().round == 0 => "No collision so far, so everyone follows their own best way.".into(),
        0 => "No collision is known on this way, so nobody tries other moves here.".into(),
        count if count == everyone && count > 1 => "Everyone is in the collision set, and tries every move.".into(),
        1 => format!("Only {who} is in the collision set, so only {who} tries every move."),
        _ => format!("Only {who} are in the collision set, so only they try every move."),
    }
}

fn meaning_of_move(at: Cursor<'_>, vertex: NodeId, from: NodeId) -> String {
    let who = Who::of(at.present_set());
    let [agent] = who.0[..] else {
        return match who.0.is_empty() {
            true => "Everyone takes the next step of their own best way.".into(),
            false => format!("{who} try one combination of their moves."),
        };
    };
    match attempt(at, agent, vertex, from) {
        Some(attempt) => format!("{attempt}."),
        None => format!("{agent} stays at its destination."),
    }
}

/// What `agent` does on the way to `vertex`; `None` if it had finished before.
pub fn attempt(at: Cursor<'_>, agent: AgentId, vertex: NodeId, from: NodeId) -> Option<String> {
    let (before, after) = (at.trace.standing(from, agent)?, at.trace.standing(vertex, agent)?);
    Some(match after.stop() {
        _ if before.place.is_finished() => return None,
        _ if after.place.is_finished() => format!("{agent} stays at its destination"),
        stop if stop == before.stop() => format!("{agent} tries waiting"),
        stop => format!("{agent} tries going to {}", at.trace.scene().network.label(stop)),
    })
}

fn meaning_of_outcome(at: Cursor<'_>, outcome: &Outcome) -> String {
    let Some(solution) = at.result() else {
        return match outcome.status {
            _ if outcome.invalid.is_some() => "The search ends with a plan that is not valid.",
            Status::NoPlan { .. } if outcome.guaranteed => "No plan exists.",
            Status::NoPlan { .. } => "This solver found no plan.",
            _ => "The search ended before it had a plan.",
        }
        .into();
    };
    let (scene, own) = (at.trace.scene(), &at.trace.naive_plan);
    let changed = Who(scene.agent_ids().filter(|&agent| solution.plan.path(agent) != own.path(agent)).collect());
    match changed.0.len() {
        0 => "Nobody collides: everyone keeps their own best way.".into(),
        count if count == scene.agents.len() => "The plan: everyone gives way, and nobody collides.".into(),
        _ => format!("The plan: only {changed} {}, and nobody collides.", changed.says("gives way", "give way")),
    }
}
