//! Judges the trace of anyone's SC-M* by the rules that every sound search keeps, however it breaks its ties.
//!
//! It works from the model alone, and shares no code with the solvers.

mod claims;
mod collisions;
mod costs;
mod ends;
mod event;
mod expansion;
mod fault;
mod judge;
mod lines;
mod neighbour;
mod numbering;
mod open;
mod resolve;
mod riding;
mod sets;
mod state;
mod steps;
#[cfg(test)]
mod tests;
mod verdict;

pub use claims::{Claim, claims};
pub use fault::{Fault, Number, Rule};
pub use verdict::{UNFINISHED, Verdict, audit};
