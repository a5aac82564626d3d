//! One step of any solver, drawn over the network.

use super::cast::{Cast, FEW_AGENTS, Look};
use super::collision::{draw_scene_of, draw_verdict};
use super::flows::draw_rush;
use super::result::draw_result;
use super::search::{MOST_GRAPHS, draw_joint_search};
use super::symbol::brackets;
use super::{Canvas, PathStyle, Pos, Rect, Symbol, draw_paths, draw_trips, is_rush};
use crate::narrate;
use crate::search::Bar;
use crate::trace::{Cursor, Happening, Search};

/// The joint search that is on view, with all that it has called. One that was cut short stays at the end.
pub(super) fn joint_search(at: Cursor<'_>) -> Option<&Search> {
    let present = if at.is_at_end() { at.search() } else { at.running_search() };
    present.and(at.call_stack().first().copied()).filter(|search| !search.is_tree)
}

/// Draws the trips and the search; the network goes under it.
pub fn draw_moment(canvas: &mut Canvas<'_>, at: Cursor<'_>, look: &Look) {
    let scene = canvas.scene;
    let focus = look.focus.filter(|agent| agent.index() < scene.agents.len());
    match at.result() {
        Some(solution) => draw_result(canvas, at.trace, &solution.plan, focus),
        None => {
            let most = if scene.solver.works_on_paths() { FEW_AGENTS } else { MOST_GRAPHS };
            let cast = Cast::new(canvas, focus, at.protagonists(), most);
            draw_search(canvas, at, look, &cast);
        }
    }
    if let Some((finding, vertex)) = at.finding().and_then(|finding| Some((finding, finding.vertex?))) {
        let standings = finding.fault.agents.iter().filter_map(|&agent| at.trace.standing(vertex, agent));
        let spots: Vec<Pos> = standings.map(|standing| canvas.at(standing.stop())).collect();
        spots.iter().for_each(|&spot| canvas.point_at(&[spot]));
        if let Some(&spot) = spots.first() {
            let (reach, words) =
                ((canvas.unit * 0.5).clamp(14.0, 32.0), [narrate::fault_label(finding), "Fault".into()]);
            canvas.callout_or_short(spot, reach, words, canvas.palette.alarm);
        }
    }
    if let Some(picked) = look.picked.filter(|&picked| at.knows(picked)) {
        let standings = at.trace.standings(picked);
        let is_shown = |agent| standings.len() <= FEW_AGENTS || focus == Some(agent) || at.set(picked).contains(agent);
        standings.iter().filter(|it| is_shown(it.agent)).for_each(|it| canvas.point_at(&[canvas.at(it.stop())]));
    }
}

fn draw_search(canvas: &mut Canvas<'_>, at: Cursor<'_>, look: &Look, cast: &Cast) {
    let (scene, search) = (canvas.scene, joint_search(at));
    let routes = (scene.solver.works_on_paths() || search.is_none()).then(|| at.routes());
    if let Some(routes) = routes.as_ref().filter(|_| is_rush(scene)) {
        draw_rush(canvas, &at.trace.problem, routes);
    }
    if let Happening::Clash(collision) = at.happening() {
        draw_scene_of(canvas, collision);
    }
    if let Some(routes) = routes {
        let style = |agent| match (cast.is_prominent(agent), cast.leads.is_empty()) {
            (true, true) => PathStyle::Plain,
            (true, false) => PathStyle::Bold,
            (false, true) => PathStyle::Thread,
            (false, false) => PathStyle::Faint,
        };
        let is_searched = |agent| search.is_some_and(|search| search.agents.contains(agent));
        let has_path = |agent| !is_searched(agent) && (!is_rush(scene) || cast.is_prominent(agent));
        let routes = scene.agent_ids().zip(routes).filter(|&(agent, _)| has_path(agent));
        draw_paths(canvas, &routes.map(|(agent, route)| (agent, route, style(agent))).collect::<Vec<_>>());
    }
    match search {
        Some(_) => draw_joint_search(canvas, at, look, cast),
        None => draw_trips(canvas, |agent| cast.is_prominent(agent)),
    }
    let bars = at.tree_node().map(|node| at.bars(node)).unwrap_or_default();
    bars.iter().rev().enumerate().for_each(|(age, &bar)| draw_bar(canvas, bar, age < 3));
    match at.happening() {
        Happening::Clash(collision) => {
            draw_verdict(canvas, collision, Pos::default(), Some(narrate::verdict(at, collision)))
        }
        Happening::Branch { bar, child: None, .. } => draw_bar(canvas, bar, true),
        _ => {}
    }
}

fn draw_bar(canvas: &mut Canvas<'_>, bar: Bar, is_labelled: bool) {
    let (end, colour) = (canvas.at(bar.stop), canvas.palette.agent(bar.agent));
    let at = bar.from.map_or(end, |from| canvas.at(from).towards(end, 0.5));
    let radius = (canvas.unit * 0.22).max(7.0);
    canvas.symbol(Symbol::Bar, at, radius, colour);
    if is_labelled {
        canvas.callout(at, radius, format!("not {} at time {}", bar.agent, bar.step), colour);
    }
}

impl Canvas<'_> {
    /// Brackets around these spots and what stands on them.
    pub fn point_at(&mut self, spots: &[Pos]) {
        let widened = |rect: Rect, &at: &Pos| Rect {
            min: Pos::new(rect.min.x.min(at.x), rect.min.y.min(at.y)),
            max: Pos::new(rect.max.x.max(at.x), rect.max.y.max(at.y)),
        };
        let Some(&first) = spots.first() else { return };
        let around = spots.iter().fold(Rect::around(first, 0.0), widened).grown((self.unit * 0.5).clamp(14.0, 32.0));
        self.note(Symbol::Pointer);
        self.kept_clear.extend(around.grown(-3.0).corners().into_iter().map(|corner| Rect::around(corner, 4.0)));
        brackets(around, self.palette).into_iter().for_each(|shape| self.add(shape));
    }
}
