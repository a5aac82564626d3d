use egui::Key;

use super::Window;
use crate::app::state::{Move, Workspace};
use crate::scene::{Edit, Solver};
use crate::trace::Step;

#[test]
fn a_call_is_stepped_into_over_and_out_of_with_its_code_lit() {
    let mut window = Window::on("two-pairs");
    window.ask(Workspace::Debug);
    window.ask(Move::Seek(Step(0)));
    window.press(Key::I);
    assert!(window.shows("The group {A0, A1} gets a search") && window.shows("Now: else: call each group’s search"));
    window.press(Key::O);
    assert!(window.shows("{A0, A1} has a plan of its own") && window.shows("Now: if its plan is known"));
    [Key::I, Key::I].into_iter().for_each(|key| window.press(key));
    assert!(window.shows("A2 and A3 follow their own best ways"));
    window.press(Key::U);
    assert!(window.shows("{A2, A3} has a plan of its own"));
    window.find("everyone").click_accesskit();
    window.settle();
    assert!(window.shows("The set is {A0, A1} {A2, A3}"));
}

#[test]
fn a_breakpoint_stops_where_an_expansion_is_put_off() {
    let mut window = Window::on("two-pairs");
    window.ask(Edit::SetSolver(Solver::ScEpermstar));
    window.ask(Workspace::Debug);
    window.ask(Move::Seek(Step(0)));
    for label in ["Breakpoints", "an expansion is put off", "Run forward", "Vertex"] {
        window.click(label);
    }
    assert!(window.shows("It has put off 24 of its neighbours until f = 7."));
}

#[test]
fn only_a_recursive_solver_adds_the_line_of_calls_to_watch() {
    assert!(Window::on("two-pairs").shows("Step over") && !Window::on("one-bus").shows("Step over"));
}

#[test]
fn the_steps_of_calls_are_tidy_in_the_smallest_window() {
    for solver in Solver::recursive() {
        let mut window = Window::sized("two-pairs", [1024.0, 600.0]);
        window.ask(Edit::SetSolver(solver));
        for (step, workspace) in [7, 9, 17, 23, 48, 60]
            .into_iter()
            .flat_map(|step| [Workspace::Watch, Workspace::Debug].map(|workspace| (step, workspace)))
        {
            window.ask(workspace);
            window.ask(Move::Seek(Step(step)));
            window.assert_tidy(&format!("{workspace:?} with {solver} at step {step}"));
        }
    }
}
