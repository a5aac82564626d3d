//! The full expansion of a vertex in which one group holds everyone, in its three forms.
//!
//! Such a set cannot grow, so nothing is passed back here, and a move that collides is simply dropped.

use smallvec::SmallVec;

use super::frame::{Frame, VisitId};
use super::operators::{Bound, OperatorTree, Partial};
use super::planner::Part;
use super::search::{FullExpansion, JointEdge, Search, Strategy};
use crate::model::{Action, Actions, Cost};
use crate::search::{AgentSet, AgentState, Event, Fate, Grouping, GroupsId, Joint, Limit, VertexId};

/// The moves of the first agents of an operator tree.
type Moves = SmallVec<[Action; 8]>;

impl Search<'_, '_> {
    pub fn expand_in_full(&mut self, frame: &mut Frame, from: VisitId) -> Result<(), Limit> {
        let (vertex, is_all_at_once) = (frame.part(from), self.expansion == FullExpansion::AllAtOnce);
        // Once some neighbours are put off, other subgroups could make them seem to have been generated.
        if self.heeds_subgroups() && frame[from].covered.is_none() && self.planners[vertex.planner].agents.len() > 2 {
            self.estimate_by_subgroups(frame, from)?;
            let f = frame[from].g + self.planners[vertex].estimate;
            if f > frame.horizon(from) || f == Cost::INFINITE {
                self.defer(frame, from, f, None);
                return Ok(());
            }
        }
        let blocks = if is_all_at_once { GroupsId::EMPTY } else { self.subgroups(vertex) };
        let tree =
            OperatorTree::new(self.run.problem, &mut self.planners, vertex, &self.groups[blocks], !is_all_at_once);
        match self.expansion {
            FullExpansion::AllAtOnce => self.generate_up_to(frame, from, &tree, Cost::INFINITE),
            FullExpansion::CheapestFirst => {
                let most = (frame[from].f - frame[from].g).max(self.planners[vertex].estimate);
                self.generate_up_to(frame, from, &tree, most)
            }
            FullExpansion::OneAgentAtATime => {
                let (moves, tree) = (self.moves_of_the_finished(&tree), frame.keep_tree(tree));
                self.move_one_agent(frame, from, tree, None, moves)
            }
        }
    }

    /// With inflation they would only blunt the estimates.
    fn heeds_subgroups(&self) -> bool {
        self.strategy() == Strategy::Bounded && !self.is_inflated()
    }

    fn subgroups(&self, vertex: Part) -> GroupsId {
        if self.heeds_subgroups() { self.planners[vertex].subgroups } else { GroupsId::EMPTY }
    }

    fn choices(&self, tree: &OperatorTree, depth: usize) -> Actions {
        self.run.problem.actions(tree.agents[depth], tree.states[depth].place)
    }

    fn moves_of_the_finished(&self, tree: &OperatorTree) -> Moves {
        (0..tree.finished).map(|depth| self.choices(tree, depth)[0]).collect()
    }

