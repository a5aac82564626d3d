//! Everyone's present path, indexed by stop and step, so that changing one path costs only that path's length.

use smallvec::SmallVec;

use super::Hop;
use crate::model::{Cost, EdgeFacts, Path, Problem, path_cost};
use crate::scene::{AgentId, StopId};
use crate::search::{AgentSet, ExperienceId, Experiences, Limit, Run};

/// A path with its cost. The default is no path: the agent is off the map.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Route {
    pub path: Path,
    pub cost: Cost,
}

impl Route {
    /// For a path that a search has found.
    pub fn along(problem: &Problem, agent: AgentId, path: Path) -> Self {
        Self { cost: path_cost(&problem.model, agent, &path).expect("a search takes possible steps only"), path }
    }

    /// What the path takes on the heap, with the allocator's share.
    pub fn bytes(&self) -> usize {
        self.path.capacity() * size_of::<StopId>() + 16
    }
}

/// An agent is on a stop at `step`, having been on `from` a step before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Visit {
    pub step: u32,
    pub from: StopId,
    pub agent: AgentId,
}

#[derive(Default)]
pub(super) struct StopLog {
    /// In ascending order.
    visits: Vec<Visit>,
    /// At T = 0, the last visit of the agent who finishes here and holds the stop from then on.
    holder: Option<Visit>,
}

impl StopLog {
    pub fn since(&self, step: usize) -> &[Visit] {
        &self.visits[self.visits.partition_point(|visit| (visit.step as usize) < step)..]
    }

    pub fn at(&self, step: usize) -> impl Iterator<Item = &Visit> + Clone {
        self.since(step).iter().take_while(move |visit| visit.step as usize == step)
    }

    /// Who finished here before `step`.
    pub fn holder_at(&self, step: usize) -> Option<AgentId> {
        self.holder.filter(|last| (last.step as usize) < step).map(|last| last.agent)
    }
}

/// One agent's trip along a crowded edge.
pub struct Ride<'a> {
    pub hop: Hop,
    pub edge: &'a EdgeFacts,
    /// The agent too.
    pub riders: SmallVec<[AgentId; 8]>,
}

pub struct Traffic<'a> {
    pub(super) problem: &'a Problem,
    pub(super) experiences: Experiences,
    /// Every collision has a suspect among those who announce it, so only their paths need a look.
    pub(super) suspects: Vec<bool>,
    pub(super) routes: Vec<Route>,
    /// By stop, its position among the logs. The first log stays empty, for the stops that nobody has visited.
    log_of: Vec<u32>,
    logs: Vec<StopLog>,
    visit_count: usize,
}

impl<'a> Traffic<'a> {
    /// Everyone off the map.
    pub fn empty(problem: &'a Problem) -> Self {
        let scene = problem.scene();
        Self {
            problem,
            experiences: Experiences::new(scene),
            suspects: vec![false; scene.agents.len()],
            routes: vec![Route::default(); scene.agents.len()],
            log_of: vec![0; scene.network.stop_count()],
            logs: vec![StopLog::default()],
            visit_count: 0,
        }
    }

    /// Everyone on their policy path.
    pub fn of_policies(run: &mut Run<'a>) -> Result<Self, Limit> {
        let problem = run.problem;
        let mut traffic = Self::empty(problem);
        for agent in problem.scene().agent_ids() {
            let path = problem.policy_path(agent);
            run.spend(path.len(), || traffic.bytes())?;
            traffic.replace(agent, Route { path, cost: problem.cost_alone(agent) });
        }
        Ok(traffic)
    }

    pub fn route(&self, agent: AgentId) -> &Route {
        &self.routes[agent.index()]
    }

    pub fn cost_of(&self, agents: &AgentSet) -> Cost {
        agents.iter().map(|agent| self.route(agent).cost).sum()
    }

    /// The step after which nobody moves.
    pub fn last_step(&self) -> usize {
        self.routes.iter().map(|route| route.path.len()).max().unwrap_or(0).saturating_sub(1)
    }

    /// How `agent` gets to where it is at `step`.
    pub fn hop(&self, agent: AgentId, step: usize) -> Hop {
        Hop::on(&self.route(agent).path, step)
    }

