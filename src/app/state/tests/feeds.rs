use std::fs;
use std::path::{Path, PathBuf};

use super::{Session, open};
use crate::app::state::*;
use crate::formats::link::Link;
use crate::scene::Overrides;

pub const HARBOUR: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/harbour");

/// A copy of the harbour feed, with one table rewritten.
fn feed_with(session: &Session, table: &str, rewrite: impl Fn(String) -> String) -> PathBuf {
    let folder = session.path("feed");
    fs::create_dir(&folder).unwrap();
    for entry in fs::read_dir(HARBOUR).unwrap().flatten() {
        let text = fs::read_to_string(entry.path()).unwrap();
        fs::write(folder.join(entry.file_name()), if entry.file_name() == table { rewrite(text) } else { text })
            .unwrap();
    }
    folder
}

#[test]
fn a_dropped_feed_or_one_of_its_tables_opens_in_city_as_the_command_line_reads_it() {
    for dropped in [Path::new(HARBOUR), &Path::new(HARBOUR).join("stop_times.txt")] {
        let mut session = Session::on("figure-3");
        session.ask(FileCommand::Dropped(dropped.into()));
        session.until(|app| app.workspace == Workspace::City);
        assert_eq!(**session.scene(), open(HARBOUR.as_ref()));
        assert!(session.notice().starts_with("Read 3 routes"), "{}", session.notice());
    }
}

#[test]
fn a_long_reading_shows_its_progress_and_cancelling_it_keeps_the_scene() {
    let mut session = Session::on("figure-3");
    let feed = feed_with(&session, "stop_times.txt", |text| {
        let row = text.lines().last().unwrap();
        format!("{text}{}", format!("{row}\n").repeat(1_000_000))
    });
    session.ask(FileCommand::Leave(Departure::Open(feed, Overrides::default())));
    assert!(session.feeds.progress().unwrap().1.starts_with("Reading feed: "));
    session.ask(FeedCommand::Cancel);
    assert_eq!(session.feeds.progress(), None);
    // The one reader takes the next feed only once it has given up the first.
    session.ask(FileCommand::Use(Purpose::OpenScene, HARBOUR.into()));
    session.until(|app| app.feeds.read.is_some() || app.dialog.is_some());
    assert_eq!((session.scene().title.as_str(), &session.dialog), ("harbour", &None));
}

#[test]
fn a_feed_that_lacks_a_column_is_refused_by_name() {
    let mut session = Session::on("figure-3");
    let feed = feed_with(&session, "stops.txt", |text| text.replace("stop_lat", "latitude"));
    session.ask(FileCommand::Use(Purpose::OpenScene, feed));
    session.until(|app| app.dialog.is_some());
    assert!(session.error().contains("stops.txt") && session.error().contains("stop_lat"), "{}", session.error());
    assert_eq!(session.scene().agents.len(), 3);
}

#[test]
fn a_feed_from_the_command_line_is_read_again_for_its_routes_and_the_choice_goes_into_the_command() {
    let mut session = Session::on(HARBOUR);
    session.ask(FeedCommand::Choose);
    session.until(|app| app.dialog == Some(Dialog::Feed));
    let choice = |routes: &str| Overrides { routes: vec![routes.into()], riders: Some(7), ..Overrides::default() };
    session.ask(FeedCommand::Take(choice("tram").into()));
    session.until(|app| app.scene().agents.len() == 7);
    assert!(session.document.command_for(0, None).unwrap().contains("--routes tram --riders 7"));
    // What makes no scene leaves the present one, and returns to the choice.
    session.ask(FeedCommand::Take(choice("ferry").into()));
    session.until(|app| app.dialog == Some(Dialog::Feed));
    assert!(session.feeds.read.as_ref().unwrap().report.is_err() && session.scene().agents.len() == 7);
}

#[test]
fn a_link_carries_city_and_a_scene_without_lines_does_not_enter_it() {
    let mut session = Session::on("metro");
    session.ask(Workspace::City);
    assert_eq!(session.link().fragment().unwrap(), "#scene=metro&workspace=city");
    for (scene, workspace) in [("figure-3", Workspace::Watch), ("metro", Workspace::City)] {
        let link = Link::read(&format!("#scene={scene}&workspace=city")).unwrap();
        session.ask(FileCommand::Leave(Departure::Link(link)));
        assert_eq!(session.workspace, workspace);
    }
}
