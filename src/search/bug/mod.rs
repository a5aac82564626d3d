//! SC-M* with one classic mistake. The loop is the real one; only its graph keeps the books wrongly.

#[cfg(test)]
mod tests;

use super::joint_store::JointStore;
use super::search_graph::{Bookkeeping, Vertex};
use super::{AgentState, ExperienceId, InvalidPlan, Outcome, Stats, Status, VertexId};
use crate::model::{Plan, Problem, check, faults, plan_cost};
use crate::scene::{Bug, Solver};

pub struct Broken {
    bug: Bug,
    /// For [`Bug::Overwrite`]: each vertex's states as the latest way to it left them. The store has only the places.
    latest: Vec<AgentState>,
}

impl Broken {
    pub fn new(bug: Bug) -> Self {
        Self { bug, latest: Vec::new() }
    }
}

impl Bookkeeping for Broken {
    fn intern(&mut self, store: &mut JointStore, states: &[AgentState]) -> (VertexId, bool) {
        if self.bug != Bug::Overwrite {
            return store.intern(states);
        }
        let places: Vec<_> =
            states.iter().map(|&state| AgentState { experience: ExperienceId::NONE, ..state }).collect();
        let (vertex, is_new) = store.intern(&places);
        if is_new {
            self.latest.extend_from_slice(states);
        } else {
            self.latest[vertex.index() * states.len()..][..states.len()].copy_from_slice(states);
        }
        (vertex, is_new)
    }

    fn states<'s>(&'s self, store: &'s JointStore, vertex: VertexId) -> &'s [AgentState] {
        let stored = store.states(vertex);
        if self.bug == Bug::Overwrite { &self.latest[vertex.index() * stored.len()..][..stored.len()] } else { stored }
    }

    fn passes_back(&self, child: &Vertex, parent: VertexId) -> bool {
        match self.bug {
            Bug::OneParent => parent == child.trace_back,
            Bug::OneStep => false,
            _ => true,
        }
    }

    fn inherits(&self) -> bool {
        self.bug != Bug::NoInherit
    }

    fn reopens(&self) -> bool {
        self.bug != Bug::NoReopen
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.latest[..])
    }
}

/// The outcome of a broken search that ran to its end. It promises nothing, and its plan may well collide.
pub fn conclude(bug: Bug, problem: &Problem, found: Option<Plan>, stats: Stats) -> Outcome {
    let (model, searcher) = (&problem.model, format!("the search with the bug {bug}"));
    let (status, invalid) = match found.map(|plan| (check(model, plan.clone()), plan)) {
        None => (Status::NoPlan { reason: format!("{searcher} found no plan") }, None),
        Some((Ok(solution), _)) => (Status::Solved(solution), None),
        Some((Err(fault), plan)) => {
            let reason = format!("{searcher} gave an invalid plan: {}", fault.describe(problem.scene()));
            let cost = plan_cost(model, &plan).expect("every step of a search is a possible action");
            (Status::NoPlan { reason }, Some(InvalidPlan { cost, faults: faults(model, &plan), plan }))
        }
    };
    Outcome {
        lower_bound: problem.lower_bound(),
        invalid,
        ..Outcome::unproven(Solver::ScMstar, Some(bug), status, stats)
    }
}
