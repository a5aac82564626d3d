//! The agents' states in every recorded vertex, as differences from the vertex recorded before.
//!
//! Neighbours come in odometer order and mostly differ in one agent, so a vertex takes a few bytes however many
//! agents there are.

use rustc_hash::FxHashMap;

use super::footprint::Footprint;
use super::{NodeId, Step};
use crate::model::{Cost, Place};
use crate::scene::{AgentId, StopId};
use crate::search::{AgentSet, AgentState, ExperienceId, Joint};

/// All agents are written again after this many differences for each agent, which bounds the work of reading.
const DIFFERENCES_PER_FULL_COPY: usize = 4;

/// One agent in one vertex.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Standing<'t> {
    pub agent: AgentId,
    pub place: Place,
    /// One for each resource.
    pub experience: &'t [Cost],
}

impl Standing<'_> {
    pub fn stop(&self) -> StopId {
        self.place.stop()
    }
}

/// A state of one agent in one search.
struct Slot {
    /// The agent's position among its search's agents.
    column: u32,
    footprint: u32,
    /// Where its experience starts in `amounts`.
    amounts: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Membership {
    None,
    Neighbour,
    Expanded,
}

pub(super) struct StateLog {
    resources: usize,
    pub footprints: Vec<Footprint>,
    slots: Vec<Slot>,
    amounts: Vec<Cost>,
    log: Vec<u32>,
    /// For each node, where its differences end.
    ends: Vec<u32>,
    membership: Vec<Membership>,
    writer: Writer,
    /// Of the searches that wait for the present one.
    waiting: Vec<Writer>,
    /// A search shares these with those that it calls, so an agent's graphs show all that has been tried for it.
    footprint_ids: FxHashMap<(AgentId, Place), u32>,
}

/// What is needed only while the newest search is recorded.
#[derive(Default)]
struct Writer {
    agents: AgentSet,
    slot_ids: FxHashMap<(u32, AgentState), u32>,
    /// The vertex last located: each agent's state, slot and footprint.
    present: Vec<Option<(AgentState, u32, u32)>>,
    written: Vec<u32>,
    /// For each agent, its stop in the vertex being expanded, and the footprint that was last tied to that.
    origins: Vec<(StopId, u32)>,
    since_full_copy: usize,
}

impl StateLog {
    pub fn new(resources: usize) -> Self {
        Self {
            resources,
            footprints: Vec::new(),
            slots: Vec::new(),
            amounts: vec![Cost::ZERO; resources],
            log: Vec::new(),
            ends: Vec::new(),
            membership: Vec::new(),
            writer: Writer::default(),
            waiting: Vec::new(),
            footprint_ids: FxHashMap::default(),
        }
    }

    pub fn begin(&mut self, agents: &AgentSet, is_called: bool) {
        let (present, written) = (vec![None; agents.len()], vec![u32::MAX; agents.len()]);
        let writer = Writer { agents: agents.clone(), present, written, ..Writer::default() };
        let before = std::mem::replace(&mut self.writer, writer);
        if is_called { self.waiting.push(before) } else { self.footprint_ids = FxHashMap::default() }
    }

    /// Goes back to the search that called the present one. Its next vertex cannot build on the last in the log.
    pub fn resume(&mut self) {
        self.writer = self.waiting.pop().unwrap_or_default();
        self.writer.written.fill(u32::MAX);
    }

    /// Makes `joint` the present vertex, which the calls below are about.
    pub fn locate(&mut self, joint: Joint<'_>, step: Step) {
        for (column, &state) in joint.states.iter().enumerate() {
            if self.writer.present[column].is_none_or(|(present, ..)| present != state) {
                let known = self.writer.slot_ids.get(&(column as u32, state)).copied();
                let slot = known.unwrap_or_else(|| self.add_slot(column as u32, state, joint, step));
                self.writer.present[column] = Some((state, slot, self.slots[slot as usize].footprint));
            }
        }
    }

    /// Notes the vertex being expanded, from which the next ties lead.
    pub fn set_out_from(&mut self, joint: Joint<'_>) {
        self.writer.origins.clear();
        self.writer.origins.extend(joint.states.iter().map(|state| (state.place.stop(), u32::MAX)));
    }

    /// Ties each agent's stop in the present vertex to its stop in the one being expanded.
    pub fn tie(&mut self, step: Step) {
        for (&(.., footprint), (origin, tied)) in self.writer.present.iter().flatten().zip(&mut self.writer.origins) {
            if std::mem::replace(tied, footprint) != footprint {
                self.footprints[footprint as usize].tie(*origin, step);
            }
        }
    }

    /// How many different states of single agents have been seen.
    pub fn state_count(&self) -> usize {
        self.slots.len()
    }

    /// Those states, less the first `skipped`.
    pub fn standings_from(&self, skipped: usize) -> impl Iterator<Item = Standing<'_>> {
        self.slots[skipped..].iter().map(|slot| self.standing_in(slot))
    }

