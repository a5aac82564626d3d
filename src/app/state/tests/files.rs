use std::fs;
use std::path::{Path, PathBuf};

use super::{Session, open};
use crate::app::state::work::sorted;
use crate::app::state::{
    AnswerTab, CompareTab, DebugTabs, Departure, Dialog, Export, FileCommand, GraphTab, PlanKind, Purpose, Settings,
    Showing, Sight, Trouble,
};
use crate::render::Format;
use crate::scene::{Edit, Overrides, Scene};

/// Replaces the file, as many editors do.
fn change_on_disk(session: &Session, delta: f64) {
    let file = session.path("mine.ron");
    Scene { delta, ..open(&file) }.save(&file).unwrap();
}

#[test]
fn a_file_that_changes_reloads_and_a_broken_one_leaves_the_last_good_scene() {
    let mut session = Session::on_copy_of("figure-3");
    change_on_disk(&session, 4.5);
    session.until(|app| app.scene().delta == 4.5);

    let good = fs::read_to_string(session.path("mine.ron")).unwrap();
    fs::write(session.path("mine.ron"), "(\n  netwrok: 3)").unwrap();
    session.until(
        |app| matches!(&app.document.trouble, Some(Trouble::Unreadable(error)) if error.contains("mine.ron:2:3")),
    );
    assert_eq!(session.scene().delta, 4.5);
    fs::write(session.path("mine.ron"), good).unwrap();
    session.until(|app| app.document.trouble.is_none());
}

#[test]
fn neither_unsaved_edits_nor_a_change_on_disk_are_overwritten_unasked() {
    let mut session = Session::on_copy_of("figure-3");
    session.ask(Edit::SetDelta(2.5));
    change_on_disk(&session, 4.5);
    session.until(|app| matches!(app.document.trouble, Some(Trouble::Changed(_))));
    session.ask(FileCommand::Save);
    assert!(matches!(session.dialog, Some(Dialog::Replace { has_changed: true, .. })));
    assert_eq!((session.scene().delta, open(&session.path("mine.ron")).delta), (2.5, 4.5));
    session.ask(FileCommand::TakeChange(true));
    assert_eq!((session.scene().delta, session.document.has_unsaved_edits), (4.5, false));
}

#[test]
fn recovered_work_replaces_its_file_unasked_only_if_the_file_is_as_it_was() {
    for added in ["", "// A note.\n", "(broken"] {
        let mut session = Session::on_copy_of("figure-3");
        let file = session.path("mine.ron");
        session.ask(Edit::SetDelta(2.5));
        session.wait_until_kept();
        let session = session.crash_and_restart();
        let text = format!("{added}{}", fs::read_to_string(&file).unwrap());
        fs::write(&file, &text).unwrap();
        // A second crash must not make it forget.
        let mut session = session.restoring().crash_and_recover();
        session.ask(FileCommand::Save);
        let is_asked = matches!(session.dialog, Some(Dialog::Replace { has_changed: true, .. }));
        assert_eq!([is_asked, fs::read_to_string(&file).unwrap() == text], [!added.is_empty(); 2], "{added}");
    }
}

#[test]
fn an_edit_made_while_another_file_is_read_is_asked_about() {
    let mut session = Session::on("figure-3");
    session.ask(FileCommand::Leave(Departure::Open("figure-8".into(), Overrides::default())));
    session.ask(Edit::SetDelta(2.5));
    session.until(|app| app.dialog == Some(Dialog::Unsaved));
    session.ask(FileCommand::Proceed { save: false });
    session.until(|app| app.document.stem() == "figure-8");
}

#[test]
fn closing_asks_about_unsaved_work_and_stays_open_if_saving_fails() {
    let mut session = Session::on("figure-3");
    session.ask(Edit::SetDelta(2.5));
    for (name, closes) in [("no such folder/mine", false), ("mine", true)] {
        session.ask(FileCommand::Leave(Departure::Quit));
        assert_eq!(session.dialog, Some(Dialog::Unsaved));
        session.ask(FileCommand::Proceed { save: true });
        let path = session.path(name);
        session.ask(FileCommand::Choose(Purpose::SaveScene, path));
        assert_eq!((session.has_closed, session.error().is_empty()), (closes, closes), "{}", session.error());
    }
    assert_eq!(open(&session.path("mine.ron")).delta, 2.5);
    assert_eq!(session.crash_and_restart().dialog, None);
}

