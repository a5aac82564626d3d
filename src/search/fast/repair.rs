//! With inflation, any plan will do that costs at most w times a proven floor. This looks for one by replanning a few
//! agents at a time, in the manner of MAPF-LNS2 (Li, Chen, Harabor, Stuckey and Koenig, 2022).

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::effort::Effort;
use super::split::{parties, split};
use crate::model::Cost;
use crate::scene::AgentId;
use crate::scene::random::seeded;
use crate::search::routing::{Aim, Clash, Route, Traffic};
use crate::search::{AgentSet, Limit, Run};

/// The most agents that are replanned together.
const NEIGHBOURHOOD: usize = 8;
/// A replanned agent may pay for up to 2 to this power more steps than it does now.
const MOST_DOUBLINGS: u32 = 6;

pub struct Repair<'a> {
    everyone: AgentSet,
    /// Its own paths, apart from those of the groups.
    pub traffic: Traffic<'a>,
    rng: ChaCha8Rng,
    /// How many collisions there were before the last sweep.
    before_sweep: usize,
}

impl<'a> Repair<'a> {
    pub fn new(run: &mut Run<'a>) -> Result<Self, Limit> {
        let everyone = run.problem.scene().agent_ids().collect();
        Ok(Self { everyone, traffic: Traffic::of_policies(run)?, rng: seeded(0), before_sweep: usize::MAX })
    }

    /// Works until its paths are a plan that costs at most `target`; false if the effort is spent first.
    pub fn reach(&mut self, run: &mut Run<'a>, effort: Effort, target: Cost) -> Result<bool, Limit> {
        loop {
            let clashes = self.traffic.clashes(run, &self.everyone)?;
            if clashes.is_empty() && self.traffic.cost_of(&self.everyone) <= target {
                return Ok(true);
            } else if effort.is_spent(run) {
                return Ok(false);
            } else if (1..self.before_sweep).contains(&clashes.len()) {
                self.before_sweep = clashes.len();
                self.sweep(run, &clashes)?;
            } else {
                let agents = self.neighbourhood(run, &clashes)?;
                self.replan_together(run, &agents, clashes.len())?;
            }
        }
    }

    /// Replans, one by one, those who still collide when their turn comes.
    fn sweep(&mut self, run: &mut Run<'a>, clashes: &[Clash]) -> Result<(), Limit> {
        for agent in Clash::announcers(clashes).iter() {
            if !self.traffic.clashes_of(agent, &self.everyone).is_empty() {
                self.replan(run, agent, self.traffic.route(agent).clone())?;
            }
        }
        Ok(())
    }

    /// Some agents in random order: those of a collision, or one who is delayed; and those who are in their way.
    fn neighbourhood(&mut self, run: &mut Run<'a>, clashes: &[Clash]) -> Result<Vec<AgentId>, Limit> {
        let mut agents: Vec<AgentId> = match clashes.choose(&mut self.rng) {
            Some(&clash) => self.parties(clash).iter().collect(),
            None => {
                let delay =
                    |&agent: &AgentId| (self.traffic.route(agent).cost - run.problem.cost_alone(agent)).as_f64();
                self.everyone.as_slice().choose_weighted(&mut self.rng, delay).into_iter().copied().collect()
            }
        };
        let size = self.rng.random_range(2..=NEIGHBOURHOOD);
        for _ in 0..size {
            let Some(&agent) = agents.choose(&mut self.rng).filter(|_| agents.len() < size) else { break };
            let mut others: Vec<AgentId> =
                self.in_the_way_of(run, agent)?.iter().filter(|other| !agents.contains(other)).collect();
            others.shuffle(&mut self.rng);
            agents.extend(others);
        }
        agents.truncate(size);
        agents.shuffle(&mut self.rng);
        Ok(agents)
    }

    /// Those whom `agent` would collide with on a cheaper path than its present one.
    fn in_the_way_of(&mut self, run: &mut Run<'a>, agent: AgentId) -> Result<AgentSet, Limit> {
        let (alone, now) = (run.problem.cost_alone(agent), self.traffic.route(agent).cost);
        let allowance = Cost(self.rng.random_range(alone.0..now.0.max(alone.0.saturating_add(1))));
        let Ok((route, _)) = self.traffic.find_route(run, agent, &[], Aim::Within(allowance))? else {
            return Ok(AgentSet::default());
        };
        let present = self.traffic.replace(agent, route);
        let clashes = self.traffic.clashes_of(agent, &self.everyone);
        let others = clashes.into_iter().fold(AgentSet::default(), |others, clash| others.union(&self.parties(clash)));
        self.traffic.replace(agent, present);
        Ok(others)
    }

    /// Keeps the new paths unless they collide more than `clashes` times, or as often and cost more.
    fn replan_together(&mut self, run: &mut Run<'a>, agents: &[AgentId], clashes: usize) -> Result<(), Limit> {
        let before = (clashes, self.traffic.cost_of(&self.everyone));
        let former: Vec<Route> = agents.iter().map(|&agent| self.traffic.lift(agent)).collect();
        for (&agent, former) in agents.iter().zip(&former) {
            self.replan(run, agent, former.clone())?;
        }
        run.spend(self.everyone.len(), || 0)?;
        if (self.traffic.clashes(run, &self.everyone)?.len(), self.traffic.cost_of(&self.everyone)) > before {
            agents.iter().zip(former).for_each(|(&agent, route)| drop(self.traffic.replace(agent, route)));
        }
        Ok(())
    }

    fn replan(&mut self, run: &mut Run<'a>, agent: AgentId, former: Route) -> Result<(), Limit> {
        let step = Cost(former.cost.0 / former.path.len() as u64).max(run.problem.model.cheapest_step);
        let allowance = former.cost + step.times(1 << self.rng.random_range(1..=MOST_DOUBLINGS));
        let found = self.traffic.find_route(run, agent, &[], Aim::Within(allowance))?;
        self.traffic.replace(agent, found.map_or(former, |(route, _)| route));
        Ok(())
    }

    fn parties(&mut self, clash: Clash) -> AgentSet {
        parties(&split(&mut self.traffic, clash, &self.everyone, &self.everyone))
    }
}
