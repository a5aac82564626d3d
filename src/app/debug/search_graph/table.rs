//! The neighbours of an expansion as a table of one agent's moves against another's.

use egui::{Align2, Rect, StrokeKind, Vec2, vec2};

use crate::app::debug::graph_drawing::Drawing;
use crate::app::panels::paint::colour;
use crate::app::panels::theme;
use crate::app::panels::widgets::text_width;
use crate::picture::shortened;
use crate::scene::{AgentId, Network};
use crate::search::Fate;
use crate::trace::{Action, MoveTable, NodeId, Tried};

const SMALLEST_CELL: Vec2 = vec2(52.0, 15.0);
const LARGEST_CELL: Vec2 = vec2(150.0, 44.0);
/// The width of a cell's mark.
const MARK: f32 = 19.0;

/// `None` if the table has no room in `rect`.
pub fn cell_size(table: &MoveTable, rect: Rect) -> Option<Vec2> {
    let [rows, columns] = table.actions.each_ref().map(|actions| actions.len() as f32 + 1.0);
    Some((rect.size() / vec2(columns, rows)).min(LARGEST_CELL)).filter(|cell| cell.max(SMALLEST_CELL) == *cell)
}

/// It stands as near to `x` as it can. Gives the place of each vertex that has a cell of its own.
pub fn show(drawing: &Drawing<'_>, table: &MoveTable, rect: Rect, cell: Vec2, x: f32) -> Vec<(NodeId, Rect)> {
    let (at, palette, [rows, columns]) = (drawing.at, drawing.view.palette, &table.actions);
    let width = cell.x * (columns.len() + 1) as f32;
    let corner = egui::pos2((x - width / 2.0).min(rect.right() - width).max(rect.left()), rect.top());
    let square = |row: usize, column: usize| Rect::from_min_size(corner + cell * vec2(column as f32, row as f32), cell);
    let so_far: Vec<&Tried> = table.tried.iter().filter(|tried| tried.step <= at.step).collect();
    let count = [
        format!("{} of {} tried", so_far.len(), table.tried.len()),
        format!("{} of {}", so_far.len(), table.tried.len()),
    ];
    write_longest(drawing, square(0, 0), count, palette.quiet_ink);
    for (axis, actions) in table.actions.iter().enumerate() {
        for (nth, &action) in actions.iter().enumerate() {
            let (agent, place) = (table.agents[axis], if axis == 0 { square(nth + 1, 0) } else { square(0, nth + 1) });
            let words = wordings(&at.trace.scene().network, agent, action);
            write_longest(drawing, place, words, palette.legible(palette.agent(agent)));
        }
    }
    // All cells have theirs or none has, so that the table reads evenly.
    let needed = |it: &Tried| {
        text_width(&format!("{} {}", at.trace.name(it.vertex), result(drawing, it)), &theme::regular(theme::SMALL))
    };
    let is_plain = table.tried.len() <= rows.len() * columns.len();
    let (mut places, has_results) =
        (Vec::new(), is_plain && table.tried.iter().all(|it| needed(it) + MARK + 6.0 <= cell.x));
    for (row, column) in (0..rows.len()).flat_map(|row| (0..columns.len()).map(move |column| (row, column))) {
        let (place, here) =
            (square(row + 1, column + 1).shrink(1.0), so_far.iter().filter(|it| it.cell == [row, column]));
        let here: Vec<&Tried> = here.copied().collect();
        let collided = here.iter().filter(|tried| tried.fate == Fate::Collides).count();
        let fill = palette.faded(palette.alarm, 0.14 * collided as f32 / here.len().max(1) as f32);
        drawing.painter.rect(place, 4.0, colour(fill), (1.0, colour(palette.line)), StrokeKind::Inside);
        match here[..] {
            [] => {}
            [only] if is_plain => {
                neighbour(drawing, only, place, has_results);
                places.push((only.vertex, place));
            }
            _ => {
                let words = [format!("{} tried, {collided} collide", here.len()), format!("{} tried", here.len())];
                write_longest(drawing, place, words, palette.ink);
                here.iter().for_each(|tried| drawing.highlight(tried.vertex, place.shrink(3.0), 4.0));
            }
        }
    }
    places
}

/// What came of the move.
fn result(drawing: &Drawing<'_>, tried: &Tried) -> String {
    match tried.fate {
        Fate::Opened => format!("f {}", drawing.at.trace.at(tried.step).f(tried.vertex).unwrap_or_default()),
        Fate::NoBetter => "known".into(),
        Fate::Collides => "collides".into(),
    }
}

fn neighbour(drawing: &Drawing<'_>, tried: &Tried, place: Rect, has_result: bool) {
    let (palette, name) = (drawing.view.palette, drawing.at.trace.name(tried.vertex));
    drawing.highlight(tried.vertex, place.shrink(3.0), 4.0);
    let (center, radius) = (place.left_center() + vec2(10.0, 0.0), (place.height() * 0.28).min(6.5));
    let ink = match tried.fate {
        Fate::Opened => palette.ink,
        Fate::NoBetter => palette.quiet_ink,
        Fate::Collides => palette.legible(palette.alarm),
    };
    match tried.fate {
        // The vertex may be safe by another way.
        Fate::Collides => drawing.cross(center, radius),
        Fate::Opened | Fate::NoBetter => drawing.vertex(tried.vertex, center, radius, ink),
    }
    if text_width(&name, &theme::regular(theme::SMALL)) + MARK <= place.width() {
        drawing.write(place.left_center() + vec2(MARK, 0.0), Align2::LEFT_CENTER, name, ink);
    }
    if has_result {
        drawing.write(place.right_center() - vec2(4.0, 0.0), Align2::RIGHT_CENTER, result(drawing, tried), ink);
    }
}

/// The longest first.
fn wordings(network: &Network, agent: AgentId, action: Action) -> [String; 2] {
    let deed = match action {
        Action::Wait => ["waits"; 2].map(String::from),
        Action::Finish => ["finishes", "stays"].map(String::from),
        Action::Go { from, to } => {
            let ([start, end], name) = ([from, to].map(|stop| network.position(stop)), shortened(&network.label(to)));
            let arrow = match (end.x - start.x, end.y - start.y) {
                (across, down) if across.abs() >= down.abs() => ["←", "→"][usize::from(across > 0.0)],
                (_, down) => ["↑", "↓"][usize::from(down > 0.0)],
            };
            [format!("{arrow} {name}"), arrow.into()]
        }
    };
    deed.map(|deed| format!("{agent} {deed}"))
}

fn write_longest(drawing: &Drawing<'_>, place: Rect, wordings: [String; 2], ink: crate::picture::Colour) {
    let fits = |words: &String| text_width(words, &theme::regular(theme::SMALL)) <= place.width() - 3.0;
    wordings
        .into_iter()
        .find(fits)
        .into_iter()
        .for_each(|words| _ = drawing.write(place.center(), Align2::CENTER_CENTER, words, ink));
}
