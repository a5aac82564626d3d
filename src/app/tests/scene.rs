use egui::Key;
use egui::accesskit::Role;
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::app::state::tests::Session;
use crate::app::state::{Command, Workspace};
use crate::scene::{AgentId, Edit, Network, Point, Zone};

fn new_scene(kind: &str) -> Window {
    let mut window = Window::on("one-agent");
    for label in ["Menu", "New scene…", kind] {
        window.click(label);
    }
    window
}

fn add_agent(window: &mut Window, from: (f64, f64), to: (f64, f64)) {
    window.click("Agent");
    window.click_map(from);
    window.click_map(to);
}

#[test]
fn a_grid_scene_is_built_with_the_mouse() {
    let mut window = new_scene("Empty grid");
    add_agent(&mut window, (1.0, 1.0), (5.0, 1.0));
    let straight = window.session().cost().unwrap();
    window.click("Wall");
    window.drag((3.0, 0.0), (3.0, 2.0));
    assert_eq!(window.session().cost(), Some(2.0 * straight));
    window.click("Select");
    window.drag((5.0, 1.0), (2.0, 1.0));
    assert_eq!(window.session().cost(), Some(straight / 4.0));
    window.session().ask(Command::Undo);
    window.session().ask(Command::Undo);
    assert_eq!(window.session().cost(), Some(straight));

    window.click("Zone");
    window.drag((0.5, 1.5), (5.5, 2.5));
    // Two half-covered edges and four covered ones are cheaper than four without Wi-Fi.
    assert_eq!(window.session().cost(), Some(8.0));
}

#[test]
fn a_graph_scene_is_built_with_the_mouse() {
    let mut window = new_scene("Empty graph");
    for tool in ["Stop", "Edge", "Agent"] {
        window.click(tool);
        window.click_map((1.0, 1.0));
        window.click_map((3.0, 2.0));
    }
    let Network::Graph(graph) = window.session().scene().network.clone() else { panic!("not a graph") };
    assert_eq!((graph.stops.len(), graph.edges.len(), window.session().scene().agents.len()), (2, 1, 1));
    assert!(window.session().cost().is_some());
}

#[test]
fn a_zone_is_drawn_resized_moved_and_deleted() {
    let mut window = Window::on("one-agent");
    window.ask(Workspace::Edit);
    let rect = |left, right| Some(Zone::Rect { min: Point::new(left, 0.5), max: Point::new(right, 1.5) });
    window.click("Zone");
    window.drag((2.5, 0.5), (4.5, 1.5));
    assert_eq!(window.session().scene().zone(0, 3), rect(2.5, 4.5));
    window.drag((4.5, 1.2), (5.5, 1.2));
    assert_eq!(window.session().scene().zone(0, 3), rect(2.5, 5.5));
    window.drag((3.5, 1.2), (4.5, 1.2));
    assert_eq!(window.session().scene().zone(0, 3), rect(3.5, 6.5));
    window.press(Key::Delete);
    assert_eq!(window.session().scene().zone(0, 3), None);
}

#[test]
fn no_key_fires_while_a_text_field_has_the_focus() {
    let mut window = Window::on("figure-3");
    window.ask(Workspace::Edit);
    window.press(Key::ArrowDown);
    assert_eq!(window.session().focus, Some(AgentId(0)));
    window.click("Network and moves");
    window.0.get_by_role(egui::accesskit::Role::TextInput).focus();
    window.settle();
    [Key::Space, Key::P, Key::Delete].into_iter().for_each(|key| window.press(key));
    let session = window.session();
    assert_eq!((session.player.is_playing, session.is_presenting, session.scene().agents.len()), (false, false, 3));
}

#[test]
fn an_empty_scene_has_a_soft_collision_after_six_actions() {
    let mut window = new_scene("Empty grid");
    window.click("Zone");
    window.drag((0.5, 2.5), (10.5, 3.5));
    add_agent(&mut window, (1.0, 3.0), (10.0, 3.0));
    assert!(window.shows("A0 is alone, so nothing gets crowded."));
    window.click("Add a rider on A0’s trip");
    let session = window.session();
    assert!(!session.scene().is_classic() && !session.searches.latest.trace().unwrap().collision_steps().is_empty());
}

