//! `scmstar audit`

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::Instant;

use serde_json::{Value, json};

use super::flags::SceneArgs;
use super::{Exit, Failure, output};
use crate::audit::{Fault, UNFINISHED, Verdict, audit};
use crate::model::Problem;
use crate::scene::{AgentId, InputError, counted, printable};

/// Judge another program's search, and name the first rule that it breaks
#[derive(clap::Args)]
#[command(after_help = "Examples:
  scmstar audit my-scene.ron my-search.jsonl
  python3 examples/mstar.py | scmstar audit bug-no-inherit -
  scmstar trace figure-3 --solver exact | scmstar audit figure-3 - --solver exact")]
pub struct Args {
    /// Print the verdict as one JSON object
    #[arg(long)]
    json: bool,
    /// Call a trace invalid if it is cut short, and so lacks a `done` with solved or no_plan
    #[arg(long)]
    finished: bool,
    #[command(flatten)]
    scene: SceneArgs,
    /// The search, one JSON object a line, as `scmstar trace` prints it; - is standard input
    #[arg(help_heading = None)]
    trace: PathBuf,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    args.scene.flags.start_limits(args.json.then(|| json!({ "status": "limit" })));
    let (scene, limits) = (args.scene.open()?, args.scene.flags.limits());
    let (trace, started) = (open(&args.trace).map_err(|error| error.in_file(&args.trace))?, Instant::now());
    let give_up = |bytes| limits.passed(started.elapsed(), bytes).is_some();
    let (verdict, lines) = match Problem::prepare(scene, &give_up) {
        None => (Verdict::Limit { lines: 0 }, 0),
        Some(problem) => {
            let report = audit(&problem, trace, &|bytes| give_up(bytes + problem.bytes()));
            report.warnings.iter().for_each(|warning| output::remark(format_args!("warning: {warning}.")));
            (report.verdict.map_err(|error| error.in_file(&args.trace))?, report.lines)
        }
    };
    let (exit, words, object) = match verdict {
        Verdict::Valid { is_whole: false, .. } if args.finished => {
            let words = format!("The search is invalid: line {lines} breaks the rule \"unfinished\". {UNFINISHED}");
            let object = json!({
                "status": "invalid", "rule": "unfinished", "finished": false,
                "line": lines, "vertex": null, "agents": [], "reason": UNFINISHED,
            });
            (Exit::NoPlan, words, object)
        }
        Verdict::Valid { events, is_whole } => {
            let extent = if is_whole { "" } else { " as far as it goes" };
            let words = format!("The search is valid{extent}: no rule is broken in {}.", counted(events, "event"));
            (Exit::Success, words, json!({ "status": "valid", "finished": is_whole }))
        }
        Verdict::Invalid(fault) => (Exit::NoPlan, describe(&fault), fault_json(&fault)),
        Verdict::Limit { lines } => {
            let flag = if limits.passed(started.elapsed(), 0).is_some() { "--time-limit" } else { "--memory-limit" };
            let reason = format!("The audit stopped after {} without a fault; raise {flag}.", counted(lines, "line"));
            (Exit::Limit, reason.clone(), json!({ "status": "limit", "reason": reason }))
        }
    };
    if args.json { output::print_json(&object) } else { output::print(words) }.map(|()| exit)
}

/// A trace is streamed, so it may be of any size, or a pipe.
fn open(path: &Path) -> Result<Box<dyn Read>, InputError> {
    Ok(if path == Path::new("-") { Box::new(io::stdin().lock()) } else { Box::new(File::open(path)?) })
}

fn describe(fault: &Fault) -> String {
    let vertex = fault.vertex.map(|vertex| format!(" at {vertex}")).unwrap_or_default();
    let agents = (!fault.agents.is_empty()).then(|| format!(", for {}", AgentId::list(fault.agents.iter().copied())));
    let (line, rule, agents) = (fault.line, fault.rule.name(), agents.unwrap_or_default());
    let (due, found, cause) = (printable(&fault.due), printable(&fault.found), &fault.cause);
    format!(
        "The search is invalid: line {line} breaks the rule \"{rule}\"{vertex}{agents}.\n  \
         Due:          {due}.\n  Found:        {found}.\n  Likely cause: {cause}."
    )
}

fn fault_json(fault: &Fault) -> Value {
    json!({
        "status": "invalid",
        "rule": fault.rule.name(),
        "line": fault.line,
        "vertex": fault.vertex,
        "from": fault.from,
        "agents": fault.agents.iter().map(|agent| agent.index()).collect::<Vec<_>>(),
        "due": fault.due,
        "found": fault.found,
        "cause": fault.cause,
        "reason": fault.reason(),
    })
}
