//! A collision on the map: the crowded edge or shared stop, who takes part, and the load against the room.

use super::{Canvas, Pos, Rect, Symbol};
use crate::model::{Collision, CollisionKind, Model};
use crate::scene::{AgentId, StopId};

/// Goes under the agents.
pub(super) fn draw_glow(canvas: &mut Canvas<'_>, from: StopId, to: StopId, strength: f32) {
    let (start, end, width) = (canvas.at(from), canvas.at(to), (canvas.unit * 0.62).max(12.0));
    let colour = canvas.palette.faded(canvas.palette.alarm, 0.3 * strength);
    if from == to {
        return canvas.disc(end, width * 0.9, colour);
    }
    canvas.line(vec![start, end], width, colour);
    for at in [start, end] {
        canvas.disc(at, width / 2.0, colour);
        canvas.keep_clear(Rect::around(at, width / 2.0));
    }
}

/// The glow of the edge or, where agents meet on a stop, of that stop alone.
pub(super) fn draw_scene_of(canvas: &mut Canvas<'_>, collision: &Collision) {
    let from = if collision.kind == CollisionKind::SameStop { collision.to } else { collision.from };
    draw_glow(canvas, from, collision.to, 1.0);
}

/// Goes over the agents; `aside` moves it off any that stand on the spot.
pub(super) fn draw_verdict(
    canvas: &mut Canvas<'_>,
    model: &Model,
    collision: &Collision,
    aside: Pos,
    is_labelled: bool,
) {
    let (start, end) = (canvas.at(collision.from), canvas.at(collision.to));
    let at = if collision.kind == CollisionKind::Swap { start.towards(end, 0.5) } else { end } + aside;
    let radius = (canvas.unit * 0.42).max(10.0);
    canvas.symbol(Symbol::Cross, at, radius, canvas.palette.alarm);
    canvas.keep_clear(Rect::around(at, radius));
    if !is_labelled {
        return;
    }
    let load = collision.riders.len();
    let riders = if load <= 3 { AgentId::list(collision.riders.iter().copied()) } else { format!("{load} agents") };
    let room =
        model.edges.between(collision.from, collision.to).map(|edge| model.edges.facts(edge.id).comfortable_load);
    let text = match collision.kind {
        CollisionKind::Crowding => format!("{riders}: load {load} > room {}", room.unwrap_or(0)),
        CollisionKind::SameStop => format!("{riders} on one stop"),
        CollisionKind::Swap => format!("{riders} trade places"),
    };
    canvas.callout(at, radius, text, canvas.palette.alarm);
}
