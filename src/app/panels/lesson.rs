//! A lesson's card, and what it points at.

use egui::{Button, Rect, ScrollArea, Ui};

use super::card::{self, Side};
use super::paint::colour;
use super::widgets::{fitted, primary, prose, quiet, rich, strong};
use super::{View, theme};
use crate::app::state::{LessonCommand, OpenLesson};
use crate::lesson::{Control, Exercise, Lesson, Pointer, Question};
use crate::picture::Canvas;
use crate::trace::Direction;

/// The buttons keep their place, so that they stay under the pointer from card to card.
pub fn card(ui: &mut Ui, view: &View<'_>, rect: Rect) {
    let Some(open) = &view.app.lesson else { return };
    let size = if view.app.is_presenting { theme::CAPTION - 1.0 } else { theme::BODY };
    card::frame(ui, view, rect);
    ui.painter().rect_stroke(rect, theme::CARD_RADIUS, (1.5, colour(view.palette.pick)), egui::StrokeKind::Inside);
    let mut rest = rect.shrink(theme::PADDING);
    let place = format!("{} · {} of {}", open.lesson.title, open.card + 1, open.lesson.cards.len());
    fitted(
        ui,
        card::take(&mut rest, Side::Top, 16.0, 4.0),
        &place,
        theme::regular(theme::SMALL),
        view.palette.quiet_ink,
    );
    buttons(&mut card::row(ui, "lesson's buttons", card::take(&mut rest, Side::Top, 28.0, 8.0)), view, open);
    let ui = &mut card::inside(ui, "lesson", rest);
    ScrollArea::vertical().id_salt((&open.lesson.title, open.card)).auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = theme::GAP + 2.0;
        ui.label(strong(&open.lesson.cards[open.card].title).size(size + 3.0));
        let Some(resolved) = &open.resolved else {
            quiet(
                ui,
                if open.view().compare.is_some() {
                    "This card fills in when Compare has both plans."
                } else {
                    "Searching…"
                },
            );
            return;
        };
        if let Some(notice) = &resolved.notice {
            ui.colored_label(ui.visuals().error_fg_color, notice);
        }
        // Once answered, the question and its explanation take the room of the text.
        if open.answer.is_none() {
            prose(ui, &resolved.text, size);
        }
        resolved.question.iter().for_each(|asked| question(ui, view, asked, open.answer, size));
        resolved.exercise.iter().for_each(|set| exercise(ui, view, set, size));
        if open.is_edited(view.scene) || open.answer.is_some() || view.at.is_some_and(|at| at.step != resolved.step) {
            view.ask_if(ui.button("Back to this card's start").clicked(), LessonCommand::Reset);
        }
    });
}

fn buttons(ui: &mut Ui, view: &View<'_>, open: &OpenLesson) {
    let back = ui.add_enabled(open.card > 0, Button::new("Back")).on_hover_text("PageUp");
    view.ask_if(back.clicked(), LessonCommand::Turn(Direction::Back));
    let next = match open.built_in {
        _ if open.is_asking() => "Tell me",
        _ if open.card + 1 < open.lesson.cards.len() => "Next",
        Some(index) if index + 1 < Lesson::builtins().len() => "Next lesson",
        _ => "Finish",
    };
    view.ask_if(primary(ui, view, next).on_hover_text("PageDown").clicked(), LessonCommand::Turn(Direction::Forward));
    ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
        let leave = ui.add(Button::new("Leave").frame_when_inactive(false));
        view.ask_if(
            leave.on_hover_text("End the lesson, and keep this scene to play with").clicked(),
            LessonCommand::Leave,
        );
    });
}

/// Whether the card points at T, δ or the curves.
pub fn is_about_tolerance(view: &View<'_>) -> bool {
    [Control::Threshold, Control::Delta, Control::CdfPlot].into_iter().any(|control| points_at(view, control))
}

fn points_at(view: &View<'_>, control: Control) -> bool {
    let resolved = view.app.lesson.as_ref().and_then(|lesson| lesson.resolved.as_ref());
    resolved.is_some_and(|resolved| resolved.pointers.contains(&Pointer::Control(control)))
}

fn question(ui: &mut Ui, view: &View<'_>, question: &Question, given: Option<usize>, size: f32) {
    ui.label(rich(&question.text, theme::bold(size), colour(view.palette.pick)));
    let Some(given) = given else {
        for (index, choice) in question.choices.iter().enumerate() {
            let button = Button::new(rich(choice, theme::regular(size), ui.visuals().text_color()))
                .wrap()
                .min_size(egui::vec2(ui.available_width(), 28.0));
            view.ask_if(ui.add(button).clicked(), LessonCommand::Answer(index));
        }
        return;
    };
    let right = question.choices.get(question.answer).map_or("", |choice| choice.trim_end_matches('.'));
    ui.label(
        strong(if given == question.answer {
            format!("✓ {right}.")
        } else {
            format!("Not quite. The answer: {right}.")
        })
        .size(size),
    );
    prose(ui, &question.explanation, size);
}

fn exercise(ui: &mut Ui, view: &View<'_>, exercise: &Exercise, size: f32) {
    ui.label(rich(&format!("Try it: {}", exercise.task), theme::bold(size), colour(view.palette.pick)));
    match &exercise.result {
        Some(result) => _ = prose(ui, &format!("✓ {result}"), size),
        None => view.ask_if(ui.button("Do it for me").clicked(), LessonCommand::Demonstrate),
    }
}

fn pointers<'a>(view: &View<'a>) -> impl Iterator<Item = Pointer> + 'a {
    let lesson = view.app.lesson.as_ref().filter(|lesson| lesson.is_resolved_for(&view.app.searches.latest));
    lesson
        .and_then(|lesson| lesson.resolved.as_ref())
        .into_iter()
        .flat_map(|resolved| resolved.pointers.iter().copied())
}

/// Frames a control if the card points at it.
pub fn point_at(ui: &Ui, view: &View<'_>, control: Control, rect: Rect) {
    if points_at(view, control) {
        // The frame lies in the panel's margin, clear of the control's text.
        let (mut painter, reach) = (ui.painter().clone(), egui::vec2(6.0, 3.0));
        painter.set_clip_rect(ui.clip_rect().expand2(reach));
        painter.rect_stroke(rect.expand2(reach), 5.0, (2.0, colour(view.palette.pick)), egui::StrokeKind::Inside);
    }
}

pub fn draw_pointers(canvas: &mut Canvas<'_>, view: &View<'_>) {
    // For a moment after an edit the map still shows the scene before, which may lack what is pointed at.
    for pointer in pointers(view).filter(|_| !view.app.searches.is_standing_in()) {
        match pointer {
            Pointer::Stop(stop) => canvas.point_at(&[canvas.at(stop)]),
            Pointer::Edge(from, to) => canvas.point_at(&[canvas.at(from), canvas.at(to)]),
            Pointer::Agent(agent) => canvas.point_at(&[canvas.place_of(agent)]),
            Pointer::Control(_) => {}
        }
    }
}
