//! A whole audit: from the bytes of a trace to what is said of it.

use std::io::Read;

use super::fault::{Fault, Objection};
use super::judge::Judge;
use super::lines::{Line, Lines};
use super::resolve::Axes;
use crate::model::Problem;
use crate::scene::{InputError, Network, TextPlace};

/// How many lines are judged between two looks at the caller's limits.
const PATIENCE: usize = 1 << 10;

/// What is wrong with a trace that is valid as far as it goes, for those who need all of it.
pub const UNFINISHED: &str = "The trace is cut short: it has no \"done\" with \"solved\" or \"no_plan\".";

#[derive(Debug, PartialEq)]
pub enum Verdict {
    /// `is_whole` is false for a run that was cut short.
    Valid {
        events: usize,
        is_whole: bool,
    },
    Invalid(Box<Fault>),
    /// The caller gave up, with no fault found in so many lines.
    Limit {
        lines: usize,
    },
}

#[derive(Debug)]
pub struct Report {
    pub verdict: Result<Verdict, InputError>,
    pub warnings: Vec<String>,
    /// How many were read.
    pub lines: usize,
}

/// Reads `trace` as far as its first fault. Now and then `give_up` is told how many bytes the audit holds.
pub fn audit(problem: &Problem, trace: impl Read, give_up: &dyn Fn(usize) -> bool) -> Report {
    let mut lines = Lines::new(trace, is_grid(problem));
    let verdict = match follow(problem, &mut lines, give_up) {
        Ok(Verdict::Invalid(_)) | Err(_) if lines.is_recursive == Some(true) => Err(recursive()),
        verdict => verdict,
    };
    Report { verdict, warnings: lines.warnings(), lines: lines.number }
}

fn is_grid(problem: &Problem) -> bool {
    matches!(problem.scene().network, Network::Grid(_))
}

fn follow(
    problem: &Problem,
    lines: &mut Lines<impl Read>,
    give_up: &dyn Fn(usize) -> bool,
) -> Result<Verdict, InputError> {
    let mut judge = Judge::new(problem, Axes::XFirst);
    // A pipe cannot be read twice, so a second judge reads along with x and y swapped. It seldom lasts a line.
    let mut swapped = is_grid(problem).then(|| Judge::new(problem, Axes::RowFirst));
    let mut events = 0;
    loop {
        let is_due = lines.number > 0 && lines.number.is_multiple_of(PATIENCE);
        if is_due && give_up(judge.bytes() + swapped.as_ref().map_or(0, Judge::bytes)) {
            return Ok(Verdict::Limit { lines: lines.number });
        }
        let event = match lines.read()? {
            Line::Event(event) => event,
            Line::Other => continue,
            Line::End => break,
        };
        events += 1;
        swapped.take_if(|swapped| swapped.judge(&event, lines.number).is_err());
        match judge.judge(&event, lines.number) {
            Ok(()) => {}
            Err(Objection::BadInput(_)) if swapped.is_some() => return Err(row_first(lines.number)),
            Err(Objection::BadInput(error)) => return Err(lines.placed(*error)),
            Err(Objection::Fault(fault)) => {
                let fits = swapped.is_some_and(|swapped| fits_to_the_end(swapped, lines, give_up));
                return if fits { Err(row_first(fault.line)) } else { Ok(Verdict::Invalid(fault)) };
            }
        }
    }
    if events == 0 {
        return Err(InputError::new("the trace holds no events")
            .mend("Print one JSON object a line")
            .mend_in_terminal("Print one JSON object a line, as `scmstar trace figure-8` does"));
    }
    Ok(Verdict::Valid { events, is_whole: judge.is_whole })
}

fn fits_to_the_end(mut judge: Judge<'_>, lines: &mut Lines<impl Read>, give_up: &dyn Fn(usize) -> bool) -> bool {
    while !give_up(judge.bytes()) {
        match lines.read() {
            Ok(Line::Event(event)) if judge.judge(&event, lines.number).is_ok() => {}
            Ok(Line::Other) => {}
            end => return matches!(end, Ok(Line::End)),
        }
    }
    false
}

/// Its sets, neighbours and order all follow other rules, so a breach of ours says nothing.
fn recursive() -> InputError {
    InputError::new("this trace has \"groups\", so it is of a recursive search, which the audit cannot judge")
        .mend("Audit a search that follows sc-mstar or exact")
        .mend_in_terminal(
            "Audit a search that follows sc-mstar or exact, or judge this one's plan with `scmstar check`",
        )
}

fn row_first(line: usize) -> InputError {
    let error = InputError::new("the trace fits this scene only with x and y swapped")
        .mend("Write each stop as [x, y]: the column first, then the row");
    InputError { place: Some(TextPlace { line, column: 1 }), ..error }
}
