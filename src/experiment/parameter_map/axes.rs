//! Round values of T and δ that suit a scene.

use std::array;

use super::SIDE;
use crate::scene::{Cdf, Network, Scene, limits};

/// A sigmoid takes about this much experience to rise, whatever the edges cost.
const SIGMOID_WIDTH: f64 = 6.0;

/// 0, 0.05, … 0.9 and 1.
pub fn thresholds(scene: &Scene) -> [f64; SIDE] {
    let mut thresholds = array::from_fn(|nth| if nth == SIDE - 1 { 1.0 } else { nth as f64 / SIDE as f64 });
    if 0.0 < scene.threshold && scene.threshold < 1.0 {
        replace_nearest(&mut thresholds[1..SIDE - 1], scene.threshold);
    }
    thresholds
}

/// From 0 to past the experience of one crowded ride on the dearest edge, in steps of 1, 2 or 5 times a power of ten.
pub fn deltas(scene: &Scene) -> [f64; SIDE] {
    let rise = if shared_cdfs(scene).any(|cdf| cdf == Cdf::Sigmoid) { SIGMOID_WIDTH } else { 0.0 };
    let reach = scene.delta.max(1.5 * dearest_edge(scene)).max(rise);
    let in_steps_of = |thousandths: u64| array::from_fn(|nth| (nth as u64 * thousandths) as f64 / 1000.0);
    let steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
    let mut deltas = [0.0; SIDE];
    for axis in steps.map(in_steps_of).take_while(|axis: &[f64; SIDE]| axis[SIDE - 1] <= limits::NUMBER) {
        deltas = axis;
        if deltas[SIDE - 1] >= reach {
            break;
        }
    }
    replace_nearest(&mut deltas, scene.delta);
    deltas
}

/// The agents' CDFs that follow the scene's δ.
pub fn shared_cdfs(scene: &Scene) -> impl Iterator<Item = Cdf> {
    let kinds = scene.agents.iter().map(|agent| &scene.agent_types[agent.kind]);
    kinds.filter(|kind| kind.delta.is_none()).flat_map(|kind| kind.cdfs.iter().flatten().copied())
}

/// An upper bound, which spares working out the edges of a large map.
fn dearest_edge(scene: &Scene) -> f64 {
    let longest = match &scene.network {
        Network::Grid(_) => 1.0,
        Network::Graph(graph) => graph.edges.iter().map(|edge| edge.length).fold(0.0, f64::max),
    };
    let lacking = scene.resources.iter().filter(|resource| resource.zones.is_some());
    longest * (1.0 + lacking.map(|resource| resource.lack_cost).sum::<f64>())
}

fn replace_nearest(axis: &mut [f64], value: f64) {
    if let Some(nearest) = axis.iter_mut().min_by(|a, b| (**a - value).abs().total_cmp(&(**b - value).abs())) {
        *nearest = value;
    }
}