    /// Generates the neighbours whose bound is at most `most`, but for those of earlier expansions, and puts off the rest.
    fn generate_up_to(
        &mut self,
        frame: &mut Frame,
        from: VisitId,
        tree: &OperatorTree,
        most: Cost,
    ) -> Result<(), Limit> {
        let (covered, everyone) = (frame[from].covered.replace(most), tree.agents.len());
        let choices: Vec<Actions> = (0..everyone).map(|depth| self.choices(tree, depth)).collect();
        let mut leaves = vec![1u64; everyone + 1];
        (0..everyone)
            .rev()
            .for_each(|depth| leaves[depth] = leaves[depth + 1].saturating_mul(choices[depth].len() as u64));
        let (mut moves, mut moved) = (self.moves_of_the_finished(tree), Vec::new());
        let (mut least_put_off, mut put_off) = (Cost::INFINITE, 0u64);
        self.referee.turn_to(&tree.agents);
        // For each level on the way down the tree: the choice to try next, and the bound before it.
        let mut levels = vec![(0, Bound::default())];
        while let Some(&(choice, before)) = levels.last() {
            let (level, depth) = (levels.len() - 1, tree.finished + levels.len() - 1);
            let Some(&action) = choices[depth].get(choice) else {
                levels.pop();
                continue;
            };
            levels[level].0 += 1;
            moves.truncate(depth);
            moves.push(action);
            self.spend(frame, moves.len())?;
            let colliding = self.referee.step(&tree.states[..moves.len()], &moves, &mut moved);
            let bound = tree.bound_after(before, &moves, &moved, &self.planners);
            let is_whole = moves.len() == everyone;
            if bound.least > most {
                least_put_off = least_put_off.min(bound.least);
                put_off = put_off.saturating_add(leaves[depth + 1]);
            } else if !is_whole && (colliding.is_empty() || self.expansion == FullExpansion::AllAtOnce) {
                levels.push((0, bound));
            } else if covered.is_none_or(|covered| bound.least > covered) {
                let generator = frame[from].number;
                match colliding.is_empty() {
                    true => self.complete(frame, from, generator, &tree.vertex_states(&moved), &moves),
                    false => {
                        let (ends, g) = ([generator, frame.next_number()], frame[from].g);
                        self.drop_moves(ends, g, tree, (&moves, &moved), &colliding);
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
        let from = frame.visit(partial.origin, &mut self.planners[frame.planner]);
        let tree = &frame.trees[partial.tree];
        let earlier = |partial: &Partial| partial.parent.map(|parent| frame.partials[parent as usize]);
        let mut moves = self.moves_of_the_finished(tree);
        moves.extend(std::iter::successors(Some(partial), earlier).map(|partial| partial.action));
        moves[tree.finished..].reverse();
        self.run.stats.expansions += 1;
        if self.run.is_observed() {
            let mut moved = Vec::new();
            self.referee.turn_to(&tree.agents);
            self.referee.step(&tree.states[..moves.len()], &moves, &mut moved);
            let joint = Joint { states: &tree.vertex_states(&moved), experiences: &self.referee.experiences };
            let (h, groups) = (self.h_after(tree, &moves), &self.groups[self.planners[frame.part(from)].groups]);
            let (set, groups) = (&groups.members(), Some(groups));
            self.run.report(|| Event::Expand { vertex: partial.number, joint, g: partial.g, h, set, groups });
        }
        self.move_one_agent(frame, from, partial.tree, Some(index), moves)
    }

    /// Tries each action of the agent who comes after `moves`. Only the last agent's lead to whole vertices.
    fn move_one_agent(
        &mut self,
        frame: &mut Frame,
        from: VisitId,
        tree: usize,
        parent: Option<u32>,
        mut moves: Moves,
    ) -> Result<(), Limit> {
        let partial = parent.map(|parent| frame.partials[parent as usize]);
        let (generator, before) = partial.map_or((frame[from].number, Bound::default()), |it| (it.number, it.bound));
        let (depth, mut moved) = (moves.len(), Vec::new());
        self.referee.turn_to(&frame.trees[tree].agents);
        for action in self.choices(&frame.trees[tree], depth) {
            moves.truncate(depth);
            moves.push(action);
            self.spend(frame, moves.len())?;
            let colliding = self.referee.step(&frame.trees[tree].states[..moves.len()], &moves, &mut moved);
            if !colliding.is_empty() {
                let ends = [generator, frame.next_number()];
                self.drop_moves(ends, frame[from].g, &frame.trees[tree], (&moves, &moved), &colliding);
            } else if moves.len() == frame.trees[tree].agents.len() {
                self.complete(frame, from, generator, &frame.trees[tree].vertex_states(&moved), &moves);
            } else {
                let bound = frame.trees[tree].bound_after(before, &moves, &moved, &self.planners);
                let cost = moves.iter().map(|action| action.cost).sum();
                let (g, f) = (frame[from].g + cost, frame[from].g + bound.least);
                let (number, origin) = (frame.next_number(), frame[from].known);
                frame.open_partial(Partial { number, tree, origin, parent, action, bound, g, f });
                self.run.stats.generated += 1;
                if self.run.is_observed() {
                    let tree = &frame.trees[tree];
                    let (h, who) = (self.h_after(tree, &moves), tree.agents[..moves.len()].iter().copied().collect());
                    let joint = Joint { states: &tree.vertex_states(&moved), experiences: &self.referee.experiences };
                    let groups = &self.groups[self.planners[frame.planner][origin].groups];
                    let grouping = Some(Grouping { groups, f, moved: Some(&who) });
                    let (vertex, from, fate) = (number, generator, Fate::Opened);
                    self.run.report(|| Event::Generate { vertex, from, joint, g, h, fate, grouping });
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
        let (planner, subgroups) = (frame.planner, self.subgroups(frame.part(from)));
        let (to, cost) = (self.planners.vertex(planner, states), moves.iter().map(|action| action.cost).sum());
        self.reach(frame, &JointEdge { from, generator, to, cost }, |search| {
            search.recall(Part { planner, vertex: to }, subgroups)
        });
    }

    /// Moves that collide stay so whatever the other agents do, since those can only add riders.
    fn drop_moves(
        &mut self,
        ends: [VertexId; 2],
        g: Cost,
        tree: &OperatorTree,
        (moves, moved): (&[Action], &[AgentState]),
        colliding: &AgentSet,
    ) {
        if !self.run.is_observed() {
            self.run.stats.generated += 1;
            return;
        }
        let who = (moves.len() < tree.agents.len()).then(|| tree.agents[..moves.len()].iter().copied().collect());
        let costs = [g + moves.iter().map(|action| action.cost).sum(), self.h_after(tree, moves)];
        self.report_collision(ends, &tree.vertex_states(moved), costs, who.as_ref(), colliding);
    }

    fn h_after(&self, tree: &OperatorTree, moves: &[Action]) -> Cost {
        let unmoved = tree.agents.iter().zip(&tree.states).skip(moves.len());
        let unmoved = unmoved.filter_map(|(&agent, state)| self.run.problem.to_go(agent, state.place));
        moves.iter().map(|action| action.to_go).chain(unmoved).sum()
    }
}
