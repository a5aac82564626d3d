//! What has become of an agent's or a stop's number after a change.

use crate::scene::{Agent, AgentId, Network, Scene, StopId};

#[derive(Clone, Copy)]
pub struct Renumbering<'a> {
    pub before: &'a Scene,
    pub after: &'a Scene,
    /// Those known to have gone. Only this can tell apart agents who make the same trip.
    pub removed: &'a [AgentId],
}

impl Renumbering<'_> {
    /// `None` if it is gone.
    pub fn stop(self, stop: StopId) -> Option<StopId> {
        match (&self.before.network, &self.after.network) {
            (Network::Grid(before), Network::Grid(after)) => {
                let (x, y) = before.cell(stop);
                after.stop(x.into(), y.into())
            }
            (Network::Graph(before), Network::Graph(after)) if before.stops.len() == after.stops.len() => Some(stop),
            (Network::Graph(before), Network::Graph(after)) => {
                let name = &before.stops.get(stop.index())?.name;
                after.stops.iter().position(|stop| stop.name == *name).map(StopId::new)
            }
            _ => None,
        }
    }

    /// `None` if it is gone.
    pub fn agent(self, agent: AgentId) -> Option<AgentId> {
        let was = self.before.agents.get(agent.index()).filter(|_| !self.removed.contains(&agent))?;
        if self.before.agents.len() == self.after.agents.len() {
            return Some(agent);
        }
        let is_twin = |other: &AgentId| self.before.agent(*other) == was && !self.removed.contains(other);
        let earlier_twins = self.before.agent_ids().take(agent.index()).filter(is_twin).count();
        let now = Agent { from: self.stop(was.from)?, to: self.stop(was.to)?, ..*was };
        self.after.agent_ids().filter(|&other| *self.after.agent(other) == now).nth(earlier_twins)
    }
}
