//! What a file is chosen for, and the dialog inside the window that serves where the desktop has none.

use std::path::{Path, PathBuf};

use super::Export;
use crate::app::host;
use crate::experiment::Experiment;
use crate::scene::has_extension;

#[derive(Clone, Debug, PartialEq)]
pub enum Purpose {
    OpenScene,
    OpenPlan,
    OpenTrace,
    OpenLesson,
    SaveScene,
    Export(Export),
    SaveExperiment(Experiment),
}

impl Purpose {
    pub fn title(&self) -> &'static str {
        match self {
            Self::OpenScene => "Open a scene, an instance, a map or a feed",
            Self::OpenPlan => "Open a plan for this scene",
            Self::OpenTrace => "Open another program’s search of this scene",
            Self::OpenLesson => "Open a lesson",
            Self::SaveScene => "Save the scene",
            Self::Export(_) => "Export",
            Self::SaveExperiment(_) => "Save the rows and charts in a new folder",
        }
    }

    pub fn writes(&self) -> bool {
        matches!(self, Self::SaveScene | Self::Export(_) | Self::SaveExperiment(_))
    }

    /// The first is added to a name that is written without it.
    pub fn extensions(&self) -> Vec<&'static str> {
        match self {
            Self::OpenScene => vec!["ron", "map", "scen", "yaml", "yml", "txt", "gz", "zip"],
            Self::OpenPlan => vec!["json", "txt", "yaml", "yml", "gz", "zip"],
            Self::OpenTrace => vec!["jsonl", "json", "txt", "log"],
            Self::OpenLesson | Self::SaveScene => vec!["ron"],
            Self::Export(export) => vec![export.extension()],
            Self::SaveExperiment(_) if host::HAS_DISK => Vec::new(),
            Self::SaveExperiment(_) => vec!["zip"],
        }
    }

    /// `path` with the ending that its file must have.
    pub fn completed(&self, path: PathBuf) -> PathBuf {
        match self.extensions().first().filter(|_| self.writes()) {
            Some(ending) if !path.to_string_lossy().to_lowercase().ends_with(&format!(".{ending}")) => {
                path.with_added_extension(ending)
            }
            _ => path,
        }
    }
}

/// The dialog inside the window.
#[derive(Clone, Debug, PartialEq)]
pub struct Browser {
    pub purpose: Purpose,
    pub folder: PathBuf,
    pub name: String,
    /// Folders first, each with whether it is one; or why the folder cannot be listed.
    pub entries: Result<Vec<(String, bool)>, String>,
}

impl Browser {
    pub fn new(purpose: Purpose, folder: PathBuf, name: String) -> Self {
        let wanted = |path: &Path| {
            purpose.extensions().iter().any(|ending| has_extension(path, ending.rsplit('.').next().unwrap_or(ending)))
        };
        let entries = std::fs::read_dir(&folder).map_err(|error| error.to_string()).map(|entries| {
            let paths = entries.flatten().map(|entry| (entry.file_name().to_string_lossy().into_owned(), entry.path()));
            let shown = paths.filter(|(name, path)| !name.starts_with('.') && (path.is_dir() || wanted(path)));
            let mut entries: Vec<_> = shown.map(|(name, path)| (name, path.is_dir())).collect();
            entries.sort_by_key(|(name, is_folder)| (!is_folder, name.to_lowercase()));
            entries
        });
        Self { purpose, folder, name, entries }
    }
}
