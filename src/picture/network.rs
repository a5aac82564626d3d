//! What stays still during a search: zones, lines, stops and walls.

use super::{Canvas, Colour, Pos, Rect, Shape, Symbol};
use crate::model::covered_spans;
use crate::scene::{Graph, Grid, Network, Point, StopId, Zone};

/// Pixels between stops below which a grid's lines would only be noise.
const LINES_FROM: f64 = 9.0;
/// More of a graph's edges than this in view are thinned out, to keep panning smooth.
const MOST_EDGES: usize = 20_000;
const MOST_EDGES_IN_A_SMALL_MAP: usize = 400;

/// The zones of one resource that are in view.
struct Layer {
    zones: Vec<Zone>,
    colour: Colour,
}

pub fn draw_network(canvas: &mut Canvas<'_>) {
    let layers = draw_layers(canvas);
    match &canvas.scene.network {
        Network::Grid(grid) => draw_grid(canvas, grid, &layers),
        Network::Graph(graph) if graph.lines.is_empty() => draw_graph(canvas, graph, &layers),
        Network::Graph(_) => super::transit::draw_city(canvas),
    }
}

/// What goes under a picture that [has the network](Canvas::has_network).
pub fn draw_zones(canvas: &mut Canvas<'_>) {
    draw_layers(canvas);
}

fn draw_layers(canvas: &mut Canvas<'_>) -> Vec<Layer> {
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
    layers
}

/// On a grid it ends where the grid does.
fn draw_zone(canvas: &mut Canvas<'_>, zone: Zone, fill: Colour) {
    let (view, bounds) = (canvas.viewport, canvas.zone_bounds(zone));
    let mut frame = view.area.grown(if canvas.is_small { 0.0 } else { 16.0 });
    if let Network::Grid(grid) = &canvas.scene.network {
        let grid = canvas.grid_bounds(grid);
        frame = Rect { min: frame.nearest(grid.min), max: frame.nearest(grid.max) };
    }
    let points = match zone {
        Zone::Rect { .. } => {
            Rect { min: frame.nearest(bounds.min), max: frame.nearest(bounds.max) }.rounded(canvas.unit * 0.15)
        }
        Zone::Circle { .. } if frame.holds(bounds) => return canvas.disc(bounds.center(), bounds.size().x / 2.0, fill),
        Zone::Circle { .. } => {
            let rim = |part: u8| bounds.center() + Pos::clockwise(f32::from(part) / 128.0) * (bounds.size().x / 2.0);
            frame.clip((0..128).map(rim).collect())
        }
    };
    if points.len() > 2 && frame.overlap(bounds) > 0.0 {
        canvas.add(Shape::Polygon { points, fill: Some(fill), stroke: None });
    }
}

impl Canvas<'_> {
    pub(super) fn zone_bounds(&self, zone: Zone) -> Rect {
        let (min, max) = zone.bounds();
        let (min, max) = (self.viewport.to_pixels(min), self.viewport.to_pixels(max));
        // A zone along one row of stops has no height, yet covers that row's edges.
        let least = if matches!(zone, Zone::Rect { .. }) { self.viewport.unit(&self.scene.network) * 0.4 } else { 0.0 };
        let lacking = Pos::new((least - (max.x - min.x)).max(0.0), (least - (max.y - min.y)).max(0.0)) * 0.5;
        Rect { min: min - lacking, max: max + lacking }
    }

    /// Half an edge beyond the outer stops.
    pub(super) fn grid_bounds(&self, grid: &Grid) -> Rect {
        let corner = Point::new(f64::from(grid.width()) - 0.5, f64::from(grid.height()) - 0.5);
        Rect { min: self.viewport.to_pixels(Point::new(-0.5, -0.5)), max: self.viewport.to_pixels(corner) }
    }
}

fn draw_grid(canvas: &mut Canvas<'_>, grid: &Grid, layers: &[Layer]) {
    let (view, area) = (canvas.viewport, canvas.grid_bounds(grid));
    if view.scale < LINES_FROM {
        canvas.frame(area, 1.0, if canvas.is_small { canvas.palette.line } else { canvas.palette.stop });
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
                draw_line(canvas, run[0], run[run.len() - 1], layers);
            }
        }
    }
    if grid.has_walls() {
        canvas.note(Symbol::Wall);
        // Under a few pixels of path, full walls would be all that one sees.
        let colour = canvas.palette.wall.with_opacity(if canvas.is_small { 0.4 } else { 1.0 });
        canvas.add(Shape::Walls { grid: grid.clone(), area, colour });
    }
}

/// A straight run of edges, tinted where a zone covers it.
fn draw_line(canvas: &mut Canvas<'_>, from: StopId, to: StopId, layers: &[Layer]) {
    let (network, palette) = (&canvas.scene.network, canvas.palette);
    let (start, end) = (canvas.at(from), canvas.at(to));
    let (width, colour) = match network {
        Network::Graph(_) => ((canvas.unit * 0.035).clamp(1.0, 2.5), palette.stop),
        Network::Grid(_) => (1.0, palette.line),
    };
    canvas.line(vec![start, end], width, colour);
    for layer in layers.iter().filter(|_| !canvas.is_small).collect::<Vec<_>>() {
        for (first, last) in covered_spans(&layer.zones, network.position(from), network.position(to)) {
            let stretch = [first, last].map(|share| start.towards(end, share as f32));
            canvas.line(stretch.to_vec(), width, palette.faded(layer.colour, palette.zone_tint * 2.2));
        }
    }
}

fn draw_graph(canvas: &mut Canvas<'_>, graph: &Graph, layers: &[Layer]) {
    let (palette, unit, area) = (canvas.palette, canvas.unit, canvas.viewport.area);
    let most = if canvas.is_small { MOST_EDGES_IN_A_SMALL_MAP } else { MOST_EDGES };
    let edges: Vec<_> =
        graph.edges.iter().filter(|edge| area.meets(&[canvas.at(edge.from), canvas.at(edge.to)])).collect();
    for edge in edges.iter().step_by(edges.len() / most + 1) {
        draw_line(canvas, edge.from, edge.to, layers);
        let (start, end) = (canvas.at(edge.from), canvas.at(edge.to));
        if edge.one_way && !canvas.is_small && (end - start).length() > 20.0 {
            canvas.arrowhead(start.towards(end, 0.68), end - start, unit * 0.17, palette.stop);
        }
        if edge.closed && !canvas.is_small {
            canvas.symbol(Symbol::Closed, start.towards(end, 0.5), 7.0, palette.ink);
        }
    }
    let stops: Vec<Pos> =
        (0..graph.stops.len()).map(|stop| canvas.at(StopId::new(stop))).filter(|&at| area.meets(&[at])).collect();
    for &at in stops.iter().step_by(stops.len() / most + 1) {
        canvas.disc(at, unit * 0.08, palette.stop);
    }
}
