//! Resources and patience for a scene above T = 0, scarce enough that a step or two together is a collision.

use rand::RngExt;
use rand::rngs::ChaCha8Rng;

use super::chance::pick;
use crate::scene::{AgentType, Cdf, Grid, Network, Point, Resource, Scene, Zone};

pub fn draw(grid: Grid, rng: &mut ChaCha8Rng) -> Scene {
    let supply = pick(&[1.0, 1.0, 1.0, 2.0], rng);
    let mut resources = vec![Resource { name: "Space".into(), supply, satisfying: 1.0, lack_cost: 0.0, zones: None }];
    if rng.random_bool(0.3) {
        let (lack_cost, zones) = (pick(&[0.0, 0.5, 2.0], rng), Some(vec![zone(&grid, rng)]));
        resources.push(Resource { name: "Wi-Fi".into(), supply: 2.0, satisfying: 1.0, lack_cost, zones });
    }
    let mut agent_types = vec![AgentType::default_for(resources.len())];
    if rng.random_bool(0.6) {
        // It rides along as a bystander while the others announce.
        let cdfs = vec![Some(Cdf::Linear); resources.len()];
        agent_types.push(AgentType { name: "patient".into(), cdfs, delta: Some(pick(&[3.0, 20.0], rng)) });
    }
    let (threshold, delta) = (pick(&[0.2, 0.35, 0.35, 0.6], rng), pick(&[1.0, 1.0, 2.0, 2.0, 3.0], rng));
    Scene { resources, agent_types, threshold, delta, ..Scene::new(Network::Grid(grid)) }
}

/// Its borders run halfway between stops, so that some edges are half covered.
fn zone(grid: &Grid, rng: &mut ChaCha8Rng) -> Zone {
    let [(left, right), (top, bottom)] = [grid.width(), grid.height()].map(|side| {
        let first = rng.random_range(0..side);
        (f64::from(first) - 0.5, f64::from(rng.random_range(first..side)) + 0.5)
    });
    Zone::Rect { min: Point::new(left, top), max: Point::new(right, bottom) }
}
