//! G^exp, G^nbh and G^φ, projected onto each agent's stops.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Cursor, Step};
use crate::model::Place;
use crate::scene::{AgentId, StopId};

/// What a stop shows for one agent, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    /// G^φ: on a policy path from a vertex of G^nbh.
    Policy,
    /// G^nbh: generated without a collision and not yet expanded.
    Neighbour,
    /// G^exp.
    Expanded,
}

/// When the vertices of one search put one agent on one place.
pub struct Footprint {
    pub(super) agent: AgentId,
    pub(super) place: Place,
    first_seen: Step,
    first_expanded: Step,
    first_collided: Step,
    neighbours: u32,
    /// The steps at which `neighbours` left zero and returned to it, in turn.
    turns: SmallVec<[Step; 4]>,
}

impl Footprint {
    pub(super) fn new(agent: AgentId, place: Place, first_seen: Step) -> Self {
        let (first_expanded, first_collided) = (Step::NEVER, Step::NEVER);
        Self { agent, place, first_seen, first_expanded, first_collided, neighbours: 0, turns: SmallVec::new() }
    }

    pub(super) fn gain_neighbour(&mut self, step: Step) {
        self.neighbours += 1;
        if self.neighbours == 1 {
            self.turns.push(step);
        }
    }

    pub(super) fn expand(&mut self, step: Step, was_neighbour: bool) {
        self.first_expanded = self.first_expanded.min(step);
        if was_neighbour {
            self.neighbours -= 1;
            if self.neighbours == 0 {
                self.turns.push(step);
            }
        }
    }

    pub(super) fn collide(&mut self, step: Step) {
        self.first_collided = self.first_collided.min(step);
    }

    fn has_neighbour_at(&self, step: Step) -> bool {
        self.turns.partition_point(|&turn| turn <= step) % 2 == 1
    }
}

impl<'t> Cursor<'t> {
    /// The strongest mark on each stop for each agent that `wanted` accepts, in order of stop.
    pub fn marks(self, wanted: impl Fn(AgentId) -> bool) -> BTreeMap<(StopId, AgentId), Mark> {
        let mut found = Vec::new();
        let mut on_policy = FxHashSet::default();
        for footprint in self.footprints().filter(|footprint| wanted(footprint.agent)) {
            let Footprint { agent, place, .. } = *footprint;
            if footprint.first_expanded <= self.step {
                found.push(((place.stop(), agent), Mark::Expanded));
            }
            if footprint.has_neighbour_at(self.step) {
                found.push(((place.stop(), agent), Mark::Neighbour));
                let ahead = self.trace.problem.policy_places(agent, place).skip(1);
                let unmarked = ahead.take_while(|&place| on_policy.insert((agent, place)));
                found.extend(unmarked.map(|place| ((place.stop(), agent), Mark::Policy)));
            }
        }
        // Of equal keys the last is kept, and sorting puts the strongest there.
        found.sort_unstable();
        found.into_iter().collect()
    }

    /// Where an agent has collided so far.
    pub fn crosses(self) -> impl Iterator<Item = (AgentId, StopId)> + 't {
        let collided = self.footprints().filter(move |footprint| footprint.first_collided <= self.step);
        collided.map(|footprint| (footprint.agent, footprint.place.stop()))
    }

    fn footprints(self) -> impl Iterator<Item = &'t Footprint> {
        let all = &self.trace.states.footprints;
        let first = self.search().map_or(all.len(), |search| search.first_footprint);
        all[first..].iter().take_while(move |footprint| footprint.first_seen <= self.step)
    }
}
