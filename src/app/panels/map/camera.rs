//! Panning and zooming.

use egui::{PointerButton, Response};

use super::follow::Follower;
use super::gesture::Gesture;
use crate::app::panels::View;
use crate::app::panels::paint::{area, from_egui};
use crate::app::panels::swipe::Swipe;
use crate::app::state::{Camera, Command};
use crate::picture::{Pos, Viewport};
use crate::scene::Network;

/// The part of the map to show in this frame.
pub fn steer(view: &View<'_>, response: &Response, gesture: &Gesture, follower: &mut Follower) -> Viewport {
    let (network, fitted) = (&view.scene.network, Viewport::fit(&view.scene.network, area(response.rect)));
    let held = view.app.camera.map_or(fitted, |Camera { center, scale }| Viewport { center, scale, ..fitted });
    let is_held = response.is_pointer_button_down_on() || response.clicked();
    let held = follower.viewport(&response.ctx, view, held, is_held);
    let mut viewport = held;
    let fingers = response.ctx.multi_touch().map(|fingers| fingers.center_pos);
    let is_other_button =
        [PointerButton::Secondary, PointerButton::Middle].into_iter().any(|button| response.dragged_by(button));
    if is_other_button || (response.dragged() && gesture.is_panning() && fingers.is_none()) {
        viewport = viewport.panned(Pos::new(response.drag_delta().x, response.drag_delta().y));
    }
    let Swipe { pan, zoom } = Swipe::over(response);
    if pan != egui::Vec2::ZERO {
        viewport = viewport.panned(Pos::new(pan.x, pan.y));
    }
    if zoom != 1.0 {
        viewport = viewport.zoomed(
            network,
            zoom.into(),
            from_egui(fingers.or(response.hover_pos()).unwrap_or(response.rect.center())),
        );
    }
    // A graph's fit changes with its stops, and must not slide away under the hand that moves them.
    let pins_graph = matches!(network, Network::Graph(_)) && is_held && gesture.may_move_stops(view);
    if viewport != held || (pins_graph && view.app.camera.is_none()) {
        view.ask(Command::Look(Some(Camera { center: viewport.center, scale: viewport.scale })));
        // Only a pan ends following.
        view.ask_if(view.app.follows && zoom != 1.0 && fingers.is_none(), Command::Follow(true));
    }
    viewport
}
