//! Prints the solvers' figures as Markdown tables.
//!
//! `cargo bench --no-default-features --features bench --bench solvers -- [FILTER] [SECONDS]` runs the rows whose
//! section or name contains FILTER, each with a time limit of SECONDS (10).

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use peak_alloc::PeakAlloc;
use scmstar::internals::formats::open_scene;
use scmstar::internals::model::Cost;
use scmstar::internals::scene::random::{add_agents, seeded};
use scmstar::internals::scene::{Agent, Grid, Network, Overrides, Scene, Solver, StopId};
use scmstar::internals::search::{Limits, MIB, Outcome, solve};
use serde_json::{Map, Value};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const SMALL_MAPS: [&str; 5] = ["empty-16-16", "random-32-32-20", "room-32-32-4", "maze-32-32-2", "den312d"];
const MAP_AGENTS: [usize; 5] = [5, 10, 15, 20, 30];
/// For each of the small maps: how many agents get a first plan, one within 1.2 times the least, and the least cost.
const CROWDS: [usize; 5] = [128, 400, 300, 200, 800];
const INFLATED: [usize; 5] = [100, 150, 75, 50, 200];
const DENSE: [[usize; 5]; 2] = [[60, 50, 40, 30, 50], [75, 60, 45, 30, 60]];
const RECURSIVE: [Solver; 3] = [Solver::ScRmstar, Solver::ScOdrmstar, Solver::ScEpermstar];
const REACH: [usize; 8] = [5, 10, 15, 20, 30, 40, 50, 60];
const RECURSIVE_COLUMNS: &str = "scene | cost | largest group | generated | ms | CPU ms | peak MiB";
const FRESH_TRIALS: u64 = 20;
const SCENE_COLUMNS: &str =
    "scene | cost | floor | listed | lower bound | guaranteed | largest group | ms | CPU ms | peak MiB";

struct Bench {
    filter: String,
    limits: Limits,
}

struct Measured {
    outcome: Outcome,
    cpu: Option<Duration>,
    peak_mib: f32,
}

impl Measured {
    fn cost(&self) -> Option<Cost> {
        self.outcome.solution().map(|solution| solution.cost)
    }

    /// The cost of the plan, proven or not, and the floor if it is not.
    fn best(&self) -> [Option<Cost>; 2] {
        [self.outcome.best_solution().map(|solution| solution.cost), self.outcome.best.as_ref().map(|best| best.floor)]
    }

    fn milliseconds(&self) -> f64 {
        1000.0 * self.outcome.stats.seconds
    }
}

/// A scene to solve, and its least cost if that is known.
struct Row {
    name: String,
    scene: Scene,
    listed: Option<Cost>,
}

impl Row {
    fn inflated(&self, inflation: f64) -> Self {
        Self {
            name: format!("{}, w = {inflation}", self.name),
            scene: Scene { inflation, ..self.scene.clone() },
            listed: None,
        }
    }
}

