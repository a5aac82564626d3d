//! The object that `solve --json` prints, and that `check` and the window read back as a plan.

use serde::Serialize;

use super::path_refs;
use crate::model::Cost;
use crate::scene::{Scene, StopRef};
use crate::search::{Best, Outcome};

#[derive(Serialize)]
struct OutcomeJson<'a> {
    status: &'static str,
    solver: &'static str,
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
        stats: StatsJson {
            expansions: stats.expansions,
            generated: stats.generated,
            largest_set: stats.largest_set,
            seconds: stats.seconds,
        },
    }
}
