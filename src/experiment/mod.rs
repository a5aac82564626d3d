//! Many searches at once: the paper's experiments, and the T–δ map of a scene.

mod chart;
mod design;
mod error;
mod folder;
mod metric;
#[cfg(any(feature = "gui", feature = "bench", test))]
mod parameter_map;
mod row;
mod run;
mod settings;
mod summary;
mod svg;
mod task;
#[cfg(test)]
mod tests;
mod workers;

pub use chart::{CAVEAT, Chart, Series, charts};
pub use design::Experiment;
pub use error::ExperimentError;
#[cfg(any(feature = "gui", test))]
pub use folder::save;
#[cfg(feature = "gui")]
pub use folder::save_zipped;
pub use metric::{Metric, Scale};
#[cfg(any(feature = "gui", feature = "bench"))]
pub use parameter_map::{Cell, CellOutcome, ParameterMap};
pub use row::{Ending, Row};
pub use run::run;
pub use settings::Settings;
pub use summary::summary;
