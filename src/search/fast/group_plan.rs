//! Plans one group. Its two methods take turns with doubling effort, so the pair is never far behind the better one.

use super::conflict_tree::ConflictTree;
use super::effort::{Effort, Halt};
use super::joint_search::JointSearch;
use super::lookahead::Node;
use super::refutation::RuleStack;
use super::{Fast, Group, Verdict};
use crate::model::path_cost;
use crate::search::routing::{Aim, Gauge, Route};
use crate::search::{AgentSet, Limit};

/// A joint space of up to 2 to this power vertices gets as much effort as the conflict trees; larger ones get less.
const SMALL_SPACE_BITS: u64 = 32;

impl Fast<'_, '_> {
    pub(super) fn plan_group(&mut self, group: &mut Group) -> Result<Verdict, Limit> {
        let mut work = self.first_turn;
        let mut joint_search_fits = true;
        loop {
            if let Some(share) = self.joint_share(&group.agents, work).filter(|_| joint_search_fits) {
                match self.search_jointly(group, Effort::of(self.run, share)) {
                    Ok(verdict) => return Ok(verdict),
                    Err(Halt::EffortSpent) => {}
                    // The trees need little memory, and may still succeed.
                    Err(Halt::Limit(Limit::Memory)) => joint_search_fits = false,
                    Err(Halt::Limit(limit)) => return Err(limit),
                }
            }
            match self.raise_allowances(group, Effort::of(self.run, work)) {
                Ok(verdict) => return Ok(verdict),
                Err(Halt::EffortSpent) => {}
                Err(Halt::Limit(limit)) => return Err(limit),
            }
            if self.repair_overtakes(group.floor)? {
                return Ok(Verdict::Overtaken);
            }
            work = work.saturating_mul(2);
        }
    }

    /// The joint search's part in a turn of `work`; `None` if that would not take it to the destinations even once.
    fn joint_share(&self, agents: &AgentSet, work: u64) -> Option<u64> {
        let bits = agents.len() as u64 * u64::from(self.run.problem.scene().network.stop_count().ilog2());
        let share = work / (bits.pow(3) / SMALL_SPACE_BITS.pow(3)).max(1);
        let steps: usize = agents.iter().map(|agent| self.traffic.route(agent).path.len()).sum();
        (share >= (steps * agents.len()) as u64).then_some(share)
    }

    pub(super) fn search_jointly(&mut self, group: &mut Group, effort: Effort) -> Result<Verdict, Halt> {
        let former: Vec<Route> = group.agents.iter().map(|agent| self.traffic.lift(agent)).collect();
        let found = JointSearch::new(self.run, &group.agents, Gauge::new(&mut self.traffic), group.floor).run(effort);
        group.agents.iter().zip(former).for_each(|(agent, route)| drop(self.traffic.replace(agent, route)));
        let Some(plan) = found? else { return Ok(Verdict::NoPlan) };
        for (agent, path) in group.agents.iter().zip(plan.paths) {
            let cost = path_cost(&self.run.problem.model, agent, &path).expect("a search takes possible steps only");
            self.traffic.replace(agent, Route { path, cost });
        }
        if self.run.problem.scene().inflation == 1.0 {
            group.floor = self.traffic.cost_of(&group.agents);
        }
        self.report_routes();
        Ok(Verdict::Planned)
    }

    /// Gives each agent an allowance, and raises them no more than the failures of conflict trees demand. The first
    /// plan that keeps within them therefore has the least cost.
    pub(super) fn raise_allowances(&mut self, group: &mut Group, effort: Effort) -> Result<Verdict, Halt> {
        loop {
            self.hold_memory();
            self.keep_within_allowances(&group.agents)?;
            let (run, traffic, cover) = (&mut *self.run, &mut self.traffic, &self.cover);
            let root = Node { run, traffic, cover, group: &group.agents, rules: RuleStack::default() };
            let ending = ConflictTree::new(root, &mut self.lookahead).search(effort);
            self.report_routes();
            match ending? {
                None => return Ok(Verdict::Planned),
                Some(demand) if demand.is_empty() => return Ok(Verdict::NoPlan),
                Some(demand) => self.cover.add(self.run, effort, demand)?,
            }
            group.floor = group.floor.max(self.cover.floor(&group.agents));
        }
    }

    fn keep_within_allowances(&mut self, agents: &AgentSet) -> Result<(), Limit> {
        for agent in agents.iter() {
            let allowance = self.cover.allowance(agent);
            if self.traffic.route(agent).cost > allowance {
                let found = self.traffic.find_route(self.run, agent, &[], Aim::Within(allowance))?;
                self.traffic.replace(agent, found.expect("an allowance pays for the policy").0);
            }
        }
        self.report_routes();
        Ok(())
    }
}
