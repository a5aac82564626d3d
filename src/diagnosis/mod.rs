//! Searches that may be wrong, recorded together with what the audit says of them: another program's, and our own
//! when it is broken on purpose.

mod broken;
mod foreign;
mod replay;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use foreign::ForeignSearch;

use serde::{Deserialize, Serialize};

use crate::scene::Scene;
use crate::search::{self, Limits, Observer, Outcome};
use crate::trace::{Audit, Recorder};

/// Whose search it is.
#[derive(Clone, Serialize, Deserialize)]
pub enum Subject {
    Own(Arc<Scene>),
    Foreign(Arc<ForeignSearch>),
}

impl Subject {
    /// `foreign` is a search of `scene`, and takes the place of ours.
    pub fn new(scene: Arc<Scene>, foreign: Option<Arc<ForeignSearch>>) -> Self {
        foreign.map_or(Self::Own(scene), Self::Foreign)
    }

    pub fn scene(&self) -> &Arc<Scene> {
        match self {
            Self::Own(scene) => scene,
            Self::Foreign(foreign) => foreign.scene(),
        }
    }

    /// There is an audit if the search may be wrong.
    pub fn search(&self, observer: &mut dyn Observer, limits: &Limits) -> (Outcome, Option<Audit>) {
        let (outcome, audit) = match self {
            Self::Foreign(foreign) => foreign.replay(observer, limits),
            Self::Own(scene) if scene.active_bug().is_some() => broken::solve(observer, scene.clone(), limits),
            Self::Own(scene) => return (search::solve(scene.clone(), limits, Some(observer)), None),
        };
        (outcome, Some(audit))
    }

    pub fn record(&self, mut recorder: Recorder<'_>, limits: &Limits) -> Outcome {
        let (outcome, audit) = self.search(&mut recorder, limits);
        recorder.finish(outcome.clone(), audit);
        outcome
    }
}
