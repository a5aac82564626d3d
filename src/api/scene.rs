//! A scene, and the changes that suit any network.

use std::sync::Arc;

use super::error::Error;
use super::notes::Notes;
use crate::scene::{self, Edit, InputError, Point, Resource, Solver, StopFinder, StopId, StopRef as Stop, Zone};

/// A network, its resources and its agents. It is always valid: a change that would break it is refused.
///
/// It starts as a [grid](Scene::grid), a [graph](Scene::graph), a [file](Scene::open) or a
/// [transit feed](Scene::open_feed).
#[derive(Clone, Debug, PartialEq)]
pub struct Scene(pub(super) Arc<scene::Scene>, pub(super) Notes);

impl Scene {
    /// An open grid with no resources and no agents, and the scene file's defaults for the rest.
    pub fn grid(width: u32, height: u32) -> Result<Self, Error> {
        Ok(Self::of(scene::Scene::empty_grid(width, height)?, Vec::new()))
    }

    /// Blocks stops of a grid. The sources and destinations of its agents stay free.
    pub fn add_walls(&mut self, walls: impl IntoIterator<Item = (u32, u32)>) -> Result<&mut Self, Error> {
        let walls = walls.into_iter().map(|wall| self.find(wall)).collect::<Result<_, _>>()?;
        self.edit(&Edit::PaintWalls(walls))
    }

    /// Adds a resource that is everywhere until it gets a zone. Every agent type is Sigmoid on it.
    ///
    /// A fully covered edge provides `supply`, a rider needs `satisfying`, and each unit of length outside the
    /// zones costs `lack_cost` more.
    pub fn add_resource(
        &mut self,
        name: &str,
        supply: f64,
        satisfying: f64,
        lack_cost: f64,
    ) -> Result<&mut Self, Error> {
        self.edit(&Edit::AddResource(Resource { name: name.into(), supply, satisfying, lack_cost, zones: None }))
    }

    /// Gives the named resource a rectangular zone between two corners.
    pub fn add_rect_zone(&mut self, resource: &str, min: (f64, f64), max: (f64, f64)) -> Result<&mut Self, Error> {
        self.add_zone(resource, Zone::Rect { min: Point::new(min.0, min.1), max: Point::new(max.0, max.1) })
    }

    /// Gives the named resource a round zone.
    pub fn add_circle_zone(&mut self, resource: &str, center: (f64, f64), radius: f64) -> Result<&mut Self, Error> {
        self.add_zone(resource, Zone::Circle { center: Point::new(center.0, center.1), radius })
    }

    /// Sets T, from 0 (classic M*) to 1 (nobody ever collides).
    pub fn set_threshold(&mut self, threshold: f64) -> Result<&mut Self, Error> {
        self.edit(&Edit::SetThreshold(threshold))
    }

    /// Sets δ for the agent types that have none of their own.
    pub fn set_delta(&mut self, delta: f64) -> Result<&mut Self, Error> {
        self.edit(&Edit::SetDelta(delta))
    }

    /// Sets the price of standing still for a step, which is 1 at first. `None` forbids waiting.
    pub fn set_wait_cost(&mut self, cost: Option<f64>) -> Result<&mut Self, Error> {
        if let Some(cost) = cost {
            self.edit(&Edit::SetWaitCost(cost))?;
        }
        self.edit(&Edit::SetWaiting(cost.is_some()))
    }

    /// Sets what a change of direction adds to a move on a grid, which is 0 at first.
    pub fn set_turn_cost(&mut self, cost: f64) -> Result<&mut Self, Error> {
        self.edit(&Edit::SetTurnCost(cost))
    }

    /// Sets the factor on the heuristic, from 1. A least cost becomes at most that many times the least.
    pub fn set_inflation(&mut self, inflation: f64) -> Result<&mut Self, Error> {
        self.edit(&Edit::SetInflation(inflation))
    }

    /// Chooses the solver, which is [`Solver::ScMstar`] unless the scene says otherwise.
    pub fn set_solver(&mut self, solver: Solver) -> &mut Self {
        Arc::make_mut(&mut self.0).solver = solver;
        self
    }

    /// The width and the height, if the network is a grid.
    pub fn grid_size(&self) -> Option<(u32, u32)> {
        self.0.network.grid().map(|grid| (grid.width(), grid.height()))
    }

    /// The x and y of each blocked stop of a grid.
    pub fn walls(&self) -> Vec<(u32, u32)> {
        self.0.network.grid().iter().flat_map(|grid| grid.blocked().map(|wall| grid.cell(wall))).collect()
    }

    /// Each agent's source and destination.
    pub fn trips(&self) -> Vec<(Stop, Stop)> {
        let stop = |stop| Stop::of(&self.0.network, stop);
        self.0.agents.iter().map(|agent| (stop(agent.from), stop(agent.to))).collect()
    }

    pub(super) fn of(scene: scene::Scene, notes: Vec<String>) -> Self {
        Self(Arc::new(scene), Notes(notes))
    }

    pub(super) fn find(&self, stop: impl Into<Stop>) -> Result<StopId, InputError> {
        StopFinder::new(&self.0.network).find(&stop.into())
    }

    pub(super) fn find_resource(&self, name: &str) -> Result<usize, InputError> {
        InputError::position("resource", name, self.0.resources.iter().map(|known| &*known.name))
    }

    fn add_zone(&mut self, resource: &str, zone: Zone) -> Result<&mut Self, Error> {
        self.edit(&Edit::AddZone { resource: self.find_resource(resource)?, zone })
    }

    pub(super) fn edit(&mut self, edit: &Edit) -> Result<&mut Self, Error> {
        self.0 = Arc::new(self.0.edited(edit).map_err(|refusal| Error::refusal(refusal.0))?.scene);
        Ok(self)
    }
}
