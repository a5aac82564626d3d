//! What a generated move leads to, worked out from its parent.

use smallvec::SmallVec;

use super::collisions::Clash;
use super::costs::Arrival;
use super::expansion::{Choice, Expansion};
use super::fault::Agents;
use super::numbering::Vertices;
use super::riding::{Experiences, JointMove};
use super::state::{AgentState, Progress};
use crate::model::{Cost, Model};
use crate::scene::AgentId;

pub struct Neighbour {
    /// Members of the set who may just have finished are undecided.
    pub states: SmallVec<[AgentState; 16]>,
    pub arrival: Arrival,
    pub h: Cost,
    pub colliding: Agents,
    pub clash: Clash,
}

impl Neighbour {
    pub fn of(
        model: &Model,
        vertices: &Vertices<'_>,
        experiences: &mut Experiences,
        expansion: &Expansion<'_>,
        choice: &Choice,
    ) -> Self {
        let (parent, before) = (&vertices[expansion.vertex], vertices.states(expansion.vertex));
        let mut states: SmallVec<[AgentState; 16]> = SmallVec::from_slice(before);
        let (mut arrival, mut h) = (Arrival { least_g: parent.g, staying: 0, most_waits: 0 }, Cost::ZERO);
        for (agent, state) in states.iter_mut().enumerate() {
            let step = expansion.step(choice, agent);
            (state.place, arrival.least_g, h) = (step.to, arrival.least_g + step.cost, h + step.to_go);
            if expansion.steps[agent].may_finish(step) {
                let may_wait = state.progress != Progress::Finished
                    && model.wait_cost.is_some()
                    && expansion.set.contains(&AgentId::new(agent));
                state.progress = if may_wait { Progress::Undecided } else { Progress::Finished };
                arrival.staying += 1;
                arrival.most_waits += usize::from(may_wait);
            }
        }
        arrival.most_waits = arrival.most_waits.min(arrival.staying.saturating_sub(parent.finished));

        let joint = JointMove::new(before.iter().zip(&states).map(|(from, to)| (from.place.stop(), to.place.stop())));
        let (colliding, clash) = if model.scene.is_classic() {
            let mut colliding = Agents::new();
            colliding.extend(joint.swapping());
            let clash = if colliding.is_empty() { Clash::SameStop } else { Clash::Swap };
            colliding.extend(joint.meeting());
            (colliding, clash)
        } else {
            let had = |agent: AgentId| before[agent.index()].experience;
            let grow = |agent: AgentId, grown| states[agent.index()].experience = grown;
            (experiences.ride(model, &joint, had, grow), Clash::Crowding)
        };
        Self { states, arrival, h, colliding, clash }
    }
}
