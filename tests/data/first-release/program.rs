//! A program written for the library of the first release, which names all that was public then. Do not change it: it
//! must go on compiling, and give the same results.

use std::collections::HashSet;
use std::path::Path;
use std::time::Duration;

use scmstar::{Error, Event, Limits, Outcome, Plan, Scene, Solver, Stats, Status, Stop, UnknownSolver};

/// Each built-in scene with its lower bound.
const SCENES: [(&str, f64); 12] = [
    ("bystander", 26.9),
    ("figure-1", 16.4),
    ("figure-3", 10.0),
    ("figure-8", 8.0),
    ("one-agent", 14.0),
    ("only-the-patient-can-move", 8.0),
    ("overwritten-experience", 15.514),
    ("rush-hour", 614.365),
    ("rush-hour-100", 5490.358),
    ("swap-by-an-alcove", 4.0),
    ("two-seats", 18.0),
    ("two-ways-to-one-vertex", 14.65),
];

pub fn main() -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data");
    builds_solves_and_checks()?;
    names_solvers()?;
    observes()?;
    opens(&data)?;
    refuses();
    Ok(())
}

fn builds_solves_and_checks() -> Result<(), Error> {
    let mut scene: Scene = Scene::grid(4, 3)?;
    scene.add_walls([(1, 1), (2, 1)])?.add_resource("Wi-Fi", 20.0, 20.0, 1.0)?;
    scene.add_rect_zone("Wi-Fi", (0.0, 0.0), (3.0, 0.5))?.add_circle_zone("Wi-Fi", (0.0, 2.0), 1.0)?;
    scene.add_agent((0, 0), (3, 0))?.add_agent(Stop::Cell(0, 0), Stop::from((3, 0)))?;
    scene.set_threshold(0.35)?.set_delta(1.0)?.set_inflation(1.0)?.set_solver(Solver::Exact);
    assert_eq!(Scene::from_ron(&scene.to_ron())?, scene.clone());

    let limits: Limits = Limits::default().with_time(Duration::from_secs(30)).with_memory_mib(256);
    let outcome: Outcome = scene.solve(limits);
    let plan: &Plan = match outcome.status() {
        Status::Solved => outcome.plan().expect("a solved scene has a plan"),
        Status::NoPlan | Status::Limit => panic!("{:?}", outcome.reason()),
        _ => unreachable!(),
    };
    let (paths, scores): (&[Vec<Stop>], &[f64]) = (plan.paths(), plan.scores());
    assert_eq!((plan.cost(), outcome.lower_bound(), outcome.guaranteed()), (7.0, Some(6.0), true));
    assert_eq!((paths.len(), scores.len(), &scene.check(paths)?), (2, 2, plan));
    let more = scene.clone().add_random_agents(1, 7)?.solve(limits);
    assert_eq!(more.plan().map(|plan| plan.paths().len()), Some(3));
    let Stats { expansions, generated, largest_set, seconds, .. } = outcome.clone().stats();
    let _: (u64, u64, usize, f64) = (expansions, generated, largest_set, seconds);
    Ok(())
}

fn names_solvers() -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
    let solvers = [Solver::ScMstar, Solver::Exact, Solver::Fast, Solver::ScAstar, Solver::ScCbs];
    assert_eq!(solvers.map(Solver::name), ["sc-mstar", "exact", "fast", "sc-astar", "sc-cbs"]);
    assert_eq!(HashSet::from(solvers).len(), 5);
    let mut costs = Vec::new();
    for solver in solvers {
        let outcome = Scene::open("figure-3")?.set_solver(solver.to_string().parse()?).solve(Limits::default());
        costs.extend(outcome.plan().map(Plan::cost));
    }
    assert_eq!(costs, [11.0, 10.5, 10.5, 10.5, 11.0]);
    let unknown: UnknownSolver = "fastest".parse::<Solver>().unwrap_err();
    assert!(unknown.to_string().contains("fastest"));
    Ok(())
}

