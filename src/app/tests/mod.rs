//! The panels without Bevy: widgets are found by their labels, as a screen reader finds them.

mod city;
mod debugger;
mod following;
mod glyphs;
mod keyboard;
mod layout;
mod phone;
mod recursive;
mod scene;
mod shake;
mod watch;

use egui_kittest::kittest::Queryable;
use egui_kittest::{Harness, Node};

use super::panels::paint::to_egui;
use super::screen::Screen;
use super::state::Command;
use super::state::tests::Session;
use crate::scene::Point;

struct Window(Harness<'static, (Session, Screen)>);

impl Window {
    fn on(scene: &str) -> Self {
        Self::sized(scene, [1280.0, 720.0])
    }

    fn sized(scene: &str, size: [f32; 2]) -> Self {
        let frame = |ui: &mut egui::Ui, (session, screen): &mut (Session, Screen)| {
            // The harness draws inside a margin, which the real window lacks.
            let mut whole = ui.new_child(egui::UiBuilder::new().max_rect(ui.ctx().content_rect()));
            screen.show(&mut whole, session).into_iter().for_each(|command| session.apply(command));
        };
        let harness = Harness::builder().with_size(size).with_step_dt(1.0 / 60.0);
        let mut window = Self(harness.build_ui_state(frame, (Session::on(scene), Screen::default())));
        window.session().settings.reduced_motion = true;
        window.settle();
        window
    }

    fn session(&mut self) -> &mut Session {
        &mut self.0.state_mut().0
    }

    /// Takes the input, waits for the search that it may start, and lets the layout come to rest.
    fn settle(&mut self) {
        self.0.run_steps(2);
        self.session().settle();
        self.0.run_steps(3);
    }

    #[track_caller]
    fn find<'a>(&'a self, label: &'a str) -> Node<'a> {
        self.0
            .query_all_by_label(label)
            .next()
            .unwrap_or_else(|| self.0.get_all_by_label_contains(label).next().unwrap())
    }

    fn shows(&self, words: &str) -> bool {
        self.0.query_all_by_label_contains(words).next().is_some()
    }

    #[track_caller]
    fn click(&mut self, label: &str) {
        self.find(label).click();
        self.settle();
    }

    fn ask(&mut self, command: impl Into<Command>) {
        self.session().ask(command);
        self.settle();
    }

    fn press(&mut self, key: egui::Key) {
        self.0.key_press(key);
        self.settle();
    }

    fn on_map(&self, (x, y): (f64, f64)) -> egui::Pos2 {
        to_egui(self.0.state().1.maps.viewport.unwrap().to_pixels(Point::new(x, y)))
    }

    /// A click, if the two points are the same.
    fn drag(&mut self, from: (f64, f64), to: (f64, f64)) {
        let (from, to) = (self.on_map(from), self.on_map(to));
        let button = |pos, pressed| egui::Event::PointerButton {
            pos,
            button: egui::PointerButton::Primary,
            pressed,
            modifiers: <_>::default(),
        };
        let moved = egui::Event::PointerMoved;
        for event in [moved(from), button(from, true), moved(from.lerp(to, 0.5)), moved(to), button(to, false)] {
            self.0.event(event);
        }
        self.settle();
    }

    fn click_map(&mut self, at: (f64, f64)) {
        self.drag(at, at);
    }
}
