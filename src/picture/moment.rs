//! One step of any solver, drawn over the network.

use super::collision::{draw_scene_of, draw_verdict};
use super::marks::{Graphs, draw_crosses};
use super::paths::draw_waits;
use super::search::{draw_joint_search, paths_along};
use super::trips::FEW_AGENTS;
use super::{Canvas, PathStyle, Pos, Rect, Subject, Symbol, draw_paths, draw_trips};
use crate::model::Plan;
use crate::scene::{AgentId, Solver, StopId};
use crate::search::{AgentSet, Bar};
use crate::trace::{Cursor, Happening, NodeId, Step};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Look {
    /// The one agent whose graphs are shown; `None` shows everyone's.
    pub focus: Option<AgentId>,
    /// The step shown before, and how far (0 to 1) the picture has eased from it.
    pub before: Option<(Step, f32)>,
    /// A vertex to ring.
    pub picked: Option<NodeId>,
}

impl Subject {
    pub fn of(at: Cursor<'_>) -> Self {
        if final_plan(at).is_some() { Self::Result } else { Self::Search }
    }
}

fn final_plan(at: Cursor<'_>) -> Option<&Plan> {
    at.trace.outcome()?.solution().filter(|_| at.is_at_end()).map(|solution| &solution.plan)
}

/// Draws the trips and the search; the network goes under it.
pub fn draw_moment(canvas: &mut Canvas<'_>, at: Cursor<'_>, look: &Look) {
    let look = &Look { focus: look.focus.filter(|agent| agent.index() < canvas.scene.agents.len()), ..*look };
    match final_plan(at) {
        Some(plan) => draw_result(canvas, at, plan, look),
        None => draw_search(canvas, at, look),
    }
    if let Some(picked) = look.picked.filter(|&picked| at.knows(picked)) {
        draw_picked(canvas, at, picked, look.focus);
    }
}

fn draw_search(canvas: &mut Canvas<'_>, at: Cursor<'_>, look: &Look) {
    let scene = canvas.scene;
    let works_on_paths = matches!(scene.solver, Solver::Fast | Solver::ScCbs);
    // A search that was cut short stays on view at the end.
    let search = if at.is_at_end() { at.search() } else { at.running_search() };
    let concerned = concerned(at, works_on_paths);
    let is_prominent = |agent| match look.focus {
        Some(focus) => focus == agent,
        None => scene.agents.len() <= FEW_AGENTS || concerned.contains(agent),
    };
    let joint_search = search.filter(|search| !search.is_tree);
    if let Happening::Clash(collision) = at.happening() {
        draw_scene_of(canvas, collision);
    }
    if works_on_paths || search.is_none() {
        let style = |agent| match (concerned.contains(agent), at.group_of(agent)) {
            _ if joint_search.is_some() || look.focus.is_some_and(|focus| focus != agent) => PathStyle::Faint,
            (true, _) => PathStyle::Bold,
            (false, Some(_)) => PathStyle::Plain,
            _ if is_prominent(agent) => PathStyle::Plain,
            _ if concerned.is_empty() => PathStyle::Thread,
            _ => PathStyle::Faint,
        };
        let is_searched = |agent| joint_search.is_some_and(|search| search.agents.contains(agent));
        let routes = scene.agent_ids().zip(at.routes()).filter(|&(agent, _)| !is_searched(agent));
        draw_paths(canvas, &routes.map(|(agent, route)| (agent, route, style(agent))).collect::<Vec<_>>());
    }
    match joint_search {
        Some(_) => draw_joint_search(canvas, at, look, &is_prominent),
        None => draw_trips(canvas, is_prominent),
    }
    let bars = at.tree_node().map(|node| at.bars(node)).unwrap_or_default();
    bars.iter().rev().enumerate().for_each(|(age, &bar)| draw_bar(canvas, bar, age < 4));
    match at.happening() {
        Happening::Clash(collision) => draw_verdict(canvas, &at.trace.problem.model, collision, Pos::default(), true),
        Happening::Branch { bar, child: None, .. } => draw_bar(canvas, bar, true),
        _ => {}
    }
}

