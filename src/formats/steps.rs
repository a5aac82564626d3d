//! The solution text of LaCAM and mapf-visualizer: a line for each step, x first.

use super::lines::{bracketed_pairs, filled_lines};
use super::plan_stops::{PlanStops, check_path_count};
use super::steps_header::{contradictions, is_header, says_unsolved, value_of};
use crate::model::{Path, Plan, stop_at};
use crate::scene::{Grid, InputError, StopId, StopRef, counted, limits, quoted};

const STEP_LINE: &str = "Write a line for each step, such as 0:(5,16),(21,29)";

pub fn looks_like_steps(head: &str) -> bool {
    let mut steps = step_lines(head).map(|line| {
        line.split_once(':').filter(|(number, _)| number.trim().parse::<usize>().is_ok()).map(|(_, cells)| cells.trim())
    });
    value_of(head, "solution") == Some("")
        || says_unsolved(head)
        || match steps.next().flatten() {
            // A step without agents is also how YAML writes a number for a key.
            Some("") => steps.all(|cells| cells.is_some()),
            cells => cells.is_some_and(|cells| cells.starts_with('(')),
        }
}

fn step_lines(text: &str) -> impl Iterator<Item = &str> {
    filled_lines(text).filter(|line| !is_header(line))
}

pub fn read_steps(text: &str, stops: &PlanStops<'_>, notes: &mut Vec<String>) -> Result<Vec<Path>, InputError> {
    let mut paths: Option<Vec<Path>> = None;
    for (step, line) in step_lines(text).enumerate() {
        let at = step_stops(text, line, step, stops)?;
        let paths = paths.get_or_insert_with(|| vec![Path::new(); at.len()]);
        if at.len() != paths.len() {
            let cause = format!("step {step} places {}, but step 0 places {}", counted(at.len(), "agent"), paths.len());
            return Err(InputError::new(cause).mend("Give every agent's stop at every step").at_part(text, line));
        }
        paths.iter_mut().zip(at).for_each(|(path, stop)| path.push(stop));
    }
    let paths = paths.ok_or_else(|| {
        let why = if says_unsolved(text) { ", and its header says solved=0" } else { "" };
        InputError::new(format!("the file holds no steps{why}")).mend("Check that the solver found a plan")
    })?;
    notes.extend(contradictions(text, &paths, stops));
    Ok(paths)
}

/// `line` is a slice of `text`.
fn step_stops(text: &str, line: &str, step: usize, stops: &PlanStops<'_>) -> Result<Vec<StopId>, InputError> {
    let expected = |what: String, found: &str| {
        let error = InputError::new(format!("expected {what}, but found {}", quoted(found)));
        error.mend(STEP_LINE).at_part(text, found)
    };
    let numbered = line.split_once(':').filter(|(number, _)| number.trim().parse() == Ok(step));
    let (_, cells) = numbered.ok_or_else(|| expected(format!("step {step}"), line))?;
    let find = |(cell, pair): (&str, Option<_>)| {
        let (x, y) = pair.ok_or_else(|| expected("a stop as (x,y)".into(), cell))?;
        stops.find(&StopRef::Cell(x, y)).map_err(|error| error.at_part(text, cell))
    };
    let at: Vec<_> = bracketed_pairs(cells).take(limits::AGENTS + 1).map(find).collect::<Result<_, _>>()?;
    check_path_count(at.len()).map(|()| at).map_err(|error| error.at_part(text, line))
}

/// Only the step lines, since one viewer refuses LaCAM's header.
pub fn steps_text(grid: &Grid, plan: &Plan) -> String {
    let line = |step| {
        let cells = plan.paths.iter().map(|path| grid.cell(stop_at(path, step)));
        format!("{step}:{}\n", cells.map(|(x, y)| format!("({x},{y}),")).collect::<String>())
    };
    (0..=plan.last_step()).map(line).collect()
}
