//! The player's buttons, the timeline, and the cost.

use egui::{Align, Button, Layout, Rangef, Rect, RichText, Sense, Slider, Stroke, Ui, WidgetInfo, pos2, vec2};

use super::paint::colour;
use super::widgets::{choice, grouped, strong, tabs, toggle};
use super::{View, lesson, theme};
use crate::app::state::{Command, Move, PlanKind, Reel, SPEEDS, Showing};
use crate::lesson::Control;
use crate::trace::Direction::{Back, Forward};
use crate::trace::{Step, Stride, describe_outcome};

pub fn show(ui: &mut Ui, view: &View<'_>) {
    timeline(ui, view);
    ui.horizontal(|ui| {
        buttons(ui, view);
        ui.separator();
        modes(ui, view);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let shown = ui.scope(|ui| cost(ui, view));
            lesson::point_at(ui, view, Control::Cost, shown.response.rect);
        });
    });
}

fn buttons(ui: &mut Ui, view: &View<'_>) {
    let (player, stride) = (&view.app.player, view.app.settings.stride);
    let button = |ui: &mut Ui, icon: &str, name: &str, keys: &str, command: Move| {
        let response =
            ui.add(Button::new(icon).min_size(vec2(if command == Move::TogglePlay { 44.0 } else { 28.0 }, 24.0)));
        response.widget_info(|| WidgetInfo::labeled(egui::WidgetType::Button, true, name));
        view.ask_if(response.on_hover_text(format!("{name} ({keys})")).clicked(), command);
    };
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        button(ui, "⏮", "To the start", "Home", Move::ToStart);
        button(ui, "←", "Step back", "←", Move::Stride(stride, Back));
        let (icon, name) = if player.is_playing { ("⏸", "Pause") } else { ("▶", "Play") };
        button(ui, icon, name, "Space", Move::TogglePlay);
        button(ui, "→", "Step forward", "→", Move::Stride(stride, Forward));
        button(ui, "⏭", "To the result", "End", Move::ToEnd);
        ui.add_space(4.0);
        button(ui, "←✕", "Previous collision", "Shift+N", Move::Stride(Stride::Collision, Back));
        button(ui, "✕→", "Next collision", "N", Move::Stride(Stride::Collision, Forward));
    });
    if ui.available_width() > 820.0 {
        let name = |stride| format!("by {}", format!("{stride:?}").to_lowercase());
        if let Some(stride) = choice(ui, "stride", stride, [Stride::Event, Stride::Expansion, Stride::Collision], name)
        {
            view.change_settings(|settings| settings.stride = stride);
        }
    }
    let mut speed = player.speed;
    ui.spacing_mut().slider_width = 70.0;
    let slider = ui.add(Slider::new(&mut speed, SPEEDS).logarithmic(true).show_value(false)).on_hover_text("Speed");
    view.ask_if(slider.changed(), Move::SetSpeed(speed));
    ui.add_sized([38.0, 20.0], egui::Label::new(format!("{}×", (speed * 100.0).round() / 100.0)));
}

fn modes(ui: &mut Ui, view: &View<'_>) {
    let modes = [
        (Showing::Search, "Search", "Watch the solver look for a plan"),
        (Showing::Plan(PlanKind::Found), "Plan", "Watch the agents travel along the plan"),
        (Showing::Plan(PlanKind::Naive), "Naive plan", "Everyone's own best way: what goes wrong without the search"),
        (Showing::Plan(PlanKind::Opened), "From file", "The plan that you opened"),
    ];
    let count = if view.app.opened_plan.is_some() { 4 } else { 3 };
    if let Some(showing) = tabs(ui, Some(view.app.player.showing), &modes[..count]) {
        view.ask(Move::Show(showing));
    }
    if view.shows_plan() {
        let label = view.app.focus.map_or("Follow".into(), |agent| format!("Follow {agent}"));
        let follow = ui.add_enabled_ui(view.app.focus.is_some(), |ui| toggle(ui, view.app.follows, &label));
        follow.response.on_disabled_hover_text("Choose an agent for the map to follow");
        follow.inner.into_iter().for_each(|follows| view.ask(Command::Follow(follows)));
    }
}

