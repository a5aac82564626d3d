//! The joint moves from one vertex, found one slot at a time, so that a partial move that collides or is not yet due
//! is dropped with all its completions.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::useful::useful_actions;
use crate::model::{Action, Cost, EdgeId, Place, Problem};
use crate::scene::AgentId;
use crate::search::limits::table_bytes;
use crate::search::{AgentSet, AgentState, Experiences};

/// Actions that are tried in the time of one agent move elsewhere.
const TRIES_PER_WORK: usize = 4;
const TRIES_BETWEEN_PAUSES: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Move {
    Complete,
    /// A partial move; the later slots have not moved.
    Collides,
    /// It is time to look at the limits.
    Paused,
    Exhausted,
}

/// One slot's actions, each with its offset: what it adds to f beyond the first. They are in that order.
type Choices = SmallVec<[(Cost, Action); 6]>;

pub struct Moves<'a> {
    problem: &'a Problem,
    is_classic: bool,
    /// For each slot, the member that it begins with. Twins are side by side.
    slots: Vec<AgentId>,
    /// For each slot, the first of its twins.
    first_twins: Vec<usize>,
    pub experiences: Experiences,
    /// By first twin and place: the least that an action adds to g + h, and the choices.
    known: FxHashMap<(usize, Place), (Cost, Choices)>,
    from: Vec<AgentState>,
    to: Vec<AgentState>,
    choices: Vec<Choices>,
    /// For each slot that has moved: the position of its choice, the offset so far, and the action.
    made: Vec<(usize, Cost, Action)>,
    /// The position of the choice that the next slot tries next.
    cursor: usize,
    must_retract: bool,
    /// What a move of offset zero adds to g + h.
    base: Cost,
    /// The offsets that are due, and the least beyond them.
    due: (Cost, Cost),
    beyond: Cost,
    tries: usize,
    generated: u64,
}

impl<'a> Moves<'a> {
    pub fn new(problem: &'a Problem, group: &AgentSet) -> Self {
        let scene = problem.scene();
        let class = |&agent: &AgentId| (scene.agent(agent).to, scene.agent(agent).kind);
        let mut slots = group.as_slice().to_vec();
        slots.sort_by_cached_key(|agent| group.iter().find(|other| class(other) == class(agent)));
        let first_twin = |agent| slots.iter().take_while(|other| class(other) != class(agent)).count();
        Self {
            problem,
            is_classic: scene.is_classic(),
            first_twins: slots.iter().map(first_twin).collect(),
            slots,
            experiences: Experiences::new(scene),
            known: FxHashMap::default(),
            from: Vec::new(),
            to: Vec::new(),
            choices: Vec::new(),
            made: Vec::new(),
            cursor: 0,
            must_retract: false,
            base: Cost::ZERO,
            due: (Cost::ZERO, Cost::ZERO),
            beyond: Cost::INFINITE,
            tries: 0,
            generated: 0,
        }
    }

    pub fn slots(&self) -> &[AgentId] {
        &self.slots
    }

    /// Puts twins in the order of their places and experience. `order` tells which slot each state came from.
    pub fn sort(&self, states: &[AgentState], order: &mut Vec<usize>, sorted: &mut Vec<AgentState>) {
        order.clear();
        order.extend(0..states.len());
        if !self.is_classic {
            let amounts = |slot: usize| self.experiences.amounts(states[slot].experience);
            let key = |slot: usize| (self.first_twins[slot], states[slot].place);
            order.sort_by(|&a, &b| key(a).cmp(&key(b)).then_with(|| amounts(a).cmp(amounts(b))));
        }
        sorted.clear();
        sorted.extend(order.iter().map(|&slot| states[slot]));
    }

    /// Turns to the moves out of `from` whose offsets lie from `least` to `most`.
    pub fn begin(&mut self, from: &[AgentState], least: Cost, most: Cost) {
        from.clone_into(&mut self.from);
        from.clone_into(&mut self.to);
        self.choices.clear();
        self.made.clear();
        (self.cursor, self.must_retract, self.base) = (0, false, Cost::ZERO);
        (self.due, self.beyond) = ((least, most), Cost::INFINITE);
        for (state, &twin) in from.iter().zip(&self.first_twins) {
            let known = self.known.entry((twin, state.place));
            let (base, choices) = known.or_insert_with(|| choices(self.problem, self.slots[twin], state.place));
            self.base += *base;
            self.choices.push(Choices::from_slice(choices));
        }
        self.tries += TRIES_PER_WORK * from.len();
    }

