//! All five solvers on the present scene.

use egui::{Grid, ScrollArea, Ui};

use super::View;
use super::widgets::{grouped, hint, strong};
use crate::app::state::{Command, TABLE_TIME};
use crate::scene::{Edit, Solver};
use crate::search::{Outcome, Status};
use crate::trace::describe_outcome;

pub fn table(ui: &mut Ui, view: &View<'_>) {
    let comparison = &view.app.comparison;
    ScrollArea::both().auto_shrink(false).show(ui, |ui| {
        Grid::new("solvers").striped(true).min_col_width(30.0).spacing([16.0, 2.0]).show(ui, |ui| {
            for heading in ["Left", "Right", "Solver", "Cost", "Expansions", "Generated", "Largest set", "Time"] {
                ui.label(strong(heading));
            }
            ui.end_row();
            for (solver, row) in Solver::ALL.into_iter().zip(&comparison.table.rows) {
                let mut side = |is_chosen: bool, side: &str| {
                    let radio = ui.radio(is_chosen, "");
                    radio.widget_info(|| {
                        egui::WidgetInfo::selected(
                            egui::WidgetType::RadioButton,
                            true,
                            is_chosen,
                            format!("{solver} on the {side}"),
                        )
                    });
                    radio.on_hover_text(format!("Show {solver} on the {side} map")).clicked()
                };
                view.ask_if(side(view.scene.solver == solver, "left"), Edit::SetSolver(solver));
                view.ask_if(side(comparison.solver() == Some(solver), "right"), Command::Compare(Some(solver)));
                ui.label(solver.name()).on_hover_text(solver.promise());
                match row.get() {
                    Some(Ok(outcome)) => figures(ui, outcome),
                    Some(Err(fault)) => _ = ui.weak("failed").on_hover_text(fault),
                    None => _ = ui.weak("searching…"),
                }
                ui.end_row();
            }
        });
        hint(
            ui,
            &format!("✓ marks a cost that is sure to be the least. Each solver gets {} s here.", TABLE_TIME.as_secs()),
        );
    });
}

fn figures(ui: &mut Ui, outcome: &Outcome) {
    let result = match &outcome.status {
        Status::Solved(solution) => format!("{}{}", solution.cost, if outcome.guaranteed { " ✓" } else { "" }),
        Status::NoPlan { .. } if outcome.guaranteed => "no plan exists".into(),
        Status::NoPlan { .. } => "found no plan".into(),
        Status::Limit { .. } => "hit its limit".into(),
    };
    ui.label(result).on_hover_text(describe_outcome(outcome));
    let stats = outcome.stats;
    let time = if stats.seconds < 1.0 {
        format!("{:.1} ms", stats.seconds * 1000.0)
    } else {
        format!("{:.1} s", stats.seconds)
    };
    for figure in [grouped(stats.expansions), grouped(stats.generated), stats.largest_set.to_string(), time] {
        ui.label(figure);
    }
}
