//! The plan checker. Every plan passes it before it is shown.

use super::{Collision, Cost, Heading, Model, Plan, Replay};
use crate::scene::{AgentId, Scene, StopId};

/// A plan that passed, with what it costs.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    pub plan: Plan,
    pub cost: Cost,
    /// Each agent's score at the end.
    pub scores: Vec<f64>,
}

/// The first thing wrong with a plan.
#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    PathCount { found: usize },
    WrongSource(AgentId),
    WrongDestination(AgentId),
    NoSuchEdge { agent: AgentId, step: usize, from: StopId, to: StopId },
    WaitForbidden { agent: AgentId, step: usize },
    Collision(Collision),
}

impl Fault {
    pub fn describe(&self, scene: &Scene) -> String {
        let label = |stop| scene.network.label(stop);
        match *self {
            Self::PathCount { found } => {
                format!("the number of paths is {found}, but the number of agents is {}", scene.agents.len())
            }
            Self::WrongSource(agent) => {
                format!("{agent} does not start at its source {}", label(scene.agent(agent).from))
            }
            Self::WrongDestination(agent) => {
                format!("{agent} does not end at its destination {}", label(scene.agent(agent).to))
            }
            Self::NoSuchEdge { agent, step, from, to } => {
                format!("at step {step}, {agent} goes from {} to {}, where no edge leads", label(from), label(to))
            }
            Self::WaitForbidden { agent, step } => format!("at step {step}, {agent} waits, but waiting is off"),
            Self::Collision(ref collision) => format!("at step {}, {}", collision.step, collision.describe(scene)),
        }
    }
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

/// What a plan costs if each path is a possible trip, whether or not the agents collide.
pub fn plan_cost(model: &Model, plan: &Plan) -> Result<Cost, Fault> {
    if plan.paths.len() != model.scene.agents.len() {
        return Err(Fault::PathCount { found: plan.paths.len() });
    }
    model.scene.agent_ids().map(|agent| path_cost(model, agent, plan.path(agent))).sum()
}

pub fn path_cost(model: &Model, agent: AgentId, path: &[StopId]) -> Result<Cost, Fault> {
    let trip = model.scene.agent(agent);
    if path.first() != Some(&trip.from) {
        return Err(Fault::WrongSource(agent));
    }
    let (mut cost, mut heading) = (Cost::ZERO, Heading::NONE);
    for (step, &[from, to]) in (1..).zip(path.array_windows()) {
        if from == to {
            cost += model.wait_cost.ok_or(Fault::WaitForbidden { agent, step })?;
        } else {
            let edge = model.edges.between(from, to).ok_or(Fault::NoSuchEdge { agent, step, from, to })?;
            cost += model.move_cost(heading, edge);
            heading = edge.heading;
        }
    }
    if path.last() == Some(&trip.to) { Ok(cost) } else { Err(Fault::WrongDestination(agent)) }
}
