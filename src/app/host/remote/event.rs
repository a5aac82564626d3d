//! A solver's event that owns its data. A joint vertex holds only how it differs from the one sent before.

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use crate::model::{Collision, Cost, Place};
use crate::scene::{AgentId, Scene, StopId};
use crate::search::{
    AgentSet, AgentState, Amounts, Answer, Bar, Child, Event, ExperienceId, Experiences, Fate, Groups, Joint, VertexId,
};

/// See [`Event`].
#[derive(Serialize, Deserialize)]
pub enum SentEvent {
    Start {
        agents: AgentSet,
        joint: Changes,
        h: Cost,
    },
    Expand {
        vertex: VertexId,
        joint: Changes,
        g: Cost,
        h: Cost,
        set: AgentSet,
    },
    Generate {
        vertex: VertexId,
        from: VertexId,
        joint: Changes,
        g: Cost,
        h: Cost,
        fate: Fate,
    },
    Collision {
        vertex: VertexId,
        from: VertexId,
        agents: AgentSet,
    },
    Backprop {
        vertex: VertexId,
        from: VertexId,
        added: AgentSet,
        blamed: AgentSet,
        reopened: bool,
    },
    Arrive {
        vertex: VertexId,
    },
    GroupedExpand {
        vertex: VertexId,
        joint: Changes,
        g: Cost,
        h: Cost,
        groups: Groups,
    },
    GroupedGenerate {
        ends: [VertexId; 2],
        joint: Changes,
        costs: [Cost; 3],
        fate: Fate,
        groups: Groups,
        moved: Option<AgentSet>,
    },
    GroupedBackprop {
        ends: [VertexId; 2],
        groups: Groups,
        added: AgentSet,
        blamed: AgentSet,
        reopened: Option<Cost>,
    },
    Call {
        agents: AgentSet,
        joint: Changes,
        h: Cost,
        f: Cost,
        groups: Groups,
    },
    Return(Answer),
    Defer {
        vertex: VertexId,
        f: Cost,
        neighbours: Option<u64>,
    },
    Route {
        agent: AgentId,
        path: Vec<StopId>,
    },
    Clash(Collision),
    Merge {
        agents: AgentSet,
    },
    Plant {
        agents: AgentSet,
        cost: Cost,
    },
    Take {
        node: VertexId,
        cost: Cost,
    },
    Branch {
        bar: Bar,
        child: Option<(VertexId, Vec<StopId>, Cost)>,
    },
}

#[derive(Serialize, Deserialize)]
pub struct Changes {
    width: usize,
    /// Each with its column.
    states: SmallVec<[(usize, SentState); 2]>,
}

/// An experience is spelt out, since its id means something in one search's table only.
#[derive(Clone, Serialize, Deserialize)]
struct SentState {
    place: Place,
    /// With whether it announces.
    experience: Option<(Amounts, bool)>,
}

#[derive(Default)]
pub struct Packer {
    last: Vec<SentState>,
}

impl Packer {
    pub fn pack(&mut self, event: &Event<'_>) -> SentEvent {
        match *event {
            Event::Start { agents, joint, h } => {
                SentEvent::Start { agents: agents.clone(), joint: self.changes(joint), h }
            }
            Event::Expand { vertex, joint, g, h, set } => {
                SentEvent::Expand { vertex, joint: self.changes(joint), g, h, set: set.clone() }
            }
            Event::Generate { vertex, from, joint, g, h, fate } => {
                SentEvent::Generate { vertex, from, joint: self.changes(joint), g, h, fate }
            }
            Event::Collision { vertex, from, agents } => SentEvent::Collision { vertex, from, agents: agents.clone() },
            Event::Backprop { vertex, from, added, blamed, reopened } => {
                SentEvent::Backprop { vertex, from, added: added.clone(), blamed: blamed.clone(), reopened }
            }
            Event::Arrive { vertex } => SentEvent::Arrive { vertex },
            Event::GroupedExpand { vertex, joint, g, h, groups } => {
                SentEvent::GroupedExpand { vertex, joint: self.changes(joint), g, h, groups: groups.clone() }
            }
            Event::GroupedGenerate { vertex, from, joint, g, h, f, fate, groups, moved } => {
                let (joint, groups, moved) = (self.changes(joint), groups.clone(), moved.cloned());
                SentEvent::GroupedGenerate { ends: [vertex, from], joint, costs: [g, h, f], fate, groups, moved }
            }
            Event::GroupedBackprop { vertex, from, groups, added, blamed, reopened } => {
                let (groups, added, blamed) = (groups.clone(), added.clone(), blamed.clone());
                SentEvent::GroupedBackprop { ends: [vertex, from], groups, added, blamed, reopened }
            }
            Event::Call { agents, joint, h, f, groups } => {
                SentEvent::Call { agents: agents.clone(), joint: self.changes(joint), h, f, groups: groups.clone() }
            }
            Event::Return(answer) => SentEvent::Return(answer),
            Event::Defer { vertex, f, neighbours } => SentEvent::Defer { vertex, f, neighbours },
            Event::Route { agent, path } => SentEvent::Route { agent, path: path.to_vec() },
            Event::Clash(collision) => SentEvent::Clash(collision.clone()),
            Event::Merge { agents } => SentEvent::Merge { agents: agents.clone() },
            Event::Plant { agents, cost } => SentEvent::Plant { agents: agents.clone(), cost },
            Event::Take { node, cost } => SentEvent::Take { node, cost },
            Event::Branch { bar, child } => {
                SentEvent::Branch { bar, child: child.map(|Child { node, path, cost }| (node, path.to_vec(), cost)) }
            }
        }
    }

