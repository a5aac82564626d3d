//! The real window at 1280 × 720 under Xvfb, drawn in software: `cargo bench --features bench --bench window`
//!
//! With `-- city` it measures only the panning of a city.

mod common;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/window/desktop.rs"]
mod desktop;

use std::path::Path;
use std::time::{Duration, Instant};

use common::quantile;
use desktop::Desktop;
use rand::RngExt;
use scmstar::internals::formats::open_scene;
use scmstar::internals::scene::random::seeded;

const WATCHED: Duration = Duration::from_secs(5);

fn main() {
    let mut desktop = Desktop::start();
    println!("| Measure | Result |\n|---|---|");
    if std::env::args().any(|word| word == "city") {
        return city(&mut desktop);
    }
    desktop.open(&[]);
    // The driver compiles its shaders during the first frames.
    std::thread::sleep(Duration::from_secs(2));
    println!("| Playing one-bus | {:.0} fps |", frame_rate(&desktop, || std::thread::sleep(WATCHED)));
    desktop.open(&["rush-hour", "--step", "1000"]);
    desktop.key("3");
    desktop.key("space");
    println!("| Playing rush-hour in Debug | {:.0} fps |", frame_rate(&desktop, || std::thread::sleep(WATCHED)));
    desktop.open(&["rush-hour", "--step", "1000"]);
    desktop.key("space");
    println!("| Playing rush-hour | {:.0} fps |", frame_rate(&desktop, || std::thread::sleep(WATCHED)));
    desktop.key("space");
    println!("| CPU when paused | {:.1} % |", processor_share(&desktop));
    println!("| Panning rush-hour | {:.0} fps |", panning_rate(&desktop));
    desktop.key("f");
    println!("| From an edit to the new plan, rush-hour | {} |", edit_times(&desktop, [7.0, 2.0]));
    let before = threads_and_memory(&desktop);
    desktop.xdotool(&["key", "--repeat", "500", "--delay", "40", "ctrl+z", "ctrl+y"]);
    println!("| Before and after 1,000 restarts | {before}; {} |", threads_and_memory(&desktop));

    // A new desktop, since this one would offer the unsaved edits back.
    drop(desktop);
    let mut desktop = Desktop::start();
    desktop.open(&["rush-hour-100"]);
    desktop.key("End");
    let crowd = open_scene("rush-hour-100".as_ref(), &<_>::default()).expect("a built-in scene opens").scene;
    let source = crowd.network.position(crowd.agents[0].from);
    println!("| From an edit to the new plan, 100 agents | {} |", edit_times(&desktop, [source.x, source.y]));

    // Back to the saved scene, so that nothing is left to recover.
    desktop.key("ctrl+z");
    std::thread::sleep(Duration::from_secs(1));

    let berlin = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/movingai/Berlin_1_256.map");
    if std::fs::copy(&berlin, desktop.path("Berlin_1_256.map")).is_err() {
        println!("| Berlin_1_256 | skipped: {} is absent |", berlin.display());
    }
    std::fs::write(desktop.path("1500 x 700.map"), scattered_walls()).expect("the folder is writable");
    for map in ["Berlin_1_256.map", "1500 x 700.map"] {
        if desktop.path(map).exists() {
            desktop.open(&["figure-3", "--step", "0"]);
            println!("| Opening {map} | {:.0?} |", opening_time(&desktop, map));
            println!("| Panning {map} | {:.0} fps |", panning_rate(&desktop));
        }
    }
    city(&mut desktop);
}

/// A feed of 10,000 stops, once its search has ended.
fn city(desktop: &mut Desktop) {
    let feed = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/gtfs/mexico-city.zip");
    if !feed.exists() {
        return println!("| Mexico City | skipped: {} is absent |", feed.display());
    }
    desktop.open(&[&feed.to_string_lossy(), "--riders", "3000", "--time-limit", "15"]);
    desktop.wait_for("Crowded edge 1");
    desktop.until("the search to end", || desktop.widgets().iter().all(|(label, _)| label != "Stop").then_some(()));
    for (key, workspace) in [("5", "City"), ("1", "Watch")] {
        desktop.key(key);
        println!("| Panning Mexico City in {workspace}, whole | {:.0} fps |", panning_rate(desktop));
        let centre = desktop.on_map(0.0, 0.0);
        for notches in [4, 8, 12] {
            desktop.point_at(centre);
            desktop.xdotool(&["click", "--repeat", "4", "--delay", "100", "4"]);
            println!("| The same, zoomed in by {notches} notches | {:.0} fps |", panning_rate(desktop));
        }
    }
}

