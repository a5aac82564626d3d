//! The window's state. It knows neither Bevy nor egui.
//!
//! The files here hold plain values. A `command` asks for a change, `work` goes on in the background and answers with
//! commands, and `app` owns it all and applies them.

mod app;
mod command;
mod document;
mod export;
mod launch;
mod leftover;
mod open_lesson;
mod player;
mod purpose;
mod quoting;
mod selection;
mod settings;
mod tabs;
#[cfg(test)]
pub mod tests;
mod tool;
mod work;

pub use app::App;
pub use command::{
    CityCommand, Command, Companions, Departure, Dialog, FeedCommand, FileCommand, LessonCommand, Notice, OpenedPlan,
    Opening, PlanCommand, ReadFeed, Scenario, StudyCommand, TraceCommand,
};
pub use document::Trouble;
pub use export::{Export, Sight};
pub use launch::Launch;
pub use open_lesson::OpenLesson;
pub use player::{Move, PlanKind, Player, Reel, Showing};
pub use purpose::{Browser, Purpose};
pub use selection::{Camera, Selection};
pub use settings::{Settings, UI_SCALES};
pub use tabs::{AnswerTab, Card, CityTab, CompareTab, DebugTabs, GraphTab, ListTab};
pub use tool::{PARTY, Tool};
pub use work::{Mailbox, Run, Study, TABLE_TIME};

pub use crate::formats::link::Workspace;
