//! The types of agent.

use egui::{Grid, Ui};

use crate::app::panels::tolerance::cdf_choice;
use crate::app::panels::widgets::{number, text_field, toggle};
use crate::app::panels::{View, theme};
use crate::scene::{AgentType, Edit, limits};

pub fn show(ui: &mut Ui, view: &View<'_>) {
    for (index, kind) in view.scene.agent_types.iter().enumerate() {
        ui.push_id(("type", index), |ui| theme::inset_frame(view.palette).show(ui, |ui| editor(ui, view, index, kind)));
    }
    view.ask_if(ui.button("Add a type").clicked(), Edit::AddType(view.scene.new_agent_type()));
}

fn editor(ui: &mut Ui, view: &View<'_>, index: usize, kind: &AgentType) {
    let change = |changed: AgentType| view.ask(Edit::ChangeType(index, changed));
    ui.take_available_width();
    ui.horizontal(|ui| {
        text_field(ui, "Name of the type", &kind.name, 120.0)
            .into_iter()
            .for_each(|name| change(AgentType { name, ..kind.clone() }));
        view.ask_if(ui.button("Delete").clicked(), Edit::RemoveType(index));
    });
    Grid::new("cdfs").show(ui, |ui| {
        for (resource, about) in view.scene.resources.iter().enumerate() {
            ui.label(&about.name);
            cdf_choice(ui, view, index, resource);
            ui.end_row();
        }
        if let Some(has_own) = toggle(ui, kind.delta.is_some(), "Its own δ") {
            change(AgentType { delta: has_own.then_some(view.scene.delta), ..kind.clone() });
        }
        let field = |delta| {
            ui.horizontal(|ui| {
                let label = ui.label("δ");
                number(ui, label.id, delta, limits::NOT_NEGATIVE, 0.05)
            })
            .inner
        };
        if let Some(delta) = kind.delta.and_then(field) {
            change(AgentType { delta: Some(delta), ..kind.clone() });
        }
    });
}
