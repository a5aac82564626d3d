//! The open list, best first.

use egui::{Grid, Ui};

use crate::app::panels::View;
use crate::app::panels::widgets::{grouped, hint, set_chips, strong};
use crate::app::state::Command;
use crate::trace::Cursor;

const ROWS: usize = 30;

pub fn show(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>) {
    let (count, is_tree) = (at.open_count(), at.search().is_some_and(|search| search.is_tree));
    if count == 0 {
        hint(ui, "The open list is empty at this step.");
        return;
    }
    let order =
        if is_tree { "The cheapest is taken next" } else { "The least f is taken next; ties go to the larger g" };
    hint(ui, &format!("{} waiting. {order}.", grouped(count)));
    Grid::new("open list").striped(true).min_col_width(24.0).spacing([10.0, 1.0]).show(ui, |ui| {
        let headings: &[&str] = if is_tree { &["node", "cost"] } else { &["vertex", "f", "g", "set"] };
        headings.iter().for_each(|&heading| _ = ui.label(strong(heading)));
        ui.end_row();
        for entry in at.open_list(ROWS) {
            let row = ui.selectable_label(view.picked() == Some(entry.node), at.trace.name(entry.node));
            view.ask_if(row.clicked(), Command::PickVertex(Some(entry.node)));
            ui.label(entry.f.to_string());
            if !is_tree {
                ui.label(entry.g.to_string());
                ui.horizontal(|ui| {
                    ui.spacing_mut().item_spacing.x = 2.0;
                    set_chips(ui, view, at.set(entry.node), 2);
                });
            }
            ui.end_row();
        }
    });
    if count > ROWS {
        hint(ui, &format!("and {} more", grouped(count - ROWS)));
    }
}