/// Laid out from right to left.
pub fn cost(ui: &mut Ui, view: &View<'_>) {
    let searches = &view.app.searches;
    let running = view.app.runs().find(|run| !run.has_ended());
    if let Some(run) = running.filter(|_| !searches.is_standing_in()) {
        view.ask_if(
            ui.button("Stop").on_hover_text("Stop the search; what it has done can still be inspected").clicked(),
            Command::StopSearch,
        );
        let (expansions, generated) = run.control.progress();
        ui.add(
            egui::Label::new(format!(
                "Searching: {} expansions, {} generated",
                grouped(expansions),
                grouped(generated)
            ))
            .truncate(),
        );
        return;
    }
    let Some(outcome) = view.run.outcome() else { return };
    if let Some(alone) = outcome.lower_bound {
        ui.weak(format!("(alone: {alone})"))
            .on_hover_text("The cost if everyone travelled their own best way. No plan is cheaper.");
    }
    let Some(solution) = outcome.solution() else {
        ui.label(strong("No plan").color(colour(view.palette.alarm)))
            .on_hover_text(outcome.reason().unwrap_or_default());
        return;
    };
    if let Some(ghost) = searches.ghost.as_ref().filter(|ghost| ghost.cost != solution.cost) {
        let change = if solution.cost > ghost.cost {
            format!("+{}", solution.cost - ghost.cost)
        } else {
            format!("−{}", ghost.cost - solution.cost)
        };
        ui.label(RichText::new(change).color(colour(view.palette.pick)))
            .on_hover_text(format!("Before your last change the plan cost {}", ghost.cost));
    }
    ui.label(strong(format!("Cost {}", solution.cost))).on_hover_text(describe_outcome(outcome));
}

fn timeline(ui: &mut Ui, view: &View<'_>) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 18.0), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(egui::WidgetType::Slider, true, "Timeline"));
    let (track, middle, palette) =
        (Rangef::new(rect.left() + 7.0, (rect.right() - 7.0).max(rect.left() + 8.0)), rect.center().y, view.palette);
    let last_step = Reel { main: view.trace, rival: view.rival.map(|rival| rival.trace), playback: None }.last_step();
    let (now, whole) = match view.shows_plan() {
        true => (view.time().into(), view.playback.map_or(0.0, |playback| playback.duration().into())),
        false => (f64::from(view.app.player.step.min(last_step).0), f64::from(last_step.0)),
    };
    let whole = f64::max(whole, 1.0);
    let x_of = |value: f64| track.min + track.span() * (value / whole) as f32;
    let value_at = |x: f32| f64::from(((x - track.min) / track.span()).clamp(0.0, 1.0)) * whole;

    let painter = ui.painter();
    let bar = |right: f32| Rect::from_x_y_ranges(track.min..=right, middle - 2.5..=middle + 2.5);
    painter.rect_filled(bar(track.max), 2.5, colour(palette.stop));
    painter.rect_filled(bar(x_of(now)), 2.5, colour(palette.pick));
    let collision_from = |value: f64| match (view.shows_plan(), view.playback, view.trace) {
        (true, Some(playback), _) => {
            playback.replay.collisions.iter().map(|collision| collision.step as f64).find(|&time| time >= value)
        }
        (false, _, Some(trace)) => {
            let steps = trace.collision_steps();
            steps.get(steps.partition_point(|step| f64::from(step.0) < value)).map(|step| f64::from(step.0))
        }
        _ => None,
    };
    // At most one mark every few pixels, however many collisions there are.
    for collision in
        std::iter::successors(collision_from(0.0), |last| collision_from(last + 4.0 * whole / f64::from(track.span())))
    {
        painter.vline(x_of(collision), middle - 6.0..=middle + 6.0, Stroke::new(1.5, colour(palette.alarm)));
    }
    if view.trace.is_some_and(|trace| trace.is_cut_short()) && !view.shows_plan() {
        let note = painter.layout_no_wrap(
            "the search goes on unrecorded".into(),
            egui::FontId::proportional(theme::SMALL),
            colour(palette.ink),
        );
        let place = egui::Align2::RIGHT_CENTER.anchor_size(pos2(track.max - 12.0, middle), note.size());
        painter.rect_filled(place.expand2(vec2(4.0, 1.0)), 3.0, colour(palette.panel));
        painter.galley(place.min, note, colour(palette.ink));
    }
    painter.circle(pos2(x_of(now), middle), 6.0, colour(palette.pick), Stroke::new(1.5, colour(palette.panel)));

    if let Some(pointer) = response.interact_pointer_pos() {
        let value = value_at(pointer.x);
        // A click near a mark means that collision.
        let mark = collision_from(value_at(pointer.x - 3.0))
            .filter(|&mark| !response.dragged() && x_of(mark) <= pointer.x + 3.0 && value < whole);
        let value = mark.unwrap_or(value);
        view.ask(if view.shows_plan() { Move::SeekTime(value as f32) } else { Move::Seek(Step(value.round() as u32)) });
    } else {
        response.on_hover_text_at_pointer("Drag to any moment. Red marks are collisions.");
    }
}
