//! Agents travelling along a plan.

use super::collision::{draw_glow, draw_verdict};
use super::symbol::gauge;
use super::trips::{FEW_AGENTS, FEW_TOKENS, Stride, draw_token, token_places, token_radius};
use super::{Canvas, PathStyle, Pos, Symbol, draw_paths, draw_trips};
use crate::model::{Cost, Model, Plan, Replay, plan_cost, stop_at};
use crate::scene::{AgentId, Point, Scene, counted};

/// A plan with all that happens along it. It may have collisions.
#[derive(Clone, Debug, PartialEq)]
pub struct Playback {
    pub plan: Plan,
    pub replay: Replay,
    /// `None` if some path is no possible trip.
    pub cost: Option<Cost>,
}

impl Playback {
    /// `plan` has a path that is not empty for each of the scene's agents.
    pub fn new(model: &Model, plan: Plan) -> Self {
        Self { replay: Replay::of(model, &plan), cost: plan_cost(model, &plan).ok(), plan }
    }

    pub fn duration(&self) -> f32 {
        self.plan.last_step() as f32
    }

    pub fn position(&self, scene: &Scene, agent: AgentId, time: f32) -> Point {
        let (step, share) = under_way(time);
        let [from, to] =
            [step.saturating_sub(1), step].map(|step| scene.network.position(stop_at(self.plan.path(agent), step)));
        from.towards(to, share.into())
    }

    pub fn sentence(&self, scene: &Scene, time: f32) -> String {
        let (step, _) = under_way(time);
        let crowds = self.replay.crowds.iter().filter(|crowd| crowd.step == step);
        if let Some(collision) = self.replay.collisions.iter().find(|collision| collision.step == step) {
            return format!("Time {step}: {}.", collision.describe(scene));
        }
        match (crowds.clone().next(), self.replay.collisions.first()) {
            (Some(crowd), _) => {
                let (riders, (resource, room)) = (AgentId::list(crowd.riders.iter().copied()), crowd.rooms[0]);
                let others = match crowds.count() - 1 {
                    0 => String::new(),
                    others => format!(" Crowding on {} too.", counted(others, "other edge")),
                };
                format!(
                    "Time {step}: {riders} share an edge whose {} has room for {room}, and tolerate it.{others}",
                    scene.resources[resource].name
                )
            }
            (None, _) if step == self.plan.last_step() && self.cost.is_none() => {
                "Not everyone has made their trip.".into()
            }
            (None, Some(first)) if step == self.plan.last_step() => {
                format!(
                    "Everyone has arrived, but with {}, the first at time {}.",
                    counted(self.replay.collisions.len(), "collision"),
                    first.step
                )
            }
            (None, None) if step == self.plan.last_step() => "Everyone has arrived, with no collision.".into(),
            _ if scene.is_classic() => format!("Time {step}: nobody collides."),
            _ => format!("Time {step}: nobody is crowded."),
        }
    }
}

/// The step that ends next, and how far through it `time` is.
fn under_way(time: f32) -> (usize, f32) {
    (time.ceil() as usize, 1.0 - (time.ceil() - time))
}

/// Draws the trips and the agents at `time`, in steps; the network goes under it.
pub fn draw_playback(canvas: &mut Canvas<'_>, model: &Model, playback: &Playback, time: f32, focus: Option<AgentId>) {
    let (scene, Playback { plan, replay, .. }) = (canvas.scene, playback);
    let (step, share) = under_way(time.clamp(0.0, playback.duration()));
    let is_few = scene.agents.len() <= FEW_AGENTS;
    let crowds = replay.crowds.iter().filter(|crowd| crowd.step == step);
    crowds.for_each(|crowd| draw_glow(canvas, crowd.from, crowd.to, (share * 4.0).min(1.0)));
    let style = |agent| {
        if focus == Some(agent) {
            PathStyle::Bold
        } else if is_few && focus.is_none() {
            PathStyle::Thread
        } else {
            PathStyle::Faint
        }
    };
    let drawn = scene.agent_ids().filter(|&agent| scene.agents.len() <= 4 * FEW_AGENTS || focus == Some(agent));
    draw_paths(canvas, &drawn.map(|agent| (agent, plan.path(agent), style(agent))).collect::<Vec<_>>());
    draw_trips(canvas, |agent| focus.map_or(is_few, |focus| focus == agent));
    for earlier in replay.collisions.iter().take_while(|collision| collision.step < step) {
        canvas.symbol(Symbol::Cross, canvas.at(earlier.to), canvas.unit * 0.22, canvas.palette.alarm);
    }

    let stride = |agent| Stride {
        agent,
        from: stop_at(plan.path(agent), step.saturating_sub(1)),
        to: stop_at(plan.path(agent), step),
    };
    let strides: Vec<Stride> = scene.agent_ids().map(stride).collect();
    for (agent, at) in scene.agent_ids().zip(token_places(canvas, &strides, share)) {
        let [before, after] = [step.saturating_sub(1), step].map(|step| replay.score_at(agent, step));
        let score = before + (after - before) * f64::from(share);
        let radius = token_radius(canvas, strides.len() <= FEW_TOKENS || focus == Some(agent));
        if !scene.is_classic() && (is_few || score > 0.0) {
            let ring = gauge(at, radius * 1.25, (score / scene.threshold) as f32, canvas.palette);
            ring.into_iter().for_each(|shape| canvas.add(shape));
        }
        draw_token(canvas, agent, at, radius, focus.is_none_or(|focus| focus == agent));
    }
    let aside = Pos::new(1.0, -1.0) * (token_radius(canvas, strides.len() <= FEW_TOKENS) * 1.6);
    for (nth, collision) in
        replay.collisions.iter().filter(|collision| collision.step == step && share > 0.3).enumerate()
    {
        draw_verdict(canvas, model, collision, aside, nth < 3);
    }
}
