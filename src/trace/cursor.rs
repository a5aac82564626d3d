//! One moment of a recorded search.

use super::record::{Expansion, Tag};
use super::{Happening, NodeId, Search, Standing, Step, Trace};
use crate::model::{Collision, CollisionKind};
use crate::search::{AgentSet, SetId};

#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    pub trace: &'t Trace,
    pub step: Step,
    /// For while a student is looking for it.
    pub hides_fault: bool,
}

impl Trace {
    /// The last expansion by `step`.
    pub(super) fn expansion_at(&self, step: Step) -> Option<&Expansion> {
        self.expansions[..self.at(step).expansion_count()].last()
    }
}

impl<'t> Cursor<'t> {
    pub fn is_at_end(self) -> bool {
        self.trace.records[self.step.index()].tag == Tag::End
    }

    pub(super) fn search_index(self) -> Option<usize> {
        self.trace.searches.partition_point(|search| search.began <= self.step).checked_sub(1)
    }

    /// The search that began last, whether or not it has ended.
    pub fn search(self) -> Option<&'t Search> {
        self.search_index().map(|index| &self.trace.searches[index])
    }

    pub fn running_search(self) -> Option<&'t Search> {
        self.search().filter(|search| self.step < search.ended)
    }

    pub fn expansion_count(self) -> usize {
        self.trace.expansions.partition_point(|expansion| expansion.step <= self.step)
    }

    /// How many different vertices the present search has generated.
    pub fn vertex_count(self) -> usize {
        self.search().map_or(0, |search| {
            self.trace.nodes.partition_point(|node| { node.born } <= self.step) - search.root.index()
        })
    }

    /// The vertex last taken from the present search's open list, or its root before any is.
    pub fn present_vertex(self) -> Option<NodeId> {
        let search = self.search()?;
        let last = self.trace.records[self.step.min(search.ended.previous()).index()];
        Some(match last.tag {
            Tag::Arrive => last.node,
            _ => self.present_expansion().map_or(search.root, |expansion| expansion.node),
        })
    }

    /// The vertex whose agents stand on the map: the one that this step is about, or else the one last taken.
    pub fn vertex_shown(self) -> Option<NodeId> {
        self.subject().or_else(|| self.present_vertex())
    }

    /// From the root to the vertex shown, over the joint edge that this step has tried if there is one.
    pub fn way_shown(self) -> Vec<NodeId> {
        match self.happening() {
            Happening::Generate { vertex, from, .. } | Happening::Collision { vertex, from, .. } => {
                [self.way_to(from), vec![vertex]].concat()
            }
            _ => self.vertex_shown().map(|vertex| self.way_to(vertex)).unwrap_or_default(),
        }
    }

    /// The vertex being expanded or, in a wave, the one that it has reached. Every view means this one's collision set
    /// when it speaks of the present set.
    pub fn vertex_in_hand(self) -> Option<NodeId> {
        match self.happening() {
            Happening::Backprop { vertex, .. } => Some(vertex),
            _ => self.present_vertex(),
        }
    }

    /// The collision set of the vertex in hand.
    pub fn set_in_hand(self) -> &'t AgentSet {
        self.vertex_in_hand().map_or(&self.trace.sets[SetId::EMPTY], |vertex| self.set(vertex))
    }

    /// The agents whom the present expansion lets leave their policies.
    pub fn present_set(self) -> &'t AgentSet {
        &self.trace.sets[self.present_expansion().map_or(SetId::EMPTY, |expansion| expansion.set)]
    }

    fn present_expansion(self) -> Option<&'t Expansion> {
        self.trace
            .expansion_at(self.step)
            .filter(|expansion| self.search().is_some_and(|search| expansion.step > search.began))
    }

    /// The vertex that this step's event is about.
    pub fn subject(self) -> Option<NodeId> {
        Some(self.trace.records[self.step.index()].node).filter(|&node| node != NodeId::NONE)
    }

    /// The steps from what set off the present backpropagation up to now; `None` outside one.
    /// The first is a collision, or the generation of a vertex that has a set already.
    pub fn wave(self) -> Option<std::ops::RangeInclusive<u32>> {
        let is_backprop = |step: &u32| matches!(self.trace.records[*step as usize].tag, Tag::Backprop(_));
        let origin = (0..=self.step.0).rev().find(|step| !is_backprop(step))?;
        let is_collision = matches!(self.happening(), Happening::Collision { .. });
        (origin < self.step.0 || is_collision).then_some(origin..=self.step.0)
    }

    /// Whether the next event is a backpropagation.
    pub fn wave_goes_on(self) -> bool {
        self.trace.records.get(self.step.index() + 1).is_some_and(|next| matches!(next.tag, Tag::Backprop(_)))
    }

    /// The collisions of this step's event, one for each edge or stop where agents collide.
    pub fn collisions(self) -> Vec<Collision> {
        let (vertex, from, agents) = match self.happening() {
            Happening::Collision { vertex, from, agents } => (vertex, from, agents),
            Happening::Clash(collision) => return vec![collision.clone()],
            _ => return Vec::new(),
        };
        let (before, after) = (self.trace.standings(from), self.trace.standings(vertex));
        let step = self.way_to(from).len();
        let hops = || {
            before.iter().zip(&after).map(|(before, after): (&Standing, _)| (after.agent, before.stop(), after.stop()))
        };
        let mut collisions: Vec<Collision> = Vec::new();
        for (agent, from, to) in hops().filter(|&(agent, ..)| agents.contains(agent)) {
            if collisions.iter().any(|known| known.announcers.contains(&agent)) {
                continue;
            }
            let classic = self.trace.scene().is_classic();
            let meets = hops().any(|(other, _, end)| other != agent && end == to && agents.contains(other));
            let kind = match (classic, meets) {
                (false, _) => CollisionKind::Crowding,
                (true, true) => CollisionKind::SameStop,
                (true, false) => CollisionKind::Swap,
            };
            let takes_part = |&(other, start, end): &(_, _, _)| match kind {
                CollisionKind::Crowding => (start, end) == (from, to),
                CollisionKind::SameStop => end == to && agents.contains(other),
                CollisionKind::Swap => other == agent || (end, start) == (from, to),
            };
            let riders: Vec<_> = hops().filter(takes_part).map(|(rider, ..)| rider).collect();
            let announcers = riders.iter().copied().filter(|&rider| agents.contains(rider)).collect();
            collisions.push(Collision { kind, step, from, to, announcers, riders });
        }
        collisions
    }
}
