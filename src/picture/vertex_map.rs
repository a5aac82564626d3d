//! One joint vertex as a tiny map: where it has everyone, and the moves that led there.

use super::trips::{Stride, draw_token};
use super::{Canvas, Pos, Rect, Symbol, draw_network};
use crate::scene::AgentId;
use crate::trace::{Mark, NodeId, Trace};

/// With more agents in view, only the leading ones show their numbers.
const MOST_NUMBERED: usize = 4;
const NUMBERED_RADIUS: f32 = 8.0;

pub fn draw_vertex(canvas: &mut Canvas<'_>, trace: &Trace, [from, vertex]: [NodeId; 2], leads: &[AgentId]) {
    draw_network(canvas);
    let hops = trace.standings(from).into_iter().zip(trace.standings(vertex));
    let mut strides: Vec<_> =
        hops.map(|(from, to)| Stride { agent: to.agent, from: from.stop(), to: to.stop() }).collect();
    strides.retain(|stride| canvas.viewport.area.meets(&[canvas.at(stride.to)]));
    strides.sort_by_key(|stride| leads.contains(&stride.agent));
    let is_numbered = |agent| strides.len() <= MOST_NUMBERED || leads.iter().take(MOST_NUMBERED).any(|&it| it == agent);
    for &Stride { agent, from, to } in &strides {
        canvas.line(vec![canvas.at(from), canvas.at(to)], 2.0, canvas.palette.agent(agent));
    }
    for (nth, stride) in strides.iter().enumerate() {
        let is_beside = |other: &&Stride| {
            is_numbered(other.agent) && (canvas.at(other.to) - canvas.at(stride.to)).length() < 1.5 * NUMBERED_RADIUS
        };
        let (before, all) = (strides[..nth].iter().filter(is_beside).count(), strides.iter().filter(is_beside).count());
        let aside = Pos::new((2.0 * before as f32 + 1.0 - all as f32) * NUMBERED_RADIUS * 0.9, 0.0);
        let (at, colour) = (canvas.at(stride.to), canvas.palette.agent(stride.agent));
        match is_numbered(stride.agent) {
            true => {
                // Those who stand together move in from the border together.
                let reach = Pos::new(0.9 * all as f32 + 0.2, 1.1) * NUMBERED_RADIUS;
                let area = canvas.viewport.area;
                let at = Rect::centred(area.center(), area.size() * 0.5 - reach).nearest(at) + aside;
                draw_token(canvas, stride.agent, Mark::Expanded, at, NUMBERED_RADIUS, true);
            }
            false => canvas.symbol(Symbol::Mark(Mark::Expanded), at, 3.0, colour),
        }
    }
}
