use std::sync::Arc;
use std::sync::mpsc::channel;

use super::{PATIENCE, Session};
use crate::app::state::{Command, Move, PlanKind, Showing, Workspace};
use crate::scene::{Edit, Scene, Solver, StopId};
use crate::search::{Limit, Status};
use crate::trace::{Breakpoint, Direction, Step};

#[test]
fn an_edit_keeps_a_viewer_on_the_result_and_shows_a_watcher_the_new_search() {
    let mut session = Session::on("figure-3");
    session.ask(Move::ToEnd);
    session.ask(Edit::SetSolver(Solver::Exact));
    assert_eq!((session.cost(), session.player.step, session.player.is_playing), (Some(10.5), Step::NEVER, false));
    assert_eq!(session.searches.ghost.as_ref().map(|ghost| ghost.cost.as_f64()), Some(11.0));

    session.ask(Move::Seek(Step(4)));
    session.ask(Edit::SetSolver(Solver::ScMstar));
    assert_eq!((session.player.step, session.player.is_playing), (Step(0), true));
}

#[test]
fn playing_pauses_at_a_breakpoint_and_then_runs_to_the_result() {
    let mut session = Session::on("figure-3");
    let first_collision = session.searches.latest.trace().unwrap().collision_steps()[0];
    for reached in [first_collision, Step::NEVER] {
        session.notice = None;
        session.ask(Move::ToggleBreakpoint(Breakpoint::AnyCollision));
        session.ask(Move::TogglePlay);
        for _ in 0..10_000 {
            if session.player.is_playing {
                session.advance(0.1);
            }
        }
        assert_eq!((session.player.step, session.player.is_playing), (reached, false));
        assert_eq!(session.notice().contains("any collision"), reached == first_collision);
    }
    session.ask(Move::RunToBreakpoint(Direction::Back));
    assert!(session.notice().starts_with("No breakpoint is set"));
}

#[test]
fn the_naive_plan_collides_where_the_plan_does_not() {
    let mut session = Session::on("rush-hour");
    let collisions = [PlanKind::Found, PlanKind::Naive].map(|kind| {
        session.ask(Move::Show(Showing::Plan(kind)));
        session.playback(session.searches.shown()).unwrap().replay.collisions.len()
    });
    assert!(collisions[0] == 0 && collisions[1] > 0, "{collisions:?}");
}

#[test]
fn a_stopped_search_can_be_inspected_and_started_again() {
    let mut session = Session::on("figure-3");
    // A job that is under way keeps the search from beginning until it has been stopped.
    let ((begun, has_begun), (release, is_released)) = (channel(), channel());
    session.searches.worker.submit(async move |_| _ = begun.send(()).map(|()| is_released.recv_timeout(PATIENCE)));
    has_begun.recv_timeout(PATIENCE).unwrap();
    session.ask(Command::RestartSearch);
    session.ask(Command::StopSearch);
    release.send(()).unwrap();
    session.settle();
    assert!(matches!(session.searches.shown().outcome().unwrap().status, Status::Limit { limit: Limit::Stopped, .. }));
    session.ask(Command::RestartSearch);
    assert_eq!(session.cost(), Some(11.0));
}

#[test]
fn a_solver_that_panics_becomes_a_message_and_the_scene_stays() {
    let mut session = Session::on("figure-3");
    session.ask(Edit::SetTitle("Mine".into()));
    // No reader or edit hands out a scene like this.
    let mut impossible = Scene::clone(session.scene());
    impossible.agents[0].to = StopId(u32::MAX);
    session.searches.restart(Arc::new(impossible));
    assert_eq!(session.cost(), None);
    assert!(session.searches.shown().fault().unwrap().starts_with("This is a fault in scmstar: index out of bounds"));

    session.ask(Edit::SetSolver(Solver::Fast));
    assert_eq!((session.cost(), session.scene().title.as_str()), (Some(10.5), "Mine"));
}

#[test]
fn a_thousand_restarts_use_one_thread_and_leave_one_search() {
    let mut session = Session::on("rush-hour");
    let search_thread = |session: &mut Session| {
        let (sender, thread) = channel();
        session.searches.worker.submit(async move |_| sender.send(std::thread::current().id()).unwrap());
        thread.recv_timeout(PATIENCE).unwrap()
    };
    let first_thread = search_thread(&mut session);
    let restart = |count: u32| {
        session.apply(Edit::SetDelta(9.0 + f64::from(count % 50 + 1) / 10.0).into());
        if count.is_multiple_of(10) {
            session.settle();
        }
        Arc::downgrade(&session.searches.latest)
    };
    let runs: Vec<_> = (0..1000).map(restart).collect();
    session.settle();
    session.until(|_| runs.iter().filter(|run| run.strong_count() > 0).count() == 1);
    assert_eq!((search_thread(&mut session), session.searches.shown().scene.delta), (first_thread, 14.0));
}

#[test]
fn the_comparison_fills_its_table_for_the_scene_as_edited() {
    let mut session = Session::on("figure-8");
    session.ask(Workspace::Compare);
    let mut costs_at = |threshold| {
        session.ask(Edit::SetThreshold(threshold));
        session.until(|app| app.comparison.table.rows.iter().all(|row| row.get().is_some()));
        let rows = &session.comparison.table.rows;
        rows.each_ref().map(|row| row.get().unwrap().as_ref().unwrap().solution().unwrap().cost.as_f64())
    };
    let own = super::open("figure-8".as_ref()).threshold;
    assert_eq!(costs_at(own), [8.5, 8.0, 9.0, 8.0, 8.0, 8.0, 8.0, 8.0]);
    assert_eq!(costs_at(1.0), [8.0; 8]);
}