fn main() {
    let mut arguments = std::env::args().skip(1).filter(|argument| !argument.starts_with("--"));
    let filter = arguments.next().unwrap_or_default();
    let seconds = arguments.next().map_or(10.0, |seconds| seconds.parse().expect("SECONDS is a number"));
    let limits = Limits { time: Duration::from_secs_f64(seconds), memory: 1024 * MIB, ..Limits::default() };
    let bench = Bench { filter, limits };

    let (usual, large): (Vec<Row>, Vec<Row>) =
        case_rows("transit").into_iter().partition(|row| row.scene.agents.len() < 150);
    bench.neighbour_rate();
    bench.scenes("transit", &usual);
    bench.fresh_trips(&usual);
    bench.successors(&usual);
    bench.scenes("large", &large);
    bench.scenes("large inflated", &large.iter().map(|row| row.inflated(1.1)).collect::<Vec<_>>());
    bench.first_plans("first plan, transit", &large);
    bench.scenes("tight", &case_rows("tight"));
    bench.scenes("queues", &queue_rows());
    let small_memory = Limits { memory: 32 * MIB, ..bench.limits.clone() };
    Bench { filter: bench.filter.clone(), limits: small_memory }.scenes("32 MiB", &case_rows("tight"));
    let maps = package_path("../shared/movingai");
    if maps.is_dir() {
        let small = SMALL_MAPS.iter().flat_map(|map| MAP_AGENTS.map(|agents| map_row(&maps, map, agents)));
        bench.scenes("movingai", &small.collect::<Vec<_>>());
        let rows = |counts: [usize; 5]| SMALL_MAPS.iter().zip(counts).map(|(map, agents)| map_row(&maps, map, agents));
        bench.scenes("dense", &DENSE.into_iter().flat_map(rows).collect::<Vec<_>>());
        bench.scenes("bounded", &rows(INFLATED).map(|row| row.inflated(1.2)).collect::<Vec<_>>());
        bench.first_plans("first plan, maps", &rows(CROWDS).collect::<Vec<_>>());
        bench.scenes("crowds", &rows(CROWDS).collect::<Vec<_>>());
        bench.reach(&maps);
        bench.scenes("city", &[map_row(&maps, "Berlin_1_256", 20)]);
    } else {
        println!("\nThe MovingAI maps are skipped: {} is absent.", maps.display());
    }
}

impl Bench {
    fn wants(&self, section: &str, name: &str) -> bool {
        format!("{section}/{name}").contains(&self.filter)
    }

    fn measure(&self, scene: Scene) -> Measured {
        HEAP.reset_peak_usage();
        let began = thread_cpu_time();
        let outcome = solve(Arc::new(scene), &self.limits, None);
        let cpu = thread_cpu_time().zip(began).map(|(now, began)| now - began);
        Measured { outcome, cpu, peak_mib: HEAP.peak_usage_as_mb() }
    }

    /// `sc-mstar` on six agents who all cross the middle of a small grid, so that they join one collision set.
    fn neighbour_rate(&self) {
        if !self.wants("neighbours", "") {
            return;
        }
        let crossing = |from: u32| Agent { from: StopId(from), to: StopId(24 - from), kind: 0 };
        let agents = [2, 10, 22, 14, 0, 4].map(crossing).into();
        let measured = self.measure(Scene { threshold: 0.0, agents, ..Scene::new(Network::Grid(Grid::new(5, 5))) });
        let stats = measured.outcome.stats;
        print_head("neighbours", "solver | largest set | generated | ms | millions a second | peak MiB");
        let (rate, ms, peak) =
            (stats.generated as f64 / stats.seconds / 1e6, measured.milliseconds(), measured.peak_mib);
        println!("| sc-mstar | {} | {} | {ms:.0} | {rate:.1} | {peak:.0} |", stats.largest_set, stats.generated);
    }

    /// The transit scenes with each solver that is recursive.
    fn successors(&self, rows: &[Row]) {
        for solver in RECURSIVE.into_iter().filter(|solver| self.wants("recursive transit", solver.name())) {
            print_head(&format!("recursive transit, {solver}"), RECURSIVE_COLUMNS);
            let solved = rows.iter().filter(|row| self.recursive_row(row, solver)).count();
            println!("\n{solver} solved {solved} of {}.", rows.len());
        }
    }

    /// On each map, more and more agents until a recursive solver reaches the limit.
    fn reach(&self, maps: &Path) {
        for solver in RECURSIVE.into_iter().filter(|solver| self.wants("recursive maps", solver.name())) {
            print_head(&format!("recursive maps, {solver}"), RECURSIVE_COLUMNS);
            for map in SMALL_MAPS.into_iter().chain(["Berlin_1_256"]) {
                _ = REACH.into_iter().all(|agents| self.recursive_row(&map_row(maps, map, agents), solver));
            }
        }
    }

