//! The student's own policies and joint moves. They take only edges and scores from the model.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::model::{Cost, Edge, Model, announces, score};
use crate::scene::{Scene, StopId};

/// One bit an agent.
pub type Bits = u32;

/// A stop, and the heading where turns cost.
type Spot = (StopId, Option<usize>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rider {
    pub spot: Spot,
    pub has_finished: bool,
    pub experience: Vec<Cost>,
}

#[derive(Clone, Copy)]
pub struct Act {
    pub to: Spot,
    pub finishes: bool,
    pub cost: Cost,
    edge: Option<Edge>,
}

pub struct World {
    pub model: Model,
    /// By agent. Dead ends are absent.
    to_go: Vec<BTreeMap<Spot, Cost>>,
}

impl World {
    pub fn new(scene: &Scene) -> Self {
        let to_go = vec![BTreeMap::new(); scene.agents.len()];
        let mut world = Self { model: Model::new(Arc::new(scene.clone())), to_go };
        let headings = [None, Some(0), Some(1), Some(2), Some(3)];
        let stops = (0..scene.network.stop_count()).map(StopId::new);
        let spots: Vec<Spot> = stops.flat_map(|stop| headings.map(|heading| (stop, heading))).collect();
        for agent in 0..scene.agents.len() {
            // Bellman and Ford's method.
            let mut has_changed = true;
            while std::mem::take(&mut has_changed) {
                for &spot in &spots {
                    let least = world.acts(agent, spot, false).iter().map(|act| world.through(agent, act)).min();
                    if let Some(least) = least.filter(|&least| least < world.to_go(agent, spot)) {
                        world.to_go[agent].insert(spot, least);
                        has_changed = true;
                    }
                }
            }
        }
        world
    }

    pub fn sources(&self) -> Vec<Rider> {
        let experience = vec![Cost::ZERO; self.model.scene.resources.len()];
        let rider = |stop| Rider { spot: (stop, None), has_finished: false, experience: experience.clone() };
        self.model.scene.agents.iter().map(|agent| rider(agent.from)).collect()
    }

    pub fn to_go(&self, agent: usize, spot: Spot) -> Cost {
        self.to_go[agent].get(&spot).copied().unwrap_or(Cost::INFINITE)
    }

    /// The least cost to the destination that begins with `act`.
    pub fn through(&self, agent: usize, act: &Act) -> Cost {
        if act.finishes { Cost::ZERO } else { act.cost + self.to_go(agent, act.to) }
    }

    pub fn acts(&self, agent: usize, spot: Spot, has_finished: bool) -> Vec<Act> {
        let stay = |finishes, cost| Act { to: spot, finishes, cost, edge: None };
        let mut acts = Vec::from_iter((spot.0 == self.model.scene.agents[agent].to).then(|| stay(true, Cost::ZERO)));
        if !has_finished {
            acts.extend(self.model.wait_cost.map(|cost| stay(false, cost)));
            acts.extend(self.model.edges.leaving(spot.0).into_iter().map(|edge| {
                let heading = (self.model.turn_cost > Cost::ZERO).then_some(edge.heading.index());
                let turn = if spot.1.is_some() && spot.1 != heading { self.model.turn_cost } else { Cost::ZERO };
                let cost = self.model.edges.facts(edge.id).cost + turn;
                Act { to: (edge.to, heading), finishes: false, cost, edge: Some(edge) }
            }));
        }
        acts
    }

    /// Where `acts` lead, and who collides on the way.
    pub fn step(&self, before: &[Rider], acts: &[Act]) -> (Vec<Rider>, Bits) {
        let (scene, mut after, mut colliding) = (&self.model.scene, before.to_vec(), 0);
        for (agent, (rider, act)) in after.iter_mut().zip(acts).enumerate() {
            (rider.spot, rider.has_finished) = (act.to, act.finishes);
            let collides = if scene.is_classic() {
                let trades =
                    |other: usize| (acts[other].to.0, act.to.0) == (before[agent].spot.0, before[other].spot.0);
                (0..acts.len()).any(|other| other != agent && (acts[other].to.0 == act.to.0 || trades(other)))
            } else if let Some(edge) = act.edge {
                let (facts, kind) = (self.model.edges.facts(edge.id), scene.agents[agent].kind);
                let load = acts.iter().filter(|other| other.edge == act.edge).count() as u32;
                for (resource, had) in rider.experience.iter_mut().enumerate() {
                    let is_crowded = 0 < facts.room[resource] && facts.room[resource] < load;
                    if is_crowded && scene.agent_types[kind].cdfs[resource].is_some() {
                        *had += facts.cost;
                    }
                }
                announces(scene.threshold, score(scene, kind, &rider.experience))
            } else {
                false
            };
            colliding |= Bits::from(collides) << agent;
        }
        (after, colliding)
    }
}
