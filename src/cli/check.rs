//! `scmstar check`

use std::path::PathBuf;
use std::sync::Arc;

use serde_json::{Value, json};

use super::flags::SceneArgs;
use super::solve::solve_with_progress;
use super::{Exit, Failure, output};
use crate::formats::ReadPlan;
use crate::model::{Cost, Fault, Model, Plan, PlanFault, Solution, check, faults};
use crate::scene::{Scene, Solver, StopRef, counted, printable};
use crate::search::Limits;

/// A plan that is wrong everywhere has a fault for each agent and step.
const MOST_LISTED: usize = 1000;

/// Judge a plan, and give its cost or the first thing wrong with it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  scmstar check my-scene.ron plan.json
  scmstar check den312d.map paths.txt --least
  scmstar check den312d.map result.txt --scen den312d-random-1.scen --agents 10
  scmstar solve figure-3 --threshold 1 --json | scmstar check figure-3 -")]
pub struct Args {
    /// Print the verdict as one JSON object
    #[arg(long)]
    json: bool,
    /// Also search for the least cost, and say how far a valid plan is from it
    #[arg(long)]
    least: bool,
    #[command(flatten)]
    scene: SceneArgs,
    /// The JSON of `scmstar solve`, LaCAM's solution text, a paths.txt, Python's print(paths) or a YAML schedule; - is standard input
    #[arg(help_heading = None)]
    plan: PathBuf,
}

struct Verdict {
    exit: Exit,
    words: String,
    object: Value,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    args.scene.flags.start_limits(args.json.then(|| json!({ "status": "limit" })));
    let (ReadPlan { scene, plan, swapped, .. }, _) = args.scene.flags.read_plan(&args.scene.file, &args.plan)?;
    let model = Model::new(Arc::new(scene));
    let Verdict { exit, words, object } = match check(&model, plan.clone()) {
        Ok(solution) if args.least => with_least(&solution, &model.scene, &args.scene.flags.limits()),
        Ok(solution) => valid(&solution),
        Err(first) => invalid(&first, &model, &plan, swapped.as_deref()),
    };
    if args.json { output::print_json(&object) } else { output::print(words) }.map(|()| exit)
}

fn valid(solution: &Solution) -> Verdict {
    let (cost, makespan) = (solution.cost, solution.plan.last_step());
    Verdict {
        exit: Exit::Success,
        words: format!("The plan is valid, at cost {cost}. Its makespan is {makespan}."),
        object: json!({ "status": "valid", "cost": cost.as_f64(), "makespan": makespan, "scores": solution.scores }),
    }
}

/// The plan stays valid if the search reaches a limit, and so does the exit status.
fn with_least(solution: &Solution, scene: &Scene, limits: &Limits) -> Verdict {
    let mut verdict = valid(solution);
    let outcome =
        solve_with_progress(&Arc::new(Scene { solver: Solver::Fast, inflation: 1.0, ..scene.clone() }), limits);
    let floor = outcome.lower_bound.unwrap_or_default();
    let least = outcome.solution().map(|least| least.cost).or((floor == solution.cost).then_some(floor));
    let above = |least: Cost| match (solution.cost - least, least.as_f64()) {
        (excess, 0.0) => excess.to_string(),
        (excess, least) => format!("{excess} ({:.1} %)", 100.0 * excess.as_f64() / least),
    };
    let sentence = match least {
        Some(least) if least == solution.cost => "That cost is the least possible.".into(),
        Some(least) => format!("The least cost is {least}, so this plan is {} above it.", above(least)),
        None => format!(
            "The least cost is not known, as the search {}. It is at least {floor}, so this plan is at most {} above it.",
            outcome.reason().unwrap_or_default(),
            above(floor)
        ),
    };
    verdict.words = format!("{}\n{sentence}", verdict.words);
    match least {
        Some(least) => {
            verdict.object["least"] = least.as_f64().into();
            verdict.object["excess"] = (solution.cost - least).as_f64().into();
        }
        None => verdict.object["floor"] = floor.as_f64().into(),
    }
    verdict
}

fn invalid(first: &Fault, model: &Model, plan: &Plan, swapped: Option<&str>) -> Verdict {
    let (scene, all) = (&model.scene, faults(model, plan));
    let mut reason = first.describe(scene);
    if let Fault::PathCount { found } = *first
        && found < scene.agents.len()
    {
        reason += &format!("; for a plan of only the first agents, add --agents {found}");
    }
    reason.extend(swapped.into_iter().flat_map(|hint| [". ", hint]));
    let in_all = if all.len() > 1 { format!(" It has {} in all.", counted(all.len(), "fault")) } else { String::new() };
    let entry = |fault: &PlanFault| {
        let agents: Vec<usize> = fault.agents().iter().map(|agent| agent.index()).collect();
        let stop = fault.stop.map(|stop| StopRef::of(&scene.network, stop));
        json!({ "step": fault.step, "agents": agents, "stop": stop, "reason": fault.fault.describe(scene) })
    };
    let listed: Vec<Value> = all.iter().take(MOST_LISTED).map(entry).collect();
    Verdict {
        exit: Exit::NoPlan,
        words: format!("The plan is invalid: {}.{in_all}", printable(&reason)),
        object: json!({ "status": "invalid", "reason": reason, "fault_count": all.len(), "faults": listed }),
    }
}
