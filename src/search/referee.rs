//! Makes one joint move for a search: who gains experience, who collides, who is to blame.

use super::{AgentSet, AgentState, Experiences};
use crate::model::{Action, Problem};
use crate::scene::AgentId;

pub struct Referee<'a> {
    problem: &'a Problem,
    /// Whose states the joint vertices hold.
    agents: Vec<AgentId>,
    pub experiences: Experiences,
    /// All zero between moves. Above T = 0, each edge's load; at T = 0, one more than the agent on each stop.
    tally: Vec<u16>,
}

impl<'a> Referee<'a> {
    pub fn new(problem: &'a Problem, agents: &AgentSet) -> Self {
        let scene = problem.scene();
        let slots = if scene.is_classic() { scene.network.stop_count() } else { problem.model.edges.id_count() };
        Self {
            problem,
            agents: agents.as_slice().to_vec(),
            experiences: Experiences::new(scene),
            tally: vec![0; slots],
        }
    }

    /// Fills `to` with the states after every agent's action, and returns ψ: those who collide on the way.
    /// Given only the first few agents, it leaves the others out.
    pub fn step(&mut self, from: &[AgentState], actions: &[Action], to: &mut Vec<AgentState>) -> AgentSet {
        to.clear();
        to.extend(from.iter().zip(actions).map(|(state, action)| AgentState { place: action.to, ..*state }));
        if self.problem.scene().is_classic() { self.meet(from, to) } else { self.ride(actions, to) }
    }

    /// The blame rule: those outside `members` who ride a crowded edge with one of them between two joint vertices.
    /// For a search of all the agents.
    pub fn blame(&self, from: &[AgentState], to: &[AgentState], members: &AgentSet) -> AgentSet {
        let mut blamed = AgentSet::default();
        if self.problem.scene().is_classic() {
            return blamed;
        }
        let edges = &self.problem.model.edges;
        let hop = |agent: usize| (from[agent].place.stop(), to[agent].place.stop());
        for (start, end) in members.iter().map(|member| hop(member.index())).filter(|(start, end)| start != end) {
            let riders = (0..from.len()).filter(|&agent| hop(agent) == (start, end)).map(AgentId::new);
            let load = riders.clone().count() as u32;
            if load > 1 && edges.between(start, end).is_some_and(|edge| load > edges.facts(edge.id).comfortable_load) {
                riders.filter(|&rider| !members.contains(rider)).for_each(|rider| blamed.insert(rider));
            }
        }
        blamed
    }

    fn ride(&mut self, actions: &[Action], to: &mut [AgentState]) -> AgentSet {
        let (scene, edges) = (self.problem.scene(), &self.problem.model.edges);
        let ridden = || actions.iter().enumerate().filter_map(|(agent, action)| Some((agent, action.edge?)));
        ridden().for_each(|(_, edge)| self.tally[edge.index()] += 1);
        let mut announcers = AgentSet::default();
        for (agent, edge) in ridden() {
            let load = u32::from(self.tally[edge.index()]);
            if load > 1 && load > edges.facts(edge).comfortable_load {
                let (kind, had) = (scene.agent(self.agents[agent]).kind, to[agent].experience);
                to[agent].experience = self.experiences.after_ride(scene, kind, had, edges.facts(edge), load);
                if self.experiences.announces(to[agent].experience) {
                    announcers.insert(self.agents[agent]);
                }
            }
        }
        ridden().for_each(|(_, edge)| self.tally[edge.index()] = 0);
        announcers
    }

    fn meet(&mut self, from: &[AgentState], to: &[AgentState]) -> AgentSet {
        let mut colliding = AgentSet::default();
        let mut collide = |pair: [usize; 2]| pair.into_iter().for_each(|agent| colliding.insert(self.agents[agent]));
        let stop = |states: &[AgentState], agent: usize| states[agent].place.stop().index();
        // No two agents share a stop in `from`, so the tally can name who leaves each stop.
        (0..from.len()).for_each(|agent| self.tally[stop(from, agent)] = agent as u16 + 1);
        for agent in 0..from.len() {
            let leaver = usize::from(self.tally[stop(to, agent)]).checked_sub(1);
            if let Some(other) = leaver.filter(|&other| other != agent && stop(to, other) == stop(from, agent)) {
                collide([agent, other]);
            }
        }
        (0..from.len()).for_each(|agent| self.tally[stop(from, agent)] = 0);
        for agent in 0..to.len() {
            match self.tally[stop(to, agent)] {
                0 => self.tally[stop(to, agent)] = agent as u16 + 1,
                first => collide([agent, usize::from(first) - 1]),
            }
        }
        (0..to.len()).for_each(|agent| self.tally[stop(to, agent)] = 0);
        colliding
    }
}