#[test]
fn a_resource_is_edited_as_room_and_the_window_says_why_nobody_collides() {
    let mut window = Window::on("one-bus");
    window.ask(Workspace::Edit);
    assert!(!window.shows("Supply"));
    window.0.get_by_role_and_label(egui::accesskit::Role::SpinButton, "Wi-Fi: room for").focus();
    window.settle();
    window.press(Key::ArrowUp);
    window.press(Key::Enter);
    assert_eq!(window.session().scene().resources[0].supply, 40.0);
    assert!(window.shows("A0 and A1 share an edge, but Wi-Fi has room for 2."));
    window.click("Give Wi-Fi room for 1");
    assert!(window.shows("only A1 gives way"));
}

#[test]
fn a_presenter_edits_and_watches_without_the_bars_until_debug_needs_them() {
    let mut window = Window::on("one-bus");
    for (key, workspace, has_bars) in [
        (Key::Num2, Workspace::Edit, true),
        (Key::P, Workspace::Edit, false),
        (Key::Num1, Workspace::Watch, false),
        (Key::Num3, Workspace::Debug, true),
        (Key::P, Workspace::Watch, false),
    ] {
        window.press(key);
        assert_eq!((window.session().workspace, window.shows("Lessons")), (workspace, has_bars), "{key:?}");
    }
}

#[test]
fn the_caption_blames_a_dearer_plan_on_a_zone_only_when_the_zone_is_new() {
    let mut window = new_scene("Empty grid");
    add_agent(&mut window, (1.0, 1.0), (5.0, 1.0));
    window.click("Zone");
    window.drag((0.5, 5.5), (3.5, 6.5));
    assert!(window.shows("dearer. Edges without Wi-Fi cost more."));
    window.drag((5.0, 1.0), (6.0, 1.0));
    assert!(window.shows("dearer.") && !window.shows("Edges without"));
    add_agent(&mut window, (1.0, 3.0), (5.0, 3.0));
    assert!(!window.shows("Your change"));
}

#[test]
fn a_half_placed_agent_keeps_its_stop_when_the_grid_grows() {
    let mut window = Window::on("one-bus");
    window.ask(Workspace::Edit);
    window.click("Agent");
    window.click_map((3.0, 4.0));
    window.ask(Edit::ResizeGrid { width: 20, height: 10 });
    window.click_map((6.0, 1.0));
    let scene = window.session().scene();
    assert_eq!(scene.network.label(scene.agents[3].from), "(3, 4)");
}

#[test]
fn a_field_takes_a_decimal_comma_and_says_why_it_refuses_the_rest() {
    let mut window = Window::on("one-bus");
    window.ask(Workspace::Edit);
    for (typed, why) in [("0,5", ""), ("NaN", "\"NaN\" is not a number"), ("5", "\"5\" is more than 1")] {
        window.0.get_by_role_and_label(Role::SpinButton, "Threshold T").focus();
        window.settle();
        window.0.event(egui::Event::Text(typed.into()));
        window.press(Key::Enter);
        let session = window.session();
        assert_eq!((session.scene().threshold, session.notice().split(',').next()), (0.5, Some(why)));
    }
}

#[test]
fn recovered_work_that_was_put_off_is_in_the_menu() {
    let mut session = Session::on("figure-3");
    session.ask(Edit::SetDelta(2.5));
    session.wait_until_kept();
    let mut window = Window::on("one-bus");
    *window.session() = session.crash_and_restart();
    window.settle();
    ["Decide later", "Menu", "Recover unsaved work…", "Restore"].into_iter().for_each(|label| window.click(label));
    assert_eq!((window.session().scene().delta, window.session().recovery.leftover.is_none()), (2.5, true));
}
