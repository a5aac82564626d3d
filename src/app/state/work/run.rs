//! One search in the background, readable while it runs.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, RwLock, RwLockReadGuard};
use std::time::Duration;

use web_time::Instant;

use super::worker::{Worker, locked};
use crate::app::host;
use crate::app::host::tasks::Solving;
use crate::diagnosis::{ForeignSearch, Subject};
use crate::model::Cost;
use crate::picture::Playback;
use crate::scene::{Scene, Solver};
use crate::search::{Best, Control, Limits, NearMiss, Outcome};
use crate::trace::{MOST_EVENTS, Recorder, Trace};

const SECOND_OPINION_TIME: Duration = Duration::from_secs(3);

/// The cost of the best plan and the floor under it, some seconds into a search.
#[derive(Clone, Copy)]
pub struct Gap {
    pub seconds: f32,
    pub cost: Cost,
    pub floor: Cost,
}

pub struct Run {
    pub scene: Arc<Scene>,
    /// Another program's search, which is shown in place of the solver's.
    pub foreign: Option<Arc<ForeignSearch>>,
    pub control: Arc<Control>,
    /// That of the second opinion, whose plans must not pass for the search's own.
    afterwork: Arc<Control>,
    trace: OnceLock<RwLock<Trace>>,
    /// An error is the message of a solver that panicked.
    result: OnceLock<Result<Outcome, String>>,
    pub found_playback: OnceLock<Playback>,
    pub naive_playback: OnceLock<Playback>,
    /// Why nobody collides, if nobody does.
    pub near_miss: OnceLock<NearMiss>,
    /// What a complete solver makes of the scene, where this one has a plan and promises nothing of its cost.
    pub second_opinion: OnceLock<Outcome>,
    started: Instant,
    gaps: Mutex<Vec<Gap>>,
}

impl Run {
    pub fn start(
        scene: Arc<Scene>,
        foreign: Option<Arc<ForeignSearch>>,
        limits: &Limits,
        worker: &mut Worker,
    ) -> Arc<Self> {
        let limits = Limits { control: Arc::default(), ..limits.clone() };
        let run = Arc::new(Self {
            scene,
            foreign,
            control: limits.control.clone(),
            afterwork: Arc::default(),
            trace: OnceLock::new(),
            result: OnceLock::new(),
            found_playback: OnceLock::new(),
            naive_playback: OnceLock::new(),
            near_miss: OnceLock::new(),
            second_opinion: OnceLock::new(),
            started: Instant::now(),
            gaps: Mutex::default(),
        });
        let shared = run.clone();
        worker.submit(async move |mailbox| {
            let recorder = Recorder::new(&shared.trace, MOST_EVENTS);
            let subject = Subject::new(shared.scene.clone(), shared.foreign.clone());
            let result = host::record(&subject, recorder, &limits).await;
            shared.result.get_or_init(|| result);
            mailbox.wake();
            // A run that the window has let go of is not worth the work.
            if Arc::strong_count(&shared) > 1 {
                shared.prepare_playbacks();
                mailbox.wake();
                shared.seek_second_opinion(limits).await;
            }
        });
        run
    }

    async fn seek_second_opinion(&self, limits: Limits) {
        let is_open =
            |outcome: &Outcome| outcome.solution().is_some() && !outcome.guaranteed && outcome.bound.is_none();
        if self.outcome().is_some_and(is_open) {
            let scene = Scene { solver: Solver::Fast, inflation: 1.0, bug: None, ..Scene::clone(&self.scene) };
            let limits =
                Limits { time: limits.time.min(SECOND_OPINION_TIME), control: self.afterwork.clone(), ..limits };
            if let Ok(Some(outcome)) = host::perform(Solving(Arc::new(scene)), &limits, drop).await {
                self.second_opinion.get_or_init(|| outcome);
            }
        }
    }

    /// Ends the search and whatever follows it.
    pub fn stop_all(&self) {
        self.control.stop();
        self.afterwork.stop();
    }

    fn prepare_playbacks(&self) {
        let Some(trace) = self.trace() else { return };
        if let Some(plan) = self.outcome().and_then(Outcome::shown_plan) {
            self.found_playback.get_or_init(|| Playback::new(&trace.problem.model, plan.clone()));
        }
        if let Some(near_miss) =
            (trace.collision_steps().is_empty() && !trace.is_suspect()).then(|| NearMiss::of(&trace.problem)).flatten()
        {
            self.near_miss.get_or_init(|| near_miss);
        }
        self.naive_playback.get_or_init(|| Playback::new(&trace.problem.model, trace.naive_plan.clone()));
    }

    /// `None` until the policies are ready, and after a panic. The search pauses while the guard lives, and a thread
    /// must not hold two: the second would wait behind the search, which waits for the first.
    pub fn trace(&self) -> Option<RwLockReadGuard<'_, Trace>> {
        let trace = self.trace.get().filter(|_| self.fault().is_none())?;
        Some(trace.read().unwrap_or_else(PoisonError::into_inner))
    }

    /// The best plan so far of a search that is still running, or that a limit ended.
    pub fn best(&self) -> Option<Best> {
        if self.has_ended() { self.outcome()?.best.clone() } else { self.control.best() }
    }

    /// Notes the gap as it is now. A level stretch keeps only its two ends.
    pub fn sample_gap(&self) {
        let Some(best) = self.best().filter(|_| !self.has_ended()) else { return };
        let (mut gaps, now) = (locked(&self.gaps), (best.solution.cost, best.floor));
        if gaps.last_chunk().is_some_and(|ends: &[Gap; 2]| ends.iter().all(|gap| (gap.cost, gap.floor) == now)) {
            gaps.pop();
        }
        gaps.push(Gap { seconds: self.started.elapsed().as_secs_f32(), cost: now.0, floor: now.1 });
    }

    pub fn gap_history(&self) -> MutexGuard<'_, Vec<Gap>> {
        locked(&self.gaps)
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

    pub fn retire(self: Arc<Self>) {
        self.stop_all();
        host::discard(self);
    }
}