#[test]
fn the_first_releases_recovery_file_and_settings_open_whole() {
    let session = Session::on("figure-3");
    fs::create_dir_all(session.path("home/recovery")).unwrap();
    fs::write(session.path("home/recovery/1-1.ron"), include_str!("../../../../tests/data/home/recovery-1.ron"))
        .unwrap();
    fs::write(session.path("home/settings.ron"), include_str!("../../../../tests/data/home/settings-1.ron")).unwrap();
    let mut session = session.crash_and_restart();
    let expected = Settings {
        dark: true,
        ui_scale: 1.25,
        reduced_motion: true,
        window_size: [1600.0, 900.0],
        panel_sizes: [300.0, 340.0, 200.0],
        map_share: Settings::default().map_share,
        debug_tabs: DebugTabs { graph: GraphTab::JointSpace, answer: AnswerTab::Why, ..DebugTabs::default() },
        compare_tab: CompareTab::Solvers,
        stride: crate::trace::Stride::Expansion,
        recent: vec!["scenes/café.ron".into()],
        offers_lessons: false,
        site: Settings::default().site,
    };
    assert_eq!(session.settings, expected);

    let Some(Dialog::Recover(leftover)) = session.dialog.clone() else { panic!("{:?}", session.dialog) };
    assert_eq!(leftover.work.file, Some("scenes/café.ron".into()));
    session.ask(FileCommand::Leave(Departure::Restore(leftover)));
    assert_eq!((session.scene().title.as_str(), session.document.has_unsaved_edits), ("Café", true));
    assert_eq!(session.cost(), Some(2.0));
    assert!(!session.path("home/recovery/1-1.ron").exists());
}

#[test]
fn the_second_releases_settings_open_whole() {
    let (released, home) = (Path::new("tests/data/second-release"), tempfile::tempdir().unwrap());
    Settings::load(released).store(home.path());
    let [before, after] = [released, home.path()].map(|home| fs::read_to_string(home.join("settings.ron")).unwrap());
    assert_eq!(before.lines().find(|line| !after.contains(line)), None);
}

#[test]
fn damaged_settings_give_the_defaults_and_sound_ones_are_kept() {
    let home = tempfile::tempdir().unwrap();
    for damaged in ["", "(dark: tr", "(ui_scale: NaN)", "(dark: true, window_size: (0, -4))", "\0\0\0"] {
        fs::write(home.path().join("settings.ron"), damaged).unwrap();
        assert_eq!(Settings::load(home.path()), Settings::default(), "{damaged}");
    }
    let chosen = Settings { dark: true, compare_tab: CompareTab::ToleranceMap, ..Settings::default() };
    chosen.store(home.path());
    assert_eq!(Settings::load(home.path()), chosen);
}

#[test]
fn a_dropped_map_offers_its_trips() {
    let mut session = Session::on("figure-3");
    session.ask(FileCommand::Dropped("tests/data/yard.map".into()));
    session.until(|app| app.dialog.is_some());
    assert!(
        matches!(&session.dialog, Some(Dialog::Trips { scenarios, .. }) if scenarios[0].trips == Ok(3)),
        "{:?}",
        session.dialog
    );
}

#[test]
fn a_scenario_asks_how_many_trips_however_it_comes_and_says_why_it_cannot_be_read() {
    let mut session = Session::on("figure-3");
    let (broken, yard) = (session.path("broken.txt"), |name| PathBuf::from("tests/data").join(name));
    fs::write(&broken, "Dear class,").unwrap();
    for (files, trips) in [
        (vec![yard("yard.map"), yard("yard-1.scen")], Some(3)),
        (vec![yard("yard-1.scen")], Some(3)),
        (vec![broken, yard("yard.map")], None),
    ] {
        session.ask(sorted(files, None));
        let Some(Dialog::Trips { map, scenarios }) = session.dialog.take() else { panic!("no question") };
        assert_eq!((map, scenarios.len(), scenarios[0].trips.clone().ok()), (yard("yard.map"), 1, trips));
    }
}

