use super::{Session, open};
use crate::app::state::{Command, Dialog, FileCommand, LessonCommand, Purpose};
use crate::lesson::Lesson;
use crate::scene::{Edit, Solver};
use crate::trace::Direction;

#[test]
fn a_clicker_walks_every_card_and_gives_the_users_scene_back() {
    let mut session = Session::on("rush-hour");
    session.ask(Edit::SetTitle("Mine".into()));
    session.ask(LessonCommand::Start(0));
    let mut cards = Vec::new();
    while session.lesson.is_some() {
        session.settle();
        let open = session.lesson.as_ref().unwrap();
        assert_eq!(open.script.as_ref().unwrap().notice, None, "{}, card {}", open.lesson.title, open.card);
        cards.push((open.built_in, open.card));
        session.turn_card();
    }
    cards.dedup();
    assert_eq!(cards.len(), Lesson::builtins().iter().map(|lesson| lesson.cards.len()).sum::<usize>());
    assert_eq!(session.scene().title, "Mine");
    session.ask(Command::Undo);
    assert_eq!(session.scene().title, "Rush hour");
}

#[test]
fn a_card_comes_back_after_the_learner_has_switched_the_solver() {
    let mut session = Session::on("rush-hour");
    session.ask(LessonCommand::Start(5));
    let (cost, step) = (session.cost(), session.player.step);
    session.ask(Edit::SetSolver(Solver::Fast));
    assert_ne!(session.cost(), cost);
    session.ask(LessonCommand::Reset);
    assert_eq!((session.cost(), session.player.step), (cost, step));
}

#[test]
fn leaving_keeps_the_lessons_scene_and_step_and_asks_before_it_displaces_edits() {
    let mut session = Session::on("rush-hour");
    session.ask(LessonCommand::Start(5));
    session.settle();
    let (scene, step) = (session.scene().clone(), session.player.step);
    session.ask(LessonCommand::Leave);
    session.settle();
    assert_eq!((session.scene(), session.player.step, session.lesson.is_none()), (&scene, step, true));

    session.ask(Edit::SetTitle("Mine".into()));
    session.ask(LessonCommand::Start(0));
    session.ask(LessonCommand::Leave);
    assert_eq!(session.dialog, Some(Dialog::Unsaved));
    session.ask(FileCommand::Cancel);
    assert_eq!((session.lesson.is_some(), session.own_document().scene().title.as_str()), (true, "Mine"));

    let (file, of_the_lesson) = (session.path("mine.ron"), session.scene().clone());
    session.ask(LessonCommand::Leave);
    session.ask(FileCommand::Proceed { save: true });
    session.ask(FileCommand::Choose(Purpose::SaveScene, file.clone()));
    assert_eq!((open(&file).title.as_str(), session.scene(), session.lesson.is_none()), ("Mine", &of_the_lesson, true));
}

#[test]
fn what_was_changed_in_a_lesson_is_unsaved_work_once_it_is_left() {
    let mut session = Session::on("rush-hour");
    session.ask(LessonCommand::Start(1));
    session.ask(Edit::SetDelta(2.5));
    session.ask(LessonCommand::Leave);
    assert!(session.document.has_unsaved_edits);
    assert_eq!(session.crash_and_recover().scene().delta, 2.5);
}

#[test]
fn a_lesson_file_opens_as_a_lesson_and_a_file_that_fails_to_open_does_not_end_it() {
    let mut session = Session::on("rush-hour");
    session.ask(FileCommand::Dropped("assets/lessons/6-blame.ron".into()));
    session.until(|app| app.lesson.is_some());
    session.ask(FileCommand::Dropped("no such file".into()));
    session.until(|app| app.dialog.is_some());
    assert!(session.error().contains("no such file") && session.lesson.is_some());
}

#[test]
fn a_card_keeps_the_words_of_its_own_scene_even_if_that_is_changed_at_once() {
    let words = |is_hasty: bool| {
        let mut session = Session::on("one-bus");
        session.apply(LessonCommand::Start(4).into());
        if !is_hasty {
            session.settle();
        }
        session.apply(Edit::SetThreshold(0.25).into());
        session.settle();
        session.until(|app| app.lesson.as_ref().unwrap().script.is_some());
        session.lesson.as_ref().unwrap().script.clone().unwrap().text
    };
    for text in [words(true), words(false)] {
        assert!(text.contains("The cost, 614.365, is the lower bound"), "{text}");
    }
}

#[test]
fn an_answer_is_shown_in_the_scene_that_its_question_is_about() {
    let mut session = Session::on("one-bus");
    session.ask(LessonCommand::Start(5));
    session.settle();
    let scene = session.scene().clone();
    session.ask(Edit::SetThreshold(1.0));
    session.ask(LessonCommand::Turn(Direction::Forward));
    session.settle();
    let open = session.lesson.as_ref().unwrap();
    assert_eq!((session.scene(), open.card, open.answer), (&scene, 0, Some(0)));
    assert_eq!(session.player.step, open.resolved.as_ref().unwrap().answered_steps.0);
}
