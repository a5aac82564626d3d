//! Crowding and collisions on the map. Red is for collisions alone: crowding is allowed.

use super::{Canvas, Colour, Pos, Symbol};
use crate::model::{Collision, CollisionKind};
use crate::scene::StopId;

/// A broad band along an edge, which goes under the agents.
pub(super) fn draw_band(canvas: &mut Canvas<'_>, from: StopId, to: StopId, colour: Colour) {
    let (start, end, width) = (canvas.at(from), canvas.at(to), (canvas.unit * 0.5).max(10.0));
    if from == to {
        return canvas.disc(end, width, colour);
    }
    canvas.line(vec![start, end], width, colour);
    [start, end].into_iter().for_each(|at| canvas.disc(at, width / 2.0, colour));
}

/// The glow of the edge or, where agents meet on a stop, of that stop alone.
pub(super) fn draw_scene_of(canvas: &mut Canvas<'_>, collision: &Collision) {
    let from = if collision.kind == CollisionKind::SameStop { collision.to } else { collision.from };
    draw_band(canvas, from, collision.to, canvas.palette.faded(canvas.palette.alarm, 0.25));
}

pub(super) fn spot_of(canvas: &Canvas<'_>, collision: &Collision) -> Pos {
    let (start, end) = (canvas.at(collision.from), canvas.at(collision.to));
    if collision.kind == CollisionKind::Swap { start.towards(end, 0.5) } else { end }
}

pub(super) fn cross_radius(canvas: &Canvas<'_>) -> f32 {
    (canvas.unit * 0.3).max(9.0)
}

/// Goes over the agents; `aside` moves it off any that stand on the spot.
pub(super) fn draw_verdict(canvas: &mut Canvas<'_>, collision: &Collision, aside: Pos, verdict: Option<String>) {
    let (at, radius) = (spot_of(canvas, collision) + aside, cross_radius(canvas));
    canvas.symbol(Symbol::Cross, at, radius, canvas.palette.alarm);
    if let Some(verdict) = verdict {
        let short = if collision.kind == CollisionKind::Crowding { "Score reached T" } else { "Collision" };
        canvas.callout_or_short(at, radius, [verdict, short.into()], canvas.palette.alarm);
    }
}
