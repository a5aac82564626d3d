//! Where Debug's cards stand. A map that needs the height gets all of it.

use egui::{Rect, Ui, vec2};

use crate::app::panels::card::{self, Side};
use crate::app::panels::paint::area;
use crate::app::panels::{View, theme};
use crate::app::state::{Card, Settings};
use crate::lesson;
use crate::picture::Viewport;

/// In a narrower row the code shares a card with the lists.
const THREE_CARDS_FROM: f32 = 900.0;
/// In a narrower one still, one card stands alone.
const TWO_CARDS_FROM: f32 = 520.0;
/// The width of the lists' card with the code in it.
const FOUR_TABS: f32 = 316.0;
/// A lower workspace has only the map and the graph. The second height is for when those are stacked.
const LOWER_ROW_FROM: [f32; 2] = [330.0, 520.0];
/// Pixels between stops below which a map is worth making taller, if that makes it so much larger.
const CRAMPED_UNIT: f32 = 26.0;
const WORTHWHILE_GAIN: f32 = 1.25;
/// About what the caption takes of the map's card.
const CAPTION: f32 = 64.0;

pub struct Layout {
    pub places: Vec<(Card, Rect)>,
    /// The map and the lower row, where they can be resized.
    resizable: [Option<Rect>; 2],
}

impl Layout {
    pub fn of(view: &View<'_>, mut rect: Rect) -> Self {
        if card::is_upright(rect) || rect.width() < TWO_CARDS_FROM {
            return Self { places: stacked(view, rect), resizable: [None; 2] };
        }
        let (settings, whole) = (&view.app.settings, rect.size());
        let wanted = settings.panel_sizes[2];
        // Until somebody has dragged it, it keeps in proportion with the window.
        let shares = if wanted == Settings::default().panel_sizes[2] { [0.3, 0.4] } else { [0.0, 0.7] };
        let height = wanted.max(whole.y * shares[0]).min(whole.y * shares[1]).max(120.0);
        let (width, has_lower) = (whole.x * settings.map_share.clamp(0.2, 0.75), whole.y >= LOWER_ROW_FROM[0]);
        let unit = |height: f32| {
            let place = Rect::from_min_size(rect.min, vec2(width, height - CAPTION));
            Viewport::fit(&view.scene.network, area(place)).unit(&view.scene.network)
        };
        let low = unit(whole.y - height);
        let is_tall = low < CRAMPED_UNIT
            && unit(whole.y) > WORTHWHILE_GAIN * low
            && whole.x - width >= TWO_CARDS_FROM + theme::GUTTER;

        let tall_map = is_tall.then(|| card::take(&mut rect, Side::Left, width, theme::GUTTER));
        let lower = has_lower.then(|| card::take(&mut rect, Side::Bottom, height, theme::GUTTER));
        let map = tall_map.unwrap_or_else(|| card::take(&mut rect, Side::Left, width, theme::GUTTER));
        let places =
            [(Card::Map, map), (Card::Graph, rect)].into_iter().chain(lower.into_iter().flat_map(|it| row(view, it)));
        Self { places: places.collect(), resizable: [Some(map), lower] }
    }

    pub fn splitters(&self, ui: &Ui, view: &View<'_>, whole: Rect) {
        let [map, lower] = self.resizable;
        if let Some(width) = map.and_then(|map| card::splitter(ui, "Width of the map", map, Side::Right)) {
            view.change_settings(|settings| settings.map_share = (width / whole.width()).clamp(0.2, 0.75));
        }
        if let Some(height) = lower.and_then(|lower| card::splitter(ui, "Height of the lower row", lower, Side::Top)) {
            view.change_settings(|settings| settings.panel_sizes[2] = height.max(120.0));
        }
    }
}

fn row(view: &View<'_>, mut rect: Rect) -> Vec<(Card, Rect)> {
    let whole = rect.width();
    let mut next = |card, share: f32| (card, card::take(&mut rect, Side::Left, whole * share, theme::GUTTER));
    match whole {
        THREE_CARDS_FROM.. => vec![next(Card::Code, 0.31), next(Card::Lists, 0.28), next(Card::Answer, 1.0)],
        TWO_CARDS_FROM.. => vec![next(Card::Lists, (FOUR_TABS / whole).max(0.5)), next(Card::Answer, 1.0)],
        _ => vec![next(lone_card(view).unwrap_or(Card::Answer), 1.0)],
    }
}

/// The card of the lower row that a lesson speaks of.
fn lone_card(view: &View<'_>) -> Option<Card> {
    Some(match view.app.lesson.as_ref()?.view().side? {
        lesson::Side::Algorithm | lesson::Side::OpenList | lesson::Side::Events => Card::Lists,
        _ => Card::Answer,
    })
}

/// On a phone. A lesson's card leaves room only for what it speaks of.
fn stacked(view: &View<'_>, mut rect: Rect) -> Vec<(Card, Rect)> {
    let is_roomy = rect.height() >= LOWER_ROW_FROM[1];
    let wanted = view.app.lesson.as_ref().map(|open| open.view()).filter(|_| !is_roomy);
    let has_graph = wanted.is_none_or(|view| view.below.is_some() || view.side.is_none());
    let lower = if is_roomy { lone_card(view).or(Some(Card::Answer)) } else { lone_card(view) };
    let cards: Vec<Card> = [Some(Card::Map), has_graph.then_some(Card::Graph), lower].into_iter().flatten().collect();
    let share = |card: &Card| match card {
        Card::Map if is_roomy || cards.len() < 3 => 1.5,
        Card::Map => 1.15,
        Card::Graph => 1.35,
        _ => 1.0,
    };
    let each = (rect.height() - theme::GUTTER * (cards.len() - 1) as f32) / cards.iter().map(share).sum::<f32>();
    cards.iter().map(|card| (*card, card::take(&mut rect, Side::Top, each * share(card), theme::GUTTER))).collect()
}
