//! Where a scene came from, and what the user changed on the way in.

use std::path::{Path, PathBuf};

use crate::scene::{Bug, InputError, Scene, Solver};

/// What the user asks for on top of what the file says.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Overrides {
    pub solver: Option<Solver>,
    /// Implies `sc-mstar`, unless `solver` says otherwise.
    pub bug: Option<Bug>,
    pub threshold: Option<f64>,
    pub delta: Option<f64>,
    pub inflation: Option<f64>,
    /// Keep only the first so many agents.
    pub agents: Option<usize>,
    /// The trips for a MovingAI map.
    pub scen: Option<PathBuf>,
    /// The routes or modes to take from a feed; none means all.
    pub routes: Vec<String>,
    /// So many random riders take the place of a graph's agents.
    pub riders: Option<usize>,
    /// For drawing the riders.
    pub seed: Option<u64>,
    /// A CSV of trips that take the place of a graph's agents.
    pub trips: Option<PathBuf>,
}

/// Where a scene came from, and so whether it can be saved back there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    File(PathBuf),
    BuiltIn(&'static str),
    /// A link that holds the scene.
    Link,
    /// A file that a saved scene must not replace: another program's, or a packed one.
    Imported(PathBuf),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Opened {
    pub scene: Scene,
    pub origin: Origin,
    /// Sentences for the user, such as what was read from a feed and what was skipped.
    pub notes: Vec<String>,
}

impl Overrides {
    /// Whether the scene gets other agents than its file has, so that saving it there would lose some.
    pub fn changes_agents(&self) -> bool {
        self.agents.is_some() || self.riders.is_some() || self.trips.is_some()
    }

    pub fn applied_to(&self, mut scene: Scene) -> Result<Scene, InputError> {
        scene.solver = self.solver.or(self.bug.map(|_| Bug::SOLVER)).unwrap_or(scene.solver);
        scene.bug = self.bug.or(scene.bug);
        scene.threshold = self.threshold.unwrap_or(scene.threshold);
        scene.delta = self.delta.unwrap_or(scene.delta);
        scene.inflation = self.inflation.unwrap_or(scene.inflation);
        let (present, wanted) = (scene.agents.len(), self.agents.unwrap_or(scene.agents.len()));
        if wanted > present {
            return Err(InputError::new(format!("{wanted} agents are asked for, but there are only {present}"))
                .mend(format!("Ask for at most {present}"))
                .mend_in_terminal(format!("Give --agents at most {present}")));
        }
        scene.keep_first_agents(wanted);
        scene.check_on_valid_network()?;
        Ok(scene)
    }
}

/// Whether the file's name ends in `.extension`, in either case.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}
