//! The unsatisfiable cores found so far, and the cheapest allowances that meet them all. With the conflict trees, which
//! find the cores, this is the implicit hitting set method (Davies and Bacchus, 2011).

use super::effort::{Effort, Halt};
use super::hitting_set::{Core, Links, cheapest_raises};
use crate::model::Cost;
use crate::scene::AgentId;
use crate::search::{AgentSet, Run};

pub struct Cores {
    /// What each agent pays alone.
    base: Vec<Cost>,
    /// On top of the base. No cheaper allowances meet the cores.
    extra: Vec<Cost>,
    /// Their amounts are on top of the base too.
    cores: Vec<Core>,
}

impl Cores {
    pub fn new(base: Vec<Cost>) -> Self {
        Self { extra: vec![Cost::ZERO; base.len()], base, cores: Vec::new() }
    }

    pub fn allowance(&self, agent: AgentId) -> Cost {
        self.base[agent.index()] + self.extra[agent.index()]
    }

    /// No plan of a group costs less, since no core names both a member and somebody else.
    pub fn floor(&self, group: &AgentSet) -> Cost {
        group.iter().map(|agent| self.allowance(agent)).sum()
    }

    /// Adds a core and finds the cheapest allowances again. If the effort runs out, nothing changes.
    pub fn add(&mut self, run: &mut Run<'_>, effort: Effort, mut core: Core) -> Result<(), Halt> {
        core.iter_mut().for_each(|(agent, amount)| *amount = *amount - self.base[agent.index()]);
        let mut links = Links::new(self.base.len());
        for known in self.cores.iter().chain([&core]) {
            known.iter().for_each(|&(agent, _)| links.join(known[0].0, agent));
        }
        let leader = links.leader(core[0].0);
        let mut linked: Vec<&Core> = self.cores.iter().filter(|old| links.leader(old[0].0) == leader).collect();
        let agents: AgentSet = linked.iter().copied().chain([&core]).flatten().map(|&(agent, _)| agent).collect();
        let so_far = agents.iter().map(|agent| self.extra[agent.index()]).sum();
        linked.retain(|old| !implies(&core, old));
        linked.push(&core);

        let raises = cheapest_raises(run, effort, &linked, so_far, &self.extra)?;
        agents.iter().for_each(|agent| self.extra[agent.index()] = Cost::ZERO);
        raises.into_iter().for_each(|(agent, amount)| self.extra[agent.index()] += amount);
        self.cores.retain(|old| !implies(&core, old));
        self.cores.push(core);
        Ok(())
    }

    pub fn bytes(&self) -> usize {
        self.cores.iter().map(|core| size_of::<Core>() + size_of_val(&core[..])).sum()
    }
}

fn implies(strong: &Core, weak: &Core) -> bool {
    strong.iter().all(|(agent, amount)| weak.iter().any(|(other, less)| other == agent && less <= amount))
}
