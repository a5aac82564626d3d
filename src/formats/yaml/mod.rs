//! The YAML of libMultiRobotPlanning and atb033: instances on grids and roadmaps, and schedules.

mod instance;
mod keys;
mod layout;
mod node;
mod parse;
mod roadmap;
mod schedule;
mod top_keys;

pub use instance::read_instance;
pub use schedule::read_schedule;
pub use top_keys::{Document, document_in};
