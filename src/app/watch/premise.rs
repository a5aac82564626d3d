//! What it is all about, for someone who has just started the program.

use egui::{Rect, Ui};

use crate::app::panels::card::{self, Side};
use crate::app::panels::widgets::fitted_runs;
use crate::app::panels::{View, theme};
use crate::scene::{BuiltIn, Origin};

const STORY: &str = "These are passengers. Yellow has Wi-Fi and is cheaper, but has room for only so many. Crowding \
    annoys them, and too much annoyance is a collision.\n";
const PAPER: &str = "SC-M*, by Shi, Steenkiste and Veloso";
/// A lower column has no room for it.
const SHOWN_FROM: f32 = 280.0;

/// Takes a card off the top of `column`. Only the opening scene has it.
pub fn show(ui: &Ui, view: &View<'_>, column: &mut Rect) {
    let is_opening = view.app.document.origin == Some(Origin::BuiltIn(BuiltIn::OPENING));
    if is_opening && view.app.filled.is_none() && column.height() >= SHOWN_FROM {
        let rect = card::take(column, Side::Top, if column.width() < 350.0 { 102.0 } else { 84.0 }, theme::GUTTER);
        let (font, palette) = (theme::regular(theme::BODY), view.palette);
        card::frame(ui, view, rect);
        let runs = [(STORY, font.clone(), palette.ink), (PAPER, font, palette.quiet_ink)];
        fitted_runs(ui, rect.shrink2(egui::vec2(theme::PADDING, 8.0)), &runs);
    }
}