fn observes() -> Result<(), Error> {
    let mut kinds = HashSet::new();
    for solver in [Solver::ScMstar, Solver::Fast, Solver::ScCbs] {
        Scene::open("figure-3")?.set_solver(solver).solve_observed(Limits::default(), |event: Event| {
            kinds.insert(kind_of(event));
        });
    }
    for kind in ["expand", "generate", "collision", "backprop", "route", "clash", "merge", "plant", "take", "branch"] {
        assert!(kinds.contains(kind), "{kind}");
    }
    Ok(())
}

/// Names every field, with its type.
fn kind_of(event: Event) -> &'static str {
    fn is<Fields>(kind: &'static str, _: Fields) -> &'static str {
        kind
    }
    type Stops = Vec<Stop>;
    type Agents = Vec<usize>;
    match event {
        Event::Expand { vertex, at, g, h, set, .. } => {
            is::<(u32, Stops, f64, f64, Agents)>("expand", (vertex, at, g, h, set))
        }
        Event::Generate { vertex, from, at, g, h, opened, .. } => {
            is::<(u32, u32, Stops, f64, f64, bool)>("generate", (vertex, from, at, g, h, opened))
        }
        Event::Collision { vertex, from, agents, .. } => is::<(u32, u32, Agents)>("collision", (vertex, from, agents)),
        Event::Backprop { vertex, from, added, blamed, reopened, .. } => {
            is::<(u32, u32, Agents, Agents, bool)>("backprop", (vertex, from, added, blamed, reopened))
        }
        Event::Start { agents, at, h, .. } => is::<(Agents, Stops, f64)>("start", (agents, at, h)),
        Event::Arrive { vertex, .. } => is::<u32>("arrive", vertex),
        Event::Route { agent, path, .. } => is::<(usize, Stops)>("route", (agent, path)),
        Event::Clash { step, from, to, agents, riders, .. } => {
            is::<(usize, Stop, Stop, Agents, Agents)>("clash", (step, from, to, agents, riders))
        }
        Event::Merge { agents, .. } => is::<Agents>("merge", agents),
        Event::Plant { agents, cost, .. } => is::<(Agents, f64)>("plant", (agents, cost)),
        Event::Take { node, cost, .. } => is::<(u32, f64)>("take", (node, cost)),
        Event::Branch { agent, stop, step, from, node, path, cost, .. } => {
            is::<(usize, Stop, usize, Option<Stop>)>("bar", (agent, stop, step, from));
            is::<(Option<u32>, Option<Stops>, Option<f64>)>("branch", (node, path, cost))
        }
        _ => "newer",
    }
}

fn opens(data: &Path) -> Result<(), Error> {
    let lower_bound =
        |mut scene: Scene| Ok::<_, Error>(scene.set_threshold(1.0)?.solve(Limits::default()).lower_bound());
    for (name, expected) in SCENES {
        assert_eq!(lower_bound(Scene::open(name)?)?, Some(expected), "{name}");
    }
    let yard = Scene::open_movingai(data.join("yard.map"), data.join("yard-1.scen"), 2)?;
    let [grid, graph] = ["version-1-grid.ron", "version-1-graph.ron"].map(|name| Scene::open(data.join(name)));
    assert_eq!([lower_bound(yard)?, lower_bound(grid?)?, lower_bound(graph?)?], [Some(12.0), Some(14.11), Some(4.0)]);
    let mut graph = Scene::open("figure-3")?;
    graph.add_agent("a", Stop::Name("b".into()))?;
    Ok(())
}

fn refuses() {
    fn crosses_threads<T: Clone + std::fmt::Debug + Send + Sync + 'static>(_: Option<T>) {}
    crosses_threads::<(Scene, Outcome, Plan, Limits, Event, Stats, Status, Stop, Solver, UnknownSolver)>(None);
    let error: Error = Scene::from_ron("(network: Grid(width: 2, height: 2), treshold: 0.5)").unwrap_err();
    assert_eq!(error.place(), Some((1, 38)));
    assert_eq!(error.clone(), error);
    crosses_threads(Some(error));
}
