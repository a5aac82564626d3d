//! One expansion's moves, and the rule `neighbours`.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::fault::{Agents, Judged, Rule, names};
use super::numbering::{Vertex, VertexId, Vertices};
use super::state::{Progress, count};
use super::steps::{Step, Steps};
use crate::model::{Cost, Problem};
use crate::scene::{AgentId, StopId};

/// For each agent, a position among its [`Steps`].
pub type Choice = SmallVec<[usize; 16]>;

pub struct Expansion<'a> {
    problem: &'a Problem,
    pub vertex: VertexId,
    line: usize,
    pub set: Agents,
    /// By agent.
    pub steps: Vec<Steps>,
    /// That of the first move, which fixes the step of each agent outside the set.
    first: Option<Choice>,
    /// How many different vertices came of each choice of the set, with so many waits on destinations.
    tally: FxHashMap<(u64, usize), usize>,
}

impl<'a> Expansion<'a> {
    pub fn new(problem: &'a Problem, vertices: &Vertices<'_>, vertex: VertexId, set: Agents, line: usize) -> Self {
        let states = problem.scene().agent_ids().zip(vertices.states(vertex));
        let steps = states.map(|(agent, state)| Steps::new(problem, agent, state.place)).collect();
        Self { problem, vertex, line, set, steps, first: None, tally: <_>::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.tally.is_empty()
    }

    pub fn has_generated(&self, vertex: &Vertex) -> bool {
        vertex.generated_by == self.line
    }

    /// The step by which each agent gets to `stops`, if that is a limited neighbour.
    pub fn choose(&mut self, vertices: &mut Vertices<'_>, stops: &[StopId], line: usize) -> Judged<Choice> {
        let mut choice = self.first.clone().unwrap_or_else(|| Choice::from_elem(0, stops.len()));
        for ((agent, &to), position) in self.problem.scene().agent_ids().zip(stops).zip(&mut choice) {
            let steps = &self.steps[agent.index()];
            // Most agents do as they did in the first move, which has been judged.
            if self.first.is_some() && steps.all[*position].to.stop() == to {
                continue;
            }
            *position = self.position(vertices, agent, to, line)?;
            if steps.is_at_destination && to != steps.from {
                vertices.decide(self.vertex, agent, Progress::Going);
            }
        }
        self.first.get_or_insert_with(|| choice.clone());
        Ok(choice)
    }

    /// Of those who stay on their destinations, `waits` have not finished.
    pub fn note(&mut self, neighbour: &mut Vertex, choice: &Choice, waits: usize) {
        if std::mem::replace(&mut neighbour.generated_by, self.line) != self.line {
            *self.tally.entry((self.rank(choice), waits)).or_default() += 1;
        }
    }

    /// The expansion is over by `line`: nothing is missing.
    pub fn check_complete(&self, vertices: &mut Vertices<'_>, line: usize) -> Judged {
        if vertices[self.vertex].h == Cost::INFINITE {
            return Ok(());
        }
        // Whoever could have left its destination, and never did, has finished.
        for &agent in self.set.iter().filter(|agent| self.steps[agent.index()].required(false).len() > 1) {
            vertices.decide(self.vertex, agent, Progress::Finished);
        }
        let states = vertices.states(self.vertex);
        let progress = |agent: &AgentId| states[agent.index()].progress;
        let required = |agent: &AgentId| self.steps[agent.index()].required(progress(agent) == Progress::Finished);
        let dials: Vec<_> = self.set.iter().map(|agent| (agent.index(), required(agent))).collect();
        // Members who are still undecided cannot leave, and at least this many of them have not finished.
        let undecided = self.set.iter().filter(|agent| progress(agent) == Progress::Undecided).count();
        let stuck = undecided.saturating_sub(vertices[self.vertex].finished - count(states, Progress::Finished));

        let policy = |steps: &Steps| steps.all.iter().position(|step| steps.is_cheapest(step)).unwrap_or_default();
        let mut choice = self.first.clone().unwrap_or_else(|| self.steps.iter().map(policy).collect());
        // Each round needs a move of its own, so this ends soon, however many combinations there are.
        for round in 0.. {
            let mut rest = round;
            for (agent, positions) in &dials {
                (choice[*agent], rest) = (positions[rest % positions.len()], rest / positions.len());
            }
            if rest > 0 {
                break;
            }
            let stays = |agent: &&AgentId| self.steps[agent.index()].may_finish(self.step(&choice, agent.index()));
            let free = stuck + self.set.iter().filter(stays).filter(|agent| progress(agent) == Progress::Going).count();
            let mut ways = 1;
            for waits in 0..=if self.problem.scene().waiting { free } else { 0 } {
                if self.tally.get(&(self.rank(&choice), waits)).is_none_or(|&found| found < ways) {
                    return self.missing(vertices, &choice, waits, line);
                }
                ways = ways * (free - waits) / (waits + 1);
            }
        }
        Ok(())
    }

    pub fn step(&self, choice: &Choice, agent: usize) -> &Step {
        &self.steps[agent].all[choice[agent]]
    }

    /// A number for the set's part of `choice`. It wraps only past more combinations than a trace can hold.
    fn rank(&self, choice: &Choice) -> u64 {
        self.set.iter().map(|agent| agent.index()).fold(0, |rank: u64, agent| {
            rank.wrapping_mul(self.steps[agent].all.len() as u64).wrapping_add(choice[agent] as u64)
        })
    }

    fn position(&self, vertices: &Vertices<'_>, agent: AgentId, to: StopId, line: usize) -> Judged<usize> {
        let (steps, network) = (&self.steps[agent.index()], &self.problem.scene().network);
        let refuse = |due: String, cause| {
            let (from, goal) = (network.label(steps.from), network.label(to));
            let found =
                if to == steps.from { format!("stays at {from}") } else { format!("goes from {from} to {goal}") };
            let fault = Rule::Neighbours.broken(line, format!("{agent} {due}"), format!("it {found}"));
            fault.at(vertices[self.vertex].number).about([agent]).because(cause)
        };
        let Some(position) = steps.position(to) else {
            return match to == steps.from {
                true => refuse("must move on".into(), "the search waits, though the scene has waiting off"),
                false => {
                    refuse("can only follow an edge".into(), "a wall or a one-way edge is ignored, or the map differs")
                }
            };
        };
        if to != steps.from && vertices.states(self.vertex)[agent.index()].progress == Progress::Finished {
            return refuse("has finished".into(), "finishing is not final, or a wait on the destination is free");
        }
        if self.set.contains(&agent) {
            return Ok(position);
        }
        match self.first.as_ref().map(|first| network.label(self.step(first, agent.index()).to.stop())) {
            Some(first) => refuse(
                format!("is outside the set, and keeps to one step in this expansion, to {first}"),
                "an agent outside the collision set is given more than its one cheapest step",
            ),
            None if steps.is_cheapest(&steps.all[position]) => Ok(position),
            None => {
                let cheapest = steps.all.iter().filter(|step| steps.is_cheapest(step));
                let stops: Vec<String> = cheapest.map(|step| network.label(step.to.stop())).collect();
                refuse(
                    format!("is outside the set, and takes a cheapest step, to {}", stops.join(" or ")),
                    "the policy overlooks walls, edge costs or turn costs, or an agent outside the set may leave it",
                )
            }
        }
    }

    fn missing(&self, vertices: &Vertices<'_>, choice: &Choice, waits: usize, line: usize) -> Judged {
        let (number, network) = (vertices[self.vertex].number, &self.problem.scene().network);
        let stays = |agent: &AgentId| self.steps[agent.index()].is_stay(self.step(choice, agent.index()));
        let place =
            |agent: &AgentId| format!("{agent} at {}", network.label(self.step(choice, agent.index()).to.stop()));
        let places: Vec<String> = self.set.iter().map(place).collect();
        let mut wanted = if places.is_empty() { "everyone on a cheapest step".into() } else { places.join(", ") };
        if waits > 0 {
            wanted += &format!(", for each way in which {waits} of them can wait on a destination and not finish");
        }
        let due = format!("{number}, whose set holds {}, has a neighbour with {wanted}", names(&self.set));
        let found = format!("the expansion on line {} leaves it out", self.line);
        Rule::Neighbours.broken(line, due, found).at(number).about(self.set.clone()).because(match waits {
            1.. => "an agent on its destination always finishes, though it may also wait there and leave later",
            0 if self.set.iter().any(stays) => {
                "waiting or finishing is not among the actions, or a neighbour that collides or was seen before is not \
                 printed"
            }
            0 => "not every combination of actions is tried, or a neighbour that collides or was seen before is not printed",
        })
    }
}
