//! One agent's move, wait or finish.

use super::{Cost, EdgeId, Place};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action {
    pub to: Place,
    /// Turn cost included.
    pub cost: Cost,
    /// The policy's cost from `to`.
    pub to_go: Cost,
    /// `None` when the agent stays where it is.
    pub edge: Option<EdgeId>,
}
