//! Makes one joint move for a search: who gains experience, who collides, who is to blame.

use smallvec::SmallVec;

use super::{AgentSet, AgentState, Experiences, Groups};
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

    /// From now on the joint vertices hold these agents, in this order.
    pub fn turn_to(&mut self, agents: &[AgentId]) {
        self.agents.clear();
        self.agents.extend_from_slice(agents);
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
        if self.problem.scene().is_classic() {
            return AgentSet::default();
        }
        let hop = |agent: AgentId| (from[agent.index()].place.stop(), to[agent.index()].place.stop());
        let mut ridden: SmallVec<[_; 8]> = members.iter().map(hop).filter(|(start, end)| start != end).collect();
        ridden.sort_unstable();
        let along = (0..from.len()).map(AgentId::new).filter(|&agent| ridden.binary_search(&hop(agent)).is_ok());
        let mut along: SmallVec<[_; 16]> = along.collect();
        along.sort_unstable_by_key(|&agent| hop(agent));
        let crowds = along.chunk_by(|&first, &next| hop(first) == hop(next)).filter(|riders| {
            let ((start, end), load) = (hop(riders[0]), riders.len() as u32);
            load > 1 && self.problem.model.edges.facts_between(start, end).is_some_and(|it| load > it.comfortable_load)
        });
        crowds.flatten().copied().filter(|&rider| !members.contains(rider)).collect()
    }

    /// The riders of each edge that these actions crowd. At T = 0 crowding means nothing.
    pub fn crowds(&self, actions: &[Action]) -> Groups {
        if self.problem.scene().is_classic() {
            return Groups::default();
        }
        let mut rides: Vec<_> =
            actions.iter().zip(&self.agents).filter_map(|(action, &agent)| Some((action.edge?, agent))).collect();
        rides.sort_unstable();
        let edges = rides.chunk_by(|first, next| first.0 == next.0);
        let crowded =
            edges.filter(|rides| rides.len() as u32 > self.problem.model.edges.facts(rides[0].0).comfortable_load);
        crowded.map(|rides| rides.iter().map(|&(_, rider)| rider).collect()).collect()
    }

    /// Those who are `colliding` between two joint vertices, as groups: each announcer, or at T = 0 each pair.
    pub fn parties(&self, from: &[AgentState], to: &[AgentState], colliding: &AgentSet) -> Groups {
        let hops = self.agents.iter().zip(from.iter().zip(to)).filter(|&(&agent, _)| colliding.contains(agent));
        let is_classic = self.problem.scene().is_classic();
        // Those who meet share the place of it: a stop, as an edge to itself, or an edge in either direction.
        let mut meetings = Vec::new();
        for (&agent, (from, to)) in hops.filter(|_| is_classic) {
            let (from, to) = (from.place.stop(), to.place.stop());
            meetings.extend([((to, to), agent), ((from.min(to), from.max(to)), agent)]);
        }
        meetings.sort_unstable();
        let met = meetings.chunk_by(|first, next| first.0 == next.0).map(|met| met.iter().map(|it| it.1).collect());
        met.chain(colliding.iter().map(|agent| AgentSet::from_iter([agent]))).collect()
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