    /// Takes `agent` off the map.
    pub fn lift(&mut self, agent: AgentId) -> Route {
        let route = std::mem::take(&mut self.routes[agent.index()]);
        self.visit_count -= route.path.len();
        for (stop, visit) in visits(agent, &route.path) {
            let log = self.log_mut(stop);
            log.holder.take_if(|last| *last == visit);
            if let Ok(position) = log.visits.binary_search(&visit) {
                log.visits.remove(position);
            }
        }
        route
    }

    /// Puts `agent` on `route`, and returns the one it had.
    pub fn replace(&mut self, agent: AgentId, route: Route) -> Route {
        let former = self.lift(agent);
        let classic = self.problem.scene().is_classic();
        self.suspects[agent.index()] = true;
        self.visit_count += route.path.len();
        for (stop, visit) in visits(agent, &route.path) {
            let log = self.log_mut(stop);
            log.visits.insert(log.visits.partition_point(|other| *other < visit), visit);
            if classic && visit.step as usize + 1 == route.path.len() {
                log.holder = Some(visit);
            }
        }
        self.routes[agent.index()] = route;
        if !classic {
            for rider in self.crowded_rides(agent, None).into_iter().flat_map(|ride| ride.riders) {
                self.suspects[rider.index()] = true;
            }
        }
        former
    }

    /// The crowded edges on the path of `agent`, if only the agents `among` travelled; `None` is everyone.
    pub fn crowded_rides(&self, agent: AgentId, among: Option<&AgentSet>) -> Vec<Ride<'a>> {
        let edges = &self.problem.model.edges;
        let crowded = |hop: Hop| {
            let riders = self.riders(hop).filter(|&rider| among.is_none_or(|among| among.contains(rider)));
            let load = riders.clone().count() as u32;
            let edge = if load > 1 { edges.facts_between(hop.from, hop.to)? } else { return None };
            (load > edge.comfortable_load).then(|| Ride { hop, edge, riders: riders.collect() })
        };
        (1..self.route(agent).path.len()).map(|step| self.hop(agent, step)).filter_map(crowded).collect()
    }

    /// The experience of `agent`, who had `had`, after riding `edge` with `load` riders.
    pub(super) fn after_ride(
        &mut self,
        agent: AgentId,
        had: ExperienceId,
        edge: &EdgeFacts,
        load: usize,
    ) -> ExperienceId {
        let scene = self.problem.scene();
        self.experiences.after_ride(scene, scene.agent(agent).kind, had, edge, load as u32)
    }

    /// The first of `rides` on which `agent` announces, if those are all its crowded rides.
    pub fn first_announcement(&mut self, agent: AgentId, rides: &[Ride<'_>]) -> Option<Hop> {
        let mut had = ExperienceId::NONE;
        rides.iter().find_map(|ride| {
            had = self.after_ride(agent, had, ride.edge, ride.riders.len());
            self.experiences.announces(had).then_some(ride.hop)
        })
    }

    /// Those who make `hop` before they finish.
    pub fn riders(&self, hop: Hop) -> impl Iterator<Item = AgentId> + Clone + '_ {
        let arrivals = self.log(hop.to).at(hop.step);
        arrivals.filter(move |visit| visit.from == hop.from).map(|visit| visit.agent)
    }

    pub(super) fn log(&self, stop: StopId) -> &StopLog {
        &self.logs[self.log_of[stop.index()] as usize]
    }

    fn log_mut(&mut self, stop: StopId) -> &mut StopLog {
        if self.log_of[stop.index()] == 0 {
            self.log_of[stop.index()] = self.logs.len() as u32;
            self.logs.push(StopLog::default());
        }
        &mut self.logs[self.log_of[stop.index()] as usize]
    }

    pub fn bytes(&self) -> usize {
        // A stop's list has room for four visits at first, and for up to twice its length later.
        size_of_val(&self.log_of[..])
            + self.logs.capacity() * size_of::<(StopLog, [Visit; 4])>()
            + self.visit_count * size_of::<(StopId, [Visit; 2])>()
            + self.experiences.bytes()
    }
}

fn visits(agent: AgentId, path: &[StopId]) -> impl Iterator<Item = (StopId, Visit)> + '_ {
    let visit = move |step: usize| Visit { step: step as u32, from: path[step.saturating_sub(1)], agent };
    path.iter().enumerate().map(move |(step, &stop)| (stop, visit(step)))
}
