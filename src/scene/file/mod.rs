//! Scenes on disk: our RON, and the reading and saving that every other file shares.

mod origin;
mod outline;
mod read;
mod save;
mod schema;
pub mod store;
mod syntax;
#[cfg(test)]
mod tests;
mod text;
mod tokens;
mod write;

pub use origin::{Opened, Origin, Overrides, has_extension};
pub use outline::value_of;
pub use read::StopFinder;
pub use save::{SaveError, check_writable, write_atomically};
pub use schema::{AtMost, SceneFile, StopRef};
pub use syntax::{looks_like_ron, parse_ron};
pub use text::{decode, read_bounded, read_bytes, read_text};
