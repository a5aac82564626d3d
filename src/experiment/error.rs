//! Why a run could not start or go on. A search that fails is a result, not an error.

use std::io;
use std::path::PathBuf;

use crate::scene::{InputError, SaveError};

#[derive(Debug, thiserror::Error)]
pub enum ExperimentError {
    #[error("cannot write {}: {cause}", path.display())]
    Unwritable { path: PathBuf, cause: io::Error },
    /// The folder holds rows that this run cannot continue, or a file in the place of a chart.
    #[error(transparent)]
    OtherRows(#[from] InputError),
    #[error(transparent)]
    Save(#[from] SaveError),
    #[error("cannot draw the chart {name}: {cause}")]
    Chart { name: String, cause: String },
    #[error("cannot start the threads: {0}")]
    Threads(#[from] rayon::ThreadPoolBuildError),
    #[error("{search} ended in a fault of this program: {message}")]
    Panic { search: String, message: String },
}
