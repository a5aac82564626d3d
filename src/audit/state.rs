//! What a vertex holds, as far as a trace shows it.
//!
//! A trace does not say who has finished. A move's g tells how many of those who stay on their destinations wait,
//! but not which of them, so such agents stay undecided until later moves settle it.

use super::riding::ExperienceId;
use crate::model::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Progress {
    Going,
    Finished,
    Undecided,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AgentState {
    /// The stop and the heading; `progress` says whether the agent has finished.
    pub place: Place,
    pub experience: ExperienceId,
    pub progress: Progress,
}

pub fn count(states: &[AgentState], progress: Progress) -> usize {
    states.iter().filter(|state| state.progress == progress).count()
}

/// Decides what follows from exactly `finished` agents having finished.
pub fn settle(states: &mut [AgentState], finished: usize) {
    let lacking = finished - count(states, Progress::Finished);
    if lacking == 0 || lacking == count(states, Progress::Undecided) {
        let progress = if lacking == 0 { Progress::Going } else { Progress::Finished };
        let open = states.iter_mut().filter(|state| state.progress == Progress::Undecided);
        open.for_each(|state| state.progress = progress);
    }
}
