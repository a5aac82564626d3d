//! Builds a plan one agent at a time (prioritised planning), and makes it cheaper by replanning a few agents at a time
//! (large neighbourhood search; MAPF-LNS of Li, Chen, Harabor, Stuckey and Koenig, 2021). It proves nothing.

use std::cmp::Reverse;

use rand::RngExt;
use rand::distr::weighted::WeightedIndex;
use rand::rngs::ChaCha8Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::model::{Cost, Plan, Problem};
use crate::scene::AgentId;
use crate::scene::random::seeded;
use crate::search::routing::{ClearPaths, Crowds, Hop, Route, no_paths};
use crate::search::{Limit, Run};

/// The most agents that are replanned together.
const NEIGHBOURHOOD: usize = 8;
/// Above T = 0, one neighbourhood in so many keeps off crowded edges, which leaves tolerance for the next.
const SHUNNING_ODDS: u32 = 4;
/// Weighing everyone's delay takes as long as a neighbourhood for each so many agents, so it is done no more often.
const AGENTS_FOR_EACH_DRAW: usize = 64;

pub struct Lns<'a> {
    problem: &'a Problem,
    /// Its own paths, apart from those of the groups.
    pub paths: Box<dyn ClearPaths<'a> + 'a>,
    /// Of all those paths together.
    cost: Cost,
    pub steps: usize,
    /// Those who have no path yet; the last is next.
    unplaced: Vec<AgentId>,
    /// Those around whom the next neighbourhoods form.
    drawn: Vec<AgentId>,
    rng: ChaCha8Rng,
    /// The neighbourhoods since the last that saved something.
    pub fruitless: usize,
}

