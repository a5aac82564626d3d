//! The scene being edited, and how it stands to its file.

use std::path::{Path, PathBuf};

use super::quoting::quoted;
use crate::scene::{History, Origin, Overrides, Scene, printable, read_bytes};

pub struct Document {
    pub history: History,
    /// `None` for a scene that has no file yet.
    pub origin: Option<Origin>,
    /// What the command line laid over the file.
    pub overrides: Overrides,
    /// The scene as last opened or saved; `None` if it is nowhere on disk.
    pub baseline: Option<Scene>,
    /// That of the file when `baseline` was taken from it.
    pub checksum: Option<Checksum>,
    pub has_unsaved_edits: bool,
    pub trouble: Option<Trouble>,
}

/// What happened to the file behind the window's back.
#[derive(Clone, Debug, PartialEq)]
pub enum Trouble {
    Unreadable(String),
    /// It now holds this, and there are unsaved edits.
    Changed(Box<Scene>),
}

/// Of a file's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Checksum(pub u32);

impl Checksum {
    pub fn of(file: &Path) -> Option<Self> {
        let mut sum = flate2::Crc::new();
        sum.update(&read_bytes(file).ok()?);
        Some(Self(sum.sum()))
    }
}

impl Document {
    pub fn new(scene: Scene, origin: Option<Origin>, overrides: Overrides) -> Self {
        let absolute = |path: PathBuf| std::path::absolute(&path).unwrap_or(path);
        let origin = origin.map(|origin| match origin {
            Origin::File(path) => Origin::File(absolute(path)),
            Origin::Imported(path) => Origin::Imported(absolute(path)),
            other => other,
        });
        let overrides =
            Overrides { scen: overrides.scen.map(absolute), trips: overrides.trips.map(absolute), ..overrides };
        let mut document = Self {
            baseline: Some(scene.clone()),
            checksum: None,
            history: History::new(scene),
            origin,
            overrides,
            has_unsaved_edits: false,
            trouble: None,
        };
        document.note_file();
        document
    }

    /// A scene that has no file yet.
    pub fn unnamed(scene: Scene) -> Self {
        Self::new(scene, None, Overrides::default())
    }

    /// The user has seen the file as it is now.
    pub fn note_file(&mut self) {
        self.checksum = self.save_target().filter(|file| file.is_file()).and_then(Checksum::of);
    }

    /// Whether saving to `file` would overwrite a change that the user has not seen.
    pub fn would_overwrite(&self, file: &Path) -> bool {
        self.save_target() == Some(file) && file.is_file() && Checksum::of(file) != self.checksum
    }

    pub fn scene(&self) -> &Scene {
        self.history.scene()
    }

    pub fn note_change(&mut self) {
        // Files do not keep a bug.
        let Scene { bug, solver, inflation, .. } = *self.scene();
        self.baseline.iter_mut().for_each(|baseline| baseline.bug = bug);
        // Trying another solver is no edit, though Save keeps it.
        let is_same = |baseline: &Scene| Scene { solver, inflation, ..baseline.clone() } == *self.scene();
        self.has_unsaved_edits = !self.baseline.as_ref().is_some_and(is_same);
    }

    /// The file that is watched for changes.
    pub fn file(&self) -> Option<&Path> {
        match self.origin.as_ref()? {
            Origin::File(path) | Origin::Imported(path) => Some(path),
            Origin::BuiltIn(_) | Origin::Link => None,
        }
    }

    /// Where Save may write without asking. A file of which only some agents were taken would lose the rest.
    pub fn save_target(&self) -> Option<&Path> {
        self.file().filter(|_| matches!(self.origin, Some(Origin::File(_))) && !self.overrides.changes_agents())
    }

    /// A file name without its extension.
    pub fn stem(&self) -> String {
        match &self.origin {
            Some(Origin::BuiltIn(name)) => (*name).into(),
            _ => self.file().and_then(Path::file_stem).map_or("scene".into(), |stem| stem.to_string_lossy().into()),
        }
    }

    pub fn name(&self) -> String {
        let title = self.scene().title.trim();
        match self.file().and_then(Path::file_name) {
            Some(file) => printable(&file.to_string_lossy()),
            None if title.is_empty() => "Untitled".into(),
            None => printable(title),
        }
    }

    /// The command that opens this scene paused at `step`; `None` if edits that no flag can say are unsaved.
    pub fn command_for(&self, step: u32, trace: Option<&Path>) -> Option<String> {
        let (scene, baseline) = (self.scene(), self.baseline.as_ref()?);
        let Scene { solver, threshold, delta, inflation, .. } = *scene;
        if (Scene { solver, threshold, delta, inflation, title: scene.title.clone(), ..baseline.clone() }) != *scene {
            return None;
        }
        let file = match self.origin.as_ref()? {
            Origin::BuiltIn(name) => (*name).into(),
            Origin::File(path) | Origin::Imported(path) => quoted(path)?,
            Origin::Link => return None,
        };
        let given = &self.overrides;
        let changed = |now: f64, was: f64, flag: Option<f64>| (now != was || flag.is_some()).then(|| now.to_string());
        let flags = [
            ("scen", given.scen.as_deref().and_then(quoted)),
            ("routes", quoted(given.routes.join(",").as_ref()).filter(|_| !given.routes.is_empty())),
            ("riders", given.riders.map(|count| count.to_string())),
            ("seed", given.seed.map(|seed| seed.to_string())),
            ("trips", given.trips.as_deref().and_then(quoted)),
            ("agents", given.agents.map(|count| count.to_string())),
            ("solver", (solver != baseline.solver || given.solver.is_some()).then(|| solver.to_string())),
            ("bug", scene.active_bug().map(|bug| bug.to_string())),
            ("threshold", changed(threshold, baseline.threshold, given.threshold)),
            ("delta", changed(delta, baseline.delta, given.delta)),
            ("inflation", changed(inflation, baseline.inflation, given.inflation)),
            ("step", Some(step.to_string())),
            ("trace-file", trace.and_then(quoted)),
        ];
        let flags: String =
            flags.into_iter().filter_map(|(name, value)| Some(format!(" --{name} {}", value?))).collect();
        Some(format!("scmstar {file}{flags}"))
    }
}
