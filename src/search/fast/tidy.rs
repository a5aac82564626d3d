//! Takes the pointless moves out of a plan: where a wait costs the same, an agent waits.

use rustc_hash::FxHashMap;

use crate::model::{Cost, Path, Plan};
use crate::scene::{AgentId, StopId};
use crate::search::routing::{ClearPaths, Crowds, Route, no_paths};
use crate::search::{Limit, Run};

/// The routes of a valid `plan`. They are valid afterwards too, and none costs more. A limit only ends the work early.
pub fn tidy(run: &mut Run<'_>, plan: Plan) -> Vec<Route> {
    let (problem, mut paths) = (run.problem, no_paths(run.problem));
    for (agent, path) in problem.scene().agent_ids().zip(plan.paths) {
        paths.put(agent, Route::along(problem, agent, path));
    }
    while problem.scene().waiting && reroute_everyone(run, &mut *paths) == Ok(true) {}
    paths.routes().to_vec()
}

/// Tells whether a route has changed.
fn reroute_everyone<'a>(run: &mut Run<'a>, paths: &mut dyn ClearPaths<'a>) -> Result<bool, Limit> {
    let mut has_changed = false;
    for agent in run.problem.scene().agent_ids() {
        if travel(run, &paths.routes()[agent.index()]) > run.problem.cost_alone(agent) {
            has_changed |= reroute(run, paths, agent)?;
        }
    }
    Ok(has_changed)
}

/// Tells whether `agent` has found a route that costs less, or as much with less of it spent on moving.
fn reroute<'a>(run: &mut Run<'a>, paths: &mut dyn ClearPaths<'a>, agent: AgentId) -> Result<bool, Limit> {
    let former = paths.take(agent);
    let found = paths.find_clear(run, agent, former.cost, Crowds::Borne);
    // Above T = 0 that search may miss a route, but there a wait is never in anybody's way.
    let is_soft = !run.problem.scene().is_classic();
    let stilled = is_soft.then(|| Route::along(run.problem, agent, without_loops(&former.path)));
    let improves = |route: &&Route| (route.cost, travel(run, route)) < (former.cost, travel(run, &former));
    let better = found.iter().flatten().chain(&stilled).find(improves).cloned();
    let has_changed = better.is_some();
    paths.put(agent, better.unwrap_or(former));
    found.map(|_| has_changed)
}

/// The part of a route's cost that is not waiting.
fn travel(run: &Run<'_>, route: &Route) -> Cost {
    let waits = route.path.array_windows().filter(|[from, to]| from == to).count();
    route.cost - run.problem.model.wait_cost.unwrap_or_default().times(waits)
}

/// `path` with a wait wherever it left a stop only to come back.
fn without_loops(path: &Path) -> Path {
    let last_visits: FxHashMap<StopId, usize> = path.iter().copied().zip(0..).collect();
    let mut stilled = Path::with_capacity(path.len());
    while let Some(&stop) = path.get(stilled.len()).filter(|&stop| Some(stop) != path.last()) {
        stilled.resize(last_visits[&stop] + 1, stop);
    }
    stilled.extend(path.last());
    stilled
}
