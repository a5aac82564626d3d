//! The full expansion of a vertex in which one group holds everyone, in its three forms.
//!
//! Such a set cannot grow, so nothing is passed back here, and a move that collides is simply dropped.

use smallvec::SmallVec;

use super::fan::{Fan, Partial, Promise};
use super::frame::{Frame, VisitId};
use super::memory::Part;
use super::search::{FullExpansion, JointEdge, Search};
use crate::model::{Action, Actions, Cost};
use crate::search::{AgentSet, AgentState, Event, Fate, GroupsId, Joint, Limit, VertexId};

/// The moves of the first agents of a fan.
type Moves = SmallVec<[Action; 8]>;

impl Search<'_, '_> {
    pub fn expand_in_full(&mut self, frame: &mut Frame, from: VisitId) -> Result<(), Limit> {
        let (vertex, is_plain) = (frame.part(from), self.expansion == FullExpansion::AllAtOnce);
        // Once some neighbours are put off, other witnesses could make them seem to have been generated.
        if self.heeds_witnesses() && frame[from].covered.is_none() && self.memories[vertex.memory].agents.len() > 2 {
            self.sharpen(frame, from)?;
            let f = frame[from].g + self.memories[vertex].estimate;
            if f > frame.horizon(from) || f == Cost::INFINITE {
                self.defer(frame, from, f, None);
                return Ok(());
            }
        }
        let bands = if is_plain { GroupsId::EMPTY } else { self.witnesses(vertex) };
        let fan = Fan::new(self.run.problem, &mut self.memories, vertex, &self.groups[bands], !is_plain);
        match self.expansion {
            FullExpansion::AllAtOnce => self.generate_up_to(frame, from, &fan, Cost::INFINITE),
            FullExpansion::CheapestFirst => {
                let most = (frame[from].f - frame[from].g).max(self.memories[vertex].estimate);
                self.generate_up_to(frame, from, &fan, most)
            }
            FullExpansion::OneAgentAtATime => {
                let (moves, fan) = (self.moves_of_the_finished(&fan), frame.keep_fan(fan));
                self.move_one_agent(frame, from, fan, None, moves)
            }
        }
    }

    /// With inflation they would only blunt the estimates.
    fn heeds_witnesses(&self) -> bool {
        self.is_thrifty() && !self.is_inflated()
    }

    fn witnesses(&self, vertex: Part) -> GroupsId {
        if self.heeds_witnesses() { self.memories[vertex].witnesses } else { GroupsId::EMPTY }
    }

    fn choices(&self, fan: &Fan, turn: usize) -> Actions {
        self.run.problem.actions(fan.agents[turn], fan.states[turn].place)
    }

    fn moves_of_the_finished(&self, fan: &Fan) -> Moves {
        (0..fan.finished).map(|turn| self.choices(fan, turn)[0]).collect()
    }

    /// Generates the neighbours that promise at most `most`, but for those of earlier expansions, and puts off the rest.
    fn generate_up_to(&mut self, frame: &mut Frame, from: VisitId, fan: &Fan, most: Cost) -> Result<(), Limit> {
        let (covered, everyone) = (frame[from].covered.replace(most), fan.agents.len());
        let choices: Vec<Actions> = (0..everyone).map(|turn| self.choices(fan, turn)).collect();
        let mut leaves = vec![1u64; everyone + 1];
        (0..everyone).rev().for_each(|turn| leaves[turn] = leaves[turn + 1].saturating_mul(choices[turn].len() as u64));
        let (mut moves, mut moved) = (self.moves_of_the_finished(fan), Vec::new());
        let (mut least_put_off, mut put_off) = (Cost::INFINITE, 0u64);
        self.referee.turn_to(&fan.agents);
        // For each level on the way down the fan: the choice to try next, and the promise before it.
        let mut levels = vec![(0, Promise::default())];
        while let Some(&(choice, before)) = levels.last() {
            let (level, turn) = (levels.len() - 1, fan.finished + levels.len() - 1);
            let Some(&action) = choices[turn].get(choice) else {
                levels.pop();
                continue;
            };
            levels[level].0 += 1;
            moves.truncate(turn);
            moves.push(action);
            self.spend(frame, moves.len())?;
            let colliding = self.referee.step(&fan.states[..moves.len()], &moves, &mut moved);
            let promise = fan.promise(before, &moves, &moved, &self.memories);
            let is_whole = moves.len() == everyone;
            if promise.least > most {
                least_put_off = least_put_off.min(promise.least);
                put_off = put_off.saturating_add(leaves[turn + 1]);
            } else if !is_whole && (colliding.is_empty() || self.expansion == FullExpansion::AllAtOnce) {
                levels.push((0, promise));
            } else if covered.is_none_or(|covered| promise.least > covered) {
                let generator = frame[from].number;
                match colliding.is_empty() {
                    true => self.complete(frame, from, generator, &fan.vertex_states(&moved), &moves),
                    false => {
                        let (ends, g) = ([generator, frame.next_number()], frame[from].g);
                        self.drop_moves(ends, g, fan, (&moves, &moved), &colliding);
                    }
                }
            }
        }
        self.defer(frame, from, frame[from].g + least_put_off, Some(put_off));
        Ok(())
    }

