use egui::Key;
use egui::accesskit::Role;
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::app::state::tests::feeds::HARBOUR;
use crate::app::state::{CityCommand, CityTab, Command, FileCommand, LessonCommand, Purpose, Selection, Workspace};
use crate::scene::{Edit, Solver, StopId};

const CORN_HALL_TO_OLD_MARKET: (f64, f64) = (-1.5, 0.0);

fn metro(size: [f32; 2]) -> Window {
    let mut window = Window::sized("metro", size);
    window.press(Key::Num5);
    window
}

fn wide() -> Window {
    metro([1280.0, 720.0])
}

impl Window {
    fn past_threshold(&mut self) -> usize {
        self.session().present_diptych().unwrap().figures.before.flows.past_threshold.len()
    }

    fn type_text(&mut self, text: &str) {
        self.0.event(egui::Event::Text(text.into()));
        self.settle();
    }
}

#[test]
fn nothing_of_cities_appears_for_another_scene() {
    let mut window = Window::on("one-bus");
    window.press(Key::Num5);
    window.click("Menu");
    assert_eq!(window.session().workspace, Workspace::Watch);
    assert!(!["City", "Find a stop", "Modes and routes"].iter().any(|words| window.shows(words)));
}

#[test]
fn both_maps_follow_a_closed_edge_a_party_and_a_zone() {
    let mut window = wide();
    assert!(window.shows("50 of 180 riders are past T") && window.shows("Riders past T: 50 before, 0 after"));
    window.click("Close");
    window.click_map((-0.5, 0.0));
    assert!(window.shows("53 of 180 riders are past T") && window.shows("Cost: 1041.6 before, 1046.3 after"));
    window.ask(Command::Undo);

    window.ask(Edit::ClearAgents);
    window.click("50 riders");
    window.click_map((-7.0, 1.0));
    window.click_map((-5.0, 1.0));
    assert!(window.shows("Riders crowded: 50 before"));
    let cost = window.session().cost();
    window.click("Zone");
    window.drag((-1.5, -1.5), (1.5, 1.5));
    assert_eq!(window.session().scene().resources[1].name, "Wi-Fi");
    assert!(window.session().cost() > cost);
}

#[test]
fn a_line_gets_longer_trains_from_one_of_its_edges_also_beside_a_lesson() {
    let mut window = wide();
    window.ask(LessonCommand::Start(crate::lesson::Lesson::builtins().len() - 1));
    window.session().lesson.as_mut().unwrap().card = 2;
    window.ask(LessonCommand::Reset);
    window.click_map(CORN_HALL_TO_OLD_MARKET);
    window.0.get_by_role_and_label(Role::SpinButton, "Capacity of line 1").focus();
    window.settle();
    window.type_text("2");
    window.press(Key::Enter);
    assert_eq!(window.past_threshold(), 32);
    assert!(window.shows("Now 32 riders pass T"));
}

#[test]
fn riders_who_are_cut_off_are_counted_and_can_be_left_out() {
    let mut window = wide();
    window.ask(Edit::SetClosed([StopId(0), StopId(1)], true));
    assert!(window.shows("cannot arrive"));
    window.click("Leave them out");
    assert!(window.shows("Nobody is past T") && window.session().scene().agents.len() < 180);
}

#[test]
fn riders_are_drawn_anew_towards_a_centre_as_one_step_to_undo() {
    let mut window = wide();
    window.click("Riders");
    window.0.get_by_role_and_label(Role::SpinButton, "How many riders").focus();
    window.settle();
    window.type_text("40");
    window.press(Key::Enter);
    window.click("Centre");
    window.type_text("airp");
    window.press(Key::Enter);
    window.click("Replace all riders");
    let scene = window.session().scene().clone();
    assert!(scene.agents.len() == 40 && scene.agents.iter().all(|rider| scene.network.position(rider.to).x > 2.5));
    window.ask(Command::Undo);
    assert_eq!(window.session().scene().agents.len(), 180);
}

#[test]
fn a_stop_is_found_by_a_part_of_its_name() {
    let mut window = wide();
    window.click("Find a stop");
    window.type_text("KESTR");
    window.click("Kestrel Hill");
    let session = window.session();
    let Selection::Stop(stop) = session.selection else { panic!("{:?}", session.selection) };
    assert_eq!(session.scene().network.label(stop), "Kestrel Hill");
    assert_eq!(session.camera.unwrap().center, session.scene().network.position(stop));
}

#[test]
fn a_few_riders_open_their_conflict_in_watch_and_the_city_waits() {
    let mut window = wide();
    window.click_map(CORN_HALL_TO_OLD_MARKET);
    let dropped = window.session().city.picked[0].to_string();
    window.click(&dropped);
    assert_eq!(window.session().city.picked.len(), 2);
    window.click(&dropped);
    window.click("Watch their conflict");
    let session = window.session();
    assert_eq!((session.workspace, session.scene().agents.len()), (Workspace::Watch, 3));
    assert!(session.scene().solver == Solver::ScMstar && session.cost().is_some());
    ["Next", "Next", "Finish"].into_iter().for_each(|label| window.click(label));
    assert_eq!((window.session().workspace, window.past_threshold()), (Workspace::City, 50));
}

#[test]
fn a_feed_says_what_was_read_and_offers_its_modes_and_routes() {
    let mut window = Window::on("figure-3");
    window.ask(FileCommand::Use(Purpose::OpenScene, HARBOUR.into()));
    window.session().until(|app| app.feeds.is_open);
    window.settle();
    assert!(window.shows("Read 3 routes"));
    window.click("Routes…");
    assert!(window.shows("Left out 1 route"));
    window.click("Bus (1)");
    window.click("Route 2");
    window.click("Open 1 route");
    assert_eq!(window.session().scene().network.city().unwrap().lines.len(), 1);
    assert!(window.shows("Read 1 of 3 routes"));
}

#[test]
fn a_city_is_tidy_in_every_workspace_and_tab() {
    for size in [[1280.0, 720.0], [1024.0, 600.0]] {
        let mut window = metro(size);
        for workspace in Workspace::ALL {
            window.ask(workspace);
            window.assert_tidy(&format!("{workspace:?} in {size:?}"));
        }
        window.click_map(CORN_HALL_TO_OLD_MARKET);
        window.0.remove_cursor();
        for tab in [CityTab::Crowding, CityTab::Riders, CityTab::Lines] {
            window.ask(CityCommand::Open(tab));
            window.assert_tidy(&format!("{tab:?} in {size:?}"));
        }
    }
}

#[test]
fn those_who_collide_count_as_involved_and_are_named_once() {
    let mut window = Window::on("metro");
    window.ask(crate::app::state::Move::Seek(crate::trace::Step(1)));
    assert!(window.shows("6 of 180 are involved") && window.shows("and each announces a collision"));
}
