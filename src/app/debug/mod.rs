//! Debug, for a researcher: the map and the search graph side by side, over the code, the open list and Why.

mod algorithm;
mod all_vertices;
mod breakpoints;
mod events;
mod graph_drawing;
mod growth;
mod inspector;
mod joint_space;
mod open_list;
mod score_bars;
mod search_graph;
mod why;

use egui::{Rect, Ui};

use super::panels::card::{self, Side};
use super::panels::map::Maps;
use super::panels::widgets::{drop_down, quiet, scrolling, strong, tabs, waiting};
use super::panels::{View, caption, glossary, suspect, theme};
use super::state::{AnswerTab, GraphTab, ListTab};

/// In a narrower workspace the code shares a card with the lists.
const THREE_CARDS_FROM: f32 = 900.0;
/// In a narrower one still, Why stands alone.
const TWO_CARDS_FROM: f32 = 480.0;
/// A lower workspace has only the map and the graph. The second height is for when those are stacked.
const LOWER_ROW_FROM: [f32; 2] = [330.0, 520.0];

#[derive(Default)]
pub struct Memory {
    camera: all_vertices::GraphCamera,
    plane: joint_space::CachedPlane,
    filter: events::Filter,
    set_size: breakpoints::SetSize,
    answer: why::CachedAnswer,
}

pub fn show(ui: &mut Ui, view: &View<'_>, mut rect: Rect, maps: &mut Maps, memory: &mut Memory) {
    let (settings, whole) = (&view.app.settings, rect.size());
    let usual =
        settings.panel_sizes[2].min(if settings.panel_sizes[2] <= 216.0 { whole.y * 0.4 } else { whole.y * 0.7 });
    let is_upright = card::is_upright(rect);
    let height = if is_upright { whole.y * 0.27 } else { usual.max(120.0) };
    let lower = (whole.y >= LOWER_ROW_FROM[usize::from(is_upright)])
        .then(|| card::take(&mut rect, Side::Bottom, height, theme::GUTTER));
    upper_row(ui, view, rect, maps, memory);
    if let Some(lower) = lower {
        lower_row(ui, view, lower, memory);
    }
}

fn upper_row(ui: &mut Ui, view: &View<'_>, mut rect: Rect, maps: &mut Maps, memory: &mut Memory) {
    let (whole, is_upright) = (rect.size(), card::is_upright(rect));
    let (side, size) = match is_upright {
        true => (Side::Top, whole.y * 0.6),
        false => (Side::Left, whole.x * view.app.settings.map_share.clamp(0.2, 0.75)),
    };
    let map = card::take(&mut rect, side, size, theme::GUTTER);
    card::frame(ui, view, map);
    maps.with_caption(ui, view, map, theme::BODY);
    if !is_upright && let Some(width) = card::splitter(ui, "Width of the map", map, Side::Right) {
        view.change_settings(|settings| settings.map_share = (width / whole.x).clamp(0.2, 0.75));
    }
    graph_card(ui, view, rect, memory);
}

fn lower_row(ui: &mut Ui, view: &View<'_>, mut lower: Rect, memory: &mut Memory) {
    let whole = lower.size();
    if whole.x < TWO_CARDS_FROM {
        return answer_card(ui, view, lower, memory);
    }
    if let Some(height) = card::splitter(ui, "Height of the lower row", lower, Side::Top) {
        view.change_settings(|settings| settings.panel_sizes[2] = height.max(120.0));
    }
    let has_code_card = whole.x >= THREE_CARDS_FROM;
    if has_code_card {
        let (mut header, body) =
            card::with_header(ui, view, "code", card::take(&mut lower, Side::Left, whole.x * 0.31, theme::GUTTER));
        let description = view.run.scene.solver.description();
        let (title, note) = (description.code_title, description.code_note);
        header.label(strong(title)).on_hover_text(note);
        header.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            let name = egui::RichText::new("Break it").size(theme::BODY - 1.0).weak();
            drop_down(ui, name, "Break it", |ui| suspect::bug_options(ui, view))
                .on_hover_text("Run the search with one classic mistake");
        });
        algorithm::show(ui, view, body);
    }
    let lists = card::take(&mut lower, Side::Left, whole.x * if has_code_card { 0.28 } else { 0.46 }, theme::GUTTER);
    list_card(ui, view, lists, has_code_card, memory);
    answer_card(ui, view, lower, memory);
}

