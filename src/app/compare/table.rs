//! Every solver on the present scene.

use egui::{Grid, Ui};

use crate::app::panels::widgets::{grouped, quiet, scrolling, strong};
use crate::app::panels::{View, card, theme};
use crate::app::state::TABLE_TIME;
use crate::narrate::describe_outcome;
use crate::scene::{Family, Solver};
use crate::search::{Outcome, Status};

/// With this much width, each solver's promise stands beside its figures.
const PROMISES_FROM: f32 = 1220.0;

const ALL_FIGURES_FROM: f32 = 800.0;
const ROW: f32 = 19.0;

/// The paper's solvers and those on view, unless `lists_all`.
fn is_listed(view: &View<'_>, solver: Solver, lists_all: bool) -> bool {
    lists_all || solver.description().heading == Solver::ScMstar.description().heading || is_on_view(view, solver)
}

fn is_on_view(view: &View<'_>, solver: Solver) -> bool {
    view.scene.solver == solver || view.app.comparison.solver() == Some(solver)
}

/// Of its whole card.
pub fn height(view: &View<'_>, lists_all: bool) -> f32 {
    let rows = Solver::ALL.into_iter().filter(|&solver| is_listed(view, solver, lists_all)).count();
    card::HEADER + ROW * (rows + 2) as f32 + 14.0
}

/// What a search has generated. A node of a conflict tree is a whole plan, and no neighbour.
pub fn work(outcome: &Outcome) -> String {
    in_units(outcome, outcome.stats.generated, "neighbour")
}

fn in_units(outcome: &Outcome, count: u64, unit: &str) -> String {
    let unit = match outcome.solver.family() {
        Family::ConflictTree => "tree node",
        Family::Mstar | Family::Astar | Family::Recursive(_) | Family::IndependentGroups => unit,
    };
    format!("{} {unit}{}", grouped(count), if count == 1 { "" } else { "s" })
}

pub fn show(ui: &mut Ui, view: &View<'_>, lists_all: &mut bool) {
    if view.is_asking() {
        quiet(ui, "The table appears once the lesson's question is answered.");
        return;
    }
    let (comparison, has_promises) = (&view.app.comparison, ui.available_width() >= PROMISES_FROM);
    let is_wide = ui.available_width() >= ALL_FIGURES_FROM;
    scrolling(ui, "solvers", |ui| {
        ui.style_mut().override_font_id = Some(theme::regular(theme::BODY - 1.0));
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        Grid::new("solvers").min_col_width(40.0).min_row_height(17.0).spacing([22.0, 2.0]).show(ui, |ui| {
            ui.weak("Solver");
            // Wide from the start, so that the columns stay put as the rows come in.
            for (heading, width) in [("Cost", 140.0), ("Generated", 140.0), ("Taken", 140.0), ("Largest set", 0.0)]
                .into_iter()
                .take(if is_wide { 4 } else { 2 })
            {
                ui.scope(|ui| {
                    ui.set_min_width(width);
                    ui.weak(heading);
                });
            }
            ui.weak("Time").on_hover_text(format!("Each solver gets {} s here.", TABLE_TIME.as_secs()));
            ui.end_row();
            let rows = Solver::ALL.into_iter().zip(&comparison.table.rows);
            for (solver, row) in rows.filter(|&(solver, _)| is_listed(view, solver, *lists_all)) {
                let name = if is_on_view(view, solver) { strong(solver.name()) } else { solver.name().into() };
                ui.label(name).on_hover_text(solver.promise());
                match row.get() {
                    Some(Ok(outcome)) => figures(ui, outcome, is_wide),
                    Some(Err(fault)) => _ = ui.weak("failed").on_hover_text(fault),
                    None => _ = ui.weak("searching…"),
                }
                if has_promises && row.get().is_some_and(Result::is_ok) {
                    ui.weak(solver.promise());
                }
                ui.end_row();
            }
        });
        let other =
            if *lists_all { "Only the paper’s solvers".into() } else { format!("All {} solvers", Solver::ALL.len()) };
        *lists_all ^= ui.link(other).clicked();
    });
}

fn figures(ui: &mut Ui, outcome: &Outcome, is_wide: bool) {
    let result = match &outcome.status {
        Status::Solved(solution) => {
            format!("{}{}", solution.cost, if outcome.guaranteed { ", proven least" } else { "" })
        }
        Status::NoPlan { .. } if outcome.guaranteed => "no plan exists".into(),
        Status::NoPlan { .. } => "found no plan".into(),
        Status::Limit { .. } => match &outcome.best {
            Some(best) => format!("{}, at its limit", best.solution.cost),
            None => "hit its limit".into(),
        },
    };
    ui.label(result).on_hover_text(describe_outcome(outcome));
    let stats = outcome.stats;
    let time = if stats.seconds < 1.0 {
        format!("{:.1} ms", stats.seconds * 1000.0)
    } else {
        format!("{:.1} s", stats.seconds)
    };
    ui.label(work(outcome));
    if is_wide {
        ui.label(in_units(outcome, stats.expansions, "expansion"));
        ui.label(stats.largest_set.to_string());
    }
    ui.label(time);
}
