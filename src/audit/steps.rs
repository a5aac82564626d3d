//! The steps that one agent could be seen to take from one place.

use smallvec::SmallVec;

use crate::model::{Cost, Place, Problem};
use crate::scene::{AgentId, StopId};

#[derive(Clone, Copy)]
pub struct Step {
    pub to: Place,
    /// Nothing for staying on the destination, where a finish and a wait look alike.
    pub cost: Cost,
    /// Infinite in a dead end.
    pub to_go: Cost,
}

pub struct Steps {
    pub from: StopId,
    pub is_at_destination: bool,
    /// The policy's cost from here.
    to_go: Cost,
    pub all: SmallVec<[Step; 5]>,
}

impl Steps {
    pub fn new(problem: &Problem, agent: AgentId, place: Place) -> Self {
        let (model, from) = (&problem.model, place.stop());
        let step = |to, cost| Step { to, cost, to_go: problem.to_go(agent, to).unwrap_or(Cost::INFINITE) };
        let is_at_destination = from == problem.scene().agent(agent).to;
        let stay = if is_at_destination { Some(Cost::ZERO) } else { model.wait_cost };
        let moves = model.edges.leaving(from).into_iter();
        let moves = moves.map(|edge| step(model.arrival(edge), model.move_cost(place.heading(), edge)));
        let all = moves.chain(stay.map(|cost| step(place, cost))).collect();
        Self { from, is_at_destination, to_go: step(place, Cost::ZERO).to_go, all }
    }

    pub fn position(&self, to: StopId) -> Option<usize> {
        self.all.iter().position(|step| step.to.stop() == to)
    }

    pub fn is_cheapest(&self, step: &Step) -> bool {
        step.cost + step.to_go == self.to_go
    }

    pub fn is_stay(&self, step: &Step) -> bool {
        step.to.stop() == self.from
    }

    /// Whether `step` is a finish or a wait, and only g can tell.
    pub fn may_finish(&self, step: &Step) -> bool {
        self.is_at_destination && self.is_stay(step)
    }

    /// The positions of the steps that an agent in the set must try. It may leave out those into a dead end.
    pub fn required(&self, has_finished: bool) -> SmallVec<[usize; 5]> {
        let is_due = |step: &Step| if has_finished { self.is_stay(step) } else { step.to_go != Cost::INFINITE };
        (0..self.all.len()).filter(|&position| is_due(&self.all[position])).collect()
    }
}