    fn add_slot(&mut self, column: u32, state: AgentState, joint: Joint<'_>, step: Step) -> u32 {
        let agent = self.writer.agents.as_slice()[column as usize];
        let footprint = *self.footprint_ids.entry((agent, state.place)).or_insert_with(|| {
            self.footprints.push(Footprint::new(agent, state.place, step));
            self.footprints.len() as u32 - 1
        });
        let mut amounts = 0;
        if state.experience != ExperienceId::NONE {
            amounts = self.amounts.len() as u32;
            self.amounts.extend_from_slice(joint.experiences.amounts(state.experience));
        }
        let slot = self.slots.len() as u32;
        self.slots.push(Slot { column, footprint, amounts });
        self.writer.slot_ids.insert((column, state), slot);
        slot
    }

    /// Keeps the present vertex as the next node. A node of a conflict tree has no states and keeps none.
    pub fn add_node(&mut self) {
        let writer = &mut self.writer;
        let full_copy = writer.since_full_copy >= DIFFERENCES_PER_FULL_COPY * writer.written.len();
        let before = self.log.len();
        for (written, &(_, slot, _)) in writer.written.iter_mut().zip(writer.present.iter().flatten()) {
            if std::mem::replace(written, slot) != slot || full_copy {
                self.log.push(slot);
            }
        }
        writer.since_full_copy = if full_copy { 0 } else { writer.since_full_copy + self.log.len() - before };
        self.ends.push(self.log.len() as u32);
        self.membership.push(Membership::None);
    }

    pub fn is_in_a_graph(&self, node: NodeId) -> bool {
        self.membership[node.index()] != Membership::None
    }

    pub fn is_expanded(&self, node: NodeId) -> bool {
        self.membership[node.index()] == Membership::Expanded
    }

    pub fn join_neighbours(&mut self, node: NodeId, step: Step) {
        self.membership[node.index()] = Membership::Neighbour;
        for &(.., footprint) in self.writer.present.iter().flatten() {
            self.footprints[footprint as usize].gain_neighbour(step);
        }
    }

    pub fn join_expanded(&mut self, node: NodeId, step: Step) {
        let was = std::mem::replace(&mut self.membership[node.index()], Membership::Expanded);
        for &(.., footprint) in self.writer.present.iter().flatten() {
            self.footprints[footprint as usize].expand(step, was == Membership::Neighbour);
        }
    }

    /// Notes that `agents` may leave their policies at `node`, or could on the way there. `None` is the present vertex.
    pub fn mark_free(&mut self, node: Option<NodeId>, agents: &AgentSet, step: Step) {
        for column in agents.iter().filter_map(|agent| self.writer.agents.position(agent)) {
            let footprint = match node {
                Some(node) => self.slots_back_from(node).find(|it| it.column as usize == column).map(|it| it.footprint),
                None => self.writer.present[column].map(|(.., footprint)| footprint),
            };
            footprint.into_iter().for_each(|footprint| self.footprints[footprint as usize].free(step));
        }
    }

    pub fn mark_collision(&mut self, agents: &AgentSet, step: Step) {
        let columns = agents.iter().filter_map(|agent| self.writer.agents.position(agent));
        for (.., footprint) in columns.filter_map(|column| self.writer.present[column]) {
            self.footprints[footprint as usize].collide(step);
        }
    }

    /// The states of the `count` agents in `node`.
    pub fn standings(&self, node: NodeId, count: usize) -> Vec<Standing<'_>> {
        let (mut found, mut missing) = (vec![None; count], count);
        for slot in self.slots_back_from(node) {
            if missing == 0 {
                break;
            }
            found[slot.column as usize].get_or_insert_with(|| {
                missing -= 1;
                self.standing_in(slot)
            });
        }
        found.into_iter().flatten().collect()
    }

    pub fn standing(&self, node: NodeId, column: usize) -> Option<Standing<'_>> {
        self.slots_back_from(node).find(|slot| slot.column as usize == column).map(|slot| self.standing_in(slot))
    }

    fn slots_back_from(&self, node: NodeId) -> impl Iterator<Item = &Slot> {
        self.log[..self.ends[node.index()] as usize].iter().rev().map(|&slot| &self.slots[slot as usize])
    }

    fn standing_in(&self, slot: &Slot) -> Standing<'_> {
        let Footprint { agent, place, .. } = self.footprints[slot.footprint as usize];
        Standing { agent, place, experience: &self.amounts[slot.amounts as usize..][..self.resources] }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.footprints[..])
            + size_of_val(&self.slots[..])
            + size_of_val(&self.amounts[..])
            + size_of_val(&self.log[..])
            + size_of_val(&self.ends[..])
            + size_of_val(&self.membership[..])
    }
}
