//! Scenes on disk: our RON, MovingAI's maps, and the reading and saving that every other file shares.

mod movingai;
mod open;
mod outline;
mod read;
mod save;
mod schema;
mod syntax;
#[cfg(test)]
mod tests;
mod text;
mod write;

pub use movingai::{count_trips, read_map, scenarios_beside};
pub use open::{Opened, Origin, Overrides, has_extension};
pub use read::{StopFinder, each};
pub use save::{SaveError, check_writable, write_atomically};
pub use schema::{SceneFile, StopRef};
pub use syntax::parse_ron;
pub use text::read_text;
