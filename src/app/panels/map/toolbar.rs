//! The rows above and below the map: tools, whose graphs are shown, and the legend.

use egui::{Align, Layout, Sense, Ui, UiBuilder, vec2};

use super::Memory;
use crate::app::panels::View;
use crate::app::panels::widgets::{choice, focus_choice, rich, symbol, tabs};
use crate::app::state::{Command, Tool};
use crate::picture::{self, Subject, shortened};

const TOOLS: [(Tool, &str, &str); 8] = [
    (Tool::Select, "Select", "Drag sources, destinations and the borders of zones; drag elsewhere to pan"),
    (Tool::Agent, "Agent", "Add an agent with two clicks"),
    (Tool::RectZone, "▭ Zone", "Draw a rectangular zone"),
    (Tool::RoundZone, "◯ Zone", "Draw a round zone"),
    (Tool::Wall, "Wall", "Paint walls"),
    (Tool::EraseWall, "Erase", "Erase walls"),
    (Tool::Stop, "Stop", "Add stops"),
    (Tool::Edge, "Edge", "Join two stops"),
];

pub fn toolbar(ui: &mut Ui, view: &View<'_>, memory: &mut Memory) {
    let (scene, app, gesture) = (view.scene, view.app, &mut memory.gesture);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        let tools: Vec<_> = TOOLS.into_iter().filter(|(tool, ..)| tool.suits(&scene.network)).collect();
        tabs(ui, Some(app.tool), &tools).into_iter().for_each(|tool| view.ask(tool));
        match app.tool {
            Tool::Agent if scene.agent_types.len() > 1 => {
                let (kinds, name) = (0..scene.agent_types.len(), |kind: usize| {
                    format!("type {}", shortened(&scene.agent_types[kind].name))
                });
                let kind = gesture.agent_type.min(kinds.len() - 1);
                gesture.agent_type = choice(ui, "new agent's type", kind, kinds, name).unwrap_or(kind);
            }
            Tool::RectZone | Tool::RoundZone if !scene.resources.is_empty() => {
                let name = |index: usize| {
                    format!(
                        "of {}",
                        shortened(scene.resources.get(index).map_or("a new resource", |resource| &resource.name))
                    )
                };
                let chosen =
                    choice(ui, "new zone's resource", gesture.zone_resource(scene), 0..scene.resources.len(), name);
                gesture.zone_resource = chosen.or(gesture.zone_resource);
            }
            _ => {}
        }
        let size = vec2(ui.available_size_before_wrap().x.max(175.0), ui.spacing().interact_size.y);
        ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
            view.ask_if(ui.button("Fit").on_hover_text("Show the whole map (F)").clicked(), Command::Look(None));
            let name = |focus: Option<_>| focus.map_or("all agents".into(), |agent| format!("only {agent}"));
            focus_choice(ui, view, "focus", name);
            ui.label("Show").on_hover_text("Whose search is drawn on the map (Tab)");
        });
    });
}

pub fn legend(ui: &mut Ui, view: &View<'_>, size: f32) {
    let subject = match view.at {
        _ if view.shows_plan() => Subject::Playback,
        Some(at) => Subject::of(at),
        None => Subject::Result,
    };
    // As tall as the longest legend needs, so that the map keeps its size from one step to the next.
    let longest = picture::legend(view.scene, Subject::Search);
    let width = |label: &str| {
        ui.fonts_mut(|fonts| fonts.layout_job(rich(label, size, ui.visuals().text_color())).size().x) + size + 16.0
    };
    let (mut rows, mut used, row_height) = (1.0, 0.0, ui.spacing().interact_size.y.max(size + 6.0));
    for width in longest.iter().map(|entry| width(&entry.label)) {
        (rows, used) = if used + width > ui.available_width() { (rows + 1.0, width) } else { (rows, used + width) };
    }
    let entries: Vec<_> =
        picture::legend(view.scene, subject).into_iter().map(|entry| (width(&entry.label), entry)).collect();
    let (place, _) = ui.allocate_exact_size(vec2(ui.available_width(), rows * row_height), Sense::hover());
    ui.new_child(UiBuilder::new().max_rect(place)).horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
        for (width, entry) in entries {
            let item =
                ui.allocate_ui_with_layout(vec2(width, row_height), Layout::left_to_right(Align::Center), |ui| {
                    ui.set_min_width(width);
                    symbol(ui, entry.symbol, size / 2.0, view.palette).on_hover_text(entry.meaning);
                    ui.add_space(4.0);
                    ui.label(rich(&entry.label, size, ui.visuals().text_color()))
                });
            item.inner.on_hover_text(entry.meaning);
        }
    });
}