    fn changes(&mut self, Joint { states, experiences }: Joint<'_>) -> Changes {
        let mut changes = Changes { width: states.len(), states: SmallVec::new() };
        self.last.truncate(states.len());
        for (column, &AgentState { place, experience: id }) in states.iter().enumerate() {
            let experience = (id != ExperienceId::NONE).then(|| (experiences.amounts(id), experiences.announces(id)));
            let is_as_last = |last: &SentState| {
                last.place == place
                    && last.experience.as_ref().map(|(amounts, announces)| (&amounts[..], *announces)) == experience
            };
            if !self.last.get(column).is_some_and(is_as_last) {
                let state =
                    SentState { place, experience: experience.map(|(amounts, announces)| (amounts.into(), announces)) };
                changes.states.push((column, state.clone()));
                put(&mut self.last, column, state);
            }
        }
        changes
    }
}

pub struct Unpacker {
    states: Vec<AgentState>,
    experiences: Experiences,
}

impl Unpacker {
    pub fn new(scene: &Scene) -> Self {
        Self { states: Vec::new(), experiences: Experiences::new(scene) }
    }

    pub fn unpack<'a>(&'a mut self, sent: &'a SentEvent) -> Event<'a> {
        match *sent {
            SentEvent::Start { ref agents, ref joint, h } => Event::Start { agents, joint: self.joint(joint), h },
            SentEvent::Expand { vertex, ref joint, g, h, ref set } => {
                Event::Expand { vertex, joint: self.joint(joint), g, h, set }
            }
            SentEvent::Generate { vertex, from, ref joint, g, h, fate } => {
                Event::Generate { vertex, from, joint: self.joint(joint), g, h, fate }
            }
            SentEvent::Collision { vertex, from, ref agents } => Event::Collision { vertex, from, agents },
            SentEvent::Backprop { vertex, from, ref added, ref blamed, reopened } => {
                Event::Backprop { vertex, from, added, blamed, reopened }
            }
            SentEvent::Arrive { vertex } => Event::Arrive { vertex },
            SentEvent::GroupedExpand { vertex, ref joint, g, h, ref groups } => {
                Event::GroupedExpand { vertex, joint: self.joint(joint), g, h, groups }
            }
            SentEvent::GroupedGenerate {
                ends: [vertex, from],
                ref joint,
                costs: [g, h, f],
                fate,
                ref groups,
                ref moved,
            } => {
                let (joint, moved) = (self.joint(joint), moved.as_ref());
                Event::GroupedGenerate { vertex, from, joint, g, h, f, fate, groups, moved }
            }
            SentEvent::GroupedBackprop { ends: [vertex, from], ref groups, ref added, ref blamed, reopened } => {
                Event::GroupedBackprop { vertex, from, groups, added, blamed, reopened }
            }
            SentEvent::Call { ref agents, ref joint, h, f, ref groups } => {
                Event::Call { agents, joint: self.joint(joint), h, f, groups }
            }
            SentEvent::Return(answer) => Event::Return(answer),
            SentEvent::Defer { vertex, f, neighbours } => Event::Defer { vertex, f, neighbours },
            SentEvent::Route { agent, ref path } => Event::Route { agent, path },
            SentEvent::Clash(ref collision) => Event::Clash(collision),
            SentEvent::Merge { ref agents } => Event::Merge { agents },
            SentEvent::Plant { ref agents, cost } => Event::Plant { agents, cost },
            SentEvent::Take { node, cost } => Event::Take { node, cost },
            SentEvent::Branch { bar, ref child } => {
                Event::Branch { bar, child: child.as_ref().map(|&(node, ref path, cost)| Child { node, path, cost }) }
            }
        }
    }

    fn joint(&mut self, changes: &Changes) -> Joint<'_> {
        self.states.truncate(changes.width);
        for (column, SentState { place, experience }) in changes.states.iter().cloned() {
            let adopt = |(amounts, announces)| self.experiences.adopt(amounts, announces);
            put(
                &mut self.states,
                column,
                AgentState { place, experience: experience.map_or(ExperienceId::NONE, adopt) },
            );
        }
        Joint { states: &self.states, experiences: &self.experiences }
    }
}

/// `index` is at most one past the end.
fn put<T>(list: &mut Vec<T>, index: usize, item: T) {
    match list.get_mut(index) {
        Some(old) => *old = item,
        None => list.push(item),
    }
}
