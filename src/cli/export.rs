//! `scmstar export`

use std::cell::Cell;
use std::path::PathBuf;
use std::sync::Arc;

use super::flags::SceneArgs;
use super::limits::record;
use super::solve::solve_with_progress;
use super::terminal::shown;
use super::{Exit, Failure, output};
use crate::export::{FileWithMap, MOST_POSTHOC_EVENTS, posthoc_path, write_posthoc};
use crate::formats::Playable;
use crate::model::Plan;
use crate::scene::{InputError, Scene, check_writable, write_streamed};

/// Write the scene to a file, or its trips, plan or search for another program
#[derive(clap::Args)]
#[command(after_help = "Examples:
  scmstar export rush-hour --out mine.ron          a scene file to edit
  scmstar export mine.ron --out plan.txt           plan.txt and plan.map for mapf-visualizer
  scmstar export mine.ron --out trips.scen         trips.scen and trips.map for another solver
  scmstar export figure-3 --out run.trace.json     the search, for Posthoc")]
pub struct Args {
    /// The file to write; its ending chooses the format: .ron, .scen, .txt or .trace.json
    #[arg(long, value_name = "OUT")]
    out: PathBuf,
    /// Write this plan instead of searching for one; with a map that has no agents, it also gives the trips
    #[arg(long, value_name = "PLAN")]
    plan_file: Option<PathBuf>,
    #[command(flatten)]
    scene: SceneArgs,
}

impl Args {
    fn open(&self) -> Result<(Arc<Scene>, Option<Playable>), InputError> {
        match &self.plan_file {
            Some(file) => self.scene.open_with_plan(file).map(|given| (given.scene.clone(), Some(given))),
            None => Ok((self.scene.open()?, None)),
        }
    }
}

type Writer = fn(&Args) -> Result<Exit, Failure>;

/// Each ending, what it is for, and its writer.
const FORMATS: &[(&str, &str, Writer)] = &[
    (".ron", "the scene", write_scene),
    (".scen", "another solver", write_scenario),
    (".txt", "mapf-visualizer", write_solution),
    (".trace.json", "Posthoc", write_search),
];

pub fn run(args: &Args) -> Result<Exit, Failure> {
    args.scene.flags.start_limits(None);
    let name = args.out.to_string_lossy().to_lowercase();
    let (_, _, write) = FORMATS.iter().find(|(ending, ..)| name.ends_with(ending)).ok_or_else(|| {
        let choices: Vec<String> =
            FORMATS.iter().map(|(ending, purpose, _)| format!("{ending} for {purpose}")).collect();
        let mend = format!("End the name in {}", choices.join(", or "));
        InputError::new("the name does not say which format to write").mend(mend).in_file(&args.out)
    })?;
    write(args)
}

fn write_scene(args: &Args) -> Result<Exit, Failure> {
    let (scene, _) = args.open()?;
    scene.save(&args.out)?;
    if let Some(bug) = scene.bug {
        output::remark(format_args!("A scene file keeps no bug. Give --bug {bug} again when you open it."));
    }
    output::print(format_args!("Wrote {}", shown(&args.out)))?;
    Ok(Exit::Success)
}

fn write_scenario(args: &Args) -> Result<Exit, Failure> {
    let (scene, _) = args.open()?;
    let files = FileWithMap::for_trips(&scene, &args.out).map_err(|error| error.in_file(&args.scene.file))?;
    files.write_trips(&scene.agents)?;
    tell_of_pair(&files).map(|()| Exit::Success)
}

fn write_solution(args: &Args) -> Result<Exit, Failure> {
    let (scene, given) = args.open()?;
    let files = FileWithMap::for_plan(&scene, &args.out).map_err(|error| error.in_file(&args.scene.file))?;
    let write = |plan: &Plan| {
        files.write_plan(plan)?;
        tell_of_pair(&files)
    };
    if let Some(given) = given {
        return write(&given.plan).map(|()| if given.faults.is_empty() { Exit::Success } else { Exit::NoPlan });
    }
    let outcome = solve_with_progress(&scene, &args.scene.flags.limits());
    if let Some(plan) = outcome.shown_plan() {
        write(plan)?;
    }
    Ok(output::conclude(&outcome, outcome.shown_plan().is_some()))
}

fn tell_of_pair(FileWithMap { file, map, note, .. }: &FileWithMap) -> Result<(), Failure> {
    output::print(format_args!("Wrote {}, which goes with {}", shown(file), shown(map)))?;
    note.iter().for_each(output::remark);
    Ok(())
}

fn write_search(args: &Args) -> Result<Exit, Failure> {
    if args.plan_file.is_some() {
        let error = InputError::new("a Posthoc trace holds a search, which --plan-file does not give");
        return Err(error.mend("Leave --plan-file out, or end the name in .txt").into());
    }
    let (scene, limits, out) = (args.scene.open()?, args.scene.flags.limits(), &posthoc_path(&args.out));
    if *out != args.out && out.exists() {
        let error = InputError::new("Posthoc needs the ending in lower case, but a file has that name already");
        return Err(error.mend("Give just that name to replace it").in_file(out).into());
    }
    check_writable(out)?;
    let (outcome, trace) = record(&limits, MOST_POSTHOC_EVENTS, |recorder| recorder.solve(scene, &limits));
    let Some(trace) = trace else { return Ok(output::conclude(&outcome, false)) };
    let was_late = Cell::new(false);
    let is_late = || {
        was_late.set(limits.is_overdue());
        was_late.get()
    };
    let note = write_streamed(out, |out| write_posthoc(&trace, out, &is_late))?;
    output::print(format_args!("Wrote {}", shown(out)))?;
    note.into_iter().for_each(output::remark);
    Ok(output::conclude(&outcome, true).or_limit(was_late.get()))
}
