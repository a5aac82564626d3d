//! Why some agents have no plan within their allowances: a nogood, which at the root is an unsatisfiable core.

use std::collections::{BTreeMap, BTreeSet};

use super::hitting_set::Core;
use crate::model::Cost;
use crate::scene::AgentId;
use crate::search::routing::{Rule, Shortfall};

/// In every valid plan that obeys `rules`, one of the agents in `needs` pays at least its amount.
#[derive(Clone, Default)]
pub struct Refutation {
    needs: BTreeMap<AgentId, Cost>,
    /// Positions in the [`RuleStack`].
    rules: BTreeSet<usize>,
}

impl Refutation {
    /// Widens this to hold in one more case.
    pub fn absorb(&mut self, other: &Self) {
        for (&agent, &cost) in &other.needs {
            self.needs.entry(agent).and_modify(|least| *least = cost.min(*least)).or_insert(cost);
        }
        self.rules.extend(&other.rules);
    }

    pub fn rests_on(&self, position: usize) -> bool {
        self.rules.contains(&position)
    }

    /// Drops the rules from `position` on, once every alternative to them is absorbed. Tells whether there were any.
    pub fn discharge(&mut self, position: usize) -> bool {
        !self.rules.split_off(&position).is_empty()
    }

    pub fn agents(&self) -> impl Iterator<Item = AgentId> + '_ {
        self.needs.keys().copied()
    }

    /// For a refutation that rests on no rule. An empty core says that no plan exists at any cost.
    pub fn into_core(self) -> Core {
        self.needs.into_iter().filter(|&(_, cost)| cost < Cost::INFINITE).collect()
    }
}

/// The rules on the way from the root of a conflict tree to its present node.
#[derive(Clone, Default)]
pub struct RuleStack(Vec<(AgentId, Rule)>);

impl RuleStack {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn push(&mut self, agent: AgentId, rule: Rule) {
        self.0.push((agent, rule));
    }

    /// Leaves out the plans in which `agent` obeys `rule`, if a rule can say that.
    pub fn push_opposite(&mut self, agent: AgentId, rule: Rule) {
        self.0.extend(rule.opposite().map(|opposite| (agent, opposite)));
    }

    pub fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    pub fn of(&self, agent: AgentId) -> Vec<Rule> {
        self.0.iter().filter(|(bound, _)| *bound == agent).map(|&(_, rule)| rule).collect()
    }

    /// `shortfall` is from a search under the rules [`Self::of`] the agent. A rule on trial after those is left out.
    pub fn explain(&self, agent: AgentId, shortfall: &Shortfall) -> Refutation {
        let positions = (0..self.len()).filter(|&position| self.0[position].0 == agent);
        let in_the_way = positions.enumerate().filter(|(index, _)| shortfall.because.contains(index));
        Refutation {
            needs: BTreeMap::from([(agent, shortfall.needs)]),
            rules: in_the_way.map(|(_, position)| position).collect(),
        }
    }
}
