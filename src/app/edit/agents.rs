//! The list of agents.

use egui::{Align, Layout, ScrollArea, Ui};

use crate::app::panels::View;
use crate::app::panels::widgets::{agent_chip, choice, hint, icon_button, named, type_name, whole_number};
use crate::app::state::Selection;
use crate::scene::{AgentId, Edit, limits};

const ROWS_IN_VIEW: f32 = 8.0;

pub struct RandomTrips {
    count: usize,
    seed: u64,
}

impl Default for RandomTrips {
    fn default() -> Self {
        Self { count: 5, seed: 1 }
    }
}

pub fn show(ui: &mut Ui, view: &View<'_>, random: &mut RandomTrips) {
    if view.scene.agents.is_empty() {
        hint(ui, "Use the tool Agent, or add some at random.");
    }
    let row_height = ui.spacing().interact_size.y;
    let list =
        ScrollArea::vertical().id_salt("agents").max_height(ROWS_IN_VIEW * (row_height + ui.spacing().item_spacing.y));
    list.min_scrolled_height(ROWS_IN_VIEW * (row_height + ui.spacing().item_spacing.y)).show_rows(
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
            view.ask(Edit::AddRandomAgents { count: random.count, seed: random.seed });
            random.seed = random.seed.wrapping_add(1);
        }
        named(whole_number(ui, &mut random.count, 1..=limits::AGENTS), "How many");
        let label = ui.label("seed");
        whole_number(ui, &mut random.seed, 0..=u64::MAX).labelled_by(label.id);
    });
    view.ask_if(!view.scene.agents.is_empty() && ui.button("Remove all agents").clicked(), Edit::ClearAgents);
}

fn row(ui: &mut Ui, view: &View<'_>, agent: AgentId) {
    let (scene, trip) = (view.scene, view.scene.agent(agent));
    ui.spacing_mut().item_spacing.x = 4.0;
    agent_chip(ui, view, agent);
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let delete = icon_button(ui, egui_phosphor::regular::TRASH, 14.0, &format!("Delete {agent}"));
        view.ask_if(delete.on_hover_text(format!("Delete {agent}")).clicked(), Edit::RemoveAgent(agent));
        if scene.agent_types.len() > 1 {
            ui.spacing_mut().combo_width = 36.0;
            let name = |kind: usize| type_name(&scene.agent_types[kind]);
            let chosen = choice(ui, &format!("Type of {agent}"), trip.kind, 0..scene.agent_types.len(), name);
            chosen.into_iter().for_each(|kind| view.ask(Edit::SetAgentType(agent, kind)));
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            let text = format!("{} → {}", scene.network.label(trip.from), scene.network.label(trip.to));
            ui.spacing_mut().button_padding.x = 3.0;
            let is_selected = view.app.selection == Selection::Agent(agent);
            let trip = ui.add(egui::Button::selectable(is_selected, egui::RichText::new(text).small()).truncate());
            view.ask_if(trip.on_hover_text("Select it, to move it by numbers").clicked(), Selection::Agent(agent));
        });
    });
}
