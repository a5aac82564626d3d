//! Edit, for a presenter: the map with the plan, the tools, and everything that a scene file can say.

mod agents;
mod lines;
mod network;
mod resources;
mod room;
mod selection;
mod types;

use egui::{CollapsingHeader, Rect, Ui};

use super::panels::card::{self, Side};
use super::panels::map::Maps;
use super::panels::paint::colour;
use super::panels::widgets::{scrolling, strong};
use super::panels::{View, caption, deck, theme, tolerance, toolbar};
use super::state::Card;

const NARROWEST_SIDE: f32 = 284.0;

#[derive(Default)]
pub struct Memory {
    random_trips: agents::RandomTrips,
}

pub fn show(ui: &mut Ui, view: &View<'_>, mut rect: Rect, maps: &mut Maps, memory: &mut Memory) {
    let is_upright = card::is_upright(rect);
    let width = view.app.settings.panel_sizes[0].min(rect.width() * 0.4).max(NARROWEST_SIDE).min(rect.width() * 0.5);
    let (edge, size) = if is_upright { (Side::Bottom, rect.height() * 0.38) } else { (Side::Right, width) };
    let (whole, mut side) = (rect, card::take(&mut rect, edge, size, theme::GUTTER));
    let (column, dials) = (side, tolerance::place(view, &mut side));
    let cards = deck::dealt(view, whole, vec![(Card::Map, rect), (Card::Settings, side), (Card::Tolerance, dials)]);
    for &(card, rect) in &cards {
        match card {
            Card::Settings => side_card(ui, view, rect, memory),
            Card::Tolerance => tolerance::card(ui, view, rect),
            _ => map_card(ui, view, rect, maps),
        }
    }
    let has_splitter = !is_upright && cards.len() > 1;
    if has_splitter && let Some(width) = card::splitter(ui, "Width of the side column", column, Side::Left) {
        view.change_settings(|settings| settings.panel_sizes[0] = width.max(NARROWEST_SIDE));
    }
    deck::corner_buttons(ui, view, &cards);
}

fn map_card(ui: &mut Ui, view: &View<'_>, mut rect: Rect, maps: &mut Maps) {
    card::frame(ui, view, rect);
    let tools = card::take(&mut rect, Side::Top, toolbar::HEIGHT, 0.0);
    ui.painter().hline(tools.x_range(), tools.bottom(), (1.0, colour(view.palette.line)));
    toolbar::show(ui, view, tools.shrink2(egui::vec2(8.0, 0.0)), &mut maps.gesture);
    maps.with_caption(ui, view, rect, caption::size(view, rect.width()));
}

fn side_card(ui: &mut Ui, view: &View<'_>, rect: Rect, memory: &mut Memory) {
    card::frame(ui, view, rect);
    let contents = rect.shrink2(egui::vec2(theme::PADDING, 8.0));
    scrolling(&mut card::inside(ui, "scene", contents.with_max_x(contents.right() + 8.0)), "scene", |ui| {
        sections(ui, view, memory)
    });
}

fn sections(ui: &mut Ui, view: &View<'_>, memory: &mut Memory) {
    let scene = view.scene;
    selection::show(ui, view);
    section(ui, "Resources", Some(scene.resources.len()), true, |ui| resources::show(ui, view));
    section(ui, "Agents", Some(scene.agents.len()), true, |ui| agents::show(ui, view, &mut memory.random_trips));
    section(ui, "Agent types", Some(scene.agent_types.len()), false, |ui| types::show(ui, view));
    if let Some(graph) = scene.network.graph() {
        section(ui, "Lines", Some(graph.lines.len()), false, |ui| lines::show(ui, view, graph));
    }
    section(ui, "Network and moves", None, false, |ui| network::show(ui, view));
}

fn section(ui: &mut Ui, name: &str, count: Option<usize>, is_open: bool, add: impl FnOnce(&mut Ui)) {
    let title = count.map_or(name.into(), |count| format!("{name} ({count})"));
    CollapsingHeader::new(strong(title)).id_salt(name).icon(caret).default_open(is_open).show_unindented(ui, add);
}

fn caret(ui: &mut Ui, openness: f32, response: &egui::Response) {
    let icon = if openness > 0.5 { egui_phosphor::regular::CARET_DOWN } else { egui_phosphor::regular::CARET_RIGHT };
    ui.painter().text(
        response.rect.center(),
        egui::Align2::CENTER_CENTER,
        icon,
        theme::regular(theme::SMALL),
        ui.visuals().weak_text_color(),
    );
}
