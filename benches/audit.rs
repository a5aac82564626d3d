//! Audits long traces of our own search: `cargo bench --no-default-features --features bench --bench audit`

#[path = "common/clock.rs"]
mod clock;

use std::sync::Arc;
use std::time::Duration;

use clock::Clock;
use peak_alloc::PeakAlloc;
use scmstar::internals::audit::{Verdict, audit};
use scmstar::internals::export::OwnedEvents;
use scmstar::internals::formats::open_scene;
use scmstar::internals::model::Problem;
use scmstar::internals::scene::{Overrides, Scene, Solver};
use scmstar::internals::search::{Limits, solve};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() {
    println!("| Agents | T | Events | Trace | CPU time | Peak memory |\n|---|---|---|---|---|---|");
    let searches = [(6, 0.0, 1_000_000), (12, 0.0, 1_000_000), (12, 0.0, 10_000_000), (100, 0.25, 1_000_000)];
    for (agents, threshold, events) in searches {
        let solver = Some(Solver::ScMstar);
        let overrides = Overrides { solver, threshold: Some(threshold), agents: Some(agents), ..<_>::default() };
        let scene = Arc::new(open_scene("rush-hour-100".as_ref(), &overrides).expect("a built-in scene opens").scene);
        let trace = trace(&scene, events);

        HEAP.reset_peak_usage();
        let (held, started) = (HEAP.current_usage(), Clock::start());
        let problem = Problem::prepare(scene, &|_| false).expect("there is no limit");
        assert_eq!(audit(&problem, &trace[..], &|_| false).verdict, Ok(Verdict::Valid { events, is_whole: false }));
        let (seconds, peak) = (started.elapsed().as_secs_f64(), HEAP.peak_usage() - held);
        println!(
            "| {agents} | {threshold} | {events} | {} MiB | {seconds:.2} s | {} MiB |",
            trace.len() >> 20,
            peak >> 20
        );
    }
}

/// The first lines that `scmstar trace` prints.
fn trace(scene: &Arc<Scene>, mut events: usize) -> Vec<u8> {
    let (limits, mut lines) =
        (Limits { time: Duration::from_secs(3600), memory: usize::MAX, ..<_>::default() }, Vec::new());
    let receive = |event| match events.checked_sub(1) {
        Some(left) => {
            serde_json::to_writer(&mut lines, &event).expect("memory takes any write");
            lines.push(b'\n');
            events = left;
        }
        None => limits.control.stop(),
    };
    solve(Arc::clone(scene), &limits, Some(&mut OwnedEvents { scene, receive }));
    lines
}
