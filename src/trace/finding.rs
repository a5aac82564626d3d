//! The first rule that a recorded search breaks, placed among its steps and vertices.

use serde::{Deserialize, Serialize};

use super::{Cursor, Happening, NodeId, Step, Trace};
use crate::audit::{Fault, Number, Rule};

/// What the audit knows of a search that may be wrong. For our own search, a vertex's number is its place and a step's
/// line is the step, so both lists are empty.
#[derive(Serialize, Deserialize)]
pub struct Audit {
    pub fault: Option<Fault>,
    /// What the program calls each vertex.
    pub numbers: Vec<Number>,
    /// The line of the program's trace that each step comes from.
    pub lines: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    /// Where the fault is best seen.
    pub step: Step,
    pub vertex: Option<NodeId>,
    /// The neighbour from which a set should have travelled to `vertex`.
    pub from: Option<NodeId>,
    pub fault: Fault,
}

impl Audit {
    pub(super) fn finding(&self, trace: &Trace) -> Option<Finding> {
        let mut fault = self.fault.clone()?;
        if self.lines.is_empty() {
            (fault.due, fault.found) = (in_steps(&fault.due), in_steps(&fault.found));
        }
        let step = match self.lines.iter().position(|&line| line == fault.line) {
            Some(step) => step,
            None => self.lines.iter().rposition(|&line| line < fault.line).unwrap_or(fault.line),
        };
        let at = trace.at(Step::new(step));
        let node = |number: Option<Number>| {
            let own = number.filter(|_| self.numbers.is_empty()).and_then(|number| usize::try_from(number.0).ok());
            let place = own.or_else(|| self.numbers.iter().position(|&known| Some(known) == number));
            place.map(|place| NodeId(place as u32)).filter(|&node| at.knows(node))
        };
        let (vertex, from) = (node(fault.vertex), node(fault.from));
        // What an expansion left undone comes to light when the next one begins, but belongs to the step before.
        let moves_on = matches!(at.happening(), Happening::Expand { .. } | Happening::Arrive { .. } | Happening::End);
        let is_omission = matches!(fault.rule, Rule::Backprop | Rule::Neighbours | Rule::Collision);
        let is_late = moves_on && is_omission && (from.is_some() || at.subject() != vertex);
        Some(Finding { step: if is_late { at.step.previous() } else { at.step }, vertex, from, fault })
    }
}

impl Trace {
    /// Whether this is another program's search, or one that is broken on purpose.
    pub fn is_suspect(&self) -> bool {
        self.audit.is_some() || self.scene().active_bug().is_some()
    }

    pub fn is_foreign(&self) -> bool {
        self.audit.as_ref().is_some_and(|audit| !audit.lines.is_empty())
    }

    pub fn finding(&self) -> Option<&Finding> {
        self.finding.as_ref()
    }
}

impl<'t> Cursor<'t> {
    /// The fault, if this is its step.
    pub fn finding(self) -> Option<&'t Finding> {
        self.trace.finding.as_ref().filter(|finding| finding.step == self.step && !self.hides_fault)
    }
}

/// Our own search has no file, so "line 7" is "step 7". The clause may also hold a name such as "Online time".
fn in_steps(clause: &str) -> String {
    let mut words: Vec<&str> = clause.split(' ').collect();
    for next in 1..words.len() {
        if words[next - 1] == "line" && words[next].starts_with(|letter: char| letter.is_ascii_digit()) {
            words[next - 1] = "step";
        }
    }
    words.join(" ")
}
