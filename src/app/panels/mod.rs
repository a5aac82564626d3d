//! The panels: functions of an egui `Ui` that read the state and ask for commands. They know nothing of Bevy.

mod caption;
mod compare;
mod debug;
mod dialogs;
mod keys;
mod layout;
mod lesson;
mod map;
mod menu;
pub mod paint;
mod scene;
#[cfg(test)]
mod tests;
mod theme;
mod tolerance_map;
mod transport;
mod view;
mod widgets;

use std::sync::Arc;

use super::state::{App, Command};
use crate::picture::{Rect, Shape, Viewport};
use view::View;

/// Part of the map, for Bevy to draw under the panels. Unchanged shapes keep their `Arc`.
#[derive(Clone)]
pub struct MapLayer {
    pub clip: Rect,
    pub shapes: Arc<Vec<Shape>>,
}

/// What the panels keep between frames: half-made gestures, text being typed, and caches.
#[derive(Default)]
pub struct Panels {
    /// Where the map and its legend have their own background.
    pub paper: Rect,
    /// Bottom first.
    pub layers: Vec<MapLayer>,
    /// Of the main map.
    pub viewport: Option<Viewport>,
    theme: theme::Applied,
    map: map::Memory,
    scene: scene::Memory,
    debug: debug::Memory,
    dialogs: dialogs::Memory,
    shade: tolerance_map::Shade,
}

impl Panels {
    /// Draws the whole window, and gives what the user asked for.
    pub fn show(&mut self, ui: &mut egui::Ui, app: &App) -> Vec<Command> {
        // Fonts and the scale take effect in the next frame.
        if !self.theme.follow(ui.ctx(), &app.settings) {
            return Vec::new();
        }
        let run = app.searches.shown();
        let (trace, rival) = (run.trace(), app.comparison.rival.as_ref().and_then(|rival| rival.trace()));
        let view = View::new(app, run, trace.as_deref(), rival.as_deref());
        // A gesture lasts from a press to its release, or while a text field is being typed in.
        if ui.input(|input| input.pointer.any_pressed()) {
            view.ask(Command::EndGesture);
        }
        keys::listen(ui.ctx(), &view);
        layout::show(ui, &view, self);
        if !ui.input(|input| input.pointer.any_down()) && !ui.ctx().text_edit_focused() {
            view.ask(Command::EndGesture);
        }
        view.into_commands()
    }
}
