use super::Session;
use crate::app::state::{Command, Move, Selection};
use crate::scene::{AgentId, Edit, LineId, Solver, StopId};
use crate::trace::Breakpoint;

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
fn what_points_at_an_agent_or_a_stop_follows_it_through_edits_and_undo() {
    let mut session = Session::on("one-bus");
    let (twin, width) = (session.scene().agents[0], 20);
    session.ask(Edit::ResizeGrid { width, height: 20 });
    session.ask(Edit::AddParty(twin, 2));
    let pointers = |agent, row_length| {
        let agent = AgentId(agent);
        (vec![Breakpoint::Reaches(agent, StopId(2 * row_length + 1))], Some(agent))
    };
    session.ask(Move::ToggleBreakpoint(pointers(4, width).0[0]));
    session.ask(Command::Focus(Some(AgentId(4))));
    for (command, expected) in [
        (Command::from(Edit::RemoveAgent(AgentId(1))), pointers(3, width)),
        (Command::Undo, pointers(4, width)),
        (Edit::ResizeGrid { width: 30, height: 30 }.into(), pointers(4, 30)),
        (Edit::RemoveAgent(AgentId(0)).into(), pointers(3, 30)),
        (Edit::RemoveAgent(AgentId(3)).into(), (Vec::new(), None)),
    ] {
        session.ask(command.clone());
        assert_eq!((session.player.breakpoints.clone(), session.focus), expected, "{command:?}");
    }
    assert!(session.notice().starts_with("The breakpoint “A3 reaches (1, 2)” is gone"), "{}", session.notice());
}

#[test]
fn a_ride_does_not_come_to_room_for_nobody_unawares() {
    let mut session = Session::on("metro");
    let seats = session.scene().resources[0].clone();
    session.ask(Edit::ChangeResource(0, seats.with_room(5)));
    let capacity = |session: &Session| session.scene().network.graph().unwrap().line_capacities()[0];
    for refused in [0.19, 0.0] {
        session.ask(Edit::SetLineCapacity(LineId::new(0), 0.2));
        session.ask(Edit::SetLineCapacity(LineId::new(0), refused));
        assert_eq!(capacity(&session), Some(0.2));
        assert!(session.notice().contains("One rider needs 0.2."), "{}", session.notice());
    }
    session.ask(Edit::ChangeResource(0, seats.with_room(4)));
    assert!(session.notice().contains("has room for nobody on"), "{}", session.notice());
}

#[test]
fn the_copied_command_says_what_flags_can_and_no_more() {
    let mut session = Session::on("figure-3");
    session.ask(Edit::SetSolver(Solver::Exact));
    assert_eq!(session.document.command_for(7, None).unwrap(), "scmstar figure-3 --solver exact --step 7");
    session.ask(Edit::RemoveAgent(AgentId(0)));
    assert_eq!(session.document.command_for(7, None), None);
}
