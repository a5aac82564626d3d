//! Agents travelling along a plan.

use super::cast::FEW_AGENTS;
use super::collision::{draw_band, draw_scene_of, draw_verdict};
use super::symbol::gauge;
use super::trips::{FEW_TOKENS, Stride, draw_token, token_places, token_radius};
use super::{Canvas, PathStyle, Pos, Symbol, draw_paths, draw_trips};
use crate::model::{Cost, Fault, Model, Plan, PlanFault, Replay, faults, path_cost, plan_cost, stop_at};
use crate::narrate::{Caption, collision_verdict};
use crate::scene::{AgentId, Point, Scene, StopId, counted};
use crate::trace::Mark;

/// A plan with all that happens along it. It may have collisions.
#[derive(Clone, Debug, PartialEq)]
pub struct Playback {
    pub plan: Plan,
    pub replay: Replay,
    /// `None` if some path is no possible trip.
    pub cost: Option<Cost>,
    /// Its faults other than collisions, in order of step.
    pub missteps: Vec<PlanFault>,
}

impl Playback {
    /// `plan` has a path that is not empty for each of the scene's agents.
    pub fn new(model: &Model, plan: Plan) -> Self {
        let cost = plan_cost(model, &plan).ok();
        let mut missteps = if cost.is_none() { faults(model, &plan) } else { Vec::new() };
        missteps.retain(|misstep| !matches!(misstep.fault, Fault::Collision(_)));
        Self { replay: Replay::of(model, &plan), cost, missteps, plan }
    }

