//! Every control has a name, and can be reached and used without a pointer.

use egui::Key;
use egui_kittest::kittest::{NodeT, Queryable};

use super::Window;
use crate::app::state::{Move, Workspace};
use crate::scene::AgentId;
use crate::trace::Step;

impl Window {
    fn focused(&self) -> Option<String> {
        self.0.query_all_by(|node| node.is_focused()).next()?.accesskit_node().label()
    }

    fn tab_to(&mut self, name: &str) {
        for _ in 0..80 {
            self.press(Key::Tab);
            if self.focused().is_some_and(|focused| focused.starts_with(name)) {
                return;
            }
        }
        panic!("Tab never reaches {name}");
    }
}

#[test]
fn tab_reaches_every_control_and_each_has_a_name() {
    for workspace in Workspace::ALL {
        let mut window = Window::on(if workspace == Workspace::City { "metro" } else { "one-bus" });
        window.ask(Move::Seek(Step(25)));
        window.ask(workspace);
        let mut unreached = window.controls();
        assert_eq!(unreached.iter().find(|(name, _)| name.is_empty()), None, "{workspace:?}");
        // Disabled until there is an edit.
        unreached.retain(|(name, _)| name != "Undo" && name != "Redo");
        for _ in 0..2 * unreached.len() {
            window.press(Key::Tab);
            unreached.retain(|(name, _)| Some(name) != window.focused().as_ref());
        }
        assert_eq!(unreached, [], "{workspace:?}");
    }
}

#[test]
fn the_arrows_belong_to_the_control_in_focus_and_else_to_the_player() {
    let mut window = Window::on("one-bus");
    window.tab_to("Threshold T");
    window.press(Key::ArrowRight);
    assert_eq!(window.session().scene().threshold, 0.36);
    window.press(Key::Escape);
    [Key::Home, Key::ArrowRight, Key::ArrowDown].into_iter().for_each(|key| window.press(key));
    let session = window.session();
    assert_eq!((session.scene().threshold, session.player.step, session.focus), (0.36, Step(1), Some(AgentId(0))));
}

#[test]
fn a_menu_is_opened_and_used_by_keys() {
    let mut window = Window::on("one-bus");
    for name in ["Solver sc-mstar", "exact"] {
        window.tab_to(name);
        window.press(Key::Enter);
    }
    assert_eq!(window.session().scene().solver.name(), "exact");
}

#[test]
fn a_screen_reader_presses_a_small_map() {
    let mut window = Window::on("one-bus");
    window.find("A2: own best way").click_accesskit();
    window.settle();
    assert_eq!(window.session().focus, Some(AgentId(2)));
}

#[test]
fn a_pasted_link_opens_and_other_text_is_passed_over() {
    let mut window = Window::on("one-bus");
    for text in [" https://example.org/#scene=figure-3&workspace=debug\n", "Dear class,"] {
        window.0.event(egui::Event::Paste(text.into()));
        window.settle();
        let app = window.session();
        assert_eq!((app.workspace, app.scene().agents.len(), &app.dialog), (Workspace::Debug, 3, &None));
    }
}
