//! What it is all about, for someone who has just started the program.

use egui::{Rect, Ui};

use crate::app::panels::widgets::fitted_runs;
use crate::app::panels::{View, card, theme};
use crate::scene::{BuiltIn, Origin};
use crate::trace::Topic;

const STORY: &str = "These are passengers. Yellow has Wi-Fi and is cheaper, but has room for only so many. Crowding \
    annoys them, and annoyance that reaches T is a collision.\n";
const PAPER: &str = "SC-M*, by Shi, Steenkiste and Veloso";
/// Its height in a column of its own.
pub const HEIGHT: f32 = 102.0;

/// Only the opening scene has it.
pub fn is_told(view: &View<'_>) -> bool {
    view.app.document.origin == Some(Origin::BuiltIn(BuiltIn::OPENING)) && view.app.filled.is_none()
}

/// Whether the search has yet to widen, so that the small maps have little to show.
pub fn is_early(view: &View<'_>) -> bool {
    view.at.is_some_and(|at| matches!(at.passage().topic, Topic::OwnWays | Topic::Collision | Topic::News))
}

pub fn card(ui: &Ui, view: &View<'_>, rect: Rect) {
    let (font, palette) =
        (theme::regular(if rect.height() > HEIGHT { theme::HEADING } else { theme::BODY }), view.palette);
    card::frame(ui, view, rect);
    let runs = [(STORY, font.clone(), palette.ink), (PAPER, font, palette.quiet_ink)];
    fitted_runs(ui, rect.shrink2(egui::vec2(theme::PADDING, 8.0)), &runs);
}
