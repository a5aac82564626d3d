//! Prints how reading grows with a file's size, and how soon oversized files are refused, as Markdown tables.
//!
//! `cargo bench --no-default-features --features bench --bench formats`

#[path = "common/clock.rs"]
mod clock;

use std::hint::black_box;
use std::io::Write;
use std::time::Duration;

use clock::Clock;
use flate2::Compression;
use flate2::write::GzEncoder;
use peak_alloc::PeakAlloc;
use scmstar::internals::formats::{add_scenario, read_plan, read_scene};
use scmstar::internals::scene::{Grid, InputError, Network, Scene, limits};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const WIDTH: usize = 256;
const STEPS: usize = 200;

type Reader = fn(&[u8]) -> Result<(), InputError>;
/// Makes a file of so many times the usual size.
type Maker = fn(usize) -> Vec<u8>;
type Oversized = fn() -> Vec<u8>;

const SCENE: Reader = |bytes| read_scene(bytes).map(drop);
const TRIPS: Reader = |bytes| add_scenario(bytes, &open_map(), None).map(drop);
const PLAN: Reader = |bytes| read_plan(bytes, &open_map()).map(drop);

fn main() {
    growth();
    refusals();
}

fn growth() {
    let rows: [(&str, Reader, Maker); 11] = [
        ("Map, 256 × 256", SCENE, |scale| map(scale).into()),
        ("The same as `.gz`", SCENE, |scale| gzip(map(scale).as_bytes())),
        ("Course instance, the same with 100 agents", SCENE, course),
        ("YAML grid, the same", SCENE, yaml_grid),
        ("YAML roadmap, 10,000 vertices", SCENE, roadmap),
        ("Scene file of that roadmap", SCENE, |scale| read_scene(&roadmap(scale)).unwrap().to_ron().into()),
        ("Scenario, 1,000 trips", TRIPS, |scale| "0\ta.map\t256\t256\t1\t2\t3\t4\t2.8\n".repeat(1000 * scale).into()),
        ("Steps, 100 agents for 200 steps", PLAN, steps),
        ("`paths.txt`, the same", PLAN, paths),
        ("Schedule, the same", PLAN, schedule),
        ("JSON plan, the same", PLAN, json_plan),
    ];
    println!("| File | ms | ms at ten times the size | Factor | Peak MiB at ten times |\n|---|---|---|---|---|");
    for (name, read, make) in rows {
        let [(usual, _), (large, peak)] = [make(1), make(10)].map(|bytes| measure(|| read(&bytes).expect(name)));
        println!("| {name} | {usual:.2} | {large:.1} | {:.1} | {peak:.0} |", large / usual);
    }
}

fn refusals() {
    let rows: [(&str, Reader, Oversized); 18] = [
        ("Map that states 4096 rows and has millions", SCENE, || filled("height 4096\nwidth 4\nmap\n", "....\n")),
        ("Map of one row", SCENE, || filled("height 1\nwidth 4\nmap\n", ".")),
        ("Course instance of one row", SCENE, || filled("1 4\n", ". ")),
        ("Course instance of 8 million agents", SCENE, || filled("1 2\n. .\n8000000\n", "0 0 0 1\n")),
        ("Scenario of 3 million trips", TRIPS, || filled("version 1\n", "0 a.map 0 0 1 2 3 4 5\n")),
        ("Scene file of 3 million agents", SCENE, || filled("(agents: [", "(from:(0,0),to:(0,0)),")),
        ("YAML of 6 million obstacles", SCENE, || filled("map:\n obstacles:\n", "  - [0, 0]\n")),
        ("YAML of them on one line", SCENE, || filled("{map: {obstacles: [", "[0,0],")),
        ("YAML of brackets", SCENE, || filled("map:\n obstacles: ", "{")),
        ("YAML whose aliases stand for 10⁹ values", SCENE, aliases),
        ("Steps of 11 million agents", PLAN, || filled("0:", "(0,0),")),
        ("`paths.txt` of 4 million agents", PLAN, || filled("", "Agent 0: (0,0)->\n")),
        ("Schedule of 3 million states", PLAN, || filled("schedule:\n a:\n", "  - {x: 0, y: 0}\n")),
        ("Schedule just past the limit", PLAN, || schedule(15)),
        ("JSON plan of 8 million agents", PLAN, || filled("{\"paths\": [", "[[0,0]],")),
        ("JSON plan cut off after 11 million steps", PLAN, || filled("{\"paths\": [[", "[0,0],")),
        ("`.gz` of 4 GiB", SCENE, || gzip(&vec![b'.'; 1 << 22]).repeat(1 << 10)),
        ("Text of no known kind", SCENE, || filled("", "word ")),
    ];
    println!("\n| Oversized file | ms | Peak MiB | Cause |\n|---|---|---|---|");
    for (name, read, make) in rows {
        let (bytes, mut cause) = (make(), String::new());
        let (milliseconds, peak) = measure(|| cause = read(&bytes).expect_err(name).cause);
        println!("| {name} | {milliseconds:.0} | {peak:.0} | {cause} |");
    }
}

