use super::Session;
use crate::app::state::{Command, Departure, Dialog, FileCommand, LessonCommand, Move, PlanKind, Showing, Workspace};
use crate::formats::link::Link;
use crate::scene::{AgentId, Edit, Solver};
use crate::trace::{Direction, Step};

fn following(fragment: &str) -> Session {
    let mut session = Session::on("one-bus");
    session.ask(FileCommand::Leave(Departure::Link(Link::read(fragment).unwrap())));
    session.settle();
    session
}

/// The link of `session`, which leads to a window with the same link.
#[track_caller]
fn shared(session: &mut Session) -> String {
    session.settle();
    let fragment = session.link().fragment().unwrap();
    assert_eq!(following(&fragment).link(), session.link());
    fragment
}

#[test]
fn a_link_leads_back_to_the_moment_at_which_it_was_made() {
    let mut session = Session::on("figure-3");
    session.ask(Move::Seek(Step(7)));
    assert_eq!(shared(&mut session), "#scene=figure-3&step=7");
    session.ask(Command::Focus(Some(AgentId(1))));
    session.ask(Command::Compare(Solver::Fast));
    session.ask(Workspace::Compare);
    assert_eq!(shared(&mut session), "#scene=figure-3&workspace=compare&step=7&agent=1&rival=fast");
    session.ask(Workspace::Watch);
    session.ask(Move::Show(Showing::Plan(PlanKind::Naive)));
    session.ask(Move::SeekTime(1.5));
    assert_eq!(shared(&mut session), "#scene=figure-3&plan=naive&time=1.5&agent=1");
    session.ask(Edit::RemoveAgent(AgentId(0)));
    assert!(shared(&mut session).starts_with("#v=1&data="));
}

#[test]
fn a_lesson_is_shared_by_its_card_until_its_scene_is_edited() {
    let mut session = following("#lesson=2&card=2");
    assert_eq!(shared(&mut session), "#lesson=2&card=2");
    session.ask(LessonCommand::Turn(Direction::Back));
    assert_eq!(shared(&mut session), "#lesson=2");
    session.ask(Edit::SetTitle("Mine".into()));
    assert!(shared(&mut session).starts_with("#v=1&data="));
}

#[test]
fn a_link_to_a_missing_lesson_or_card_says_so() {
    assert!(following("#lesson=99").error().contains("there is no lesson 99"));
    assert!(following("#lesson=1&card=99").error().contains("there is no card 99: lesson 1 has"));
}

#[test]
fn a_link_asks_before_it_puts_unsaved_edits_away() {
    let mut session = Session::on("one-bus");
    session.ask(Edit::SetTitle("Mine".into()));
    session.ask(FileCommand::Leave(Departure::Link(Link::read("#scene=figure-3").unwrap())));
    assert_eq!((&session.dialog, session.scene().title.as_str()), (&Some(Dialog::Unsaved), "Mine"));
}

#[test]
fn an_embedded_link_stays_in_watch() {
    let mut session = following("#scene=figure-3&workspace=debug&embed");
    session.ask(Workspace::Edit);
    assert_eq!(session.workspace, Workspace::Watch);
}
