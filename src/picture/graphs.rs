//! G^exp, G^nbh and G^φ of one agent, drawn as a graph: thick where expanded, thin where waiting, dashed ahead.

use rustc_hash::FxHashMap;

use super::{Canvas, Pos, Rect, Shape, Stroke, Symbol};
use crate::scene::{AgentId, Network, StopId};
use crate::trace::{AgentGraph, Cursor, Mark};

/// Further agents share these.
const LANES: usize = 4;
/// Pixels between stops from which several marks fit on one.
pub(super) const ROOMY_FROM: f32 = 30.0;
/// So many of an agent's first collisions are drawn however little room there is.
const CROSSES_KEPT: usize = 2;
/// Pixels between stops below which marks would run together, and the edges alone are drawn.
const MARKS_FROM: f32 = 9.0;
const RECEDED: f32 = 0.4;

/// How one agent's graph is drawn.
#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub agent: AgentId,
    /// Sets it off diagonally, so that both its rows and its columns run beside those of the others.
    pub lane: Pos,
    pub is_prominent: bool,
}

/// A lane for each of `agents`, which holds for the whole search. One that meets nobody keeps to the middle.
pub(super) fn lanes(canvas: &mut Canvas<'_>, at: Cursor<'_>, agents: &[AgentId]) -> Vec<Pos> {
    let mut visitors: FxHashMap<StopId, u64> = FxHashMap::default();
    let own_ways =
        agents.iter().flat_map(|&agent| at.trace.naive_plan.path(agent).iter().map(move |&stop| (agent, stop)));
    for (agent, stop) in at.stops_ever_reached().chain(own_ways) {
        if let Some(nth) = agents.iter().position(|&other| other == agent) {
            *visitors.entry(stop).or_default() |= 1 << nth;
        }
    }
    let reserved: Vec<Rect> = visitors.keys().map(|&stop| Rect::around(canvas.at(stop), canvas.unit * 0.26)).collect();
    canvas.reserved.extend(reserved);
    let gap = (canvas.viewport.unit(&canvas.scene.network).min(canvas.unit) * 0.2).min(9.0);
    let mut taken: Vec<usize> = Vec::new();
    let mut meets = Vec::new();
    for nth in 0..agents.len() {
        let met = visitors.values().filter(|&&here| here & 1 << nth != 0).fold(0, |met, here| met | here) & !(1 << nth);
        let is_free =
            |lane: &usize| taken.iter().enumerate().all(|(other, held)| met & 1 << other == 0 || held != lane);
        taken.push((0..LANES).find(is_free).unwrap_or(nth % LANES));
        meets.push(met != 0);
    }
    let middle = taken.iter().max().map_or(0.0, |&last| last as f32 / 2.0);
    // However many lanes there are, the outer ones stay near their line.
    let gap = gap / middle.max(1.0);
    taken
        .into_iter()
        .zip(meets)
        .map(|(lane, meets)| Pos::new(gap, gap) * if meets { lane as f32 - middle } else { 0.0 })
        .collect()
}

impl Pen {
    fn at(self, canvas: &Canvas<'_>, stop: StopId) -> Pos {
        canvas.at(stop) + self.lane
    }

    fn radius(self, canvas: &Canvas<'_>) -> f32 {
        let spacing = canvas.viewport.unit(&canvas.scene.network);
        let least = if canvas.is_small { 1.9 } else { 3.4 };
        (canvas.unit * 0.12).max(least).min(spacing * 0.24) * if self.is_prominent { 1.0 } else { 0.8 }
    }

