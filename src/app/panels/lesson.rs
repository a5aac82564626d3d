//! A lesson's card, and what it points at.

use egui::{Align, Button, Layout, Rect, RichText, ScrollArea, Ui};

use super::paint::colour;
use super::widgets::{hint, prose, rich, strong};
use super::{View, theme};
use crate::app::state::{LessonCommand, OpenLesson};
use crate::lesson::{Control, Exercise, Lesson, Pointer, Question};
use crate::picture::Canvas;
use crate::trace::Direction;

/// A larger ring around a stop would cut through its neighbours' labels.
const STOP_RING: f32 = 20.0;

/// The buttons come first, so that they stay under the pointer from card to card.
pub fn card(ui: &mut Ui, view: &View<'_>, size: f32, most_height: f32) {
    let Some(open) = &view.app.lesson else { return };
    theme::card_frame(view.palette).stroke((1.5, colour(view.palette.pick))).show(ui, |ui| {
        ui.take_available_width();
        ui.add(egui::Label::new(RichText::new(&open.lesson.title).small().weak()).truncate());
        ui.horizontal(|ui| buttons(ui, view, open));
        ScrollArea::vertical()
            .id_salt(("card", open.card))
            .max_height(most_height)
            .min_scrolled_height(most_height)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = theme::GAP;
                ui.label(strong(&open.lesson.cards[open.card].title).size(size + 2.0));
                let Some(resolved) = &open.resolved else {
                    hint(ui, "Searching…");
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
                if open.is_edited(view.scene)
                    || open.answer.is_some()
                    || resolved.step != view.at.map_or(resolved.step, |at| at.step)
                {
                    view.ask_if(ui.small_button("Back to this card's start").clicked(), LessonCommand::Reset);
                }
            });
    });
}

fn buttons(ui: &mut Ui, view: &View<'_>, open: &OpenLesson) {
    let count = open.lesson.cards.len();
    let back = ui.add_enabled(open.card > 0, Button::new("Back")).on_hover_text("PageUp");
    view.ask_if(back.clicked(), LessonCommand::Turn(Direction::Back));
    let is_asking = open.answer.is_none() && open.resolved.as_ref().is_some_and(|resolved| resolved.question.is_some());
    let next = match open.built_in {
        _ if is_asking => "Tell me",
        _ if open.card + 1 < count => "Next",
        Some(index) if index + 1 < Lesson::builtins().len() => "Next lesson",
        _ => "Finish",
    };
    let next = ui.add(Button::new(strong(next)).fill(ui.visuals().selection.bg_fill)).on_hover_text("PageDown");
    view.ask_if(next.clicked(), LessonCommand::Turn(Direction::Forward));
    ui.weak(format!("{} of {count}", open.card + 1));
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        view.ask_if(ui.button("Leave").on_hover_text("Back to your own scene").clicked(), LessonCommand::Leave);
    });
}

fn question(ui: &mut Ui, view: &View<'_>, question: &Question, given: Option<usize>, size: f32) {
    ui.label(rich(&question.text, size, colour(view.palette.pick)));
    let Some(given) = given else {
        for (index, choice) in question.choices.iter().enumerate() {
            let button = Button::new(rich(choice, size, ui.visuals().text_color()))
                .wrap()
                .min_size(egui::vec2(ui.available_width(), 0.0));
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
    ui.label(rich(&format!("Try it: {}", exercise.task), size, colour(view.palette.pick)));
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
    let resolved = view.app.lesson.as_ref().and_then(|lesson| lesson.resolved.as_ref());
    if resolved.is_some_and(|resolved| resolved.pointers.contains(&Pointer::Control(control))) {
        // The frame lies in the panel's margin, clear of the control's text.
        let (mut painter, reach) = (ui.painter().clone(), egui::vec2(6.0, 3.0));
        painter.set_clip_rect(ui.clip_rect().expand2(reach));
        painter.rect_stroke(rect.expand2(reach), 5.0, (2.0, colour(view.palette.pick)), egui::StrokeKind::Inside);
    }
}

pub fn draw_pointers(canvas: &mut Canvas<'_>, view: &View<'_>) {
    let (pick, radius) = (view.palette.pick, canvas.unit * 0.7);
    for pointer in pointers(view) {
        match pointer {
            Pointer::Stop(stop) => canvas.ring(canvas.at(stop), radius.min(STOP_RING), 2.5, pick),
            Pointer::Edge(from, to) => {
                let (start, end) = (canvas.at(from), canvas.at(to));
                canvas.line(vec![start, end], canvas.unit * 0.36, pick.with_opacity(0.3));
            }
            Pointer::Agent(agent) => {
                let travelling = view.playback.map(|playback| playback.position(view.scene, agent, view.time()));
                let searched =
                    view.at.and_then(|at| at.running_search().and(at.trace.standing(at.vertex_in_hand()?, agent)));
                let stop = searched.map_or(view.scene.agent(agent).from, |standing| standing.stop());
                canvas.ring(travelling.map_or(canvas.at(stop), |at| canvas.viewport.to_pixels(at)), radius, 2.5, pick);
            }
            Pointer::Control(_) => {}
        }
    }
}
