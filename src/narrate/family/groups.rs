//! The narrator of a solver that plans independent groups, each in a joint search or a conflict tree.

use super::Narrator;
use super::conflict_tree::CONFLICT_TREE;
use crate::narrate::caption::Caption;
use crate::narrate::names::Who;
use crate::narrate::reason::Reason;
use crate::narrate::sentence::sentence;
use crate::scene::AgentId;
use crate::trace::{Cursor, Happening, Topic};

pub const INDEPENDENT_GROUPS: Narrator = Narrator {
    caption,
    gist,
    why_in_set: |at, _, agent| why_grouped(at, agent),
    why_joined: why_grouped,
    joined: ["joined a group", "never joined a group"],
    ..CONFLICT_TREE
};

fn caption(at: Cursor<'_>) -> Option<Caption> {
    let group = Who::of(&at.search()?.agents);
    let meaning = match at.happening() {
        Happening::Start { .. } => format!("{group} get a search of their own."),
        Happening::Expand { set, .. } if !set.is_empty() => format!("{} try their moves together.", Who::of(set)),
        Happening::Arrive { .. } => format!("{group} have a plan among themselves."),
        _ => return None,
    };
    Some(Caption::new(meaning, sentence(at)))
}

fn gist(at: Cursor<'_>, topic: Topic) -> Option<Caption> {
    (topic == Topic::Together && at.running_search().is_some()).then(|| {
        Caption::new(
            format!("{} are planned together, as if nobody else existed.", Who::of(&at.passage().agents)),
            "Only agents who get in each other's way share a search. That keeps it small.",
        )
    })
}

fn why_grouped(at: Cursor<'_>, agent: AgentId) -> Vec<Reason> {
    let Some(merged) = at.first_merge(agent).map(|step| at.trace.at(step)) else { return Vec::new() };
    let mut reasons = Vec::new();
    if let Some((step, clash)) = merged.clashes().next_back() {
        reasons.push(Reason::of_step(at.trace.at(step)));
        if !clash.riders.contains(&agent) {
            reasons.push(Reason::new(format!("{agent} is to blame too: it crowds an announcer earlier on."), None));
        }
    }
    reasons.push(Reason::of_step(merged));
    reasons
}
