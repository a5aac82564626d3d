//! The debugger's views. All follow one cursor and one selection.

mod algorithm;
mod breakpoints;
mod events;
mod growth;
mod inspector;
mod joint_space;
mod open_list;
mod search_graph;
mod why;

use egui::Ui;
pub use joint_space::joint_space;
pub use search_graph::search_graph;

use super::View;
use super::widgets::{scrolling, tabs, waiting};
use crate::app::state::SideTab;

#[derive(Default)]
pub struct Memory {
    graph: search_graph::GraphCamera,
    plane: joint_space::CachedPlane,
    filter: events::Filter,
    set_size: breakpoints::SetSize,
    detour: why::CachedDetour,
}

const TABS: [(SideTab, &str, &str); 6] = [
    (SideTab::Algorithm, "Code", "The algorithm, with the present line lit"),
    (SideTab::OpenList, "Open", "The open list, in the order in which it will be expanded"),
    (SideTab::Inspector, "Vertex", "Everything about the picked vertex, or the present one"),
    (SideTab::Why, "Why", "Why an agent is in a collision set, or takes a detour"),
    (SideTab::Events, "Events", "The events around this step"),
    (SideTab::Breakpoints, "Breaks", "Breakpoints: conditions to run to, forwards or backwards"),
];

pub fn side_tabs(ui: &mut Ui, view: &View<'_>, memory: &mut Memory) {
    let open = view.app.settings.side_tab;
    ui.horizontal(|ui| {
        (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (1.0, 5.0);
        tabs(ui, Some(open), &TABS)
            .into_iter()
            .for_each(|tab| view.change_settings(|settings| settings.side_tab = tab));
    });
    scrolling(ui, open as u8, |ui| match (open, view.at) {
        (SideTab::Breakpoints, _) => breakpoints::show(ui, view, &mut memory.set_size),
        (SideTab::Algorithm, at) => algorithm::show(ui, view, at),
        (_, None) => waiting(ui, view),
        (SideTab::OpenList, Some(at)) => open_list::show(ui, view, at),
        (SideTab::Inspector, Some(at)) => inspector::show(ui, view, at),
        (SideTab::Why, Some(at)) => why::show(ui, view, at, &mut memory.detour),
        (SideTab::Events, Some(at)) => events::show(ui, view, at, &mut memory.filter),
    });
}
