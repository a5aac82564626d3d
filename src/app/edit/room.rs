//! A resource as what it means: "Wi-Fi: room for 2 riders".

use egui::Ui;

use crate::app::panels::View;
use crate::app::panels::glossary::{self, Explained};
use crate::app::panels::widgets::whole_number;
use crate::picture::shortened;
use crate::scene::Edit;

const MOST_ROOM: u32 = 100_000;

pub fn show(ui: &mut Ui, view: &View<'_>, index: usize) {
    let resource = &view.scene.resources[index];
    let (before, mut riders) = (resource.room(1.0), resource.room(1.0));
    ui.spacing_mut().item_spacing.x = 4.0;
    let label = ui.scope(|ui| {
        ui.set_max_width(ui.available_width() - 116.0);
        ui.add(egui::Label::new(format!("{}: room for", shortened(&resource.name))).truncate())
            .explained(&glossary::ROOM)
    });
    whole_number(ui, &mut riders, 0..=MOST_ROOM).labelled_by(label.inner.id);
    ui.label(if riders == 1 { "rider" } else { "riders" });
    view.ask_if(riders != before, Edit::ChangeResource(index, resource.with_room(riders)));
}