    /// The steps at which anything is wrong, in order and each once.
    pub fn times_of_faults(&self) -> Vec<usize> {
        let collisions = self.replay.collisions.iter().map(|collision| collision.step);
        collisions
            .chain(self.missteps.iter().map(|misstep| misstep.step))
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    pub fn duration(&self) -> f32 {
        self.plan.last_step() as f32
    }

    /// Where the agent in `focus` is at `time` or, without one, where agents collide then.
    pub fn stops_of_the_action(&self, focus: Option<AgentId>, time: f32) -> Vec<StopId> {
        let (step, _) = under_way(time);
        let collisions = self.replay.collisions.iter().filter(|collision| collision.step == step);
        match focus {
            Some(agent) => [step.saturating_sub(1), step].map(|step| stop_at(self.plan.path(agent), step)).into(),
            None => collisions.flat_map(|collision| [collision.from, collision.to]).collect(),
        }
    }

    /// The first step at which something is wrong with it. Or else the first at which it leaves `cheaper`, for an
    /// agent who pays more here.
    pub fn parting_from(&self, cheaper: &Self, model: &Model) -> Option<usize> {
        let steps = 0..=self.plan.last_step().max(cheaper.plan.last_step());
        let parting = |agent| {
            let [own, other] = [self, cheaper].map(|playback| playback.plan.path(agent));
            let pays_more = path_cost(model, agent, own).ok() > path_cost(model, agent, other).ok();
            steps.clone().find(|&step| stop_at(own, step) != stop_at(other, step)).map(|step| (!pays_more, step))
        };
        let first_fault = self.times_of_faults().first().copied();
        first_fault.or_else(|| model.scene.agent_ids().filter_map(parting).min().map(|(_, step)| step))
    }

    pub fn position(&self, scene: &Scene, agent: AgentId, time: f32) -> Point {
        let (step, share) = under_way(time);
        let [from, to] =
            [step.saturating_sub(1), step].map(|step| scene.network.position(stop_at(self.plan.path(agent), step)));
        from.towards(to, share.into())
    }

    pub fn caption(&self, scene: &Scene, time: f32) -> Caption {
        let (step, _) = under_way(time);
        if let Some(collision) = self.replay.collisions.iter().find(|collision| collision.step == step) {
            return Caption::of_collision(collision, format!("At time {step}, {}.", collision.describe(scene)));
        }
        if let Some(misstep) = self.missteps.iter().find(|misstep| misstep.step == step) {
            let who = AgentId::list(misstep.agents().iter().copied());
            return Caption::new(format!("The path of {who} is not a possible trip."), misstep.sentence(scene));
        }
        let mut crowds = self.replay.crowds.iter().filter(|crowd| crowd.step == step);
        if let Some(crowd) = crowds.next() {
            let (riders, (resource, room)) = (AgentId::list(crowd.riders.iter().copied()), crowd.rooms[0]);
            let others = match crowds.count() {
                0 => String::new(),
                others => format!(" There is crowding on {} too.", counted(others, "other edge")),
            };
            let name = &scene.resources[resource].name;
            let detail = format!("At time {step} they share an edge whose {name} has room for {room}.{others}");
            return Caption::new(format!("{riders} are crowded, and tolerate it."), detail);
        }
        let cost = self.cost.map(|cost| format!(" These paths cost {cost}.")).unwrap_or_default();
        let (meaning, detail) = match self.replay.collisions.first() {
            first if step < self.plan.last_step() => {
                let meaning = match first {
                    _ if !scene.is_classic() => "Nobody is crowded now.",
                    Some(first) if first.step > step => "Nobody has collided yet.",
                    Some(_) => "Nobody collides now.",
                    None => "Nobody collides.",
                };
                (meaning, format!("It is time {step}."))
            }
            _ if self.cost.is_none() => ("Not everyone has made their trip.", format!("The paths end at time {step}.")),
            Some(first) => {
                let count = counted(self.replay.collisions.len(), "collision");
                (
                    "Everyone has arrived, but they collided on the way.",
                    format!("The paths have {count}, from time {} on.", first.step),
                )
            }
            None => ("Everyone has arrived, with no collision.", format!("The last arrives at time {step}.")),
        };
        Caption::new(meaning, detail + &cost)
    }
}

/// The step that ends next, and how far through it `time` is.
fn under_way(time: f32) -> (usize, f32) {
    (time.ceil() as usize, 1.0 - (time.ceil() - time))
}

fn draw_rush_under_way(canvas: &mut Canvas<'_>, playback: &Playback, time: f32, focus: Option<AgentId>) {
    let (step, share) = under_way(time);
    let path = focus.map(|agent| (agent, playback.plan.path(agent), PathStyle::Bold));
    draw_paths(canvas, path.as_slice());
    super::flows::draw_trains(canvas, &playback.plan, &playback.replay, step, share);
    if let Some(agent) = focus {
        canvas.key.lead = canvas.palette.agent(agent);
        draw_trips(canvas, |other| other == agent);
        let at = canvas.viewport.to_pixels(playback.position(canvas.scene, agent, time));
        draw_token(canvas, agent, Mark::Expanded, at, token_radius(canvas, true), true);
    }
}

/// Draws the trips and the agents at `time`, in steps; the network goes under it.
pub fn draw_playback(canvas: &mut Canvas<'_>, playback: &Playback, time: f32, focus: Option<AgentId>) {
    let (scene, Playback { plan, replay, .. }) = (canvas.scene, playback);
    let (step, share) = under_way(time.clamp(0.0, playback.duration()));
    if super::is_rush(scene) {
        return draw_rush_under_way(canvas, playback, time.clamp(0.0, playback.duration()), focus);
    }
    let is_few = scene.agents.len() <= FEW_AGENTS;
    let crowds = replay.crowds.iter().filter(|crowd| crowd.step == step);
    let band = canvas.palette.faded(Symbol::crowded_colour(canvas.palette), (share * 4.0).min(1.0));
    for crowd in crowds {
        canvas.note(Symbol::Crowded);
        draw_band(canvas, crowd.from, crowd.to, band);
    }
    let colliding: Vec<_> =
        replay.collisions.iter().filter(|collision| collision.step == step && share > 0.3).collect();
    colliding.iter().for_each(|collision| draw_scene_of(canvas, collision));
    canvas.key.lead = canvas.palette.agent(focus.unwrap_or(AgentId(0)));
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
            canvas.note(Symbol::Gauge);
            let ring = gauge(at, radius * 1.25, (score / scene.threshold) as f32, canvas.palette);
            ring.into_iter().for_each(|shape| canvas.add(shape));
        }
        draw_token(canvas, agent, Mark::Expanded, at, radius, focus.is_none_or(|focus| focus == agent));
    }
    let aside = Pos::new(1.0, -1.0) * (token_radius(canvas, strides.len() <= FEW_TOKENS) * 1.6);
    for misstep in playback.missteps.iter().filter(|misstep| misstep.step == step).take(3) {
        if let Some(&agent) = misstep.agents().first() {
            let (at, radius) = (canvas.place_of(agent), token_radius(canvas, true));
            canvas.callout(at, radius, format!("{agent}: not allowed"), canvas.palette.alarm);
        }
    }
    for (nth, collision) in colliding.into_iter().enumerate() {
        let verdict = || collision_verdict(collision, scene.threshold, |agent| Some(replay.score_at(agent, step)));
        draw_verdict(canvas, collision, aside, (nth < 2).then(verdict));
    }
}
