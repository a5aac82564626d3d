//! Recursive SC-M*: rM* (Wagner and Choset, 2015) with soft collisions, and its variants with operator decomposition
//! (Ferner, Wagner and Choset, 2013) and with enhanced partial expansion (Goldenberg and others, 2014).
//!
//! A collision set is a list of separate groups. Where one group holds everyone, a vertex is expanded in full.
//! Otherwise it has one neighbour, for which each group is planned alone by a search of the same kind.
//!
//! The least cost rests on one rule: a vertex's estimate never exceeds what its own groups would cost alone, with
//! everyone else on their policies. So whatever holds a vertex back in the open list shows in the groups that it
//! passes to its parents.

mod apart;
mod backprop;
mod fan;
mod frame;
mod memory;
mod search;
mod sharpen;
#[cfg(test)]
mod tests;
mod together;

pub use search::FullExpansion;
use search::Search;

use super::{Limit, Run};
use crate::model::Plan;

/// Up to so many neighbours a search keeps to the plain rule, which is the easier one to follow. After that it ends
/// calls whose answers it cannot use yet, and sharpens its estimates before it expands in full.
const PLAIN_NEIGHBOURS: u64 = 10_000;

/// `None` when no plan exists.
pub fn search(run: &mut Run<'_>, expansion: FullExpansion) -> Result<Option<Plan>, Limit> {
    Search::new(run, expansion, PLAIN_NEIGHBOURS).plan()
}
