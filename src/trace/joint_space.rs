//! A search seen in the plane of two agents: one's stops against the other's.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::record::Tag;
use super::{Mark, NodeId, Search, Step, Trace};
use crate::model::{Heading, Place};
use crate::scene::{AgentId, StopId};

/// When a pair of stops first had each kind of vertex.
#[derive(Clone, Copy)]
pub struct PairCell {
    generated: Step,
    expanded: Step,
    collided: Step,
}

impl PairCell {
    pub fn mark_at(&self, step: Step) -> Option<Mark> {
        if self.expanded <= step { Some(Mark::Expanded) } else { (self.generated <= step).then_some(Mark::Neighbour) }
    }

    pub fn has_collided_at(&self, step: Step) -> bool {
        self.collided <= step
    }

    /// The step at which a vertex here was first expanded, if that was by `now`, or else first generated.
    pub fn first_step(&self, now: Step) -> Step {
        if self.expanded <= now { self.expanded } else { self.generated.min(self.collided) }
    }
}

/// Read from the trace a part at a time, so that a long one never holds up a frame.
pub struct PairPlane {
    pub agents: [AgentId; 2],
    pub began: Step,
    pub cells: FxHashMap<[StopId; 2], PairCell>,
    /// The first step not yet read.
    pub read_until: Step,
}

impl PairPlane {
    pub fn new(search: &Search, agents: [AgentId; 2]) -> Self {
        Self { agents, began: search.began, cells: FxHashMap::default(), read_until: search.began }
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
            if let Some(stops) = self.stops(trace, record.node) {
                let never = PairCell { generated: Step::NEVER, expanded: Step::NEVER, collided: Step::NEVER };
                let first = first(self.cells.entry(stops).or_insert(never));
                *first = step.min(*first);
            }
        }
        self.read_until = until.max(self.read_until);
        until == available
    }

    pub fn stops(&self, trace: &Trace, node: NodeId) -> Option<[StopId; 2]> {
        let [first, second] = self.agents.map(|agent| trace.standing(node, agent).map(|standing| standing.stop()));
        Some([first?, second?])
    }

    /// The stops that one of the two agents takes in this search or on its policy, farthest from its destination first.
    pub fn axis(&self, trace: &Trace, which: usize) -> Vec<StopId> {
        let agent = self.agents[which];
        let mut stops: Vec<StopId> = self.cells.keys().map(|stops| stops[which]).collect();
        stops.extend_from_slice(trace.naive_plan.path(agent));
        stops.sort_unstable();
        stops.dedup();
        stops.sort_by_cached_key(|&stop| Reverse(trace.problem.to_go(agent, Place::new(stop, Heading::NONE))));
        stops
    }
}

/// The base-10 logarithm of the number of ways to put a search's agents on stops.
pub fn full_joint_space(trace: &Trace, search: &Search) -> f64 {
    search.agents.len() as f64 * (trace.scene().network.open_stop_count().max(1) as f64).log10()
}
