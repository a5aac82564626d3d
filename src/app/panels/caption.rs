//! What the moment means, then its numbers, and the one or two things to do about it.

use std::cmp::Ordering;

use egui::{Rect, Ui};

use super::card::{self, Side};
use super::widgets::{fitted, fitted_runs, grouped, primary, strong};
use super::{View, gap, lesson, theme};
use crate::app::state::{Command, Move, PlanKind, Showing, Workspace};
use crate::lesson::Control;
use crate::model::Solution;
use crate::narrate::{self, Caption, describe_outcome};
use crate::picture::{Snapshot, shortened};
use crate::scene::{Edit, Reach, Solver};
use crate::search::{Limit, Outcome, Status};
use crate::trace::Cursor;

/// After this many neighbours, somebody who waits for the result is offered `fast`.
const LONG_SEARCH: u64 = 200_000;

/// In less width than this, the meaning and its numbers run on as one paragraph.
const TWO_LINES_FROM: f32 = 600.0;
const SMALL_LINE: f32 = 15.0;

/// The size of the caption under a map of that width, in Watch and in Edit.
pub fn size(view: &View<'_>, width: f32) -> f32 {
    if view.app.is_presenting && width > 700.0 { theme::PRESENTING } else { theme::CAPTION }
}

/// The height that a caption of that size needs. It is the same whatever it says, so that the map never jumps.
pub fn height(view: &View<'_>, size: f32, width: f32) -> f32 {
    match view.app.workspace {
        Workspace::Debug => {
            SMALL_LINE
                * if width < 340.0 {
                    5.0
                } else if width < 440.0 {
                    4.0
                } else {
                    3.4
                }
        }
        _ if width < TWO_LINES_FROM => SMALL_LINE * 5.0,
        _ => (size * 1.3 + detail_size(size) * 2.25).round(),
    }
}

fn detail_size(size: f32) -> f32 {
    (size * 0.7).round().max(theme::BODY)
}

pub fn show(ui: &mut Ui, view: &View<'_>, mut rect: Rect, size: f32) {
    let (Caption { meaning, detail }, palette) = (caption(view), view.palette);
    let (is_wide, is_debug) = (rect.width() >= TWO_LINES_FROM, view.app.workspace == Workspace::Debug);
    let mut first = rect.with_max_y(rect.top() + (size * 1.3).max(theme::ROW));
    let mut actions = card::row_from_right(ui, "caption's actions", first);
    // Debug has them above its graph.
    if !is_debug {
        next_steps(&mut actions, view, is_wide);
    }
    if is_wide && !is_debug {
        card::take(&mut rect, Side::Top, first.height(), 0.0);
        first.max.x = first.max.x.min(actions.min_rect().left() - theme::GAP);
        fitted(ui, first, &meaning, theme::bold(size), palette.ink);
        fitted(ui, rect, &detail, theme::regular(detail_size(size)), palette.quiet_ink);
    } else {
        card::take(&mut rect, Side::Top, if actions.min_rect().width() > 0.0 { first.height() } else { 0.0 }, 0.0);
        let size = size.min(theme::HEADING);
        fitted_runs(
            ui,
            rect,
            &[
                (&format!("{meaning} "), theme::bold(size), palette.ink),
                (&detail, theme::regular(size), palette.quiet_ink),
            ],
        );
    }
}

