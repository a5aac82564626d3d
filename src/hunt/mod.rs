//! Finds the smallest scene on which a solver goes wrong.
//!
//! No find rests on our solvers being right: a plan is invalid by the checker, and it is dear or missed only beside
//! another plan that the checker has passed.

mod case;
mod chase;
mod draw;
mod find;
#[cfg(not(target_arch = "wasm32"))]
mod folder;
mod in_order;
mod judge;
mod own;
#[cfg(not(target_arch = "wasm32"))]
mod program;
mod promise;
mod sheet;
mod shrink;
mod smaller;
mod subject;
mod suite;
#[cfg(test)]
mod tests;
mod walling;
mod words;

pub use chase::{Hunt, Progress, Tally};
pub use draw::{Variety, different_scenes};
pub use find::Find;
#[cfg(not(target_arch = "wasm32"))]
pub use folder::{Folder, Saved};
pub use judge::Flaw;
#[cfg(feature = "bench")]
pub use judge::flaw_in;
pub use own::OwnSolver;
#[cfg(not(target_arch = "wasm32"))]
pub use program::{CourseSolver, Program};
pub use promise::Promise;
pub use subject::{Answer, Ending, Patience, Subject};
pub use suite::{Marks, Suite};
pub use walling::Size;
