//! Prints how fast feeds are read and their riders planned, as Markdown tables.
//!
//! `cargo bench --no-default-features --features bench --bench cities -- [FILTER] [SECONDS]` runs the rows whose name
//! contains FILTER, and gives each search SECONDS (5) of processor time.

#[path = "common/clock.rs"]
mod clock;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use clock::Clock;
use flate2::Compression;
use flate2::write::DeflateEncoder;
use peak_alloc::PeakAlloc;
use rawzip::{CompressionMethod, ZipArchiveWriter};
use scmstar::internals::formats::open_scene;
use scmstar::internals::scene::{Overrides, Scene};
use scmstar::internals::search::{Best, Limits, MIB, solve};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const RUSHES: [(&str, &[usize]); 5] = [
    ("madrid-metro", &[300, 500, 1000, 3000]),
    ("nyc-subway", &[1000, 3000]),
    ("kuala-lumpur", &[1000]),
    ("porto-alegre", &[3000]),
    ("mexico-city", &[1000, 3000]),
];
const SEEDS: [u64; 3] = [1, 2, 3];
const STOP_TIMES: &str = "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type";
/// The long feed has so many trips, each of so many rows, among so many stops.
const LONG_FEED: [usize; 3] = [250_000, 40, 20_000];

fn main() -> io::Result<()> {
    let mut arguments = std::env::args().skip(1).filter(|argument| !argument.starts_with("--"));
    let filter = arguments.next().unwrap_or_default();
    let seconds = arguments.next().map_or(5.0, |seconds| seconds.parse().expect("SECONDS is a number"));
    let feeds = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/gtfs");
    let real = RUSHES.into_iter().filter(|_| feeds.is_dir());
    let real: Vec<_> = real.map(|(name, rushes)| (name, feeds.join(format!("{name}.zip")), rushes)).collect();
    if real.is_empty() {
        println!("The real feeds are skipped: {} is absent.\n", feeds.display());
    }

    println!("| Reading | Stops | CPU s | Peak MiB |\n|---|---|---|---|");
    let wanted = |name: &str| format!("reading {name}").contains(&filter);
    real.iter().filter(|(name, ..)| wanted(name)).for_each(|(name, path, _)| time_reading(name, path));
    for (name, is_shuffled) in [("10 million rows", false), ("10 million rows out of order", true)] {
        if wanted(name) {
            let folder = tempfile::tempdir()?;
            time_reading(name, &long_feed(folder.path(), is_shuffled)?);
        }
    }

    println!("\n| Riders | First plan, s | Within 1 %, s | Cost | Floor | Gap, % | Ended, s | Peak MiB |");
    println!("|---|---|---|---|---|---|---|---|");
    for (feed, path, rushes) in &real {
        for (&riders, seed) in rushes.iter().flat_map(|riders| SEEDS.map(|seed| (riders, seed))) {
            let name = format!("{feed}, {riders}, seed {seed}");
            if name.contains(&filter) {
                let scene = open(path, &Overrides { riders: Some(riders), seed: Some(seed), ..<_>::default() });
                time_planning(&name, scene, Duration::from_secs_f64(seconds));
            }
        }
    }
    Ok(())
}

fn open(path: &Path, overrides: &Overrides) -> Scene {
    open_scene(path, overrides).unwrap_or_else(|error| panic!("{error}")).scene
}

fn time_reading(name: &str, path: &Path) {
    HEAP.reset_peak_usage();
    let clock = Clock::start();
    let stops = open(path, &Overrides::default()).network.stop_count();
    println!("| {name} | {stops} | {:.2} | {:.0} |", clock.elapsed().as_secs_f64(), HEAP.peak_usage_as_mb());
}

