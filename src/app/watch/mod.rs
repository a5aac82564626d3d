//! Watch, for a class: the map, a small map for each agent, a large caption, and T, δ and the CDFs.

mod small_maps;
pub mod state;

use egui::{Rect, Ui};

use super::panels::card::{self, Side};
use super::panels::map::Maps;
use super::panels::{View, theme, tolerance};

const NARROWEST_SIDE: f32 = 268.0;
/// With less width than this, the map has it all.
const SIDE_FROM: f32 = 620.0;

#[derive(Default)]
pub struct Memory {
    small_maps: small_maps::Memory,
}

pub fn show(ui: &mut Ui, view: &View<'_>, mut rect: Rect, maps: &mut Maps, memory: &mut Memory) {
    let is_presenting = view.app.watch.is_presenting;
    let wanted =
        if is_presenting { rect.width() * 0.26 } else { view.app.settings.panel_sizes[1].min(rect.width() * 0.26) };
    let side = (rect.width() >= SIDE_FROM)
        .then(|| card::take(&mut rect, Side::Right, wanted.max(NARROWEST_SIDE), theme::GUTTER));
    card::frame(ui, view, rect);
    maps.with_caption(
        ui,
        view,
        rect,
        if is_presenting && rect.width() > 700.0 { theme::PRESENTING } else { theme::CAPTION },
    );
    let Some(mut side) = side else { return };
    let height = tolerance::height(view, side.height() < 540.0);
    let dials = card::take(&mut side, Side::Bottom, height, theme::GUTTER);
    small_maps::card(ui, view, side, maps, &mut memory.small_maps);
    tolerance::card(ui, view, dials);
}
