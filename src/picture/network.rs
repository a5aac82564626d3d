//! What stays still during a search: zones, lines, stops and walls.

use rustc_hash::FxHashMap;

use super::labels::half_extent;
use super::{Canvas, Colour, Pos, Rect, Shape};
use crate::model::covered_spans;
use crate::scene::{Graph, GraphEdge, Grid, Network, Point, StopId, Zone};

/// Pixels between stops below which lines, then stops, and then names would only be noise.
const LINES_FROM: f64 = 9.0;
const STOPS_FROM: f64 = 20.0;
const NAMES_FROM: f32 = 30.0;
/// More of a graph's edges than this in view are thinned out, to keep panning smooth.
const MOST_EDGES: usize = 20_000;

/// The zones of one resource that are in view.
struct Layer {
    zones: Vec<Zone>,
    colour: Colour,
}

pub fn draw_network(canvas: &mut Canvas<'_>) {
    let (scene, view) = (canvas.scene, canvas.viewport);
    let in_view = |zone: &Zone| {
        view.area.grown(view.scale as f32).meets(&[view.to_pixels(zone.bounds().0), view.to_pixels(zone.bounds().1)])
    };
    let zoned = scene.resources.iter().filter_map(|resource| resource.zones.as_ref()).enumerate();
    let layers: Vec<Layer> = zoned
        .map(|(nth, zones)| Layer {
            zones: zones.iter().copied().filter(in_view).collect(),
            colour: canvas.palette.zone(nth),
        })
        .collect();
    for (nth, layer) in layers.iter().enumerate() {
        // The first is opaque, so that its overlapping zones read as one area; the others let it show through.
        let tint = canvas.palette.zone_tint;
        let fill =
            if nth == 0 { canvas.palette.faded(layer.colour, tint) } else { layer.colour.with_opacity(tint * 0.75) };
        layer.zones.iter().for_each(|&zone| draw_zone(canvas, zone, fill));
    }
    match &scene.network {
        Network::Grid(grid) => draw_grid(canvas, grid, &layers),
        Network::Graph(graph) => draw_graph(canvas, graph, &layers),
    }
}

fn draw_zone(canvas: &mut Canvas<'_>, zone: Zone, fill: Colour) {
    let view = canvas.viewport;
    match zone {
        Zone::Rect { min, max } => {
            let [min, max] = [min, max].map(|corner| view.area.grown(8.0).nearest(view.to_pixels(corner)));
            canvas.add(Shape::Polygon { points: Rect { min, max }.corners(), fill: Some(fill), stroke: None });
        }
        Zone::Circle { center, radius } => canvas.disc(view.to_pixels(center), (radius * view.scale) as f32, fill),
    }
}

fn draw_grid(canvas: &mut Canvas<'_>, grid: &Grid, layers: &[Layer]) {
    let view = canvas.viewport;
    let corner = Point::new(f64::from(grid.width()) - 0.5, f64::from(grid.height()) - 0.5);
    let area = Rect { min: view.to_pixels(Point::new(-0.5, -0.5)), max: view.to_pixels(corner) };
    if view.scale < LINES_FROM {
        canvas.frame(area, 1.0, canvas.palette.stop);
    } else {
        let (first, last) = (view.to_map(view.area.min), view.to_map(view.area.max));
        let visible = |from: f64, to: f64, count: u32| {
            (from.floor().max(0.0) as u32)..(to.ceil() as u32).saturating_add(1).min(count)
        };
        let (columns, rows) = (visible(first.x, last.x, grid.width()), visible(first.y, last.y, grid.height()));
        let stop = |x: u32, y: u32| StopId(y * grid.width() + x);
        let across = rows.clone().map(|y| columns.clone().map(|x| stop(x, y)).collect::<Vec<_>>());
        let down = columns.clone().map(|x| rows.clone().map(|y| stop(x, y)).collect::<Vec<_>>());
        for line in across.chain(down) {
            for run in line.split(|&stop| grid.is_blocked(stop)).filter(|run| run.len() > 1) {
                draw_edges(canvas, run[0], run[run.len() - 1], run.len() - 1, layers);
            }
        }
        if view.scale >= STOPS_FROM {
            let stops = rows.flat_map(|y| columns.clone().map(move |x| stop(x, y)));
            for stop in stops.filter(|&stop| !grid.is_blocked(stop)) {
                canvas.disc(canvas.at(stop), canvas.unit * 0.065, canvas.palette.stop);
            }
        }
    }
    if grid.blocked().next().is_some() {
        canvas.add(Shape::Walls { grid: grid.clone(), area, colour: canvas.palette.wall });
    }
}

