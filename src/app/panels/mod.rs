//! The pieces that several workspaces use: functions of an egui `Ui` that read the state and ask for commands.

pub mod badge;
mod calls;
pub mod caption;
pub mod card;
pub mod deck;
pub mod dialogs;
mod gap;
pub mod glossary;
pub mod keys;
pub mod lesson;
pub mod map;
pub mod paint;
pub mod stop_picker;
pub mod suspect;
pub mod swipe;
pub mod theme;
mod timeline;
pub mod tolerance;
pub mod toolbar;
pub mod top_bar;
pub mod transport;
mod view;
pub mod widgets;

pub use view::{Pointed, View};
