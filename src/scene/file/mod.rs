//! Scenes on disk: our RON, and the reading and saving that every other file shares.

mod draft;
mod origin;
mod outline;
mod read;
mod save;
mod schema;
mod stamp;
pub mod store;
mod syntax;
#[cfg(test)]
mod tests;
mod text;
mod tokens;
mod write;

#[cfg(not(target_arch = "wasm32"))]
pub use draft::exit_without_drafts;
pub use origin::{Opened, Origin, Overrides, has_extension};
pub use outline::value_of;
pub use read::StopFinder;
pub use save::{SaveError, check_writable, write_atomically, write_set, write_streamed};
pub use schema::{AtMost, SceneFile, StopRef};
pub use stamp::is_stamped;
pub use syntax::{looks_like_ron, parse_ron};
pub use text::{decode, read_bounded, read_bytes, read_text};
