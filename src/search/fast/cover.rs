//! What is known about who must pay more than alone, and the cheapest allowances that fit it.

use smallvec::SmallVec;

use super::effort::{Effort, Halt};
use super::hitting_set::{cheapest_raises, independent_parts};
use crate::model::Cost;
use crate::scene::AgentId;
use crate::search::{AgentSet, Run};

/// In every valid plan, one of these agents pays at least the amount beside it. The agents are in ascending order.
pub type Demand = SmallVec<[(AgentId, Cost); 4]>;

pub struct Cover {
    /// What each agent pays alone.
    base: Vec<Cost>,
    /// On top of the base. No cheaper allowances meet the demands.
    extra: Vec<Cost>,
    /// Their amounts are on top of the base too.
    demands: Vec<Demand>,
}

impl Cover {
    pub fn new(base: Vec<Cost>) -> Self {
        Self { extra: vec![Cost::ZERO; base.len()], base, demands: Vec::new() }
    }

    pub fn allowance(&self, agent: AgentId) -> Cost {
        self.base[agent.index()] + self.extra[agent.index()]
    }

    /// No plan of a group costs less, since no demand names both a member and somebody else.
    pub fn floor(&self, group: &AgentSet) -> Cost {
        group.iter().map(|agent| self.allowance(agent)).sum()
    }

    /// Adds a demand and finds the cheapest allowances again. If the effort runs out, nothing changes.
    pub fn add(&mut self, run: &mut Run<'_>, effort: Effort, mut demand: Demand) -> Result<(), Halt> {
        demand.iter_mut().for_each(|(agent, amount)| *amount = *amount - self.base[agent.index()]);
        let parts = independent_parts([&self.demands[..], &[demand.clone()]].concat());
        let mut linked = parts.into_iter().find(|part| part.contains(&demand)).unwrap_or_default();
        let agents: AgentSet = linked.iter().flatten().map(|&(agent, _)| agent).collect();
        let so_far = agents.iter().map(|agent| self.extra[agent.index()]).sum();
        linked.retain(|old| *old == demand || !implies(&demand, old));

        let raises = cheapest_raises(run, effort, linked, so_far, &self.extra)?;
        agents.iter().for_each(|agent| self.extra[agent.index()] = Cost::ZERO);
        raises.into_iter().for_each(|(agent, amount)| self.extra[agent.index()] += amount);
        self.demands.retain(|old| !implies(&demand, old));
        self.demands.push(demand);
        Ok(())
    }

    pub fn bytes(&self) -> usize {
        self.demands.iter().map(|demand| size_of::<Demand>() + size_of_val(&demand[..])).sum()
    }
}

fn implies(strong: &Demand, weak: &Demand) -> bool {
    strong.iter().all(|(agent, amount)| weak.iter().any(|(other, less)| other == agent && less <= amount))
}
