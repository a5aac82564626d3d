//! Nothing is cut off or overlaps, from 1024 × 600 up. Watch also fits a phone.

use egui::accesskit::Role;
use egui::epaint::{ClippedShape, Shape};
use egui::{Key, Rect};
use egui_kittest::kittest::{NodeT, Queryable};

use super::Window;
use crate::app::state::{AnswerTab, CompareTab, DebugTabs, GraphTab, LessonCommand, ListTab, Move, Workspace};
use crate::picture::SMALLEST_TEXT;
use crate::trace::Step;

const SIZES: [[f32; 2]; 2] = [[1280.0, 720.0], [1024.0, 600.0]];
const MOMENTS: [(&str, u32); 9] = [
    ("one-bus", 0),
    ("one-bus", 13),
    ("one-bus", 57),
    ("one-bus", u32::MAX),
    ("figure-3", 7),
    ("rush-hour", 19),
    ("rush-hour", 1900),
    ("rush-hour-100", 19),
    ("rush-hour-100", u32::MAX),
];

impl Window {
    /// Every piece of text that is painted, with its clip.
    pub(super) fn texts(&self) -> Vec<(&egui::epaint::TextShape, Rect)> {
        fn gather<'a>(shape: &'a Shape, clip: Rect, texts: &mut Vec<(&'a egui::epaint::TextShape, Rect)>) {
            match shape {
                Shape::Text(text) if !text.galley.text().trim().is_empty() => texts.push((text, clip)),
                Shape::Vec(shapes) => shapes.iter().for_each(|shape| gather(shape, clip, texts)),
                _ => {}
            }
        }
        let mut texts = Vec::new();
        self.0
            .output()
            .shapes
            .iter()
            .for_each(|ClippedShape { clip_rect, shape }| gather(shape, *clip_rect, &mut texts));
        texts
    }

    pub(super) fn faults_of_text(&self) -> Vec<String> {
        let (texts, mut faults, mut seen) = (self.texts(), Vec::new(), Vec::<(&str, Rect)>::new());
        // Row by row, since text may flow around a link. Upright axis titles have no rows on the screen's axes.
        let level = texts.into_iter().filter(|(text, _)| text.angle == 0.0);
        for (text, clip, row) in
            level.flat_map(|(text, clip)| text.galley.rows.iter().map(move |row| (text, clip, row)))
        {
            let (words, whole) = (
                text.galley.text(),
                row.visuals.mesh_bounds.translate(text.pos.to_vec2() + row.pos.to_vec2()).shrink(1.0),
            );
            let shown = whole.intersect(clip).intersect(self.0.ctx.content_rect());
            // A list may go on below its card, where it scrolls.
            if shown.height() <= 0.0 {
                continue;
            }
            if text.galley.elided || shown.width() < whole.width() {
                faults.push(format!("“{words}” is cut off"));
            }
            if text.galley.job.sections.first().is_some_and(|section| section.format.font_id.size < SMALLEST_TEXT) {
                faults.push(format!("“{words}” is too small"));
            }
            // Tokens that stand on one stop may touch.
            let is_token = |words: &str| words.len() <= 2 && words.parse::<u8>().is_ok();
            let covered =
                seen.iter().filter(|(other, rect)| rect.intersects(shown) && !(is_token(other) && is_token(words)));
            faults.extend(covered.map(|(other, _)| format!("“{words}” covers “{other}”")));
            seen.push((words, shown));
        }
        faults
    }

    /// What can be pressed, dragged or typed in, with its name and place.
    pub(super) fn controls(&self) -> Vec<(String, Rect)> {
        let is_control = |node: &egui_kittest::kittest::AccessKitNode<'_>| {
            node.data().supports_action(egui::accesskit::Action::Focus)
                && node.role() != Role::Window
                && node.bounding_box().is_some()
        };
        self.0
            .query_all_by(is_control)
            .map(|node| (node.accesskit_node().label().unwrap_or_default(), node.rect()))
            .collect()
    }

    #[track_caller]
    pub(super) fn assert_tidy(&self, occasion: &str) {
        assert_eq!(self.faults_of_text(), [""; 0], "{occasion}");
    }
}

#[test]
fn no_text_is_cut_off_covered_or_tiny_in_any_workspace() {
    for (size, (scene, step)) in SIZES.into_iter().flat_map(|size| MOMENTS.map(|moment| (size, moment))) {
        let mut window = Window::sized(scene, size);
        window.ask(Move::Seek(Step(step)));
        for workspace in Workspace::offered(window.session().scene()) {
            window.ask(workspace);
            window.assert_tidy(&format!("{workspace:?} of {scene} at step {step} in {size:?}"));
        }
    }
}

