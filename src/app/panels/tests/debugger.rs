use egui::Key;

use super::Window;
use crate::app::state::Command;
use crate::scene::AgentId;

#[test]
fn the_lit_line_and_the_sentence_follow_the_step() {
    let mut window = Window::on("figure-3");
    window.click("Step forward");
    assert!(window.shows("Step 1 of") && window.shows("Expand v0") && window.shows("Now: v ← take"));
    window.click("Next collision");
    assert!(window.shows("so it announces") && window.shows("Now: add ψ"));
    window.press(Key::ArrowRight);
    assert!(window.shows("The set travels back") && window.shows("Now: pass C(u) back"));
}

#[test]
fn a_breakpoint_leads_to_a_vertex_and_why_leads_back_to_its_collision() {
    let mut window = Window::on("figure-3");
    for label in ["Breaks", "a vertex is expanded again", "Run forward →", "Vertex"] {
        window.click(label);
    }
    assert!(window.shows(" again. Its collision set lets A0") && window.shows("Collision set:"));
    window.click("Why");
    assert!(window.shows("Why is A0 in the set of"));
    window.click("step\u{a0}");
    assert!(window.shows("The set travels back"));
}

#[test]
fn a_vertex_picked_in_the_open_list_shows_in_the_inspector() {
    let mut window = Window::on("figure-3");
    window.press(Key::ArrowRight);
    window.press(Key::ArrowRight);
    for label in ["Open", "v1", "Vertex"] {
        window.click(label);
    }
    assert!(window.shows("Unpick") && window.shows("generate v1 from v0"));
}

#[test]
fn the_event_list_is_filtered_by_kind_and_agent() {
    let mut window = Window::on("figure-3");
    window.click("Events");
    assert!(window.shows("generate v1") && window.shows("collision of A0"));
    window.click("generate");
    assert!(!window.shows("generate v1") && window.shows("collision of A0"));
    window.session().ask(Command::Focus(Some(AgentId(1))));
    window.settle();
    assert!(!window.shows("gains A0"));
}

#[test]
fn the_joint_space_counts_the_vertices_against_all_there_could_be() {
    let mut window = Window::on("rush-hour");
    window.click("Joint space");
    assert!(window.shows("generated: 1") && window.shows("a number with 19 digits"));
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
    for label in ["Compare", "sc-cbs on the right", "To the result"] {
        window.click(label);
    }
    assert!(window.shows("cost 8.5 ·") && window.shows("cost 9 ·"));
}