/// A straight run of `count` equal edges, tinted where a zone covers it and bold where it covers part of an edge.
fn draw_edges(canvas: &mut Canvas<'_>, from: StopId, to: StopId, count: usize, layers: &[Layer]) {
    let (network, palette) = (&canvas.scene.network, canvas.palette);
    let (start, end, count) = (canvas.at(from), canvas.at(to), count as f64);
    let is_graph = matches!(network, Network::Graph(_));
    let width = (canvas.unit * 0.05).clamp(1.0, 3.0);
    canvas.line(vec![start, end], width, if is_graph { palette.stop } else { palette.line });
    let stretch =
        |first: f64, last: f64| [first, last].map(|edges| start.towards(end, (edges / count) as f32)).to_vec();
    for layer in layers {
        for (first, last) in covered_spans(&layer.zones, network.position(from), network.position(to)) {
            // In edges from the start, rounded as coverage is.
            let [first, last] = [first, last].map(|share| (share * count * 1000.0).round() / 1000.0);
            canvas.line(stretch(first, last), width, palette.faded(layer.colour, palette.zone_tint * 2.2));
            // With hard collisions no edge has a room, so there is nothing to point out.
            if canvas.scene.is_classic() {
                continue;
            }
            let partial = [(first, first.ceil().min(last)), (last.floor().max(first), last)];
            for (first, last) in partial.into_iter().filter(|(first, last)| first < last) {
                canvas.line(stretch(first, last), width * 1.8, palette.partly_covered(layer.colour));
            }
        }
    }
}

fn draw_graph(canvas: &mut Canvas<'_>, graph: &Graph, layers: &[Layer]) {
    let (palette, unit, area) = (canvas.palette, canvas.unit, canvas.viewport.area);
    let edges: Vec<_> =
        graph.edges.iter().filter(|edge| area.meets(&[canvas.at(edge.from), canvas.at(edge.to)])).collect();
    let is_roomy = canvas.viewport.unit(&canvas.scene.network) >= NAMES_FROM && edges.len() < 1000;
    for edge in edges.iter().step_by(edges.len() / MOST_EDGES + 1) {
        draw_edges(canvas, edge.from, edge.to, 1, layers);
        let (start, end) = (canvas.at(edge.from), canvas.at(edge.to));
        if edge.one_way && (end - start).length() > 20.0 {
            canvas.arrowhead(start.towards(end, 0.68), end - start, unit * 0.2, palette.stop);
        }
    }
    let stops: Vec<StopId> =
        (0..graph.stops.len()).map(StopId::new).filter(|&stop| area.meets(&[canvas.at(stop)])).collect();
    for &stop in stops.iter().step_by(stops.len() / MOST_EDGES + 1) {
        canvas.disc(canvas.at(stop), unit * 0.1, palette.stop);
    }
    if is_roomy && stops.len() < 500 {
        draw_names_and_lengths(canvas, graph, &stops, &edges);
    }
}

fn draw_names_and_lengths(canvas: &mut Canvas<'_>, graph: &Graph, stops: &[StopId], edges: &[&GraphEdge]) {
    let (size, unit) = (canvas.text_size(), canvas.unit);
    let mut names = FxHashMap::default();
    for &stop in stops {
        let (name, place) = canvas.stop_name(graph, stop);
        canvas.text(place.center(), name, size, canvas.palette.ink);
        names.insert(stop, place);
    }
    for edge in edges.iter().filter(|edge| edge.length != 1.0) {
        let (start, end) = (canvas.at(edge.from), canvas.at(edge.to));
        let text = ((edge.length * 1000.0).round() / 1000.0).to_string();
        let (half, across) = (half_extent(&text, size - 2.0), (end - start).unit().quarter_turn());
        let reach = unit * 0.14 + (across.x * half.x).abs() + (across.y * half.y).abs();
        let own = [edge.from, edge.to];
        let touching = edges.iter().filter(|other| own.contains(&other.from) != own.contains(&other.to));
        let lines: Vec<[Pos; 2]> =
            touching.clone().map(|other| [other.from, other.to].map(|end| canvas.at(end))).collect();
        let near: Vec<&Rect> =
            touching.flat_map(|other| [other.from, other.to]).chain(own).filter_map(|stop| names.get(&stop)).collect();
        let clearance = |&at: &Pos| {
            let to_names = near.iter().map(|name| (name.nearest(at) - at).length() - half.x / 2.0);
            to_names.chain(lines.iter().map(|&line| at.distance_to(line))).fold(2.0 * size, f32::min) as u32
        };
        // Two one-way edges between the same stops each keep to their own right.
        let has_twin = edges.iter().any(|other| [other.to, other.from] == own);
        let sides = if has_twin { &[reach][..] } else { &[-reach, reach] };
        let places = [0.3, 0.7, 0.5]
            .into_iter()
            .flat_map(|share| sides.iter().map(move |&side| start.towards(end, share) + across * side));
        let at = places.max_by_key(clearance).unwrap_or(start);
        canvas.text(at, text, size - 2.0, canvas.palette.quiet_ink);
    }
}
