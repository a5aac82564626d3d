//! What is measured at one point of a chart.

use super::{Ending, Row};
use crate::scene::Solver;

/// A mean over the trials of one solver at one setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Metric {
    Success,
    /// A trial that reached a limit counts as the time limit, or the least successful solver would look quick.
    Seconds,
    /// Over the tasks that this solver solved.
    AddedCost,
    /// Over the tasks that every solver solved.
    SharedAddedCost,
    /// Over the tasks that this solver solved, and whose least cost some solver proved.
    AboveLeast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    /// From 0 to 100.
    Percent,
    /// From 0.
    Linear,
    /// Every value is above 0.
    Logarithmic,
}

/// A clock too coarse for a search reads 0, which a logarithmic axis cannot show.
const SHORTEST_SECONDS: f64 = 1e-6;

impl Metric {
    pub fn title(self) -> &'static str {
        match self {
            Self::Success => "Success rate",
            Self::Seconds => "Run time",
            Self::AddedCost | Self::SharedAddedCost => "Added cost",
            Self::AboveLeast => "Cost above the least",
        }
    }

    pub fn axis_label(self) -> &'static str {
        match self {
            Self::Success => "Trials solved (%)",
            Self::Seconds => "Mean seconds, a limit counting as the time limit",
            Self::AddedCost => "Mean over the tasks that the solver solved",
            Self::SharedAddedCost => "Mean over the tasks that all solvers solved",
            Self::AboveLeast => "Mean over solved tasks of known least cost",
        }
    }

    pub fn scale(self) -> Scale {
        match self {
            Self::Success => Scale::Percent,
            Self::Seconds => Scale::Logarithmic,
            Self::AddedCost | Self::SharedAddedCost | Self::AboveLeast => Scale::Linear,
        }
    }

    pub fn format(self, value: f64) -> String {
        match self.scale() {
            Scale::Percent => format!("{value:.0}%"),
            Scale::Linear => format!("{value:.2}"),
            Scale::Logarithmic => format!("{value:.4}"),
        }
    }

    /// Its part of a file's name.
    pub(super) fn name(self) -> String {
        self.title().to_lowercase().replace(' ', "-")
    }

    /// `tasks` has the rows of each task of one setting. `None` when no trial counts.
    pub(super) fn mean(self, solver: Solver, tasks: &[&[&Row]]) -> Option<f64> {
        let value = |task: &&[&Row]| self.value(task.iter().find(|row| row.solver == solver)?, task);
        let values: Vec<f64> = tasks.iter().filter_map(value).collect();
        (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
    }

    fn value(self, row: &Row, task: &[&Row]) -> Option<f64> {
        match self {
            Self::Success => Some(if row.status == Ending::Solved { 100.0 } else { 0.0 }),
            Self::Seconds => {
                Some(if row.status == Ending::Limit { row.time_limit } else { row.seconds }.max(SHORTEST_SECONDS))
            }
            Self::AddedCost => row.added_cost,
            Self::SharedAddedCost => {
                let solved = task.iter().filter(|other| other.status == Ending::Solved).count();
                row.added_cost.filter(|_| solved == row.experiment.design().solvers.len())
            }
            Self::AboveLeast => Some(row.cost? - task.iter().find(|other| other.guaranteed)?.cost?),
        }
    }
}
