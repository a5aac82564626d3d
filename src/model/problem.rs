//! A model with every agent's policy φ: all that a search needs.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use smallvec::SmallVec;

use super::policy::CostsToGo;
use super::{Action, Cost, Heading, Model, Path, Place, Plan, Replay};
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
        Self::prepare(Model::new(scene.into()), &|_| false).expect("nothing gives up")
    }

    /// Computes the policies. `give_up` is told the bytes they take so far; if it says so, the result is `None`.
    pub fn prepare(model: Model, give_up: &(dyn Fn(usize) -> bool + Sync)) -> Option<Self> {
        let destinations = destinations(&model.scene);
        let entries = model.scene.network.stop_count() * model.heading_count();
        let bytes = AtomicUsize::new(0);
        let table = |&destination: &StopId| {
            let table = CostsToGo::towards(&model, destination, &|| give_up(bytes.load(Ordering::Relaxed)))?;
            bytes.fetch_add(table.bytes(), Ordering::Relaxed);
            Some(table)
        };
        let tables: Option<Vec<_>> = if entries * destinations.len() < PARALLEL_FROM {
            destinations.iter().map(table).collect()
        } else {
            destinations.par_iter().map(table).collect()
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
        self.tables.iter().map(CostsToGo::bytes).sum()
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
