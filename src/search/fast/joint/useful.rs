//! Leaves out actions that no least-cost plan needs. Above T = 0, an agent who does not ride is in nobody's way.

use crate::model::{Actions, Heading, Place, Problem};
use crate::scene::{AgentId, StopId};

/// A larger pocket of the network is not looked into, and counts as a way through.
const LARGEST_POCKET: usize = 64;

pub fn useful_actions(problem: &Problem, agent: AgentId, place: Place) -> Actions {
    let mut actions = problem.actions(agent, place);
    if problem.scene().is_classic() {
        return actions;
    }
    if actions.iter().any(|action| action.to.is_finished()) {
        actions.retain(|action| action.to.is_finished());
    } else if problem.model.wait_cost == Some(problem.model.cheapest_step) {
        // A round trip costs no less than waiting as long.
        actions.retain(|action| action.edge.is_none() || !must_return(problem, agent, place.stop(), action.to.stop()));
    }
    actions
}

/// Whether every way from `next` to the agent's destination leads back through `here`.
fn must_return(problem: &Problem, agent: AgentId, here: StopId, next: StopId) -> bool {
    let to_go = |stop| problem.to_go(agent, Place::new(stop, Heading::NONE));
    let (mut pocket, mut looked_at) = (vec![here, next], 1);
    while let Some(&stop) = pocket.get(looked_at) {
        if pocket.len() > LARGEST_POCKET || to_go(stop).is_some_and(|cost| Some(cost) < to_go(here)) {
            return false;
        }
        looked_at += 1;
        for edge in problem.model.edges.leaving(stop) {
            if !pocket.contains(&edge.to) {
                pocket.push(edge.to);
            }
        }
    }
    true
}
