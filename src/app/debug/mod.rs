//! Debug, for a researcher: the map and the search graph side by side, over the code, the open list and Why.

mod algorithm;
mod all_vertices;
mod breakpoints;
mod events;
mod graph_drawing;
mod growth;
mod inspector;
mod joint_space;
mod layout;
mod open_list;
mod score_bars;
mod search_graph;
mod why;

use egui::{Rect, Ui, vec2};
use layout::Layout;

use super::panels::card::{self, Side};
use super::panels::map::Maps;
use super::panels::widgets::{drop_down, quiet, scrolling, strong, tabs, waiting};
use super::panels::{View, caption, deck, glossary, suspect, theme};
use super::state::{AnswerTab, Card, GraphTab, ListTab};

#[derive(Default)]
pub struct Memory {
    camera: all_vertices::GraphCamera,
    plane: joint_space::CachedPlane,
    filter: events::Filter,
    set_size: breakpoints::SetSize,
    answer: why::CachedAnswer,
}

pub fn show(ui: &mut Ui, view: &View<'_>, rect: Rect, maps: &mut Maps, memory: &mut Memory) {
    let layout = Layout::of(view, rect);
    let has_code_card = layout.places.iter().any(|(card, _)| *card == Card::Code);
    let mut cards = deck::dealt(view, rect, layout.places.clone());
    // A pane that has pushed the map out keeps the caption, so that the search can still be followed.
    if let [(card, rect)] = &mut cards[..]
        && *card != Card::Map
    {
        let strip =
            card::take(rect, Side::Bottom, caption::height(view, theme::BODY, rect.width()) + 10.0, theme::GUTTER);
        card::frame(ui, view, strip);
        caption::show(ui, view, strip.shrink2(vec2(theme::PADDING + 4.0, 5.0)), theme::HEADING);
    }
    for &(card, rect) in &cards {
        match card {
            Card::Graph => graph_card(ui, view, rect, maps, memory),
            Card::Code => code_card(ui, view, rect),
            Card::Lists => list_card(ui, view, rect, has_code_card, memory),
            Card::Answer => answer_card(ui, view, rect, memory),
            _ => {
                card::frame(ui, view, rect);
                maps.with_caption(ui, view, rect, theme::BODY);
            }
        }
    }
    if cards.len() > 1 {
        layout.splitters(ui, view, rect);
    }
    deck::corner_buttons(ui, view, &cards);
}

fn code_card(ui: &mut Ui, view: &View<'_>, rect: Rect) {
    let (mut header, body) = card::with_header(ui, view, "code", rect);
    let description = view.run.scene.solver.description();
    header.label(strong(description.code_title)).on_hover_text(description.code_note);
    header.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
        let name = egui::RichText::new("Break it").size(theme::BODY - 1.0).weak();
        drop_down(ui, name, "Break it", |ui| suspect::bug_options(ui, view))
            .on_hover_text("Run the search with one classic mistake");
    });
    algorithm::show(ui, view, body);
}

fn graph_card(ui: &mut Ui, view: &View<'_>, rect: Rect, maps: &mut Maps, memory: &mut Memory) {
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
        (GraphTab::SearchGraph, _) => search_graph::show(ui, view, at, body, maps),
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
