//! The hunt itself: a first step, then scene after scene until one goes wrong, which is shrunk.

use std::num::NonZero;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use web_time::Instant;

use super::draw::Variety;
use super::find::{Find, SetUpFault, Trial, extent};
use super::in_order::first_in_order;
use super::promise::Promise;
use super::shrink::Shrinker;
use super::subject::{Patience, Subject};
use crate::search::Control;

#[derive(Clone, Debug)]
pub struct Hunt {
    pub promise: Promise,
    pub variety: Variety,
    /// After so many scenes, or so long, no more are drawn. A find is shrunk however long that takes.
    pub scenes: usize,
    pub time: Duration,
    /// For one run.
    pub timeout: Duration,
    pub threads: usize,
    /// Stopping it ends the hunt, with the smallest find so far.
    pub control: Arc<Control>,
}

impl Default for Hunt {
    fn default() -> Self {
        Self {
            promise: Promise::Least,
            variety: Variety::default(),
            scenes: 2000,
            time: Duration::from_secs(60),
            timeout: Duration::from_secs(5),
            threads: std::thread::available_parallelism().map_or(1, NonZero::get),
            control: Arc::default(),
        }
    }
}

pub enum Progress {
    /// So many scenes have passed.
    Passed(usize),
    /// The find so far has so many agents and stops.
    Shrinking { kind: &'static str, extent: String },
}

#[derive(Debug, Default)]
pub struct Tally {
    /// Up to the one that went wrong, if any did.
    pub scenes: usize,
    /// How many ran out of time, but were too hard for that to be a fault.
    pub excused: usize,
    /// How many have a plan that the solver missed, as its promise allows.
    pub given_up: usize,
    pub find: Option<Find>,
}

/// A scene without a fault.
struct Pass {
    number: usize,
    /// `None` if it was excused.
    time: Option<Duration>,
    gave_up: bool,
}

impl Hunt {
    pub fn run(&self, subject: &dyn Subject, watch: &(dyn Fn(Progress) + Sync)) -> Result<Tally, SetUpFault> {
        let started = Instant::now();
        let Some(time) = self.first_step(subject)? else { return Ok(Tally::default()) };
        let passes = Mutex::new(vec![Pass { number: 0, time: Some(time), gave_up: false }]);
        let passes = || passes.lock().unwrap_or_else(PoisonError::into_inner);
        let attempt = |number, is_overtaken: &dyn Fn() -> bool| {
            let is_moot = || is_overtaken() || self.control.is_stopped();
            let patience = Patience { timeout: self.timeout, is_moot: &is_moot };
            let trial = Trial::run(subject, self.variety.draw(number), self.promise, patience).transpose()?;
            if let Ok(trial @ Trial { flaw: None, .. }) = &trial {
                let mut passes = passes();
                let time = (!trial.is_excused()).then_some(trial.answer.time);
                passes.push(Pass { number, time, gave_up: trial.gave_up() });
                watch(Progress::Passed(passes.len()));
            }
            trial.map(Trial::into_find).transpose()
        };
        let is_over = || started.elapsed() > self.time || self.control.is_stopped();
        let (mut next, mut find) = (1, None);
        while find.is_none()
            && let Some((number, drawn)) = first_in_order(next..self.scenes, self.threads, is_over, attempt)
        {
            // Other threads have run ahead, each by its own luck.
            passes().retain(|pass| pass.number < number);
            let usual = median(passes().iter().filter_map(|pass| pass.time).collect());
            find = self.shrink(drawn?, subject, usual, watch);
            passes().push(Pass { number, time: Some(usual), gave_up: false });
            next = number + 1;
        }
        let excused = passes().iter().filter(|pass| pass.time.is_none()).count();
        let given_up = passes().iter().filter(|pass| pass.gave_up).count();
        Ok(Tally { scenes: passes().len(), excused, given_up, find })
    }

    /// How long the solver takes for a lone agent's single step, unless the hunt is stopped before.
    pub(super) fn first_step(&self, subject: &dyn Subject) -> Result<Option<Duration>, SetUpFault> {
        // Even a solver that promises only valid plans must find this one, or no scene would test anything.
        let promise = if self.promise == Promise::Valid { Promise::Complete } else { self.promise };
        let patience = Patience { timeout: self.timeout, is_moot: &|| self.control.is_stopped() };
        let Some(trial) = Trial::run(subject, self.variety.draw(0), promise, patience)? else { return Ok(None) };
        let time = trial.answer.time;
        trial.into_find().map_or(Ok(Some(time)), |find| Err(SetUpFault::FirstStep(Box::new(find))))
    }

    fn shrink(
        &self,
        find: Find,
        subject: &dyn Subject,
        usual: Duration,
        watch: &(dyn Fn(Progress) + Sync),
    ) -> Option<Find> {
        let Self { variety, timeout, threads, ref control, .. } = *self;
        let watch =
            |find: &Find| watch(Progress::Shrinking { kind: find.flaw.kind(), extent: extent(&find.case.scene) });
        Shrinker { subject, variety, timeout, usual, threads, control, watch: &watch }.shrink(find)
    }
}

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort_unstable();
    times.get(times.len() / 2).copied().unwrap_or_default()
}
