//! Plans one group. Its methods take turns with doubling effort, so together they are never far behind the best one.

use super::auction::Auction;
use super::conflict_tree::ConflictTree;
use super::cover::Demand;
use super::effort::{Effort, Halt};
use super::joint_search::JointSearch;
use super::lookahead::Node;
use super::refutation::RuleStack;
use super::{Fast, Group, Verdict};
use crate::model::{Cost, path_cost};
use crate::search::routing::{Aim, Gauge, Route};
use crate::search::{AgentSet, Limit};

/// A joint space of up to 2 to this power vertices gets as much effort as the conflict trees; larger ones get less.
const SMALL_SPACE_BITS: u64 = 32;
/// An auction that has planned a part of the group gets this many times the effort of the conflict trees.
const AUCTION_FAVOUR: u64 = 8;

impl Fast<'_, '_> {
    pub(super) fn plan_group(&mut self, group: &mut Group) -> Result<Verdict, Limit> {
        let mut work = self.first_turn;
        let mut joint_search_fits = true;
        self.begin_auction(group);
        loop {
            if let Some(share) = self.joint_share(&group.agents, work).filter(|_| joint_search_fits) {
                match self.search_jointly(group, Effort::of(self.run, share)) {
                    // The other methods need little memory, and may still succeed.
                    Err(Halt::Limit(Limit::Memory)) => joint_search_fits = false,
                    ending => {
                        if let Some(verdict) = verdict_of(ending)? {
                            return Ok(verdict);
                        }
                    }
                }
            }
            if let Some(verdict) = verdict_of(self.raise_allowances(group, Effort::of(self.run, work)))? {
                return Ok(verdict);
            }
            let share = work.saturating_mul(if group.was_auctioned { AUCTION_FAVOUR } else { 1 });
            if !self.run.problem.scene().is_classic()
                && let Some(verdict) = verdict_of(self.hold_auction(group, Effort::of(self.run, share)))?
            {
                return Ok(verdict);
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
            let allowances: Vec<Cost> = self.everyone.iter().map(|agent| self.cover.allowance(agent)).collect();
            match self.plan_within(&group.agents, &allowances, effort)? {
                None => return Ok(Verdict::Planned),
                Some(demand) if demand.is_empty() => return Ok(Verdict::NoPlan),
                Some(demand) => self.cover.add(self.run, effort, demand)?,
            }
            group.floor = group.floor.max(self.cover.floor(&group.agents));
        }
    }

    pub(super) fn begin_auction(&mut self, group: &Group) {
        self.market.begin_group();
        self.auction = Auction::new(group.floor);
    }

    /// Lets the auction propose routes, and a short conflict tree mend at no cost what they still collide in.
    pub(super) fn hold_auction(&mut self, group: &mut Group, effort: Effort) -> Result<Verdict, Halt> {
        loop {
            self.hold_memory();
            let (run, traffic, agents) = (&mut *self.run, &mut self.traffic, &group.agents);
            let mut node = Node { run, traffic, allowances: &[], group: agents, rules: RuleStack::default() };
            let proposed = self.auction.propose(&mut node, &mut self.market, effort);
            group.floor = group.floor.max(self.auction.floor);
            if !proposed? {
                return Ok(Verdict::NoPlan);
            }
            // Rounding in the linear program, or its fines, may have let the proposal pass the floor.
            if self.traffic.cost_of(agents) <= group.floor {
                let allowances: Vec<Cost> = self.everyone.iter().map(|agent| self.traffic.route(agent).cost).collect();
                let mended = self.plan_within(agents, &allowances, Effort::of(self.run, self.first_turn));
                if verdict_of(mended)? == Some(None) {
                    group.was_auctioned = true;
                    return Ok(Verdict::Planned);
                }
            }
        }
    }

    /// `None` when the routes of `group` are now a plan; otherwise a demand that the allowances do not meet.
    fn plan_within(&mut self, group: &AgentSet, allowances: &[Cost], effort: Effort) -> Result<Option<Demand>, Halt> {
        self.hold_memory();
        for agent in group.iter() {
            let allowance = allowances[agent.index()];
            if self.traffic.route(agent).cost > allowance {
                let found = self.traffic.find_route(self.run, agent, &[], Aim::Within(allowance))?;
                self.traffic.replace(agent, found.expect("an allowance pays for the policy").0);
            }
        }
        self.report_routes();
        let root = Node { run: self.run, traffic: &mut self.traffic, allowances, group, rules: RuleStack::default() };
        let ending = ConflictTree::new(root, &mut self.lookahead).search(effort);
        self.report_routes();
        ending
    }
}

/// `None` when the effort was spent first.
fn verdict_of<T>(ending: Result<T, Halt>) -> Result<Option<T>, Limit> {
    match ending {
        Ok(verdict) => Ok(Some(verdict)),
        Err(Halt::EffortSpent) => Ok(None),
        Err(Halt::Limit(limit)) => Err(limit),
    }
}
