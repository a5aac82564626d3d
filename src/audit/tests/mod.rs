//! The audit against our own searches, against a student's with and without bugs, and against edited traces.

mod reading;
mod recursive;
mod rules;
mod searches;
mod student;
mod world;

use std::sync::Arc;

use super::verdict::Report;
use super::{Fault, Verdict, audit};
use crate::export::OwnedEvents;
use crate::model::Problem;
use crate::scene::Scene;
use crate::search::samples::built_in;
use crate::search::{Limits, solve};

fn report(scene: &Scene, trace: impl AsRef<[u8]>) -> Report {
    audit(&Problem::of(scene.clone()), trace.as_ref(), &|_| false)
}

/// `None` when the trace is valid.
#[track_caller]
fn fault(scene: &Scene, trace: &str) -> Option<Fault> {
    match report(scene, trace).verdict.unwrap() {
        Verdict::Valid { .. } => None,
        Verdict::Invalid(fault) => Some(*fault),
        Verdict::Limit { .. } => panic!("no limit was set"),
    }
}

/// What `scmstar trace` prints. The memory limit cuts long searches at the same event on every machine.
fn own_trace(scene: &Scene) -> String {
    let (limits, mut trace) = (Limits { memory: 200_000, ..Limits::default() }, String::new());
    let receive = |event| trace += &(serde_json::to_string(&event).unwrap() + "\n");
    let outcome = solve(Arc::new(scene.clone()), &limits, Some(&mut OwnedEvents { scene, receive }));
    trace + &serde_json::to_string(&outcome.done_event()).unwrap() + "\n"
}
