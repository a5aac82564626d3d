//! Commands about files: scenes, feeds, and other programs' plans and traces.

use std::path::PathBuf;
use std::sync::Arc;

use super::messages::{Notice, Scenario};
use crate::app::state::leftover::Leftover;
use crate::app::state::purpose::Purpose;
use crate::diagnosis::ForeignSearch;
use crate::formats::link::Link;
use crate::formats::{Feed, Playable};
use crate::model::Model;
use crate::picture::Playback;
use crate::scene::{InputError, Opened, Overrides, Scene, counted};
use crate::trace::Step;

#[derive(Clone, Debug)]
pub enum FileCommand {
    /// Asks about unsaved edits first.
    Leave(Departure),
    /// The answer to that question: save them, or not.
    Proceed {
        save: bool,
    },
    Save,
    Browse(Purpose),
    NoDesktopPicker(Purpose),
    /// Lists a folder in the dialog inside the window, with a name to suggest.
    Enter(Purpose, PathBuf, String),
    /// Asks before replacing a file.
    Choose(Purpose, PathBuf),
    Use(Purpose, PathBuf),
    Cancel,
    Dropped(PathBuf),
    /// `leaving` is the scene that was on screen when the reading began.
    Loaded {
        opened: Box<Opened>,
        overrides: Overrides,
        leaving: Arc<Scene>,
    },
    Reread,
    WasReread(PathBuf, Result<Box<Opened>, InputError>),
    /// Settles a change on disk against unsaved edits.
    TakeChange(bool),
    DiscardLeftover(Box<Leftover>),
}

/// Something that puts the present scene away.
#[derive(Clone, Debug, PartialEq)]
pub enum Departure {
    New(Box<Scene>),
    Open(PathBuf, Overrides),
    Read(Box<Opened>, Overrides),
    /// Other routes or riders of the feed that was read last.
    Feed(Overrides),
    Link(Link),
    Restore(Box<Leftover>),
    /// The scene of a lesson that has been left, and the step that was on view.
    KeepLessonScene {
        scene: Box<Scene>,
        as_given: Arc<Scene>,
        step: Step,
    },
    Quit,
}

#[derive(Clone, Debug)]
pub enum FeedCommand {
    /// Shows the modes and routes of the feed that the scene came from.
    Choose,
    /// The routes and riders of the dialog.
    Take(Box<Overrides>),
    /// It is offered in the dialog, unless a scene of it follows at once.
    Read(Arc<ReadFeed>, Option<Box<FileCommand>>),
    Cancel,
}

#[derive(Debug)]
pub struct ReadFeed {
    pub path: PathBuf,
    pub feed: Arc<Feed>,
    pub overrides: Overrides,
    /// What was read and skipped, or why these routes and riders make no scene.
    pub report: Result<Vec<String>, InputError>,
}

#[derive(Clone, Debug)]
pub enum PlanCommand {
    /// Files that came together, with the way to open the scene among them.
    Sorted(Option<Opening>, Companions),
    /// `read_for` is the scene that was on screen when the reading began.
    Loaded { plan: Arc<OpenedPlan>, read_for: Arc<Scene> },
    /// It is not for the scene on screen, so it waits for the next one.
    Waits(PathBuf),
}

#[derive(Clone, Debug)]
pub enum Opening {
    Scene(PathBuf, Box<Overrides>),
    /// A map, and the scenarios that may give it trips.
    Map(PathBuf, Vec<Scenario>),
}

/// What waits for its scene to open.
#[derive(Clone, Debug, Default)]
pub struct Companions {
    pub plan: Option<PathBuf>,
    pub trace: Option<PathBuf>,
    /// About the files that are of no use.
    pub notes: Vec<String>,
}

#[derive(Debug)]
pub struct OpenedPlan {
    pub scene: Arc<Scene>,
    pub playback: Playback,
    /// What the checker says of it.
    pub verdict: Notice,
    pub notes: Vec<String>,
}

impl From<Playable> for OpenedPlan {
    fn from(Playable { scene, plan, faults, notes }: Playable) -> Self {
        let playback = Playback::new(&Model::new(scene.clone()), plan);
        let verdict = match (faults.first(), playback.cost) {
            (None, Some(cost)) => Notice::remark(format!("The plan is valid and costs {cost}.")),
            _ => Notice::warning(format!("The plan is not valid: it has {}.", counted(faults.len(), "fault"))),
        };
        Self { scene, playback, verdict, notes }
    }
}

#[derive(Clone, Debug)]
pub enum TraceCommand {
    Open(PathBuf),
    Reread,
    /// `read_for` is the scene that was on screen when the reading began.
    Read {
        search: Result<Arc<ForeignSearch>, InputError>,
        read_for: Arc<Scene>,
        is_reload: bool,
    },
    Close,
}