#[test]
fn a_file_of_no_use_among_those_dropped_is_named() {
    let mut session = Session::on("figure-3");
    session.ask(sorted(["scenes/figure-8.ron", "tests/data/yard-1.scen"].map(PathBuf::from).into(), None));
    session.until(|app| app.document.stem() == "figure-8");
    assert!(session.notice().starts_with("yard-1.scen was passed over: a scenario goes only"), "{}", session.notice());
}

#[test]
fn what_a_reader_passes_over_is_a_warning_on_opening_and_on_every_reload() {
    let mut session = Session::on("figure-3");
    let (file, instance) = (session.path("course.txt"), "1 3\n. . .\n1\n0 0 0 2\n0 2 0 0\n");
    fs::write(&file, instance).unwrap();
    for command in [FileCommand::Dropped(file), FileCommand::Reread] {
        session.notice = None;
        session.ask(command);
        session.until(|app| app.notice.as_ref().is_some_and(|(notice, _)| notice.is_warning));
        assert!(session.notice().contains("1 more trip"), "{}", session.notice());
    }
}

#[test]
fn a_dropped_plan_is_judged_and_played() {
    let mut session = Session::on("swap-by-an-alcove");
    let file = session.path("plan.txt");
    fs::write(&file, "0:(0,1),(2,1),\n1:(1,1),(1,1),\n2:(2,1),(0,1),\n").unwrap();
    session.ask(FileCommand::Dropped(file));
    session.until(|app| app.player.showing == Showing::Plan(PlanKind::Opened));
    let plan = session.opened_plan.as_ref().unwrap();
    assert_eq!(
        (plan.verdict.text.as_str(), plan.playback.times_of_faults()),
        ("The plan is not valid: it has 1 fault.", vec![1])
    );
    assert!(plan.playback.caption(&plan.scene, 1.0).detail.contains("(1, 1)"));
}

#[test]
fn a_map_and_a_plan_suffice_in_either_order_or_together() {
    for (order, pauses) in
        [(["field.map", "paths"], true), (["paths", "field.map"], true), (["field.map", "paths"], false)]
    {
        let mut session = Session::on("figure-3");
        fs::write(session.path("field.map"), "type octile\nheight 2\nwidth 4\nmap\n....\n....\n").unwrap();
        fs::write(session.path("paths"), "Agent 0: (0,0)->(0,1)->(0,3)->\nAgent 1: (1,0)->(1,1)->\n").unwrap();
        let [first, second] = order.map(|name| FileCommand::Dropped(session.path(name)));
        session.ask(first);
        session.until(|app| !pauses || app.notice.is_some() || app.scene().title == "field");
        session.ask(second);
        session.until(|app| app.opened_plan.is_some());
        session.settle();
        let playback = session.playback(session.searches.shown()).unwrap();
        assert_eq!((session.scene().agents.len(), playback.times_of_faults()), (2, vec![2]), "{order:?}");
        assert!(
            playback.caption(session.scene(), 2.0).detail.contains("where no edge leads")
                && !session.document.has_unsaved_edits
        );
    }
}

#[test]
fn an_export_writes_its_file_or_says_why_it_cannot() {
    let mut session = Session::on("figure-3");
    let picture = Export::Picture { sight: Sight::Now, format: Format::Svg, width: 800, region: None };
    let (drawing, plan) = (session.path("moment"), session.path("plan"));
    session.ask(FileCommand::Choose(Purpose::Export(picture), drawing));
    session.until(|app| app.notice.is_some() && app.exporting.progress().is_none());
    assert!(fs::read_to_string(session.path("moment.svg")).unwrap().contains("The search starts"));

    session.ask(FileCommand::Choose(Purpose::Export(Export::Visualizer), plan));
    session.until(|app| app.dialog.is_some());
    assert!(session.error().contains("graph"), "{}", session.error());
}
