//! Trips that are laid across each other, to spring the traps into which solvers are known to fall.

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;

use super::chance::pick;
use crate::model::Problem;
use crate::scene::{Agent, AgentId, Scene, StopId};

/// How a trip lies to the way of an earlier agent.
#[derive(Clone, Copy)]
enum Trap {
    None,
    /// The two trade their sources.
    Swap,
    /// It comes the other way along a part.
    Oncoming,
    /// It ends on the way, before the other has passed or after.
    Parks,
    /// It starts on its destination, which is on the way.
    Sits,
    /// It goes a part of the way ahead of the other, and must then make room.
    Ahead,
    /// It ends where the other starts, which leads to following and rotating.
    Follows,
    SameTrip,
    /// The two come to one stop by two ways.
    SameDestination,
    SameSource,
}

const CLASSIC: &[Trap] =
    &[Trap::None, Trap::None, Trap::Swap, Trap::Oncoming, Trap::Parks, Trap::Sits, Trap::Ahead, Trap::Follows];
const SOFT: &[Trap] =
    &[Trap::None, Trap::SameTrip, Trap::SameDestination, Trap::SameDestination, Trap::SameSource, Trap::Ahead];

/// `None` if two agents came to share an end at T = 0.
pub fn add(mut scene: Scene, stops: &[StopId], count: usize, rng: &mut ChaCha8Rng) -> Option<Scene> {
    for _ in 0..count {
        let anywhere = (pick(stops, rng), pick(stops, rng));
        let (from, to) = if scene.agents.is_empty() { anywhere } else { across_another(&scene, anywhere, rng) };
        if scene.is_classic() && scene.agents.iter().any(|other| other.from == from || other.to == to) {
            return None;
        }
        scene.agents.push(Agent { from, to, kind: rng.random_range(0..scene.agent_types.len()) });
    }
    // Many solvers treat earlier agents differently from later ones.
    scene.agents.shuffle(rng);
    Some(scene)
}

fn across_another(scene: &Scene, (from, to): (StopId, StopId), rng: &mut ChaCha8Rng) -> (StopId, StopId) {
    let other = AgentId::new(rng.random_range(0..scene.agents.len()));
    let (trip, way) = (scene.agent(other), Problem::of(scene.clone()).policy_path(other));
    let [one, another] = [(); 2].map(|()| rng.random_range(0..way.len()));
    let (earlier, later) = (way[one.min(another)], way[one.max(another)]);
    match pick(if scene.is_classic() { CLASSIC } else { SOFT }, rng) {
        Trap::None => (from, to),
        Trap::Swap => (trip.to, trip.from),
        Trap::Oncoming => (later, earlier),
        Trap::Parks => (from, way[one]),
        Trap::Sits => (way[one], way[one]),
        Trap::Ahead => (earlier, later),
        Trap::Follows => (from, trip.from),
        Trap::SameTrip => (trip.from, trip.to),
        Trap::SameDestination => (from, trip.to),
        Trap::SameSource => (trip.from, to),
    }
}
