//! `fast`: agents stay in independent groups (Standley, 2010) until a collision shows that they belong together.
//!
//! A group alone is a relaxation of the scene, so least-cost plans of the groups that do not collide are a least-cost
//! plan of the whole. Three methods take turns at a group: a joint search, which is complete and quick for a few
//! agents; conflict trees under allowances, which cope with many; and an auction, for those who queue at narrow edges.

mod auction;
mod conflict_tree;
mod cover;
mod effort;
mod group_plan;
mod hitting_set;
mod joint_search;
mod lookahead;
mod market;
mod pair_check;
mod refutation;
mod repair;
mod simplex;
mod split;
#[cfg(test)]
mod tests;

use auction::Auction;
use cover::Cover;
use effort::Effort;
use lookahead::Lookahead;
use market::Market;
use repair::Repair;
use split::{parties, split};

use super::routing::{Aim, Traffic};
use super::{AgentSet, Event, Limit, Run};
use crate::model::{Cost, Path, Plan};
use crate::scene::AgentId;

/// The work of a first turn, about a millisecond's. Each further turn gets twice as much.
const FIRST_TURN: u64 = 20_000;

#[derive(Default)]
struct Group {
    agents: AgentSet,
    /// No plan of these agents costs less.
    floor: Cost,
    /// An auction planned it, or a part of it.
    was_auctioned: bool,
}

struct Fast<'r, 'a> {
    run: &'r mut Run<'a>,
    everyone: AgentSet,
    traffic: Traffic<'a>,
    /// The paths as the observer knows them.
    reported: Vec<Path>,
    /// Each has a plan of its own. A group that is being planned is not among them.
    groups: Vec<Group>,
    cover: Cover,
    lookahead: Lookahead,
    market: Market,
    /// Of the group that is being planned.
    auction: Auction,
    /// Only with inflation, and only once the groups have had their first turn.
    repair: Option<Repair<'a>>,
    /// When it is spent, the repair has its next turn.
    until_repair: Effort,
    first_turn: u64,
}

/// What came of planning a group.
#[derive(Debug, PartialEq)]
enum Verdict {
    Planned,
    NoPlan,
    /// Meanwhile the repair found everyone a plan that is good enough.
    Overtaken,
}

/// `None` when some group has no plan.
pub fn search(run: &mut Run<'_>) -> Result<Option<Plan>, Limit> {
    Fast::new(run, FIRST_TURN)?.search()
}

impl<'r, 'a> Fast<'r, 'a> {
    fn new(run: &'r mut Run<'a>, first_turn: u64) -> Result<Self, Limit> {
        let problem = run.problem;
        let everyone: AgentSet = problem.scene().agent_ids().collect();
        let traffic = Traffic::of_policies(run)?;
        let alone = |agent| Group {
            agents: AgentSet::from_iter([agent]),
            floor: problem.cost_alone(agent),
            was_auctioned: false,
        };
        Ok(Self {
            reported: traffic.plan().paths,
            groups: everyone.iter().map(alone).collect(),
            cover: Cover::new(everyone.iter().map(|agent| problem.cost_alone(agent)).collect()),
            lookahead: Lookahead::default(),
            market: Market::default(),
            auction: Auction::new(Cost::ZERO),
            repair: None,
            until_repair: Effort::of(run, first_turn),
            first_turn,
            run,
            everyone,
            traffic,
        })
    }

    fn search(mut self) -> Result<Option<Plan>, Limit> {
        loop {
            self.hold_memory();
            let clashes = self.traffic.clashes(self.run, &self.everyone)?;
            let Some(&clash) = clashes.first() else { break };
            let collision = self.traffic.collision(clash, &clashes, &self.everyone);
            self.run.report(|| Event::Clash(&collision));
            if self.repair_overtakes(Cost::ZERO)? {
                break;
            }
            let own_group = self.group_of(clash.agent);
            let parties = parties(&split(&mut self.traffic, clash, &self.everyone, &own_group));
            if self.sidestep(&parties, clashes.len())? {
                continue;
            }
            let mut group = self.merge(&parties);
            match self.plan_group(&mut group)? {
                Verdict::Planned => self.groups.push(group),
                Verdict::NoPlan => return Ok(None),
                Verdict::Overtaken => break,
            }
        }
        Ok(Some(self.traffic.plan()))
    }

    fn group_of(&self, agent: AgentId) -> AgentSet {
        self.groups.iter().map(|group| &group.agents).find(|agents| agents.contains(agent)).cloned().unwrap_or_default()
    }

    /// Tries to leave fewer than `clashes` collisions by giving one of `parties` another path that costs no more.
    fn sidestep(&mut self, parties: &AgentSet, clashes: usize) -> Result<bool, Limit> {
        for agent in parties.iter() {
            let aim = Aim::Within(self.traffic.route(agent).cost);
            let Ok((route, _)) = self.traffic.find_route(self.run, agent, &[], aim)? else { continue };
            let former = self.traffic.replace(agent, route);
            let group = self.group_of(agent);
            if self.traffic.clashes(self.run, &self.everyone)?.len() < clashes
                && self.traffic.clashes(self.run, &group)?.is_empty()
            {
                self.report_routes();
                return Ok(true);
            }
            self.traffic.replace(agent, former);
        }
        Ok(false)
    }

    fn merge(&mut self, parties: &AgentSet) -> Group {
        let takes_part = |group: &mut Group| parties.iter().any(|agent| group.agents.contains(agent));
        let mut merged = Group::default();
        for part in self.groups.extract_if(.., takes_part) {
            merged.agents = merged.agents.union(&part.agents);
            merged.floor += part.floor;
            merged.was_auctioned |= part.was_auctioned;
        }
        self.run.note_set(merged.agents.len());
        self.run.report(|| Event::Merge { agents: &merged.agents });
        merged
    }

    /// With inflation, gives the repair its turn if that is due: as much work as the run has had so far. If it finds a
    /// plan within w times the groups' floors and `pending`, the floor of a group in the making, everyone takes that.
    fn repair_overtakes(&mut self, pending: Cost) -> Result<bool, Limit> {
        let inflation = self.run.problem.scene().inflation;
        if inflation == 1.0 || !self.until_repair.is_spent(self.run) {
            return Ok(false);
        }
        let floor = pending + self.groups.iter().map(|group| group.floor).sum();
        let repair = match &mut self.repair {
            Some(repair) => repair,
            none => none.insert(Repair::new(self.run)?),
        };
        let work = self.run.work();
        let reached = repair.reach(self.run, Effort::of(self.run, work), floor.inflated(inflation))?;
        self.until_repair = Effort::of(self.run, work / 2);
        if reached {
            std::mem::swap(&mut self.traffic, &mut repair.traffic);
            self.report_routes();
        }
        Ok(reached)
    }

    fn report_routes(&mut self) {
        for (agent, reported) in self.everyone.iter().zip(&mut self.reported) {
            let path = &self.traffic.route(agent).path;
            if path != reported {
                reported.clone_from(path);
                self.run.report(|| Event::Route { agent, path });
            }
        }
    }

    fn hold_memory(&mut self) {
        let copies = if self.run.problem.scene().inflation == 1.0 { 1 } else { 2 };
        let learnt = self.cover.bytes() + self.lookahead.bytes() + self.market.bytes() + self.auction.bytes();
        self.run.hold(copies * self.traffic.bytes() + learnt);
    }
}
