//! Built-in and seeded random scenes for tests.

use std::sync::Arc;

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::scene::random::seeded;
use crate::scene::{
    Agent, AgentType, BuiltIn, Cdf, Graph, GraphEdge, GraphStop, Grid, Network, Point, Resource, Scene, StopId, Zone,
};

pub fn built_in(name: &str) -> Scene {
    BuiltIn::named(name).unwrap().scene().unwrap()
}

/// Two or three agents on about a dozen stops, so that `sc-astar` is quick. Most have a collision, a few no plan.
pub fn sample_scene(seed: u64) -> Scene {
    sized_scene(seed, 4, 2 + usize::from(!seed.is_multiple_of(3)))
}

/// Up to `agents` agents on up to `side` × `side` stops: soft or hard, a grid or a graph, with or without turn costs,
/// waiting, zones and a second type.
pub fn sized_scene(seed: u64, side: u32, agents: usize) -> Scene {
    let mut rng = seeded(seed);
    let network = if rng.random_bool(0.3) { graph(&mut rng, side) } else { grid(&mut rng, side) };
    let mut scene = Scene::new(network);
    scene.threshold = if rng.random_bool(0.4) { 0.0 } else { pick(&mut rng, &[0.05, 0.2, 0.35, 0.5]) };
    scene.delta = pick(&mut rng, &[0.0, 0.5, 1.0, 2.0, 3.0]);
    scene.waiting = rng.random_bool(0.75);
    scene.wait_cost = pick(&mut rng, &[1.0, 1.0, 0.4, 2.5]);
    if matches!(scene.network, Network::Grid(_)) {
        scene.turn_cost = pick(&mut rng, &[0.0, 0.0, 0.0, 0.35]);
    }
    scene.resources = resources(&mut rng, side);
    scene.agent_types = agent_types(&mut rng, scene.resources.len());
    scene.agents = trips(&mut rng, &scene, agents);
    scene
}

/// Three to five riders on one or two trips above T = 0, most of whom are therefore interchangeable.
pub fn queue_scene(seed: u64) -> Scene {
    let mut rng = seeded(!seed);
    let mut scene = sized_scene(!seed, 4, 2);
    scene.threshold = pick(&mut rng, &[0.2, 0.35, 0.5]);
    let trips = scene.agents[..rng.random_range(1..=2)].to_vec();
    scene.agents = (0..rng.random_range(3..=5)).map(|_| pick(&mut rng, &trips)).collect();
    scene.agents[0].kind = rng.random_range(0..scene.agent_types.len());
    scene
}

fn pick<T: Copy>(rng: &mut ChaCha8Rng, choices: &[T]) -> T {
    *choices.choose(rng).expect("there are choices")
}

fn grid(rng: &mut ChaCha8Rng, side: u32) -> Network {
    let mut grid = Grid::new(side, rng.random_range(side / 2..side));
    let stops = grid.width() * grid.height();
    for _ in 0..rng.random_range(0..=stops / 5) {
        grid.set_blocked(StopId(rng.random_range(0..stops)), true);
    }
    Network::Grid(grid)
}

/// A random tree with a few more edges, some of them one-way.
fn graph(rng: &mut ChaCha8Rng, side: u32) -> Network {
    let count = rng.random_range(side + 1..=side * side / 2);
    let stop =
        |index: u32| GraphStop::new(format!("s{index}"), Point::new((index % side).into(), (index / side).into()));
    let mut graph = Graph { stops: (0..count).map(stop).collect(), ..Graph::default() };
    for index in 1..count + count / 2 {
        let (from, to) = match index < count {
            true => (StopId(index), StopId(rng.random_range(index.saturating_sub(side)..index))),
            false => (StopId(rng.random_range(0..count)), StopId(rng.random_range(0..count))),
        };
        let joins_them = |edge: &GraphEdge| [(from, to), (to, from)].contains(&(edge.from, edge.to));
        if from != to && !graph.edges.iter().any(joins_them) {
            let length = pick(rng, &[1.0, 1.0, 0.5, 1.5, 2.25]);
            graph.edges.push(GraphEdge {
                length,
                one_way: index >= count && rng.random_bool(0.5),
                ..GraphEdge::new(from, to)
            });
        }
    }
    Network::Graph(Arc::new(graph))
}

fn resources(rng: &mut ChaCha8Rng, side: u32) -> Vec<Resource> {
    let supply = pick(rng, &[1.0, 1.0, 1.0, 2.0]);
    let mut resources = vec![Resource { name: "Space".into(), supply, satisfying: 1.0, lack_cost: 0.0, zones: None }];
    if rng.random_bool(0.5) {
        let mut within = |share: f64| (rng.random_range(0.0..share * f64::from(side)) * 10.0).round() / 10.0;
        let zones = Some(vec![
            Zone::Rect { min: Point::new(-0.5, -0.5), max: Point::new(within(1.0), within(0.7)) },
            Zone::Circle { center: Point::new(within(1.0), within(0.7)), radius: 0.3 + within(0.4) },
        ]);
        let lack_cost = pick(rng, &[0.0, 0.5, 2.0]);
        resources.push(Resource { name: "Wi-Fi".into(), supply: 50.0, satisfying: 20.0, lack_cost, zones });
    }
    resources
}

fn agent_types(rng: &mut ChaCha8Rng, resources: usize) -> Vec<AgentType> {
    let mut types = vec![AgentType::default_for(resources)];
    if rng.random_bool(0.5) {
        let cdfs = (0..resources)
            .map(|_| pick(rng, &[Some(Cdf::Linear), Some(Cdf::Linear), Some(Cdf::Sigmoid), None]))
            .collect();
        types.push(AgentType { name: "other".into(), cdfs, delta: pick(rng, &[None, Some(1.5), Some(4.0)]) });
    }
    types
}

/// Above T = 0 the agents share a few sources and destinations, or they would seldom ride together.
fn trips(rng: &mut ChaCha8Rng, scene: &Scene, agents: usize) -> Vec<Agent> {
    let open = (0..scene.network.stop_count()).map(StopId::new).filter(|&stop| scene.network.is_open(stop));
    let mut stops: Vec<StopId> = open.collect();
    let agents = agents.min(stops.len());
    let mut ends = |different: usize| {
        stops.shuffle(rng);
        let different = if scene.is_classic() { agents } else { different };
        (0..agents).map(|agent| stops[agent % different]).collect::<Vec<_>>()
    };
    let (sources, destinations) = (ends(agents.div_ceil(3)), ends(agents.div_ceil(2)));
    let trip = |(from, to)| Agent { from, to, kind: rng.random_range(0..scene.agent_types.len()) };
    sources.into_iter().zip(destinations).map(trip).collect()
}
