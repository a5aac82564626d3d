//! A search seen in the plane of two agents: how far one has to go against how far the other has.
//!
//! Where both keep to their own best ways, that is one diagonal line. Every other move leaves it.

use rustc_hash::FxHashMap;

use super::event::Tag;
use super::{NodeId, Search, Step, Trace};
use crate::model::Place;
use crate::scene::AgentId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PairKind {
    Waiting,
    Expanded,
    Collided,
}

/// When a cell of the plane first had each kind of vertex.
#[derive(Clone, Copy)]
pub struct PairCell {
    generated: Step,
    expanded: Step,
    collided: Step,
}

impl PairCell {
    /// The most telling kind by `step`, with the step of its first vertex.
    pub fn kind_at(&self, step: Step) -> Option<(PairKind, Step)> {
        let kinds = [
            (PairKind::Collided, self.collided),
            (PairKind::Expanded, self.expanded),
            (PairKind::Waiting, self.generated),
        ];
        kinds.into_iter().find(|&(_, since)| since <= step)
    }
}

/// Read from the trace a part at a time, so that a long one never holds up a frame.
pub struct PairPlane {
    pub agents: [AgentId; 2],
    pub began: Step,
    /// By the number of edges that each agent's own best way has left.
    pub cells: FxHashMap<[u32; 2], PairCell>,
    /// The first step not yet read.
    pub read_until: Step,
    edges_left: FxHashMap<(AgentId, Place), u32>,
}

impl PairPlane {
    pub fn new(search: &Search, agents: [AgentId; 2]) -> Self {
        Self {
            agents,
            began: search.began,
            cells: <_>::default(),
            read_until: search.began,
            edges_left: <_>::default(),
        }
    }

    /// Reads up to `events` more; true when none is left for now.
    pub fn read(&mut self, trace: &Trace, events: u32) -> bool {
        let ended = trace.at(self.began).search().map_or(self.began, |search| search.ended);
        let available = ended.min(trace.last_step().next());
        let until = available.min(Step(self.read_until.0.saturating_add(events)));
        for step in (self.read_until.0..until.0).map(Step) {
            let record = trace.records[step.index()];
            let first: fn(&mut PairCell) -> &mut Step = match record.tag {
                Tag::Start(_) | Tag::Opened(_) => |cell| &mut cell.generated,
                Tag::Expand(_) | Tag::Arrive => |cell| &mut cell.expanded,
                Tag::Collision(agents) if self.agents.iter().any(|&agent| trace.sets[agents].contains(agent)) => {
                    |cell| &mut cell.collided
                }
                _ => continue,
            };
            if let Some(cell) = self.cell_of(trace, record.node) {
                let never = PairCell { generated: Step::NEVER, expanded: Step::NEVER, collided: Step::NEVER };
                let first = first(self.cells.entry(cell).or_insert(never));
                *first = step.min(*first);
            }
        }
        self.read_until = until.max(self.read_until);
        until == available
    }

    pub fn cell_of(&mut self, trace: &Trace, node: NodeId) -> Option<[u32; 2]> {
        let [first, second] = self.agents.map(|agent| {
            let place = trace.standing(node, agent)?.place;
            let count = || trace.problem.policy_places(agent, place).count() as u32 - 1;
            Some(*self.edges_left.entry((agent, place)).or_insert_with(count))
        });
        Some([first?, second?])
    }
}