fn graph_card(ui: &mut Ui, view: &View<'_>, rect: Rect, memory: &mut Memory) {
    let (mut header, body) = card::with_header(ui, view, "graph", rect);
    let open = view.app.settings.debug_tabs.graph;
    let options = [
        (
            GraphTab::SearchGraph,
            "Search graph",
            "The way to the present vertex, its neighbours, and the whole wave of a collision",
        ),
        (GraphTab::AllVertices, "All vertices", "Every vertex that has been expanded, to pan and zoom in"),
        (GraphTab::JointSpace, "Joint space", glossary::JOINT_SPACE.meaning),
    ];
    tabs(&mut header, open, &options)
        .into_iter()
        .for_each(|tab| view.change_settings(|settings| settings.debug_tabs.graph = tab));
    header.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| caption::next_steps(ui, view, false));
    let ui = &mut card::inside(ui, "graph", body);
    let Some(at) = view.at else { return waiting(ui, view) };
    match (open, at.search()) {
        (_, None) => {
            _ = quiet(
                ui,
                "No joint search has begun at this step. The solver is still playing everyone's paths together, as the map shows.",
            )
        }
        (GraphTab::SearchGraph, _) => search_graph::show(ui, view, at, body),
        (GraphTab::AllVertices, _) => all_vertices::show(ui, view, at, body, &mut memory.camera),
        (GraphTab::JointSpace, Some(search)) => joint_space::show(ui, view, at, search, body, &mut memory.plane),
    }
}

fn list_card(ui: &mut Ui, view: &View<'_>, rect: Rect, has_code_card: bool, memory: &mut Memory) {
    let (mut header, body) = card::with_header(ui, view, "lists", rect);
    let open = Some(view.app.settings.debug_tabs.list)
        .filter(|&tab| tab != ListTab::Code || !has_code_card)
        .unwrap_or_default();
    let options = [
        (ListTab::Code, "Code", view.run.scene.solver.description().code_note),
        (ListTab::OpenList, "Open list", glossary::OPEN_LIST.meaning),
        (ListTab::Events, "Events", "The events around this step"),
        (ListTab::Breakpoints, "Breakpoints", "Conditions to run to, forwards or backwards"),
    ];
    let chosen = tabs(&mut header, open, &options[usize::from(has_code_card)..]);
    chosen.into_iter().for_each(|tab| view.change_settings(|settings| settings.debug_tabs.list = tab));
    if open == ListTab::Code {
        return algorithm::show(ui, view, body);
    }
    scrolling(&mut card::inside(ui, "lists", body.with_max_x(body.right() + 8.0)), open as u8, |ui| {
        match (open, view.at) {
            (ListTab::Breakpoints, _) => breakpoints::show(ui, view, &mut memory.set_size),
            (_, None) => waiting(ui, view),
            (ListTab::Events, Some(at)) => events::show(ui, view, at, &mut memory.filter),
            (_, Some(at)) => open_list::show(ui, view, at),
        }
    });
}

fn answer_card(ui: &mut Ui, view: &View<'_>, rect: Rect, memory: &mut Memory) {
    let (mut header, body) = card::with_header(ui, view, "answer", rect);
    let (open, answer) = (view.app.settings.debug_tabs.answer, view.at.map(|at| memory.answer.of(view, at)));
    let finding = view.at.and_then(|at| at.finding()).filter(|_| view.picked().is_none());
    let options = [
        (AnswerTab::Why, "Why", "Why an agent collides, is in a collision set, or changes its way"),
        (AnswerTab::Vertex, "Vertex", "Everything about the picked vertex, or the present one"),
    ];
    tabs(&mut header, open, &options)
        .into_iter()
        .for_each(|tab| view.change_settings(|settings| settings.debug_tabs.answer = tab));
    if let Some(answer) = answer.filter(|_| open == AnswerTab::Why && finding.is_none()) {
        header.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| why::candidates(ui, view, answer));
    }
    scrolling(&mut card::inside(ui, "answer", body.with_max_x(body.right() + 8.0)), open as u8, |ui| {
        match (open, view.at.zip(answer)) {
            (AnswerTab::Why, _) if let Some(finding) = finding => why::show_fault(ui, view, finding),
            (_, None) => waiting(ui, view),
            (AnswerTab::Why, Some((at, answer))) => why::show(ui, view, at, answer, body.height()),
            (AnswerTab::Vertex, Some((at, _))) => inspector::show(ui, view, at),
        }
    });
}
