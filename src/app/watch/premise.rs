//! What it is all about, for someone who has just started the program.

use egui::{Rect, Ui, vec2};

use crate::app::panels::card::{self, Side};
use crate::app::panels::paint::colour;
use crate::app::panels::widgets::fitted_runs;
use crate::app::panels::{View, theme};
use crate::scene::{BuiltIn, Origin};

const STORY: &str = "The agents are passengers. Yellow has Wi-Fi and is cheaper, but it has room for only \
    so many. Crowding annoys them, and too much annoyance is a collision. ";
const PAPER: &str = "SC-M* (Shi, Steenkiste and Veloso, 2019) plans around that.";

/// Takes a strip off the top of the map's card. Only the opening scene has it.
pub fn show(ui: &Ui, view: &View<'_>, card: &mut Rect) {
    let (app, palette) = (view.app, view.palette);
    let is_opening = app.document.origin == Some(Origin::BuiltIn(BuiltIn::OPENING));
    if !is_opening || card.height() < 300.0 {
        return;
    }
    let strip = card::take(card, Side::Top, if card.width() < 600.0 { 74.0 } else { 48.0 }, 0.0);
    ui.painter().hline(strip.x_range(), strip.bottom(), (1.0, colour(palette.line)));
    let font = theme::regular(theme::BODY);
    let words = strip.shrink2(vec2(theme::PADDING + 4.0, 6.0));
    fitted_runs(ui, words, &[(STORY, font.clone(), palette.ink), (PAPER, font, palette.quiet_ink)]);
}
