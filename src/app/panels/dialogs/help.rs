//! The keys, and a glossary of every symbol.

use egui::{Grid, Sense, Ui, Vec2};

use crate::app::panels::keys::KEYS;
use crate::app::panels::paint::{from_egui, paint_shapes};
use crate::app::panels::widgets::{hint, key_names, prose, strong};
use crate::app::panels::{View, glossary, theme};
use crate::picture::Symbol;
use crate::scene::AgentId;

const SIZE: f32 = theme::SMALL;

pub fn show(ui: &mut Ui, view: &View<'_>) {
    let sections: [&dyn Fn(&mut Ui); 3] = [&keys, &|ui| symbols(ui, view), &terms];
    if ui.available_width() > 900.0 {
        ui.columns(3, |columns| columns.iter_mut().zip(sections).for_each(|(ui, section)| section(ui)));
    } else {
        sections.into_iter().for_each(|section| section(ui));
    }
    let credit = "SC-M* is by Shi, Steenkiste and Veloso, Applied Sciences, 2019. The fonts are Inter, DejaVu and those of egui. The icons are Phosphor.";
    hint(ui, &format!("scmstar {}. {credit}", env!("CARGO_PKG_VERSION")));
}

fn table(ui: &mut Ui, title: &str, first_width: f32, rows: &[(&str, &str)]) {
    ui.label(strong(title));
    let rest = (ui.available_width() - first_width - 24.0).max(60.0);
    Grid::new(title).spacing([8.0, 3.0]).min_row_height(0.0).max_col_width(rest).show(ui, |ui| {
        for (name, meaning) in rows {
            ui.add(egui::Label::new(strong(key_names(name)).size(SIZE)).extend());
            prose(ui, meaning, SIZE);
            ui.end_row();
        }
    });
}

fn keys(ui: &mut Ui) {
    table(ui, "Keys", 140.0, KEYS);
    let mouse = [
        ("Wheel, pinch", "zoom at the pointer"),
        ("Two fingers", "pan"),
        ("Drag", "move a source or a destination, or a zone in Edit; elsewhere, pan"),
        ("Right drag", "pan, with any tool"),
    ];
    table(ui, "Mouse and trackpad", 80.0, &mouse);
}

fn terms(ui: &mut Ui) {
    table(
        ui,
        "Words and letters",
        108.0,
        &glossary::ALL.iter().map(|term| (term.name, term.meaning)).collect::<Vec<_>>(),
    );
}

fn symbols(ui: &mut Ui, view: &View<'_>) {
    ui.label(strong("On the map"));
    // Most readers have come for the search's marks, so a city's stand last.
    let mut symbols = Symbol::ALL;
    symbols.sort_by_key(|it| {
        matches!(
            it,
            Symbol::Interchange
                | Symbol::Walk
                | Symbol::Closed
                | Symbol::Load(_)
                | Symbol::Flow(_)
                | Symbol::Train(_)
                | Symbol::Rank
        )
    });
    let rest = (ui.available_width() - 44.0).max(60.0);
    Grid::new("symbols").spacing([8.0, 3.0]).min_col_width(0.0).min_row_height(0.0).max_col_width(rest).show(
        ui,
        |ui| {
            for entry in symbols.map(Symbol::entry) {
                let (place, _) = ui.allocate_exact_size(Vec2::splat(16.0), Sense::hover());
                paint_shapes(
                    ui.painter(),
                    &entry.swatch(from_egui(place.center()), 7.0, view.palette.agent(AgentId(0)), view.palette),
                );
                prose(ui, &format!("{}: {}", entry.label, entry.meaning), SIZE);
                ui.end_row();
            }
        },
    );
}
