//! A* over one group's joint space, with partial expansion (EPEA*; Goldenberg and others, 2014): a vertex gives only
//! the neighbours whose f is due, and returns to the open list for the rest.
//!
//! Above T = 0, agents with one destination and type are interchangeable. A vertex therefore holds its states in sorted
//! *slots*, and all orders of such twins are one vertex. A vertex is dropped if another has the same places with no
//! more cost and experience (dominance).

mod fronts;
mod moves;
mod narrator;
mod useful;

use fronts::Fronts;
use moves::{Move, Moves};
use narrator::Narrator;

use super::effort::{Effort, Halt};
use crate::model::{Cost, Plan, Problem};
use crate::scene::AgentId;
use crate::search::limits::vec_bytes;
use crate::search::open_list::OpenList;
use crate::search::routing::{Friction, Gauge, Hop};
use crate::search::{AgentSet, AgentState, ExperienceId, Fate, Run};

#[derive(Clone, Copy)]
struct Vertex {
    g: Cost,
    step: u32,
    parent: Option<u32>,
    friction: Friction,
}

pub struct JointSearch<'a> {
    problem: &'a Problem,
    group: AgentSet,
    moves: Moves<'a>,
    fronts: Fronts,
    vertices: Vec<Vertex>,
    /// For each vertex and slot, who is in it.
    agents: Vec<AgentId>,
    /// By f, friction and h: a vertex, and the least offset of the neighbours that it has yet to give.
    open: OpenList<(Cost, Friction, Cost), (u32, Cost)>,
    /// The f of the vertex last taken.
    f: Cost,
    /// Neighbours are generated this far ahead of their turn: nearly the rise in f over which the expansions
    /// last doubled. In a tight puzzle that is far, and spares taking each vertex again and again.
    lead: Cost,
    expansions: u64,
    f_at_doubling: Cost,
    /// The slots of a neighbour in their sorted order, and its states in that order.
    order: Vec<usize>,
    sorted: Vec<AgentState>,
}

impl<'a> JointSearch<'a> {
    pub fn new(problem: &'a Problem, group: &AgentSet) -> Self {
        let moves = Moves::new(problem, group);
        let source = |agent| AgentState { place: problem.source(agent), experience: ExperienceId::NONE };
        let (agents, h) = (moves.slots().to_vec(), group.iter().map(|agent| problem.cost_alone(agent)).sum::<Cost>());
        let sources: Vec<AgentState> = agents.iter().copied().map(source).collect();
        let (mut order, mut sorted, mut fronts) = (Vec::new(), Vec::new(), Fronts::new(problem, group.len()));
        moves.sort(&sources, &mut order, &mut sorted);
        fronts.admit(&sorted, Cost::ZERO, &moves.experiences);
        let mut open = OpenList::default();
        open.push((h, Friction::default(), h), (0, Cost::ZERO));
        Self {
            problem,
            group: group.clone(),
            vertices: vec![Vertex { g: Cost::ZERO, step: 0, parent: None, friction: Friction::default() }],
            agents: order.iter().map(|&slot| agents[slot]).collect(),
            f: h,
            lead: Cost::ZERO,
            expansions: 0,
            f_at_doubling: h,
            moves,
            fronts,
            open,
            order,
            sorted,
        }
    }

    /// Goes on from where its last effort ended. It gives a path for each member, or `None` when the group has no plan.
    /// The members are off the map of `gauge`, which tells how much they are in the other groups' way.
    pub fn search(
        &mut self,
        run: &mut Run<'_>,
        gauge: &mut Gauge<'_, '_>,
        effort: Effort,
    ) -> Result<Option<Plan>, Halt> {
        // An observer knows one search at a time, so it hears of the first effort only.
        let mut narrator = (self.expansions == 0 && run.is_observed()).then(|| Narrator::begin(run, self));
        while let Some((key @ (f, _, h), (vertex, least))) = self.open.pop() {
            if self.fronts.is_dominated(vertex) {
                continue;
            }
            self.f = self.f.max(f);
            if h == Cost::ZERO {
                narrator.iter_mut().for_each(|narrator| narrator.arrive(run, self, vertex));
                return Ok(Some(self.plan_to(vertex)));
            }
            self.count_expansion(run);
            narrator.iter_mut().for_each(|narrator| narrator.expand(run, self, vertex, h));
            self.moves.begin(self.fronts.states(vertex), least, least + self.lead);
            let ending = self.expand(run, gauge, effort, vertex, narrator.as_mut());
            let Vertex { g, friction, .. } = self.vertices[vertex as usize];
            match (ending, self.moves.next_offset()) {
                (Err(halt), _) => {
                    self.open.push(key, (vertex, least));
                    return Err(halt);
                }
                (Ok(()), Some((offset, rest))) => self.open.push((g + rest, friction, h), (vertex, offset)),
                (Ok(()), None) => {}
            }
        }
        Ok(None)
    }

