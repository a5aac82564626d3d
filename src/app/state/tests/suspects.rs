//! Another program's search, and ours with a bug.

use serde_json::json;

use super::*;
use crate::app::state::{FileCommand, TraceCommand, Workspace};
use crate::export::OwnedEvents;
use crate::scene::{Bug, Edit, Solver};

impl Session {
    /// Writes the trace of the present scene, as a program with that bug would.
    pub fn write_trace(&self, bug: Option<Bug>) -> PathBuf {
        let (scene, mut text) = (Scene { bug, ..Scene::clone(self.scene()) }, String::new());
        let receive = |event| text += &format!("{}\n", json!(event));
        let observer = &mut OwnedEvents { scene: &scene, receive };
        let outcome = crate::search::solve(Arc::new(scene.clone()), &Limits::default(), Some(observer));
        let done = json!({ "event": "done", "status": outcome.status_name() });
        std::fs::write(self.path("mine.jsonl"), format!("{text}{done}\n")).unwrap();
        self.path("mine.jsonl")
    }

    pub fn until_foreign(&mut self, has_fault: bool) {
        self.until(|app| app.searches.latest.foreign.as_ref().is_some_and(|it| it.fault.is_some() == has_fault));
        self.settle();
    }

    fn fault_step(&self) -> Option<Step> {
        self.searches.latest.trace()?.finding().map(|finding| finding.step)
    }
}

#[test]
fn a_dropped_trace_opens_at_its_fault_and_reloads_once_it_is_mended() {
    let mut session = Session::on("one-bus");
    let file = session.write_trace(Some(Bug::OneStep));
    session.ask(FileCommand::Dropped(file));
    session.until_foreign(true);
    assert_eq!((session.workspace, Some(session.player.step)), (Workspace::Debug, session.fault_step()));

    session.write_trace(None);
    session.until_foreign(false);
    assert_eq!((session.cost(), session.fault_step()), (Session::on("one-bus").cost(), None));
    assert!(!session.document.has_unsaved_edits);
}

#[test]
fn a_dropped_trace_may_be_larger_than_any_other_file() {
    let mut session = Session::on("one-bus");
    let file = session.write_trace(Some(Bug::OneStep));
    let blank_lines = format!("{}\n", " ".repeat(1 << 16)).repeat(crate::scene::limits::FILE_BYTES >> 16);
    std::fs::write(&file, std::fs::read_to_string(&file).unwrap() + &blank_lines).unwrap();
    session.ask(FileCommand::Dropped(file));
    session.until_foreign(true);
    assert_eq!(Some(session.player.step), session.fault_step());
}

#[test]
fn a_trace_gives_way_to_an_edit_and_returns_with_undo() {
    let mut session = Session::on("one-bus");
    let file = session.write_trace(None);
    session.ask(TraceCommand::Open(file));
    session.until_foreign(false);
    session.ask(Edit::SetThreshold(0.9));
    assert!(session.searches.latest.foreign.is_none() && session.notice().starts_with("mine.jsonl is of the scene"));
    session.ask(Command::Undo);
    assert!(session.searches.latest.foreign.is_some());
    session.ask(TraceCommand::Close);
    assert!(session.searches.latest.foreign.is_none());
}

#[test]
fn a_trace_of_another_scene_is_refused_with_its_line() {
    let (mut session, other) = (Session::on("one-bus"), Session::on("rush-hour"));
    session.ask(TraceCommand::Open(other.write_trace(None)));
    session.until(|app| app.dialog.is_some());
    assert!(
        session.error().contains("mine.jsonl:1") && session.searches.latest.foreign.is_none(),
        "{}",
        session.error()
    );
}

#[test]
fn playing_pauses_at_the_fault_and_compare_has_the_sound_search() {
    let mut session = Session::on("one-bus");
    session.ask(Edit::SetBug(Some(Bug::OneStep)));
    session.settle();
    assert!(!session.document.has_unsaved_edits);
    assert_eq!(session.document.command_for(3, None).unwrap(), "scmstar one-bus --bug one-step --step 3");
    (0..2000).for_each(|_| session.advance(0.1));
    assert_eq!((session.player.is_playing, Some(session.player.step)), (false, session.fault_step()));

    session.ask(Workspace::Compare);
    session.settle();
    let rival = session.comparison.rival.as_ref().unwrap();
    assert_eq!((rival.scene.solver, rival.scene.bug), (Solver::ScMstar, None));
    let fault = session.fault_step().map(Step::next);
    assert_eq!(session.searches.latest.trace().unwrap().parting_from(&rival.trace().unwrap()), fault);
}
