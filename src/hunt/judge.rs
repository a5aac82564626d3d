//! Judges one answer.

use std::sync::Arc;

use super::case::Case;
use super::promise::Promise;
use super::subject::{Answer, Ending};
use crate::audit::{self, Verdict, audit};
use crate::model::{Cost, Model, Plan, PlanFault, Problem, check, faults};
use crate::scene::{InputError, Scene, Solver};

#[derive(Clone, Debug, PartialEq)]
pub enum Flaw {
    Invalid(PlanFault),
    Unreadable(InputError),
    Cost { cost: Cost, least: Cost },
    Missed { least: Cost },
    Crash(String),
    Timeout,
    Audit(TraceFlaw),
}

#[derive(Clone, Debug, PartialEq)]
pub enum TraceFlaw {
    /// `rules` is the scene with the solver and the inflation whose rules the search keeps longest.
    Broken {
        fault: Box<audit::Fault>,
        rules: Arc<Scene>,
    },
    Unfinished,
    Unreadable(InputError),
}

impl Flaw {
    /// The word for it in JSON. Shrinking keeps this.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Invalid(_) | Self::Unreadable(_) => "invalid",
            Self::Cost { .. } => "cost",
            Self::Missed { .. } => "missed",
            Self::Crash(_) => "crash",
            Self::Timeout => "timeout",
            Self::Audit(_) => "audit",
        }
    }
}

/// A broken rule comes before a wrong plan, since it is the cause.
pub fn flaw_in(answer: &Answer, case: &Case, promise: Promise) -> Option<Flaw> {
    let has_ended = !matches!(answer.ending, Ending::Crash(_) | Ending::Unending);
    let trace = answer.trace.as_deref().filter(|_| has_ended);
    let in_trace = trace.and_then(|trace| flaw_in_trace(trace, &case.scene, promise));
    in_trace.map(Flaw::Audit).or_else(|| flaw_in_ending(&answer.ending, case, promise))
}

pub fn flaw_in_ending(ending: &Ending, case: &Case, promise: Promise) -> Option<Flaw> {
    let least = case.best.as_ref().map(|best| best.cost);
    match ending {
        Ending::Plan(plan) => match cost_of(plan, &case.scene) {
            Ok(cost) => least.filter(|&least| !promise.allows(cost, least)).map(|least| Flaw::Cost { cost, least }),
            Err(fault) => Some(Flaw::Invalid(fault)),
        },
        Ending::Unreadable(error) => Some(Flaw::Unreadable(error.clone())),
        // A plan for nobody looks like none.
        Ending::NoPlan if case.scene.agents.is_empty() => None,
        Ending::NoPlan => least.filter(|_| promise != Promise::Valid).map(|least| Flaw::Missed { least }),
        Ending::Crash(how) => Some(Flaw::Crash(how.clone())),
        Ending::Unending => case.is_easy().then_some(Flaw::Timeout),
    }
}

/// The cost of a valid plan, or the earliest fault of another.
pub fn cost_of(plan: &Plan, scene: &Arc<Scene>) -> Result<Cost, PlanFault> {
    let model = Model::new(Arc::clone(scene));
    check(&model, plan.clone()).map(|solution| solution.cost).map_err(|_| faults(&model, plan).swap_remove(0))
}

/// A trace does not say whether it follows the blame rule or inflates, so it passes if it keeps any rules that it may.
fn flaw_in_trace(trace: &[u8], scene: &Scene, promise: Promise) -> Option<TraceFlaw> {
    let mut latest: Option<(Box<audit::Fault>, Arc<Scene>)> = None;
    for rules in possible_rules(scene, promise) {
        match audit(&Problem::of(Arc::clone(&rules)), trace, &|_| false).verdict {
            Ok(Verdict::Valid { is_whole: false, .. }) => return Some(TraceFlaw::Unfinished),
            Ok(Verdict::Valid { .. } | Verdict::Limit { .. }) => return None,
            Ok(Verdict::Invalid(fault)) if latest.as_ref().is_none_or(|(other, _)| fault.line > other.line) => {
                latest = Some((fault, rules));
            }
            Ok(Verdict::Invalid(_)) => {}
            Err(error) => return Some(TraceFlaw::Unreadable(error)),
        }
    }
    latest.map(|(fault, rules)| TraceFlaw::Broken { fault, rules })
}

fn possible_rules(scene: &Scene, promise: Promise) -> impl Iterator<Item = Arc<Scene>> {
    let solvers = [Solver::ScMstar].into_iter().chain((!scene.is_classic()).then_some(Solver::Exact));
    let promised = if let Promise::Within(factor) = promise { Some(factor) } else { None };
    solvers.flat_map(move |solver| {
        let inflations = [scene.inflation].into_iter().chain(promised);
        inflations.map(move |inflation| Arc::new(Scene { solver, inflation, ..scene.clone() }))
    })
}
