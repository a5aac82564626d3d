//! Why an agent is in a collision set, and why it leaves its own best way.

use super::family::Narrator;
use super::reason::{Reason, tell_chain};
use crate::model::{Collision, collision_if, path_cost, stop_at};
use crate::scene::AgentId;
use crate::trace::{Cursor, NodeId, Step};

/// Why `agent` is in the set of `vertex`, from the vertex down to the collision.
pub fn why_in_set(at: Cursor<'_>, vertex: NodeId, agent: AgentId) -> Vec<Reason> {
    (Narrator::of(at.trace).why_in_set)(at, vertex, agent)
}

/// Why `agent` first joined a collision set or a group, or was first barred. Empty if it never did.
pub fn why_joined(at: Cursor<'_>, agent: AgentId) -> Vec<Reason> {
    (Narrator::of(at.trace).why_joined)(at, agent)
}

/// The collision that `agent` avoids by leaving its own best way. Empty if it keeps to that way, or there is no plan.
pub fn why_detour(at: Cursor<'_>, agent: AgentId) -> Vec<Reason> {
    let (trace, end) = (at.trace, at.trace.at(Step::NEVER));
    let Some(plan) = trace.outcome().and_then(|outcome| outcome.best_solution()).map(|solution| &solution.plan) else {
        return Vec::new();
    };
    let (own, taken) = (trace.naive_plan.path(agent), plan.path(agent));
    let Some(parting) = (1..own.len().max(taken.len())).find(|&time| stop_at(own, time) != stop_at(taken, time)) else {
        return Vec::new();
    };
    let [own_cost, cost] = [own, taken].map(|path| path_cost(&trace.problem.model, agent, path).unwrap_or_default());
    let stop = trace.scene().network.label(stop_at(taken, parting - 1));
    let price =
        if cost == own_cost { "the same as alone".into() } else { format!("{} more than alone", cost - own_cost) };
    let waits = stop_at(taken, parting) == stop_at(taken, parting - 1);
    let change = if waits { "waits" } else { "leaves its own best way" };
    let opening = format!("At time {}, {agent} {change} at {stop}; its path costs {price}.", parting - 1);
    let avoided = collision_if(&trace.problem.model, plan, agent, own);
    let mut without = Reason::new(tell_avoided(at, avoided.as_ref()), None);
    let parted_at = end.present_vertex().filter(|_| !trace.is_cut_short());
    let chain = parted_at.and_then(|last| end.chain(*end.whole_way_to(last).get(parting - 1)?, agent));
    let found = match (chain, end.last_clash_of(agent)) {
        (Some(chain), _) => tell_chain(end, &chain),
        (None, Some((step, clash))) if Some(clash) != avoided.as_ref() => {
            let what = clash.describe(trace.scene());
            vec![Reason::new(format!("The last collision found for {agent} was at time {}: {what}.", clash.step), step)]
        }
        (None, same) => {
            without.step = same.map(|(step, _)| step);
            Vec::new()
        }
    };
    [Reason::new(opening, None), without].into_iter().chain(found).collect()
}

fn tell_avoided(at: Cursor<'_>, avoided: Option<&Collision>) -> String {
    match avoided {
        Some(avoided) => format!("Otherwise, at time {}, {}.", avoided.step, avoided.describe(at.trace.scene())),
        None => "Its own best way would also fit the others' final paths; the search came to this one first.".into(),
    }
}
