//! The bar under a workspace: the player's buttons, the timeline, and what is being played.

use egui::{Align2, Rect, Sense, Ui, Vec2, WidgetInfo, vec2};
use egui_phosphor::regular as icons;

use super::card::{self, Side};
use super::glossary::{self, Explained};
use super::paint::colour;
use super::widgets::{drop_down, grouped, hint, icon_button, menu_item, number, strong};
use super::{View, lesson, theme, timeline};
use crate::app::state::{Move, PlanKind, Showing, Workspace};
use crate::lesson::Control;
use crate::scene::{Edit, Solver, limits};
use crate::trace::Direction::{Back, Forward};
use crate::trace::Stride;

const SPEEDS: [f32; 7] = [0.25, 0.5, 1.0, 2.0, 4.0, 16.0, 64.0];
/// The width of the names in the list of solvers.
const SOLVER_NAMES: f32 = 126.0;
/// In a narrower bar the timeline has a row of its own.
const ONE_ROW_FROM: f32 = 600.0;
const TIMELINE_ROW: f32 = 42.0;

pub fn height(width: f32, is_low: bool) -> f32 {
    match width < ONE_ROW_FROM {
        true => 48.0 + TIMELINE_ROW,
        false if is_low => 48.0,
        false => 60.0,
    }
}

pub fn show(ui: &mut Ui, view: &View<'_>, rect: Rect) {
    ui.painter().hline(rect.x_range(), rect.top() + 0.5, (1.0, colour(view.palette.line)));
    let mut rest = rect.shrink2(vec2(theme::PADDING, 2.0));
    let own_row = (rect.width() < ONE_ROW_FROM).then(|| card::take(&mut rest, Side::Top, TIMELINE_ROW, 0.0));
    let player = &mut card::row(ui, "player", card::take(&mut rest, Side::Left, 116.0, theme::GUTTER));
    buttons(player, view);
    lesson::point_at(ui, view, Control::Player, Rect::from_center_size(player.max_rect().center(), vec2(112.0, 38.0)));
    let width = (rest.width() - 60.0).clamp(0.0, 172.0);
    let place = card::take(&mut rest, Side::Right, width, 0.0);
    let speed = card::take(&mut rest, Side::Right, 60.0, 0.0);
    let collisions = (view.app.workspace == Workspace::Debug && rest.width() > 500.0)
        .then(|| card::take(&mut rest, Side::Right, 126.0, 0.0));
    timeline::show(ui, view, own_row.unwrap_or(rest));
    if let Some(rect) = collisions {
        let (upper, lower) =
            Rect::from_center_size(rect.center(), vec2(rect.width(), 44.0)).split_top_bottom_at_fraction(0.5);
        for (rect, label, key, direction) in
            [(upper, "Next collision", "N", Forward), (lower, "Previous collision", "Shift+N", Back)]
        {
            let button = egui::Button::new(egui::RichText::new(label).small()).frame_when_inactive(false).small();
            let is_clicked = card::row(ui, label, rect).add(button).on_hover_text(key).clicked();
            view.ask_if(is_clicked, Move::Stride(Stride::Collision, direction));
        }
    }
    speed_menu(&mut card::row_from_right(ui, "speed", speed), view);
    let (upper, place) =
        Rect::from_center_size(place.center(), vec2(place.width(), 2.0 * theme::ROW)).split_top_bottom_at_fraction(0.5);
    showing_menu(&mut card::row_from_right(ui, "showing", upper), view);
    solver_menu(&mut card::row_from_right(ui, "solver", place), view);
}

fn buttons(ui: &mut Ui, view: &View<'_>) {
    let stride = view.app.settings.stride;
    let back = icon_button(ui, icons::CARET_LEFT, 20.0, "Step back").on_hover_text("Step back (←)");
    view.ask_if(back.clicked(), Move::Stride(stride, Back));

    let (icon, name) = if view.app.player.is_playing { (icons::PAUSE, "Pause") } else { (icons::PLAY, "Play") };
    let (rect, play) = ui.allocate_exact_size(Vec2::splat(40.0), Sense::click());
    play.widget_info(|| WidgetInfo::labeled(egui::WidgetType::Button, true, name));
    let fill = view.palette.pick.mixed(view.palette.ink, if play.hovered() { 0.2 } else { 0.0 });
    ui.painter().circle_filled(rect.center(), 20.0, colour(fill));
    ui.painter().text(rect.center(), Align2::CENTER_CENTER, icon, theme::solid_icons(20.0), colour(fill.lettering()));
    view.ask_if(play.on_hover_text(format!("{name} (Space)")).clicked(), Move::TogglePlay);

    let forward = icon_button(ui, icons::CARET_RIGHT, 20.0, "Step forward").on_hover_text("Step forward (→)");
    view.ask_if(forward.clicked(), Move::Stride(stride, Forward));
}

