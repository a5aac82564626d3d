//! Builds a plan one agent at a time (prioritised planning), and makes it cheaper by replanning a few agents at a time
//! (large neighbourhood search; MAPF-LNS of Li, Chen, Harabor, Stuckey and Koenig, 2021). It proves nothing.

use std::cmp::Reverse;

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::model::{Cost, Plan, Problem};
use crate::scene::AgentId;
use crate::scene::random::seeded;
use crate::search::routing::{Crowds, Hop, Route, Traffic};
use crate::search::{AgentSet, Limit, Run};

/// The most agents that are replanned together.
const NEIGHBOURHOOD: usize = 8;
/// Above T = 0, one neighbourhood in so many keeps off crowded edges, which leaves tolerance for the next.
const SHUNNING_ODDS: u32 = 4;

pub struct Lns<'a> {
    problem: &'a Problem,
    everyone: AgentSet,
    /// Its own paths, apart from those of the groups. They never collide.
    pub traffic: Traffic<'a>,
    /// Those who have no path yet; the last is next.
    unplaced: Vec<AgentId>,
    rng: ChaCha8Rng,
    /// The neighbourhoods since the last that saved something.
    pub fruitless: usize,
}

impl<'a> Lns<'a> {
    pub fn new(problem: &'a Problem, everyone: &AgentSet) -> Self {
        let mut unplaced = everyone.as_slice().to_vec();
        unplaced.sort_by_key(|&agent| Reverse(problem.cost_alone(agent)));
        let traffic = Traffic::empty(problem);
        Self { problem, everyone: everyone.clone(), traffic, unplaced, rng: seeded(0), fruitless: 0 }
    }

    /// Goes on from a valid plan that was found in another way.
    pub fn adopt(&mut self, run: &mut Run<'a>, plan: Plan) -> Result<(), Limit> {
        let mut traffic = Traffic::empty(self.problem);
        for (agent, path) in self.everyone.iter().zip(plan.paths) {
            run.spend(path.len(), || traffic.bytes())?;
            traffic.replace(agent, Route::along(self.problem, agent, path));
        }
        (self.traffic, self.unplaced, self.fruitless) = (traffic, Vec::new(), 0);
        Ok(())
    }

    /// `None` until everyone has a path.
    pub fn cost(&self) -> Option<Cost> {
        self.unplaced.is_empty().then(|| self.traffic.cost_of(&self.everyone))
    }

    /// Places one more agent, or else replans one neighbourhood. A limit leaves the paths as they were.
    pub fn advance(&mut self, run: &mut Run<'a>) -> Result<(), Limit> {
        run.spend(1 + self.everyone.len() / 8, || 0)?;
        if let Some(&agent) = self.unplaced.last() {
            return self.place(run, agent);
        }
        let delay = |&agent: &AgentId| (self.traffic.route(agent).cost - self.problem.cost_alone(agent)).as_f64();
        let Ok(&delayed) = self.everyone.as_slice().choose_weighted(&mut self.rng, delay) else { return Ok(()) };
        let mut agents = self.neighbourhood(run, delayed)?;
        agents[usize::from(self.rng.random_bool(0.5))..].shuffle(&mut self.rng);
        let before: Cost = agents.iter().map(|&agent| self.traffic.route(agent).cost).sum();
        let crowds = if self.rng.random_ratio(1, SHUNNING_ODDS) { Crowds::Shunned } else { Crowds::Borne };
        self.replan(run, &agents, before, crowds, 0)?;
        let after: Cost = agents.iter().map(|&agent| self.traffic.route(agent).cost).sum();
        self.fruitless = if after < before { 0 } else { self.fruitless + 1 };
        Ok(())
    }

    /// Where `agent` finds no route, it goes before those in its way, one of whom may lose its path instead.
    fn place(&mut self, run: &mut Run<'a>, agent: AgentId) -> Result<(), Limit> {
        if !self.replan(run, &[agent], Cost::INFINITE, Crowds::Borne, 0)? {
            let agents = self.neighbourhood(run, agent)?;
            self.replan(run, &agents, Cost::INFINITE, Crowds::Borne, 1)?;
            self.unplaced.shuffle(&mut self.rng);
        }
        Ok(())
    }

    /// Gives `agents` new routes in turn. They stay if they fit the budget and at most `may_fail` agents found none.
    fn replan(
        &mut self,
        run: &mut Run<'a>,
        agents: &[AgentId],
        budget: Cost,
        crowds: Crowds,
        may_fail: usize,
    ) -> Result<bool, Limit> {
        let former: Vec<Route> = agents.iter().map(|&agent| self.traffic.lift(agent)).collect();
        let mut spare = budget - agents.iter().map(|&agent| self.problem.cost_alone(agent)).sum();
        let (mut failed, mut ending) = (Vec::new(), Ok(true));
        for &agent in agents {
            let allowance = self.problem.cost_alone(agent) + spare;
            match self.traffic.place_clear(run, agent, allowance, crowds, &self.everyone) {
                Ok(true) => spare = allowance - self.traffic.route(agent).cost,
                Ok(false) if failed.len() < may_fail => failed.push(agent),
                failure => {
                    ending = failure;
                    break;
                }
            }
        }
        if ending == Ok(true) {
            self.unplaced.retain(|agent| !agents.contains(agent));
            self.unplaced.extend(failed);
        } else {
            agents.iter().for_each(|&agent| drop(self.traffic.lift(agent)));
            agents.iter().zip(former).for_each(|(&agent, route)| drop(self.traffic.replace(agent, route)));
        }
        ending
    }

    /// `first`, then some who are in its way or in theirs.
    fn neighbourhood(&mut self, run: &mut Run<'a>, first: AgentId) -> Result<Vec<AgentId>, Limit> {
        let (mut agents, size) = (vec![first], self.rng.random_range(2..=NEIGHBOURHOOD));
        for _ in 0..size {
            let Some(&agent) = agents.choose(&mut self.rng).filter(|_| agents.len() < size) else { break };
            let mut others = self.in_the_way_of(run, agent)?.as_slice().to_vec();
            others.retain(|other| !agents.contains(other));
            others.shuffle(&mut self.rng);
            agents.extend(others);
        }
        agents.truncate(size);
        Ok(agents)
    }

    /// Those whom `agent` meets on a random way that costs no more than its present one.
    fn in_the_way_of(&mut self, run: &mut Run<'a>, agent: AgentId) -> Result<AgentSet, Limit> {
        let (problem, mut met) = (self.problem, AgentSet::default());
        let (alone, now) = (problem.cost_alone(agent), self.traffic.route(agent).cost);
        let mut allowance = Cost(self.rng.random_range(alone.0..=now.max(alone).0));
        let mut place = problem.source(agent);
        for step in 1..=self.traffic.last_step() + 1 {
            let mut actions = problem.actions(agent, place);
            run.spend(actions.len(), || 0)?;
            let strays = self.rng.random_bool(0.2);
            let least = problem.to_go(agent, place).unwrap_or_default();
            actions.retain(|action| action.cost + action.to_go <= if strays { allowance } else { least });
            let Some(action) = actions.choose(&mut self.rng) else { break };
            let hop = Hop { step, from: place.stop(), to: action.to.stop() };
            self.traffic.hinderers(hop, action).into_iter().for_each(|other| met.insert(other));
            if action.to.is_finished() {
                break;
            }
            (place, allowance) = (action.to, allowance - action.cost);
        }
        Ok(met)
    }
}
