//! Agents on the map: their sources and destinations, and tokens for where they stand.

use rustc_hash::FxHashMap;

use super::canvas::side_by_side;
use super::cast::FEW_AGENTS;
use super::label::Rank;
use super::{Canvas, Pos, SMALLEST_TEXT, Symbol, TextStyle};
use crate::scene::{AgentId, StopId};
use crate::trace::Mark;

/// More tokens than this are drawn small, but for those that matter now.
pub(super) const FEW_TOKENS: usize = 24;

/// Each agent's source square and destination circle. Those that `is_prominent` refuses recede, or in a
/// rush are left out.
pub fn draw_trips(canvas: &mut Canvas<'_>, is_prominent: impl Fn(AgentId) -> bool) {
    let scene = canvas.scene;
    let prominent = scene.agent_ids().filter(|&agent| is_prominent(agent)).count();
    let is_roomy = canvas.viewport.unit(&scene.network) >= 48.0;
    let mut agents: Vec<AgentId> = scene.agent_ids().collect();
    if super::is_rush(scene) {
        agents.retain(|&agent| prominent <= FEW_AGENTS && is_prominent(agent));
    }
    agents.sort_by_key(|&agent| !is_prominent(agent));
    let mut outlines: FxHashMap<StopId, usize> = FxHashMap::default();
    for agent in agents {
        let (is_prominent, colour) = (is_prominent(agent), canvas.palette.agent(agent));
        let is_background = scene.agents.len() > FEW_AGENTS && !is_roomy && (!is_prominent || prominent > FEW_AGENTS);
        let ink = canvas.palette.legible(colour);
        let style = TextStyle { size: canvas.text_size(), is_bold: is_prominent, colour: ink };
        for (symbol, stop) in [(Symbol::Source, scene.agent(agent).from), (Symbol::Destination, scene.agent(agent).to)]
        {
            // Those that share a stop nest.
            let inner = outlines.entry(stop).or_default();
            let size = if is_background { 0.2 } else { 0.36 + 0.09 * (*inner).min(3) as f32 };
            let least = if is_background || canvas.is_small { 2.5 } else { 6.0 };
            let (at, radius) = (canvas.at(stop), (canvas.unit * size).max(least));
            canvas.symbol(symbol, at, radius, canvas.palette.faded(colour, if is_prominent { 1.0 } else { 0.45 }));
            if !is_background && *inner < 4 && (is_prominent || symbol == Symbol::Source) {
                canvas.label_beside(at, radius, agent.to_string(), style, Rank::Agent);
            }
            *inner += 1;
        }
    }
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
    (canvas.unit * 0.23).max(if is_large { 9.0 } else { 4.0 })
}

/// It shows the agent's number where that fits.
pub(super) fn draw_token(
    canvas: &mut Canvas<'_>,
    agent: AgentId,
    mark: Mark,
    at: Pos,
    radius: f32,
    is_prominent: bool,
) {
    let colour = canvas.palette.faded(canvas.palette.agent(agent), if is_prominent { 1.0 } else { 0.4 });
    let (number, size) = (agent.0.to_string(), (radius * 1.1).round().max(SMALLEST_TEXT));
    let style = TextStyle { size, is_bold: is_prominent, colour: colour.lettering() };
    let needed = (style.width(&number) / 2.0 + 2.5).max(8.0);
    let radius = if is_prominent { radius.max(needed) } else { radius * 0.9 };
    canvas.symbol(Symbol::Token(mark), at, radius, colour);
    canvas.tokens.push((agent, at));
    // Half a number on the picture's border could be misread.
    if radius >= needed && canvas.viewport.area.grown(2.0 - needed).meets(&[at]) {
        canvas.text(at, number, style);
    }
}
