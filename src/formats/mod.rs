//! Other programs' files: one module for each format, and one that tells them apart by their content.
//!
//! Only `open`, `beside` and `gtfs::files` touch the disk. All else takes bytes or text.

mod agent_paths;
mod archive;
mod beside;
mod cbsh;
mod course;
mod gtfs;
mod instance;
mod json_plan;
mod lines;
pub mod link;
mod map;
mod notes;
mod open;
mod plan;
mod plan_stops;
mod playable;
mod printed_paths;
mod recognise;
mod rider_trips;
mod riders;
mod scenario;
mod steps;
mod steps_header;
mod table;
#[cfg(test)]
mod tests;
mod yaml;

pub use archive::zipped;
pub use beside::{map_of, scenarios_beside};
pub use gtfs::is_table_name;
#[cfg(test)]
pub use gtfs::unwatched;
pub use gtfs::{Choice, Feed, FeedFiles, Progress, Watcher};
pub use instance::read_with_notes;
#[cfg(any(test, feature = "bench"))]
pub use instance::{add_scenario, read_scene};
pub use map::{map_text, read_map};
pub use notes::{is_warning, warning};

pub use open::{count_trips, is_feed, is_lesson, open_scene, open_watched, open_with_plan, opened_feed, read_feed};
pub use plan::{ReadPlan, read_plan};
pub use playable::{Playable, is_plan_for, play_plan};
pub use recognise::{FileKind, kind_of};
pub use rider_trips::set_trips;
pub use scenario::scenario_text;
pub use steps::steps_text;
pub use table::Table;
