//! Everything that a button, a key, a lesson or a test can ask of the window.

use std::path::PathBuf;

use super::browse::{Browser, Purpose};
use super::plans::PlanCommand;
use super::recovery::Leftover;
use super::{FeedCommand, FileCommand, LessonCommand, Move, Settings};
use crate::app::city::state::CityCommand;
use crate::app::compare::studies::StudyCommand;
use crate::app::edit::state::Tool;
pub use crate::formats::link::Workspace;
use crate::scene::{AgentId, Edit, InputError, Point, Scene, Solver, StopId};
use crate::trace::{Direction, NodeId};

#[derive(Clone, Debug)]
pub enum Command {
    Enter(Workspace),
    Edit(Edit),
    /// The edits since the last one are one step to undo.
    EndGesture,
    Undo,
    Redo,
    Select(Selection),
    DeleteSelection,
    /// Makes one agent lead, or leaves that to each step.
    Focus(Option<AgentId>),
    FocusNext(Direction),
    PickVertex(Option<NodeId>),
    /// The two agents of the joint-space view.
    Pair([AgentId; 2]),
    UseTool(Tool),
    /// `None` fits the whole network.
    Look(Option<Camera>),
    Follow(bool),
    Move(Move),
    StopSearch,
    RestartSearch,
    /// The solver on the right in Compare.
    Compare(Solver),
    File(FileCommand),
    Feed(FeedCommand),
    Plan(PlanCommand),
    Trace(super::TraceCommand),
    Lesson(LessonCommand),
    Study(StudyCommand),
    City(CityCommand),
    CancelExport,
    Settings(Box<Settings>),
    Present(bool),
    FullScreen(bool),
    Show(Dialog),
    Notify(Notice),
}

macro_rules! commands_from {
    ($($source:ty => $variant:ident),*) => {
        $(impl From<$source> for Command {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        })*
    };
}

commands_from!(
    Edit => Edit, Selection => Select, Tool => UseTool, Move => Move, FileCommand => File, PlanCommand => Plan, LessonCommand => Lesson,
    super::TraceCommand => Trace, StudyCommand => Study, CityCommand => City, FeedCommand => Feed,
    Settings => Settings, Dialog => Show, Notice => Notify, Workspace => Enter
);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Selection {
    #[default]
    Nothing,
    Agent(AgentId),
    Zone {
        resource: usize,
        index: usize,
    },
    Stop(StopId),
    /// Of a graph.
    Edge(usize),
}

impl Workspace {
    /// Those that suit `scene`, in the order of their keys.
    pub fn offered(scene: &Scene) -> impl Iterator<Item = Self> + use<> {
        let is_city = scene.network.city().is_some();
        Self::ALL.into_iter().filter(move |&workspace| is_city || workspace != Self::City)
    }

    /// Whether it is made for an audience, and so can do without the bars.
    pub fn presents(self) -> bool {
        matches!(self, Self::Watch | Self::Edit | Self::City)
    }

    /// Whether it has tools, and shows the plan in place of a moment.
    pub fn edits(self) -> bool {
        matches!(self, Self::Edit | Self::City)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub center: Point,
    pub scale: f64,
}

/// A passing message over the map.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_warning: bool,
}

impl Notice {
    pub fn remark(text: impl ToString) -> Self {
        Self { text: text.to_string(), is_warning: false }
    }

    pub fn warning(text: impl ToString) -> Self {
        Self { text: text.to_string(), is_warning: true }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Dialog {
    Error {
        title: String,
        text: String,
    },
    Unsaved,
    Replace(Purpose, PathBuf),
    Recover(Box<Leftover>),
    Browse(Browser),
    /// The desktop's own file dialog is open.
    DesktopPicker,
    /// A MovingAI map's scenarios, each with its number of trips.
    Trips {
        map: PathBuf,
        scenarios: Vec<(Result<usize, String>, PathBuf)>,
    },
    /// The modes and routes of the feed that was read last.
    Feed,
    NewScene,
    Gallery,
    Export,
    Share,
    Help,
}

impl Dialog {
    pub fn unopened(error: &InputError) -> Self {
        let what = if error.file.as_deref() == Some(crate::formats::link::NAME) { "link" } else { "file" };
        Self::error(format!("The {what} cannot be opened"), error)
    }

    pub fn error(title: impl ToString, text: impl ToString) -> Self {
        Self::Error { title: title.to_string(), text: text.to_string() }
    }
}
