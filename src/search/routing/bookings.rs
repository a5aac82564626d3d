//! Above T = 0: who rides each edge at each step, and what each has to bear. Both follow every change of a path, so
//! that a search can tell at once whether one more rider would make somebody announce.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Route;
use crate::model::{Cost, EdgeFacts, EdgeId, Problem, announces, score};
use crate::scene::AgentId;
use crate::search::limits::table_bytes;

/// An edge, and the step at which its riders arrive.
pub type Departure = (EdgeId, u32);
type Riders = SmallVec<[AgentId; 6]>;

pub struct Bookings<'a> {
    pub problem: &'a Problem,
    pub routes: Vec<Route>,
    /// Only for the edges that can be crowded.
    riders: FxHashMap<Departure, Riders>,
    /// At the destination: for each agent, an amount for each resource.
    experience: Vec<Cost>,
    /// No departure from this step on has ever been booked.
    pub horizon: u32,
    route_bytes: usize,
}

impl<'a> Bookings<'a> {
    pub fn empty(problem: &'a Problem) -> Self {
        let scene = problem.scene();
        let routes = vec![Route::default(); scene.agents.len()];
        let experience = vec![Cost::ZERO; scene.agents.len() * scene.resources.len()];
        Self { problem, routes, riders: FxHashMap::default(), experience, horizon: 1, route_bytes: 0 }
    }

    #[inline]
    pub fn riders(&self, departure: Departure) -> &[AgentId] {
        self.riders.get(&departure).map_or(&[], |riders| riders)
    }

    pub fn experience(&self, agent: AgentId) -> &[Cost] {
        let resources = self.problem.scene().resources.len();
        &self.experience[agent.index() * resources..][..resources]
    }

    /// Whether `agent` would get by without announcing. Amounts of resources that it does not mind are ignored.
    pub fn bears(&self, agent: AgentId, experience: &[Cost]) -> bool {
        let (scene, kind) = (self.problem.scene(), self.problem.scene().agent(agent).kind);
        let mut minded = scene.agent_types[kind].cdfs.iter().zip(experience).filter(|(cdf, _)| cdf.is_some());
        minded.all(|(_, amount)| *amount == Cost::ZERO) || !announces(scene.threshold, score(scene, kind, experience))
    }

    pub fn book(&mut self, agent: AgentId, route: Route) {
        for (departure, edge) in departures(self.problem, &route) {
            let riders = self.riders.entry(departure).or_default();
            riders.push(agent);
            share_out(&mut self.experience, edge, riders, |had| had + edge.cost);
        }
        self.horizon = self.horizon.max(route.path.len() as u32);
        self.route_bytes += size_of_val(&route.path[..]);
        self.routes[agent.index()] = route;
    }

    pub fn cancel(&mut self, agent: AgentId) -> Route {
        let route = std::mem::take(&mut self.routes[agent.index()]);
        for (departure, edge) in departures(self.problem, &route) {
            let Entry::Occupied(mut entry) = self.riders.entry(departure) else { continue };
            let riders = entry.get_mut();
            let (position, last) = (riders.iter().position(|rider| *rider == agent), riders.len() - 1);
            riders.swap(position.unwrap_or(last), last);
            share_out(&mut self.experience, edge, riders, |had| had - edge.cost);
            riders.pop();
            if riders.is_empty() {
                entry.remove();
            }
        }
        self.route_bytes -= size_of_val(&route.path[..]);
        route
    }

    pub fn held_bytes(&self) -> usize {
        table_bytes::<(Departure, Riders)>(self.riders.capacity())
            + 2 * self.route_bytes
            + size_of_val(&self.routes[..])
            + size_of_val(&self.experience[..])
    }
}

fn departures<'r>(problem: &'r Problem, route: &'r Route) -> impl Iterator<Item = (Departure, &'r EdgeFacts)> {
    let edges = &problem.model.edges;
    let moves = route.path.array_windows().zip(1..).filter(|([from, to], _)| from != to);
    let ridden = moves.filter_map(|(&[from, to], step)| Some((edges.between(from, to)?.id, step)));
    ridden.map(|departure| (departure, edges.facts(departure.0))).filter(|(_, edge)| edge.comfortable_load < u32::MAX)
}

/// Applies `change` to each experience that is due to the last of `riders`: its own, and the others' where it is the
/// one too many.
fn share_out(experience: &mut [Cost], edge: &EdgeFacts, riders: &[AgentId], change: impl Fn(Cost) -> Cost) {
    for resource in edge.crowded(riders.len() as u32) {
        let is_one_too_many = edge.room[resource] as usize + 1 == riders.len();
        for rider in if is_one_too_many { riders } else { &riders[riders.len() - 1..] } {
            let had = &mut experience[rider.index() * edge.room.len() + resource];
            *had = change(*had);
        }
    }
}
