//! What the solvers report as they work.
//!
//! A solver runs one search after another. Each begins with [`Event::Start`] or [`Event::Plant`] and numbers its
//! vertices from 0, without gaps, in the order in which it first reports them. A recursive solver also
//! runs searches inside each other, from [`Event::Call`] to [`Event::Return`], and these number theirs likewise.

use std::borrow::Borrow;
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

/// What a solver reports. It borrows all its parts, so it costs no allocation.
pub type Event<'a> = LentEvent<'a, Joint<'a>>;
pub type LentEvent<'a, J> = EventOf<&'a AgentSet, &'a Groups, &'a [StopId], &'a Collision, J>;
/// What is read where a [`LentEvent`] was written.
pub type ReadEvent<J> = EventOf<AgentSet, Groups, Vec<StopId>, Collision, J>;

/// The parameters say how it holds a set, groups, a path, a collision and a joint vertex.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum EventOf<S, G, P, C, J> {
    /// A joint search of `agents` begins with vertex 0 in its open list.
    Start { agents: S, joint: J, h: Cost },
    /// `vertex` leaves the open list; the agents in `set` may leave their policies. A recursive solver gives the
    /// same set as its `groups` too.
    Expand { vertex: VertexId, joint: J, g: Cost, h: Cost, set: S, groups: Option<G> },
    /// A neighbour of `from`, which is the vertex last expanded. `g` is the cost of getting there by this way.
    Generate {
        vertex: VertexId,
        from: VertexId,
        joint: J,
        g: Cost,
        h: Cost,
        fate: Fate,
        grouping: Option<Grouping<S, G>>,
    },
    /// `agents` collide on the joint edge just generated.
    Collision { vertex: VertexId, from: VertexId, agents: S },
    /// The set of `vertex` grows by `added`, which its child `from` passed back. Those in `blamed` were not passed:
    /// they ride a crowded edge with somebody who was. `reopened` says that `vertex` returns to the open list.
    /// Where groups only merge, nobody is `added`.
    Backprop { vertex: VertexId, from: VertexId, added: S, blamed: S, reopened: bool, grouping: Option<Grouping<S, G>> },
    /// The search ends: `vertex` leaves the open list with all its agents at their destinations and no collision.
    Arrive { vertex: VertexId },

    /// The vertex being expanded asks for the plan of some of its `agents`. A search of those alone begins, with
    /// vertex 0 in its open list, and the present one waits.
    Call { agents: S, joint: J, h: Cost, f: Cost, groups: G },
    /// The search that was called last ends, and its caller goes on.
    Return(Answer),
    /// `vertex` waits in the open list with a new `f`: it has put off so many `neighbours`, or else its whole expansion.
    Defer { vertex: VertexId, f: Cost, neighbours: Option<u64> },

    /// Outside a conflict tree: `agent` takes `path` from now on. Everyone starts on their policy path.
    Route { agent: AgentId, path: P },
    /// Playing the present paths together runs into this collision.
    Clash(C),
    /// The groups of `agents` become one.
    Merge { agents: S },

    /// A conflict tree over `agents` begins; its node 0 has their present paths.
    Plant { agents: S, cost: Cost },
    /// `node` leaves the open list, and its paths become the present ones.
    Take { node: VertexId, cost: Cost },
    /// The node last taken gets a child with one more bar. Where the barred agent has no way left, it gets none.
    Branch { bar: Bar, child: Option<Child<P>> },
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Child<P> {
    pub node: VertexId,
    /// The barred agent's new path.
    pub path: P,
    pub cost: Cost,
}

/// What a recursive solver also knows of a vertex, once the event has happened.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Grouping<S, G> {
    /// Its collision set.
    pub groups: G,
    /// With which it enters the open list, if it does. It counts what has been learnt beyond h.
    pub f: Cost,
    /// In a partial vertex, the agents who have made their move.
    pub moved: Option<S>,
}

impl<S: Borrow<AgentSet>, G: Borrow<Groups>, P: Borrow<[StopId]>, C: Borrow<Collision>, J> EventOf<S, G, P, C, J> {
    /// The same event, borrowed from this one, with its joint vertex in another form.
    pub fn lend<'a, K>(&'a self, convert: impl FnOnce(&'a J) -> K) -> LentEvent<'a, K> {
        use EventOf::*;
        let lend_grouping = |Grouping { groups, f, moved }: &'a Grouping<S, G>| Grouping {
            groups: groups.borrow(),
            f: *f,
            moved: moved.as_ref().map(S::borrow),
        };
        let lend_child = |&Child { node, ref path, cost }: &'a Child<P>| Child { node, path: path.borrow(), cost };
        match *self {
            Start { ref agents, ref joint, h } => Start { agents: agents.borrow(), joint: convert(joint), h },
            Expand { vertex, ref joint, g, h, ref set, ref groups } => {
                let groups = groups.as_ref().map(G::borrow);
                Expand { vertex, joint: convert(joint), g, h, set: set.borrow(), groups }
            }
            Generate { vertex, from, ref joint, g, h, fate, ref grouping } => {
                let grouping = grouping.as_ref().map(lend_grouping);
                Generate { vertex, from, joint: convert(joint), g, h, fate, grouping }
            }
            Collision { vertex, from, ref agents } => Collision { vertex, from, agents: agents.borrow() },
            Backprop { vertex, from, ref added, ref blamed, reopened, ref grouping } => {
                let grouping = grouping.as_ref().map(lend_grouping);
                Backprop { vertex, from, added: added.borrow(), blamed: blamed.borrow(), reopened, grouping }
            }
            Arrive { vertex } => Arrive { vertex },
            Call { ref agents, ref joint, h, f, ref groups } => {
                Call { agents: agents.borrow(), joint: convert(joint), h, f, groups: groups.borrow() }
            }
            Return(answer) => Return(answer),
            Defer { vertex, f, neighbours } => Defer { vertex, f, neighbours },
            Route { agent, ref path } => Route { agent, path: path.borrow() },
            Clash(ref collision) => Clash(collision.borrow()),
            Merge { ref agents } => Merge { agents: agents.borrow() },
            Plant { ref agents, cost } => Plant { agents: agents.borrow(), cost },
            Take { node, cost } => Take { node, cost },
            Branch { bar, ref child } => Branch { bar, child: child.as_ref().map(lend_child) },
        }
    }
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
