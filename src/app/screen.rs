//! The whole window: the bars above and below, a lesson's column, and the workspace between them.

use egui::{Rect, Ui};

use super::panels::card::{self, Side};
use super::panels::map::Maps;
use super::panels::{Pointed, View, dialogs, keys, lesson, suspect, theme, tolerance, top_bar, transport, widgets};
use super::state::{App, Command, Notice, Workspace};
use super::{city, compare, debug, edit, watch};

/// What the panels keep between frames: half-made gestures, text being typed, and caches.
#[derive(Default)]
pub struct Screen {
    pub maps: Maps,
    /// A shortcut that was pressed in a field, in the frame before.
    shortcut: Option<Command>,
    pointed: Option<Pointed>,
    theme: theme::Applied,
    dialogs: dialogs::Memory,
    watch: watch::Memory,
    edit: edit::Memory,
    debug: debug::Memory,
    compare: compare::Memory,
    city: city::Memory,
}

impl Screen {
    /// Draws the whole window, and gives what the user asked for.
    pub fn show(&mut self, ui: &mut Ui, app: &App) -> Vec<Command> {
        // Fonts and the scale take effect in the next frame.
        if !self.theme.follow(ui.ctx(), &app.settings) {
            return Vec::new();
        }
        let run = app.searches.shown();
        let (trace, rival) = (run.trace(), app.comparison.rival.as_ref().and_then(|rival| rival.trace()));
        let best = run.best();
        let view = View::new(app, run, trace.as_deref(), rival.as_deref(), best.as_ref(), self.pointed);
        // A gesture lasts from a press to its release, or while a text field is being typed in.
        if ui.input(|input| input.pointer.any_pressed()) {
            view.ask(Command::EndGesture);
        }
        let due = std::mem::replace(&mut self.shortcut, keys::listen(ui.ctx(), &view));
        if self.shortcut.is_some() {
            ui.ctx().request_repaint();
        }
        if due.is_some() {
            keys::let_go(ui.ctx());
        }
        self.maps.begin_frame();
        self.lay_out(ui, &view);
        dialogs::show(ui.ctx(), &view, &mut self.dialogs, self.maps.viewport);
        keys::show_focus(ui.ctx(), &view);
        due.into_iter().for_each(|shortcut| view.ask(shortcut));
        widgets::complaint(ui.ctx()).into_iter().for_each(|why| view.ask(Notice::warning(why)));
        if !ui.input(|input| input.pointer.any_down()) && !ui.ctx().text_edit_focused() {
            view.ask(Command::EndGesture);
        }
        let (commands, pointed) = view.into_wishes();
        if std::mem::replace(&mut self.pointed, pointed) != pointed {
            ui.ctx().request_repaint();
        }
        commands
    }

    fn lay_out(&mut self, ui: &mut Ui, view: &View<'_>) {
        let (app, mut rest) = (view.app, ui.max_rect());
        let is_low = rest.height() < theme::LOW_WINDOW;
        let mut bar = None;
        if !app.is_presenting {
            // On a phone a lesson needs the room, and its card has the way out.
            if !(app.is_embedded || (app.lesson.is_some() && card::is_upright(rest))) {
                top_bar::show(ui, view, card::take(&mut rest, Side::Top, if is_low { 40.0 } else { 48.0 }, 0.0));
            }
            let height = transport::height(rest.width(), is_low);
            bar = (!app.workspace.edits()).then(|| card::take(&mut rest, Side::Bottom, height, 0.0));
        }
        top_bar::banner(ui, view, &mut rest);
        suspect::banner(ui, view, &mut rest);
        let mut rest = rest.shrink(theme::GUTTER);
        if rest.width() > 80.0 && rest.height() > 80.0 {
            if app.lesson.is_some() {
                lesson_column(ui, view, &mut rest);
            }
            self.workspace(ui, view, rest);
            self.maps.show_news(ui, view, rest);
        }
        // Last, so that Tab reaches the controls from the top down.
        bar.into_iter().for_each(|bar| transport::show(ui, view, bar));
    }

    fn workspace(&mut self, ui: &mut Ui, view: &View<'_>, rect: Rect) {
        match view.app.workspace {
            Workspace::Watch => watch::show(ui, view, rect, &mut self.maps, &mut self.watch),
            Workspace::Edit => edit::show(ui, view, rect, &mut self.maps, &mut self.edit),
            Workspace::Debug => debug::show(ui, view, rect, &mut self.maps, &mut self.debug),
            Workspace::Compare => compare::show(ui, view, rect, &mut self.maps, &mut self.compare),
            Workspace::City => city::show(ui, view, rect, &mut self.maps, &mut self.city),
        }
    }
}

/// Beside the workspace or, in an upright window, above it.
fn lesson_column(ui: &mut Ui, view: &View<'_>, rest: &mut Rect) {
    // Debug and Compare have no card for T and δ of their own.
    let has_dials =
        matches!(view.app.workspace, Workspace::Debug | Workspace::Compare) && lesson::is_about_tolerance(view);
    let (column, dials) = if card::is_upright(*rest) {
        let column = card::take(rest, Side::Top, lesson::height(ui, rest.height()), theme::GUTTER);
        (column, has_dials.then(|| card::take(rest, Side::Bottom, tolerance::least_height(view), theme::GUTTER)))
    } else {
        let width = (rest.width() * if view.app.is_presenting { 0.3 } else { 0.25 }).clamp(240.0, 520.0);
        let mut column = card::take(rest, Side::Left, width, theme::GUTTER);
        let dials = has_dials.then(|| tolerance::place(view, &mut column));
        (column, dials)
    };
    lesson::card(ui, view, column);
    dials.into_iter().for_each(|dials| tolerance::card(ui, view, dials));
}
