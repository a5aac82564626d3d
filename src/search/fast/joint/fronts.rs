//! The vertices of a joint search, sorted by their places into Pareto fronts of cost and experience.

use smallvec::SmallVec;

use crate::model::{Cost, Problem};
use crate::search::joint_store::JointStore;
use crate::search::limits::vec_bytes;
use crate::search::{AgentState, ExperienceId, Experiences};

#[derive(Clone, Copy)]
struct Member {
    g: Cost,
    /// A few bits for each slot, of which more are set the more experience it has. This settles most comparisons.
    sketch: u64,
    vertex: u32,
}

pub struct Fronts {
    width: usize,
    /// The experience that sets one more bit of a sketch.
    unit: Cost,
    /// Numbers the different places, with the experience left out.
    places: JointStore,
    fronts: Vec<SmallVec<[Member; 1]>>,
    spilled_bytes: usize,
    /// By vertex.
    states: Vec<AgentState>,
    is_dominated: Vec<bool>,
    key: Vec<AgentState>,
}

impl Fronts {
    pub fn new(problem: &Problem, width: usize) -> Self {
        Self {
            width,
            unit: problem.model.edges.costs().min().unwrap_or_default(),
            places: JointStore::new(width),
            fronts: Vec::new(),
            spilled_bytes: 0,
            states: Vec::new(),
            is_dominated: Vec::new(),
            key: Vec::new(),
        }
    }

    /// Gives `states` the next vertex number, unless a known vertex dominates them.
    pub fn admit(&mut self, states: &[AgentState], g: Cost, experiences: &Experiences) -> bool {
        self.key.clear();
        self.key.extend(states.iter().map(|state| AgentState { experience: ExperienceId::NONE, ..*state }));
        let (front, is_new) = self.places.intern(&self.key);
        if is_new {
            self.fronts.push(SmallVec::new());
        }
        let new = Member { g, sketch: self.sketch(states, experiences), vertex: self.is_dominated.len() as u32 };
        let states_of = |member: &Member| match member.vertex == new.vertex {
            true => states,
            false => &self.states[member.vertex as usize * self.width..][..self.width],
        };
        let has_no_more = |(first, second): (&AgentState, &AgentState)| {
            first.place.is_finished() || experiences.is_at_most(first.experience, second.experience)
        };
        let dominates = |first: &Member, second: &Member| {
            first.g <= second.g
                && first.sketch & !second.sketch == 0
                && (first.sketch == 0 || states_of(first).iter().zip(states_of(second)).all(has_no_more))
        };
        let front = &mut self.fronts[front.index()];
        if front.iter().rev().any(|known| dominates(known, &new)) {
            return false;
        }
        front.retain(|known| {
            self.is_dominated[known.vertex as usize] = dominates(&new, known);
            !self.is_dominated[known.vertex as usize]
        });
        let room = front.capacity();
        front.push(new);
        self.spilled_bytes += 2 * (front.capacity() - room) * size_of::<Member>();
        self.states.extend_from_slice(states);
        self.is_dominated.push(false);
        true
    }

    pub fn states(&self, vertex: u32) -> &[AgentState] {
        &self.states[vertex as usize * self.width..][..self.width]
    }

    pub fn is_dominated(&self, vertex: u32) -> bool {
        self.is_dominated[vertex as usize]
    }

    pub fn bytes(&self) -> usize {
        let lists = vec_bytes(&self.fronts) + vec_bytes(&self.states) + vec_bytes(&self.is_dominated);
        2 * self.places.bytes() + lists + self.spilled_bytes
    }

    /// Zero only if nobody who is still travelling has any experience.
    fn sketch(&self, states: &[AgentState], experiences: &Experiences) -> u64 {
        let bits = (64 / self.width as u64).clamp(1, 32);
        let mut sketch = 0u64;
        for state in states {
            sketch = sketch.rotate_left(bits as u32);
            if state.experience != ExperienceId::NONE && !state.place.is_finished() {
                let total: Cost = experiences.amounts(state.experience).iter().copied().sum();
                sketch |= (1 << total.0.div_ceil(self.unit.0.max(1)).min(bits)) - 1;
            }
        }
        sketch
    }
}
