use std::collections::BTreeSet;
use std::sync::Arc;

use crate::scene::edit::Edited;
use crate::scene::samples::{GRAPH, scene};
use crate::scene::*;

fn with_agents(scene: &Scene, count: usize, seed: u64) -> Edited {
    scene.edited(&Edit::AddRandomAgents { count, seed }).unwrap()
}

#[test]
fn a_seed_gives_the_same_trips_in_every_release() {
    let scene = with_agents(&Scene::transit(Transit::WiFiAndSpace), 2, 7).scene;
    let trips: Vec<_> = scene.agents.iter().map(|agent| (agent.from.0, agent.to.0, agent.kind)).collect();
    assert_eq!(trips, [(56, 196, 0), (67, 193, 1)]);
}

#[test]
fn ends_are_distinct_while_stops_last() {
    let Edited { scene, note } = with_agents(&Scene::transit(Transit::WiFi), 400, 1);
    let distinct = |end: fn(&Agent) -> StopId| scene.agents.iter().map(end).collect::<BTreeSet<_>>().len();
    assert_eq!((distinct(|agent| agent.from), distinct(|agent| agent.to), note), (400, 400, None));
    assert!(with_agents(&scene, 1, 1).note.unwrap().contains("ran out"));
}

#[test]
fn no_trip_crosses_a_wall() {
    let halves = scene("(network: Grid(width: 5, height: 2, blocked: [(2, 0), (2, 1)]))");
    let scene = with_agents(&halves, 50, 3).scene;
    let is_left = |stop| scene.network.position(stop).x < 2.0;
    assert!(scene.agents.iter().all(|agent| is_left(agent.from) == is_left(agent.to)));
}

#[test]
fn no_trip_runs_against_one_way_edges() {
    let mut downhill = Scene { agents: Vec::new(), ..scene(GRAPH) };
    if let Network::Graph(graph) = &mut downhill.network {
        Arc::make_mut(graph).edges.iter_mut().for_each(|edge| edge.one_way = true);
    }
    assert!(with_agents(&downhill, 50, 3).scene.agents.iter().all(|agent| agent.from <= agent.to));
}

#[test]
fn random_scenes_are_valid_and_differ_by_seed() {
    let scenes: Vec<Scene> = (0..50).map(|seed| Scene::random(seed).unwrap()).collect();
    assert!(scenes.iter().all(|scene| scene.check().is_ok() && scene.agents.len() >= 5));
    assert!(scenes.array_windows().all(|[one, next]| one.agents != next.agents));
}
