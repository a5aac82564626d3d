//! G^exp, G^nbh and G^φ on the map, and the crosses of collisions.

use std::collections::BTreeMap;

use super::canvas::side_by_side;
use super::trips::FEW_AGENTS;
use super::{Canvas, Look, Pos, Rect, Symbol};
use crate::scene::{AgentId, Network, StopId};
use crate::search::AgentSet;
use crate::trace::{Cursor, Happening, Mark, Standing};

const MOST_ON_A_STOP: usize = 4;

/// The three graphs of the agents worth showing.
pub(super) struct Graphs {
    /// The agents that are in some collision set, and so may search more than a line.
    pub widened: AgentSet,
    shown: AgentSet,
    marks: BTreeMap<(StopId, AgentId), Mark>,
}

impl Graphs {
    /// Among many agents, only some of those in a set are shown: the rest would bury them.
    pub fn at(at: Cursor<'_>, focus: Option<AgentId>) -> Self {
        let search = at.search();
        let root_set = search.into_iter().flat_map(|search| at.set(search.root).iter());
        let widened: AgentSet = root_set.chain(at.present_set().iter()).collect();
        let shown: AgentSet = match (focus, search) {
            (Some(focus), _) => [focus].into_iter().collect(),
            (None, Some(search)) if search.agents.len() <= FEW_AGENTS => search.agents.clone(),
            _ => widened.iter().take(FEW_AGENTS).collect(),
        };
        Self { marks: steady_marks(at, &shown), widened, shown }
    }

    pub fn shows(&self, agent: AgentId) -> bool {
        self.shown.contains(agent)
    }

    /// As much of `path` as lies in the agent's graphs, from its start.
    pub fn marked_part<'p>(&self, agent: AgentId, path: &'p [StopId]) -> &'p [StopId] {
        &path[..path.iter().take_while(|&&stop| self.marks.contains_key(&(stop, agent))).count()]
    }

    /// A tile under every stop that a widened agent has reached, so that its search reads as an area.
    pub fn draw_regions(&self, canvas: &mut Canvas<'_>) {
        let spacing = canvas.viewport.unit(&canvas.scene.network);
        let reached =
            self.marks.iter().filter(|&(&(_, agent), &mark)| mark > Mark::Policy && self.widened.contains(agent));
        let reached: Vec<(StopId, AgentId)> = reached.map(|(&key, _)| key).collect();
        // More than two tints on one stop would only make mud.
        for shared in reached.chunk_by(|first, next| first.0 == next.0).map(|shared| &shared[..shared.len().min(2)]) {
            for (nth, &(stop, agent)) in shared.iter().enumerate() {
                let (at, colour) = (canvas.at(stop), canvas.palette.agent(agent));
                if matches!(canvas.scene.network, Network::Grid(_)) {
                    canvas.symbol(Symbol::Region, at, (spacing * 0.5).max(1.0), colour);
                } else {
                    let at = at + side_by_side(nth, shared.len(), canvas.unit * 0.2);
                    let radius = canvas.unit * 0.5 / (shared.len() as f32).sqrt();
                    canvas.disc(at, radius, colour.with_opacity(Symbol::REGION_OPACITY));
                }
            }
        }
    }

    /// A mark that was not there at `look.before` grows, and one that has gone shrinks.
    pub fn draw_marks(&self, canvas: &mut Canvas<'_>, at: Cursor<'_>, look: &Look, strength: f32) {
        let mut marks: Vec<_> = self.marks.iter().map(|(&key, &mark)| (key, mark, 1.0)).collect();
        if let Some((step, eased)) = look.before.filter(|&(_, eased)| eased < 1.0) {
            let before = steady_marks(at.trace.at(step), &self.shown);
            let new = marks.iter_mut().filter(|(key, mark, _)| before.get(key) != Some(mark));
            new.for_each(|(.., size)| *size = 0.4 + 0.6 * eased);
            let gone = before.iter().filter(|(key, _)| !self.marks.contains_key(key));
            marks.extend(gone.map(|(&key, &mark)| (key, mark, 1.0 - eased)));
            marks.sort_by_key(|&((stop, _), ..)| stop);
        }
        let spacing = canvas.viewport.unit(&canvas.scene.network);
        let alone = (canvas.unit * 0.17).max(4.8).min(spacing * 0.33).max(1.0);
        for together in marks.chunk_by_mut(|first, next| first.0.0 == next.0.0) {
            // On a stop that many agents reach, the strongest marks stand for the rest.
            together.sort_by_key(|&((_, agent), mark, _)| (std::cmp::Reverse(mark), agent));
            let count = together.len().min(MOST_ON_A_STOP);
            together[..count].sort_by_key(|&((_, agent), ..)| agent);
            let radius = if count == 1 { alone } else { alone * 0.82 };
            for (nth, &((stop, agent), mark, size)) in together[..count].iter().enumerate() {
                let colour = canvas.palette.faded(canvas.palette.agent(agent), strength);
                let place = canvas.at(stop) + side_by_side(nth, count, radius * 1.1);
                canvas.symbol(Symbol::Mark(mark), place, radius * size, colour);
                canvas.keep_clear(Rect::around(place, radius));
            }
        }
    }
}

/// A vertex leaves G^nbh one step before its first neighbour enters. Its policy stays on the map for that step, or
/// the squares would blink at every expansion.
fn steady_marks(at: Cursor<'_>, shown: &AgentSet) -> BTreeMap<(StopId, AgentId), Mark> {
    let mut marks = at.marks(|agent| shown.contains(agent));
    if let Happening::Expand { vertex, is_repeat: false, .. } = at.happening() {
        for Standing { agent, place, .. } in
            at.trace.standings(vertex).into_iter().filter(|it| shown.contains(it.agent))
        {
            for ahead in at.trace.problem.policy_places(agent, place) {
                marks.entry((ahead.stop(), agent)).or_insert(Mark::Policy);
            }
        }
    }
    marks
}

/// The collisions so far, but for those on the stops in `drawn_large`.
pub(super) fn draw_crosses(canvas: &mut Canvas<'_>, at: Cursor<'_>, focus: Option<AgentId>, drawn_large: &[StopId]) {
    let wanted = |&(agent, stop): &_| focus.is_none_or(|focus| focus == agent) && !drawn_large.contains(&stop);
    let mut stops: Vec<StopId> = at.crosses().filter(wanted).map(|(_, stop)| stop).collect();
    stops.sort_unstable();
    stops.dedup();
    // Beside the stop, since other vertices may put the agent there without a collision.
    let aside = Pos::new(-1.0, 1.0) * (canvas.viewport.unit(&canvas.scene.network).min(canvas.unit) * 0.32);
    for stop in stops {
        canvas.symbol(Symbol::Cross, canvas.at(stop) + aside, (canvas.unit * 0.17).max(4.5), canvas.palette.alarm);
    }
}
