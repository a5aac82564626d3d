//! Why a solver may have overlooked the least plan: what that plan needs, and the solver's own does without.

use crate::hunt::case::{Case, solve_briefly};
use crate::model::{Cost, Model, Plan, Problem, plan_cost, stop_at};
use crate::scene::{AgentId, Scene, Solver, StopId};
use crate::search::Status;

/// `theirs` is valid but too dear, or missing.
pub fn cause(case: &Case, theirs: Option<&Plan>) -> Option<String> {
    let (scene, least) = (&*case.scene, &case.least()?.plan);
    let their_cost = theirs.and_then(|plan| plan_cost(&Model::new(case.scene.clone()), plan).ok());
    let in_least_only = |what: fn(&Plan) -> Option<AgentId>| what(least).filter(|_| theirs.and_then(what).is_none());
    Some(if let [alone] = scene.agents[..] {
        match alone.from == alone.to {
            true => "the agent starts on its destination, and the source is not tested for that.".into(),
            false => "one agent's own search lacks a move, gives up early, or has too high a heuristic.".into(),
        }
    } else if !scene.is_classic() && gives(scene, Solver::ScMstar, their_cost) {
        "only those who announce a collision leave their policies, as in the paper's SC-M*, but here a bystander \
         must give way. Add the blame rule, or promise only valid plans."
            .into()
    } else if let Some(agent) = in_least_only(who_waits)
        && gives(&Scene { waiting: false, ..scene.clone() }, Solver::Fast, their_cost)
    {
        format!("waiting is not among the actions. In the least plan {agent} waits, and no plan does as well without.")
    } else if let Some(agent) = theirs.and_then(who_pauses_and_leaves) {
        format!("{agent} waits on its destination and leaves again. Those waits cost too: only the last stay is free.")
    } else if theirs.is_some_and(|plan| plan.last_step() < least.last_step()) {
        "the last arrival is made as early as possible, or padding is paid for. The cost is the sum of the arrivals."
            .into()
    } else if let Some(agent) = in_least_only(who_returns) {
        format!(
            "an agent is never moved off its destination. In the least plan {agent} leaves it and comes back. \
             {PRIORITIZED}"
        )
    } else {
        let mistake = match Problem::of(case.scene.clone()).policies_collide() {
            true => "some way to resolve a collision is never tried, or the cheapest is not taken first.",
            false => "a collision is seen where there is none, or is brought on by a choice among equal ways.",
        };
        let follower = in_least_only(who_follows).filter(|_| scene.is_classic());
        let follows =
            |agent| format!(" In the least plan {agent} enters a stop as another leaves it, which is allowed.");
        format!("{mistake}{} {PRIORITIZED}", follower.map(follows).unwrap_or_default())
    })
}

const PRIORITIZED: &str = "A prioritized planner may do this rightly, and promises only valid plans.";

/// Whether `solver` ends with a plan of this cost, or with none if there is no cost.
fn gives(scene: &Scene, solver: Solver, cost: Option<Cost>) -> bool {
    let outcome = solve_briefly(scene, solver);
    !matches!(outcome.status, Status::Limit { .. }) && outcome.solution().map(|solution| solution.cost) == cost
}

fn who(plan: &Plan, does: impl Fn(&[StopId]) -> bool) -> Option<AgentId> {
    plan.paths.iter().position(|path| does(path)).map(AgentId::new)
}

fn who_waits(plan: &Plan) -> Option<AgentId> {
    who(plan, |path| path.array_windows().any(|[from, to]| from == to))
}

fn who_pauses_and_leaves(plan: &Plan) -> Option<AgentId> {
    who(plan, |path| path.array_windows().any(|[from, to]| from == to && Some(to) == path.last()))
}

fn who_returns(plan: &Plan) -> Option<AgentId> {
    who(plan, |path| path.split_last().is_some_and(|(destination, before)| before.contains(destination)))
}

fn who_follows(plan: &Plan) -> Option<AgentId> {
    let was_held = |stop, step| plan.paths.iter().any(|other| stop_at(other, step) == stop);
    who(plan, |path| path.array_windows().enumerate().any(|(step, &[from, to])| from != to && was_held(to, step)))
}
