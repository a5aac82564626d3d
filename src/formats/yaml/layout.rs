//! Positions for a graph that comes without any. They serve only for drawing.

use crate::scene::{Graph, Point};

/// Puts each connected part in columns by distance from a far end of it, and the parts under each other.
pub fn lay_out(graph: &mut Graph) {
    let mut neighbours = vec![Vec::new(); graph.stops.len()];
    for edge in &graph.edges {
        neighbours[edge.from.index()].push(edge.to.index());
        neighbours[edge.to.index()].push(edge.from.index());
    }
    let (mut scouted, mut placed) = (vec![false; neighbours.len()], vec![false; neighbours.len()]);
    let mut top = 0.0;
    for first in 0..neighbours.len() {
        let Some(far_end) = layers(first, &neighbours, &mut scouted).last().map(|layer| layer[0]) else { continue };
        let columns = layers(far_end, &neighbours, &mut placed);
        let height = columns.iter().map(Vec::len).max().unwrap_or_default() as f64;
        // Counted from the right, since the far end is the one that the file names late.
        for (x, column) in columns.iter().rev().enumerate() {
            for (row, &stop) in column.iter().enumerate() {
                let from_middle = row as f64 - (column.len() - 1) as f64 / 2.0;
                // A column is bowed, so that an edge inside it passes by the stops between its ends.
                let bow = (2.0 * from_middle / height).powi(2) * 0.6;
                let at =
                    Point::new(x as f64 + (bow * 1000.0).round() / 1000.0, top + (height - 1.0) / 2.0 + from_middle);
                graph.stops[stop].at = at;
            }
        }
        top += height;
    }
}

/// The stops not yet `seen` that `start` leads to, by their distance from it.
fn layers(start: usize, neighbours: &[Vec<usize>], seen: &mut [bool]) -> Vec<Vec<usize>> {
    let mut is_new = |stop: &usize| !std::mem::replace(&mut seen[*stop], true);
    let mut layers = Vec::new();
    let mut layer: Vec<usize> = Some(start).filter(&mut is_new).into_iter().collect();
    while !layer.is_empty() {
        let next = layer.iter().flat_map(|&stop| &neighbours[stop]).copied().filter(&mut is_new).collect();
        layers.push(std::mem::replace(&mut layer, next));
    }
    layers
}
