use super::Session;
use crate::app::state::{Command, Dialog, FileCommand, LessonCommand};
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
        assert_eq!(open.resolved.as_ref().unwrap().notice, None, "{}, card {}", open.lesson.title, open.card);
        cards.push((open.built_in, open.card));
        session.ask(LessonCommand::Turn(Direction::Forward));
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
    assert_eq!(session.scene().title, "Mine");
}
