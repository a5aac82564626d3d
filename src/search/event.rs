//! What the solvers report as they work.
//!
//! A solver runs one search after another. Each begins with [`Event::Start`] or [`Event::Plant`] and numbers its
//! vertices from 0, without gaps, in the order in which it first reports them. A recursive solver also
//! runs searches inside each other, from [`Event::Call`] to [`Event::Return`], and these number theirs likewise.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{AgentSet, AgentState, Experiences, Groups};
use crate::model::{Collision, Cost, Problem};
use crate::scene::{AgentId, StopId};

/// A joint vertex, or a node of a conflict tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct VertexId(pub u32);

impl VertexId {
    pub const ROOT: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl std::fmt::Display for VertexId {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "v{}", self.0)
    }
}

/// What a joint vertex holds: a state for each agent of its search, in the order of their ids.
#[derive(Clone, Copy)]
pub struct Joint<'a> {
    pub states: &'a [AgentState],
    pub experiences: &'a Experiences,
}

/// What became of a generated neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fate {
    /// It is new, or this way to it is cheaper: it enters the open list.
    Opened,
    /// A way that is as cheap is known.
    NoBetter,
    /// An [`Event::Collision`] follows.
    Collides,
}

/// What the search of a group tells the search that called it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Answer {
    /// It took `vertex`, which is at the destinations or on a plan that it remembers.
    Plan {
        vertex: VertexId,
        cost: Cost,
    },
    /// It stopped early: a plan costs at least this, which is more than the caller can use for now.
    AtLeast(Cost),
    NoPlan,
}

/// What a node of a conflict tree forbids one agent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Bar {
    pub agent: AgentId,
    pub stop: StopId,
    pub step: usize,
    /// When set, only arriving from this stop is forbidden.
    pub from: Option<StopId>,
}

#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// A joint search of `agents` begins with vertex 0 in its open list.
    Start { agents: &'a AgentSet, joint: Joint<'a>, h: Cost },
    /// `vertex` leaves the open list; the agents in `set` may leave their policies.
    Expand { vertex: VertexId, joint: Joint<'a>, g: Cost, h: Cost, set: &'a AgentSet },
    /// A neighbour of `from`, which is the vertex last expanded. `g` is the cost of getting there by this way.
    Generate { vertex: VertexId, from: VertexId, joint: Joint<'a>, g: Cost, h: Cost, fate: Fate },
    /// `agents` collide on the joint edge just generated.
    Collision { vertex: VertexId, from: VertexId, agents: &'a AgentSet },
    /// The set of `vertex` grows by `added`, which its child `from` passed back. Those in `blamed` were not passed:
    /// they ride a crowded edge with somebody who was. `reopened` says that `vertex` returns to the open list.
    Backprop { vertex: VertexId, from: VertexId, added: &'a AgentSet, blamed: &'a AgentSet, reopened: bool },
    /// The search ends: `vertex` leaves the open list with all its agents at their destinations and no collision.
    Arrive { vertex: VertexId },

    /// A recursive solver's `Expand`.
    GroupedExpand { vertex: VertexId, joint: Joint<'a>, g: Cost, h: Cost, groups: &'a Groups },
    /// A recursive solver's `Generate`. Its `f` counts what has been learnt beyond h, and it may have `groups` from
    /// the start. In a partial vertex only some agents have `moved`.
    GroupedGenerate {
        vertex: VertexId,
        from: VertexId,
        joint: Joint<'a>,
        g: Cost,
        h: Cost,
        f: Cost,
        fate: Fate,
        groups: &'a Groups,
        moved: Option<&'a AgentSet>,
    },
    /// A recursive solver's `Backprop`, after which the set of `vertex` is `groups`. Where groups only merge, nobody
    /// is `added`. `reopened` is the f with which it returns to the open list.
    GroupedBackprop {
        vertex: VertexId,
        from: VertexId,
        groups: &'a Groups,
        added: &'a AgentSet,
        blamed: &'a AgentSet,
        reopened: Option<Cost>,
    },
    /// The vertex being expanded asks for the plan of some of its `agents`. A search of those alone begins, with
    /// vertex 0 in its open list, and the present one waits.
    Call { agents: &'a AgentSet, joint: Joint<'a>, h: Cost, f: Cost, groups: &'a Groups },
    /// The search that was called last ends, and its caller goes on.
    Return(Answer),
    /// `vertex` waits in the open list with a new `f`: it has put off so many `neighbours`, or else its whole expansion.
    Defer { vertex: VertexId, f: Cost, neighbours: Option<u64> },

    /// Outside a conflict tree: `agent` takes `path` from now on. Everyone starts on their policy path.
    Route { agent: AgentId, path: &'a [StopId] },
    /// Playing the present paths together runs into this collision.
    Clash(&'a Collision),
    /// The groups of `agents` become one.
    Merge { agents: &'a AgentSet },

    /// A conflict tree over `agents` begins; its node 0 has their present paths.
    Plant { agents: &'a AgentSet, cost: Cost },
    /// `node` leaves the open list, and its paths become the present ones.
    Take { node: VertexId, cost: Cost },
    /// The node last taken gets a child with one more bar. Where the barred agent has no way left, it gets none.
    Branch { bar: Bar, child: Option<Child<'a>> },
}

#[derive(Clone, Copy)]
pub struct Child<'a> {
    pub node: VertexId,
    /// The barred agent's new path.
    pub path: &'a [StopId],
    pub cost: Cost,
}

pub trait Observer {
    /// The policies are ready; called once, before any event.
    fn prepared(&mut self, _problem: &Arc<Problem>) {}

    fn observe(&mut self, event: &Event<'_>);

    /// What it holds, as far as that counts against the search's memory limit.
    fn bytes(&self) -> usize {
        0
    }
}
