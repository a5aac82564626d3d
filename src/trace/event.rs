//! A recorded event, read back.

use super::record::Tag;
use super::{Cursor, NodeId, PutOff};
use crate::model::Collision;
use crate::scene::{AgentId, StopId};
use crate::search::{AgentSet, Answer, Bar, Fate};

/// What happened at one step. [`crate::search::Event`] explains the fields.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Happening<'t> {
    /// Nothing yet: everyone has their own best way.
    Policies,
    /// A joint search or a conflict tree begins.
    Start {
        root: NodeId,
    },
    Expand {
        vertex: NodeId,
        set: &'t AgentSet,
        is_repeat: bool,
    },
    Generate {
        vertex: NodeId,
        from: NodeId,
        fate: Fate,
    },
    Collision {
        vertex: NodeId,
        from: NodeId,
        agents: &'t AgentSet,
    },
    Backprop {
        vertex: NodeId,
        from: NodeId,
        added: &'t AgentSet,
        blamed: &'t AgentSet,
        reopened: bool,
    },
    Arrive {
        vertex: NodeId,
    },
    /// The search of a group begins, while its caller waits.
    Call {
        root: NodeId,
    },
    Return(Answer),
    Defer {
        vertex: NodeId,
        put_off: PutOff,
    },
    Route {
        agent: AgentId,
        path: &'t [StopId],
    },
    Clash(&'t Collision),
    Merge {
        agents: &'t AgentSet,
    },
    Branch {
        parent: NodeId,
        bar: Bar,
        child: Option<NodeId>,
    },
    End,
}

/// The sorts of event that a list can be filtered by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Expand,
    Generate,
    Collision,
    Backprop,
    /// A call of a search, or its answer.
    Call,
    Defer,
    /// Starts, ends, merges and new paths.
    Other,
}

impl Kind {
    pub const ALL: [Self; 7] =
        [Self::Expand, Self::Generate, Self::Collision, Self::Backprop, Self::Call, Self::Defer, Self::Other];

    /// Whether an event of this sort comes among the neighbours of an expansion.
    pub fn is_in_fan(self) -> bool {
        !matches!(self, Self::Expand | Self::Call | Self::Other)
    }
}

impl<'t> Cursor<'t> {
    pub fn happening(self) -> Happening<'t> {
        let (trace, record) = (self.trace, self.trace.records[self.step.index()]);
        let (vertex, sets) = (record.node, &trace.sets);
        let expanded = || trace.expansion_at(self.step).map_or(vertex, |expansion| expansion.node);
        let generate = |fate| Happening::Generate { vertex, from: expanded(), fate };
        match record.tag {
            Tag::Policies => Happening::Policies,
            Tag::Start(_) if self.is_in_call() => Happening::Call { root: vertex },
            Tag::Return => Happening::Return(self.search().and_then(|search| search.answer).unwrap_or(Answer::NoPlan)),
            Tag::Defer(index) => Happening::Defer { vertex, put_off: trace.deferrals[index as usize].put_off },
            Tag::Start(_) => Happening::Start { root: vertex },
            Tag::Expand(index) => {
                let expansion = &trace.expansions[index as usize];
                Happening::Expand { vertex, set: &sets[expansion.set], is_repeat: expansion.is_repeat }
            }
            Tag::Opened(_) => generate(Fate::Opened),
            Tag::NoBetter => generate(Fate::NoBetter),
            Tag::Collides => generate(Fate::Collides),
            Tag::Collision(agents) => Happening::Collision { vertex, from: expanded(), agents: &sets[agents] },
            Tag::Backprop(index) => {
                let backprop = &trace.backprops[index as usize];
                let (added, blamed) = (&sets[backprop.added], &sets[backprop.blamed]);
                Happening::Backprop {
                    vertex,
                    from: backprop.from,
                    added,
                    blamed,
                    reopened: backprop.reopened.is_some(),
                }
            }
            Tag::Arrive => Happening::Arrive { vertex },
            Tag::Route(route) => {
                let (agent, path) = trace.routes.get(route);
                Happening::Route { agent, path }
            }
            Tag::Clash(index) => Happening::Clash(&trace.clashes[index as usize]),
            Tag::Merge(agents) => Happening::Merge { agents: &sets[agents] },
            Tag::Branch(index) => {
                let branch = &trace.branches[index as usize];
                Happening::Branch { parent: expanded(), bar: branch.bar, child: branch.child.map(|_| vertex) }
            }
            Tag::End => Happening::End,
        }
    }

    pub fn kind(self) -> Kind {
        match self.trace.records[self.step.index()].tag {
            Tag::Expand(_) => Kind::Expand,
            Tag::Opened(_) | Tag::NoBetter | Tag::Collides | Tag::Branch(_) => Kind::Generate,
            Tag::Collision(_) | Tag::Clash(_) => Kind::Collision,
            Tag::Backprop(_) => Kind::Backprop,
            Tag::Start(_) if self.is_in_call() => Kind::Call,
            Tag::Return => Kind::Call,
            Tag::Defer(_) => Kind::Defer,
            Tag::Policies | Tag::Start(_) | Tag::Arrive | Tag::Route(_) | Tag::Merge(_) | Tag::End => Kind::Other,
        }
    }

    /// Whether the event is about `agent`: it is free to leave its policy, collides, joins, or is replanned.
    pub fn involves(self, agent: AgentId) -> bool {
        match self.happening() {
            Happening::Policies | Happening::End => true,
            Happening::Start { .. } | Happening::Arrive { .. } | Happening::Call { .. } | Happening::Return(_) => {
                self.search().is_some_and(|search| search.agents.contains(agent))
            }
            Happening::Expand { .. } | Happening::Generate { .. } | Happening::Defer { .. } => self
                .trace
                .expansion_at(self.step)
                .is_some_and(|expansion| self.trace.sets[expansion.set].contains(agent)),
            Happening::Backprop { .. } if self.merged_group().is_some_and(|group| group.contains(agent)) => true,
            Happening::Collision { agents, .. }
            | Happening::Backprop { added: agents, .. }
            | Happening::Merge { agents } => agents.contains(agent),
            Happening::Route { agent: other, .. } | Happening::Branch { bar: Bar { agent: other, .. }, .. } => {
                other == agent
            }
            Happening::Clash(collision) => collision.riders.contains(&agent),
        }
    }
}
