//! Searches that may be wrong, recorded together with what the audit says of them: another program's, and our own
//! when it is broken on purpose.

mod broken;
mod foreign;
mod replay;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use foreign::ForeignSearch;

use crate::scene::Scene;
use crate::search::{Limits, Outcome};
use crate::trace::Recorder;

/// Solves and records `scene`, and audits the search if it has a bug.
pub fn solve(recorder: Recorder<'_>, scene: Arc<Scene>, limits: &Limits) -> Outcome {
    match scene.active_bug() {
        Some(_) => broken::solve(recorder, scene, limits),
        None => recorder.solve(scene, limits),
    }
}