fn caption(view: &View<'_>) -> Caption {
    let app = view.app;
    match (view.run.fault(), view.snapshot(), view.run.outcome()) {
        (Some(fault), ..) => Caption::new("The solver failed.", fault),
        _ if view.scene.agents.is_empty() => Caption::new(
            "There are no agents yet.",
            match app.workspace {
                Workspace::Edit => "Choose the tool Agent, then click a source and a destination.",
                _ => "Add some in Edit, which is on the key 2.",
            },
        ),
        (_, Some(Snapshot::Search(at)), _) if at.is_at_end() || !app.is_on_result() => of_step(view, at),
        (_, Some(interim @ Snapshot::Interim(..)), _) => interim.caption(),
        (_, Some(plan @ Snapshot::Plan(..)), _) => {
            let (caption, opened) = (plan.caption(), app.opened_plan.as_ref());
            match opened
                .filter(|opened| opened.verdict.is_warning && app.player.showing == Showing::Plan(PlanKind::Opened))
            {
                Some(opened) => Caption { detail: format!("{} {}", caption.detail, opened.verdict.text), ..caption },
                None => caption,
            }
        }
        (.., Some(outcome)) => Caption::new("There is no plan to play.", describe_outcome(outcome)),
        _ if is_taking_long(view) => {
            Caption::new("This search is growing large.", "The solver fast is made for many agents.")
        }
        _ => Caption::new("Searching…", "The plan appears as soon as the search has one."),
    }
}

fn of_step(view: &View<'_>, at: Cursor<'_>) -> Caption {
    let mut caption = if view.is_flying() { narrate::gist(at) } else { narrate::caption(at) };
    if at.trace.is_cut_short() && at.step.next() >= at.trace.last_step() {
        caption.detail += " The recording is full, so it ends before the search did.";
    }
    if let Some(solution) = at.result() {
        if let Some((outcome, second)) =
            view.run.outcome().zip(view.second_opinion()).filter(|_| at.finding().is_none())
        {
            caption.detail = narrate::describe_checked_outcome(outcome, Some(second));
        }
        if let Some(near_miss) = view.run.near_miss.get() {
            caption = Caption::new("Nobody collides.", &near_miss.reason);
        }
        caption.detail += &change_of_cost(view, solution).unwrap_or_default();
    }
    caption
}

fn change_of_cost(view: &View<'_>, solution: &Solution) -> Option<String> {
    // With other agents the two costs are not of the same task.
    let ghost = view.app.searches.ghost.as_ref().filter(|ghost| ghost.paths.len() == view.scene.agents.len())?;
    let (amount, way) = match solution.cost.cmp(&ghost.cost) {
        Ordering::Equal => return None,
        Ordering::Greater => (solution.cost - ghost.cost, "dearer"),
        Ordering::Less => (ghost.cost - solution.cost, "cheaper"),
    };
    // The first zone makes every edge outside it dearer, which nobody expects.
    let mut added = view.scene.resources.iter().skip(ghost.resources);
    let zoned = added.find(|it| it.zones.is_some() && it.lack_cost > 0.0 && solution.cost > ghost.cost);
    let cause = zoned.map(|it| format!(" Edges without {} cost more.", shortened(&it.name)));
    Some(format!(" Your change made the plan {amount} {way}.{}", cause.unwrap_or_default()))
}

/// The cost, and what to do next. It is laid out from right to left.
pub fn next_steps(ui: &mut Ui, view: &View<'_>, is_wide: bool) {
    let app = view.app;
    ui.spacing_mut().item_spacing.x = theme::GAP;
    if app.is_presenting && matches!(app.workspace, Workspace::Watch | Workspace::Edit) {
        let stop = super::widgets::icon_button(ui, egui_phosphor::regular::ARROWS_IN, 18.0, "Stop presenting");
        view.ask_if(stop.on_hover_text("Stop presenting (P or Esc)").clicked(), Command::Present(false));
    }
    if let Some(run) = app.runs().find(|run| !run.has_ended()).filter(|_| !app.searches.is_standing_in()) {
        let stop = ui.button("Stop").on_hover_text("Stop the search. What it has done can still be inspected.");
        view.ask_if(stop.clicked(), Command::StopSearch);
        if is_taking_long(view) {
            offer_fast(ui, view, is_wide);
        } else if let Some(best) = view.best {
            gap::show(ui, view, view.run, best, is_wide);
        } else if is_wide {
            ui.weak(format!("{} expansions", grouped(run.control.progress().0)));
        }
    } else if let Some(outcome) = view.run.outcome().filter(|_| app.is_on_result() && !view.is_asking()) {
        after_the_search(ui, view, outcome, is_wide);
    }
}

