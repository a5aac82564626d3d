//! Watch, for a class: the map, a small map for each agent, a large caption, and T, δ and the CDFs.

mod premise;
mod small_maps;

use egui::{Rect, Ui};

use super::panels::card::{self, Side};
use super::panels::map::Maps;
use super::panels::{View, caption, deck, lesson, theme, tolerance};
use super::state::Card;
use crate::lesson::Control;

const NARROWEST_SIDE: f32 = 268.0;
/// In an upright window, the small maps and the sliders lie under the map, if they leave it as much again.
const UNDER_THE_MAP: f32 = 264.0;
/// In a lower column, the premise stands in for the small maps until the search widens.
const PREMISE_FROM: f32 = 460.0;

#[derive(Default)]
pub struct Memory {
    small_maps: small_maps::Memory,
}

pub fn show(ui: &mut Ui, view: &View<'_>, mut rect: Rect, maps: &mut Maps, memory: &mut Memory) {
    let (whole, mut places) = (rect, Vec::new());
    if let Some(mut side) = side_column(view, &mut rect) {
        let has_room = side.height() >= PREMISE_FROM;
        if has_room && premise::is_told(view) {
            premise::card(ui, view, card::take(&mut side, Side::Top, premise::HEIGHT, theme::GUTTER));
        }
        places.push((Card::Tolerance, tolerance::place(view, &mut side)));
        match !has_room && premise::is_told(view) && premise::is_early(view) && !view.shows_plan() {
            true => premise::card(ui, view, side),
            false => places.insert(0, (Card::SmallMaps, side)),
        }
    } else if lesson::is_about_tolerance(view) {
        places
            .push((Card::Tolerance, card::take(&mut rect, Side::Bottom, tolerance::least_height(view), theme::GUTTER)));
    } else if lesson::points_at(view, Control::SmallMaps) {
        places.push((Card::SmallMaps, card::take(&mut rect, Side::Bottom, whole.height() * 0.55, theme::GUTTER)));
    }
    let cards = deck::dealt(view, whole, [vec![(Card::Map, rect)], places].concat());
    for &(card, rect) in &cards {
        match card {
            Card::SmallMaps => small_maps::card(ui, view, rect, maps, &mut memory.small_maps),
            Card::Tolerance => tolerance::card(ui, view, rect),
            _ => {
                card::frame(ui, view, rect);
                maps.with_caption(ui, view, rect, caption::size(view, rect.width()));
            }
        }
    }
    deck::corner_buttons(ui, view, &cards);
}

/// `None` if the map needs all the room that a lesson does not claim.
fn side_column(view: &View<'_>, rect: &mut Rect) -> Option<Rect> {
    let (side, size) = if rect.width() >= theme::NARROW_WINDOW {
        let widest = if view.app.is_presenting { f32::INFINITY } else { view.app.settings.panel_sizes[1] };
        (Side::Right, widest.min(rect.width() * 0.26).max(NARROWEST_SIDE))
    } else if card::is_upright(*rect) && rect.height() >= 2.0 * UNDER_THE_MAP {
        (Side::Bottom, UNDER_THE_MAP)
    } else {
        return None;
    };
    Some(card::take(rect, side, size, theme::GUTTER))
}
