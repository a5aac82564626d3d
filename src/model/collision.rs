//! What can go wrong between agents in one step.

use serde::{Deserialize, Serialize};

use crate::scene::{AgentId, Scene, StopId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum CollisionKind {
    /// Above T = 0: a crowded edge took somebody's score to T.
    Crowding,
    SameStop,
    Swap,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Collision {
    pub kind: CollisionKind,
    /// The step at which the agents arrive.
    pub step: usize,
    /// The edge that the first announcer came by; both ends are the same stop if it stood still.
    pub from: StopId,
    pub to: StopId,
    pub announcers: Vec<AgentId>,
    /// Everyone who takes part, the announcers too.
    pub riders: Vec<AgentId>,
}

impl Collision {
    /// Those who take part without announcing.
    pub fn bystanders(&self) -> impl Iterator<Item = AgentId> + '_ {
        self.riders.iter().copied().filter(|rider| !self.announcers.contains(rider))
    }

    /// A clause such as "A0 and A1 meet at (2, 3)".
    pub fn describe(&self, scene: &Scene) -> String {
        let (from, to) = (scene.network.label(self.from), scene.network.label(self.to));
        let riders = AgentId::list(self.riders.iter().copied());
        match self.kind {
            CollisionKind::SameStop => format!("{riders} meet at {to}"),
            CollisionKind::Swap => format!("{riders} trade places between {from} and {to}"),
            CollisionKind::Crowding if self.riders.len() > 1 && self.bystanders().next().is_none() => {
                format!("{riders} crowd the edge from {from} to {to}, and each announces a collision")
            }
            CollisionKind::Crowding => {
                let announcers = AgentId::list(self.announcers.iter().copied());
                let verb = if self.announcers.len() == 1 { "announces" } else { "announce" };
                format!("{riders} crowd the edge from {from} to {to}, and {announcers} {verb} a collision")
            }
        }
    }
}
