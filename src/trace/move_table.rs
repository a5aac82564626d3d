//! The neighbours of one expansion, as one agent's moves against another's.

use super::{Cursor, Happening, NodeId, Standing, Step};
use crate::scene::{AgentId, StopId};
use crate::search::Fate;

/// Enough for every move of four agents on a grid, with their collisions.
const MOST_STEPS: usize = 1_500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Go { from: StopId, to: StopId },
    Wait,
    Finish,
}

impl Action {
    fn between(before: Standing<'_>, after: Standing<'_>) -> Self {
        match (before.stop(), after.stop()) {
            _ if after.place.is_finished() => Self::Finish,
            (from, to) if from == to => Self::Wait,
            (from, to) => Self::Go { from, to },
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tried {
    pub vertex: NodeId,
    pub step: Step,
    pub fate: Fate,
    /// Its row and its column.
    pub cell: [usize; 2],
}

/// It holds the whole expansion, the steps to come too, so that it keeps its shape as it fills.
#[derive(Clone, Debug, PartialEq)]
pub struct MoveTable {
    /// That of the rows, and that of the columns. Where a third has a choice too, neighbours share cells.
    pub agents: [AgentId; 2],
    pub actions: [Vec<Action>; 2],
    pub tried: Vec<Tried>,
}

impl MoveTable {
    /// Of the newest expansion of `vertex`. `None` unless two agents have a choice in it.
    pub fn of(at: Cursor<'_>, vertex: NodeId) -> Option<Self> {
        let (trace, set) = (at.trace, Some(at.set(vertex)).filter(|set| set.len() > 1)?);
        let steps = (at.fans(vertex).next()?.start..=trace.last_step().0).map(|step| trace.at(Step(step)));
        let fan: Vec<_> = steps.take_while(|at| at.kind().is_in_fan()).take(MOST_STEPS + 1).collect();
        let generated = |at: &Cursor<'_>| match at.happening() {
            Happening::Generate { vertex, fate, .. } => Some(Tried { vertex, step: at.step, fate, cell: [0; 2] }),
            _ => None,
        };
        let mut tried: Vec<Tried> = fan.iter().filter_map(generated).filter(|_| fan.len() <= MOST_STEPS).collect();
        let moves_of = |agent| {
            let before = trace.standing(vertex, agent)?;
            let action = |it: &Tried| Some(Action::between(before, trace.standing(it.vertex, agent)?));
            let moves: Vec<Action> = tried.iter().map(action).collect::<Option<_>>()?;
            moves.iter().any(|other| *other != moves[0]).then_some((agent, moves))
        };
        let mut choosers = set.iter().filter_map(moves_of);
        let (chosen, mut actions) = ([choosers.next()?, choosers.next()?], [Vec::new(), Vec::new()]);
        for (axis, (actions, (_, moves))) in actions.iter_mut().zip(&chosen).enumerate() {
            for (tried, action) in tried.iter_mut().zip(moves) {
                tried.cell[axis] = actions.iter().position(|known| known == action).unwrap_or(actions.len());
                actions.extend((tried.cell[axis] == actions.len()).then_some(*action));
            }
        }
        Some(Self { agents: chosen.map(|(agent, _)| agent), actions, tried })
    }
}
