//! The list of agents.

use egui::{Align, DragValue, Layout, ScrollArea, Ui};

use super::Memory;
use crate::app::panels::View;
use crate::app::panels::widgets::{agent_chip, choice};
use crate::picture::shortened;
use crate::scene::{AgentId, Edit, limits};

const ROWS_IN_VIEW: f32 = 8.0;

pub fn show(ui: &mut Ui, view: &View<'_>, memory: &mut Memory) {
    let row_height = ui.spacing().interact_size.y;
    let list =
        ScrollArea::vertical().id_salt("agents").max_height(ROWS_IN_VIEW * (row_height + ui.spacing().item_spacing.y));
    list.min_scrolled_height(ROWS_IN_VIEW * row_height).show_rows(
        ui,
        row_height,
        view.scene.agents.len(),
        |ui, rows| {
            rows.map(AgentId::new).for_each(|agent| _ = ui.horizontal(|ui| row(ui, view, agent)));
        },
    );
    ui.horizontal(|ui| {
        if ui
            .button("Add random")
            .on_hover_text("Add that many agents with random trips. The same seed gives the same trips.")
            .clicked()
        {
            view.ask(Edit::AddRandomAgents { count: memory.random_count, seed: memory.random_seed });
            memory.random_seed = memory.random_seed.wrapping_add(1);
        }
        ui.add(DragValue::new(&mut memory.random_count).range(1..=limits::AGENTS)).on_hover_text("How many");
        ui.label("seed");
        ui.add(DragValue::new(&mut memory.random_seed));
    });
}

pub fn row(ui: &mut Ui, view: &View<'_>, agent: AgentId) {
    let (scene, trip) = (view.scene, view.scene.agent(agent));
    ui.spacing_mut().item_spacing.x = 4.0;
    agent_chip(ui, view, agent);
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let delete = ui.add(egui::Button::new("✕").frame_when_inactive(false).small());
        delete.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Button, true, format!("Delete {agent}")));
        view.ask_if(delete.on_hover_text(format!("Delete {agent}")).clicked(), Edit::RemoveAgent(agent));
        if scene.agent_types.len() > 1 {
            ui.spacing_mut().combo_width = 36.0;
            // On its own, the paper's "I" reads as a stroke.
            let name = |kind: usize| match &scene.agent_types[kind].name {
                short if short.len() <= 3 => format!("type {short}"),
                name => shortened(name),
            };
            let chosen = choice(ui, ("type of", agent), trip.kind, 0..scene.agent_types.len(), name);
            chosen.into_iter().for_each(|kind| view.ask(Edit::SetAgentType(agent, kind)));
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            let text = format!("{} → {}", scene.network.label(trip.from), scene.network.label(trip.to));
            ui.add(egui::Label::new(egui::RichText::new(text).small()).truncate());
        });
    });
}
