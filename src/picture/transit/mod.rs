//! A graph with lines as a transit map: strokes in the lines' colours, stops, interchanges and walks.

mod layout;
mod pen;
mod words;

pub(super) use layout::ends;
use pen::Pen;
pub(super) use pen::Weight;

use super::{Canvas, Shape, Stroke, Symbol};
use crate::scene::Scene;

/// With more riders than this, a city shows flows in place of paths.
const MOST_PATHS: usize = 36;
/// In pixels.
const SHORTEST_WALK: f32 = 7.0;
const SHORTEST_WITH_ARROW: f32 = 48.0;
const MOST_STRANDS_IN_A_SMALL_MAP: usize = 120;

/// Whether the scene is a city with too many riders to tell apart.
pub fn is_rush(scene: &Scene) -> bool {
    scene.network.city().is_some() && scene.agents.len() > MOST_PATHS
}

/// The lines recede where agents' paths, in colours of their own, will lie on them.
pub(super) fn draw_city(canvas: &mut Canvas<'_>) {
    let has_paths = !canvas.scene.agents.is_empty() && (canvas.is_small || !is_rush(canvas.scene));
    let weight = if has_paths { Weight::UNDER_PATHS } else { Weight::FULL };
    draw_lines(canvas, weight);
    draw_stops(canvas, weight);
}

pub(super) fn draw_lines(canvas: &mut Canvas<'_>, weight: Weight) {
    let Some(pen) = Pen::of(canvas, weight) else { return };
    let has_walks = pen.has_detail && !canvas.is_small;
    for &walk in pen.layout.walks.iter().take_while(|_| has_walks) {
        let [start, end] = walk.map(|stop| canvas.at(stop));
        if canvas.viewport.area.meets(&[start, end]) && (end - start).length() >= SHORTEST_WALK {
            canvas.note(Symbol::Walk);
            canvas.add(Symbol::walk(vec![start, end], canvas.palette));
        }
    }
    let strands = &pen.layout.strands;
    let mut shown: Vec<_> = strands.iter().collect();
    if canvas.is_small && strands.len() > MOST_STRANDS_IN_A_SMALL_MAP {
        shown.sort_by_key(|strand| std::cmp::Reverse(strand.points.len()));
        shown.truncate(MOST_STRANDS_IN_A_SMALL_MAP);
    }
    for strand in shown {
        let stroke = Stroke::new(pen.width(strand.ink), pen.colour(canvas, strand.ink, weight.strength));
        let runs = pen.runs(canvas, strand);
        canvas.shapes.extend(runs.into_iter().map(|points| Shape::Line { points, stroke, dash: None }));
    }
}

/// The marks on the lines.
pub(super) fn draw_stops(canvas: &mut Canvas<'_>, weight: Weight) {
    let Some(pen) = Pen::of(canvas, weight).filter(|_| !canvas.is_small) else { return };
    let (palette, strength) = (canvas.palette, weight.strength);
    for &way in pen.layout.one_ways.iter().take_while(|_| pen.has_detail) {
        let [start, end] = way.map(|stop| canvas.at(stop));
        if canvas.viewport.area.meets(&[start, end]) && (end - start).length() > SHORTEST_WITH_ARROW {
            canvas.arrowhead(
                start.towards(end, 0.6),
                end - start,
                6.5,
                palette.faded(palette.quiet_ink, 0.7 * strength),
            );
        }
    }
    for (station, center, radius) in pen.marks(canvas).into_iter().rev() {
        let stroke = if station.is_interchange {
            canvas.note(Symbol::Interchange);
            Stroke::new((radius * 0.36).clamp(1.1, 2.2), palette.faded(palette.ink, strength.max(0.6)))
        } else {
            Stroke::new((radius * 0.4).clamp(1.0, 2.0), pen.colour(canvas, station.ink, strength.max(0.5)))
        };
        canvas.shapes.push(Shape::Circle { center, radius, fill: Some(palette.background), stroke: Some(stroke) });
    }
    for &closed in &pen.layout.closed {
        let [start, end] = closed.map(|stop| canvas.at(stop));
        canvas.line(vec![start.towards(end, 0.2), start.towards(end, 0.8)], 12.0, palette.background.with_opacity(0.7));
        canvas.symbol(Symbol::Closed, start.towards(end, 0.5), 7.0, palette.ink);
    }
}
