//! Hunting a Rust solver from its own tests.

use std::fmt;
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::error::Error;
use super::scene::Scene;
use crate::hunt::{self, Answer, Ending, Patience, Promise, Subject};
use crate::model::Plan;
use crate::scene::{self, InputError, StopFinder, StopRef as Stop};

/// Runs a solver on small random scenes, and shrinks the first on which it goes wrong, as `scmstar hunt` does.
///
/// By default the solver promises the least cost, on 2,000 grids at T = 0. Equal seeds give equal hunts.
///
/// ```
/// use scmstar::{Hunt, Scene};
///
/// // This solver sends everyone their own best way, as if they were alone.
/// let careless = |scene: &Scene| {
///     let outcome = scene.clone().set_threshold(1.0).ok()?.solve(Default::default());
///     Some(outcome.plan()?.paths().to_vec())
/// };
/// let find = Hunt::default().run(careless)?.expect("agents who ignore each other collide");
/// assert_eq!((find.fault(), find.scene().trips().len()), ("invalid", 2));
/// println!("{find}"); // what went wrong, the map, and both plans
/// # Ok::<(), scmstar::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Hunt(hunt::Hunt);

impl Default for Hunt {
    /// It has no limit of time, so that a test does the same on any machine.
    fn default() -> Self {
        Self(hunt::Hunt { time: Duration::MAX, ..hunt::Hunt::default() })
    }
}

impl Hunt {
    pub fn with_promise(mut self, promise: Promise) -> Self {
        self.0.promise = promise;
        self
    }

    pub fn with_scenes(mut self, scenes: usize) -> Self {
        self.0.scenes = scenes;
        self
    }

    pub fn with_seed(mut self, seed: u64) -> Self {
        self.0.variety.seed = seed;
        self
    }

    /// For one call of the solver; 5 seconds at first. A thread cannot be ended, so a call that takes longer is left
    /// running, and its scene is not shrunk.
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.0.timeout = timeout;
        self
    }

    /// Draws scenes above T = 0.
    pub fn soft(mut self) -> Self {
        self.0.variety.soft = true;
        self
    }

    /// Also draws scenes that have no plan.
    pub fn unsolvable(mut self) -> Self {
        self.0.variety.unsolvable = true;
        self
    }

    /// The `solver` gives a path for each agent, or `None` for "no plan". It is called on every core, and a panic is
    /// a find. The error says that it fails even on a lone agent's single step.
    pub fn run(
        &self,
        solver: impl Fn(&Scene) -> Option<Vec<Vec<Stop>>> + Send + Sync + 'static,
    ) -> Result<Option<Find>, Error> {
        let tally = self.0.run(&Closure(Arc::new(solver)), &|_| {});
        Ok(tally.map_err(|fault| Error::refusal(fault.to_string()))?.find.map(|find| Find(Box::new(find))))
    }
}

/// The smallest scene on which a [`Hunt`] saw a solver go wrong. It prints as the report of `scmstar hunt`.
pub struct Find(Box<hunt::Find>);

impl Find {
    pub fn scene(&self) -> Scene {
        Scene(Arc::clone(&self.0.case.scene), <_>::default())
    }

    /// `"invalid"`, `"cost"`, `"missed"`, `"crash"` or `"timeout"`.
    pub fn fault(&self) -> &'static str {
        self.0.flaw.kind()
    }

    /// What went wrong, with the likely cause where the scene shows it.
    pub fn reason(&self) -> String {
        self.0.words().sentences()
    }
}

impl fmt::Display for Find {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.0)
    }
}

/// As `Display`, so that a failed assertion shows the report.
impl fmt::Debug for Find {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{self}")
    }
}

struct Closure<F>(Arc<F>);

impl<F: Fn(&Scene) -> Option<Vec<Vec<Stop>>> + Send + Sync + 'static> Subject for Closure<F> {
    fn answer(&self, scene: &Arc<scene::Scene>, patience: Patience<'_>) -> Result<Answer, InputError> {
        let (solver, handed, started) = (Arc::clone(&self.0), Scene(Arc::clone(scene), <_>::default()), Instant::now());
        let (sender, receiver) = mpsc::channel();
        let call =
            std::thread::Builder::new().name("hunted solver".into()).spawn(move || _ = sender.send(solver(&handed)));
        let call = call.map_err(|error| InputError::new(format!("cannot start a thread for the solver: {error}")))?;
        let ending = match receiver.recv_timeout(patience.timeout) {
            Ok(None) => Ending::NoPlan,
            Ok(Some(paths)) => (StopFinder::new(&scene.network).find_paths(&paths))
                .map_or_else(Ending::Unreadable, |paths| Ending::Plan(Plan::without_padding(paths))),
            Err(RecvTimeoutError::Timeout) => Ending::Unending,
            Err(RecvTimeoutError::Disconnected) => Ending::of_panic(&*call.join().expect_err("it sent nothing")),
        };
        Ok(Answer::silent(ending, started.elapsed()))
    }

    fn can_be_ended(&self) -> bool {
        false
    }
}