    /// Goes on to the next move that is due. It halts at one that collides only if `shows_collisions`.
    pub fn advance(&mut self, shows_collisions: bool) -> Move {
        loop {
            if self.tries > TRIES_BETWEEN_PAUSES {
                return Move::Paused;
            } else if std::mem::take(&mut self.must_retract) && !self.retract() {
                return Move::Exhausted;
            }
            let slot = self.made.len();
            self.must_retract = true;
            let Some(&(offset, action)) = self.choices[slot].get(self.cursor) else { continue };
            let offset = offset + self.made.last().map_or(Cost::ZERO, |&(_, so_far, _)| so_far);
            if offset > self.due.1 {
                self.beyond = self.beyond.min(offset);
                continue;
            }
            self.tries += 1;
            self.made.push((self.cursor, offset, action));
            self.to[slot].place = action.to;
            let collides = if self.is_classic { self.meets(slot).is_some() } else { self.share_out(action.edge) };
            if collides {
                self.generated += u64::from(offset >= self.due.0);
                if shows_collisions && offset >= self.due.0 {
                    return Move::Collides;
                }
            } else if slot + 1 < self.from.len() {
                // Twins in one state need only try their choices in ascending order.
                let is_same = self.first_twins[slot + 1] <= slot && self.from[slot + 1] == self.from[slot];
                (self.cursor, self.must_retract) = (if is_same { self.cursor } else { 0 }, false);
            } else if offset >= self.due.0 && (self.is_classic || !self.somebody_idles()) {
                self.generated += 1;
                self.tries += TRIES_PER_WORK * if self.is_classic { 1 } else { self.from.len() };
                return Move::Complete;
            }
        }
    }

    /// After the present move.
    pub fn states(&self) -> &[AgentState] {
        &self.to
    }

    /// Of the slots that have moved.
    pub fn actions(&self) -> impl Iterator<Item = &Action> + Clone {
        self.made.iter().map(|(.., action)| action)
    }

    pub fn cost(&self) -> Cost {
        self.actions().map(|action| action.cost).sum()
    }

    /// The slots that collide in the present move.
    pub fn colliding(&self) -> Vec<usize> {
        let last = self.made.len() - 1;
        match self.is_classic {
            true => self.meets(last).into_iter().chain([last]).collect(),
            false => (0..=last).filter(|&slot| self.experiences.announces(self.to[slot].experience)).collect(),
        }
    }

    /// Once the moves are exhausted: the least offset of those that were not due, and what they add to g at least.
    pub fn next_offset(&self) -> Option<(Cost, Cost)> {
        (self.beyond < Cost::INFINITE).then(|| (self.beyond, self.base + self.beyond))
    }

    /// The work and the generated neighbours since the last call.
    pub fn take_counts(&mut self) -> (usize, u64) {
        (std::mem::take(&mut self.tries).div_ceil(TRIES_PER_WORK), std::mem::take(&mut self.generated))
    }

    pub fn bytes(&self) -> usize {
        table_bytes::<((usize, Place), (Cost, Choices))>(self.known.capacity()) + self.experiences.bytes()
    }

    /// Takes back the last slot's action; false if none has moved.
    fn retract(&mut self) -> bool {
        let Some((cursor, _, action)) = self.made.pop() else { return false };
        let slot = self.made.len();
        (self.cursor, self.to[slot]) = (cursor + 1, self.from[slot]);
        if !self.is_classic {
            self.share_out(action.edge);
        }
        true
    }

    /// At T = 0, an earlier slot that `slot` runs into.
    fn meets(&self, slot: usize) -> Option<usize> {
        let (from, to) = (self.from[slot].place.stop(), self.to[slot].place.stop());
        self.from.iter().zip(&self.to[..slot]).position(|(before, after)| {
            after.place.stop() == to || (before.place.stop() == to && after.place.stop() == from)
        })
    }

    /// Gives the present riders of `edge` their experience, and tells whether one of them announces.
    fn share_out(&mut self, edge: Option<EdgeId>) -> bool {
        let Some(id) = edge else { return false };
        let (scene, facts, load) = (self.problem.scene(), self.problem.model.edges.facts(id), self.load(id));
        if load < facts.comfortable_load {
            return false;
        }
        let mut announces = false;
        for (slot, _) in self.made.iter().enumerate().filter(|(_, (.., action))| action.edge == edge) {
            let (kind, had) = (scene.agent(self.slots[slot]).kind, self.from[slot].experience);
            self.to[slot].experience = self.experiences.after_ride(scene, kind, had, facts, load);
            announces |= self.experiences.announces(self.to[slot].experience);
            self.tries += 1;
        }
        announces
    }

    fn load(&self, edge: EdgeId) -> u32 {
        self.actions().filter(|action| action.edge == Some(edge)).count() as u32
    }

    /// Above T = 0, a wait is needless if every exit has room: the agent could as well ride now and wait afterwards.
    fn somebody_idles(&self) -> bool {
        let has_room = |edge: EdgeId| self.load(edge) < self.problem.model.edges.facts(edge).comfortable_load;
        self.actions().zip(&self.choices).any(|(action, choices)| {
            action.edge.is_none()
                && !action.to.is_finished()
                && choices.iter().filter_map(|(_, choice)| choice.edge).all(has_room)
        })
    }
}

fn choices(problem: &Problem, agent: AgentId, place: Place) -> (Cost, Choices) {
    let valued = |action: Action| (action.cost + action.to_go.inflated(problem.scene().inflation), action);
    let mut choices: Choices = useful_actions(problem, agent, place).into_iter().map(valued).collect();
    choices.sort_by_key(|&(value, _)| value);
    let base = choices.first().map_or(Cost::ZERO, |&(value, _)| value);
    choices.iter_mut().for_each(|(value, _)| *value = *value - base);
    (base, choices)
}
