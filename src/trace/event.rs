//! The kinds of event in a trace: how each is stored, and how it is read back.

use super::record::{Branch, EntryId, RouteId};
use super::{Cursor, NodeId, PutOff, Step, Trace};
use crate::model::{Collision, Cost};
use crate::scene::{AgentId, StopId};
use crate::search::{AgentSet, Answer, Bar, Event, Fate, SetId};

#[derive(Clone, Copy)]
pub(super) struct Record {
    pub node: NodeId,
    /// The event before this one about the same node.
    pub earlier: Step,
    pub tag: Tag,
}

/// A number in a tag indexes the trace's table for that kind of event.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tag {
    /// Step 0 of a solver that does not open with a search of everyone.
    Policies,
    Start(EntryId),
    Expand(u32),
    Opened(EntryId),
    NoBetter,
    Collides,
    Collision(SetId),
    Backprop(u32),
    Arrive,
    Return,
    Defer(u32),
    Route(RouteId),
    Clash(u32),
    Merge(SetId),
    Branch(u32),
    End,
}

/// What happened at one step. [`Event`] explains the fields. At `Policies` nothing has yet: everyone has their own best
/// way. `Start` and `Expand` also stand for a conflict tree's `Plant` and `Take`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Happening<'t> {
    Policies,
    Start { root: NodeId },
    Expand { vertex: NodeId, set: &'t AgentSet, is_repeat: bool },
    Generate { vertex: NodeId, from: NodeId, fate: Fate },
    Collision { vertex: NodeId, from: NodeId, agents: &'t AgentSet },
    Backprop { vertex: NodeId, from: NodeId, added: &'t AgentSet, blamed: &'t AgentSet, reopened: bool },
    Arrive { vertex: NodeId },
    Call { root: NodeId },
    Return(Answer),
    Defer { vertex: NodeId, put_off: PutOff },
    Route { agent: AgentId, path: &'t [StopId] },
    Clash(&'t Collision),
    Merge { agents: &'t AgentSet },
    Branch { parent: NodeId, bar: Bar, child: Option<NodeId> },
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

impl Trace {
    pub(super) fn add(&mut self, event: &Event<'_>) {
        let step = self.next_step();
        match *event {
            Event::Start { agents, joint, h } => self.begin_search(agents, Some(joint), Cost::ZERO, h),
            Event::Plant { agents, cost } => self.begin_search(agents, None, cost, Cost::ZERO),
            Event::Expand { vertex, joint, set, .. } => self.expand(self.node(vertex), Some(joint), set),
            Event::Take { node, .. } => self.expand(self.node(node), None, &AgentSet::default()),
            Event::Generate { vertex, joint, g, h, fate, grouping, .. } => {
                self.generate(self.node(vertex), joint, [g, h], fate, grouping)
            }
            Event::Collision { vertex, agents, .. } => {
                self.states.mark_collision(agents, step);
                self.collisions.push(step);
                let agents = self.sets.intern(agents);
                self.push(self.node(vertex), Tag::Collision(agents));
            }
            Event::Backprop { vertex, from, added, blamed, reopened, grouping } => {
                self.backprop([vertex, from], [added, blamed], reopened, grouping)
            }
            Event::Arrive { vertex } => self.arrive(self.node(vertex)),
            Event::Call { agents, joint, h, f, groups } => self.call(agents, joint, [h, f], groups),
            Event::Return(answer) => self.answer(answer),
            Event::Defer { vertex, f, neighbours } => self.defer(self.node(vertex), PutOff { f, neighbours }),
            Event::Route { agent, path } => {
                self.end_search();
                let route = self.routes.take(agent, path, step);
                self.push(NodeId::NONE, Tag::Route(route));
            }
            Event::Merge { agents } => {
                self.end_search();
                let group = self.sets.intern(agents);
                self.routes.merge(agents, group, step);
                self.push(NodeId::NONE, Tag::Merge(group));
            }
            Event::Clash(collision) => {
                if self.searches.last().is_some_and(|search| !search.is_tree) {
                    self.end_search();
                }
                let node = self.at(step).running_search().and(self.at(step).present_vertex());
                self.collisions.push(step);
                self.clashes.push(collision.clone());
                self.push(node.unwrap_or(NodeId::NONE), Tag::Clash(self.clashes.len() as u32 - 1));
            }
            Event::Branch { bar, child } => {
                let node = child.map_or(NodeId::NONE, |_| self.add_node(Cost::ZERO));
                let child = child.map(|child| {
                    (self.enter_open_list(node, child.cost, None), self.routes.add(bar.agent, child.path))
                });
                self.branches.push(Branch { bar, child });
                self.push(node, Tag::Branch(self.branches.len() as u32 - 1));
                if child.is_some() {
                    self.give_seat(node, step);
                }
            }
        }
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
