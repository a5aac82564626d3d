//! One narrator for each family of solvers: all the words in which the families differ.

mod conflict_tree;
mod groups;
mod mstar;
mod recursive;

use super::caption::Caption;
use super::reason::Reason;
use crate::scene::{AgentId, Family};
use crate::trace::{Cursor, NodeId, Topic, Trace};

/// Only a search with a bug gives rise to this.
pub const UNFOUNDED: &str = "The trace shows no collision from which it was passed back.";

pub struct Narrator {
    /// A step, wherever the plain words for a joint search or a conflict tree do not fit.
    pub(super) caption: fn(Cursor<'_>) -> Option<Caption>,
    /// A passage on this topic. Without a gist, each of its steps has its own caption.
    pub(super) gist: fn(Cursor<'_>, Topic) -> Option<Caption>,
    pub(super) why_in_set: fn(Cursor<'_>, NodeId, AgentId) -> Vec<Reason>,
    pub(super) why_joined: fn(Cursor<'_>, AgentId) -> Vec<Reason>,
    /// Why an agent is in a set, when no collision has put it there.
    pub(super) unexplained: &'static str,
    /// What an agent did when it was drawn into the search, and the opposite.
    pub joined: [&'static str; 2],
    /// What one such agent does, and what several do.
    pub(super) involved: [&'static str; 2],
    pub(super) score_name: &'static str,
    /// So many rounds have chapters of their own, and the `later_rounds` share one.
    pub(super) rounds_named: usize,
    pub(super) later_rounds: &'static str,
}

impl Narrator {
    pub fn of(trace: &Trace) -> &'static Self {
        Self::of_family(trace.scene().solver.family())
    }

    pub(super) fn of_family(family: Family) -> &'static Self {
        match family {
            Family::Mstar => &mstar::MSTAR,
            Family::Astar => &mstar::ASTAR,
            Family::Recursive(_) => &recursive::RECURSIVE,
            Family::IndependentGroups => &groups::INDEPENDENT_GROUPS,
            Family::ConflictTree => &conflict_tree::CONFLICT_TREE,
        }
    }
}
