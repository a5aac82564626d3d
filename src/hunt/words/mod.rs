//! Says what went wrong, and what is likely to have caused it where the scene shows that.

mod costs;
mod plans;

use std::fmt;

use super::case::Case;
use super::judge::{Flaw, TraceFlaw, flaw_in_ending};
use super::promise::Promise;
use super::subject::Answer;
use crate::audit::UNFINISHED;
use crate::scene::{capitalised, printable};

/// Whole sentences, fit for a terminal.
pub struct Words {
    pub what: String,
    pub cause: Option<String>,
}

impl Words {
    pub fn of(flaw: &Flaw, case: &Case, answer: &Answer, promise: Promise) -> Self {
        let (what, cause) = match flaw {
            Flaw::Invalid(fault) => plans::invalid(fault, answer.plan(), &case.scene),
            Flaw::Unreadable(error) => (format!("The plan does not fit the scene: {error}"), None),
            Flaw::Cost { cost, least } => {
                let broken =
                    if let Promise::Within(_) = promise { format!(" It promises {promise}.") } else { "".into() };
                let what = format!("The plan is valid and costs {cost}, but there is one that costs {least}.{broken}");
                (what, costs::cause(case, answer.plan()))
            }
            Flaw::Missed { least } => {
                (format!("The solver finds no plan, but there is one that costs {least}."), costs::cause(case, None))
            }
            Flaw::Crash(how) => (format!("The solver crashes: {}.", how.trim_end_matches('.')), None),
            Flaw::Timeout => {
                ("The solver does not end, though plain solvers end at once here.".into(), plans::endless(case))
            }
            Flaw::Audit(flaw) => {
                let (what, cause) = in_trace(flaw);
                let harm = flaw_in_ending(&answer.ending, case, promise);
                let harm = harm.map(|harm| Self::of(&harm, case, answer, promise).what);
                (format!("{what} {}", harm.as_deref().unwrap_or("The answer happens to be right all the same.")), cause)
            }
        };
        Self { what: printable(&what), cause: cause.map(|cause| printable(&cause)) }
    }

    /// All in one line.
    pub fn sentences(&self) -> String {
        self.cause.as_ref().map_or(self.what.clone(), |cause| format!("{} Likely cause: {cause}", self.what))
    }
}

impl fmt::Display for Words {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}", self.what)?;
        self.cause.iter().try_for_each(|cause| writeln!(out, "Likely cause: {cause}"))
    }
}

fn in_trace(flaw: &TraceFlaw) -> (String, Option<String>) {
    match flaw {
        TraceFlaw::Broken { fault, .. } => {
            let (line, rule, due, found) = (fault.line, fault.rule.name(), capitalised(&fault.due), &fault.found);
            let what = format!("Line {line} of the trace breaks the rule \"{rule}\". {due}, but {found}.");
            (what, Some(format!("{}.", fault.cause)))
        }
        TraceFlaw::Unfinished => (
            UNFINISHED.into(),
            Some("one way out of the search prints no \"done\", or the file is not flushed.".into()),
        ),
        TraceFlaw::Unreadable(error) => (format!("The trace cannot be audited: {error}"), None),
    }
}
