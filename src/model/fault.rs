//! What can be wrong with a plan.

use serde::{Deserialize, Serialize};

use super::{Collision, Plan, stop_at};
use crate::scene::{AgentId, Scene, StopId, capitalised, quoted};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fault {
    PathCount { found: usize },
    WrongSource(AgentId),
    StartsOnWall { agent: AgentId, stop: StopId },
    WrongDestination(AgentId),
    NoSuchEdge { agent: AgentId, step: usize, from: StopId, to: StopId },
    WaitForbidden { agent: AgentId, step: usize },
    Collision(Collision),
}

/// A fault with when and where it shows as the plan is played.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PlanFault {
    pub step: usize,
    /// Where the first of its agents is at that step. Only a wrong number of paths has no stop.
    pub stop: Option<StopId>,
    pub fault: Fault,
}

impl PlanFault {
    /// `fault` is one of `plan`. An agent with an empty path counts as standing on its source.
    pub(super) fn new(fault: Fault, plan: &Plan, scene: &Scene) -> Self {
        let step = match fault {
            Fault::PathCount { .. } | Fault::WrongSource(_) | Fault::StartsOnWall { .. } => 0,
            Fault::WrongDestination(agent) => plan.path(agent).len().saturating_sub(1),
            Fault::NoSuchEdge { step, .. } | Fault::WaitForbidden { step, .. } => step,
            Fault::Collision(ref collision) => collision.step,
        };
        let stop = fault.agents().first().map(|&agent| match plan.path(agent) {
            [] => scene.agent(agent).from,
            path => stop_at(path, step),
        });
        Self { step, stop, fault }
    }

    pub fn agents(&self) -> &[AgentId] {
        self.fault.agents()
    }

    /// Such as "At step 2, A0 and A1 meet at (2, 0)." It is made on demand, since a plan can have a million faults.
    pub fn sentence(&self, scene: &Scene) -> String {
        format!("{}.", capitalised(&self.fault.describe(scene)))
    }
}

impl Fault {
    /// Everyone who takes part.
    pub fn agents(&self) -> &[AgentId] {
        match self {
            Self::PathCount { .. } => &[],
            Self::WrongSource(agent)
            | Self::StartsOnWall { agent, .. }
            | Self::WrongDestination(agent)
            | Self::NoSuchEdge { agent, .. }
            | Self::WaitForbidden { agent, .. } => std::slice::from_ref(agent),
            Self::Collision(collision) => &collision.riders,
        }
    }

    /// A clause such as "at step 2, A0 and A1 meet at (2, 0)", followed by the agents' names if they have any.
    pub fn describe(&self, scene: &Scene) -> String {
        const NAMED: usize = 4;
        let name = |&agent: &AgentId| Some(format!("{agent} is {}", quoted(scene.agent_name(agent)?)));
        let names: Vec<String> = self.agents().iter().filter_map(name).take(NAMED).collect();
        if names.is_empty() { self.clause(scene) } else { format!("{} ({})", self.clause(scene), names.join(", ")) }
    }

    fn clause(&self, scene: &Scene) -> String {
        let label = |stop| scene.network.label(stop);
        match *self {
            Self::PathCount { found } => {
                format!("the number of paths is {found}, but the number of agents is {}", scene.agents.len())
            }
            Self::WrongSource(agent) => {
                format!("{agent} does not start at its source {}", label(scene.agent(agent).from))
            }
            Self::StartsOnWall { agent, stop } => format!("{agent} starts at {}, which is a wall", label(stop)),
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
