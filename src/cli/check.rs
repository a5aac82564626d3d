//! `scmstar check`

use std::path::PathBuf;

use serde_json::json;

use super::flags::SceneArgs;
use super::{Exit, Failure, output};
use crate::export::read_plan;
use crate::model::{Fault, Model, check};
use crate::scene::{Scene, printable};

/// Judge a plan, and name the first thing wrong with it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  scmstar check my-scene.ron plan.json
  scmstar check den312d.map result.txt --scen den312d-random-1.scen --agents 10
  scmstar solve figure-3 --threshold 1 --json | scmstar check figure-3 -")]
pub struct Args {
    /// Print the verdict as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    scene: SceneArgs,
    /// The JSON of `scmstar solve`, or LaCAM's solution text; - is standard input
    #[arg(help_heading = None)]
    plan: PathBuf,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    let scene = args.scene.open()?;
    let plan = read_plan(&args.plan, &scene)?;
    let model = Model::new(scene);
    let (exit, words, object) = match check(&model, plan) {
        Ok(solution) => {
            let object = json!({ "status": "valid", "cost": solution.cost.as_f64(), "scores": solution.scores });
            (Exit::Success, format!("The plan is valid, at cost {}.", solution.cost), object)
        }
        Err(fault) => {
            let reason = describe(&fault, &model.scene);
            let words = format!("The plan is invalid: {}.", printable(&reason));
            (Exit::NoPlan, words, json!({ "status": "invalid", "reason": reason }))
        }
    };
    if args.json { output::print_json(&object) } else { output::print(words) }.map(|()| exit)
}

fn describe(fault: &Fault, scene: &Scene) -> String {
    match *fault {
        Fault::PathCount { found } if found < scene.agents.len() => {
            format!("{}; for a plan of only the first agents, add --agents {found}", fault.describe(scene))
        }
        _ => fault.describe(scene),
    }
}