    /// Expands a partial vertex.
    pub fn move_next_agent(&mut self, frame: &mut Frame, index: u32) -> Result<(), Limit> {
        let partial = frame.partials[index as usize];
        let from = frame.visit(partial.origin, &mut self.memories[frame.memory]);
        let fan = frame.fan(partial.fan);
        let earlier = |partial: &Partial| partial.parent.map(|parent| frame.partials[parent as usize]);
        let mut moves = self.moves_of_the_finished(fan);
        moves.extend(std::iter::successors(Some(partial), earlier).map(|partial| partial.action));
        moves[fan.finished..].reverse();
        self.run.stats.expansions += 1;
        if self.run.is_observed() {
            let mut moved = Vec::new();
            self.referee.turn_to(&fan.agents);
            self.referee.step(&fan.states[..moves.len()], &moves, &mut moved);
            let joint = Joint { states: &fan.vertex_states(&moved), experiences: &self.referee.experiences };
            let (h, groups) = (self.h_after(fan, &moves), &self.groups[self.memories[frame.part(from)].groups]);
            self.run.report(|| Event::GroupedExpand { vertex: partial.number, joint, g: partial.g, h, groups });
        }
        self.move_one_agent(frame, from, partial.fan, Some(index), moves)
    }

    /// Tries each action of the agent who comes after `moves`. Only the last agent's lead to whole vertices.
    fn move_one_agent(
        &mut self,
        frame: &mut Frame,
        from: VisitId,
        fan: u32,
        parent: Option<u32>,
        mut moves: Moves,
    ) -> Result<(), Limit> {
        let (generator, before) = match parent.map(|parent| &frame.partials[parent as usize]) {
            Some(parent) => (parent.number, parent.promise),
            None => (frame[from].number, Promise::default()),
        };
        let (turn, mut moved) = (moves.len(), Vec::new());
        self.referee.turn_to(&frame.fan(fan).agents);
        for action in self.choices(frame.fan(fan), turn) {
            moves.truncate(turn);
            moves.push(action);
            self.spend(frame, moves.len())?;
            let colliding = self.referee.step(&frame.fan(fan).states[..moves.len()], &moves, &mut moved);
            if !colliding.is_empty() {
                let ends = [generator, frame.next_number()];
                self.drop_moves(ends, frame[from].g, frame.fan(fan), (&moves, &moved), &colliding);
            } else if moves.len() == frame.fan(fan).agents.len() {
                self.complete(frame, from, generator, &frame.fan(fan).vertex_states(&moved), &moves);
            } else {
                let promise = frame.fan(fan).promise(before, &moves, &moved, &self.memories);
                let cost = moves.iter().map(|action| action.cost).sum();
                let (g, f) = (frame[from].g + cost, frame[from].g + promise.least);
                let (number, origin) = (frame.next_number(), frame[from].known);
                frame.open_partial(Partial { number, fan, origin, parent, action, promise, g, f });
                self.run.stats.generated += 1;
                if self.run.is_observed() {
                    let fan = frame.fan(fan);
                    let (h, who) = (self.h_after(fan, &moves), fan.agents[..moves.len()].iter().copied().collect());
                    let joint = Joint { states: &fan.vertex_states(&moved), experiences: &self.referee.experiences };
                    let groups = &self.groups[self.memories[frame.memory][origin].groups];
                    let (vertex, from, fate, moved) = (number, generator, Fate::Opened, Some(&who));
                    self.run.report(|| Event::GroupedGenerate { vertex, from, joint, g, h, f, fate, groups, moved });
                }
            }
        }
        Ok(())
    }

    /// Generates the whole vertex that everyone's `moves` lead to without a collision.
    fn complete(
        &mut self,
        frame: &mut Frame,
        from: VisitId,
        generator: VertexId,
        states: &[AgentState],
        moves: &[Action],
    ) {
        let (memory, witnesses) = (frame.memory, self.witnesses(frame.part(from)));
        let (to, cost) = (self.memories.vertex(memory, states), moves.iter().map(|action| action.cost).sum());
        self.reach(frame, &JointEdge { from, generator, to, cost }, |search| {
            search.recall(Part { memory, vertex: to }, witnesses)
        });
    }

    /// Moves that collide stay so whatever the other agents do, since those can only add riders.
    fn drop_moves(
        &mut self,
        ends: [VertexId; 2],
        g: Cost,
        fan: &Fan,
        (moves, moved): (&[Action], &[AgentState]),
        colliding: &AgentSet,
    ) {
        if !self.run.is_observed() {
            self.run.stats.generated += 1;
            return;
        }
        let who = (moves.len() < fan.agents.len()).then(|| fan.agents[..moves.len()].iter().copied().collect());
        let costs = [g + moves.iter().map(|action| action.cost).sum(), self.h_after(fan, moves)];
        self.report_collision(ends, &fan.vertex_states(moved), costs, who.as_ref(), colliding);
    }

    fn h_after(&self, fan: &Fan, moves: &[Action]) -> Cost {
        let unmoved = fan.agents.iter().zip(&fan.states).skip(moves.len());
        let unmoved = unmoved.filter_map(|(&agent, state)| self.run.problem.to_go(agent, state.place));
        moves.iter().map(|action| action.to_go).chain(unmoved).sum()
    }
}
