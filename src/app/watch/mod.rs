//! Watch, for a class: the map, a small map for each agent, a large caption, and T, δ and the CDFs.

mod small_maps;

use egui::{Rect, Ui};

use super::panels::card::{self, Side};
use super::panels::map::Maps;
use super::panels::{View, caption, lesson, theme, tolerance};

const NARROWEST_SIDE: f32 = 268.0;
/// In an upright window, the small maps and the sliders lie under the map, if they leave it as much again.
const UNDER_THE_MAP: f32 = 264.0;

#[derive(Default)]
pub struct Memory {
    small_maps: small_maps::Memory,
}

pub fn show(ui: &mut Ui, view: &View<'_>, mut rect: Rect, maps: &mut Maps, memory: &mut Memory) {
    let side = side_column(view, &mut rect);
    card::frame(ui, view, rect);
    maps.with_caption(ui, view, rect, caption::size(view, rect.width()));
    let Some(mut side) = side else { return };
    let dials = tolerance::place(view, &mut side);
    if side.height() > 0.0 {
        small_maps::card(ui, view, side, maps, &mut memory.small_maps);
    }
    tolerance::card(ui, view, dials);
}

/// `None` if the map needs all the room.
fn side_column(view: &View<'_>, rect: &mut Rect) -> Option<Rect> {
    let (side, size) = if rect.width() >= theme::NARROW_WINDOW {
        let widest = if view.app.is_presenting { f32::INFINITY } else { view.app.settings.panel_sizes[1] };
        (Side::Right, widest.min(rect.width() * 0.26).max(NARROWEST_SIDE))
    } else if card::is_upright(*rect) && rect.height() >= 2.0 * UNDER_THE_MAP {
        (Side::Bottom, UNDER_THE_MAP)
    } else if lesson::is_about_tolerance(view) {
        (Side::Bottom, tolerance::SLIDERS_ALONE)
    } else {
        return None;
    };
    Some(card::take(rect, side, size, theme::GUTTER))
}
