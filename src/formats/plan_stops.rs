//! Finds the stops that a plan names, for the readers of every format of plans.

use std::cell::Cell;

use super::lines::Axes;
use crate::scene::{InputError, Network, Scene, StopFinder, StopId, StopRef, limits};

pub struct PlanStops<'a> {
    pub scene: &'a Scene,
    finder: StopFinder<'a>,
    axes: Axes,
    has_missed: Cell<bool>,
}

impl<'a> PlanStops<'a> {
    pub fn new(scene: &'a Scene, axes: Axes) -> Self {
        Self { scene, finder: StopFinder::new(&scene.network), axes, has_missed: false.into() }
    }

    /// The stop, which may be a wall. A cell has its two numbers in the order of the file.
    pub fn find(&self, stop: &StopRef) -> Result<StopId, InputError> {
        match (&self.scene.network, stop) {
            (Network::Grid(grid), &StopRef::Cell(first, second)) => {
                self.axes.stop(grid, (first, second)).inspect_err(|_| self.has_missed.set(true))
            }
            _ => self.finder.find(stop),
        }
    }

    /// Whether some stop lay off the grid.
    pub fn has_missed(&self) -> bool {
        self.has_missed.get()
    }
}

pub fn check_path_count(count: usize) -> Result<(), InputError> {
    if count <= limits::AGENTS {
        return Ok(());
    }
    Err(InputError::new("the plan has too many agents").mend(format!("The limit is {}", limits::AGENTS)))
}
