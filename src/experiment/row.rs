//! The result of one solver on one task: a line of the CSV file.

use serde::{Deserialize, Serialize};

use super::design::{Setting, SettingKey};
use super::task::Task;
use super::{Experiment, Settings};
use crate::model::Cost;
use crate::scene::Scene;
use crate::scene::Solver;
use crate::search::{MIB, Outcome, Stats, Status};

/// The fields are the columns.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub experiment: Experiment,
    pub agents: usize,
    pub threshold: f64,
    pub delta: f64,
    /// From 0.
    pub trial: usize,
    #[serde(with = "crate::scene::solver_by_name")]
    pub solver: Solver,
    pub status: Ending,
    pub guaranteed: bool,
    pub cost: Option<f64>,
    pub lower_bound: Option<f64>,
    /// The cost less the lower bound.
    pub added_cost: Option<f64>,
    pub expansions: u64,
    pub generated: u64,
    pub largest_set: usize,
    pub seconds: f64,
    pub seed: u64,
    /// In seconds.
    pub time_limit: f64,
    /// In MiB, for all threads together.
    pub memory_limit: usize,
    /// Why there is no plan; empty when there is one.
    pub reason: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Ending {
    Solved,
    NoPlan,
    Limit,
}

/// Tells the rows of one run apart, and orders them.
pub type RowKey = (SettingKey, usize, &'static str);

pub fn row_key(task: Task, solver: Solver) -> RowKey {
    (task.setting.key(), task.trial, solver.name())
}

/// What a plan costs beyond everyone travelling alone.
pub fn added_cost(outcome: &Outcome) -> Option<Cost> {
    Some(outcome.solution()?.cost - outcome.lower_bound?)
}

impl Row {
    pub(super) const HEADER: &str = "experiment,agents,threshold,delta,trial,solver,status,guaranteed,cost,\
        lower_bound,added_cost,expansions,generated,largest_set,seconds,seed,time_limit,memory_limit,reason";

    pub(super) fn columns() -> Vec<&'static str> {
        Self::HEADER.split(',').collect()
    }

    pub(super) fn new(task: Task, settings: &Settings, outcome: &Outcome) -> Self {
        let Task { experiment, seed, setting: Setting { agents, threshold, delta }, trial } = task;
        let Stats { expansions, generated, largest_set, seconds } = outcome.stats;
        Self {
            experiment,
            agents,
            threshold,
            delta,
            trial,
            solver: outcome.solver,
            status: match outcome.status {
                Status::Solved(_) => Ending::Solved,
                Status::NoPlan { .. } => Ending::NoPlan,
                Status::Limit { .. } => Ending::Limit,
            },
            guaranteed: outcome.guaranteed,
            cost: outcome.solution().map(|solution| solution.cost.as_f64()),
            lower_bound: outcome.lower_bound.map(Cost::as_f64),
            added_cost: added_cost(outcome).map(Cost::as_f64),
            expansions,
            generated,
            largest_set,
            seconds,
            seed,
            time_limit: settings.time_limit.as_secs_f64(),
            memory_limit: settings.memory_limit / MIB,
            reason: outcome.reason().unwrap_or_default().to_owned(),
        }
    }

    /// One line that says what was tried and how it went.
    pub fn label(&self) -> String {
        let ending = match (self.added_cost, self.status) {
            (Some(added), _) => format!("added cost {added} in {:.3} s", self.seconds),
            (None, Ending::Limit) => "reached a limit".into(),
            (None, _) => "found no plan".into(),
        };
        format!("{}, trial {}, {}: {ending}", self.setting(), self.trial, self.solver)
    }

    /// The trial's scene, with this row's solver.
    pub fn scene(&self) -> Scene {
        Scene { solver: self.solver, ..self.task().scene() }
    }

    pub(super) fn key(&self) -> RowKey {
        row_key(self.task(), self.solver)
    }

    pub(super) fn setting(&self) -> Setting {
        Setting { agents: self.agents, threshold: self.threshold, delta: self.delta }
    }

    fn task(&self) -> Task {
        Task { experiment: self.experiment, seed: self.seed, setting: self.setting(), trial: self.trial }
    }
}
