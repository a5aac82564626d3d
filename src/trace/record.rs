//! The numbers and tables by which a trace keeps its events.

use std::fmt;

use crate::model::Cost;
use crate::search::{AgentSet, Answer, Bar, GroupsId, SetId};

/// An event's number. At a step, its event and all before it have happened.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Step(pub u32);

impl Step {
    /// Later than any step: for what has not happened.
    pub const NEVER: Self = Self(u32::MAX);

    pub fn new(index: usize) -> Self {
        Self(u32::try_from(index).unwrap_or(u32::MAX))
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn next(self) -> Self {
        Self(self.0.saturating_add(1))
    }

    pub fn previous(self) -> Self {
        Self(self.0.saturating_sub(1))
    }
}

impl fmt::Display for Step {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// A joint vertex or a node of a conflict tree, numbered through all the searches of a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub u32);

impl NodeId {
    pub(super) const NONE: Self = Self(u32::MAX);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// An entry of the open list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct EntryId(pub u32);

/// A path in the log of routes.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct RouteId(pub u32);

/// One joint search or conflict tree. `fast` runs one after another, and a recursive solver one inside another.
pub struct Search {
    pub agents: AgentSet,
    pub is_tree: bool,
    pub began: Step,
    /// The first step that is not part of it.
    pub ended: Step,
    pub root: NodeId,
    /// The vertex of another search whose expansion waits for this one.
    pub called_from: Option<NodeId>,
    /// The steps that the agents have taken before its root.
    pub time: usize,
    pub(super) answer: Option<Answer>,
    /// What a vertex's collision set starts as.
    pub(super) first_set: SetId,
    pub(super) first_entry: EntryId,
    pub(super) first_footprint: usize,
}

/// Packed, since a long trace is mostly these.
#[repr(C, packed(4))]
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub h: Cost,
    pub born: Step,
    /// The newest event about it.
    pub latest: Step,
}

/// What a vertex of a recursive search starts with.
pub(super) struct Birth {
    pub groups: GroupsId,
    /// Their members.
    pub set: SetId,
    /// Empty for a whole vertex.
    pub moved: SetId,
}

/// What an expansion has left for later.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PutOff {
    /// With which the vertex is open again.
    pub f: Cost,
    /// `None` when it is the whole expansion.
    pub neighbours: Option<u64>,
}

pub(super) struct Deferral {
    pub step: Step,
    pub entry: EntryId,
    pub put_off: PutOff,
}

pub(super) struct Expansion {
    pub step: Step,
    /// Where its neighbours begin, which is after the searches that it calls.
    pub fan_from: Step,
    pub node: NodeId,
    pub set: SetId,
    pub is_repeat: bool,
}

pub(super) struct Backprop {
    pub step: Step,
    pub from: NodeId,
    pub added: SetId,
    pub blamed: SetId,
    /// The set after it grew.
    pub set: SetId,
    pub groups: GroupsId,
    pub reopened: Option<EntryId>,
}

pub(super) struct Branch {
    pub bar: Bar,
    pub child: Option<(EntryId, RouteId)>,
}
