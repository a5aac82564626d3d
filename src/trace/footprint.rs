//! G^exp, G^nbh and G^φ, projected onto each agent's stops.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Cursor, Happening, Step};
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

/// The three graphs of a search as one agent sees them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct AgentGraph {
    /// The strongest mark on each stop.
    pub marks: BTreeMap<StopId, Mark>,
    /// The edges between those stops, lower stop first. One that was searched takes the weaker mark of its ends.
    pub edges: BTreeMap<[StopId; 2], Mark>,
    /// Where it has collided, earliest first.
    pub crosses: Vec<StopId>,
    /// Where it is in a collision set, and where it has gone from there.
    pub wider: BTreeSet<StopId>,
}

impl AgentGraph {
    fn mark(&mut self, stop: StopId, mark: Mark) {
        let held = self.marks.entry(stop).or_insert(mark);
        *held = mark.max(*held);
    }

    fn join(&mut self, from: StopId, to: StopId, mark: Mark) {
        if from != to {
            self.edges.insert([from.min(to), from.max(to)], mark);
        }
    }
}

/// When the vertices of one search put one agent on one place.
pub struct Footprint {
    pub(super) agent: AgentId,
    pub(super) place: Place,
    first_seen: Step,
    first_expanded: Step,
    first_collided: Step,
    /// When a vertex that puts it here first had it in its set, or was generated from one that had.
    first_free: Step,
    neighbours: u32,
    /// The steps at which `neighbours` left zero and returned to it, in turn.
    turns: SmallVec<[Step; 4]>,
    /// The stops from which the agent has come here, each with when it first did.
    ties: SmallVec<[(StopId, Step); 2]>,
}

impl Footprint {
    pub(super) fn new(agent: AgentId, place: Place, first_seen: Step) -> Self {
        let [first_expanded, first_collided, first_free] = [Step::NEVER; 3];
        let (turns, ties) = (SmallVec::new(), SmallVec::new());
        Self { agent, place, first_seen, first_expanded, first_collided, first_free, neighbours: 0, turns, ties }
    }

    pub(super) fn tie(&mut self, origin: StopId, step: Step) {
        if origin != self.place.stop() && self.ties.iter().all(|&(known, _)| known != origin) {
            self.ties.push((origin, step));
        }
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

    pub(super) fn free(&mut self, step: Step) {
        self.first_free = self.first_free.min(step);
    }

    fn has_neighbour_at(&self, step: Step) -> bool {
        self.turns.partition_point(|&turn| turn <= step) % 2 == 1
    }
}

impl<'t> Cursor<'t> {
    pub fn graph_of(self, agent: AgentId) -> AgentGraph {
        let footprints = || self.footprints().filter(move |footprint| footprint.agent == agent);
        let mut graph = AgentGraph::default();
        let (mut waiting, mut crosses) = (Vec::new(), Vec::new());
        for footprint in footprints() {
            let stop = footprint.place.stop();
            if footprint.first_expanded <= self.step {
                graph.mark(stop, Mark::Expanded);
            }
            if footprint.has_neighbour_at(self.step) {
                graph.mark(stop, Mark::Neighbour);
                waiting.push(footprint.place);
            }
            graph.wider.extend((footprint.first_free <= self.step).then_some(stop));
            crosses.extend((footprint.first_collided <= self.step).then_some((footprint.first_collided, stop)));
        }
        crosses.sort_unstable();
        let mut crossed = FxHashSet::default();
        graph.crosses = crosses.into_iter().map(|(_, stop)| stop).filter(|&stop| crossed.insert(stop)).collect();
        self.follow_policies(&mut graph, agent, waiting);
        for footprint in footprints() {
            let stop = footprint.place.stop();
            for &(origin, _) in footprint.ties.iter().filter(|&&(_, since)| since <= self.step) {
                let weaker = graph.marks.get(&stop).min(graph.marks.get(&origin));
                graph.join(origin, stop, weaker.copied().unwrap_or(Mark::Neighbour));
            }
        }
        graph
    }

    /// As it is drawn. A vertex leaves G^nbh one step before its first neighbour enters, and its policy stays for that
    /// step, or the squares would blink at every expansion.
    pub fn steady_graph_of(self, agent: AgentId) -> AgentGraph {
        let mut graph = self.graph_of(agent);
        if let Happening::Expand { vertex, is_repeat: false, .. } = self.happening() {
            self.follow_policies(&mut graph, agent, self.trace.standing(vertex, agent).map(|standing| standing.place));
        }
        graph
    }

    /// Only the way to the vertex shown, and the agent's own best way on from there.
    pub fn present_line_of(self, agent: AgentId) -> AgentGraph {
        let way = self.way_shown().into_iter().filter_map(|node| self.trace.standing(node, agent));
        let places: Vec<Place> = way.map(|standing| standing.place).collect();
        let mut graph = AgentGraph::default();
        self.follow_policies(&mut graph, agent, places.last().copied());
        graph.marks.clear();
        places.array_windows().for_each(|[from, to]| graph.join(from.stop(), to.stop(), Mark::Expanded));
        graph
    }

    fn follow_policies(self, graph: &mut AgentGraph, agent: AgentId, starts: impl IntoIterator<Item = Place>) {
        let mut followed = FxHashSet::default();
        for mut place in starts {
            for next in self.trace.problem.policy_places(agent, place).skip(1) {
                let (from, to) = (place.stop(), next.stop());
                graph.mark(to, Mark::Policy);
                graph.join(from, to, graph.edges.get(&[from.min(to), from.max(to)]).copied().unwrap_or(Mark::Policy));
                if !followed.insert(next) {
                    break;
                }
                place = next;
            }
        }
    }

    /// Whether the present search has generated a second neighbour of a vertex with `agent` in its set.
    pub fn has_tried_other_moves(self, agent: AgentId) -> bool {
        let began = self.search().map_or(Step::NEVER, |search| search.began);
        let so_far = self.trace.expansions[..self.expansion_count()].iter().rev().take_while(|it| it.step > began);
        so_far.filter(|it| self.trace.sets[it.set].contains(agent)).any(|it| self.fan_size(it.node) > 1)
    }

    /// Every stop that the outermost search gives each agent, now or later.
    pub fn stops_ever_reached(self) -> impl Iterator<Item = (AgentId, StopId)> + 't {
        let last = self.call_stack().first().map_or(self.step, |search| search.ended.previous());
        self.trace.at(last).footprints().map(|footprint| (footprint.agent, footprint.place.stop()))
    }

    fn footprints(self) -> impl Iterator<Item = &'t Footprint> {
        let all = &self.trace.states.footprints;
        let first = self.search().map_or(all.len(), |search| search.first_footprint);
        all[first..].iter().take_while(move |footprint| footprint.first_seen <= self.step)
    }
}
