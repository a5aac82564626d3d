//! The resources: how many riders each has room for, and behind that the paper's supply and ε.

use egui::{Grid, Ui};
use egui_phosphor::regular as icons;

use crate::app::panels::widgets::{hint, icon_button, number_row, text_field, toggle};
use crate::app::panels::{View, glossary, theme};
use crate::app::state::Selection;
use crate::scene::limits::{NOT_NEGATIVE, POSITIVE};
use crate::scene::{Edit, Point, Resource, Zone, counted};

pub fn show(ui: &mut Ui, view: &View<'_>) {
    for (index, resource) in view.scene.resources.iter().enumerate() {
        ui.push_id(("resource", index), |ui| editor(ui, view, index, resource));
    }
    if view.scene.resources.is_empty() {
        hint(ui, "Draw a zone to add Wi-Fi, or add a resource that is everywhere, such as seats.");
    }
    view.ask_if(ui.button("Add a resource").clicked(), Edit::AddResource(view.scene.new_resource()));
}

fn editor(ui: &mut Ui, view: &View<'_>, index: usize, resource: &Resource) {
    let id = ui.id().with("is open");
    let mut is_open = ui.data(|data| data.get_temp(id)).unwrap_or(false);
    ui.horizontal(|ui| {
        super::room::show(ui, view, index);
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            let more = icon_button(
                ui,
                if is_open { icons::CARET_UP } else { icons::SLIDERS_HORIZONTAL },
                15.0,
                &format!("More about {}", resource.name),
            );
            is_open ^= more.on_hover_text("Its name, supply, ε and cost").clicked();
        });
    });
    ui.data_mut(|data| data.insert_temp(id, is_open));
    if is_open {
        theme::inset_frame(view.palette).show(ui, |ui| details(ui, view, index, resource));
    }
}

fn details(ui: &mut Ui, view: &View<'_>, index: usize, resource: &Resource) {
    let change = |changed: Resource| view.ask(Edit::ChangeResource(index, changed));
    ui.take_available_width();
    ui.horizontal(|ui| {
        text_field(ui, "Name of the resource", &resource.name, 120.0)
            .into_iter()
            .for_each(|name| change(Resource { name, ..resource.clone() }));
        view.ask_if(ui.button("Delete").clicked(), Edit::RemoveResource(index));
    });
    Grid::new("numbers").show(ui, |ui| {
        let mut row =
            |term: &glossary::Term, value, range, speed| number_row(ui, (term.name, term.meaning), value, range, speed);
        if let Some(supply) = row(&glossary::SUPPLY, resource.supply, NOT_NEGATIVE, 0.2) {
            change(Resource { supply, ..resource.clone() });
        }
        if let Some(satisfying) = row(&glossary::NEED, resource.satisfying, POSITIVE, 0.1) {
            change(Resource { satisfying, ..resource.clone() });
        }
        if let Some(lack_cost) = row(&glossary::LACK_COST, resource.lack_cost, NOT_NEGATIVE, 0.05) {
            change(Resource { lack_cost, ..resource.clone() });
        }
    });
    if let Some(everywhere) = toggle(ui, resource.zones.is_none(), "Everywhere") {
        view.ask(Edit::SetEverywhere { resource: index, everywhere });
    }
    if let Some(zones) = &resource.zones {
        ui.horizontal(|ui| {
            // With these two, zones can be made and changed without a pointer.
            let selected = if let Selection::Zone { resource, index: zone } = view.app.selection {
                (resource == index).then_some(zone)
            } else {
                None
            };
            if !zones.is_empty()
                && ui.button(counted(zones.len(), "zone")).on_hover_text("Select the next one").clicked()
            {
                view.ask(Selection::Zone {
                    resource: index,
                    index: selected.map_or(0, |zone| (zone + 1) % zones.len()),
                });
            }
            let zone = Zone::Circle { center: Point::new(1.0, 1.0), radius: 1.5 };
            view.ask_if(ui.button("Add a zone").clicked(), Edit::AddZone { resource: index, zone });
        });
    }
}
