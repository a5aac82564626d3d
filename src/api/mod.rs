//! The whole public interface. Its types wrap the private ones, which are thus free to change.

mod audit;
mod error;
mod files;
mod graph;
mod outcome;
mod plan;
mod riders;
mod scene;
mod solving;

pub use audit::Verdict;
pub use error::Error;
pub use graph::Edge;
pub use outcome::{Outcome, Stats, Status};
pub use plan::Plan;
pub use scene::Scene;
pub use solving::Limits;

pub use crate::export::Event;
pub use crate::scene::{Cdf, Solver, StopRef as Stop, UnknownSolver};
