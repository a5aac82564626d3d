//! Compare: two searches side by side, over the table of solvers or the T–δ map; and the paper's experiments.

mod experiments;
mod table;
mod tolerance_map;

use egui::{Rect, Ui};

use super::panels::card::{self, Side};
use super::panels::map::{Maps, Pane};
use super::panels::widgets::{drop_down, fitted, grouped, scrolling, strong, tabs};
use super::panels::{View, deck, theme, transport};
use super::state::{Card, Command, CompareTab, Move, PlanKind, Run, Showing};
use crate::narrate;
use crate::picture::{Snapshot, shortened};
use crate::scene::Edit;

const LOWER_ROW: f32 = 220.0;

#[derive(Default)]
pub struct Memory {
    /// Whether the table has every solver, and not just the paper's.
    lists_all: bool,
    shade: tolerance_map::Shade,
    experiments: experiments::Choices,
}

pub fn show(ui: &mut Ui, view: &View<'_>, mut rect: Rect, maps: &mut Maps, memory: &mut Memory) {
    let (whole, open) = (rect, view.app.settings.compare_tab);
    let height = match open {
        CompareTab::Experiments => rect.height(),
        // On a phone a lesson's card leaves room only for the maps.
        CompareTab::Solvers if card::is_upright(ui.ctx().content_rect()) && view.app.lesson.is_some() => 0.0,
        CompareTab::Solvers => {
            table::height(view, memory.lists_all).min(rect.height() * if card::is_upright(rect) { 0.25 } else { 0.48 })
        }
        CompareTab::ToleranceMap => (rect.height() * 0.45).max(LOWER_ROW.min(rect.height() * 0.6)),
    };
    let lower = card::take(&mut rect, Side::Bottom, height, if height > 0.0 { theme::GUTTER } else { 0.0 });
    let [left, right] = card::halves(rect, theme::GUTTER);
    let cards = deck::dealt(view, whole, vec![(Card::Map, left), (Card::SecondMap, right), (Card::Studies, lower)]);
    for &(card, rect) in &cards {
        match card {
            Card::Studies => studies_card(ui, view, rect, maps, memory),
            Card::SecondMap => search_card(ui, view, rect, maps, Pane::Second),
            _ => search_card(ui, view, rect, maps, Pane::Main),
        }
    }
    deck::corner_buttons(ui, view, &cards);
}

fn studies_card(ui: &mut Ui, view: &View<'_>, lower: Rect, maps: &Maps, memory: &mut Memory) {
    let open = view.app.settings.compare_tab;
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
            if let Some((words, command)) = parting(view) {
                view.ask_if(ui.button(words).on_hover_text("Go to that moment").clicked(), command);
            }
            let is_running = view.app.runs().any(|run| !run.has_ended());
            view.ask_if(is_running && ui.button("Stop").clicked(), Command::StopSearch);
        });
    }
    let ui = &mut card::inside(ui, "studies", body);
    match open {
        CompareTab::Solvers => table::show(ui, view, &mut memory.lists_all),
        CompareTab::ToleranceMap => tolerance_map::show(ui, view, &mut memory.shade),
        CompareTab::Experiments => {
            scrolling(ui, "experiments", |ui| experiments::show(ui, view, &mut memory.experiments, body.height()))
        }
    }
}

/// Where a plan from a file leaves the one beside it, or a search with a bug the sound one.
fn parting(view: &View<'_>) -> Option<(String, Move)> {
    if let Some((playback, time)) = view.playback.filter(|_| shows_opened_plan(view)).zip(view.reel().parting_time()) {
        let what = if playback.times_of_faults().is_empty() { "They part" } else { "It goes wrong" };
        return Some((format!("{what} at time {time}"), Move::SeekTime(time as f32)));
    }
    let (broken, sound) = view.reel().main.zip(view.reel().rival).filter(|_| !view.is_asking())?;
    let is_twin = broken.scene().active_bug().is_some() && sound.scene().solver == broken.scene().solver;
    let step = is_twin.then(|| broken.parting_from(sound))??;
    Some((format!("They part at step {}", grouped(step.0)), Move::Seek(step)))
}

fn shows_opened_plan(view: &View<'_>) -> bool {
    view.app.player.showing == Showing::Plan(PlanKind::Opened)
}

/// The figures in a map's header, from the right.
fn figures(ui: &mut Ui, view: &View<'_>, run: &Run, snapshot: Snapshot<'_>) {
    let outcome = run.outcome().filter(|_| !view.is_asking());
    match snapshot {
        Snapshot::Search(at) => {
            at.result().into_iter().for_each(|solution| _ = ui.label(strong(format!("Cost {}", solution.cost))));
            let work = outcome.map(|outcome| format!("{} in all", table::work(outcome)));
            work.into_iter().for_each(|work| _ = ui.add(egui::Label::new(work).truncate()));
        }
        Snapshot::Plan(_, playback, _) => {
            let is_valid = playback.times_of_faults().is_empty();
            let is_least =
                |cost| outcome.is_some_and(|it| it.guaranteed && it.solution().is_some_and(|it| it.cost == cost));
            _ = match playback.cost.filter(|_| is_valid) {
                Some(cost) => {
                    ui.label(strong(format!("Cost {cost}{}", if is_least(cost) { ", the least" } else { "" })))
                }
                None => ui.label(strong("Not valid").color(ui.visuals().error_fg_color)),
            };
        }
        Snapshot::Interim(..) => {}
    }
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
    if pane == Pane::Main && shows_opened_plan(view) {
        header.label(strong(view.showing_name()).size(theme::HEADING));
    } else {
        drop_down(&mut header, strong(&name).size(theme::HEADING), &format!("Solver on the {side}: {name}"), |ui| {
            if let Some(solver) = transport::solver_options(ui, solver) {
                view.ask(if pane == Pane::Main { Edit::SetSolver(solver).into() } else { Command::Compare(solver) });
            }
        });
    }
    if let Some(snapshot) = snapshot {
        header.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| figures(ui, view, run, snapshot));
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
