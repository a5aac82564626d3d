//! What Posthoc draws for each event. It runs parts of a view as JavaScript, so only numbers and our own words go in.

use serde::Serialize;
use serde_json::{Value, json};

use crate::picture::{Canvas, Colour, Palette, Pos, Rect, Shape, Stroke, Viewport, draw_network, draw_trips};
use crate::scene::{Grid, Point, Scene};

/// The map has the detail of a picture this many pixels square.
const DETAIL: f32 = 1000.0;
/// Half of all the shapes that a trace may have.
const MOST_MAP_SHAPES: usize = 50_000;

#[derive(Clone, Copy, Default, Serialize)]
pub struct Spot {
    x: f64,
    y: f64,
}

impl From<Point> for Spot {
    fn from(Point { x, y }: Point) -> Self {
        Self { x, y }
    }
}

/// Where Posthoc looks when it follows the search.
pub fn pivot() -> Value {
    json!({"x": "${{ $.x }}", "y": "${{ $.y }}", "scale": 1})
}

pub struct Views {
    pub views: Value,
    pub map_shapes: usize,
    /// Nothing of the map had to be left out.
    pub is_whole: bool,
}

pub fn views(scene: &Scene) -> Views {
    let view = Viewport::fit(&scene.network, Rect::around(Pos::default(), DETAIL / 2.0));
    let mut canvas = Canvas::new(scene, view, &Palette::LIGHT);
    draw_network(&mut canvas);
    draw_trips(&mut canvas, |_| true);
    let (mut map, mut is_whole) = (vec![background(view)], true);
    for shape in &canvas.shapes {
        let room = MOST_MAP_SHAPES - map.len();
        let parts = components(shape, view, room + 1);
        if parts.len() <= room { map.extend(parts) } else { is_whole = false }
    }

    let (unit, own_colour) = (length(canvas.unit, view), "${{ $.agents[$.i].fill }}");
    let is = |kind: &str| format!("${{{{ $.type === '{kind}' }}}}");
    let dots = |condition: String, radius: f64, fill: &str, alpha: f64, clear: bool| {
        json!({
            "$": "circle", "$if": condition, "$for": {"$let": "i", "$to": "${{ $.agents.length }}"},
            "x": "${{ $.agents[$.i].x }}", "y": "${{ $.agents[$.i].y }}",
            "radius": rounded(radius * unit), "fill": fill, "alpha": alpha, "clear": clear,
        })
    };
    // The conditions exclude each other, so that each agent of an event is one shape.
    let main = [
        json!({"$": "map", "$if": "${{ $.step === 0 }}"}),
        dots(is("generating"), 0.14, own_colour, 0.4, false),
        dots(is("collision"), 0.3, &Palette::LIGHT.alarm.to_string(), 0.6, false),
        json!({
            "$": "path", "$for": {"$let": "i", "$to": "${{ $.paths.length }}"},
            "points": "${{ $.paths[$.i].points }}", "fill": "${{ $.paths[$.i].fill }}",
            "lineWidth": rounded(0.1 * unit), "alpha": 0.8, "clear": true,
        }),
        dots("${{ $.type !== 'generating' && $.type !== 'collision' }}".into(), 0.28, own_colour, 1.0, true),
    ];
    Views { map_shapes: map.len(), is_whole, views: json!({"main": main, "map": map}) }
}

/// Posthoc's own is dark by default, and the colours are chosen for a light one.
fn background(view: Viewport) -> Value {
    let (corner, side) = (view.to_map(view.area.min), length(DETAIL, view));
    let rect = json!({"$": "rect", "x": rounded(corner.x), "y": rounded(corner.y), "width": side, "height": side});
    painted(rect, Palette::LIGHT.background)
}

/// A shape in Posthoc's primitives, which have no outlines. Text is left out: it may be a user's.
///
/// Of the rows of walls, only the first `most` are made.
fn components(shape: &Shape, view: Viewport, most: usize) -> Vec<Value> {
    let spot = |at: Pos| Spot { x: rounded(view.to_map(at).x), y: rounded(view.to_map(at).y) };
    let spots = |points: &[Pos]| points.iter().copied().map(spot).collect::<Vec<_>>();
    let line = |points: &[Pos], stroke: Stroke| {
        painted(json!({"$": "path", "points": spots(points), "lineWidth": length(stroke.width, view)}), stroke.colour)
    };
    let outline =
        |points: &[Pos], stroke| line(&points.iter().chain(points.first()).copied().collect::<Vec<_>>(), stroke);
    match shape {
        Shape::Line { points, stroke, .. } => vec![line(points, *stroke)],
        Shape::Polygon { points, fill, stroke } => {
            let inside = fill.map(|fill| painted(json!({"$": "polygon", "points": spots(points)}), fill));
            inside.into_iter().chain(stroke.map(|stroke| outline(points, stroke))).collect()
        }
        Shape::Circle { center, radius, fill, stroke } => {
            let Spot { x, y } = spot(*center);
            let inside =
                fill.map(|fill| painted(json!({"$": "circle", "x": x, "y": y, "radius": length(*radius, view)}), fill));
            let rim: [Pos; 16] = std::array::from_fn(|nth| *center + Pos::clockwise(nth as f32 / 16.0) * *radius);
            inside.into_iter().chain(stroke.map(|stroke| outline(&rim, stroke))).collect()
        }
        Shape::Walls { grid, colour, .. } => walls(grid, *colour, most),
        Shape::Text { .. } => Vec::new(),
    }
}

fn walls(grid: &Grid, colour: Colour, most: usize) -> Vec<Value> {
    let cells: Vec<(u32, u32)> = grid.blocked().map(|stop| grid.cell(stop)).collect();
    let runs = cells.chunk_by(|&(x, y), &next| next == (x + 1, y));
    let rect = |run: &[(u32, u32)]| {
        let [x, y] = [run[0].0, run[0].1].map(|cell| f64::from(cell) - 0.5);
        painted(json!({"$": "rect", "x": x, "y": y, "width": run.len(), "height": 1}), colour)
    };
    runs.take(most).map(rect).collect()
}

fn painted(mut component: Value, colour @ Colour([.., alpha]): Colour) -> Value {
    component["fill"] = colour.to_string().into();
    component["alpha"] = rounded(f64::from(alpha) / 255.0).into();
    component
}

fn length(pixels: f32, view: Viewport) -> f64 {
    rounded(f64::from(pixels) / view.scale)
}

/// Fine enough for a graph laid out in degrees of latitude, and free of the noise of the way through pixels.
fn rounded(value: f64) -> f64 {
    (value * 1e6).round() / 1e6
}
