//! Tries things side by side, with the result of trying them one after the other.

use std::sync::atomic::{AtomicUsize, Ordering};

/// The lowest of the `numbers` on which `attempt` gives something, unless all is over before.
///
/// An attempt is handed a test of whether a lower number has given something meanwhile.
pub fn first_in_order<T: Send>(
    numbers: std::ops::Range<usize>,
    threads: usize,
    is_over: impl Fn() -> bool + Sync,
    attempt: impl Fn(usize, &dyn Fn() -> bool) -> Option<T> + Sync,
) -> Option<(usize, T)> {
    let (next, end) = (AtomicUsize::new(numbers.start), AtomicUsize::new(numbers.end));
    let work = || {
        while !is_over() {
            let number = next.fetch_add(1, Ordering::Relaxed);
            let is_overtaken = || number >= end.load(Ordering::Relaxed);
            if is_overtaken() {
                break;
            } else if let Some(given) = attempt(number, &is_overtaken) {
                end.fetch_min(number + 1, Ordering::Relaxed);
                return Some((number, given));
            }
        }
        None
    };
    std::thread::scope(|scope| {
        let others: Vec<_> = (1..threads.min(numbers.len())).map(|_| scope.spawn(work)).collect();
        let own = work();
        let others = others.into_iter().map(|it| it.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        others.chain([own]).flatten().min_by_key(|(number, _)| *number)
    })
}
