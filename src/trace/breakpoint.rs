//! Conditions to run to, forwards or backwards.

use super::{Cursor, Direction, Happening, Kind, Step};
use crate::scene::{AgentId, Scene, StopId};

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
}

impl Breakpoint {
    pub fn describe(self, scene: &Scene) -> String {
        match self {
            Self::AnyCollision => "any collision".into(),
            Self::Joins(None) => "any agent joins a set".into(),
            Self::Joins(Some(agent)) => format!("{agent} joins a set"),
            Self::SetReaches(size) => format!("a set reaches size {size}"),
            Self::Reexpanded => "a vertex is expanded again".into(),
            Self::Reaches(agent, stop) => format!("{agent} reaches {}", scene.network.label(stop)),
        }
    }

    /// Whether its agent and stop are the scene's.
    pub fn fits(self, scene: &Scene) -> bool {
        match self {
            Self::Joins(Some(agent)) => agent.index() < scene.agents.len(),
            Self::Reaches(agent, stop) => agent.index() < scene.agents.len() && scene.network.is_open(stop),
            _ => true,
        }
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
                agent.is_none_or(|agent| agents.contains(agent))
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
