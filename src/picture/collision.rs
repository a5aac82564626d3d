//! A collision on the map: the crowded edge or shared stop, who takes part, and the load against the room.

use super::{Canvas, Pos, Symbol};
use crate::model::{Collision, CollisionKind, Model};
use crate::scene::{AgentId, StopId};

/// Goes under the agents.
pub(super) fn draw_glow(canvas: &mut Canvas<'_>, from: StopId, to: StopId, strength: f32) {
    let (start, end, width) = (canvas.at(from), canvas.at(to), (canvas.unit * 0.62).max(12.0));
    let colour = canvas.palette.faded(canvas.palette.alarm, 0.3 * strength);
    canvas.line(vec![start, end], width, colour);
    [start, end].into_iter().for_each(|at| canvas.disc(at, width / 2.0, colour));
}

/// Goes over the agents.
pub(super) fn draw_verdict(canvas: &mut Canvas<'_>, model: &Model, collision: &Collision, is_labelled: bool) {
    let (start, end) = (canvas.at(collision.from), canvas.at(collision.to));
    let at = if collision.kind == CollisionKind::Swap { start.towards(end, 0.5) } else { end };
    canvas.symbol(Symbol::Cross, at, (canvas.unit * 0.42).max(9.0), canvas.palette.alarm);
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
    // On the side away from where the riders came from, so that it covers none of them.
    let reach = canvas.unit * 0.6 + 16.0;
    let offset = if end.y > start.y + 1.0 { reach } else { -reach };
    canvas.tag(end + Pos::new(0.0, offset), text, canvas.palette.alarm);
}