    /// Whether it was solved.
    fn recursive_row(&self, Row { name, scene, listed }: &Row, solver: Solver) -> bool {
        let measured = self.measure(Scene { solver, ..scene.clone() });
        let (cost, stats, cpu) =
            (measured.cost(), measured.outcome.stats, measured.cpu.unwrap_or_default().as_millis());
        assert!(cost.zip(*listed).is_none_or(|(cost, listed)| cost == listed), "{name} is listed at {listed:?}");
        let (ms, peak) = (measured.milliseconds(), measured.peak_mib);
        println!(
            "| {name} | {} | {} | {} | {ms:.0} | {cpu} | {peak:.0} |",
            shown(cost),
            stats.largest_set,
            stats.generated
        );
        cost.is_some()
    }

    fn scenes(&self, section: &str, rows: &[Row]) {
        let rows: Vec<&Row> = rows.iter().filter(|row| self.wants(section, &row.name)).collect();
        if rows.is_empty() {
            return;
        }
        print_head(section, SCENE_COLUMNS);
        let mut all = Vec::new();
        for Row { name, scene, listed } in rows {
            let measured = self.measure(Scene { solver: Solver::Fast, ..scene.clone() });
            let [cost, floor] = measured.best().map(shown);
            let [least, lower_bound] = [*listed, measured.outcome.lower_bound].map(shown);
            let cpu = measured.cpu.map_or("–".into(), |cpu| cpu.as_millis().to_string());
            let guaranteed = if measured.outcome.guaranteed { "yes" } else { "no" };
            let (group, ms, peak) = (measured.outcome.stats.largest_set, measured.milliseconds(), measured.peak_mib);
            println!(
                "| {name} | {cost} | {floor} | {least} | {lower_bound} | {guaranteed} | {group} | {ms:.1} | {cpu} | {peak:.0} |"
            );
            assert!(measured.cost().zip(*listed).is_none_or(|(cost, listed)| cost == listed), "{name}: wrong cost");
            all.push(measured);
        }
        println!("\nSolved {} of {}; median {:.1} ms.", solved(&all), all.len(), median_milliseconds(&all));
    }

    /// Watches each search as the window does, and stops it at its first valid plan.
    fn first_plans(&self, section: &str, rows: &[Row]) {
        for (index, Row { name, scene, .. }) in rows.iter().filter(|row| self.wants(section, &row.name)).enumerate() {
            if index == 0 {
                print_head(section, "scene | cost | lower bound | ms");
            }
            let limits = Limits { control: Arc::default(), ..self.limits.clone() };
            let (scene, started) = (Arc::new(Scene { solver: Solver::Fast, ..scene.clone() }), Instant::now());
            std::thread::scope(|threads| {
                let search = threads.spawn(|| solve(scene, &limits, None));
                while limits.control.best().is_none() && !search.is_finished() {
                    std::thread::sleep(Duration::from_millis(1));
                }
                let (first, ms) = (limits.control.best(), started.elapsed().as_millis());
                limits.control.stop();
                let outcome = search.join().expect("the search ends");
                let cost = first.map(|best| best.solution.cost).or(outcome.solution().map(|solution| solution.cost));
                println!("| {name} | {} | {} | {ms} |", shown(cost), shown(outcome.lower_bound));
            });
        }
    }

    /// Each setting of the transit scenes with other random trips.
    fn fresh_trips(&self, rows: &[Row]) {
        let settings = rows.iter().filter_map(|row| Some((row.name.strip_suffix("-a")?, &row.scene)));
        for (index, (name, scene)) in settings.filter(|(name, _)| self.wants("fresh", name)).enumerate() {
            if index == 0 {
                print_head("fresh", "setting | solved | median ms | slowest ms | peak MiB");
            }
            let trial = |seed| {
                let mut fresh = Scene { solver: Solver::Fast, agents: Vec::new(), ..scene.clone() };
                add_agents(&mut fresh, scene.agents.len(), &mut seeded(seed)).expect("the grid has free stops");
                self.measure(fresh)
            };
            let all: Vec<Measured> = (0..FRESH_TRIALS).map(trial).collect();
            let slowest = all.iter().map(Measured::milliseconds).fold(0.0, f64::max);
            let peak = all.iter().map(|measured| measured.peak_mib).fold(0.0, f32::max);
            let (solved, median) = (solved(&all), median_milliseconds(&all));
            println!("| {name} | {solved} of {FRESH_TRIALS} | {median:.1} | {slowest:.1} | {peak:.0} |");
        }
    }
}

