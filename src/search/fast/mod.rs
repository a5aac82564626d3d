//! `fast`: agents stay in independent groups (Standley, 2010) until a collision shows that they belong together.
//!
//! A group alone is a relaxation of the scene, so least-cost plans of the groups that do not collide are a least-cost
//! plan of the whole.

mod joint_search;
mod split;

use joint_search::{Ending, JointSearch};
use split::{parties, split};

use super::routing::{Aim, Gauge, Route, Traffic};
use super::{AgentSet, Event, Limit, Run};
use crate::model::{Cost, Plan, path_cost};
use crate::scene::AgentId;

struct Group {
    agents: AgentSet,
    /// No plan of these agents costs less.
    floor: Cost,
}

struct Fast<'r, 'a> {
    run: &'r mut Run<'a>,
    everyone: AgentSet,
    traffic: Traffic<'a>,
    groups: Vec<Group>,
}

/// `None` when some group has no plan.
pub fn search(run: &mut Run<'_>) -> Result<Option<Plan>, Limit> {
    let everyone: AgentSet = run.problem.scene().agent_ids().collect();
    let traffic = Traffic::of_policies(run)?;
    let alone = |agent| Group { agents: AgentSet::from_iter([agent]), floor: traffic.route(agent).cost };
    let groups = everyone.iter().map(alone).collect();
    Fast { run, everyone, traffic, groups }.search()
}

impl Fast<'_, '_> {
    fn search(mut self) -> Result<Option<Plan>, Limit> {
        loop {
            self.run.hold(self.traffic.bytes());
            let clashes = self.traffic.clashes(self.run, &self.everyone)?;
            let Some(&clash) = clashes.first() else { return Ok(Some(self.traffic.plan())) };
            let collision = self.traffic.collision(&clashes, &self.everyone);
            self.run.report(|| Event::Clash(&collision));
            let own_group = self.group_of(clash.agent);
            let parties = parties(&split(&mut self.traffic, clash, &self.everyone, &own_group));
            if self.sidestep(&parties, clashes.len())? {
                continue;
            }
            let mut group = self.merge(&parties);
            if !self.solve(&mut group)? {
                return Ok(None);
            }
            self.groups.push(group);
        }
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
                self.run.report(|| Event::Route { agent, path: &self.traffic.route(agent).path });
                return Ok(true);
            }
            self.traffic.replace(agent, former);
        }
        Ok(false)
    }

    fn merge(&mut self, parties: &AgentSet) -> Group {
        let takes_part = |group: &mut Group| parties.iter().any(|agent| group.agents.contains(agent));
        let mut merged = Group { agents: AgentSet::default(), floor: Cost::ZERO };
        for part in self.groups.extract_if(.., takes_part) {
            merged = Group { agents: merged.agents.union(&part.agents), floor: merged.floor + part.floor };
        }
        self.run.note_set(merged.agents.len());
        self.run.report(|| Event::Merge { agents: &merged.agents });
        merged
    }

    fn solve(&mut self, group: &mut Group) -> Result<bool, Limit> {
        let former: Vec<Route> = group.agents.iter().map(|agent| self.traffic.lift(agent)).collect();
        let search = JointSearch::new(self.run, &group.agents, Gauge::new(&mut self.traffic), group.floor);
        let Ending::Plan(plan) = search.run(u64::MAX)? else { return Ok(false) };
        for ((agent, path), former) in group.agents.iter().zip(plan.paths).zip(former) {
            if path != former.path {
                self.run.report(|| Event::Route { agent, path: &path });
            }
            let cost = path_cost(&self.run.problem.model, agent, &path).expect("a search takes possible steps only");
            self.traffic.replace(agent, Route { path, cost });
        }
        if self.run.problem.scene().inflation == 1.0 {
            group.floor = self.traffic.cost_of(&group.agents);
        }
        Ok(true)
    }
}
