//! Conditions to run to, forwards or backwards.

use super::{Cursor, Direction, Happening, Kind, Step};
use crate::scene::{AgentId, Renumbering, Scene, StopId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breakpoint {
    AnyCollision,
    /// That agent, or any, joins a collision set or a group.
    Joins(Option<AgentId>),
    /// A collision set or a group grows to at least this size.
    SetReaches(usize),
    Reexpanded,
    /// A vertex that has the agent on the stop is expanded.
    Reaches(AgentId, StopId),
    /// The search of a group with that agent, or of any group, is called.
    Called(Option<AgentId>),
    GroupsMerge,
    /// A vertex returns to the open list with neighbours or plans left for later.
    PutsOff,
}

impl Breakpoint {
    /// Whether its agent and stop are the scene's.
    pub fn fits(self, scene: &Scene) -> bool {
        match self {
            Self::Joins(Some(agent)) | Self::Called(Some(agent)) => agent.index() < scene.agents.len(),
            Self::Reaches(agent, stop) => agent.index() < scene.agents.len() && scene.network.is_open(stop),
            _ => true,
        }
    }

    /// The same agent and stop under their new numbers; `None` if either is gone.
    pub fn renumbered(self, change: Renumbering<'_>) -> Option<Self> {
        Some(match self {
            Self::Joins(Some(agent)) => Self::Joins(Some(change.agent(agent)?)),
            Self::Called(Some(agent)) => Self::Called(Some(change.agent(agent)?)),
            Self::Reaches(agent, stop) => Self::Reaches(change.agent(agent)?, change.stop(stop)?),
            _ => self,
        })
        .filter(|moved| moved.fits(change.after))
    }

    pub fn holds(self, at: Cursor<'_>) -> bool {
        match (self, at.kind()) {
            (Self::AnyCollision, kind) => return kind == Kind::Collision,
            // Most of a long trace is passed over here, before its events are read.
            (_, Kind::Generate | Kind::Collision) => return false,
            _ => {}
        }
        match (self, at.happening()) {
            (Self::Joins(agent), Happening::Backprop { added: agents, .. } | Happening::Merge { agents }) => {
                agent.map_or(!agents.is_empty(), |agent| agents.contains(agent))
            }
            (Self::Called(agent), Happening::Call { .. }) => agent.is_none_or(|agent| at.involves(agent)),
            (Self::GroupsMerge, Happening::Backprop { .. }) => at.merged_group().is_some(),
            (Self::GroupsMerge, Happening::Merge { .. }) | (Self::PutsOff, Happening::Defer { .. }) => true,
            (Self::SetReaches(size), Happening::Backprop { vertex, .. }) if !at.groups(vertex).is_empty() => {
                let before = at.trace.at(at.step.previous());
                (before.groups(vertex).largest() + 1..=at.groups(vertex).largest()).contains(&size)
            }
            (Self::SetReaches(size), Happening::Backprop { vertex, added, .. }) => {
                let now = at.set(vertex).len();
                (now - added.len() + 1..=now).contains(&size)
            }
            (Self::SetReaches(size), Happening::Merge { agents }) => agents.len() >= size,
            (Self::Reexpanded, Happening::Expand { is_repeat, .. }) => is_repeat,
            (Self::Reaches(agent, stop), Happening::Expand { vertex, .. } | Happening::Arrive { vertex }) => {
                at.trace.standing(vertex, agent).is_some_and(|standing| standing.stop() == stop)
            }
            _ => false,
        }
    }
}

impl Cursor<'_> {
    /// The nearest other step at which one of `breakpoints` holds.
    pub fn run_to(self, breakpoints: &[Breakpoint], direction: Direction) -> Option<Step> {
        let hit = |_, at| breakpoints.iter().any(|breakpoint| breakpoint.holds(at));
        self.nearby(direction, self.trace.last_step().0, 1, hit).pop()
    }
}
