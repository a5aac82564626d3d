//! GTFS feeds, in two stages: a [`Feed`] is read once, and then makes a scene of any [`Choice`] of its routes.

mod choice;
mod feed;
mod files;
mod geography;
mod hops;
mod network;
mod notes;
mod reading;
mod routes;
mod stations;
mod transfers;

pub use choice::Choice;
pub use feed::Feed;
pub use files::{FeedFiles, is_table_name};
pub use reading::{Progress, Watcher, unwatched};
