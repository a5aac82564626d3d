//! Takes the pointless moves out of a plan: where a wait costs the same, an agent waits.

use rustc_hash::FxHashMap;

use crate::model::{Cost, Path};
use crate::scene::{AgentId, StopId};
use crate::search::routing::{Crowds, Route, Traffic};
use crate::search::{AgentSet, Limit, Run};

/// The paths of `everyone` must not collide. They do not afterwards either, even at a limit, and none costs more.
pub fn tidy<'a>(run: &mut Run<'a>, traffic: &mut Traffic<'a>, everyone: &AgentSet) -> Result<(), Limit> {
    let mut has_changed = run.problem.scene().waiting;
    while std::mem::take(&mut has_changed) {
        for agent in everyone.iter() {
            if travel(run, traffic.route(agent)) > run.problem.cost_alone(agent) {
                has_changed |= reroute(run, traffic, agent, everyone)?;
            }
        }
    }
    Ok(())
}

/// Tells whether `agent` has found a route that costs less, or as much with less of it spent on moving.
fn reroute<'a>(
    run: &mut Run<'a>,
    traffic: &mut Traffic<'a>,
    agent: AgentId,
    everyone: &AgentSet,
) -> Result<bool, Limit> {
    let former = traffic.lift(agent);
    let improves =
        |run: &Run<'_>, route: &Route| (route.cost, travel(run, route)) < (former.cost, travel(run, &former));
    let placed = traffic.place_clear(run, agent, former.cost, Crowds::Borne, everyone);
    if placed == Ok(true) && improves(run, traffic.route(agent)) {
        return placed;
    }
    // Above T = 0 that search may miss a route, but there a wait is never in anybody's way.
    let stilled = Route::along(run.problem, agent, without_loops(&former.path));
    let is_stilled = !run.problem.scene().is_classic() && improves(run, &stilled);
    traffic.replace(agent, if is_stilled { stilled } else { former });
    placed.map(|_| is_stilled)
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
