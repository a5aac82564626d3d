//! Searches that may be wrong: the strip that says so in every workspace, and the menu that breaks ours on purpose.

use egui::{Rect, Ui, vec2};

use super::card::{self, Side};
use super::paint::colour;
use super::widgets::{fitted_runs, hint, strong};
use super::{View, theme};
use crate::app::state::{Command, Departure, FileCommand, Move, TraceCommand, Workspace};
use crate::scene::{Bug, Overrides};

/// Takes a strip off the top of `rest`, if the search on view is not our own sound one.
pub fn banner(ui: &mut Ui, view: &View<'_>, rest: &mut Rect) {
    let (run, palette, in_lesson) = (view.run, view.palette, view.app.lesson.is_some());
    let (what, more) = match (&run.foreign, run.scene.active_bug()) {
        (Some(search), _) => (format!("The search of {}. ", search.name()), search.verdict.as_str()),
        // A lesson names the bug in its own time.
        (_, Some(_)) if in_lesson => ("This search is broken on purpose.".into(), ""),
        (_, Some(bug)) => (format!("Broken on purpose: {bug}. "), bug.mistake()),
        (None, None) => return,
    };
    let is_sound = run.foreign.as_ref().is_some_and(|search| search.fault.is_none());
    let strip = card::take(rest, Side::Top, 32.0, 0.0);
    ui.painter().rect_filled(
        strip,
        0.0,
        colour(palette.faded(if is_sound { palette.pick } else { palette.alarm }, 0.12)),
    );
    let inner = strip.shrink2(vec2(theme::PADDING + theme::GAP, 2.0));
    let buttons = &mut card::row_from_right(ui, "suspect", inner);
    match run.foreign {
        Some(_) => view.ask_if(buttons.button("Close the trace").clicked(), TraceCommand::Close),
        None => view.ask_if(!in_lesson && buttons.button("Mend it").clicked(), Command::Break(None)),
    }
    if let Some(fault) = view.fault().filter(|_| buttons.button("Go to the fault").clicked()) {
        view.ask_if(view.app.workspace.edits(), Workspace::Debug);
        view.ask(Move::Seek(fault.step));
    }
    let words = inner.with_max_x(buttons.min_rect().left() - theme::GAP).shrink2(vec2(0.0, 5.0));
    let runs = [(&*what, theme::bold(theme::BODY), palette.ink), (more, theme::regular(theme::BODY), palette.ink)];
    fitted_runs(ui, words, &runs);
}

pub fn bug_options(ui: &mut Ui, view: &View<'_>) {
    let chosen = view.scene.active_bug();
    ui.set_max_width(f32::min(380.0, ui.ctx().content_rect().width() - 32.0));
    if view.is_asking() {
        hint(ui, "The bugs are listed once the lesson's question is answered.");
        return;
    }
    if ui.radio(chosen.is_none(), strong("No bug")).clicked() {
        view.ask(Command::Break(None));
        ui.close();
    }
    for bug in Bug::ALL {
        ui.horizontal(|ui| {
            if ui.radio(chosen == Some(bug), strong(bug.name())).clicked() {
                view.ask(Command::Break(Some(bug)));
                ui.close();
            }
            let scene = ui
                .with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| ui.link("See it do harm"))
                .inner
                .on_hover_text("Most scenes survive a bug. This opens one that does not.");
            if scene.clicked() {
                view.ask(FileCommand::Leave(Departure::Open(
                    bug.scene().into(),
                    Overrides { bug: Some(bug), ..<_>::default() },
                )));
                ui.close();
            }
        });
        hint(ui, bug.mistake());
    }
}
