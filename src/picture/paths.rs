//! Whole paths, in lanes side by side as on a transit diagram.

use rustc_hash::FxHashMap;

use super::{Canvas, Pos, Shape, Stroke, Symbol};
use crate::model::Plan;
use crate::scene::Point;
use crate::scene::{AgentId, StopId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PathStyle {
    /// Background: there, but not the point.
    Faint,
    /// One of many, none of which leads.
    Thread,
    /// A way not taken.
    Dashed,
    Plain,
    Bold,
}

pub fn draw_paths(canvas: &mut Canvas<'_>, paths: &[(AgentId, &[StopId], PathStyle)]) {
    // Faint paths have lanes of their own under the others, which would otherwise weave around them.
    let lane_of = |from: StopId, to: StopId, style| (from.min(to), from.max(to), style == PathStyle::Faint);
    let has_lanes = !canvas.is_small && canvas.viewport.unit(&canvas.scene.network) >= 8.0;
    let mut lanes: FxHashMap<_, (u32, u32)> = FxHashMap::default();
    for &(_, path, style) in paths.iter().filter(|_| has_lanes) {
        hops(path).for_each(|(from, to)| lanes.entry(lane_of(from, to, style)).or_default().1 += 1);
    }
    let thinnest = if super::is_rush(canvas.scene) && !canvas.is_small { 3.5 } else { 2.0 };
    let width = (canvas.unit * 0.12).clamp(thinnest, 5.0);
    let mut lines = Vec::new();
    for &(agent, path, style) in paths {
        let mut points: Vec<Pos> = Vec::new();
        for (from, to) in hops(path) {
            let (start, end) = (canvas.at(from), canvas.at(to));
            let Some((taken, count)) = lanes.get_mut(&lane_of(from, to, style)) else {
                [start, end].into_iter().for_each(|point| extend(&mut points, point));
                continue;
            };
            let breadth = canvas.unit * if style == PathStyle::Faint { 0.35 } else { 0.6 };
            let gap = (width * 1.25).min(breadth / *count as f32) * if from < to { 1.0 } else { -1.0 };
            let aside = (end - start).unit().quarter_turn() * (gap * (*taken as f32 - (*count - 1) as f32 / 2.0));
            // Stopping short of each stop leaves room to turn or change lane.
            let short = (end - start).unit() * (canvas.unit * 0.2).min((end - start).length() * 0.3);
            [start + short + aside, end - short + aside].into_iter().for_each(|point| extend(&mut points, point));
            *taken += 1;
        }
        lines.push((style, agent, points));
    }
    lines.sort_by_key(|&(style, ..)| style);
    for (style, agent, points) in lines {
        let (width, strength, dash) = match style {
            PathStyle::Faint => (width * 0.6, 0.33, None),
            PathStyle::Thread => (width * 0.7, 0.55, None),
            PathStyle::Dashed => (width * 0.6, 0.85, Some(width * 1.4)),
            PathStyle::Plain => (width * 0.8, 0.8, None),
            PathStyle::Bold => (width * 1.1, 1.0, None),
        };
        canvas.note(if style == PathStyle::Dashed { Symbol::OwnWay } else { Symbol::Path });
        let stroke = Stroke::new(width.max(1.0), canvas.palette.faded(canvas.palette.agent(agent), strength));
        // A casing sets it off from a city's lines.
        if dash.is_none() && !canvas.is_small && super::is_rush(canvas.scene) {
            canvas.line(points.clone(), stroke.width + 4.0, canvas.palette.background);
        }
        canvas.add(Shape::Line { points, stroke, dash });
    }
}

/// A ring with "wait" wherever an agent pauses, since a line cannot show that.
pub(super) fn draw_waits(canvas: &mut Canvas<'_>, agent: AgentId, path: &[StopId]) {
    for stay in path.chunk_by(|first, next| first == next).filter(|stay| stay.len() > 1) {
        let (at, colour) = (canvas.at(stay[0]), canvas.palette.agent(agent));
        canvas.symbol(Symbol::Pause, at, (canvas.unit * 0.18).max(5.0), colour);
        let text =
            if stay.len() == 2 { format!("{agent} waits") } else { format!("{agent} waits {}×", stay.len() - 1) };
        canvas.callout(at, canvas.unit * 0.3, text, colour);
    }
}

/// The paths of an earlier plan that `present` no longer has.
pub fn draw_ghost(canvas: &mut Canvas<'_>, ghost: &[(AgentId, Vec<Point>)], present: Option<&Plan>) {
    let network = &canvas.scene.network;
    for (agent, points) in ghost.iter().filter(|_| !super::is_rush(canvas.scene)) {
        let now = present.and_then(|plan| plan.paths.get(agent.index()));
        if now.is_none_or(|now| !now.iter().map(|&stop| network.position(stop)).eq(points.iter().copied())) {
            let mut line = Vec::new();
            points.iter().for_each(|&point| extend(&mut line, canvas.viewport.to_pixels(point)));
            // Beside the edges, so that it shows where the present plan still runs along it.
            let aside = Pos::new(1.0, 1.0) * (canvas.unit * 0.16).min(7.0);
            canvas.note(Symbol::Ghost);
            canvas.add(Symbol::ghost(line.into_iter().map(|at| at + aside).collect(), canvas.palette));
        }
    }
}

fn hops(path: &[StopId]) -> impl Iterator<Item = (StopId, StopId)> + '_ {
    path.array_windows().map(|&[from, to]| (from, to)).filter(|(from, to)| from != to)
}

/// Adds a point, dropping those that add nothing to the line.
fn extend(points: &mut Vec<Pos>, point: Pos) {
    match points[..] {
        [.., last] if (point - last).length() < 0.75 => {}
        [.., before, ref mut last] if ((*last - before).unit() - (point - *last).unit()).length() < 0.01 => {
            *last = point
        }
        _ => points.push(point),
    }
}

/// The stretches of `own` that `taken` leaves out.
pub(super) fn abandoned<'p>(own: &'p [StopId], taken: &[StopId]) -> Vec<&'p [StopId]> {
    let (mut stretches, mut start) = (Vec::new(), 0);
    for (index, _) in
        own.array_windows::<2>().enumerate().filter(|(_, hop)| taken.array_windows().any(|other| other == *hop))
    {
        stretches.push(&own[start..=index]);
        start = index + 1;
    }
    stretches.push(&own[start..]);
    stretches.retain(|stretch| stretch.len() > 1);
    stretches
}
