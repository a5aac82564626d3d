//! Finds the collisions between the present paths.

use super::{Hop, Traffic};
use crate::model::{Collision, CollisionKind};
use crate::scene::AgentId;
use crate::search::{AgentSet, Limit, Run};

/// At T = 0, two agents meet. Above, `agent` announces for the first time, and `other` is the same agent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Clash {
    pub step: usize,
    pub kind: CollisionKind,
    pub agent: AgentId,
    pub other: AgentId,
}

impl Clash {
    /// Everyone who announces one of `clashes`.
    pub fn announcers(clashes: &[Self]) -> AgentSet {
        clashes.iter().flat_map(|clash| [clash.agent, clash.other]).collect()
    }
}

impl Traffic<'_> {
    /// The collisions if only the agents `among` travelled, earliest first.
    pub fn clashes(&mut self, run: &mut Run<'_>, among: &AgentSet) -> Result<Vec<Clash>, Limit> {
        let mut clashes = Vec::new();
        for agent in among.iter() {
            if self.suspects[agent.index()] {
                run.spend(self.route(agent).path.len(), || size_of_val(&clashes[..]))?;
                self.note_clashes(agent, among, &mut clashes);
            }
        }
        clashes.sort_unstable();
        clashes.dedup();
        Ok(clashes)
    }

    /// One of `clashes`, which are those `among` some agents, with all who take part in it.
    pub fn collision(&self, clash: Clash, clashes: &[Clash], among: &AgentSet) -> Collision {
        let Clash { step, kind, agent, other } = clash;
        let hop = self.hop(agent, step);
        let (announcers, riders) = if kind == CollisionKind::Crowding {
            let alongside = clashes.iter().filter(|clash| self.hop(clash.agent, clash.step) == hop);
            let riders = self.riders(hop).filter(|&rider| among.contains(rider));
            (alongside.map(|clash| clash.agent).collect(), riders.collect())
        } else {
            (vec![agent, other], vec![agent, other])
        };
        Collision { kind, step, from: hop.from, to: hop.to, announcers, riders }
    }

    /// At T = 0, those whom an agent making `hop` runs into; the agent itself too, if it is on the map.
    pub(super) fn met_on(&self, hop: Hop) -> impl Iterator<Item = (CollisionKind, AgentId)> + '_ {
        let log = self.log(hop.to);
        let present = log.at(hop.step).map(|visit| visit.agent).chain(log.holder_at(hop.step));
        let just_there = log.at(hop.step.wrapping_sub(1)).map(|visit| visit.agent);
        let oncoming = just_there.filter(move |&other| hop.from != hop.to && self.hop(other, hop.step).to == hop.from);
        present.map(|other| (CollisionKind::SameStop, other)).chain(oncoming.map(|other| (CollisionKind::Swap, other)))
    }

    fn note_clashes(&mut self, agent: AgentId, among: &AgentSet, clashes: &mut Vec<Clash>) {
        self.suspects[agent.index()] = match self.problem.scene().is_classic() {
            true => self.note_meetings(agent, among, clashes),
            false => self.note_announcement(agent, among, clashes),
        };
    }

    /// Returns whether `agent` meets anyone at all, `among` or not.
    fn note_meetings(&self, agent: AgentId, among: &AgentSet, clashes: &mut Vec<Clash>) -> bool {
        let path = &self.route(agent).path;
        let mut meets = false;
        let mut note = |step, kind, other: AgentId| {
            meets |= other != agent;
            if other != agent && among.contains(other) {
                clashes.push(Clash { step, kind, agent: agent.min(other), other: agent.max(other) });
            }
        };
        for step in 1..path.len() {
            self.met_on(self.hop(agent, step)).for_each(|(kind, other)| note(step, kind, other));
        }
        for visit in path.last().into_iter().flat_map(|&destination| self.log(destination).since(path.len())) {
            note(visit.step as usize, CollisionKind::SameStop, visit.agent);
        }
        meets
    }

    /// Returns whether `agent` announces when everyone travels.
    fn note_announcement(&mut self, agent: AgentId, among: &AgentSet, clashes: &mut Vec<Clash>) -> bool {
        let mut rides = self.crowded_rides(agent, None);
        if self.first_announcement(agent, &rides).is_none() {
            return false;
        }
        rides.iter_mut().for_each(|ride| ride.riders.retain(|rider| among.contains(*rider)));
        if let Some(Hop { step, .. }) = self.first_announcement(agent, &rides) {
            clashes.push(Clash { step, kind: CollisionKind::Crowding, agent, other: agent });
        }
        true
    }
}
