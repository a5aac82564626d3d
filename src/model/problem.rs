//! A model with every agent's policy φ: all that a search needs.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use smallvec::SmallVec;

use super::policy::CostsToGo;
use super::{Action, Cost, Edges, Heading, Model, Path, Place, Plan, Replay, heading_count};
use crate::scene::{AgentId, Scene, StopId};

/// Below this many table entries, threads cost more than they save.
const PARALLEL_FROM: usize = 500_000;

pub type Actions = SmallVec<[Action; 6]>;

pub struct Problem {
    pub model: Model,
    /// One for each different destination.
    tables: Vec<CostsToGo>,
    table_of: Vec<usize>,
}

impl Problem {
    /// [`Self::prepare`] without a limit.
    pub fn of(scene: impl Into<Arc<Scene>>) -> Self {
        Self::prepare(scene.into(), &|_| false).expect("nothing gives up")
    }

    /// Computes the edges and the policies. `give_up` is asked often, and is told the bytes that they will take before
    /// those are allocated. If it says so, the result is `None`.
    pub fn prepare(scene: Arc<Scene>, give_up: &(dyn Fn(usize) -> bool + Sync)) -> Option<Self> {
        let destinations = destinations(&scene);
        let entries = scene.network.stop_count() * heading_count(&scene);
        let (narrow, scratch) = (entries.saturating_mul(size_of::<u32>()), entries.saturating_mul(size_of::<Cost>()));
        let kept = narrow.saturating_mul(destinations.len()).saturating_add(Edges::bytes_for(&scene));
        let peak = |threads: usize| kept.saturating_add(scratch.saturating_mul(threads.min(destinations.len())));
        let model = Model::unless(scene, &|| give_up(peak(1)))?;

        let is_large = entries.saturating_mul(destinations.len()) >= PARALLEL_FROM;
        let threads = is_large.then(rayon::current_num_threads).filter(|&threads| !give_up(peak(threads)));
        let bytes = AtomicUsize::new(peak(threads.unwrap_or(1)));
        let table = |&destination: &StopId| {
            let table = CostsToGo::towards(&model, destination, &|| give_up(bytes.load(Ordering::Relaxed)))?;
            bytes.fetch_add(table.bytes() - narrow, Ordering::Relaxed);
            Some(table)
        };
        let tables: Option<Vec<_>> = match threads {
            None => destinations.iter().map(table).collect(),
            Some(_) => destinations.par_iter().map(table).collect(),
        };
        Some(Self::with_tables(model, tables?))
    }

    /// From the [`Self::tables`] of a problem of the same scene.
    pub fn with_tables(model: Model, tables: Vec<CostsToGo>) -> Self {
        let destinations = destinations(&model.scene);
        let table_of =
            model.scene.agents.iter().map(|agent| destinations.partition_point(|&to| to < agent.to)).collect();
        Self { tables, table_of, model }
    }

    pub fn tables(&self) -> &[CostsToGo] {
        &self.tables
    }

    pub fn scene(&self) -> &Scene {
        &self.model.scene
    }

    pub fn bytes(&self) -> usize {
        Edges::bytes_for(self.scene()) + self.tables.iter().map(CostsToGo::bytes).sum::<usize>()
    }

    pub fn source(&self, agent: AgentId) -> Place {
        Place::new(self.scene().agent(agent).from, Heading::NONE)
    }

    /// The policy's cost from `place`; `None` where the agent's destination cannot be reached.
    #[inline]
    pub fn to_go(&self, agent: AgentId, place: Place) -> Option<Cost> {
        self.tables[self.table_of[agent.index()]].from(place)
    }

    /// The policy's cost from the source; infinite when the agent cannot arrive.
    pub fn cost_alone(&self, agent: AgentId) -> Cost {
        self.to_go(agent, self.source(agent)).unwrap_or(Cost::INFINITE)
    }

    /// The cost of everyone travelling alone; `None` when somebody cannot arrive.
    pub fn lower_bound(&self) -> Option<Cost> {
        self.scene().agent_ids().map(|agent| self.to_go(agent, self.source(agent))).sum()
    }

    /// Finish, the moves, then wait. Moves into a dead end are left out, since no plan has them.
    pub fn actions(&self, agent: AgentId, place: Place) -> Actions {
        let mut actions = Actions::new();
        self.for_each_action(agent, place, |action| actions.push(action));
        actions
    }

    /// [`Self::actions`] without the list, for the inner loops of searches.
    #[inline]
    pub fn for_each_action(&self, agent: AgentId, place: Place, mut visit: impl FnMut(Action)) {
        if place.stop() == self.scene().agent(agent).to {
            visit(Action { to: place.finished(), cost: Cost::ZERO, to_go: Cost::ZERO, edge: None });
        }
        if place.is_finished() {
            return;
        }
        let table = &self.tables[self.table_of[agent.index()]];
        self.model.edges.for_each_leaving(place.stop(), |edge| {
            let to = self.model.arrival(edge);
            if let Some(to_go) = table.from(to) {
                visit(Action { to, cost: self.model.move_cost(place.heading(), edge), to_go, edge: Some(edge.id) });
            }
        });
        if let (Some(cost), Some(to_go)) = (self.model.wait_cost, table.from(place)) {
            visit(Action { to: place, cost, to_go, edge: None });
        }
    }

    /// φ: the first of the cheapest actions. `None` where the destination cannot be reached.
    pub fn policy(&self, agent: AgentId, place: Place) -> Option<Action> {
        self.actions(agent, place).into_iter().min_by_key(|action| action.cost + action.to_go)
    }

    /// The places that φ leads through, from `start` to the destination.
    pub fn policy_places(&self, agent: AgentId, start: Place) -> impl Iterator<Item = Place> + '_ {
        std::iter::successors(Some(start), move |&place| {
            self.policy(agent, place).map(|action| action.to).filter(|next| !next.is_finished())
        })
    }

    pub fn policy_path(&self, agent: AgentId) -> Path {
        self.policy_places(agent, self.source(agent)).map(Place::stop).collect()
    }

    /// Everyone's own best way, as if the others were not there.
    pub fn naive_plan(&self) -> Plan {
        Plan { paths: self.scene().agent_ids().map(|agent| self.policy_path(agent)).collect() }
    }

    pub fn policies_collide(&self) -> bool {
        !Replay::of(&self.model, &self.naive_plan()).collisions.is_empty()
    }
}

/// Each once, in order.
fn destinations(scene: &Scene) -> Vec<StopId> {
    let mut destinations: Vec<StopId> = scene.agents.iter().map(|agent| agent.to).collect();
    destinations.sort_unstable();
    destinations.dedup();
    destinations
}
