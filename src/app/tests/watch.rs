use egui::Key;

use super::Window;
use crate::app::state::{LessonCommand, Move, Workspace};
use crate::scene::{Edit, StopId};
use crate::trace::{Direction, Step};

#[test]
fn the_four_workspaces_share_one_moment() {
    let mut window = Window::on("rush-hour");
    window.ask(Move::Seek(Step(19)));
    for (key, workspace) in
        [Key::Num2, Key::Num3, Key::Num4, Key::Num1].into_iter().zip(["Edit", "Debug", "Compare", "Watch"])
    {
        window.press(key);
        assert_eq!(
            (format!("{:?}", window.session().workspace).as_str(), window.session().player.step),
            (workspace, Step(19))
        );
        assert_eq!(window.shows("Step 19 of"), workspace != "Edit");
    }
}

#[test]
fn a_source_is_dragged_in_watch_but_a_zone_is_not() {
    let mut window = Window::on("one-bus");
    let zone = window.session().scene().zone(0, 0);
    window.drag((1.0, 2.0), (1.0, 0.0));
    window.drag((4.5, 2.5), (4.5, 1.5));
    let scene = window.session().scene();
    assert_eq!((scene.agents[1].from, scene.zone(0, 0)), (StopId(1), zone));
}

#[test]
fn playing_tells_who_searches_wider_and_why_and_a_pause_tells_the_step() {
    let mut window = Window::on("one-bus");
    window.ask(Move::Seek(Step(57)));
    assert!(window.shows("A1: searches wider, worst score 0.50") && window.shows("1 of 3 searches wider"));
    assert!(!window.shows("because its score reached T"));
    window.press(Key::Space);
    assert!(window.shows("Only A1 searches wider, because its score reached T."));
    assert!(window.shows("A0 was crowded too, but its score stays below T"));
}

#[test]
fn a_change_of_cost_and_the_plan_before_it_are_named() {
    let mut window = Window::on("figure-3");
    window.press(Key::End);
    window.ask(Edit::SetSolver(crate::scene::Solver::Exact));
    assert!(window.shows("Your change made the plan 0.5 cheaper.") && window.shows("before your change"));
}

#[test]
fn presenting_is_watch_without_the_bars() {
    let mut window = Window::on("figure-3");
    window.press(Key::Num3);
    window.press(Key::P);
    assert!(!window.shows("Lessons") && !window.shows("Timeline") && window.shows("A0: own best way"));
    window.press(Key::Escape);
    assert!(window.shows("Lessons") && window.session().workspace == Workspace::Watch);
}

#[test]
fn an_open_question_is_not_given_away() {
    let mut window = Window::on("one-bus");
    window.ask(LessonCommand::Start(5));
    (0..3).for_each(|_| window.ask(LessonCommand::Turn(Direction::Forward)));
    assert!(window.shows("What does SC-M* return?"));
    let painted = |window: &Window| format!("{:?}", window.0.output().shapes).matches("text: \"No plan\"").count();
    // The one that is there is the choice on the card.
    assert_eq!(painted(&window), 1);
    window.click("Tell me");
    assert!(window.shows("This solver found no plan.") && painted(&window) == 1);
}

#[test]
fn the_open_list_is_in_view_as_four_vertices_return_to_it() {
    let mut window = Window::on("one-bus");
    window.ask(LessonCommand::Start(1));
    while !window.shows("returns those 4 to the open list") {
        assert!(window.session().turn_card(), "no card says so");
        window.settle();
    }
    assert!(window.shows("4 open") && window.shows("Search graph along"));
}

#[test]
fn a_long_search_shows_its_best_plan_and_stop_keeps_it() {
    let mut window = Window::on("rush-hour-100");
    window.session().searches.limits.memory = 512 * crate::search::MIB;
    [Move::ToEnd.into(), Edit::SetThreshold(0.0).into()]
        .into_iter()
        .for_each(|command| window.session().apply(command));
    window.session().until(|app| app.searches.latest.best().is_some());
    (0..3).for_each(|_| window.session().advance(0.1));
    window.0.run_steps(3);
    assert!(window.shows("The best plan so far costs") && window.shows("Gap ") && window.shows(" give way"));
    window.click("Stop");
    assert!(window.shows("The best plan so far costs"));
    window.click("Play the plan");
    let session = window.session();
    assert_eq!(session.playback(session.searches.shown()).unwrap().times_of_faults(), [0; 0]);
}

#[test]
fn own_best_ways_that_will_collide_are_not_called_free_of_collisions() {
    use crate::app::state::{PlanKind, Showing};

    let mut window = Window::on("figure-1");
    window.ask(Move::Show(Showing::Plan(PlanKind::Naive)));
    for (time, words) in [(3.0, "Nobody has collided yet."), (4.0, "Collision:"), (6.0, "Nobody collides now.")] {
        window.ask(Move::SeekTime(time));
        assert!(window.shows(words), "{words}");
    }
}
