//! One of our own solvers as the hunted, with a planted bug or without.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use web_time::Instant;

use super::subject::{Answer, Ending, Patience, Subject};
use crate::export::OwnedEvents;
use crate::scene::{Bug, Family, InputError, Scene, Solver};
use crate::search::{Limits, Observer, Status, solve};

pub struct OwnSolver {
    pub solver: Solver,
    pub bug: Option<Bug>,
}

impl Subject for OwnSolver {
    fn answer(&self, scene: &Arc<Scene>, patience: Patience<'_>) -> Result<Answer, InputError> {
        let scene = Arc::new(Scene { solver: self.solver, bug: self.bug, ..Scene::clone(scene) });
        let (limits, started) = (Limits { time: patience.timeout, ..Limits::default() }, Instant::now());
        // The other solvers keep rules of their own, which the audit does not know.
        let mut trace = match self.solver.family() {
            Family::Mstar => Some(Vec::new()),
            Family::Astar | Family::Recursive(_) | Family::IndependentGroups | Family::ConflictTree => None,
        };
        let search = || {
            let mut printer =
                trace.as_mut().map(|it| OwnedEvents { scene: &scene, receive: |event| print(it, &event) });
            solve(Arc::clone(&scene), &limits, printer.as_mut().map(|printer| printer as &mut dyn Observer))
        };
        let ending = match catch_unwind(AssertUnwindSafe(search)) {
            Err(panic) => Ending::of_panic(&*panic),
            Ok(outcome) if matches!(outcome.status, Status::Limit { .. }) => Ending::Unending,
            Ok(outcome) => {
                trace.iter_mut().for_each(|trace| print(trace, &outcome.done_event()));
                outcome.shown_plan().cloned().map_or(Ending::NoPlan, Ending::Plan)
            }
        };
        Ok(Answer { trace, ..Answer::silent(ending, started.elapsed()) })
    }
}

fn print(trace: &mut Vec<u8>, event: &impl serde::Serialize) {
    serde_json::to_writer(&mut *trace, event).expect("memory takes any write");
    trace.push(b'\n');
}
