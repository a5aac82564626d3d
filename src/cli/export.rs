//! `scmstar export`

use std::path::{Path, PathBuf};

use super::flags::SceneArgs;
use super::solve::solve_with_progress;
use super::{Exit, Failure, output};
use crate::export::{VisualizerFiles, posthoc_trace};
use crate::scene::{InputError, check_writable, write_atomically};
use crate::trace::record;

/// Write the scene, its plan or its search for another program
#[derive(clap::Args)]
#[command(after_help = "Examples:
  scmstar export rush-hour --out mine.ron          a scene file to edit
  scmstar export mine.ron --out plan.txt           plan.txt and plan.map for mapf-visualizer
  scmstar export figure-3 --out run.trace.json     the search, for Posthoc")]
pub struct Args {
    /// The file to write; its ending chooses the format: .ron, .txt or .trace.json
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    scene: SceneArgs,
}

type Writer = fn(&SceneArgs, &Path) -> Result<Exit, Failure>;

/// Each ending, what it is for, and its writer.
const FORMATS: &[(&str, &str, Writer)] = &[
    (".ron", "the scene", write_scene),
    (".txt", "mapf-visualizer", write_solution),
    (".trace.json", "Posthoc", write_search),
];

pub fn run(args: &Args) -> Result<Exit, Failure> {
    let name = args.out.to_string_lossy().to_lowercase();
    let (_, _, write) = FORMATS.iter().find(|(ending, ..)| name.ends_with(ending)).ok_or_else(|| {
        let choices: Vec<String> =
            FORMATS.iter().map(|(ending, purpose, _)| format!("{ending} for {purpose}")).collect();
        let mend = format!("End the name in {}", choices.join(", or "));
        InputError::new("the name does not say which format to write").mend(mend).in_file(&args.out)
    })?;
    write(&args.scene, &args.out)
}

fn write_scene(args: &SceneArgs, out: &Path) -> Result<Exit, Failure> {
    args.open()?.save(out)?;
    output::print(format_args!("Wrote {}", out.display()))?;
    Ok(Exit::Success)
}

fn write_solution(args: &SceneArgs, out: &Path) -> Result<Exit, Failure> {
    let scene = args.open()?;
    let files = VisualizerFiles::new(&scene, out).map_err(|error| error.in_file(&args.file))?;
    let outcome = solve_with_progress(&scene, &args.flags.limits());
    if let Some(solution) = outcome.solution() {
        files.write(&solution.plan)?;
        output::print(format_args!("Wrote {}, which goes with {}", files.solution.display(), files.map.display()))?;
        files.note.into_iter().for_each(output::remark);
    }
    Ok(output::conclude(&outcome, outcome.solution().is_some()))
}

fn write_search(args: &SceneArgs, out: &Path) -> Result<Exit, Failure> {
    let (scene, limits) = (args.open()?, args.flags.limits());
    check_writable(out)?;
    let (outcome, trace) = output::with_progress(&limits, || record(scene, &limits));
    if let Some(posthoc) = trace.as_ref().map(posthoc_trace) {
        write_atomically(out, &posthoc.bytes)?;
        output::print(format_args!("Wrote {}", out.display()))?;
        posthoc.note.into_iter().for_each(output::remark);
    }
    Ok(output::conclude(&outcome, trace.is_some()))
}
