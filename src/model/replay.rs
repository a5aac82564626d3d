//! Plays paths in lock step and notes all crowding and every collision. It shares no code with the searches.

use std::collections::BTreeMap;

use super::{Collision, CollisionKind, Cost, Model, Plan, announces, score, stop_at};
use crate::scene::{AgentId, StopId};

/// An edge with more riders than one of its resources has room for.
#[derive(Clone, Debug, PartialEq)]
pub struct Crowd {
    /// The step at which the riders arrive.
    pub step: usize,
    pub from: StopId,
    pub to: StopId,
    pub riders: Vec<AgentId>,
    /// Of the edge, which is the experience that it gives.
    pub cost: Cost,
    /// Each crowded resource with its room.
    pub rooms: Vec<(usize, u32)>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Replay {
    /// In order of step.
    pub crowds: Vec<Crowd>,
    /// In order of step.
    pub collisions: Vec<Collision>,
    /// For each agent, the steps at which its experience grew, with its score after each.
    pub growth: Vec<Vec<(usize, f64)>>,
}

/// A crowded edge that raised one agent's score.
#[derive(Clone, Debug, PartialEq)]
pub struct Ride {
    pub from: StopId,
    pub to: StopId,
    /// The other riders.
    pub with: Vec<AgentId>,
    /// After the edge.
    pub score: f64,
}

type Riders = BTreeMap<(StopId, StopId), Vec<AgentId>>;

impl Replay {
    /// An agent whose path is empty stays out of it, so that a group can be played alone.
    pub fn of(model: &Model, plan: &Plan) -> Self {
        let scene = &model.scene;
        let mut replay = Self { growth: vec![Vec::new(); plan.paths.len()], ..Self::default() };
        let mut experience = vec![vec![Cost::ZERO; scene.resources.len()]; plan.paths.len()];
        for step in 0..=plan.last_step() {
            let mut riders = Riders::new();
            for (agent, path) in plan.paths.iter().enumerate().filter(|(_, path)| !path.is_empty()) {
                let hop = (stop_at(path, step.saturating_sub(1)), stop_at(path, step));
                // Above T = 0, whoever stands still meets nobody.
                if hop.0 != hop.1 || scene.is_classic() {
                    riders.entry(hop).or_default().push(AgentId::new(agent));
                }
            }
            if scene.is_classic() {
                replay.note_meetings(step, &riders);
            } else {
                replay.note_crowding(model, step, riders, &mut experience);
            }
        }
        replay
    }

    pub fn score_at(&self, agent: AgentId, step: usize) -> f64 {
        let so_far = self.growth[agent.index()].iter().take_while(|(grew_at, _)| *grew_at <= step);
        so_far.last().map_or(0.0, |&(_, score)| score)
    }

    /// The edges on which the experience of `agent` grew, up to `step`.
    pub fn rides_of(&self, agent: AgentId, step: usize) -> Vec<Ride> {
        let ride = |&(grew_at, score): &(usize, f64)| {
            let at_that_step = &self.crowds[self.crowds.partition_point(|crowd| crowd.step < grew_at)..];
            let Crowd { from, to, riders, .. } = at_that_step.iter().find(|crowd| crowd.riders.contains(&agent))?;
            let with = riders.iter().copied().filter(|&rider| rider != agent).collect();
            Some(Ride { from: *from, to: *to, with, score })
        };
        self.growth[agent.index()].iter().take_while(|(grew_at, _)| *grew_at <= step).filter_map(ride).collect()
    }

    /// Each agent's experience of each resource by `step`.
    pub fn experience_at(&self, model: &Model, step: usize) -> Vec<Vec<Cost>> {
        let scene = &model.scene;
        let mut experience = vec![vec![Cost::ZERO; scene.resources.len()]; self.growth.len()];
        for crowd in self.crowds.iter().take_while(|crowd| crowd.step <= step) {
            for &rider in &crowd.riders {
                let cdfs = &scene.agent_types[scene.agent(rider).kind].cdfs;
                let minded = crowd.rooms.iter().filter(|(resource, _)| cdfs[*resource].is_some());
                minded.for_each(|(resource, _)| experience[rider.index()][*resource] += crowd.cost);
            }
        }
        experience
    }

    fn note_meetings(&mut self, step: usize, riders: &Riders) {
        let mut note = |kind, (from, to), mut agents: Vec<AgentId>| {
            agents.sort_unstable();
            self.collisions.push(Collision { kind, step, from, to, announcers: agents.clone(), riders: agents });
        };
        let mut arrivals: BTreeMap<StopId, Vec<(AgentId, StopId)>> = BTreeMap::new();
        for (&(from, to), agents) in riders {
            arrivals.entry(to).or_default().extend(agents.iter().map(|&agent| (agent, from)));
        }
        for (to, mut arrived) in arrivals.into_iter().filter(|(_, arrived)| arrived.len() > 1) {
            arrived.sort_unstable();
            note(CollisionKind::SameStop, (arrived[0].1, to), arrived.iter().map(|&(agent, _)| agent).collect());
        }
        for (&(from, to), agents) in riders {
            if let Some(oncoming) = riders.get(&(to, from)).filter(|oncoming| agents[0] < oncoming[0]) {
                note(CollisionKind::Swap, (from, to), [&agents[..], oncoming].concat());
            }
        }
    }

    fn note_crowding(&mut self, model: &Model, step: usize, riders: Riders, experience: &mut [Vec<Cost>]) {
        let scene = &model.scene;
        for ((from, to), riders) in riders.into_iter().filter(|(_, riders)| riders.len() > 1) {
            let Some(facts) = model.edges.facts_between(from, to) else { continue };
            let rooms: Vec<_> = facts.crowded(riders.len() as u32).map(|index| (index, facts.room[index])).collect();
            let mut announcers = Vec::new();
            for &rider in &riders {
                let (kind, had) = (scene.agent(rider).kind, &mut experience[rider.index()]);
                let minded = rooms.iter().filter(|(resource, _)| scene.agent_types[kind].cdfs[*resource].is_some());
                if minded.clone().count() == 0 {
                    continue;
                }
                minded.for_each(|(resource, _)| had[*resource] += facts.cost);
                let score = score(scene, kind, had);
                self.growth[rider.index()].push((step, score));
                if announces(scene.threshold, score) {
                    announcers.push(rider);
                }
            }
            if !announcers.is_empty() {
                let kind = CollisionKind::Crowding;
                self.collisions.push(Collision { kind, step, from, to, announcers, riders: riders.clone() });
            }
            if !rooms.is_empty() {
                self.crowds.push(Crowd { step, from, to, riders, cost: facts.cost, rooms });
            }
        }
    }
}
