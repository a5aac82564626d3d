//! A joint vertex as it is sent: only how it differs from the one sent before.

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use crate::model::Place;
use crate::scene::Scene;
use crate::search::{AgentState, Amounts, ExperienceId, Experiences, Joint};

#[derive(Serialize, Deserialize)]
pub struct Changes {
    width: usize,
    /// Each with its column.
    states: SmallVec<[(usize, SentState); 2]>,
}

/// An experience is spelt out, since its id means something in one search's table only.
#[derive(Clone, Serialize, Deserialize)]
struct SentState {
    place: Place,
    /// With whether it announces.
    experience: Option<(Amounts, bool)>,
}

#[derive(Default)]
pub struct Packer {
    last: Vec<SentState>,
}

impl Packer {
    pub fn pack(&mut self, &Joint { states, experiences }: &Joint<'_>) -> Changes {
        let mut changes = Changes { width: states.len(), states: SmallVec::new() };
        self.last.truncate(states.len());
        for (column, &AgentState { place, experience: id }) in states.iter().enumerate() {
            let experience = (id != ExperienceId::NONE).then(|| (experiences.amounts(id), experiences.announces(id)));
            let is_as_last = |last: &SentState| {
                last.place == place
                    && last.experience.as_ref().map(|(amounts, announces)| (&amounts[..], *announces)) == experience
            };
            if !self.last.get(column).is_some_and(is_as_last) {
                let state =
                    SentState { place, experience: experience.map(|(amounts, announces)| (amounts.into(), announces)) };
                changes.states.push((column, state.clone()));
                put(&mut self.last, column, state);
            }
        }
        changes
    }
}

pub struct Unpacker {
    states: Vec<AgentState>,
    experiences: Experiences,
}

impl Unpacker {
    pub fn new(scene: &Scene) -> Self {
        Self { states: Vec::new(), experiences: Experiences::new(scene) }
    }

    pub fn unpack(&mut self, changes: &Changes) -> Joint<'_> {
        self.states.truncate(changes.width);
        for (column, SentState { place, experience }) in changes.states.iter().cloned() {
            let adopt = |(amounts, announces)| self.experiences.adopt(amounts, announces);
            put(
                &mut self.states,
                column,
                AgentState { place, experience: experience.map_or(ExperienceId::NONE, adopt) },
            );
        }
        Joint { states: &self.states, experiences: &self.experiences }
    }
}

/// `index` is at most one past the end.
fn put<T>(list: &mut Vec<T>, index: usize, item: T) {
    match list.get_mut(index) {
        Some(old) => *old = item,
        None => list.push(item),
    }
}
