//! Runs many searches side by side, on threads of their own so that the window's search never queues behind them.

use std::num::NonZero;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;

use super::ExperimentError;
use crate::scene::Scene;
use crate::search::{Limit, Limits, MIB, Outcome, Status, solve};

/// With less than this each, more threads would only turn successes into failures.
const LEAST_MEMORY_SHARE: usize = 256 * MIB;

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZero::get)
}

/// Starts the `jobs` in order, each with its thread's share of the memory in `limits`, until all are done or the
/// limits' control is stopped. An error stops that control, so that the other threads end at once.
pub fn work_through<Job: Send>(
    jobs: impl Iterator<Item = Job> + Send,
    most_threads: usize,
    limits: &Limits,
    work: impl Fn(Job, &Limits) -> Result<(), ExperimentError> + Sync,
) -> Result<(), ExperimentError> {
    let threads = most_threads.min(limits.memory / LEAST_MEMORY_SHARE).max(1);
    let share = Limits { memory: limits.memory / threads, ..limits.clone() };
    let mut jobs = jobs.take_while(|_| !limits.control.is_stopped());
    let work = |job| work(job, &share).inspect_err(|_| limits.control.stop());
    // A browser can start no pool, not even of one thread.
    if threads == 1 {
        return jobs.try_for_each(work);
    }
    let pool = ThreadPoolBuilder::new().num_threads(threads).thread_name(|nth| format!("experiment-{nth}")).build()?;
    pool.install(|| jobs.par_bridge().try_for_each(work))
}

/// `None` if the search was stopped, which says nothing about the solver.
pub fn solve_unless_stopped(scene: Scene, limits: &Limits) -> Result<Option<Outcome>, ExperimentError> {
    let search = format!("{} on {}", scene.solver, scene.title);
    let outcome = without_panic(search, || solve(Arc::new(scene), limits, None))?;
    Ok(Some(outcome).filter(|outcome| !matches!(outcome.status, Status::Limit { limit: Limit::Stopped, .. })))
}

fn without_panic<T>(search: String, work: impl FnOnce() -> T) -> Result<T, ExperimentError> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        ExperimentError::Panic { search, message: text.unwrap_or("no message").to_owned() }
    })
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;

    #[test]
    fn a_panic_comes_back_as_an_error_and_stops_the_other_jobs() {
        let limits = Limits::default();
        let job = |nth, _: &Limits| without_panic(format!("job {nth}"), || assert!(nth != 3, "it broke at {nth}"));
        let error = work_through(0..1_000_000, 2, &limits, job).unwrap_err();
        assert_eq!(error.to_string(), "job 3 ended in a fault of this program: it broke at 3");
        assert!(limits.control.is_stopped());
    }

    #[test]
    fn the_threads_together_stay_within_the_memory_limit() {
        for (mib, threads, share) in [(2048, 4, 512), (1024, 64, 256), (100, 4, 100)] {
            let seen = Mutex::new((0, 0));
            let job = |(), limits: &Limits| {
                *seen.lock().unwrap() =
                    (limits.memory / MIB, rayon::current_thread_index().map_or(1, |_| rayon::current_num_threads()));
                Ok(())
            };
            work_through([()].into_iter(), threads, &Limits { memory: mib * MIB, ..Limits::default() }, job).unwrap();
            assert_eq!(seen.into_inner().unwrap(), (share, mib / share));
        }
    }
}
