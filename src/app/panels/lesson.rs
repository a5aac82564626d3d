//! A lesson's card, and what it points at.

use egui::{Button, Id, Rect, ScrollArea, Ui};

use super::card::{self, Side};
use super::paint::colour;
use super::widgets::{fitted, primary, prose, quiet, rich, strong};
use super::{View, theme};
use crate::app::state::{LessonCommand, OpenLesson};
use crate::lesson::{Control, Exercise, Lesson, Pointer, Question, Script, Verdict};
use crate::picture::Canvas;
use crate::trace::Direction;

/// The card's buttons, its title and a few lines of its text.
const LEAST_ABOVE_THE_FOOT: f32 = 160.0;

/// What the card needed in the frame before.
#[derive(Clone, Copy, Default, PartialEq)]
struct Measured {
    whole: f32,
    /// Of what the learner is to do, which stays in view while the text scrolls.
    foot: f32,
}

impl Measured {
    fn last(ui: &Ui) -> Self {
        ui.data(|data| data.get_temp(Id::NULL)).unwrap_or_default()
    }
}

/// For a card above the workspace, out of so much `room` for both.
pub fn height(ui: &Ui, room: f32) -> f32 {
    let Measured { whole, foot } = Measured::last(ui);
    whole.min((room * 0.44).max(foot + LEAST_ABOVE_THE_FOOT).min(room * 0.62)).max(LEAST_ABOVE_THE_FOOT)
}

/// The buttons keep their place, so that they stay under the pointer from card to card.
pub fn card(ui: &mut Ui, view: &View<'_>, rect: Rect) {
    let Some(open) = &view.app.lesson else { return };
    let size = if view.app.is_presenting { theme::CAPTION - 1.0 } else { theme::BODY };
    card::frame(ui, view, rect);
    ui.painter().rect_stroke(rect, theme::CARD_RADIUS, (1.5, colour(view.palette.pick)), egui::StrokeKind::Inside);
    let mut rest = rect.shrink(theme::PADDING);
    let (place, font) = (
        format!("{} · {} of {}", open.lesson.title, open.card + 1, open.lesson.cards.len()),
        theme::regular(theme::SMALL),
    );
    fitted(ui, card::take(&mut rest, Side::Top, 16.0, 4.0), &place, font, view.palette.quiet_ink);
    buttons(&mut card::row(ui, "lesson's buttons", card::take(&mut rest, Side::Top, 28.0, 8.0)), view, open);

    let (before, ui) = (Measured::last(ui), &mut card::inside(ui, "lesson", rest));
    ui.spacing_mut().item_spacing.y = theme::GAP + 2.0;
    // A bar that is always there says that the text goes on.
    ui.spacing_mut().scroll = egui::style::ScrollStyle::thin();
    // An edit puts other words at the top, so the card scrolls back there.
    let page = ScrollArea::vertical().id_salt((&open.lesson.title, open.card, open.is_edited(view.scene)));
    let page =
        page.auto_shrink([false, true]).min_scrolled_height(0.0).max_height((rest.height() - before.foot).max(40.0));
    let text = page.show(ui, |ui| {
        ui.label(strong(&open.lesson.cards[open.card].title).size(size + 3.0));
        match &open.script {
            Some(script) => words(ui, view, open, script, size),
            None => _ = quiet(ui, "Searching…"),
        }
    });
    let top = ui.cursor().top();
    open.script.iter().for_each(|script| foot(ui, view, open, script, size));
    let foot = (ui.cursor().top() - top).ceil();
    let now = Measured { whole: (rect.height() - rest.height() + text.content_size.y + foot).ceil(), foot };
    if now != before {
        ui.data_mut(|data| data.insert_temp(Id::NULL, now));
        ui.ctx().request_repaint();
    }
}

fn words(ui: &mut Ui, view: &View<'_>, open: &OpenLesson, script: &Script, size: f32) {
    if let Some(notice) = &script.notice {
        ui.colored_label(ui.visuals().error_fg_color, notice);
    }
    let is_edited = open.is_edited(view.scene);
    // What is true of the map comes first.
    if is_edited {
        task_and_way_back(ui, view, open, script, size);
        quiet(ui, "Before your change:");
    }
    match script.question.as_ref().zip(open.answer) {
        // Once answered, the question and its explanation take the room of the text.
        Some((asked, given)) => question(ui, view, asked, Some(given), size),
        None => _ = prose(ui, &script.text, size),
    }
    // In this scene another choice may be the right one.
    if is_edited && open.is_asking() {
        quiet(ui, "Its question waits at the card's start.");
    }
}

fn foot(ui: &mut Ui, view: &View<'_>, open: &OpenLesson, script: &Script, size: f32) {
    if !open.is_edited(view.scene) {
        script
            .question
            .iter()
            .filter(|_| open.answer.is_none())
            .for_each(|asked| question(ui, view, asked, None, size));
        task_and_way_back(ui, view, open, script, size);
    }
}

fn task_and_way_back(ui: &mut Ui, view: &View<'_>, open: &OpenLesson, script: &Script, size: f32) {
    script.exercise.iter().for_each(|set| exercise(ui, view, open, set, size));
    let has_moved = view.at.zip(open.resolved.as_ref()).is_some_and(|(at, resolved)| at.step != resolved.step);
    let is_tried = open.resolved.as_ref().is_some_and(|resolved| resolved.verdict.is_some());
    if open.is_edited(view.scene) || is_tried || has_moved || open.answer.is_some() {
        view.ask_if(ui.button("Back to this card's start").clicked(), LessonCommand::Reset);
    }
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

pub fn points_at(view: &View<'_>, control: Control) -> bool {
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

fn exercise(ui: &mut Ui, view: &View<'_>, open: &OpenLesson, exercise: &Exercise, size: f32) {
    ui.label(rich(&format!("Try it: {}", exercise.task), theme::bold(size), colour(view.palette.pick)));
    // A verdict stands only beside the run that it is about.
    let resolved = open.resolved.as_ref().filter(|_| open.is_resolved_for(view.app.searches.shown()));
    let verdict = resolved.and_then(|resolved| resolved.verdict.as_ref());
    match verdict {
        Some(Verdict::Done(result)) => _ = prose(ui, &format!("✓ {result}"), size),
        Some(Verdict::NotYet(advice)) => _ = prose(ui, &format!("Not yet. {advice}"), size),
        None if resolved.is_none() && open.view().compare.is_some() && view.app.comparison.rival.is_none() => {
            _ = quiet(ui, "Go back to Compare to see what has changed.")
        }
        None => {}
    }
    if !matches!(verdict, Some(Verdict::Done(_))) {
        view.ask_if(ui.button("Do it for me").clicked(), LessonCommand::Demonstrate);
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