/// The agents that this step is about.
fn concerned(at: Cursor<'_>, works_on_paths: bool) -> AgentSet {
    match at.happening() {
        Happening::Route { agent, .. } | Happening::Branch { bar: Bar { agent, .. }, .. } => {
            [agent].into_iter().collect()
        }
        Happening::Clash(collision) => collision.riders.iter().copied().collect(),
        Happening::Merge { agents } => agents.clone(),
        _ if works_on_paths => {
            let group = at.running_search().filter(|_| at.trace.scene().solver == Solver::Fast);
            group.map(|search| search.agents.clone()).unwrap_or_default()
        }
        Happening::Collision { .. } => at.collisions().into_iter().flat_map(|collision| collision.riders).collect(),
        Happening::Backprop { vertex, .. } => at.set(vertex).clone(),
        _ => at.present_set().clone(),
    }
}

fn draw_bar(canvas: &mut Canvas<'_>, bar: Bar, is_labelled: bool) {
    let (end, colour) = (canvas.at(bar.stop), canvas.palette.agent(bar.agent));
    let at = bar.from.map_or(end, |from| canvas.at(from).towards(end, 0.5));
    let radius = (canvas.unit * 0.24).max(7.0);
    canvas.symbol(Symbol::Bar, at, radius, colour);
    canvas.keep_clear(Rect::around(at, radius));
    if is_labelled {
        canvas.callout(at, radius * 1.2, format!("not {} at time {}", bar.agent, bar.step), colour);
    }
}

/// The plan, with the own best way of each agent that leaves it.
fn draw_result(canvas: &mut Canvas<'_>, at: Cursor<'_>, plan: &Plan, look: &Look) {
    let (scene, naive) = (canvas.scene, &at.trace.naive_plan);
    let detours = |agent| plan.path(agent) != naive.path(agent);
    let is_prominent =
        |agent| look.focus.map_or(scene.agents.len() <= FEW_AGENTS || detours(agent), |focus| focus == agent);
    if look.focus.is_some() && at.search().is_some_and(|search| !search.is_tree) && scene.solver != Solver::Fast {
        Graphs::at(at, look.focus).draw_marks(canvas, at, look, 0.45);
        draw_crosses(canvas, at, look.focus, &[]);
    }
    let told: Vec<AgentId> = scene.agent_ids().filter(|&agent| is_prominent(agent) && detours(agent)).collect();
    let style = |agent| match is_prominent(agent) {
        true if told.len() > FEW_AGENTS => PathStyle::Plain,
        true => PathStyle::Bold,
        false if told.is_empty() && look.focus.is_none() => PathStyle::Thread,
        false => PathStyle::Faint,
    };
    let mut paths: Vec<_> = scene.agent_ids().map(|agent| (agent, plan.path(agent), style(agent))).collect();
    let told = if told.len() <= FEW_AGENTS { &told[..] } else { &[] };
    for &agent in told {
        let is_taken = |&[from, to]: &[StopId; 2]| plan.path(agent).array_windows().any(|&hop| hop == [from, to]);
        let (own, mut start) = (naive.path(agent), 0);
        for (index, _) in own.array_windows().enumerate().filter(|(_, hop)| is_taken(hop)) {
            paths.push((agent, &own[start..=index], PathStyle::Dashed));
            start = index + 1;
        }
        paths.push((agent, &own[start..], PathStyle::Dashed));
    }
    draw_paths(canvas, &paths);
    draw_trips(canvas, is_prominent);
    told.iter().for_each(|&agent| draw_waits(canvas, agent, plan.path(agent)));
}

fn draw_picked(canvas: &mut Canvas<'_>, at: Cursor<'_>, picked: NodeId, focus: Option<AgentId>) {
    let agents = &at.trace.search_of(picked).agents;
    let is_shown =
        |&agent: &AgentId| agents.len() <= FEW_AGENTS || focus == Some(agent) || at.set(picked).contains(agent);
    for (agent, path) in paths_along(at, &[picked], agents.iter().filter(is_shown)) {
        for stop in path {
            canvas.ring(canvas.at(stop), canvas.unit * 0.52, 2.5, canvas.palette.pick);
            canvas.ring(canvas.at(stop), canvas.unit * 0.52 - 2.5, 2.0, canvas.palette.agent(agent));
        }
    }
}