impl<'a> Lns<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut unplaced: Vec<AgentId> = problem.scene().agent_ids().collect();
        unplaced.sort_by_key(|&agent| Reverse(problem.cost_alone(agent)));
        let (paths, rng) = (no_paths(problem), seeded(0));
        Self { problem, paths, cost: Cost::ZERO, steps: 0, unplaced, drawn: Vec::new(), rng, fruitless: 0 }
    }

    /// Goes on from a valid plan that was found in another way.
    pub fn adopt(&mut self, run: &mut Run<'a>, plan: Plan) -> Result<(), Limit> {
        let mut adopted = Self { unplaced: Vec::new(), ..Self::new(self.problem) };
        for (agent, path) in self.problem.scene().agent_ids().zip(plan.paths) {
            run.spend(path.len(), || adopted.paths.bytes())?;
            adopted.put(agent, Route::along(self.problem, agent, path));
        }
        *self = adopted;
        Ok(())
    }

    /// `None` until everyone has a path.
    pub fn cost(&self) -> Option<Cost> {
        self.unplaced.is_empty().then_some(self.cost)
    }

    /// Places one more agent, or else replans one neighbourhood. A limit leaves the paths as they were.
    pub fn advance(&mut self, run: &mut Run<'a>) -> Result<(), Limit> {
        run.spend(1 + self.problem.scene().agents.len().min(AGENTS_FOR_EACH_DRAW) / 8, || self.paths.bytes())?;
        if let Some(&agent) = self.unplaced.last() {
            return self.place(run, agent);
        }
        let Some(delayed) = self.draw() else { return Ok(()) };
        let mut agents = self.neighbourhood(run, delayed)?;
        agents[usize::from(self.rng.random_bool(0.5))..].shuffle(&mut self.rng);
        let (before, budget) = (self.cost, agents.iter().map(|&agent| self.cost_of(agent)).sum());
        let crowds = if self.rng.random_ratio(1, SHUNNING_ODDS) { Crowds::Shunned } else { Crowds::Borne };
        self.replan(run, &agents, budget, crowds, 0)?;
        self.fruitless = if self.cost < before { 0 } else { self.fruitless + 1 };
        Ok(())
    }

    /// An agent, with odds in proportion to its delay. `None` if nobody has any.
    fn draw(&mut self) -> Option<AgentId> {
        if self.drawn.is_empty() {
            let agents = self.problem.scene().agent_ids();
            let count = agents.len().div_ceil(AGENTS_FOR_EACH_DRAW);
            let delays = agents.map(|agent| (self.cost_of(agent) - self.problem.cost_alone(agent)).as_f64());
            let odds = WeightedIndex::new(delays).ok()?;
            self.drawn = (0..count).map(|_| AgentId::new(self.rng.sample(&odds))).collect();
        }
        self.drawn.pop()
    }

    fn cost_of(&self, agent: AgentId) -> Cost {
        self.paths.routes()[agent.index()].cost
    }

    fn take(&mut self, agent: AgentId) -> Route {
        let route = self.paths.take(agent);
        (self.cost, self.steps) = (self.cost - route.cost, self.steps - route.path.len());
        route
    }

    fn put(&mut self, agent: AgentId, route: Route) {
        (self.cost, self.steps) = (self.cost + route.cost, self.steps + route.path.len());
        self.paths.put(agent, route);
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
        let former: Vec<Route> = agents.iter().map(|&agent| self.take(agent)).collect();
        let mut spare = budget - agents.iter().map(|&agent| self.problem.cost_alone(agent)).sum();
        let (mut failed, mut ending) = (Vec::new(), Ok(true));
        for &agent in agents {
            let allowance = self.problem.cost_alone(agent) + spare;
            match self.paths.find_clear(run, agent, allowance, crowds) {
                Ok(Some(route)) => {
                    spare = allowance - route.cost;
                    self.put(agent, route);
                }
                Ok(None) if failed.len() < may_fail => failed.push(agent),
                failure => {
                    ending = failure.map(|_| false);
                    break;
                }
            }
        }
        if ending == Ok(true) {
            self.unplaced.retain(|agent| !agents.contains(agent));
            self.unplaced.extend(failed);
        } else {
            agents.iter().for_each(|&agent| drop(self.take(agent)));
            agents.iter().zip(former).for_each(|(&agent, route)| self.put(agent, route));
        }
        ending
    }

    /// `first`, then some who are in its way or in theirs.
    fn neighbourhood(&mut self, run: &mut Run<'a>, first: AgentId) -> Result<Vec<AgentId>, Limit> {
        let (mut agents, size) = (vec![first], self.rng.random_range(2..=NEIGHBOURHOOD));
        for _ in 0..size {
            let Some(&agent) = agents.choose(&mut self.rng).filter(|_| agents.len() < size) else { break };
            let mut others = self.in_the_way_of(run, agent)?;
            others.retain(|other| !agents.contains(other));
            others.shuffle(&mut self.rng);
            agents.extend(others);
        }
        agents.truncate(size);
        Ok(agents)
    }

    /// Those whom `agent` meets on a random way that costs no more than its present one.
    fn in_the_way_of(&mut self, run: &mut Run<'a>, agent: AgentId) -> Result<Vec<AgentId>, Limit> {
        let (problem, mut met) = (self.problem, Vec::new());
        let (alone, now) = (problem.cost_alone(agent), self.cost_of(agent));
        let mut allowance = Cost(self.rng.random_range(alone.0..=now.max(alone).0));
        let mut place = problem.source(agent);
        for step in 1..=self.paths.horizon() {
            let mut actions = problem.actions(agent, place);
            run.spend(actions.len(), || 0)?;
            let strays = self.rng.random_bool(0.2);
            let least = problem.to_go(agent, place).unwrap_or_default();
            actions.retain(|action| action.cost + action.to_go <= if strays { allowance } else { least });
            let Some(action) = actions.choose(&mut self.rng) else { break };
            let hop = Hop { step, from: place.stop(), to: action.to.stop() };
            self.paths.add_hinderers(hop, action, &mut met);
            if action.to.is_finished() {
                break;
            }
            (place, allowance) = (action.to, allowance - action.cost);
        }
        met.sort_unstable();
        met.dedup();
        Ok(met)
    }
}
