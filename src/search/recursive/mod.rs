//! Recursive SC-M*: rM* (Wagner and Choset, "Subdimensional expansion for multirobot path planning", 2015) with soft
//! collisions, and its variants with operator decomposition (Ferner, Wagner and Choset, 2013) and with enhanced partial
//! expansion (Goldenberg and others, 2014).
//!
//! | In rM* | Here |
//! |---|---|
//! | The collision set, as disjoint sets of robots | `Known::groups` |
//! | The main loop, and the recursive call for one such set | `search`; a call's open list is in its `frame` |
//! | That set's policy, kept between calls | `planner` |
//! | Limited neighbours, where each set follows its policy | `group_policies` |
//! | Limited neighbours, where one set holds every robot | `full_expansion`, over the tree of `operators` |
//! | Backpropagation | `backprop` |
//!
//! The blame rule is ours, and so is the change of [`search::Strategy`] that a long run makes.
//!
//! The least cost rests on one rule: a vertex's estimate never exceeds what its own groups would cost alone, with
//! everyone else on their policies. So whatever holds a vertex back in the open list shows in the groups that it
//! passes to its parents.

mod backprop;
mod frame;
mod full_expansion;
mod group_policies;
mod operators;
mod planner;
mod search;
mod subgroups;
#[cfg(test)]
mod tests;

pub use search::FullExpansion;
use search::{PLAIN_NEIGHBOURS, Search};

use super::{Limit, Run};
use crate::model::Plan;

/// `None` when no plan exists.
pub fn search(run: &mut Run<'_>, expansion: FullExpansion) -> Result<Option<Plan>, Limit> {
    Search::new(run, expansion, PLAIN_NEIGHBOURS).plan()
}
