//! The solution text of LaCAM and mapf-visualizer: a line for each step, x first.

use super::lines::{bracketed_pair, filled_lines};
use super::plan_stops::{PlanStops, check_path_count};
use crate::model::{Path, Plan, stop_at};
use crate::scene::{Grid, InputError, StopId, StopRef, counted, limits, quoted};

const STEP_LINE: &str = "Write a line for each step, such as 0:(5,16),(21,29)";

pub fn looks_like_steps(head: &str) -> bool {
    let mut header = filled_lines(head).take_while(|line| is_header(line));
    let mut steps = step_lines(head).map(|line| {
        line.split_once(':').filter(|(number, _)| number.trim().parse::<usize>().is_ok()).map(|(_, cells)| cells.trim())
    });
    header.any(|line| line == "solution=")
        || match steps.next().flatten() {
            // A step without agents is also how YAML writes a number for a key.
            Some("") => steps.all(|cells| cells.is_some()),
            cells => cells.is_some_and(|cells| cells.starts_with('(')),
        }
}

/// LaCAM's `key=value` lines.
fn is_header(line: &str) -> bool {
    line.find(['=', ':']).is_some_and(|first| line[first..].starts_with('='))
}

fn step_lines(text: &str) -> impl Iterator<Item = &str> {
    filled_lines(text).filter(|line| !is_header(line))
}

pub fn read_steps(text: &str, stops: &PlanStops<'_>) -> Result<Vec<Path>, InputError> {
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
    paths.ok_or_else(|| InputError::new("the file holds no steps").mend("Check that the solver found a plan"))
}

/// `line` is a slice of `text`.
fn step_stops(text: &str, line: &str, step: usize, stops: &PlanStops<'_>) -> Result<Vec<StopId>, InputError> {
    let expected = |what: String, found: &str| {
        let error = InputError::new(format!("expected {what}, but found {}", quoted(found)));
        error.mend(STEP_LINE).at_part(text, found)
    };
    let numbered = line.split_once(':').filter(|(number, _)| number.trim().parse() == Ok(step));
    let (_, cells) = numbered.ok_or_else(|| expected(format!("step {step}"), line))?;
    let cells = cells.split_inclusive(')').map(|cell| cell.trim_start_matches([',', ' ', '\t']));
    let find = |cell| {
        let (x, y) = bracketed_pair(cell).ok_or_else(|| expected("a stop as (x,y)".into(), cell))?;
        stops.find(&StopRef::Cell(x, y)).map_err(|error| error.at_part(text, cell))
    };
    let at: Vec<_> =
        cells.filter(|cell| !cell.is_empty()).take(limits::AGENTS + 1).map(find).collect::<Result<_, _>>()?;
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
