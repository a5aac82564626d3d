use super::Session;
use crate::app::state::{Command, Selection};
use crate::scene::{AgentId, Edit, Solver};

#[test]
fn a_drag_is_one_step_to_undo() {
    let mut session = Session::on("rush-hour");
    let before = session.scene().clone();
    (1..=9).for_each(|tenths| session.apply(Edit::SetThreshold(f64::from(tenths) / 10.0).into()));
    session.ask(Command::Undo);
    assert_eq!((session.scene(), session.document.has_unsaved_edits), (&before, false));
    session.ask(Command::Redo);
    assert_eq!((session.scene().threshold, session.document.has_unsaved_edits), (0.9, true));
}

#[test]
fn a_refused_edit_says_why_and_restarts_nothing() {
    let mut session = Session::on("rush-hour");
    let run = session.searches.latest.clone();
    session.ask(Edit::ResizeGrid { width: 0, height: 3 });
    assert!(session.notice().starts_with("A grid cannot be 0 stops across"), "{}", session.notice());
    assert!(std::sync::Arc::ptr_eq(&run, &session.searches.latest));
}

#[test]
fn deleting_the_selected_agent_lets_go_of_it() {
    let mut session = Session::on("rush-hour");
    session.ask(Command::Focus(Some(AgentId(6))));
    session.ask(Command::Pair([AgentId(0), AgentId(6)]));
    session.ask(Command::DeleteSelection);
    assert_eq!((session.scene().agents.len(), session.selection), (6, Selection::Nothing));
    assert_eq!((session.focus, session.pair), (None, None));
}

#[test]
fn the_copied_command_says_what_flags_can_and_no_more() {
    let mut session = Session::on("figure-3");
    session.ask(Edit::SetSolver(Solver::Exact));
    assert_eq!(session.document.command_for(7, None).unwrap(), "scmstar figure-3 --solver exact --step 7");
    session.ask(Edit::RemoveAgent(AgentId(0)));
    assert_eq!(session.document.command_for(7, None), None);
}
