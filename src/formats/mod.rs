//! Other programs' files: one module for each format, and one that tells them apart by their content.
//!
//! Only `open` touches the disk. All else takes bytes or text.

mod agent_paths;
mod archive;
mod course;
mod instance;
mod json_plan;
mod lines;
mod map;
mod open;
mod plan;
mod plan_stops;
mod playable;
mod recognise;
mod scenario;
mod steps;
#[cfg(test)]
mod tests;
mod yaml;

#[cfg(any(test, feature = "bench"))]
pub use instance::add_scenario;
pub use instance::read_scene;
pub use map::{map_text, read_map};
pub use open::{count_trips, open_with_plan, scenarios_beside};
pub use plan::{ReadPlan, read_plan};
pub use playable::{Playable, is_plan_for, play_plan};
pub use recognise::{FileKind, kind_of};
pub use scenario::{read_trips, scenario_text};
pub use steps::steps_text;
