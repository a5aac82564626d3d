//! A map that keeps the action in view. It moves only when it has to, and then it eases.

use egui::Context;

use crate::app::panels::View;
use crate::app::state::Workspace;
use crate::picture::{Snapshot, Viewport, stops_of_the_action};
use crate::scene::StopId;

/// A whole map with so many pixels between stops can be read as it is.
const READABLE_UNIT: f32 = 30.0;
/// Following looks no closer than this.
const CLOSEST_UNIT: f32 = 44.0;
const SMALL_SCENE: usize = 150;
/// Around the action, for its labels.
const MARGIN: f32 = 46.0;
/// The share of the way that is covered in a second, as an exponent.
const EASING_RATE: f32 = 9.0;

#[derive(Default)]
pub struct Follower {
    goal: Option<Viewport>,
    now: Option<Viewport>,
}

/// Whether following would show more than `fitted` does.
pub fn is_of_use(view: &View<'_>, fitted: Viewport) -> bool {
    let is_small = fitted.unit(&view.scene.network) < READABLE_UNIT || view.app.camera.is_some();
    matches!(view.app.workspace, Workspace::Watch | Workspace::Debug) && is_small
}

impl Follower {
    /// What to show in place of `held`, which is the whole map or the user's own view. `is_held_still` keeps the map
    /// from sliding away under a hand.
    pub fn viewport(&mut self, context: &Context, view: &View<'_>, held: Viewport, is_held_still: bool) -> Viewport {
        if !view.app.follows || !is_of_use(view, held) {
            (self.goal, self.now) = (None, Some(held));
            return held;
        }
        let now = self.now.filter(|now| now.area == held.area);
        if let Some(now) = now.filter(|_| is_held_still) {
            return now;
        }
        let goal = self.choose(view, held);
        // The user's own zoom, and an agent under way, need no easing.
        let is_direct = view.app.settings.reduced_motion
            || now.is_some_and(|now| view.app.camera.is_some() && now.scale != held.scale);
        let share = 1.0 - (-EASING_RATE * context.input(|input| input.stable_dt.min(0.1))).exp();
        let next =
            now.filter(|now| !is_direct && !now.is_near(goal)).map_or(goal, |now| now.towards(goal, share.into()));
        if next != goal {
            context.request_repaint();
        }
        (self.goal, self.now) = (Some(goal), Some(next));
        next
    }

    fn choose(&self, view: &View<'_>, held: Viewport) -> Viewport {
        let (network, stops) = (&view.scene.network, subject(view));
        let closest = if view.app.camera.is_some() { held.unit(network) } else { CLOSEST_UNIT };
        let Some(best) = Viewport::framing(network, &stops, held.area, MARGIN, closest) else { return held };
        let best = match view.app.camera {
            Some(_) => Viewport { scale: held.scale, ..best },
            None if best.scale < 1.15 * held.scale => held,
            None => best,
        };
        let inner = held.area.grown(-0.5 * MARGIN);
        let shows_all =
            |goal: &Viewport| stops.iter().all(|&stop| inner.meets(&[goal.to_pixels(network.position(stop))]));
        // While steps fly by, closing in after each would make the map pump.
        let may_close_in =
            !view.app.player.is_playing || view.shows_plan() || view.at.is_some_and(|at| at.wave().is_some());
        let is_good = |goal: &Viewport| match view.app.camera {
            Some(_) => goal.scale == held.scale,
            None => !may_close_in || goal.scale > 0.7 * best.scale,
        };
        self.goal.filter(|goal| goal.area == held.area).filter(is_good).filter(shows_all).unwrap_or(best)
    }
}

fn subject(view: &View<'_>) -> Vec<StopId> {
    let stops = match view.snapshot() {
        // A card may speak of anything in its small scene.
        _ if view.app.lesson.is_some() && view.scene.network.stop_count() <= SMALL_SCENE => Vec::new(),
        Some(Snapshot::Search(at)) => {
            let mut lit = at.spotlight();
            lit.agents.extend(view.focus());
            lit.vertices.extend(view.picked());
            stops_of_the_action(at, &lit)
        }
        Some(Snapshot::Plan(_, playback, time)) => playback.stops_of_the_action(view.focus(), time),
        Some(Snapshot::Interim(..)) | None => Vec::new(),
    };
    // For a moment after an edit the search on view is of the scene before.
    stops.into_iter().filter(|stop| stop.index() < view.scene.network.stop_count()).collect()
}
