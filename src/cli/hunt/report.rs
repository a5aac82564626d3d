//! What is printed and kept when a hunt ends.

use std::path::Path;
use std::sync::Arc;

use serde_json::json;

use super::solver::Hunted;
use crate::cli::render::unsearched;
use crate::cli::terminal::shown;
use crate::cli::{Failure, output};
use crate::hunt::{Find, Flaw, Folder, Hunt, Saved, Tally};
use crate::picture::Playback;
use crate::render::{Content, Format, Request, render};
use crate::scene::{counted, write_atomically};
use crate::search::Limits;

pub fn clean(&Tally { scenes, excused, given_up, .. }: &Tally, hunt: &Hunt, as_json: bool) -> Result<(), Failure> {
    if excused > 0 {
        let excused = counted(excused, "scene");
        output::remark(format_args!("The solver ran out of time on {excused} with no plan, which is no fault."));
    }
    if given_up > 0 {
        let given_up = counted(given_up, "scene");
        output::remark(format_args!(
            "The solver missed the plan of {given_up}; --promise complete makes that a fault."
        ));
    }
    if hunt.control.is_stopped() {
        output::remark("The hunt was stopped.");
    } else if scenes < hunt.scenes {
        output::remark(format_args!("The hunt's {} s are over; --seconds gives it more.", hunt.time.as_secs_f64()));
    }
    if as_json {
        let mut object = json!({ "status": "clean", "scenes": scenes });
        if hunt.control.is_stopped() {
            object["stopped"] = true.into();
        }
        return output::print_json(&object);
    }
    output::print(format_args!(
        "Nothing found in {}. The solver was held to {}.",
        counted(scenes, "scene"),
        hunt.promise
    ))
}

pub fn found(find: &Find, scenes: usize, solver: &Hunted, folder: &Folder, as_json: bool) -> Result<(), Failure> {
    // A full disk must not lose the find.
    let saved = keep(find, solver, folder).inspect_err(|_| output::remark(format_args!("{find}\n")))?;
    let open = command_line(&opening(&saved));
    if as_json {
        return output::print_json(&json!({
            "status": "found",
            "fault": find.flaw.kind(),
            "scenes": scenes,
            "reason": find.words().sentences(),
            "scene": saved.scene.to_string_lossy(),
            "smallest": find.is_smallest,
            "open": open,
        }));
    }
    let again = command_line(&solver.command_for(&find.case.scene, &saved.folder, &saved.scene));
    let (shrinking, folder) = (find.shrinking(), shown(&saved.folder));
    output::print(format_args!(
        "Scene {scenes} went wrong. {shrinking}\n\n{find}\n\n\
         The find is kept in {folder}.\nRun the solver on it:  {again}\nOpen it in the window: {open}"
    ))
}

pub fn keep(find: &Find, solver: &Hunted, folder: &Folder) -> Result<Saved, Failure> {
    let saved = folder.save(find, solver.subject())?;
    if let Some(picture) = picture(find) {
        write_atomically(&saved.picture, &picture)?;
    }
    Ok(saved)
}

/// The solver's plan at its fault or at its end, or else the least plan.
fn picture(find: &Find) -> Option<Vec<u8>> {
    let trace = unsearched(Arc::new(find.scene_to_keep()), &Limits::default())?;
    let is_whole = |paths: &[Vec<_>]| paths.len() == find.case.scene.agents.len() && !paths.iter().any(Vec::is_empty);
    let theirs = find.answer.plan().filter(|plan| is_whole(&plan.paths));
    let plan = theirs.or(find.case.best.as_ref().map(|best| &best.plan)).unwrap_or(&trace.naive_plan).clone();
    let time = if let Flaw::Invalid(fault) = &find.flaw { fault.step } else { plan.last_step() } as f32;
    let content = Content::Plan { playback: Playback::new(&trace.problem.model, plan), time };
    render(&trace, &Request::new(Format::Svg, content), &mut |_, _| {}, &Default::default()).ok()
}

fn opening(saved: &Saved) -> Vec<String> {
    let word = |path: &Path| path.to_string_lossy().into_owned();
    let flags = match (&saved.trace, &saved.plan) {
        (Some(trace), _) => vec!["--trace-file".into(), word(trace)],
        (None, Some(plan)) => vec!["--plan-file".into(), word(plan), "--least".into()],
        (None, None) => Vec::new(),
    };
    [vec!["scmstar".into(), word(&saved.scene)], flags].concat()
}

/// Fit to be pasted into this system's shell.
fn command_line(words: &[String]) -> String {
    let is_plain = |it: char| it.is_alphanumeric() || "-_./:=,+".contains(it) || (cfg!(windows) && it == '\\');
    let quoted = |word: &String| match word.chars().all(is_plain) && !word.is_empty() {
        true => word.clone(),
        false if cfg!(windows) => format!("\"{}\"", word.replace('"', "\"\"")),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    };
    words.iter().map(quoted).collect::<Vec<_>>().join(" ")
}