fn speed_menu(ui: &mut Ui, view: &View<'_>) {
    let (speed, stride) = (view.app.player.speed, view.app.settings.stride);
    let shown = drop_down(ui, egui::RichText::new(format!("{speed}×")).weak(), &format!("Speed {speed}×"), |ui| {
        hint(ui, "Speed");
        for option in SPEEDS {
            view.ask_if(ui.radio(option == speed, format!("{option}×")).clicked(), Move::SetSpeed(option));
        }
        ui.separator();
        hint(ui, "One step is");
        for (option, name) in
            [(Stride::Event, "an event"), (Stride::Expansion, "an expansion"), (Stride::Collision, "a collision")]
        {
            if ui.radio(option == stride, name).clicked() {
                view.change_settings(|settings| settings.stride = option);
            }
        }
    });
    shown.on_hover_text("The speed of playing, and the length of a step");
}

fn position(view: &View<'_>) -> String {
    match (view.playback, view.at) {
        (Some(_), _) => format!("Time {} of {}", view.time().ceil(), view.reel().duration()),
        _ if view.shows_plan() => view.showing_name().into(),
        (_, Some(at)) => {
            let (reel, more) = (view.reel(), if at.trace.outcome().is_none() { "…" } else { "" });
            let step = grouped(view.app.player.step.min(reel.last_step()).0);
            match view.is_asking() || reel.last_step().0 >= 100_000 {
                true => format!("Step {step}"),
                false => format!("Step {step} of {}{more}", grouped(reel.last_step().0)),
            }
        }
        _ if view.run.has_ended() => "No search".into(),
        _ => "Searching…".into(),
    }
}

fn showing_menu(ui: &mut Ui, view: &View<'_>) {
    let position = position(view);
    let shown = drop_down(ui, strong(&position).size(theme::BODY - 1.0), &position, |ui| {
        let modes = [
            (Showing::Search, "The search", "Watch the solver look for a plan"),
            (Showing::Plan(PlanKind::Found), "The plan", "Watch the agents travel along the plan"),
            (Showing::Plan(PlanKind::Naive), "Own best ways, without a search", "See what goes wrong if nobody plans"),
            (Showing::Plan(PlanKind::Opened), "The plan from a file", "Watch the plan that you opened"),
        ];
        hint(ui, "Play");
        for (showing, name, meaning) in modes.into_iter().take(if view.app.opened_plan.is_some() { 4 } else { 3 }) {
            view.ask_if(
                ui.radio(view.app.player.showing == showing, name).on_hover_text(meaning).clicked(),
                Move::Show(showing),
            );
        }
        ui.separator();
        menu_item(ui, view, "To the start", "Home", Move::ToStart);
        menu_item(ui, view, "To the result", "End", Move::ToEnd);
        menu_item(ui, view, "To the next collision", "N", Move::Stride(Stride::Collision, Forward));
        menu_item(ui, view, "To the previous collision", "Shift+N", Move::Stride(Stride::Collision, Back));
    });
    shown.on_hover_text("Play the search or the plan, or jump to a moment");
}

pub fn solver_menu(ui: &mut Ui, view: &View<'_>) {
    let scene = view.scene;
    let is_inflated = scene.solver.inflates() && scene.inflation > 1.0;
    let name = format!(
        "Solver {}{}",
        scene.solver,
        if is_inflated { format!(" × {}", scene.inflation) } else { String::new() }
    );
    let shown = drop_down(ui, egui::RichText::new(&name).size(theme::BODY - 1.0).weak(), &name, |ui| {
        solver_options(ui, scene.solver).into_iter().for_each(|solver| view.ask(Edit::SetSolver(solver)));
        if view.app.workspace == crate::app::state::Workspace::Debug {
            ui.separator();
            ui.menu_button("Break it on purpose", |ui| super::suspect::bug_options(ui, view));
        }
        if scene.solver.inflates() {
            ui.separator();
            ui.horizontal(|ui| {
                let label = ui.label(glossary::INFLATION.name).explained(&glossary::INFLATION);
                let inflation = number(ui, label.id, scene.inflation, limits::INFLATION, 0.005);
                inflation.into_iter().for_each(|inflation| view.ask(Edit::SetInflation(inflation)));
            });
        }
    });
    lesson::point_at(ui, view, Control::Solver, shown.rect.shrink2(vec2(4.0, 3.0)));
    shown.on_hover_text(scene.solver.promise());
}

/// The solvers under their headings, each with when to choose it. Gives the one that was clicked.
pub fn solver_options(ui: &mut Ui, chosen: Solver) -> Option<Solver> {
    ui.set_width(f32::min(440.0, ui.ctx().content_rect().width() - 44.0));
    let mut clicked = None;
    for solvers in Solver::ALL.chunk_by(|one, next| one.description().heading == next.description().heading) {
        ui.label(strong(solvers[0].description().heading).size(theme::SMALL).weak());
        for &solver in solvers {
            ui.horizontal(|ui| {
                let radio = ui.radio(solver == chosen, strong(solver.name())).on_hover_text(solver.promise());
                clicked = clicked.or(radio.clicked().then_some(solver));
                ui.add_space((SOLVER_NAMES - radio.rect.width()).max(0.0));
                ui.vertical(|ui| hint(ui, solver.description().purpose));
            });
        }
    }
    clicked.inspect(|_| ui.close())
}
