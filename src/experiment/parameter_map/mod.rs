//! The T–δ map: one scene, solved for each of 20 × 20 pairs of T and δ.

mod axes;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::ExperimentError;
use super::row::added_cost;
use super::workers::{cores, solve_unless_stopped, work_through};
use crate::model::Cost;
use crate::scene::{Scene, Solver};
use crate::search::{Limits, Outcome, Status};

const SIDE: usize = 20;

/// The cells computed so far. Columns are values of T and rows are values of δ, both rising.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ParameterMap {
    pub thresholds: [f64; SIDE],
    pub deltas: [f64; SIDE],
    /// With the map's solver.
    scene: Scene,
    /// By column, then row.
    cells: Vec<[Option<Cell>; SIDE]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub column: usize,
    pub row: usize,
    pub threshold: f64,
    pub delta: f64,
    pub outcome: CellOutcome,
    /// Neighbours generated: unlike the time, it is the same on every machine.
    pub effort: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CellOutcome {
    Solved {
        added_cost: Cost,
    },
    /// It is `certain` that none exists, or else just that this solver found none.
    NoPlan {
        certain: bool,
    },
    /// Out of time, or of memory.
    Limit,
}

impl ParameterMap {
    pub const SIDE: usize = SIDE;
    /// A time limit for each cell that keeps the whole map of a hard scene within a minute on two cores.
    pub const CELL_TIME: Duration = Duration::from_millis(250);

    /// An empty map, on whose axes are the scene's present T and δ.
    pub fn new(scene: &Scene, solver: Solver) -> Self {
        Self {
            thresholds: axes::thresholds(scene),
            deltas: axes::deltas(scene),
            scene: Scene { solver, bug: None, ..scene.clone() },
            cells: vec![[None; SIDE]; SIDE],
        }
    }

    /// Whether the map still holds for `scene`: only its title, T, δ, solver or bug have changed.
    pub fn is_of(&self, scene: &Scene) -> bool {
        let Scene { threshold, delta, solver, ref title, .. } = self.scene;
        self.scene == Scene { threshold, delta, solver, bug: None, title: title.clone(), ..scene.clone() }
    }

    /// Blocks while it solves the missing cells from coarse to fine, or until the control of `limits` is stopped.
    /// The time limit is for each cell, and the memory limit for all threads together. An error stops the control.
    pub fn compute(&self, limits: &Limits, on_cell: impl Fn(Cell) + Sync) -> Result<(), ExperimentError> {
        work_through(self.searches().into_iter(), cores(), limits, |(column, rows), limits| {
            let (threshold, delta) = (self.thresholds[column], self.deltas[rows[0]]);
            let title = format!("T = {threshold}, δ = {delta}");
            if let Some(outcome) =
                solve_unless_stopped(Scene { title, threshold, delta, ..self.scene.clone() }, limits)?
            {
                let (outcome, effort) = (CellOutcome::of(&outcome), outcome.stats.generated);
                for row in rows {
                    on_cell(Cell { column, row, threshold, delta: self.deltas[row], outcome, effort });
                }
            }
            Ok(())
        })
    }

    pub fn insert(&mut self, cell: Cell) {
        self.cells[cell.column][cell.row] = Some(cell);
    }

    pub fn get(&self, column: usize, row: usize) -> Option<&Cell> {
        self.cells.get(column)?.get(row)?.as_ref()
    }

    /// Those computed so far.
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().flatten().flatten()
    }

    /// The cell itself if it is computed, or else the nearest one that is, to show in its place.
    pub fn nearest(&self, column: usize, row: usize) -> Option<&Cell> {
        // The rules jump at T = 0 and T = 1, so those columns say nothing of their neighbours.
        let comparable = |cell: &&Cell| !is_outer(column) && !is_outer(cell.column);
        let distance = |cell: &&Cell| cell.column.abs_diff(column).pow(2) + cell.row.abs_diff(row).pow(2);
        self.get(column, row).or_else(|| self.cells().filter(comparable).min_by_key(distance))
    }

    /// Each is a column with the rows, one or more, that a single search settles.
    fn searches(&self) -> Vec<(usize, Vec<usize>)> {
        let delta_matters = axes::shared_cdfs(&self.scene).next().is_some();
        let mut searches = Vec::new();
        for column in 0..SIDE {
            let missing: Vec<usize> = (0..SIDE).filter(|&row| self.get(column, row).is_none()).collect();
            let equal_rows = if delta_matters && !is_outer(column) { 1 } else { SIDE };
            searches.extend(missing.chunks(equal_rows).map(|rows| (column, rows.to_vec())));
        }
        // Every 8th cell each way, then every 4th, and so on; within a pass the lenient ones first, which are quick.
        let coarseness = |column: usize, row: usize| (column.saturating_sub(1) | row).trailing_zeros().min(3);
        searches.sort_by_key(|(column, rows)| Reverse((rows.len(), coarseness(*column, rows[0]), column + rows[0])));
        searches
    }
}

/// The columns of T = 0 and T = 1.
fn is_outer(column: usize) -> bool {
    column == 0 || column == SIDE - 1
}

impl CellOutcome {
    fn of(outcome: &Outcome) -> Self {
        match outcome.status {
            Status::Solved(_) => Self::Solved { added_cost: added_cost(outcome).unwrap_or_default() },
            Status::NoPlan { .. } => Self::NoPlan { certain: outcome.guaranteed },
            Status::Limit { .. } => Self::Limit,
        }
    }
}
