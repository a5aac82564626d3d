//! Turns another program's claims into the events of a solver, so that every view can show them.
//!
//! Sets and collisions are shown as the program claims them, right or wrong. Costs, experience and the open list follow
//! from its moves. A claim that has no place on the map, such as a move through a wall, is left out.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::audit::{Claim, Fault, Number};
use crate::model::{Action, Cost, Place, Plan, Problem, check, faults};
use crate::scene::StopId;
use crate::search::{
    AgentSet, AgentState, Event, Fate, InvalidPlan, Joint, Limit, Observer, Outcome, Referee, Stats, Status, VertexId,
};
use crate::trace::Audit;

struct Vertex {
    states: Vec<AgentState>,
    /// Infinite while every way to it collides.
    g: Cost,
    h: Cost,
    set: AgentSet,
    parent: Option<VertexId>,
    is_open: bool,
}

struct Replay<'r, 'a> {
    observer: &'r mut dyn Observer,
    problem: &'a Problem,
    referee: Referee<'a>,
    vertices: Vec<Vertex>,
    ids: FxHashMap<Number, VertexId>,
    audit: Audit,
    stats: Stats,
}

pub fn replay(
    observer: &mut dyn Observer,
    problem: &Arc<Problem>,
    claims: impl Iterator<Item = (usize, Claim)>,
    fault: Option<Fault>,
) -> (Outcome, Audit) {
    observer.prepared(problem);
    let referee = Referee::new(problem, &problem.scene().agent_ids().collect());
    let (audit, stats) = (Audit { fault, numbers: Vec::new(), lines: Vec::new() }, Stats::default());
    let mut replay = Replay { observer, problem, referee, vertices: Vec::new(), ids: <_>::default(), audit, stats };
    let (mut claims, mut done) = (claims.peekable(), None);
    while let Some((line, claim)) = claims.next().filter(|_| done.is_none()) {
        match claim {
            Claim::Expand { vertex, set } => {
                let belongs = |(_, next): &(usize, Claim)| !matches!(next, Claim::Expand { .. } | Claim::Done { .. });
                let rest: Vec<_> = std::iter::from_fn(|| claims.next_if(belongs)).collect();
                replay.expansion(line, vertex, set.into_iter().collect(), &rest);
            }
            Claim::Done { status } => done = Some((line, status)),
            _ => {}
        }
    }
    replay.finish(done)
}

impl Replay<'_, '_> {
    fn expansion(&mut self, line: usize, number: Number, set: AgentSet, rest: &[(usize, Claim)]) {
        if self.vertices.is_empty() {
            self.start(number);
        }
        let Some(&from) = self.ids.get(&number) else { return };
        let expanded = &mut self.vertices[from.index()];
        (expanded.set, expanded.is_open) = (set.clone(), false);
        let (joint, g, h) =
            (Joint { states: &expanded.states, experiences: &self.referee.experiences }, expanded.g, expanded.h);
        self.observer.observe(&Event::Expand { vertex: from, joint, g, h, set: &set, groups: None });
        self.audit.lines.push(line);
        self.stats.expansions += 1;
        if g == Cost::INFINITE {
            return;
        }
        // A program may report its collisions after all its neighbours, but a trace has each beside its move.
        let collisions = rest.iter().filter_map(|(line, claim)| match claim {
            Claim::Collision { vertex, agents } if !agents.is_empty() => {
                Some((*vertex, (*line, agents.iter().copied().collect())))
            }
            _ => None,
        });
        let (collisions, mut newest): (FxHashMap<Number, (usize, AgentSet)>, _) = (collisions.collect(), from);
        for (line, claim) in rest {
            match claim {
                Claim::Generate { vertex, from: parent, at, g } if *parent == number => {
                    let Some(actions) = self.actions(from, at, *g) else { continue };
                    newest = self.generate(*line, *vertex, from, &actions, collisions.get(vertex)).unwrap_or(newest);
                }
                Claim::Backprop { vertex, from, added } => {
                    let child = from.and_then(|from| self.ids.get(&from).copied()).unwrap_or(newest);
                    self.backprop(*line, *vertex, child, &added.iter().copied().collect());
                }
                _ => {}
            }
        }
    }

    fn start(&mut self, number: Number) {
        let agents = self.problem.scene().agent_ids().collect();
        let (states, h) =
            (AgentState::at_sources(self.problem, &agents), self.problem.lower_bound().unwrap_or(Cost::INFINITE));
        let joint = Joint { states: &states, experiences: &self.referee.experiences };
        self.observer.observe(&Event::Start { agents: &agents, joint, h });
        self.audit.lines.push(0);
        let source = self.add(number, states, h);
        self.vertices[source.index()].g = Cost::ZERO;
    }

    fn add(&mut self, number: Number, states: Vec<AgentState>, h: Cost) -> VertexId {
        let id = VertexId(self.vertices.len() as u32);
        self.vertices.push(Vertex {
            states,
            g: Cost::INFINITE,
            h,
            set: AgentSet::default(),
            parent: None,
            is_open: false,
        });
        self.ids.insert(number, id);
        self.audit.numbers.push(number);
        id
    }

