//! On a phone, whatever a lesson's card speaks of is on the screen, and so is every menu.

use egui::Key;
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::app::state::{Command, LessonCommand, Workspace};
use crate::lesson::{Below, Control, Pointer, Side};

const PHONE: [f32; 2] = [390.0, 720.0];

/// Something that only this control or pane shows.
fn label_of(control: Control) -> &'static str {
    match control {
        Control::Threshold => "Threshold T",
        Control::Delta => "Patience δ",
        Control::CdfPlot => "Curve of ",
        Control::Solver => "Solver ",
        Control::Cost => "Cost ",
        Control::Player => "Step forward",
        Control::SmallMaps => "Each agent",
        Control::Calls => "Into",
    }
}

impl Window {
    /// The labels of what the card declares, and its choices.
    fn promised(&mut self) -> [Vec<String>; 2] {
        let open = self.session().lesson.as_ref().unwrap();
        let (view, pointers) = (open.view(), &open.resolved.as_ref().unwrap().pointers);
        let controls =
            pointers.iter().filter_map(|it| if let Pointer::Control(it) = it { Some(label_of(*it)) } else { None });
        let below = view.below.map(|it| if it == Below::SearchGraph { "Search graph along" } else { "Joint space of" });
        let side =
            view.side.map(|side| if matches!(side, Side::Why | Side::Inspector) { "Why" } else { "Breakpoints" });
        let question = open.script.as_ref().and_then(|script| script.question.as_ref()).filter(|_| open.is_asking());
        let choices = question.map(|question| question.choices.clone()).unwrap_or_default();
        [controls.chain(below).chain(side).chain(["Map"]).map(String::from).collect(), choices]
    }
}

#[test]
fn every_card_has_on_the_screen_what_it_points_at_and_its_choices() {
    let (mut window, mut faults) = (Window::sized("one-bus", PHONE), Vec::new());
    window.ask(LessonCommand::Start(0));
    while let Some(open) = &window.session().lesson {
        let occasion = format!("card {} of {}", open.card + 1, open.lesson.title);
        let [labels, choices] = window.promised();
        let missing = labels.into_iter().filter(|label| !window.shows(label));
        faults.extend(missing.map(|label| format!("{occasion} lacks {label}")));
        let map = window.find("Map").rect();
        let last =
            choices.last().map(|choice| choice.replace(", ", ",\u{a0}")).into_iter().chain(choices.last().cloned());
        let bottoms =
            last.flat_map(|label| window.0.query_all_by_label(&label).map(|it| it.rect().bottom()).collect::<Vec<_>>());
        let is_in_view = choices.is_empty() || bottoms.into_iter().any(|bottom| bottom < map.top());
        faults.extend((!is_in_view).then(|| format!("{occasion} hides a choice")));
        faults.extend((map.height() < 70.0).then(|| format!("{occasion} has a map of {}", map.height())));
        faults.extend(window.faults_of_text().first().map(|fault| format!("{occasion}: {fault}")));
        window.session().turn_card();
        window.settle();
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_menu_runs_off_the_screen() {
    for size in [PHONE, [720.0, 360.0]] {
        let mut window = Window::sized("one-bus", size);
        for menu in ["Menu", "Two on one bus", "Lessons", "Solver sc-mstar", "Step 0 of", "Speed"] {
            window.click(menu);
            let popup = window.0.ctx.memory(|memory| {
                memory.areas().top_layer_id(egui::Order::Foreground).and_then(|it| memory.area_rect(it.id))
            });
            assert!(window.0.ctx.content_rect().contains_rect(popup.unwrap()), "{menu} in {size:?}: {popup:?}");
            window.press(Key::Escape);
        }
    }
}

#[test]
fn leaving_a_debug_card_without_the_bars_leads_to_watch() {
    for is_embedded in [false, true] {
        let mut window = Window::sized("one-bus", PHONE);
        window.ask(LessonCommand::Start(1));
        while window.session().workspace != Workspace::Debug {
            assert!(window.session().turn_card());
            window.settle();
        }
        window.session().is_embedded = is_embedded;
        window.ask(Command::Present(!is_embedded));
        window.click("Leave");
        assert_eq!(window.session().workspace, Workspace::Watch);
        assert_eq!(window.shows("Stop presenting"), !is_embedded);
    }
}