    /// A tile under every stop where the agent searches wider, so that this reads as an area.
    pub fn draw_region(self, canvas: &mut Canvas<'_>, graph: &AgentGraph) {
        let (spacing, colour) = (canvas.viewport.unit(&canvas.scene.network), canvas.palette.agent(self.agent));
        let tint = colour.with_opacity(Symbol::REGION_OPACITY * if canvas.is_small { 2.0 } else { 1.0 });
        for &stop in &graph.wider {
            canvas.note(Symbol::Region);
            match canvas.scene.network {
                Network::Grid(_) => {
                    let points = Rect::around(canvas.at(stop), (spacing * 0.5).max(0.7)).corners();
                    canvas.add(Shape::Polygon { points, fill: Some(tint), stroke: None });
                }
                Network::Graph(_) => canvas.disc(self.at(canvas, stop), canvas.unit * 0.48, tint),
            }
        }
    }

    pub fn draw_edges(self, canvas: &mut Canvas<'_>, graph: &AgentGraph) {
        let (palette, thick) =
            (canvas.palette, (canvas.unit * 0.085).clamp(if canvas.is_small { 1.6 } else { 2.4 }, 5.0));
        let (presence, thick) = if self.is_prominent { (1.0, thick) } else { (RECEDED, thick * 0.8) };
        let dash = (!canvas.is_small && canvas.unit > 14.0).then_some((canvas.unit * 0.08).max(3.0));
        for (kind, width, strength, dash) in [
            (
                Mark::Policy,
                thick * if canvas.is_small { 0.7 } else { 0.36 },
                if canvas.is_small || dash.is_some() { 0.8 } else { 0.55 },
                dash,
            ),
            (Mark::Neighbour, thick * 0.4, 0.85, None),
            (Mark::Expanded, thick, 1.0, None),
        ] {
            let stroke = Stroke::new(width.max(1.0), palette.faded(palette.agent(self.agent), strength * presence));
            for (ends, _) in graph.edges.iter().filter(|&(_, &mark)| mark == kind) {
                canvas.add(Shape::Line { points: ends.map(|stop| self.at(canvas, stop)).to_vec(), stroke, dash });
            }
        }
    }

    /// A mark that is not in `before` grows as the picture eases away from that.
    pub fn draw_marks(self, canvas: &mut Canvas<'_>, graph: &AgentGraph, before: Option<(&AgentGraph, f32)>) {
        if canvas.viewport.unit(&canvas.scene.network) < MARKS_FROM {
            return;
        }
        let (radius, palette) = (self.radius(canvas), canvas.palette);
        let colour = palette.faded(palette.agent(self.agent), if self.is_prominent { 1.0 } else { RECEDED });
        for (&stop, &mark) in &graph.marks {
            let is_new = |&(before, _): &(&AgentGraph, f32)| before.marks.get(&stop) != Some(&mark);
            let size = before.filter(is_new).map_or(1.0, |(_, eased)| 0.4 + 0.6 * eased);
            canvas.symbol(Symbol::Mark(mark), self.at(canvas, stop), radius * size, colour);
        }
    }

    /// Where the agent has collided, but for the stops in `drawn_large`.
    pub fn draw_crosses(self, canvas: &mut Canvas<'_>, graph: &AgentGraph, drawn_large: &[StopId]) {
        let (radius, spacing) = ((self.radius(canvas) * 1.4).max(3.5), canvas.viewport.unit(&canvas.scene.network));
        for (nth, &stop) in graph.crosses.iter().enumerate().filter(|(_, stop)| !drawn_large.contains(stop)) {
            // Beside a mark, since other vertices may put the agent there without a collision.
            let is_shared = graph.marks.get(&stop).is_some_and(|&mark| mark > Mark::Policy);
            // On a small map many crosses would bury the shape of the search.
            if nth >= CROSSES_KEPT && spacing < if is_shared { ROOMY_FROM } else { MARKS_FROM } {
                continue;
            }
            let aside = Pos::new(1.0, -1.0) * if is_shared && !canvas.is_small { radius * 1.4 } else { 0.0 };
            canvas.symbol(Symbol::Cross, self.at(canvas, stop) + aside, radius, canvas.palette.alarm);
        }
    }
}
