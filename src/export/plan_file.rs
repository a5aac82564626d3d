//! Reads a plan: the JSON of `solve`, or LaCAM's solution text. Whether it is a good plan is the checker's business.

use serde::Deserialize;

use crate::model::{Path, Plan};
use crate::scene::{InputError, Scene, StopFinder, StopId, StopRef, TextPlace, counted, quoted, read_text};

pub fn read_plan(file: &std::path::Path, scene: &Scene) -> Result<Plan, InputError> {
    parse_plan(&read_text(file)?, scene).map_err(|error| error.in_file(file))
}

pub(super) fn parse_plan(text: &str, scene: &Scene) -> Result<Plan, InputError> {
    let stops = StopFinder::new(&scene.network);
    let paths = if text.trim_start().starts_with('{') { json_paths(text, &stops) } else { step_paths(text, &stops) };
    paths.map(Plan::without_padding)
}

#[derive(Deserialize)]
struct PlanJson {
    status: Option<String>,
    paths: Option<Vec<Vec<StopRef>>>,
}

fn json_paths(text: &str, stops: &StopFinder<'_>) -> Result<Vec<Path>, InputError> {
    let plan: PlanJson = serde_json::from_str(text).map_err(|error| json_error(&error))?;
    let paths = plan.paths.ok_or_else(|| {
        let status = plan.status.map(|status| format!("; its status is {}", quoted(&status))).unwrap_or_default();
        InputError::new(format!("the file has no \"paths\"{status}"))
            .mend("Give what `scmstar solve --json` prints for a solved scene")
    })?;
    stops.find_paths(&paths).map_err(|error| error.placed_in(text))
}

fn json_error(error: &serde_json::Error) -> InputError {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
    let mend = if error.is_eof() {
        "If the file was cut off, restore the rest"
    } else {
        "A plan is one JSON object whose \"paths\" hold a list of stops for each agent"
    };
    let place = Some(TextPlace { line: error.line(), column: error.column().max(1) });
    InputError { place, ..InputError::new(cause).mend(mend) }
}

const STEP_LINE: &str = "Write a line for each step, such as 0:(5,16),(21,29), or give the JSON of `scmstar solve`";

fn step_paths(text: &str, stops: &StopFinder<'_>) -> Result<Vec<Path>, InputError> {
    let is_header = |line: &str| line.split_once('=').is_some_and(|(key, _)| !key.contains(':'));
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !is_header(line));
    let mut paths: Option<Vec<Path>> = None;
    for (step, line) in lines.enumerate() {
        let at = step_stops(text, line, step, stops)?;
        let paths = paths.get_or_insert_with(|| vec![Path::new(); at.len()]);
        if at.len() != paths.len() {
            let cause = format!("step {step} places {}, but step 0 places {}", counted(at.len(), "agent"), paths.len());
            return Err(InputError::new(cause).mend("Give every agent's stop at every step").at_part(text, line));
        }
        paths.iter_mut().zip(at).for_each(|(path, stop)| path.push(stop));
    }
    paths.ok_or_else(|| InputError::new("the file holds no steps").mend(STEP_LINE))
}

/// `line` is a slice of `text`.
fn step_stops(text: &str, line: &str, step: usize, stops: &StopFinder<'_>) -> Result<Vec<StopId>, InputError> {
    let expected = |what: String, found: &str| {
        InputError::new(format!("expected {what}, but found {}", quoted(found))).mend(STEP_LINE).at_part(text, found)
    };
    let numbered = line.split_once(':').filter(|(number, _)| number.trim().parse() == Ok(step));
    let (_, cells) = numbered.ok_or_else(|| expected(format!("step {step}"), line))?;
    let cells = cells.split_inclusive(')').map(|cell| cell.trim_start_matches([',', ' ', '\t']));
    let find = |cell| {
        let stop = parse_cell(cell).ok_or_else(|| expected("a stop as (x,y)".into(), cell))?;
        stops.find(&stop).map_err(|error| error.at_part(text, cell))
    };
    cells.filter(|cell| !cell.is_empty()).map(find).collect()
}

fn parse_cell(cell: &str) -> Option<StopRef> {
    let (x, y) = cell.strip_prefix('(')?.strip_suffix(')')?.split_once(',')?;
    Some(StopRef::Cell(x.trim().parse().ok()?, y.trim().parse().ok()?))
}
