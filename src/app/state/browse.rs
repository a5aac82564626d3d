//! Choosing a file: the desktop's dialog, or one inside the window where the desktop has none.

use std::path::{Path, PathBuf};

use super::{App, Dialog, Export, FileCommand};
use crate::app::host::{self, Chosen, FileRequest};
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
    fn extensions(&self) -> Vec<&'static str> {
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

impl App {
    pub(super) fn browse(&mut self, purpose: Purpose) {
        let beside = self.document.file().or(self.settings.recent.first().map(PathBuf::as_path)).and_then(Path::parent);
        let folder = beside
            .filter(|folder| folder.is_dir())
            .map_or_else(|| std::env::current_dir().unwrap_or_default(), Path::to_owned);
        let name = match purpose {
            Purpose::SaveExperiment(experiment) => experiment.name().into(),
            _ if purpose.writes() => purpose.completed(self.document.stem().into()).to_string_lossy().into_owned(),
            _ => String::new(),
        };
        if purpose.writes() && !host::HAS_DISK {
            return self.apply(FileCommand::Choose(purpose, name.into()).into());
        }
        if !self.files.has_native_dialogs {
            self.dialog = Some(Dialog::Browse(Browser::new(purpose, folder, name)));
            return;
        }
        self.dialog = Some(Dialog::DesktopPicker);
        self.files.dialog_worker.submit(async move |mailbox| {
            let (title, extensions) = (purpose.title(), purpose.extensions());
            let request = FileRequest { title, extensions, folder, new_name: purpose.writes().then_some(name) };
            let Chosen::Files(files) = host::choose_file(request).await else {
                return mailbox.send(FileCommand::NoDesktopPicker(purpose));
            };
            match <[PathBuf; 1]>::try_from(files) {
                // The desktop has asked about replacing the name as it was typed.
                Ok([path]) if purpose.completed(path.clone()) == path => mailbox.send(FileCommand::Use(purpose, path)),
                Ok([path]) => mailbox.send(FileCommand::Choose(purpose, path)),
                // A page cannot look beside a file, so it takes several: a map with its trips or its plan.
                Err(files) => {
                    mailbox.send(FileCommand::Cancel);
                    match files.iter().find(|file| purpose == Purpose::OpenLesson && is_lesson(file)) {
                        Some(lesson) => mailbox.send(FileCommand::Use(purpose, lesson.clone())),
                        None => files.into_iter().for_each(|file| mailbox.send(FileCommand::Dropped(file))),
                    }
                }
            }
        });
    }
}

fn is_lesson(file: &Path) -> bool {
    crate::lesson::Lesson::open(file).is_ok()
}
