//! The object that `solve --json` prints, and that `check` and the window read back as a plan.

use serde::Serialize;

use super::path_refs;
use crate::model::Cost;
use crate::scene::{Bug, Scene, StopRef};
use crate::search::{Best, InvalidPlan, Outcome};

#[derive(Serialize)]
struct OutcomeJson<'a> {
    status: &'static str,
    solver: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    bug: Option<Bug>,
    guaranteed: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bound: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    paths: Option<Vec<Vec<StopRef>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    scores: Option<&'a [f64]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    best: Option<BestJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    invalid: Option<InvalidJson>,
    stats: StatsJson,
}

#[derive(Serialize)]
struct BestJson<'a> {
    cost: f64,
    paths: Vec<Vec<StopRef>>,
    scores: &'a [f64],
    floor: f64,
}

#[derive(Serialize)]
struct InvalidJson {
    cost: f64,
    paths: Vec<Vec<StopRef>>,
    faults: Vec<String>,
}

#[derive(Serialize)]
struct StatsJson {
    expansions: u64,
    generated: u64,
    largest_set: usize,
    seconds: f64,
}

pub fn outcome_json<'a>(scene: &Scene, outcome: &'a Outcome) -> impl Serialize + use<'a> {
    let (solution, stats) = (outcome.solution(), outcome.stats);
    OutcomeJson {
        status: outcome.status_name(),
        solver: outcome.solver.name(),
        bug: outcome.bug,
        guaranteed: outcome.guaranteed,
        reason: outcome.reason(),
        cost: solution.map(|solution| solution.cost.as_f64()),
        lower_bound: outcome.lower_bound.map(Cost::as_f64),
        bound: outcome.bound,
        paths: solution.map(|solution| path_refs(&scene.network, &solution.plan)),
        scores: solution.map(|solution| solution.scores.as_slice()),
        best: outcome.best.as_ref().map(|Best { solution, floor }| BestJson {
            cost: solution.cost.as_f64(),
            paths: path_refs(&scene.network, &solution.plan),
            scores: &solution.scores,
            floor: floor.as_f64(),
        }),
        invalid: outcome.invalid.as_ref().map(|InvalidPlan { plan, cost, faults }| InvalidJson {
            cost: cost.as_f64(),
            paths: path_refs(&scene.network, plan),
            faults: faults.iter().map(|fault| fault.sentence(scene)).collect(),
        }),
        stats: StatsJson {
            expansions: stats.expansions,
            generated: stats.generated,
            largest_set: stats.largest_set,
            seconds: stats.seconds,
        },
    }
}