/// Watches a search as the window does. Times are the processor's, of all threads together.
fn time_planning(name: &str, scene: Scene, allowed: Duration) {
    let limits = Limits { time: Duration::MAX, memory: 1024 * MIB, ..Limits::default() };
    let (wall, before) = (Instant::now(), processor_time());
    let spent = || processor_time().zip(before).map_or_else(|| wall.elapsed(), |(now, before)| now - before);
    let (mut first, mut close) = (None, None);
    HEAP.reset_peak_usage();
    let outcome = std::thread::scope(|threads| {
        let search = threads.spawn(|| solve(Arc::new(scene), &limits, None));
        while !search.is_finished() && spent() < allowed {
            std::thread::sleep(Duration::from_millis(10));
            let gap = limits.control.best().as_ref().map(Best::gap_percent);
            first = first.or(gap.map(|_| spent()));
            close = close.or(gap.filter(|gap| *gap <= 1.0).map(|_| spent()));
        }
        limits.control.stop();
        search.join().expect("the search ends")
    });
    let proved = outcome.solution().map(|_| spent());
    let [first, close, proved] = [first.or(proved), close.or(proved), proved]
        .map(|time| time.map_or("–".into(), |time| format!("{:.2}", time.as_secs_f64())));
    let costs = match (&outcome.best, outcome.solution()) {
        (Some(best), _) => format!("{} | {} | {:.2}", best.solution.cost, best.floor, best.gap_percent()),
        (None, Some(solution)) => format!("{0} | {0} | 0", solution.cost),
        (None, None) => "– | – | –".into(),
    };
    println!("| {name} | {first} | {close} | {costs} | {proved} | {:.0} |", HEAP.peak_usage_as_mb());
}

/// On Linux, in steps of 10 ms. Unlike the clock, it leaves out what other programs take of a busy machine.
fn processor_time() -> Option<Duration> {
    let figures = fs::read_to_string("/proc/self/stat").ok()?;
    let user_and_system = figures.rsplit(") ").next()?.split(' ').skip(11).take(2);
    let ticks: Option<u64> = user_and_system.map(|ticks| ticks.parse::<u64>().ok()).sum();
    Some(Duration::from_millis(10 * ticks?))
}

/// A zip in `folder`, with rows as long as those of real feeds.
fn long_feed(folder: &Path, is_shuffled: bool) -> io::Result<PathBuf> {
    let [trips, length, stops] = LONG_FEED;
    let routes = 2 * stops / length;
    let trip_id = |trip: usize| format!("weekday-2025-{trip:07}");
    let stop =
        |stop: usize| format!("S{stop},Stop {stop},{},{}", (stop / 200) as f64 / 300.0, (stop % 200) as f64 / 300.0);
    let visit = |row: usize| {
        let row = if is_shuffled { (row as u64 * 7_654_321 % (trips * length) as u64) as usize } else { row };
        let (trip, sequence) = (row / length, row % length);
        let along = if trip % 2 == 0 { sequence } else { length - sequence };
        let time = format!("{:02}:{:02}:00", 5 + trip % 19, (trip + sequence) % 60);
        format!("{},{time},{time},S{},{sequence},0,0", trip_id(trip), (trip % routes / 2 * length + along) % stops)
    };
    type Row<'a> = &'a dyn Fn(usize) -> String;
    let tables: [(&str, &str, usize, Row<'_>); 4] = [
        ("stops.txt", "stop_id,stop_name,stop_lat,stop_lon", stops, &stop),
        ("routes.txt", "route_id,route_type", routes, &|route| format!("R{route},3")),
        ("trips.txt", "route_id,trip_id", trips, &|trip| format!("R{},{}", trip % routes, trip_id(trip))),
        ("stop_times.txt", STOP_TIMES, trips * length, &visit),
    ];
    let path = folder.join("long.zip");
    let mut archive = ZipArchiveWriter::new(BufWriter::new(File::create(&path)?));
    for (name, header, rows, row) in tables {
        let file = archive.new_file(name).compression_method(CompressionMethod::DEFLATE);
        let (mut entry, config) = file.start().map_err(io::Error::other)?;
        let mut writer = BufWriter::new(config.wrap(DeflateEncoder::new(&mut entry, Compression::fast())));
        write!(writer, "{header}\r\n")?;
        (0..rows).try_for_each(|index| write!(writer, "{}\r\n", row(index)))?;
        let (encoder, descriptor) =
            writer.into_inner().map_err(|error| error.into_error())?.finish().map_err(io::Error::other)?;
        encoder.finish()?;
        entry.finish(descriptor).map_err(io::Error::other)?;
    }
    archive.finish().map_err(io::Error::other)?.flush()?;
    Ok(path)
}