fn after_the_search(ui: &mut Ui, view: &View<'_>, outcome: &Outcome, is_wide: bool) {
    let (app, offer) = (view.app, view.run.near_miss.get().and_then(|near_miss| near_miss.offer.as_ref()));
    let is_in_plan = view.shows_plan();
    // A plan that is within 10 % already would gain nothing from inflation.
    let lacks_close_plan = outcome.best.as_ref().is_none_or(|best| best.gap_percent() > 10.0);
    match (&outcome.status, offer) {
        _ if outcome.suggests_fast() && view.run.foreign.is_none() => offer_fast(ui, view, is_wide),
        (Status::Limit { limit: Limit::Stopped, .. }, _) if view.run.foreign.is_none() => {
            view.ask_if(ui.button("Search again").clicked(), Command::RestartSearch)
        }
        (Status::Limit { .. }, _)
            if outcome.solver.description().reach == Reach::ManyAgents
                && view.scene.inflation < 1.1
                && lacks_close_plan =>
        {
            let button = primary(ui, view, "Allow 10 % more cost")
                .on_hover_text("Sets the inflation to 1.1, which is far quicker");
            view.ask_if(button.clicked(), Edit::SetInflation(1.1));
        }
        _ if !(is_wide || offer.is_some() && app.workspace != Workspace::Debug)
            || view.scene.agents.is_empty()
            || outcome.shown_plan().is_none() => {}
        (_, Some(offer)) if !is_in_plan && app.lesson.is_none() => {
            if primary(ui, view, &offer.words).on_hover_text("After this change somebody collides").clicked() {
                offer.edits.iter().for_each(|edit| view.ask(edit.clone()));
            }
        }
        _ if !is_wide || (view.best.is_some() && !is_in_plan) => {}
        _ if app.workspace == Workspace::Edit || is_in_plan => {
            if ui.button("Watch the search").clicked() {
                [Move::Seek(<_>::default()), Move::TogglePlay].into_iter().for_each(|command| view.ask(command));
            }
        }
        _ => view.ask_if(ui.button("Play the plan").clicked(), Move::Show(Showing::Plan(PlanKind::Found))),
    }
    if let Some(best) = view.best.filter(|_| !is_in_plan) {
        view.ask_if(is_wide && ui.button("Play the plan").clicked(), Move::Show(Showing::Plan(PlanKind::Found)));
        return gap::show(ui, view, view.run, best, false);
    }
    let shows_own_plan = !is_in_plan || app.player.showing == Showing::Plan(PlanKind::Found);
    if let Some(solution) = outcome.best_solution().filter(|_| shows_own_plan && !view.scene.agents.is_empty()) {
        ui.add_space(theme::GAP);
        let meaning = narrate::describe_checked_outcome(outcome, view.second_opinion());
        let cost = ui.label(strong(format!("Cost {}", solution.cost))).on_hover_text(meaning);
        lesson::point_at(ui, view, Control::Cost, cost.rect);
    }
}

fn is_taking_long(view: &View<'_>) -> bool {
    let (_, generated) = view.run.control.progress();
    !view.run.has_ended() && view.run.scene.solver.description().reach < Reach::ManyAgents && generated > LONG_SEARCH
}

fn offer_fast(ui: &mut Ui, view: &View<'_>, is_wide: bool) {
    let button = primary(ui, view, "Solve with fast").on_hover_text(Solver::Fast.promise());
    view.ask_if(button.clicked(), Edit::SetSolver(Solver::Fast));
    let is_too_large = view.run.outcome().is_none_or(|outcome| matches!(outcome.status, Status::Limit { .. }));
    if let Some(successor) = view.run.scene.solver.successor().filter(|_| is_wide && is_too_large) {
        let button = ui.button(format!("Try {successor}")).on_hover_text("An M* that plans separate collisions apart");
        view.ask_if(button.clicked(), Edit::SetSolver(successor));
    }
}
