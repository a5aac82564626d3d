//! Jobs on threads, where a panic becomes a message.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Sender, channel};
use std::time::Duration;

use crate::app::host::tasks::Task;
use crate::app::host::terms::{Job, fault_message};
use crate::diagnosis::Subject;
use crate::search::{Limits, Outcome};
use crate::trace::Recorder;

/// One thread that runs the newest job it has been given and drops those that it overtook, so that a fast drag
/// never piles up threads.
pub struct Lane(Sender<Job>);

impl Lane {
    /// `after` hears how each job ended.
    pub fn start(name: &str, after: impl Fn(Result<(), String>) + Send + 'static) -> Option<Self> {
        let (sender, jobs) = channel::<Job>();
        let work = move || {
            while let Ok(oldest) = jobs.recv() {
                let newest = jobs.try_iter().last().unwrap_or(oldest);
                after(surviving(|| pollster::block_on(newest())));
            }
        };
        std::thread::Builder::new().name(name.into()).spawn(work).ok().map(|_| Self(sender))
    }

    /// False if the job will never run.
    pub fn send(&self, job: Job) -> bool {
        self.0.send(job).is_ok()
    }
}

pub async fn pause(time: Duration) {
    std::thread::sleep(time);
}

/// The answer may be missing if the limits' control was stopped. An error is the message of a fault.
pub async fn perform<T: Task>(
    task: T,
    limits: &Limits,
    hear: impl Fn(T::News) + Sync,
) -> Result<Option<T::Answer>, String> {
    surviving(|| Some(task.run(limits, &hear)))
}

/// Searches, and records the search while it runs. An error is the message of a fault.
pub async fn record(subject: &Subject, recorder: Recorder<'_>, limits: &Limits) -> Result<Outcome, String> {
    surviving(|| subject.record(recorder, limits))
}

/// Frees what may be hundreds of megabytes off the window's thread.
pub fn discard(value: impl Send + 'static) {
    rayon::spawn(move || drop(value));
}

fn surviving<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        fault_message(text.unwrap_or("an unknown error"))
    })
}
