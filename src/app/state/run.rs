//! One search in the background, readable while it runs.

use std::sync::{Arc, OnceLock, PoisonError, RwLock, RwLockReadGuard};

use super::worker::{Worker, surviving};
use crate::picture::Playback;
use crate::scene::Scene;
use crate::search::{Control, Limits, Outcome};
use crate::trace::{MOST_EVENTS, Recorder, Trace};

/// Solves a scene and records it. Tests put one that panics in its place.
pub type Solve = fn(Recorder<'_>, Arc<Scene>, &Limits) -> Outcome;

pub struct Run {
    pub scene: Arc<Scene>,
    pub control: Arc<Control>,
    trace: OnceLock<RwLock<Trace>>,
    /// An error is the message of a solver that panicked.
    result: OnceLock<Result<Outcome, String>>,
    pub found_playback: OnceLock<Playback>,
    pub naive_playback: OnceLock<Playback>,
}

impl Run {
    pub fn start(scene: Arc<Scene>, limits: &Limits, solve: Solve, worker: &mut Worker) -> Arc<Self> {
        let limits = Limits { control: Arc::default(), ..limits.clone() };
        let run = Arc::new(Self {
            scene,
            control: limits.control.clone(),
            trace: OnceLock::new(),
            result: OnceLock::new(),
            found_playback: OnceLock::new(),
            naive_playback: OnceLock::new(),
        });
        let shared = run.clone();
        worker.submit(move |mailbox| {
            let recorder = Recorder::new(&shared.trace, MOST_EVENTS);
            shared.result.get_or_init(|| surviving(|| solve(recorder, shared.scene.clone(), &limits)));
            mailbox.wake();
            // A run that the window has let go of is not worth the work.
            if Arc::strong_count(&shared) > 1 {
                shared.prepare_playbacks();
            }
        });
        run
    }

    fn prepare_playbacks(&self) {
        let Some(trace) = self.trace() else { return };
        if let Some(solution) = self.outcome().and_then(Outcome::solution) {
            self.found_playback.get_or_init(|| Playback::new(&trace.problem.model, solution.plan.clone()));
        }
        self.naive_playback.get_or_init(|| Playback::new(&trace.problem.model, trace.naive_plan.clone()));
    }

    /// `None` until the policies are ready, and after a panic. The search pauses while the guard lives, and a thread
    /// must not hold two: the second would wait behind the search, which waits for the first.
    pub fn trace(&self) -> Option<RwLockReadGuard<'_, Trace>> {
        let trace = self.trace.get().filter(|_| self.fault().is_none())?;
        Some(trace.read().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn has_begun(&self) -> bool {
        self.trace.get().is_some() || self.has_ended()
    }

    pub fn has_ended(&self) -> bool {
        self.result.get().is_some()
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.result.get()?.as_ref().ok()
    }

    pub fn fault(&self) -> Option<&str> {
        self.result.get()?.as_ref().err().map(String::as_str)
    }

    /// Stops the search, and frees what may be hundreds of megabytes off the window's thread.
    pub fn retire(self: Arc<Self>) {
        self.control.stop();
        rayon::spawn(move || drop(self));
    }
}
