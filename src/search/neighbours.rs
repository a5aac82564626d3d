//! Equation 4: the limited neighbours of a joint vertex, one at a time, since there may be 5^20 of them.

use super::{AgentSet, AgentState};
use crate::model::{Action, Actions, Problem};
use crate::scene::AgentId;

/// Counts through the joint actions like an odometer: the last agent's varies fastest.
pub struct LimitedNeighbours {
    actions: Vec<Action>,
    dials: Vec<Dial>,
    started: bool,
    /// Whether the vertex has been expanded before.
    repeated: bool,
}

/// The choices of one agent in the collision set.
struct Dial {
    agent: usize,
    choices: Actions,
    position: usize,
    /// The only action it had when the vertex was last expanded, if it was outside the set then.
    formerly_only: Option<Action>,
}

impl LimitedNeighbours {
    /// `former` is the set that the vertex was last expanded with.
    pub fn new(problem: &Problem, states: &[AgentState], set: &AgentSet, former: Option<&AgentSet>) -> Self {
        let policy = |(agent, state): (usize, &AgentState)| {
            problem.policy(AgentId::new(agent), state.place).expect("no action leads into a dead end")
        };
        let mut actions: Vec<Action> = states.iter().enumerate().map(policy).collect();
        let dial = |agent: AgentId| {
            let choices = problem.actions(agent, states[agent.index()].place);
            let policy = std::mem::replace(&mut actions[agent.index()], choices[0]);
            let formerly_only = former.is_some_and(|former| !former.contains(agent)).then_some(policy);
            Dial { agent: agent.index(), choices, position: 0, formerly_only }
        };
        let dials = set.iter().map(dial).collect();
        Self { actions, dials, started: false, repeated: former.is_some() }
    }

    /// Moves on to the next joint action; false after the last.
    pub fn advance(&mut self) -> bool {
        if !std::mem::replace(&mut self.started, true) {
            return true;
        }
        self.dials.iter_mut().rev().any(|dial| {
            dial.position = (dial.position + 1) % dial.choices.len();
            self.actions[dial.agent] = dial.choices[dial.position];
            dial.position != 0
        })
    }

    pub fn actions(&self) -> &[Action] {
        &self.actions
    }

    /// Whether an earlier expansion of the vertex generated this neighbour too.
    pub fn is_repeat(&self) -> bool {
        self.repeated
            && self.dials.iter().all(|dial| dial.formerly_only.is_none_or(|only| only == self.actions[dial.agent]))
    }
}