/// Milliseconds for one run in the best of five rounds, and the MiB that it takes beyond the file's bytes.
fn measure(mut run: impl FnMut()) -> (f64, f32) {
    HEAP.reset_peak_usage();
    let held = HEAP.current_usage_as_mb();
    let round = |_| {
        let (clock, mut runs) = (Clock::start(), 0);
        while clock.elapsed() < Duration::from_millis(150) {
            black_box(&mut run)();
            runs += 1;
        }
        1000.0 * clock.elapsed().as_secs_f64() / f64::from(runs)
    };
    ((0..5).map(round).fold(f64::INFINITY, f64::min), HEAP.peak_usage_as_mb() - held)
}

fn open_map() -> Scene {
    Scene::new(Network::Grid(Grid::new(WIDTH as u32, WIDTH as u32)))
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// Just under the limit on a file's size, so that the reader itself must refuse it.
fn filled(head: &str, piece: &str) -> Vec<u8> {
    (head.to_owned() + &piece.repeat((limits::FILE_BYTES - head.len()) / piece.len())).into()
}

fn joined(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

/// Every fourth stop is a wall.
fn rows(scale: usize) -> String {
    ("...@".repeat(WIDTH / 4) + "\n").repeat(WIDTH * scale)
}

fn map(scale: usize) -> String {
    format!("height {}\nwidth {WIDTH}\nmap\n{}", WIDTH * scale, rows(scale))
}

fn course(scale: usize) -> Vec<u8> {
    let trips = joined(100 * scale, |row| format!("{row} 0 {row} 2\n"));
    format!("{} {WIDTH}\n{}{}\n{trips}", WIDTH * scale, rows(scale), 100 * scale).into()
}

fn yaml_grid(scale: usize) -> Vec<u8> {
    let wall = |nth| format!("  - [{}, {}]\n", (4 * nth + 3) % WIDTH, 4 * nth / WIDTH);
    let walls = joined(WIDTH * WIDTH * scale / 4, wall);
    let trips = joined(100 * scale, |y| format!("- name: agent{y}\n  start: [0, {y}]\n  goal: [2, {y}]\n"));
    format!("agents:\n{trips}map:\n  dimensions: [{WIDTH}, {}]\n  obstacles:\n{walls}", WIDTH * scale).into()
}

fn roadmap(scale: usize) -> Vec<u8> {
    let edges = joined(10_000 * scale - 1, |stop| format!("  - [v{}, v{}]\n", stop / 2, stop + 1));
    format!("roadmap:\n  edges:\n{edges}").into()
}

fn aliases() -> Vec<u8> {
    let levels = joined(9, |level| format!("a{}: &a{0} [{}]\n", level + 1, format!("*a{level}, ").repeat(10)));
    format!("map: {{}}\na0: &a0 x\n{levels}").into()
}

fn steps(scale: usize) -> Vec<u8> {
    let cells = |step| joined(100 * scale, |agent| format!("({step},{}),", agent % WIDTH));
    joined(STEPS, |step| format!("{step}:{}\n", cells(step))).into()
}

fn paths(scale: usize) -> Vec<u8> {
    let cells = |agent| joined(STEPS, |step| format!("({},{step})->", agent % WIDTH));
    joined(100 * scale, |agent| format!("Agent {agent}: {}\n", cells(agent))).into()
}

fn schedule(scale: usize) -> Vec<u8> {
    let states = |agent| joined(STEPS, |step| format!("  - x: {step}\n    y: {}\n    t: {step}\n", agent % WIDTH));
    format!("schedule:\n{}", joined(100 * scale, |agent| format!("  agent{agent}:\n{}", states(agent)))).into()
}

fn json_plan(scale: usize) -> Vec<u8> {
    let path = |agent| (0..STEPS).map(|step| (step, agent % WIDTH)).collect::<Vec<_>>();
    serde_json::json!({ "paths": (0..100 * scale).map(path).collect::<Vec<_>>() }).to_string().into()
}
