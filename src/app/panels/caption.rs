//! What the present step does, in words, and the vertex in hand with its collision set.

use egui::{Align, Layout, ScrollArea, Ui};

use super::widgets::{grouped, hint, prose, set_chips, strong, vertex_link};
use super::{View, menu, theme, transport};
use crate::app::state::{Command, PlanKind, Showing};
use crate::scene::{Edit, Solver};
use crate::search::{Limit, Outcome, Status};
use crate::trace::{Cursor, Happening, MOST_EVENTS, describe_outcome};

/// The sentence has this many lines whatever it says, so that nothing below it jumps.
const SENTENCE_LINES: f32 = 4.0;
/// After this many neighbours, somebody who waits for the result is offered `fast`.
const LONG_SEARCH: u64 = 200_000;

pub fn show(ui: &mut Ui, view: &View<'_>) {
    ui.horizontal(|ui| {
        ui.label(strong(title(view)));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let meaning = "Copy the command that opens this scene at this step";
            if !view.shows_plan()
                && view.app.lesson.is_none()
                && ui.small_button("Copy").on_hover_text(meaning).clicked()
            {
                menu::copy_moment(ui, view);
            }
        });
    });
    sentence_box(ui, view, theme::BODY, SENTENCE_LINES);
    ui.horizontal(|ui| in_hand(ui, view));
    ui.separator();
}

pub fn presented(ui: &mut Ui, view: &View<'_>) {
    sentence_box(ui, view, theme::PRESENTING, 2.0);
    ui.horizontal(|ui| {
        ui.label(strong(title(view)));
        ui.add_space(2.0 * theme::GAP);
        in_hand(ui, view);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            view.ask_if(
                ui.small_button("Stop presenting").on_hover_text("P or Esc").clicked(),
                Command::Present(false),
            );
            transport::cost(ui, view);
        });
    });
}

fn title(view: &View<'_>) -> String {
    match (view.app.player.showing, view.at) {
        (Showing::Plan(kind), _) => {
            let name = match kind {
                PlanKind::Found => "The plan",
                PlanKind::Naive => "Without the search",
                PlanKind::Opened => "The plan from a file",
            };
            view.playback.map_or(name.into(), |playback| {
                format!("{name}: time {} of {}", view.time().ceil(), playback.duration())
            })
        }
        (_, Some(at)) => {
            let more = if at.trace.outcome().is_none() { "…" } else { "" };
            format!("Step {} of {}{more}", grouped(at.step.0), grouped(at.trace.last_step().0))
        }
        (_, None) if view.run.has_ended() => "No search".into(),
        (_, None) => "Searching…".into(),
    }
}

pub fn sentence_box(ui: &mut Ui, view: &View<'_>, size: f32, lines: f32) {
    let height = lines * (size * 1.2).ceil() + 2.0;
    let area =
        ScrollArea::vertical().id_salt("sentence").auto_shrink(false).max_height(height).min_scrolled_height(height);
    area.show(ui, |ui| prose(ui, &sentence(view), size));
}

fn sentence(view: &View<'_>) -> String {
    match (view.run.fault(), view.playback, view.at, view.run.outcome()) {
        (Some(fault), ..) => format!("The solver failed. {fault}"),
        _ if view.scene.agents.is_empty() => {
            "There are no agents yet. Choose the tool Agent, then click a source and a destination.".into()
        }
        (_, Some(playback), ..) => playback.sentence(&view.run.scene, view.time()),
        (_, _, Some(at), _) if !view.shows_plan() => {
            match at.trace.is_cut_short() && at.step.next() >= at.trace.last_step() {
                true => format!(
                    "{} The recording ends before the search does: it keeps at most {} events.",
                    at.sentence(),
                    grouped(MOST_EVENTS)
                ),
                false => at.sentence(),
            }
        }
        (.., Some(outcome)) => describe_outcome(outcome),
        _ if is_taking_long(view) => "This search is growing large. The result appears when it has one, but the solver fast is made for many agents.".into(),
        _ => "The result appears as soon as the search has one.".into(),
    }
}

fn in_hand(ui: &mut Ui, view: &View<'_>) {
    let is_over = view.shows_plan() || view.at.is_none_or(Cursor::is_at_end);
    match (view.run.outcome(), view.at) {
        _ if view.app.player.showing == Showing::Plan(PlanKind::Opened) => {
            if let Some(plan) = &view.app.opened_plan {
                let ink = if plan.verdict.is_warning { ui.visuals().error_fg_color } else { ui.visuals().text_color() };
                ui.add(egui::Label::new(egui::RichText::new(&plan.verdict.text).color(ink)).truncate());
            }
        }
        (Some(outcome), _) if is_over => next_steps(ui, view, outcome),
        (_, Some(at)) if !is_over => vertex_and_set(ui, view, at),
        _ if is_taking_long(view) => offer_fast(ui, view),
        _ => _ = ui.label(""),
    }
}

fn is_taking_long(view: &View<'_>) -> bool {
    let (_, generated) = view.run.control.progress();
    !view.run.has_ended() && view.run.scene.solver != Solver::Fast && generated > LONG_SEARCH
}

fn offer_fast(ui: &mut Ui, view: &View<'_>) {
    let button = ui.button(strong("Solve with fast")).on_hover_text(Solver::Fast.promise());
    view.ask_if(button.clicked(), Edit::SetSolver(Solver::Fast));
}

fn next_steps(ui: &mut Ui, view: &View<'_>, outcome: &Outcome) {
    if outcome.suggests_fast() {
        offer_fast(ui, view);
    }
    match outcome.status {
        Status::Limit { limit: Limit::Stopped, .. } => {
            view.ask_if(ui.button("Search again").clicked(), Command::RestartSearch)
        }
        Status::Limit { .. } if outcome.solver == Solver::Fast && view.scene.inflation < 1.1 => {
            let button = ui
                .button(strong("Allow 10 % more cost"))
                .on_hover_text("Sets the inflation to 1.1, which is far quicker");
            view.ask_if(button.clicked(), Edit::SetInflation(1.1));
        }
        _ if outcome.suggests_fast() => {}
        _ => {
            let stats = outcome.stats;
            hint(
                ui,
                &format!(
                    "{} expansions, {} generated, largest set {}",
                    grouped(stats.expansions),
                    grouped(stats.generated),
                    stats.largest_set
                ),
            );
        }
    }
}

fn vertex_and_set(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>) {
    const CHIPS: usize = 4;
    ui.spacing_mut().item_spacing.x = 4.0;
    let (Some(search), Some(vertex)) =
        (at.running_search().or(at.search().filter(|_| at.subject().is_some())), at.vertex_in_hand())
    else {
        ui.weak("Playing everyone's paths together");
        return;
    };
    let (label, set) = match at.happening() {
        Happening::Backprop { .. } => ("Back at", at.set(vertex)),
        Happening::Start { .. } | Happening::Arrive { .. } => ("At", at.set(vertex)),
        _ => ("Expanding", at.present_set()),
    };
    ui.label(label);
    vertex_link(ui, view, at, vertex);
    if at.trace.scene().solver == Solver::Fast {
        ui.label("· group:").on_hover_text("The agents that are being planned together");
        set_chips(ui, view, &search.agents, CHIPS - 1);
    } else if !search.is_tree {
        ui.label("· set:").on_hover_text(
            "The collision set: the agents that may try every move here. The others follow their policy.",
        );
        set_chips(ui, view, set, CHIPS);
    }
}
