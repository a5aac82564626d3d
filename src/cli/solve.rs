//! `scmstar solve`

use std::fmt::{self, Formatter};
use std::sync::Arc;

use serde_json::json;

use super::flags::SceneArgs;
use super::{Exit, Failure, output};
use crate::export::outcome_json;
use crate::model::{Model, Plan, Replay};
use crate::scene::{Scene, Solver, counted, printable};
use crate::search::{Best, InvalidPlan, Limits, Outcome, Stats, Status, solve};

/// Search for a plan, and print it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  scmstar solve rush-hour
  scmstar solve my-scene.ron --solver fast --threshold 0.2 --json > plan.json")]
pub struct Args {
    /// Print one JSON object, which `scmstar check` reads back
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    scene: SceneArgs,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    let solver = args.scene.flags.solver.unwrap_or(Solver::ScMstar).to_string();
    let unread = json!({ "status": "limit", "solver": solver, "guaranteed": false, "stats": Stats::default() });
    args.scene.flags.start_limits(args.json.then_some(unread));
    let scene = args.scene.open()?;
    let outcome = solve_with_progress(&scene, &args.scene.flags.limits());
    if args.json {
        output::print_json(&outcome_json(&scene, &outcome))?;
    } else {
        output::print(fmt::from_fn(|out| write_summary(out, &scene, &outcome)))?;
    }
    Ok(Exit::of(&outcome))
}

pub fn solve_with_progress(scene: &Arc<Scene>, limits: &Limits) -> Outcome {
    output::with_progress(limits, || solve(Arc::clone(scene), limits, None))
}

fn write_summary(out: &mut Formatter<'_>, scene: &Arc<Scene>, outcome: &Outcome) -> fmt::Result {
    if !scene.title.is_empty() {
        writeln!(out, "{}", printable(&scene.title))?;
    }
    let agents = counted(scene.agents.len(), "agent");
    if scene.is_classic() {
        writeln!(out, "{agents}, T = 0 (classic M*: no two share a stop), solver {}\n", scene.solver)?;
    } else {
        writeln!(out, "{agents}, T = {}, δ = {}, solver {}\n", scene.threshold, scene.delta, scene.solver)?;
    }
    if let Some(bug) = outcome.bug {
        writeln!(out, "{}\n", bug.warning())?;
    }
    match (&outcome.status, &outcome.best) {
        _ if let Some(invalid) = &outcome.invalid => write_invalid(out, scene, invalid)?,
        (Status::Solved(solution), _) => {
            write_paths(out, scene, &solution.plan, &solution.scores)?;
            writeln!(out, "Solved at cost {}. {}", solution.cost, promise(outcome))?;
        }
        (Status::Limit { reason, .. }, Some(Best { solution, floor })) => {
            write_paths(out, scene, &solution.plan, &solution.scores)?;
            writeln!(out, "Not proven: {}.", printable(reason))?;
            writeln!(out, "This plan is valid, at cost {}. No plan costs less than {floor}.", solution.cost)?;
        }
        (Status::NoPlan { reason } | Status::Limit { reason, .. }, _) => {
            writeln!(out, "Not solved: {}.", printable(reason))?
        }
    }
    if let Some(lower_bound) = outcome.lower_bound {
        writeln!(out, "Travelling alone, the agents would pay {lower_bound} (the lower bound).")?;
    }
    if outcome.suggests_fast() {
        writeln!(out, "Try --solver fast.")?;
        if let Some(successor) = outcome.solver.successor() {
            writeln!(out, "To stay with M*, try --solver {successor}, which plans separate collisions apart.")?;
        }
    }
    let Stats { expansions, generated, largest_set, seconds } = outcome.stats;
    write!(out, "Expansions {expansions}, generated {generated}, largest collision set {largest_set}, {seconds:.3} s.")
}

fn write_invalid(out: &mut Formatter<'_>, scene: &Arc<Scene>, invalid: &InvalidPlan) -> fmt::Result {
    let InvalidPlan { plan, cost, faults } = invalid;
    let replay = Replay::of(&Model::new(Arc::clone(scene)), plan);
    let scores: Vec<f64> = scene.agent_ids().map(|agent| replay.score_at(agent, usize::MAX)).collect();
    write_paths(out, scene, plan, &scores)?;
    writeln!(out, "Not solved: this plan of cost {cost} is invalid, with {}.", counted(faults.len(), "fault"))?;
    faults.iter().take(1).try_for_each(|first| writeln!(out, "{}", printable(&first.sentence(scene))))
}

fn write_paths(out: &mut Formatter<'_>, scene: &Scene, plan: &Plan, scores: &[f64]) -> fmt::Result {
    let name_width = scene.agent_ids().next_back().map_or(0, |last| last.to_string().len());
    for (agent, score) in scene.agent_ids().zip(scores) {
        let stops: Vec<String> = plan.path(agent).iter().map(|stop| scene.network.label(*stop)).collect();
        let name = scene.agent_name(agent).map(|name| format!("{name}: ")).unwrap_or_default();
        let path = printable(&(name + &stops.join(" → ")));
        writeln!(out, "{:name_width$}  score {score:.2}  {path}", agent.to_string())?;
    }
    if scene.agents.is_empty() {
        writeln!(out, "There is nobody to plan for.")?;
    }
    writeln!(out)
}

fn promise(outcome: &Outcome) -> String {
    match outcome.bound {
        _ if outcome.guaranteed => "That is the least possible.".into(),
        _ if outcome.bug.is_some() => "The plan is valid, but without --bug it may be cheaper.".into(),
        Some(bound) => format!("That is at most {bound} times the least possible."),
        None => "A cheaper plan may exist; --solver fast finds the cheapest.".into(),
    }
}