#[test]
fn the_other_tabs_and_presenting_are_tidy_too() {
    for (size, (scene, step)) in
        SIZES.into_iter().flat_map(|size| [MOMENTS[2], MOMENTS[5]].map(|moment| (size, moment)))
    {
        let mut window = Window::sized(scene, size);
        window.ask(Move::Seek(Step(step)));
        window.ask(Workspace::Debug);
        for (graph, list) in [(GraphTab::JointSpace, ListTab::Breakpoints), (GraphTab::SearchGraph, ListTab::Events)] {
            window.session().settings.debug_tabs = DebugTabs { graph, list, answer: AnswerTab::Vertex };
            window.settle();
            window.assert_tidy(&format!("{graph:?} of {scene} in {size:?}"));
        }
        window.session().settings.compare_tab = CompareTab::Experiments;
        window.ask(Workspace::Compare);
        window.assert_tidy(&format!("the experiments in {size:?}"));
        window.press(Key::P);
        window.assert_tidy(&format!("presenting {scene} in {size:?}"));
        window.press(Key::Num2);
        window.assert_tidy(&format!("presenting Edit of {scene} in {size:?}"));
    }
}

#[test]
fn every_card_of_every_lesson_is_tidy() {
    let mut faults = Vec::new();
    for size in SIZES {
        let mut window = Window::sized("one-bus", size);
        window.ask(LessonCommand::Start(0));
        while let Some(open) = &window.session().lesson {
            let occasion = format!("card {} of {} in {size:?}", open.card + 1, open.lesson.title);
            faults.extend(window.faults_of_text().first().map(|fault| format!("{occasion}: {fault}")));
            window.session().turn_card();
            window.settle();
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_fault_is_tidy_in_every_workspace() {
    for (size, bug) in SIZES.into_iter().flat_map(|size| crate::scene::Bug::ALL.map(|bug| (size, bug))) {
        let mut window = Window::sized(bug.scene(), size);
        window.ask(crate::scene::Edit::SetBug(Some(bug)));
        let fault = window.session().searches.latest.trace().unwrap().finding().unwrap().step;
        window.ask(Move::Seek(fault));
        for workspace in Workspace::offered(window.session().scene()) {
            window.ask(workspace);
            window.assert_tidy(&format!("{workspace:?} with {bug} in {size:?}"));
        }
    }
}

#[test]
fn watch_has_few_controls_that_do_not_overlap_and_a_large_map() {
    for (size, (scene, step)) in SIZES.into_iter().flat_map(|size| MOMENTS.map(|moment| (size, moment))) {
        let mut window = Window::sized(scene, size);
        window.ask(Move::Seek(Step(step)));
        let (controls, map) = (window.controls(), window.find("Map").rect());
        assert!(controls.len() <= 30, "{scene} in {size:?}: {controls:?}");
        assert!(map.area() >= 0.45 * size[0] * size[1], "{scene} in {size:?}: {map}");
        for (nth, (name, rect)) in controls.iter().enumerate() {
            assert!(window.0.ctx.content_rect().contains_rect(*rect), "{name} in {size:?}");
            let covered = controls[..nth].iter().find(|(_, other)| other.shrink(0.5).intersects(rect.shrink(0.5)));
            assert_eq!(covered, None, "{name} in {size:?}");
        }
    }
}

#[test]
fn on_a_phone_watch_is_tidy_and_every_workspace_is_in_reach() {
    for size in [[390.0, 750.0], [750.0, 360.0]] {
        for step in [0, 13, 57, u32::MAX] {
            let mut window = Window::sized("one-bus", size);
            window.ask(Move::Seek(Step(step)));
            window.assert_tidy(&format!("step {step} in {size:?}"));
            let side = if step < 57 { "These are passengers" } else { "A1: " };
            assert!(["Timeline", "Threshold T", side].iter().all(|label| window.shows(label)), "{size:?}");
        }
    }
    let mut window = Window::sized("metro", [390.0, 750.0]);
    for workspace in Workspace::ALL {
        window.click("Workspace");
        window.click(&format!("{workspace:?}"));
        assert_eq!(window.session().workspace, workspace);
        assert!(window.find("Map").rect().width() > 340.0, "{workspace:?}");
    }
    window.ask(LessonCommand::Start(0));
    assert!(window.find("Map").rect().top() > window.find("Next").rect().bottom());
}
