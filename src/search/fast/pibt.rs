//! One step for everyone at T = 0, by priority inheritance with backtracking (PIBT; Okumura, Machida, Défago and
//! Tamura, 2019): an agent takes its best stop, and whoever stands there must find another. Two who meet in a
//! corridor back out of it together, which is the swap of LaCAM* (Okumura, 2023). Among equal stops, an agent takes
//! the one that hinders its neighbours least (Okumura and Nagai, 2025).

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use smallvec::SmallVec;

use crate::model::{Cost, Heading, Place, Problem};
use crate::scene::random::seeded;
use crate::scene::{AgentId, StopId};

/// A longer chain of pushes fails, which spares the stack.
const LONGEST_CHAIN: usize = 1000;

pub type Options = SmallVec<[(Cost, Place); 6]>;

pub struct Pibt<'a> {
    problem: &'a Problem,
    rng: ChaCha8Rng,
    from: Vec<Place>,
    to: Vec<Option<Place>>,
    /// By stop: who stands there, and who will.
    occupant: Vec<Option<AgentId>>,
    claimant: Vec<Option<AgentId>>,
}

/// Where `agent` can be a step after `place`, each with the cost of arriving by way of it. Headings are left out. So is
/// finishing where waiting is on, since waits at the end of a path are free.
pub fn options(problem: &Problem, agent: AgentId, place: Place) -> Options {
    let (waiting, destination) = (problem.scene().waiting, problem.scene().agent(agent).to);
    let actions = problem.actions(agent, place).into_iter().filter(|action| !(waiting && action.to.is_finished()));
    actions
        .map(|action| match action.edge {
            Some(_) => (action.cost + action.to_go, Place::new(action.to.stop(), Heading::NONE)),
            None if place.stop() == destination => (Cost::ZERO, action.to),
            None => (action.cost + action.to_go, action.to),
        })
        .collect()
}

