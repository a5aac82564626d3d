//! Plans, and the checker that every one of them has passed.

use std::sync::Arc;

use super::error::Error;
use super::notes::Notes;
use super::scene::Scene;
use crate::export::path_refs;
use crate::formats;
use crate::model::{self, Model, Solution};
use crate::scene::{InputError, Network, StopFinder, StopRef as Stop};

/// A plan that has passed the checker.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    paths: Vec<Vec<Stop>>,
    cost: f64,
    scores: Vec<f64>,
    pub(super) notes: Notes,
}

impl Plan {
    pub(super) fn of(solution: &Solution, network: &Network) -> Self {
        Self {
            paths: path_refs(network, &solution.plan),
            cost: solution.cost.as_f64(),
            scores: solution.scores.clone(),
            notes: Notes::default(),
        }
    }

    /// For each agent, its stop at each step until it finishes. A wait repeats the stop.
    pub fn paths(&self) -> &[Vec<Stop>] {
        &self.paths
    }

    /// The sum over the agents, exact to the thousandth.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    /// The step at which the last agent arrives.
    pub fn makespan(&self) -> usize {
        self.paths.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1)
    }

    /// Each agent's collision score at the end.
    pub fn scores(&self) -> &[f64] {
        &self.scores
    }
}

impl Scene {
    /// Judges a plan from anywhere: one path for each agent, with a stop for each step. The error names the first
    /// fault, such as a collision.
    pub fn check(&self, paths: &[Vec<Stop>]) -> Result<Plan, Error> {
        let plan = model::Plan { paths: StopFinder::new(&self.0.network).find_paths(paths)? };
        let checked = model::check(&Model::new(Arc::clone(&self.0)), plan);
        let solution = checked.map_err(|fault| InputError::new(fault.describe(&self.0)))?;
        Ok(Plan::of(&solution, &self.0.network))
    }

    /// Reads a plan in any format that `scmstar check` takes, and judges it. A scene with no agents is judged with
    /// the plan's first and last stops for its trips.
    ///
    /// ```
    /// let plan = scmstar::Scene::grid(3, 1)?.check_bytes(b"Agent 0: (0,0)->(0,1)->(0,2)->")?;
    /// assert_eq!((plan.cost(), plan.makespan()), (2.0, 2));
    /// # Ok::<(), scmstar::Error>(())
    /// ```
    pub fn check_bytes(&self, plan: &[u8]) -> Result<Plan, Error> {
        let formats::ReadPlan { scene, plan, notes, swapped } = formats::read_plan(plan, &self.0)?;
        let model = Model::new(Arc::new(scene));
        let refusal =
            |fault: model::Fault| swapped.iter().fold(InputError::new(fault.describe(&model.scene)), InputError::mend);
        let solution = model::check(&model, plan).map_err(refusal)?;
        Ok(Plan { notes: Notes(notes), ..Plan::of(&solution, &self.0.network) })
    }
}
