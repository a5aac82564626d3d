//! Many searches at once: the paper's experiments, and the T–δ map of a scene.

mod chart;
mod design;
mod error;
mod folder;
mod metric;
mod parameter_map;
mod row;
mod run;
mod saved_rows;
mod settings;
mod sheet;
mod summary;
mod svg;
mod task;
#[cfg(test)]
mod tests;
mod workers;

pub use chart::{CAVEAT, Chart, Series, charts};
pub use design::Experiment;
pub use error::ExperimentError;
pub use folder::{save, save_zipped};
pub use metric::{Metric, Scale};
pub use parameter_map::{Cell, CellOutcome, ParameterMap};
pub use row::{Ending, Row};
pub use run::run;
#[cfg(test)]
pub use saved_rows::read_rows;
pub use settings::Settings;
pub use summary::summary;
