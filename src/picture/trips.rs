//! Agents on the map: their sources and destinations, and tokens for where they stand.

use rustc_hash::FxHashMap;

use super::canvas::side_by_side;
use super::labels::{beside, free_sides, half_extent};
use super::{Canvas, Pos, Rect, Symbol};
use crate::scene::{AgentId, StopId};

/// With more agents than this, only those that matter now are drawn at full strength.
pub(super) const FEW_AGENTS: usize = 12;
/// More tokens than this are drawn small, but for those that matter now.
pub(super) const FEW_TOKENS: usize = 24;

/// Each agent's source square and destination circle. Those that `is_prominent` refuses recede.
pub fn draw_trips(canvas: &mut Canvas<'_>, is_prominent: impl Fn(AgentId) -> bool) {
    let scene = canvas.scene;
    let prominent = scene.agent_ids().filter(|&agent| is_prominent(agent)).count();
    let is_roomy = canvas.viewport.unit(&scene.network) >= 48.0;
    let mut agents: Vec<AgentId> = scene.agent_ids().collect();
    agents.sort_by_key(|&agent| !is_prominent(agent));
    let mut drawn_on: FxHashMap<StopId, (usize, usize)> = FxHashMap::default();
    for agent in agents {
        let is_background = !is_prominent(agent) && scene.agents.len() > FEW_AGENTS && !is_roomy;
        let strength = if is_prominent(agent) { 1.0 } else { 0.4 };
        let colour = canvas.palette.agent(agent).with_opacity(strength);
        let is_labelled =
            is_roomy || scene.agents.len() <= FEW_AGENTS || (is_prominent(agent) && prominent <= FEW_AGENTS);
        for (symbol, stop) in [(Symbol::Source, scene.agent(agent).from), (Symbol::Destination, scene.agent(agent).to)]
        {
            // Those that share a stop nest, and their labels are stacked.
            let (outlines, labels) = drawn_on.entry(stop).or_default();
            let size = if is_background { 0.2 } else { outline_size(*outlines) };
            let (at, radius) = (canvas.at(stop), (canvas.unit * size).max(if is_background { 2.5 } else { 5.5 }));
            canvas.symbol(symbol, at, radius, colour);
            *outlines += 1;
            if is_prominent(agent) {
                canvas.keep_clear(Rect::around(at, radius));
            }
            if is_labelled && *labels < 4 && canvas.viewport.area.meets(&[at]) {
                let (name, size, [_, side]) = (agent.to_string(), canvas.text_size(), free_sides(scene, stop));
                let stacked = Pos::new(0.0, size * *labels as f32 * if side.y > 0.0 { 1.0 } else { -1.0 });
                let place = beside(at + stacked, side, label_reach(canvas, stop), half_extent(&name, size));
                canvas.text(place.center(), name, size, colour.with_opacity(strength.max(0.7)));
                canvas.keep_clear(place);
                *labels += 1;
            }
        }
    }
}

/// The radius, in units, of the `nth` outline around one stop.
fn outline_size(nth: usize) -> f32 {
    0.38 + 0.09 * nth.min(3) as f32
}

/// How far from a stop a label clears its outlines.
pub(super) fn label_reach(canvas: &Canvas<'_>, stop: StopId) -> f32 {
    let outlines = canvas.scene.agents.iter().flat_map(|agent| [agent.from, agent.to]).filter(|&end| end == stop);
    (canvas.unit * outlines.count().checked_sub(1).map_or(0.36, |last| outline_size(last) + 0.11)).max(8.5)
}

/// Where an agent is, possibly between two stops.
#[derive(Clone, Copy)]
pub(super) struct Stride {
    pub agent: AgentId,
    pub from: StopId,
    pub to: StopId,
}

/// The places of agents `share` of the way through their strides, side by side where they share a stop.
pub(super) fn token_places(canvas: &Canvas<'_>, strides: &[Stride], share: f32) -> Vec<Pos> {
    let radius = token_radius(canvas, strides.len() <= FEW_TOKENS);
    let places = |stop_of: fn(&Stride) -> StopId| {
        let mut counts: FxHashMap<StopId, (usize, usize)> = FxHashMap::default();
        strides.iter().for_each(|stride| counts.entry(stop_of(stride)).or_default().1 += 1);
        let place = |stride: &Stride| {
            let (seated, count) = counts.entry(stop_of(stride)).or_default();
            *seated += 1;
            canvas.at(stop_of(stride)) + side_by_side(*seated - 1, *count, radius * 0.95)
        };
        strides.iter().map(place).collect::<Vec<Pos>>()
    };
    places(|stride| stride.from)
        .into_iter()
        .zip(places(|stride| stride.to))
        .map(|(from, to)| from.towards(to, share))
        .collect()
}

pub(super) fn token_radius(canvas: &Canvas<'_>, is_large: bool) -> f32 {
    (canvas.unit * 0.27).max(if is_large { 8.5 } else { 4.0 })
}

pub(super) fn draw_token(canvas: &mut Canvas<'_>, agent: AgentId, at: Pos, radius: f32, is_prominent: bool) {
    let radius = radius * if is_prominent { 1.0 } else { 0.75 };
    let colour = canvas.palette.faded(canvas.palette.agent(agent), if is_prominent { 1.0 } else { 0.5 });
    canvas.symbol(Symbol::Token, at, radius, colour);
    if is_prominent {
        canvas.keep_clear(Rect::around(at, radius * 1.4));
    }
    let number = agent.0.to_string();
    let size = radius * [1.4, 1.15, 0.85, 0.65][number.len().min(4) - 1];
    if size >= 7.0 && (is_prominent || radius >= 6.0) {
        // Whole sizes, so that zooming does not fill the font cache.
        canvas.text(at, number, size.round(), colour.lettering());
    }
}
