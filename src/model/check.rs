//! The plan checker. Every plan passes it before it is shown.

use serde::{Deserialize, Serialize};

use super::{Cost, Fault, Heading, Model, Plan, PlanFault, Replay};
use crate::scene::{AgentId, StopId};

/// A plan that passed, with what it costs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    pub plan: Plan,
    pub cost: Cost,
    /// Each agent's score at the end.
    pub scores: Vec<f64>,
}

/// Judges a plan whose stops are all the network's. Repeats at the end of a path are padding.
pub fn check(model: &Model, plan: Plan) -> Result<Solution, Fault> {
    let plan = Plan::without_padding(plan.paths);
    let cost = plan_cost(model, &plan)?;
    let replay = Replay::of(model, &plan);
    if let Some(first) = replay.collisions.first() {
        return Err(Fault::Collision(first.clone()));
    }
    let scores = model.scene.agent_ids().map(|agent| replay.score_at(agent, usize::MAX)).collect();
    Ok(Solution { plan, cost, scores })
}

/// Everything that is wrong with a plan, in order of step. It is empty exactly when [`check`] accepts the plan.
pub fn faults(model: &Model, plan: &Plan) -> Vec<PlanFault> {
    let plan = Plan::without_padding(plan.paths.clone());
    let placed = |fault| PlanFault::new(fault, &plan, &model.scene);
    if plan.paths.len() != model.scene.agents.len() {
        return vec![placed(Fault::PathCount { found: plan.paths.len() })];
    }
    let mut faults = Vec::new();
    for agent in model.scene.agent_ids() {
        follow(model, agent, plan.path(agent), |fault| faults.push(placed(fault)));
    }
    faults.extend(Replay::of(model, &plan).collisions.into_iter().map(Fault::Collision).map(placed));
    faults.sort_by_key(|fault| fault.step);
    faults
}

/// What a plan costs if each path is a possible trip, whether or not the agents collide.
pub fn plan_cost(model: &Model, plan: &Plan) -> Result<Cost, Fault> {
    if plan.paths.len() != model.scene.agents.len() {
        return Err(Fault::PathCount { found: plan.paths.len() });
    }
    model.scene.agent_ids().map(|agent| path_cost(model, agent, plan.path(agent))).sum()
}

pub fn path_cost(model: &Model, agent: AgentId, path: &[StopId]) -> Result<Cost, Fault> {
    let mut first = None;
    let cost = follow(model, agent, path, |fault| _ = first.get_or_insert(fault));
    first.map_or(Ok(cost), Err)
}

/// Adds up the steps of a path that are possible, and reports each thing about it that is not.
fn follow(model: &Model, agent: AgentId, path: &[StopId], mut report: impl FnMut(Fault)) -> Cost {
    let trip = model.scene.agent(agent);
    match path.first() {
        Some(&stop) if stop == trip.from => {}
        Some(&stop) if !model.scene.network.is_open(stop) => report(Fault::StartsOnWall { agent, stop }),
        _ => report(Fault::WrongSource(agent)),
    }
    let (mut cost, mut heading) = (Cost::ZERO, Heading::NONE);
    for (step, &[from, to]) in (1..).zip(path.array_windows()) {
        if from == to {
            match model.wait_cost {
                Some(wait) => cost += wait,
                None => report(Fault::WaitForbidden { agent, step }),
            }
        } else if let Some(edge) = model.edges.between(from, to) {
            cost += model.move_cost(heading, edge);
            heading = edge.heading;
        } else {
            report(Fault::NoSuchEdge { agent, step, from, to });
        }
    }
    if path.last() != Some(&trip.to) {
        report(Fault::WrongDestination(agent));
    }
    cost
}
