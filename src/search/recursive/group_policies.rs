//! The one neighbour of a vertex whose groups are separate: each follows its own plan, and everyone else their policy.

use smallvec::SmallVec;

use super::frame::{Frame, VisitId};
use super::planner::Part;
use super::search::{Inheritance, JointEdge, Search, Strategy};
use crate::model::{Action, Cost};
use crate::search::{GroupsId, Limit};

type Parts = SmallVec<[Part; 4]>;

impl Search<'_, '_> {
    pub fn follow_group_policies(&mut self, frame: &mut Frame, from: VisitId) -> Result<(), Limit> {
        let whole = frame.part(from);
        let groups = self.planners[whole].groups;
        let parts: Parts = self.groups[groups].iter().map(|group| self.planners.part_of(whole, group)).collect();
        let outside = self.cost_outside(whole, groups);
        let has_plans = self.plan_parts(frame, from, &parts, outside)?;
        let estimate = outside + self.cost_of(&parts);
        self.planners[whole].raise_estimate_by(estimate, groups);
        if !has_plans {
            self.defer(frame, from, frame[from].g + estimate, None);
            return Ok(());
        }

        let (actions, mut states) = (self.actions_along(whole, &parts), Vec::new());
        let planner = &self.planners[whole.planner];
        self.referee.turn_to(planner.agents.as_slice());
        let colliding = self.referee.step(planner.states(whole.vertex), &actions, &mut states);
        let crowds = self.groups.intern(&self.referee.crowds(&actions));
        let cost = actions.iter().map(|action| action.cost).sum();
        if !colliding.is_empty() {
            let parties = self.groups.intern(&self.referee.parties(planner.states(whole.vertex), &states, &colliding));
            let (number, h) = (frame.next_number(), actions.iter().map(|action| action.to_go).sum());
            self.report_collision([frame[from].number, number], &states, [frame[from].g + cost, h], None, &colliding);
            let with_riders = self.with_blame(parties, crowds);
            self.note_pairs(with_riders);
            return self.backpropagate(frame, from, number, parties, crowds);
        }

        let to = self.planners.vertex(whole.planner, &states);
        let edge = JointEdge { from, generator: frame[from].number, to, cost };
        let ahead: Parts = parts.iter().map(|&part| Part { vertex: self.planners[part].next, ..part }).collect();
        let child = match self.is_inflated() {
            true => self.reach_inflated(frame, &edge, &ahead)?,
            // Without the sets that the groups' own searches have there, it would run into the same collisions again.
            false => self.reach(frame, &edge, |search| {
                let sets = ahead.iter().map(|&part| search.planners[part].groups);
                let joined = sets.fold(GroupsId::EMPTY, |joined, set| search.groups.join(joined, set));
                Inheritance { estimate: estimate - cost, subgroups: groups, groups: joined }
            }),
        };
        frame.link(from, child, crowds);
        self.backpropagate(frame, from, frame[child].number, self.planners[frame.part(child)].groups, crowds)
    }

    /// The inflated cost of the policies of those who are in none of the `groups`.
    fn cost_outside(&self, vertex: Part, groups: GroupsId) -> Cost {
        let (problem, planner) = (self.run.problem, &self.planners[vertex.planner]);
        let agents = planner.agents.iter().zip(planner.states(vertex.vertex));
        let members = self.groups[groups].members();
        let outside = agents.filter(|&(agent, _)| !members.contains(agent));
        let costs = outside.filter_map(|(agent, state)| problem.to_go(agent, state.place));
        costs.map(|to_go| to_go.inflated(problem.scene().inflation)).sum()
    }

    /// The cost of the parts' plans or, where they have none yet, their estimates.
    fn cost_of(&self, parts: &[Part]) -> Cost {
        let known = parts.iter().map(|&part| &self.planners[part]);
        known.map(|known| if known.has_plan() { known.plan_cost } else { known.estimate }).sum()
    }

    /// Searches for the plan of each part that has none. It gives up, with false, once they cost so much that another
    /// vertex comes first.
    fn plan_parts(&mut self, frame: &mut Frame, from: VisitId, parts: &[Part], outside: Cost) -> Result<bool, Limit> {
        for &part in parts {
            if self.planners[part].has_plan() {
                continue;
            }
            let (f, horizon) = (frame[from].g + outside + self.cost_of(parts), frame.horizon(from));
            if f == Cost::INFINITE || (f > horizon && self.strategy() == Strategy::Bounded) {
                return Ok(false);
            }
            self.call(frame, part, self.planners[part].estimate + (horizon - f))?;
            if !self.planners[part].has_plan() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn actions_along(&self, whole: Part, parts: &[Part]) -> Vec<Action> {
        let (problem, planner) = (self.run.problem, &self.planners[whole.planner]);
        let agents = planner.agents.iter().zip(planner.states(whole.vertex));
        let mut actions: Vec<Action> = agents.filter_map(|(agent, state)| problem.policy(agent, state.place)).collect();
        // A group that has arrived finishes, which is its agents' policy.
        for &part in parts.iter().filter(|&&part| self.planners[part].h != Cost::ZERO) {
            let own = &self.planners[part.planner];
            let hops = own.states(part.vertex).iter().zip(own.states(own[part.vertex].next));
            for (agent, (from, to)) in own.agents.iter().zip(hops) {
                let taken = problem.actions(agent, from.place).into_iter().filter(|action| action.to == to.place);
                let column = planner.agents.position(agent).expect("a group is among the agents of its search");
                actions[column] = taken.min_by_key(|action| action.cost).expect("a plan is made of actions");
            }
        }
        actions
    }

    /// With inflation the groups' plans are dearer than need be. The bound then holds only if the neighbour goes on
    /// along the same plans, which lie `ahead`, and is counted at no more than their cost.
    fn reach_inflated(&mut self, frame: &mut Frame, edge: &JointEdge, ahead: &[Part]) -> Result<VisitId, Limit> {
        let (groups, to) =
            (self.planners[frame.part(edge.from)].groups, Part { planner: frame.planner, vertex: edge.to });
        let estimate = self.cost_outside(to, groups) + self.cost_of(ahead);
        let falls = estimate < self.planners[to].estimate;
        if falls {
            self.planners[to].estimate = estimate;
        }
        let child = self.reach(frame, edge, |_| Inheritance { estimate, subgroups: GroupsId::EMPTY, groups });
        self.backpropagate(frame, child, frame[edge.from].number, groups, GroupsId::EMPTY)?;
        let f = frame[child].g + self.planners[to].estimate;
        if (falls && !frame[child].is_open) || (f < frame[child].f && frame[child].is_open) {
            self.defer(frame, child, f, None);
        }
        Ok(child)
    }
}
