//! Our own search with a bug put in, audited from the events that `scmstar trace` would print.

use std::sync::Arc;

use crate::audit::{Verdict, audit};
use crate::export::OwnedEvents;
use crate::model::Problem;
use crate::scene::Scene;
use crate::search::{self, Event, Limits, MIB, Observer, Outcome};
use crate::trace::Audit;

/// The audit reads no further than this.
const MOST_BYTES: usize = 64 * MIB;

struct Printer<'a> {
    observer: &'a mut dyn Observer,
    problem: Option<Arc<Problem>>,
    lines: Vec<u8>,
}

impl Observer for Printer<'_> {
    fn prepared(&mut self, problem: &Arc<Problem>) {
        self.observer.prepared(problem);
        self.problem = Some(problem.clone());
    }

    fn observe(&mut self, event: &Event<'_>) {
        self.observer.observe(event);
        if let Some(problem) = self.problem.as_ref().filter(|_| self.lines.len() < MOST_BYTES) {
            let receive = |event| print(&mut self.lines, &event);
            OwnedEvents { scene: problem.scene(), receive }.observe(event);
        }
    }

    fn bytes(&self) -> usize {
        self.observer.bytes()
    }
}

fn print(lines: &mut Vec<u8>, event: &impl serde::Serialize) {
    if serde_json::to_writer(&mut *lines, event).is_ok() {
        lines.push(b'\n');
    }
}

pub fn solve(observer: &mut dyn Observer, scene: Arc<Scene>, limits: &Limits) -> (Outcome, Audit) {
    let mut printer = Printer { observer, problem: None, lines: Vec::new() };
    let outcome = search::solve(scene, limits, Some(&mut printer));
    let Printer { problem, mut lines, .. } = printer;
    if lines.len() < MOST_BYTES {
        print(&mut lines, &outcome.done_event());
    }
    let verdict = problem.and_then(|problem| {
        audit(&problem, &lines[..], &|_| limits.control.is_stopped() || limits.is_overdue()).verdict.ok()
    });
    let fault = match verdict {
        Some(Verdict::Invalid(fault)) => Some(*fault),
        _ => None,
    };
    (outcome, Audit { fault, numbers: Vec::new(), lines: Vec::new() })
}
