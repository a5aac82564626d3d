//! A whole plan summed up edge by edge: how many ride each, and how crowded they are.

use super::{Model, Plan, Replay};
use crate::scene::{AgentId, StopId};

/// How an edge fares over a whole plan, the mildest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Crowding {
    Never,
    /// Up to half of its riders find it crowded.
    Sometimes,
    Mostly,
    /// Somebody collides on it.
    PastThreshold,
}

/// One edge in one direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Flow {
    pub from: StopId,
    pub to: StopId,
    pub riders: u32,
    /// Those of them who find it crowded.
    pub crowded: u32,
    /// The greatest load in one step.
    pub peak: u32,
    /// For the scarcest resource; `None` where it never crowds.
    pub room: Option<u32>,
    pub has_collision: bool,
}

impl Flow {
    pub fn crowding(&self) -> Crowding {
        match self.crowded {
            _ if self.has_collision => Crowding::PastThreshold,
            0 => Crowding::Never,
            crowded if 2 * crowded <= self.riders => Crowding::Sometimes,
            _ => Crowding::Mostly,
        }
    }

    fn fullness(&self) -> f64 {
        self.room.map_or(0.0, |room| f64::from(self.peak) / f64::from(room))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Flows {
    /// The edges that anybody rides, in order of their ends.
    pub edges: Vec<Flow>,
    /// Those who announce a collision, in order.
    pub past_threshold: Vec<AgentId>,
    /// How many are crowded anywhere on their way.
    pub crowded_riders: usize,
}

impl Flows {
    pub fn of(model: &Model, plan: &Plan, replay: &Replay) -> Self {
        let hops = plan.paths.iter().flat_map(|path| path.array_windows().zip(0_u32..));
        let mut rides: Vec<_> = hops.map(|(&[from, to], step)| (from, to, step)).filter(|it| it.0 != it.1).collect();
        rides.sort_unstable();
        let flow = |rides: &[(StopId, StopId, u32)]| {
            let (from, to, _) = rides[0];
            let room = model.edges.facts_between(from, to).map(|edge| edge.comfortable_load);
            let room = room.filter(|&room| room < u32::MAX && !model.scene.is_classic());
            let loads = || rides.chunk_by(|ride, next| ride == next).map(|together| together.len() as u32);
            let crowded = loads().filter(|&load| room.is_some_and(|room| load > room)).sum();
            let (riders, peak) = (rides.len() as u32, loads().max().unwrap_or(0));
            Flow { from, to, riders, crowded, peak, room, has_collision: false }
        };
        let edges = rides.chunk_by(|ride, next| (ride.0, ride.1) == (next.0, next.1)).map(flow).collect();
        let crowded_riders = replay.growth.iter().filter(|growth| !growth.is_empty()).count();
        let mut flows = Self { edges, past_threshold: Vec::new(), crowded_riders };
        for collision in &replay.collisions {
            flows.past_threshold.extend(&collision.announcers);
            if let Some(index) = flows.position(collision.from, collision.to) {
                flows.edges[index].has_collision = true;
            }
        }
        flows.past_threshold.sort_unstable();
        flows.past_threshold.dedup();
        flows
    }

    pub fn along(&self, from: StopId, to: StopId) -> Option<&Flow> {
        self.position(from, to).map(|index| &self.edges[index])
    }

    fn position(&self, from: StopId, to: StopId) -> Option<usize> {
        self.edges.binary_search_by_key(&(from, to), |flow| (flow.from, flow.to)).ok()
    }

    /// The fullest edges against their room. One that touches a fuller one is left out, or one stretch of line would
    /// fill the list.
    pub fn most_crowded(&self, count: usize) -> Vec<Flow> {
        let mut crowded: Vec<&Flow> = self.edges.iter().filter(|flow| flow.crowded > 0).collect();
        crowded.sort_by(|a, b| b.fullness().total_cmp(&a.fullness()).then(b.crowded.cmp(&a.crowded)));
        let mut listed: Vec<Flow> = Vec::new();
        for flow in crowded {
            let touches = |other: &Flow| [other.from, other.to].iter().any(|end| [flow.from, flow.to].contains(end));
            if listed.len() < count && !listed.iter().any(touches) {
                listed.push(*flow);
            }
        }
        listed
    }
}
