//! The whole public interface. Its types wrap the private ones, which are thus free to change.

mod audit;
mod error;
mod files;
mod graph;
#[cfg(not(target_arch = "wasm32"))]
mod hunt;
mod notes;
mod outcome;
mod plan;
mod riders;
mod scene;
mod solving;

pub use audit::Verdict;
pub use error::Error;
pub use graph::Edge;
#[cfg(not(target_arch = "wasm32"))]
pub use hunt::{Find, Hunt};
pub use outcome::{Outcome, Stats, Status};
pub use plan::Plan;
pub use scene::Scene;
pub use solving::Limits;

pub use crate::export::Event;
#[cfg(not(target_arch = "wasm32"))]
pub use crate::hunt::Promise;
pub use crate::scene::{Cdf, Solver, StopRef as Stop, UnknownSolver};
