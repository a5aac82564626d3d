//! `fast`: agents stay in independent groups (Standley, 2010) until a collision shows that they belong together.
//!
//! A group alone is a relaxation of the scene, so least-cost plans of the groups that do not collide are a least-cost
//! plan of the whole (independence detection). Up to three of these four methods take turns at a group:
//!
//! | Method | Files | Suits |
//! |---|---|---|
//! | A* with partial expansion | `joint` | few agents, or little room |
//! | A* over patterns, in place of the first | `puzzle` | T = 0 on up to 16 stops |
//! | Implicit hitting sets | `conflict_tree`, `cores`, `hitting_set` | many agents with many equal ways |
//! | Branch and price | `pricing` | queues above T = 0 |
//!
//! Between their turns, the `incumbent` finds a valid plan for everyone and improves it: `lacam`, then `lns`.

mod conflict_tree;
mod cores;
mod effort;
mod group_plan;
mod hitting_set;
mod incumbent;
mod joint;
mod lacam;
mod lns;
mod lookahead;
mod pair_check;
mod pibt;
mod pricing;
mod puzzle;
mod refutation;
mod split;
#[cfg(test)]
mod tests;
mod tidy;

use rustc_hash::FxHashMap;

use cores::Cores;
use group_plan::Paused;
use incumbent::Incumbent;
use lookahead::Lookahead;
use pricing::Master;
use split::{parties, split};
use tidy::tidy;

use super::routing::{Aim, Clash, ClearPaths, Traffic};
use super::{AgentSet, Event, Limit, Run};
use crate::model::{Cost, Path, Plan};
use crate::scene::AgentId;

/// The work of a first turn, about a millisecond's. Each further turn gets twice as much.
const FIRST_TURN: u64 = 20_000;
const MANY_CLASHES: usize = 250;

#[derive(Default)]
struct Group {
    agents: AgentSet,
    /// No plan of these agents costs less.
    floor: Cost,
    /// Branch and price planned it, or a part of it.
    was_priced: bool,
}

struct Fast<'r, 'a> {
    run: &'r mut Run<'a>,
    everyone: AgentSet,
    traffic: Traffic<'a>,
    /// The paths as the observer knows them.
    reported: Vec<Path>,
    /// Each has a plan of its own. A group that is being planned is not among them.
    groups: Vec<Group>,
    cores: Cores,
    lookahead: Lookahead,
    master: Master<'a>,
    paused: Paused<'a>,
    open_stops: usize,
    /// From its first turn on.
    incumbent: Option<Incumbent<'a>>,
    /// The paths have had so many collisions that no proof is to be expected soon.
    is_crowded: bool,
    first_turn: u64,
}

/// What came of planning a group.
#[derive(Debug, PartialEq)]
enum Verdict {
    Planned,
    NoPlan,
    /// Meanwhile the best plan of everyone has proved to be good enough.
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
        let alone =
            |agent| Group { agents: AgentSet::from_iter([agent]), floor: problem.cost_alone(agent), was_priced: false };
        Ok(Self {
            reported: traffic.plan().paths,
            groups: everyone.iter().map(alone).collect(),
            cores: Cores::new(everyone.iter().map(|agent| problem.cost_alone(agent)).collect()),
            lookahead: Lookahead::default(),
            master: Master::new(problem),
            paused: Paused::default(),
            open_stops: problem.scene().network.open_stop_count(),
            incumbent: None,
            is_crowded: false,
            first_turn,
            run,
            everyone,
            traffic,
        })
    }

    fn search(mut self) -> Result<Option<Plan>, Limit> {
        let verdict = match self.plan_groups() {
            Err(_) if self.is_settled() => Verdict::Overtaken,
            ending => ending?,
        };
        if verdict == Verdict::NoPlan {
            return Ok(None);
        }
        // The promise is kept from here on, so a limit only ends the finishing touches.
        let is_inflated = self.run.problem.scene().inflation > 1.0;
        if is_inflated {
            if verdict == Verdict::Planned {
                self.run.offer(self.traffic.plan());
            }
            self.raise_floor(Cost::ZERO);
            let _ = self.polish();
        }
        let best = self.run.best().filter(|_| is_inflated || verdict == Verdict::Overtaken);
        let routes = tidy(self.run, best.map_or_else(|| self.traffic.plan(), |best| best.solution.plan.clone()));
        self.take_routes(&self.everyone.clone(), routes);
        self.report_routes();
        Ok(Some(self.traffic.plan()))
    }

    /// Merges and plans groups until their paths no longer collide.
    fn plan_groups(&mut self) -> Result<Verdict, Limit> {
        loop {
            self.hold_memory();
            let clashes = self.traffic.clashes(self.run, &self.everyone)?;
            let Some(clash) = self.between_smallest_groups(&clashes) else { return Ok(Verdict::Planned) };
            let collision = self.traffic.collision(clash, &clashes, &self.everyone);
            self.run.report(|| Event::Clash(&collision));
            self.is_crowded |= clashes.len() >= MANY_CLASHES;
            if let Some(verdict) = self.tend_incumbent(Cost::ZERO)? {
                return Ok(verdict);
            }
            let own_group = self.group_of(clash.agent);
            let parties = parties(&split(&mut self.traffic, clash, &self.everyone, &own_group));
            if self.sidestep(&parties, clashes.len())? {
                continue;
            }
            let mut group = self.merge(&parties);
            match self.plan_group(&mut group)? {
                Verdict::Planned => self.groups.push(group),
                verdict => return Ok(verdict),
            }
        }
    }

    /// The earliest of those whose largest group is smallest. Small groups raise the floor soon, and a large one is
    /// then planned fewer times.
    fn between_smallest_groups(&self, clashes: &[Clash]) -> Option<Clash> {
        let mut group_of = vec![0; self.everyone.len()];
        for (position, group) in self.groups.iter().enumerate() {
            group.agents.iter().for_each(|agent| group_of[agent.index()] = position);
        }
        let size = |agent: AgentId| self.groups[group_of[agent.index()]].agents.len();
        // Thousands may announce on one edge, whose riders are then gone through only once.
        let mut largest_on = FxHashMap::default();
        clashes.iter().copied().min_by_key(|clash| {
            let hop = self.traffic.hop(clash.agent, clash.step);
            let riding = *largest_on.entry(hop).or_insert_with(|| self.traffic.riders(hop).map(size).max());
            riding.max(Some(size(clash.agent).max(size(clash.other))))
        })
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
        let takes_part = |group: &mut Group| group.agents.overlaps(parties);
        let mut merged = Group::default();
        for part in self.groups.extract_if(.., takes_part) {
            merged.agents = merged.agents.union(&part.agents);
            merged.floor += part.floor;
            merged.was_priced |= part.was_priced;
        }
        self.run.note_set(merged.agents.len());
        self.run.report(|| Event::Merge { agents: &merged.agents });
        merged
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
        let incumbent = self.incumbent.as_ref().map_or(0, Incumbent::bytes);
        let learnt = self.cores.bytes() + self.lookahead.bytes() + self.master.bytes();
        self.run.hold(self.traffic.bytes() + incumbent + learnt + self.paused.bytes());
    }
}
