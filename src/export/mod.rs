//! Plans and searches in the forms that other programs read, and plans read back in.

mod events;
mod outcome_json;
mod plan_file;
mod posthoc;
#[cfg(test)]
mod tests;
mod visualizer;

pub use events::{Event, OwnedEvents};
pub use outcome_json::outcome_json;
pub use plan_file::read_plan;
pub use posthoc::posthoc_trace;
pub use visualizer::VisualizerFiles;

use crate::model::Plan;
use crate::scene::{Network, StopId, StopRef};

pub fn path_refs(network: &Network, plan: &Plan) -> Vec<Vec<StopRef>> {
    plan.paths.iter().map(|path| stop_refs(network, path.iter().copied())).collect()
}

fn stop_refs(network: &Network, stops: impl IntoIterator<Item = StopId>) -> Vec<StopRef> {
    stops.into_iter().map(|stop| StopRef::of(network, stop)).collect()
}