    /// No plan of the group costs less.
    pub fn floor(&self) -> Cost {
        if self.problem.scene().inflation == 1.0 { self.f } else { Cost::ZERO }
    }

    pub fn bytes(&self) -> usize {
        self.moves.bytes()
            + self.fronts.bytes()
            + vec_bytes(&self.vertices)
            + vec_bytes(&self.agents)
            + 2 * self.open.bytes()
    }

    fn count_expansion(&mut self, run: &mut Run<'_>) {
        run.stats.expansions += 1;
        self.expansions += 1;
        if self.expansions.is_power_of_two() {
            (self.lead, self.f_at_doubling) = (self.f - self.f_at_doubling - self.problem.model.cheapest_step, self.f);
        }
    }

    fn expand(
        &mut self,
        run: &mut Run<'_>,
        gauge: &mut Gauge<'_, '_>,
        effort: Effort,
        from: u32,
        mut narrator: Option<&mut Narrator>,
    ) -> Result<(), Halt> {
        loop {
            let found = self.moves.advance(narrator.is_some());
            let fate = match found {
                Move::Complete => Some(self.generate(gauge, from)),
                Move::Collides => Some(Fate::Collides),
                Move::Paused | Move::Exhausted => None,
            };
            if let Some((narrator, fate)) = narrator.as_mut().zip(fate) {
                narrator.generate(run, self, from, fate);
            }
            if found != Move::Collides {
                let (work, generated) = self.moves.take_counts();
                run.stats.generated += generated;
                effort.spend(run, work, || self.bytes())?;
            }
            if found == Move::Exhausted {
                return Ok(());
            }
        }
    }

    fn generate(&mut self, gauge: &mut Gauge<'_, '_>, from: u32) -> Fate {
        let parent = self.vertices[from as usize];
        let g = parent.g + self.moves.cost();
        self.moves.sort(self.moves.states(), &mut self.order, &mut self.sorted);
        if !self.fronts.admit(&self.sorted, g, &self.moves.experiences) {
            return Fate::NoBetter;
        }
        let (mut friction, step, mut f, mut h) = (parent.friction, parent.step + 1, g, Cost::ZERO);
        for ((action, before), &agent) in self.moves.actions().zip(self.fronts.states(from)).zip(self.moves.slots()) {
            (f, h) = (f + action.to_go.inflated(self.problem.scene().inflation), h + action.to_go);
            if !before.place.is_finished() {
                let hop = Hop { step: step as usize, from: before.place.stop(), to: action.to.stop() };
                friction = friction + gauge.measure(agent, &mut { ExperienceId::NONE }, hop, action);
            }
        }
        for &slot in &self.order {
            self.agents.push(self.agents[from as usize * self.group.len() + slot]);
        }
        self.open.push((f, friction, h), (self.vertices.len() as u32, Cost::ZERO));
        self.vertices.push(Vertex { g, step, parent: Some(from), friction });
        Fate::Opened
    }

    fn agents_of(&self, vertex: u32) -> &[AgentId] {
        &self.agents[vertex as usize * self.group.len()..][..self.group.len()]
    }

    /// `states`, which are in the slots of `vertex`, in the order of the group.
    fn by_agent(&self, vertex: u32, states: &[AgentState]) -> Vec<AgentState> {
        let mut pairs: Vec<_> = self.agents_of(vertex).iter().zip(states).collect();
        pairs.sort_by_key(|&(agent, _)| agent);
        pairs.into_iter().map(|(_, &state)| state).collect()
    }

    fn plan_to(&self, last: u32) -> Plan {
        let way = std::iter::successors(Some(last), |&vertex| self.vertices[vertex as usize].parent);
        let way: Vec<_> = way.map(|vertex| self.by_agent(vertex, self.fronts.states(vertex))).collect();
        let path = |member: usize| way.iter().rev().map(|states| states[member].place.stop()).collect();
        Plan::without_padding((0..self.group.len()).map(path).collect())
    }
}