fn frame_rate(desktop: &Desktop, during: impl FnOnce()) -> f64 {
    let (started, first) = (Instant::now(), frame(desktop));
    during();
    (frame(desktop) - first) as f64 / started.elapsed().as_secs_f64()
}

fn panning_rate(desktop: &Desktop) -> f64 {
    desktop.point_at([600.0, 300.0]);
    let step =
        |count: u32| ["mousemove_relative", "--", if count % 60 < 30 { "2" } else { "-2" }, "0", "sleep", "0.01"];
    let script: Vec<&str> =
        ["mousedown", "3"].into_iter().chain((0..480).flat_map(step)).chain(["mouseup", "3"]).collect();
    frame_rate(desktop, || desktop.xdotool(&script))
}

fn process_file(desktop: &Desktop, name: &str) -> String {
    let id = desktop.app.as_ref().expect("the window is open").id();
    std::fs::read_to_string(format!("/proc/{id}/{name}")).expect("the system is Linux")
}

/// Of one core, in percent.
fn processor_share(desktop: &Desktop) -> f64 {
    // The user and system times, in hundredths of a second.
    let ticks = || process_file(desktop, "stat").split(' ').skip(13).take(2).flat_map(str::parse::<f64>).sum::<f64>();
    std::thread::sleep(Duration::from_secs(1));
    let before = ticks();
    std::thread::sleep(WATCHED);
    (ticks() - before) / WATCHED.as_secs_f64()
}

fn threads_and_memory(desktop: &Desktop) -> String {
    std::thread::sleep(Duration::from_secs(1));
    let status = process_file(desktop, "status");
    let field = |name| {
        status
            .lines()
            .find_map(|line| line.strip_prefix(name)?.split_whitespace().next()?.parse::<u64>().ok())
            .unwrap_or(0)
    };
    format!("{} threads, {} MiB", field("Threads:"), field("VmRSS:") / 1024)
}

/// Drags the source at `[x, y]`, and then times undoing and redoing that: from before the key is sent until a frame
/// has another cost.
fn edit_times(desktop: &Desktop, [x, y]: [f64; 2]) -> String {
    let cost = || desktop.widgets().into_iter().map(|(label, _)| label).find(|label| label.starts_with("Cost "));
    desktop.drag(desktop.on_map(x, y), desktop.on_map((x + 7.0) % 20.0, y));
    desktop.point_at([400.0, 4.0]);
    let time = |key: &&str| {
        desktop.key("End");
        // Ahead of the letter, as a hand does it.
        desktop.xdotool(&["keydown", "ctrl"]);
        std::thread::sleep(Duration::from_millis(500));
        let (before, started) = (desktop.until("a cost", cost), Instant::now());
        desktop.xdotool(&["key", "--delay", "0", key]);
        desktop.until("another cost", || cost().filter(|now| *now != before));
        let elapsed = started.elapsed();
        desktop.xdotool(&["keyup", "ctrl"]);
        elapsed
    };
    let times: Vec<_> = ["z", "y"].iter().cycle().take(20).map(time).collect();
    format!("median {:.0?}, slowest of 20 {:.0?}", quantile(&times, 0.5), quantile(&times, 1.0))
}

fn opening_time(desktop: &Desktop, name: &str) -> Duration {
    desktop.key("ctrl+o");
    desktop.wait_for("Name or path");
    desktop.type_text(&desktop.path(name).to_string_lossy());
    let started = Instant::now();
    desktop.key("Return");
    desktop.wait_for("There are no agents yet");
    started.elapsed()
}

/// A MovingAI map with walls on a fifth of its stops.
fn scattered_walls() -> String {
    let mut dice = seeded(1);
    let mut row = || (0..1500).map(|_| if dice.random_bool(0.2) { '@' } else { '.' }).collect::<String>();
    format!("type octile\nheight 700\nwidth 1500\nmap\n{}", (0..700).map(|_| row()).collect::<Vec<_>>().join("\n"))
}

fn frame(desktop: &Desktop) -> u64 {
    desktop.probe()["frame"].as_u64().unwrap_or(0)
}
