//! Edits of agents and their types.

use super::free_name;
use super::{Applied, Refusal, item, remove};
use crate::scene::AgentType;
use crate::scene::{Agent, AgentId, Scene, StopId, limits, quoted, random};

impl Scene {
    /// A type to start from, under a name that is still free.
    pub fn new_agent_type(&self) -> AgentType {
        let name = free_name("Type ", self.agent_types.iter().map(|kind| &kind.name));
        AgentType { name, ..AgentType::default_for(self.resources.len()) }
    }

    pub(super) fn agent_mut(&mut self, agent: AgentId) -> Result<&mut Agent, Refusal> {
        item(&mut self.agents, agent.index(), "agent")
    }

    pub(super) fn remove_agent(&mut self, removed: AgentId) -> Result<(), Refusal> {
        remove(&mut self.agents, removed.index(), "agent")?;
        self.agent_names.remove(&removed);
        let later = self.agent_names.split_off(&removed);
        self.agent_names.extend(later.into_iter().map(|(agent, name)| (AgentId(agent.0 - 1), name)));
        Ok(())
    }

    /// The agents whose source or destination is among the `stops`, in words.
    pub(super) fn agents_using(&self, stops: impl Fn(StopId) -> bool) -> Option<String> {
        self.agents_where(|agent| stops(agent.from) || stops(agent.to))
    }

    fn agents_where(&self, chosen: impl Fn(&Agent) -> bool) -> Option<String> {
        let mut agents = self.agent_ids().filter(|id| chosen(self.agent(*id))).peekable();
        agents.peek().is_some().then(|| AgentId::list(agents))
    }

    pub(super) fn add_agents_from_seed(&mut self, count: usize, seed: u64) -> Applied {
        let distinct = random::add_agents(self, count, &mut random::seeded(seed))?;
        Ok((!distinct).then(|| "The free stops ran out, so some agents share a source or a destination.".into()))
    }

    pub(super) fn add_party(&mut self, agent: Agent, count: usize) -> Result<(), Refusal> {
        limits::check_count(self.agents.len().saturating_add(count), limits::AGENTS, "agents")?;
        self.agents.extend(std::iter::repeat_n(agent, count));
        Ok(())
    }

    pub(super) fn remove_type(&mut self, index: usize) -> Applied {
        let removed = remove(&mut self.agent_types, index, "agent type")?;
        let Some(heir) = self.agent_types.first() else {
            return Err(Refusal("A scene needs at least one agent type. Add another one first.".into()));
        };
        let note = self
            .agents_where(|agent| agent.kind == index)
            .map(|agents| format!("Changed {agents} from type {} to {}.", quoted(&removed.name), quoted(&heir.name)));
        for agent in &mut self.agents {
            agent.kind = if agent.kind == index { 0 } else { agent.kind - usize::from(agent.kind > index) };
        }
        Ok(note)
    }
}
