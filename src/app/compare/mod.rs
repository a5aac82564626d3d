//! Compare: two searches side by side, over the table of solvers or the T–δ map; and the paper's experiments.

mod experiments;
mod table;
mod tolerance_map;

use egui::{Rect, Ui};

use super::panels::card::{self, Side};
use super::panels::map::{Maps, Pane};
use super::panels::widgets::{drop_down, fitted, grouped, scrolling, strong, tabs};
use super::panels::{View, theme, transport};
use super::state::{Command, CompareTab, Move, Run};
use crate::narrate;
use crate::picture::{Snapshot, shortened};
use crate::scene::{Bug, Edit};
use crate::trace::Step;

const LOWER_ROW: f32 = 220.0;

#[derive(Default)]
pub struct Memory {
    shade: tolerance_map::Shade,
    experiments: experiments::Choices,
}

pub fn show(ui: &mut Ui, view: &View<'_>, mut rect: Rect, maps: &mut Maps, memory: &mut Memory) {
    let open = view.app.settings.compare_tab;
    let height = match open {
        CompareTab::Experiments => rect.height(),
        CompareTab::Solvers => LOWER_ROW.min(rect.height() * if card::is_upright(rect) { 0.25 } else { 0.48 }),
        CompareTab::ToleranceMap => (rect.height() * 0.45).max(LOWER_ROW.min(rect.height() * 0.6)),
    };
    let lower = card::take(&mut rect, Side::Bottom, height, theme::GUTTER);
    if open != CompareTab::Experiments {
        let [left, right] = card::halves(rect, theme::GUTTER);
        search_card(ui, view, left, maps, Pane::Main);
        search_card(ui, view, right, maps, Pane::Second);
    }
    let (mut header, body) = card::with_header(ui, view, "studies", lower);
    let options = [
        (CompareTab::Solvers, "Solvers", "Every solver on this scene"),
        (CompareTab::ToleranceMap, "T–δ map", "This scene solved for every T and δ"),
        (CompareTab::Experiments, "The paper’s experiments", "Many random scenes, solved and charted"),
    ];
    tabs(&mut header, open, &options)
        .into_iter()
        .for_each(|tab| view.change_settings(|settings| settings.compare_tab = tab));
    if open != CompareTab::Experiments && header.available_width() > 70.0 {
        header.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            maps.legend(view).button(ui, view);
            if let Some(step) = parting(view) {
                let button = ui.button(format!("They part at step {}", grouped(step.0)));
                view.ask_if(button.on_hover_text("Go to the first step that differs").clicked(), Move::Seek(step));
            }
            let is_running = view.app.runs().any(|run| !run.has_ended());
            view.ask_if(is_running && ui.button("Stop").clicked(), Command::StopSearch);
        });
    }
    let ui = &mut card::inside(ui, "studies", body);
    match open {
        CompareTab::Solvers => table::show(ui, view),
        CompareTab::ToleranceMap => tolerance_map::show(ui, view, &mut memory.shade),
        CompareTab::Experiments => {
            scrolling(ui, "experiments", |ui| experiments::show(ui, view, &mut memory.experiments, body.height()))
        }
    }
}

/// Where a search with a bug leaves the sound one beside it.
fn parting(view: &View<'_>) -> Option<Step> {
    let (broken, sound) = view.reel().main.zip(view.reel().rival).filter(|_| !view.is_asking())?;
    broken.scene().active_bug().filter(|_| sound.scene().solver == Bug::SOLVER).and_then(|_| broken.parting_from(sound))
}

fn search_card(ui: &mut Ui, view: &View<'_>, rect: Rect, maps: &mut Maps, pane: Pane) {
    let (side, run, snapshot): (_, Option<&Run>, _) = match pane {
        Pane::Main => ("left", Some(view.run), view.snapshot()),
        Pane::Second => ("right", view.app.comparison.rival.as_deref(), view.rival_snapshot()),
    };
    let (mut header, mut body) = card::with_header(ui, view, side, rect);
    let Some(run) = run else { return };
    let solver = run.scene.solver;
    let name = match (&run.foreign, run.scene.active_bug()) {
        (Some(search), _) => shortened(&search.name()),
        (_, Some(_)) => format!("{solver}, broken"),
        _ => solver.to_string(),
    };
    drop_down(&mut header, strong(&name).size(theme::HEADING), &format!("Solver on the {side}: {name}"), |ui| {
        if let Some(solver) = transport::solver_options(ui, solver) {
            view.ask(if pane == Pane::Main { Edit::SetSolver(solver).into() } else { Command::Compare(solver) });
        }
    });
    if let Some(Snapshot::Search(at)) = snapshot {
        header.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            if let Some(solution) = at.result() {
                ui.label(strong(format!("Cost {}", solution.cost)));
            }
            // The recording of `fast` leaves out some of its work, so at the end the solver's own count is taken.
            let total = run.outcome().filter(|_| at.is_at_end()).map(|outcome| outcome.stats.expansions);
            let count = total.unwrap_or(at.expansion_count() as u64);
            let so_far = if total.is_none() { " so far" } else { "" };
            ui.add(
                egui::Label::new(
                    egui::RichText::new(format!(
                        "{} expansion{}{so_far}",
                        grouped(count),
                        if count == 1 { "" } else { "s" }
                    ))
                    .weak(),
                )
                .truncate(),
            );
        });
    }
    let words = match snapshot {
        Some(Snapshot::Search(at)) if view.app.player.is_playing => narrate::gist(at).meaning,
        Some(snapshot) => snapshot.caption().meaning,
        None if run.has_ended() => "There is no plan to play.".into(),
        None => "Searching…".into(),
    };
    let line = card::take(&mut body, Side::Bottom, if rect.width() < 520.0 { 32.0 } else { 20.0 }, 2.0);
    maps.show(ui, view, body.expand2(egui::vec2(theme::PADDING - 1.0, 0.0)), pane);
    fitted(ui, line, &words, theme::bold(theme::BODY), view.palette.ink);
}
