//! Reasons that rule out every plan before any search.

use std::collections::BTreeMap;

use crate::model::Problem;
use crate::scene::{Agent, AgentId, Scene, StopId};

pub fn plain_obstacle(problem: &Problem) -> Option<String> {
    let scene = problem.scene();
    let stranded: Vec<AgentId> =
        scene.agent_ids().filter(|&agent| problem.to_go(agent, problem.source(agent)).is_none()).collect();
    match stranded[..] {
        [] if scene.is_classic() => shared_stop(scene, "source", |agent| agent.from)
            .or_else(|| shared_stop(scene, "destination", |agent| agent.to)),
        [] => None,
        [agent] => {
            let [from, to] = [scene.agent(agent).from, scene.agent(agent).to].map(|stop| scene.network.label(stop));
            Some(format!("agent {agent} cannot reach its destination {to} from {from}"))
        }
        _ => Some(format!("agents {} cannot reach their destinations", AgentId::list(stranded))),
    }
}

fn shared_stop(scene: &Scene, role: &str, stop_of: impl Fn(&Agent) -> StopId) -> Option<String> {
    let mut users: BTreeMap<StopId, Vec<AgentId>> = BTreeMap::new();
    for agent in scene.agent_ids() {
        users.entry(stop_of(scene.agent(agent))).or_default().push(agent);
    }
    let (stop, agents) = users.into_iter().find(|(_, agents)| agents.len() > 1)?;
    let (agents, stop) = (AgentId::list(agents), scene.network.label(stop));
    Some(format!("agents {agents} share the {role} {stop}, and at T = 0 a stop holds one agent"))
}