impl<'a> Pibt<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let nobody = vec![None; problem.scene().network.stop_count()];
        Self { problem, rng: seeded(0), from: Vec::new(), to: Vec::new(), occupant: nobody.clone(), claimant: nobody }
    }

    /// Everyone's next place: the `fixed` ones, and the others' by choosing in `order`. `None` if that collides.
    pub fn step(&mut self, from: Vec<Place>, fixed: &[(AgentId, Place)], order: &[AgentId]) -> Option<Vec<Place>> {
        self.to = vec![None; from.len()];
        self.from = from;
        order.iter().for_each(|&agent| self.occupant[self.from[agent.index()].stop().index()] = Some(agent));
        let succeeds = fixed.iter().all(|&(agent, place)| self.claim_if_free(agent, place))
            && order.iter().all(|&agent| self.to[agent.index()].is_some() || self.choose(agent, 0))
            && order.iter().all(|&agent| self.keeps_its_claim(agent));
        self.from.iter().for_each(|place| self.occupant[place.stop().index()] = None);
        self.from.iter().chain(self.to.iter().flatten()).for_each(|place| self.claimant[place.stop().index()] = None);
        succeeds.then(|| self.to.iter().flatten().copied().collect())
    }

    pub fn bytes(&self) -> usize {
        2 * size_of_val(&self.occupant[..])
    }

    /// False if `agent` finds no stop, and stays.
    fn choose(&mut self, agent: AgentId, depth: usize) -> bool {
        let here = self.from[agent.index()];
        let options = options(self.problem, agent, here).into_iter().filter(|_| depth < LONGEST_CHAIN);
        let neighbours: SmallVec<[AgentId; 4]> =
            self.exits(here.stop()).filter_map(|stop| self.occupant[stop.index()]).collect();
        let mut ranked = SmallVec::<[_; 6]>::new();
        for (cost, to) in options {
            ranked.push((cost, self.hindrance(&neighbours, here.stop(), to.stop()), self.rng.random::<u32>(), to));
        }
        ranked.sort_unstable();
        let follower = ranked.first().and_then(|&(.., best)| self.swap_partner(agent, best.stop()));
        if follower.is_some() {
            ranked.reverse();
        }
        for (rank, (.., place)) in ranked.into_iter().enumerate() {
            if !self.claim_if_free(agent, place) {
                continue;
            }
            let pushed = self.occupant[place.stop().index()].filter(|other| self.to[other.index()].is_none());
            if pushed.is_some_and(|pushed| !self.choose(pushed, depth + 1)) {
                continue;
            }
            if let Some(follower) = follower.filter(|follower| rank == 0 && self.to[follower.index()].is_none()) {
                self.pull(follower, here.stop());
            }
            return true;
        }
        self.claim(agent, here);
        false
    }

    /// How many `neighbours` an agent would stay ahead of by going from `here` to `there`, when it could step aside.
    fn hindrance(&self, neighbours: &[AgentId], here: StopId, there: StopId) -> usize {
        let follows =
            |&&other: &&AgentId| self.stop_of(other) != there && self.to_go(other, there) < self.to_go(other, here);
        neighbours.iter().filter(follows).count()
    }

    fn pull(&mut self, agent: AgentId, stop: StopId) {
        let options = options(self.problem, agent, self.from[agent.index()]);
        if let Some(&(_, place)) = options.iter().find(|(_, place)| place.stop() == stop) {
            self.claim_if_free(agent, place);
        }
    }

    fn claim_if_free(&mut self, agent: AgentId, place: Place) -> bool {
        let (here, there) = (self.stop_of(agent), place.stop().index());
        let oncoming =
            self.occupant[there].filter(|&other| other != agent && self.claimant[here.index()] == Some(other));
        let is_free = self.claimant[there].is_none() && oncoming.is_none();
        if is_free {
            self.claim(agent, place);
        }
        is_free
    }

    fn claim(&mut self, agent: AgentId, place: Place) {
        (self.to[agent.index()], self.claimant[place.stop().index()]) = (Some(place), Some(agent));
    }

    /// An agent who finds no stop stays, even where that is taken or waiting is off.
    fn keeps_its_claim(&self, agent: AgentId) -> bool {
        self.to[agent.index()].is_some_and(|to| {
            let waits = to == self.from[agent.index()] && !to.is_finished();
            self.claimant[to.stop().index()] == Some(agent) && (self.problem.scene().waiting || !waits)
        })
    }

    /// Whom `agent` has to lead back to a junction, to change order with, instead of going on to `best`.
    fn swap_partner(&self, agent: AgentId, best: StopId) -> Option<AgentId> {
        let here = self.stop_of(agent);
        if best == here {
            return None;
        }
        let ahead = self.occupant[best.index()].filter(|other| self.to[other.index()].is_none());
        let behind = self.exits(here).filter(|&stop| stop != best).filter_map(|stop| self.occupant[stop.index()]);
        ahead
            .filter(|&other| self.pushing_fails(agent, other, here, best))
            .or_else(|| behind.into_iter().find(|&other| self.pushing_fails(other, agent, here, best)))
            .filter(|_| self.reaches_junction(best, here))
    }

    /// Whether `pusher`, on `back`, would drive `pushed`, on `front`, down a corridor that the latter must leave again.
    fn pushing_fails(&self, pusher: AgentId, pushed: AgentId, mut back: StopId, mut front: StopId) -> bool {
        while self.to_go(pusher, front) < self.to_go(pusher, back) {
            match self.ways_on(back, front)[..] {
                [] => break,
                [next] => (back, front) = (front, next),
                _ => return false,
            }
        }
        self.to_go(pushed, back) < self.to_go(pushed, front)
            && (self.to_go(pusher, back) == Cost::ZERO || self.to_go(pusher, front) < self.to_go(pusher, back))
    }

    fn reaches_junction(&self, start: StopId, mut front: StopId) -> bool {
        let mut back = start;
        // One-way edges can lead into a loop that never comes back to the start.
        for _ in 0..self.occupant.len() {
            match self.ways_on(back, front)[..] {
                [] => break,
                [next] if next == start => break,
                [next] => (back, front) = (front, next),
                _ => return true,
            }
        }
        false
    }

    /// The exits of `front` other than `back`, less the dead ends in which somebody has arrived.
    fn ways_on(&self, back: StopId, front: StopId) -> SmallVec<[StopId; 4]> {
        let is_settled = |stop: StopId| {
            self.occupant[stop.index()].is_some_and(|agent| self.problem.scene().agent(agent).to == stop)
                && self.exits(stop).count() == 1
        };
        self.exits(front).filter(|&stop| stop != back && !is_settled(stop)).collect()
    }

    fn exits(&self, stop: StopId) -> impl Iterator<Item = StopId> {
        self.problem.model.edges.leaving(stop).into_iter().map(|edge| edge.to)
    }

    fn stop_of(&self, agent: AgentId) -> StopId {
        self.from[agent.index()].stop()
    }

    fn to_go(&self, agent: AgentId, stop: StopId) -> Cost {
        self.problem.to_go(agent, Place::new(stop, Heading::NONE)).unwrap_or(Cost::INFINITE)
    }
}
