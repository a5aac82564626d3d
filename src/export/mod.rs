//! Plans and searches in the forms that other programs read.

mod events;
mod instances;
mod outcome_json;
mod posthoc;
mod scene_json;
mod with_map;

pub use events::{Event, OwnedEvents};
pub use instances::{course_text, yaml_text};
pub use outcome_json::outcome_json;
pub use posthoc::{MOST_POSTHOC_EVENTS, posthoc_path, write_posthoc};
pub use scene_json::scene_json;
pub use with_map::FileWithMap;

use crate::model::Plan;
use crate::scene::{Network, StopId, StopRef};

pub fn path_refs(network: &Network, plan: &Plan) -> Vec<Vec<StopRef>> {
    plan.paths.iter().map(|path| stop_refs(network, path.iter().copied())).collect()
}

fn stop_refs(network: &Network, stops: impl IntoIterator<Item = StopId>) -> Vec<StopRef> {
    stops.into_iter().map(|stop| StopRef::of(network, stop)).collect()
}
