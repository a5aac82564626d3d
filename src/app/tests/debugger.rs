use egui::Key;
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::app::state::{Command, Move, Workspace};
use crate::scene::{AgentId, StopId};
use crate::trace::{Breakpoint, Step};

fn debugging(scene: &str) -> Window {
    let mut window = Window::on(scene);
    window.ask(Workspace::Debug);
    window
}

#[test]
fn the_lit_line_and_the_sentence_follow_the_step() {
    let mut window = debugging("figure-3");
    window.click("Step forward");
    assert!(window.shows("Step 1 of") && window.shows("Expand v0") && window.shows("Now: take the open vertex"));
    window.click("Next collision");
    assert!(window.shows("so it announces") && window.shows("Now: who collides? A0"));
    window.press(Key::ArrowRight);
    assert!(window.shows("The set travels back") && window.shows("Now: pass its set back"));
}

#[test]
fn a_breakpoint_leads_to_a_vertex_and_why_leads_back_to_its_collision() {
    let mut window = debugging("figure-3");
    for label in ["Breakpoints", "a vertex is expanded again", "Run forward", "Vertex"] {
        window.click(label);
    }
    assert!(window.shows(" again. Its collision set lets A0") && window.shows("Collision set:"));
    window.click("Why");
    assert!(window.shows("Why is A0 in the set of"));
    window.find("step\u{a0}").click_accesskit();
    window.settle();
    assert!(window.shows("The set travels back"));
}

#[test]
fn a_vertex_picked_in_the_open_list_shows_in_the_inspector() {
    let mut window = debugging("figure-3");
    window.press(Key::ArrowRight);
    window.press(Key::ArrowRight);
    for label in ["v1, f ", "Vertex"] {
        window.click(label);
    }
    assert!(window.shows("Unpick") && window.shows("generate v1 from v0"));
}

#[test]
fn the_event_list_is_filtered_by_kind_and_agent() {
    let mut window = debugging("figure-3");
    window.click("Events");
    assert!(window.shows("generate v1") && window.shows("collision of A0"));
    window.click("Kinds of event");
    window.click("generate");
    assert!(!window.shows("generate v1") && window.shows("collision of A0"));
    window.session().ask(Command::Focus(Some(AgentId(1))));
    window.settle();
    assert!(!window.shows("gains A0"));
}

#[test]
fn the_joint_space_counts_the_vertices_against_all_there_could_be() {
    let mut window = debugging("rush-hour");
    window.click("Joint space");
    assert!(window.shows("has met 1 vertex") && window.shows("a number with 19 digits"));
}

#[test]
fn a_search_that_finds_no_plan_offers_fast_in_one_click() {
    let mut window = Window::on("only-the-patient-can-move");
    window.press(Key::End);
    assert!(window.shows("found no plan"));
    window.click("Solve with fast");
    assert!(window.shows("No plan is cheaper"));
}

#[test]
fn two_solvers_share_one_timeline() {
    let mut window = Window::on("figure-8");
    for label in ["Compare", "Solver on the right"] {
        window.click(label);
    }
    window.0.get_by_role_and_label(egui::accesskit::Role::RadioButton, "sc-cbs").click();
    window.settle();
    window.press(Key::End);
    assert!(window.shows("Cost 8.5") && window.shows("Cost 9"));
}

#[test]
fn why_draws_the_score_rising_edge_by_edge_at_the_step_of_the_collision() {
    let mut window = debugging("one-bus");
    window.click("Next collision");
    assert!(window.shows("Why does A1 collide?") && window.shows("edge by edge: 0.05, 0.12, 0.27, 0.50"));
}

#[test]
fn at_every_step_the_joint_space_and_why_speak_of_one_set() {
    for scene in ["one-bus", "figure-3", "two-seats"] {
        let mut window = debugging(scene);
        window.click("Joint space");
        let last = window.session().searches.latest.trace().unwrap().last_step();
        for step in 0..last.0 {
            window.session().ask(Move::Seek(Step(step)));
            window.0.step();
            let is_empty = window.shows(" holds 0 agents");
            assert!(
                !window.shows(if is_empty { " in the set of v" } else { "No collision is known" }),
                "step {step} of {scene}"
            );
        }
    }
}

#[test]
fn find_the_bug_names_the_fault_only_after_its_question() {
    use crate::app::state::LessonCommand;
    use crate::trace::Direction;

    let mut window = Window::sized("one-bus", [1280.0, 720.0]);
    window.ask(LessonCommand::Start(8));
    (0..3).for_each(|_| window.ask(LessonCommand::Turn(Direction::Forward)));
    window.press(egui::Key::ArrowRight);
    assert!(window.shows("The news travels back") && !window.shows("Fault:"));
    window.ask(LessonCommand::Turn(Direction::Forward));
    assert!(window.shows("Fault: A0 and A1 were not passed back from v3 to v2."));
}

#[test]
fn a_click_on_a_disc_chooses_its_agent_and_then_the_next_one_there() {
    let mut window = Window::on("one-bus");
    window.ask(Workspace::Debug);
    window.ask(Move::Seek(Step(9)));
    let leads = [(); 2].map(|()| {
        window.click_map((4.0, 3.0));
        window.session().focus
    });
    assert_eq!(leads, [Some(AgentId(0)), Some(AgentId(1))]);
}

#[test]
fn a_breakpoint_at_a_stop_that_is_gone_is_not_set() {
    let mut window = debugging("figure-3");
    window.ask(Move::ToggleBreakpoint(Breakpoint::Reaches(AgentId(0), StopId(99))));
    assert_eq!(window.session().player.breakpoints, []);
}
