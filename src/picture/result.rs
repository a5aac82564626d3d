//! A whole plan at once, with the own best way of each agent that leaves it and the collision that it avoids.

use super::cast::{Cast, FEW_AGENTS};
use super::collision::spot_of;
use super::flows::draw_rush;
use super::paths::{abandoned, draw_waits};
use super::{Canvas, PathStyle, Symbol, draw_paths, draw_trips, is_rush};
use crate::model::{Plan, Replay};
use crate::scene::AgentId;
use crate::trace::Trace;

pub(super) fn draw_result(canvas: &mut Canvas<'_>, trace: &Trace, plan: &Plan, focus: Option<AgentId>) {
    let (scene, naive, palette) = (canvas.scene, &trace.naive_plan, canvas.palette);
    let changed = scene.agent_ids().filter(|&agent| !is_rush(scene) && plan.path(agent) != naive.path(agent));
    let cast = Cast::new(canvas, focus, changed.collect(), usize::MAX);
    let told = if cast.leads.len() <= FEW_AGENTS { &cast.leads[..] } else { &[] };
    let style = |agent| match cast.is_prominent(agent) {
        true if told.contains(&agent) => PathStyle::Bold,
        true => PathStyle::Plain,
        false if cast.is_few || cast.leads.is_empty() => PathStyle::Thread,
        false => PathStyle::Faint,
    };
    let mut paths: Vec<_> = scene.agent_ids().map(|agent| (agent, plan.path(agent), style(agent))).collect();
    if is_rush(scene) {
        draw_rush(canvas, &trace.problem, &paths.iter().map(|&(_, path, _)| path).collect::<Vec<_>>());
        paths.retain(|&(agent, ..)| focus == Some(agent));
    }
    for &agent in told {
        paths.extend(
            abandoned(naive.path(agent), plan.path(agent)).into_iter().map(|way| (agent, way, PathStyle::Dashed)),
        );
    }
    draw_paths(canvas, &paths);
    draw_trips(canvas, |agent| (cast.is_few && focus.is_none()) || cast.is_prominent(agent));
    let collisions = if cast.is_few { Replay::of(&trace.problem.model, naive).collisions } else { Vec::new() };
    for &agent in told {
        let is_its = |riders: &[AgentId]| riders.contains(&agent) && plan.path(agent) != naive.path(agent);
        if let Some(avoided) = collisions.iter().find(|collision| is_its(&collision.riders)) {
            canvas.symbol(Symbol::Avoided, spot_of(canvas, avoided), (canvas.unit * 0.2).max(6.0), palette.alarm);
        }
        draw_waits(canvas, agent, plan.path(agent));
    }
}
