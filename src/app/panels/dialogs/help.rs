//! The keys, and a glossary of every symbol.

use egui::{Grid, Ui};

use crate::app::panels::keys::{KEYS, key_names};
use crate::app::panels::widgets::{hint, prose, strong, symbol};
use crate::app::panels::{View, theme};
use crate::picture::Symbol;

const SIZE: f32 = theme::SMALL + 0.5;

const TERMS: &[(&str, &str)] = &[
    ("vertex", "One moment of a possible plan: every agent's stop and experience."),
    ("φ", "The policy: an agent's cheapest way to its destination, alone."),
    ("g, h, f", "The cost so far, the policies' cost from here, and their sum."),
    ("room", "How many riders an edge satisfies: supply × coverage / ε."),
    ("ε", "How much of a resource one rider needs."),
    ("load", "How many agents ride an edge the same way at the same time."),
    ("D", "Experience: the cost of the crowded edges an agent has ridden."),
    ("CDF", "A curve from experience to a score between 0 and 1."),
    ("δ", "Stretches the CDFs: a larger δ is a more patient agent."),
    ("T", "The score at which an agent announces a collision. At 0, sharing a stop collides."),
    ("ψ", "The agents that collide on the way into a vertex."),
    ("C", "A vertex's collision set: those who collide somewhere after it."),
    ("blame", "Joining a set for riding a crowded edge with one of its members."),
    ("w", "Inflation: a faster search, for at most w times the least cost."),
];

pub fn show(ui: &mut Ui, view: &View<'_>) {
    let sections: [&dyn Fn(&mut Ui); 3] = [&keys, &|ui| symbols(ui, view), &terms];
    if ui.available_width() > 900.0 {
        ui.columns(3, |columns| columns.iter_mut().zip(sections).for_each(|(ui, section)| section(ui)));
    } else {
        sections.into_iter().for_each(|section| section(ui));
    }
    let credit = "SC-M* is by Shi, Steenkiste and Veloso, Applied Sciences, 2019. Fonts: DejaVu, and those of egui.";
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
        ("Wheel", "zoom at the pointer"),
        ("Drag", "a source, a destination, a zone's border or a selected zone; elsewhere, pan"),
        ("Right drag", "pan, with any tool"),
    ];
    table(ui, "Mouse", 80.0, &mouse);
}

fn terms(ui: &mut Ui) {
    table(ui, "Words and letters", 50.0, TERMS);
}

fn symbols(ui: &mut Ui, view: &View<'_>) {
    ui.label(strong("On the map"));
    let rest = (ui.available_width() - 44.0).max(60.0);
    Grid::new("symbols").spacing([8.0, 3.0]).min_col_width(0.0).min_row_height(0.0).max_col_width(rest).show(
        ui,
        |ui| {
            for entry in Symbol::ALL.map(Symbol::entry) {
                symbol(ui, entry.symbol, 7.0, view.palette);
                prose(ui, &format!("{}: {}", entry.label, entry.meaning), SIZE);
                ui.end_row();
            }
        },
    );
}
