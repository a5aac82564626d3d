//! How much a move gets in the others' way. It only ever orders choices, so an estimate will do.

use std::ops::Add;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Hop, Ride, Traffic};
use crate::model::{Action, EdgeFacts};
use crate::scene::AgentId;
use crate::search::ExperienceId;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Friction {
    pub collisions: u16,
    /// Crowded edges, which may be harmless.
    pub crowding: u16,
}

impl Add for Friction {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            collisions: self.collisions.saturating_add(other.collisions),
            crowding: self.crowding.saturating_add(other.crowding),
        }
    }
}

/// Measures the friction of agents who are off the map, while the paths on it stay as they are.
pub struct Gauge<'t, 'a> {
    traffic: &'t mut Traffic<'a>,
    /// The others' experience at their destinations, as far as it was needed.
    totals: FxHashMap<AgentId, ExperienceId>,
}

impl<'t, 'a> Gauge<'t, 'a> {
    pub fn new(traffic: &'t mut Traffic<'a>) -> Self {
        Self { traffic, totals: FxHashMap::default() }
    }

    /// The friction of `agent` making `hop` by `action`. What it adds to the agent's experience goes into `had`.
    pub fn measure(&mut self, agent: AgentId, had: &mut ExperienceId, hop: Hop, action: &Action) -> Friction {
        let problem = self.traffic.problem;
        if problem.scene().is_classic() {
            let later = if action.to.is_finished() { self.traffic.log(hop.to).since(hop.step + 1).len() } else { 0 };
            return Friction { collisions: (self.traffic.met_on(hop).count() + later) as u16, crowding: 0 };
        }
        let Some(edge) = action.edge.map(|edge| problem.model.edges.facts(edge)) else { return Friction::default() };
        if edge.comfortable_load == u32::MAX {
            return Friction::default();
        }
        let others = self.traffic.riders(hop).count();
        if others < edge.comfortable_load as usize {
            return Friction::default();
        }
        let mut collisions = u16::from(self.announces_after(agent, had, edge, others + 1));
        if edge.room.contains(&(others as u32)) {
            for rider in self.traffic.riders(hop).collect::<SmallVec<[AgentId; 8]>>() {
                let mut total = self.total(rider);
                collisions += u16::from(self.announces_after(rider, &mut total, edge, others + 1));
            }
        }
        Friction { collisions, crowding: 1 }
    }

    fn announces_after(&mut self, agent: AgentId, had: &mut ExperienceId, edge: &EdgeFacts, load: usize) -> bool {
        let before = std::mem::replace(had, self.traffic.after_ride(agent, *had, edge, load));
        before != *had && self.traffic.experiences.announces(*had)
    }

    fn total(&mut self, agent: AgentId) -> ExperienceId {
        *self.totals.entry(agent).or_insert_with(|| {
            let rides = self.traffic.crowded_rides(agent, None);
            let ride_on = |had, ride: &Ride<'_>| self.traffic.after_ride(agent, had, ride.edge, ride.riders.len());
            rides.iter().fold(ExperienceId::NONE, ride_on)
        })
    }
}