fn print_head(section: &str, columns: &str) {
    println!("\n## {section}\n\n| {columns} |\n|{}", "---|".repeat(columns.split('|').count()));
}

/// On Linux, to within a few milliseconds. Unlike the clock, it leaves out what other programs take of a busy machine.
fn thread_cpu_time() -> Option<Duration> {
    let figures = std::fs::read_to_string("/proc/thread-self/schedstat").ok()?;
    figures.split(' ').next()?.parse().ok().map(Duration::from_nanos)
}

fn shown(cost: Option<Cost>) -> String {
    cost.map_or("–".into(), |cost| cost.to_string())
}

fn solved(all: &[Measured]) -> usize {
    all.iter().filter_map(Measured::cost).count()
}

fn median_milliseconds(all: &[Measured]) -> f64 {
    let mut times: Vec<f64> = all.iter().map(Measured::milliseconds).collect();
    times.sort_by(f64::total_cmp);
    times[(times.len() - 1) / 2].midpoint(times[times.len() / 2])
}

fn package_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

fn expected_in(folder: &Path) -> Map<String, Value> {
    let text = std::fs::read_to_string(folder.join("expected.json")).expect("the folder lists its figures");
    serde_json::from_str(&text).expect("the figures are a JSON object")
}

fn open(path: &Path, overrides: &Overrides) -> Scene {
    open_scene(path, overrides).unwrap_or_else(|error| panic!("{error}")).scene
}

fn case_rows(folder: &str) -> Vec<Row> {
    let folder = package_path("tests/cases").join(folder);
    let row = |(name, expected): (String, Value)| {
        let scene = open(&folder.join(format!("{name}.ron")), &Overrides::default());
        Row { name, scene, listed: expected["least_cost"].as_f64().map(Cost::rounded) }
    };
    let mut rows: Vec<Row> = expected_in(&folder).into_iter().map(row).collect();
    rows.sort_by_key(|row| row.scene.agents.len());
    rows
}

/// Five to eight riders who take two trips in turn, on edges with room for one or two.
fn queue_rows() -> Vec<Row> {
    let shapes = [
        ("corridor", (10, 1), ["(0, 0), to: (9, 0)"; 2]),
        ("corridor with two trips", (12, 1), ["(0, 0), to: (9, 0)", "(1, 0), to: (11, 0)"]),
        ("two lanes", (8, 2), ["(0, 0), to: (7, 0)"; 2]),
        ("square", (6, 6), ["(0, 0), to: (5, 5)"; 2]),
        ("square with two trips", (5, 5), ["(0, 0), to: (4, 4)", "(0, 1), to: (4, 3)"]),
    ];
    let mut rows = Vec::new();
    for (shape, (width, height), trips) in shapes {
        for (riders, (room, delta)) in
            (5..=8).flat_map(|riders| [(1, 3), (1, 6), (2, 3), (2, 6)].map(|both| (riders, both)))
        {
            let agents: String = trips.iter().cycle().take(riders).map(|trip| format!("(from: {trip}),")).collect();
            let resource = format!("(name: \"Space\", supply: {room}, satisfying: 1)");
            let network = format!("Grid(width: {width}, height: {height})");
            let text = format!("(network: {network}, resources: [{resource}], delta: {delta}, agents: [{agents}])");
            let scene = Scene::from_ron(&text).unwrap_or_else(|error| panic!("{error}"));
            rows.push(Row {
                name: format!("{shape}, {riders} riders, room {room}, δ = {delta}"), scene, listed: None
            });
        }
    }
    rows
}

fn map_row(folder: &Path, map: &str, agents: usize) -> Row {
    let scen = Some(folder.join(format!("{map}-random-1.scen")));
    let scene = open(&folder.join(format!("{map}.map")), &Overrides { scen, agents: Some(agents), ..<_>::default() });
    let listed = expected_in(folder)[map][agents.to_string()].as_f64().map(Cost::rounded);
    Row { name: format!("{map}, {agents} agents"), scene, listed }
}
