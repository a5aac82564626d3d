//! The JSON of `solve`, read back as a plan.

use serde::Deserialize;

use super::notes::warning;
use super::plan_stops::PlanStops;
use crate::model::Path;
use crate::scene::{AtMost, InputError, StopRef, TextPlace, each, limits, quoted};

type Paths = AtMost<Vec<StopRef>, { limits::AGENTS }>;

#[derive(Deserialize)]
struct PlanJson {
    status: Option<String>,
    paths: Option<Paths>,
}

#[derive(Deserialize)]
struct UnsolvedJson {
    /// What a search had found when it reached a limit.
    best: Option<PlanJson>,
    /// What a search with a bug took for a solution.
    invalid: Option<PlanJson>,
}

pub fn read_json(text: &str, stops: &PlanStops<'_>, notes: &mut Vec<String>) -> Result<Vec<Path>, InputError> {
    let plan: PlanJson = serde_json::from_str(text).map_err(|error| json_error(&error))?;
    let (field, paths) = match plan.paths {
        Some(paths) => {
            let unsolved = plan.status.as_deref().filter(|status| ["no_plan", "limit"].contains(status));
            notes.extend(unsolved.map(|status| warning(format!("the plan's own status is {}", quoted(status)))));
            ("paths", Some(paths))
        }
        None => {
            let UnsolvedJson { best, invalid } = serde_json::from_str(text).map_err(|error| json_error(&error))?;
            let field = if best.is_some() { "best.paths" } else { "invalid.paths" };
            (field, best.or(invalid).and_then(|plan| plan.paths))
        }
    };
    let paths = paths.ok_or_else(|| {
        let status = plan.status.map(|status| format!("; its status is {}", quoted(&status))).unwrap_or_default();
        InputError::new(format!("the file has no \"paths\"{status}"))
            .mend("Give the plan of a solved scene")
            .mend_in_terminal("Give what `scmstar solve --json` prints for a solved scene")
    })?;
    let path = |(agent, path)| each(&format!("{field}[{agent}]"), path, |stop| stops.find(&stop));
    paths.0.into_iter().enumerate().map(path).collect::<Result<_, _>>().map_err(|error| error.placed_in(text))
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
    InputError { place, ..InputError::new(cause.replace("expected f64", "expected a number")).mend(mend) }
}
