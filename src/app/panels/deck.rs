//! Lays a workspace's cards out, or lets one of them fill it.

use egui::{Align2, Key, Rect, Sense, Ui, Vec2, WidgetInfo, vec2};
use egui_phosphor::regular as icons;

use super::paint::colour;
use super::{View, keys, theme};
use crate::app::state::{Card, Command, Workspace};

/// The card that fills the workspace, if it is among `places`, with all of `whole`; or else all in their places.
pub fn dealt(view: &View<'_>, whole: Rect, mut places: Vec<(Card, Rect)>) -> Vec<(Card, Rect)> {
    places.retain(|(_, rect)| rect.is_positive());
    match view.app.filled.filter(|filled| places.iter().any(|(card, _)| card == filled)) {
        Some(card) => vec![(card, whole)],
        None => places,
    }
}

/// A button on each card's corner, which shows while the pointer is over the card. It comes after their contents.
pub fn corner_buttons(ui: &Ui, view: &View<'_>, cards: &[(Card, Rect)]) {
    let is_filled = matches!(cards, [(card, _)] if Some(*card) == view.app.filled);
    let toggle = |card| Command::Fill((!is_filled).then_some(card));
    if cards.len() < 2 && !is_filled {
        return;
    }
    let (pointer, has_touch) = ui.input(|input| (input.pointer.hover_pos(), input.has_touch_screen()));
    let corner = |rect: &Rect| Rect::from_center_size(rect.right_top() + vec2(-2.0, 1.0), Vec2::splat(20.0));
    let is_under = |rect: &Rect| pointer.is_some_and(|at| rect.contains(at) || corner(rect).contains(at));
    if keys::is_pressed(ui.ctx(), view, Key::M) {
        view.ask(toggle(cards.iter().find(|(_, rect)| is_under(rect)).unwrap_or(&cards[0]).0));
    }
    // Watch keeps its controls few, so there a button exists only while it shows.
    let is_watch = view.app.workspace == Workspace::Watch;
    let shows = |card: &Card, rect| is_filled || is_under(rect) || (has_touch && (!is_watch || *card == Card::Map));
    for (card, rect) in cards.iter().filter(|(card, rect)| !is_watch || shows(card, rect)) {
        let (icon, name) = match is_filled {
            true => (icons::ARROWS_IN_SIMPLE, "Back to all panes".into()),
            false => (icons::ARROWS_OUT_SIMPLE, format!("Fill the window with {}", card.name())),
        };
        let place = corner(rect);
        let button = ui.interact(place, ui.id().with(("fill", card.name())), Sense::click());
        button.widget_info(|| WidgetInfo::labeled(egui::WidgetType::Button, true, &name));
        if shows(card, rect) || button.hovered() || button.has_focus() {
            let (palette, is_lit) = (view.palette, is_filled || button.hovered());
            let (fill, ink) =
                if is_lit { (palette.pick, palette.pick.lettering()) } else { (palette.background, palette.ink) };
            ui.painter().circle(place.center(), 10.0, colour(fill), (1.0, colour(palette.stop)));
            ui.painter().text(place.center(), Align2::CENTER_CENTER, icon, theme::regular(theme::SMALL), colour(ink));
        }
        view.ask_if(button.on_hover_text(format!("{name} (M)")).clicked(), toggle(*card));
    }
}
