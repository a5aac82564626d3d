//! The resources.

use egui::{Grid, Ui};

use crate::app::panels::widgets::{hint, number_row, text_field, toggle};
use crate::app::panels::{View, theme};
use crate::model::EdgeFacts;
use crate::scene::limits::{NOT_NEGATIVE, POSITIVE};
use crate::scene::{Edit, Point, Resource, counted};

pub fn show(ui: &mut Ui, view: &View<'_>) {
    for (index, resource) in view.scene.resources.iter().enumerate() {
        ui.push_id(("resource", index), |ui| {
            theme::card_frame(view.palette).show(ui, |ui| editor(ui, view, index, resource))
        });
    }
    view.ask_if(ui.button("Add a resource").clicked(), Edit::AddResource(view.scene.new_resource()));
}

fn editor(ui: &mut Ui, view: &View<'_>, index: usize, resource: &Resource) {
    let change = |set: &dyn Fn(&mut Resource)| {
        let mut changed = resource.clone();
        set(&mut changed);
        view.ask(Edit::ChangeResource(index, changed));
    };
    ui.take_available_width();
    ui.horizontal(|ui| {
        text_field(ui, "name", &resource.name, 120.0)
            .into_iter()
            .for_each(|name| change(&|it| it.name.clone_from(&name)));
        view.ask_if(ui.button("Delete").clicked(), Edit::RemoveResource(index));
    });
    Grid::new("numbers").show(ui, |ui| {
        if let Some(supply) =
            number_row(ui, ("Supply", "What a fully covered edge provides"), resource.supply, NOT_NEGATIVE, 0.2)
        {
            change(&|it| it.supply = supply);
        }
        if let Some(need) = number_row(ui, ("Satisfying ε", "What one rider needs"), resource.satisfying, POSITIVE, 0.1)
        {
            change(&|it| it.satisfying = need);
        }
        if let Some(cost) = number_row(
            ui,
            ("Lack cost", "Added for each unit of length outside the zones"),
            resource.lack_cost,
            NOT_NEGATIVE,
            0.05,
        ) {
            change(&|it| it.lack_cost = cost);
        }
    });
    if let Some(everywhere) = toggle(ui, resource.zones.is_none(), "Everywhere") {
        view.ask(Edit::SetEverywhere { resource: index, everywhere });
    }
    let covered = Resource { name: String::new(), zones: None, ..*resource };
    let room = EdgeFacts::between(&[covered], Point::default(), Point::default(), 1.0).room[0];
    let zones = resource
        .zones
        .as_ref()
        .map(|zones| format!(" It has {}; draw more with the Zone tools.", counted(zones.len(), "zone")));
    hint(ui, &format!("A covered edge has room for {}.{}", counted(room as usize, "rider"), zones.unwrap_or_default()));
}
