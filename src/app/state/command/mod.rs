//! Everything that a button, a key, a lesson or a test can ask of the window.

mod files;
mod messages;

pub use files::{
    Companions, Departure, FeedCommand, FileCommand, OpenedPlan, Opening, PlanCommand, ReadFeed, TraceCommand,
};
pub use messages::{Dialog, Notice, Scenario};

use super::{Camera, Card, CityTab, Move, Selection, Settings, Tool, Workspace};
use crate::experiment::{self, Experiment};
use crate::formats::link::Link;
use crate::lesson::Lesson;
use crate::scene::{AgentId, Bug, Edit, InputError, Solver, StopId};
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
    /// The user's own view, which ends following. `None` fits the whole network.
    Look(Option<Camera>),
    Follow(bool),
    /// `None` brings the other panes back.
    Fill(Option<Card>),
    /// Runs SC-M* with that mistake, or goes back to the solver from before.
    Break(Option<Bug>),
    Move(Move),
    StopSearch,
    RestartSearch,
    /// The solver on the right in Compare.
    Compare(Solver),
    File(FileCommand),
    Feed(FeedCommand),
    Plan(PlanCommand),
    Trace(TraceCommand),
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
    TraceCommand => Trace, StudyCommand => Study, CityCommand => City, FeedCommand => Feed,
    Settings => Settings, Dialog => Show, Notice => Notify, Workspace => Enter
);

impl Command {
    /// Starts a lesson that was read from a file, or says what is wrong with it.
    pub fn teaching(lesson: Result<Lesson, InputError>) -> Self {
        match lesson {
            Ok(lesson) => LessonCommand::Open(Box::new(lesson)).into(),
            Err(error) => Dialog::refusal("The lesson cannot be opened", &error).into(),
        }
    }

    /// Opens a link that was given to the running program, or says what is wrong with it.
    pub fn following(link: Result<Link, InputError>) -> Self {
        match link {
            Ok(link) => FileCommand::Leave(Departure::Link(link)).into(),
            Err(error) => Dialog::unopened(&error).into(),
        }
    }
}

#[derive(Clone, Debug)]
pub enum LessonCommand {
    /// One of the built-in lessons.
    Start(usize),
    Open(Box<Lesson>),
    Turn(Direction),
    Answer(usize),
    /// Does the card's exercise.
    Demonstrate,
    /// Back to the card's own scene and moment.
    Reset,
    /// Ends the lesson and keeps its scene.
    Leave,
    /// Ends the lesson and returns to the scene that waited behind it.
    Abandon,
}

#[derive(Clone, Copy, Debug)]
pub enum StudyCommand {
    Run(Experiment, experiment::Settings),
    Stop,
    MapWith(Solver),
}

#[derive(Clone, Copy, Debug)]
pub enum CityCommand {
    Open(CityTab),
    /// Selects the stop, and looks closely at it.
    GoToStop(StopId),
    /// The same for the edge from one stop to another.
    GoToEdge([StopId; 2]),
    /// Adds a rider to those whose conflict is to be watched, or takes one out.
    Pick(AgentId),
    WatchConflict,
}