    /// The actions that take everyone from `from` to `stops`. Only `g` tells a wait at the destination from a finish.
    fn actions(&self, from: VertexId, stops: &[StopId], g: Option<f64>) -> Option<Vec<Action>> {
        let (problem, from) = (self.problem, &self.vertices[from.index()]);
        let ways = problem.scene().agent_ids().zip(&from.states).zip(stops).map(|((agent, state), &stop)| {
            // It may have waited after all, where two agents stayed and either could have been the one.
            let place = if state.place.stop() == stop {
                state.place
            } else {
                Place::new(state.place.stop(), state.place.heading())
            };
            problem.actions(agent, place).into_iter().filter(|action| action.to.stop() == stop).collect::<Vec<_>>()
        });
        let ways: Vec<_> = ways.collect();
        let mut actions: Vec<Action> = ways.iter().map(|ways| ways.first().copied()).collect::<Option<_>>()?;
        let mut unspent = g.unwrap_or(0.0) - (from.g + actions.iter().map(|action| action.cost).sum()).as_f64();
        for agent in from.set.iter() {
            if let Some(&wait) = ways[agent.index()].get(1).filter(|wait| unspent > wait.cost.as_f64() / 2.0) {
                (actions[agent.index()], unspent) = (wait, unspent - wait.cost.as_f64());
            }
        }
        Some(actions)
    }

    fn generate(
        &mut self,
        line: usize,
        number: Number,
        from: VertexId,
        actions: &[Action],
        collision: Option<&(usize, AgentSet)>,
    ) -> Option<VertexId> {
        let mut states = Vec::new();
        self.referee.step(&self.vertices[from.index()].states, actions, &mut states);
        let vertex = match self.ids.get(&number) {
            Some(&known) => known,
            None => self.add(number, states, actions.iter().map(|action| action.to_go).sum()),
        };
        let g = self.vertices[from.index()].g + actions.iter().map(|action| action.cost).sum();
        let reached = &mut self.vertices[vertex.index()];
        if reached.states.iter().zip(actions).any(|(state, action)| state.place.stop() != action.to.stop()) {
            return None;
        }
        let fate = match collision {
            Some(_) => Fate::Collides,
            None if g < reached.g => Fate::Opened,
            None => Fate::NoBetter,
        };
        if fate == Fate::Opened {
            (reached.g, reached.parent, reached.is_open) = (g, Some(from), true);
        }
        let joint = Joint { states: &reached.states, experiences: &self.referee.experiences };
        self.observer.observe(&Event::Generate { vertex, from, joint, g, h: reached.h, fate, grouping: None });
        self.audit.lines.push(line);
        self.stats.generated += 1;
        if let Some((line, agents)) = collision {
            self.observer.observe(&Event::Collision { vertex, from, agents });
            self.audit.lines.push(*line);
        }
        Some(vertex)
    }

    fn backprop(&mut self, line: usize, number: Number, from: VertexId, agents: &AgentSet) {
        let Some(&vertex) = self.ids.get(&number) else { return };
        let grown = &mut self.vertices[vertex.index()];
        let added = agents.without(&grown.set);
        if added.is_empty() || grown.g == Cost::INFINITE {
            return;
        }
        grown.set = grown.set.union(&added);
        self.stats.largest_set = self.stats.largest_set.max(grown.set.len());
        let reopened = !std::mem::replace(&mut grown.is_open, true);
        let blamed = &AgentSet::default();
        self.observer.observe(&Event::Backprop { vertex, from, added: &added, blamed, reopened, grouping: None });
        self.audit.lines.push(line);
    }

    fn finish(mut self, done: Option<(usize, String)>) -> (Outcome, Audit) {
        let arrived =
            (0..).map(VertexId).zip(&self.vertices).filter(|(_, it)| it.h == Cost::ZERO && it.g != Cost::INFINITE);
        let goal = arrived.min_by_key(|(_, vertex)| vertex.g).map(|(id, _)| id);
        let no_plan = |reason: String| Status::NoPlan { reason };
        let mut invalid = None;
        let status = match (done.as_ref().map(|(line, status)| (*line, status.as_str())), goal) {
            (Some((line, "solved")), Some(vertex)) => {
                self.observer.observe(&Event::Arrive { vertex });
                self.audit.lines.push(line);
                check(&self.problem.model, self.plan_to(vertex)).map(Status::Solved).unwrap_or_else(|fault| {
                    let (plan, cost) = (self.plan_to(vertex), self.vertices[vertex.index()].g);
                    let faults = faults(&self.problem.model, &plan);
                    invalid = Some(InvalidPlan { plan, cost, faults });
                    no_plan(format!("the program's plan is invalid: {}", fault.describe(self.problem.scene())))
                })
            }
            (Some((_, "solved")), None) => {
                no_plan("the program says that it has a plan, but its trace holds none".into())
            }
            (Some((_, "no_plan")), _) => no_plan("the program says that it found no plan".into()),
            _ => Status::Limit { limit: Limit::Stopped, reason: "the trace ends before the search does".into() },
        };
        self.audit.lines.push(done.map_or(usize::MAX, |(line, _)| line));
        let outcome = Outcome::unproven(self.problem.scene().solver, None, status, self.stats);
        (Outcome { lower_bound: self.problem.lower_bound(), invalid, ..outcome }, self.audit)
    }

    fn plan_to(&self, last: VertexId) -> Plan {
        let vertex = |id: VertexId| &self.vertices[id.index()];
        let way: Vec<_> = std::iter::successors(Some(vertex(last)), |it| it.parent.map(vertex)).collect();
        let path = |agent: usize| way.iter().rev().map(|vertex| vertex.states[agent].place.stop()).collect();
        Plan::without_padding((0..self.problem.scene().agents.len()).map(path).collect())
    }
}
