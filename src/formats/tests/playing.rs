//! The plans of other programs, on a map or a scene.

use super::tee::*;
use crate::formats::*;
use crate::model::{Model, check};
use crate::scene::samples::assert_says;
use crate::scene::{InputError, Scene};

#[track_caller]
fn played(plan: &str, scene: &Scene) -> Playable {
    play_plan(plan.as_bytes(), scene).unwrap()
}

fn refusal(plan: &str, scene: &Scene) -> InputError {
    play_plan(plan.as_bytes(), scene).unwrap_err()
}

#[test]
fn every_form_of_a_plan_reads_the_same() {
    let forms = [
        HEADINGS.to_owned(),
        PATHS.to_owned(),
        PATHS.replace(',', ".0, ").replace(')', ".0)"),
        PATHS.replace(")->\n", ",3)\n").replace(")->", ",0) -> "),
        PATHS.lines().rev().collect::<Vec<_>>().join("\n"),
        SCHEDULE.to_owned(),
        SCHEDULE.replace("left", "agent0").replace("right", "agent1"),
        SCHEDULE.replace("    - {x: 3, y: 0, t: 2}\n", ""),
        JSON.to_owned(),
        format!(r#"{{"status": "limit", "best": {JSON}}}"#),
    ];
    for tee in [scene(YAML), scene(COURSE)] {
        let expected = played(STEPS, &tee);
        assert_eq!(check(&Model::new(expected.scene.clone()), expected.plan.clone()).unwrap().cost.as_f64(), 11.0);
        forms.iter().for_each(|text| assert_eq!(played(text, &tee), expected, "{text}"));
    }
}

#[test]
fn a_bare_map_takes_its_trips_and_names_from_the_plan() {
    assert_eq!(*played(PATHS, &scene(MAP)).scene, scene(COURSE));
    let names = played(SCHEDULE, &scene(MAP)).scene.agent_names.clone();
    assert_eq!(names.into_values().collect::<Vec<_>>(), ["right", "left"]);
}

#[test]
fn a_schedule_on_a_roadmap_names_its_vertices() {
    let plan = played("schedule:\n  left: [{v: west, t: 0}, {v: w, t: 1}]", &scene(ROADMAP));
    assert_eq!(
        plan.plan.paths[0].iter().map(|stop| plan.scene.network.label(*stop)).collect::<Vec<_>>(),
        ["west", "w"]
    );
    assert_eq!(plan.notes, ["The plan is for 1 of the scene's 2 agents; the rest are left out."]);
}

#[test]
fn every_fault_has_its_step_agents_stop_and_sentence() {
    let plan = "Agent 0: (0,0)->(0,1)->(0,2)->(0,4)->(1,4)\nAgent 1: (0,3)->(0,2)->(0,1)->(0,0)";
    let Playable { scene, faults, .. } = played(plan, &scene(YAML));
    let listed = faults.iter().map(|fault| {
        let agents: Vec<u16> = fault.agents().iter().map(|agent| agent.0).collect();
        format!("{} {agents:?} {}", fault.step, scene.network.label(fault.stop.unwrap()))
    });
    let expected = ["0 [1] (3, 0)", "2 [0, 1] (2, 0)", "3 [0] (4, 0)", "4 [0] (4, 1)", "4 [0] (4, 1)"];
    assert_eq!(listed.collect::<Vec<_>>(), expected);
    let swap = r#"At step 2, A0 and A1 trade places between (1, 0) and (2, 0) (A0 is "left", A1 is "right")."#;
    assert_eq!(faults[1].sentence(&scene), swap);
}

#[test]
fn an_empty_path_is_a_fault_and_still_plays() {
    let Playable { plan, faults, .. } = played(r#"{"paths": [[[0, 0]], []]}"#, &scene(COURSE));
    assert!(plan.paths.iter().all(|path| path.len() == 1));
    assert_eq!(faults.iter().filter(|fault| fault.agents()[0].0 == 1).count(), 2);
}

#[test]
fn a_plan_that_fits_only_with_x_and_y_swapped_says_so() {
    let off_the_grid = "0:(0,0),\n1:(0,1),\n2:(0,2),\n3:(0,3),\n";
    assert_says(&refusal(off_the_grid, &scene(MAP)), (4, 3), "fits only with x and y swapped");
    let through_walls = played("Agent 0: (0,0)->(1,0)->(2,0)->(2,1)", &scene(MAP));
    assert!(through_walls.notes[0].contains("x and y swapped") && !through_walls.faults.is_empty());
    assert!(played("Agent 0: (0,0)->(1,1)->(0,2)", &scene(MAP)).notes.is_empty());
}

#[test]
fn a_plan_is_for_the_scene_whose_sources_it_starts_from() {
    let is_for = |plan: &str, text: &str| is_plan_for(plan.as_bytes(), &scene(text));
    assert!(is_for(PATHS, MAP) && is_for(PATHS, COURSE) && is_for(&PATHS.replace("(1,2)", "(1,1)"), COURSE));
    assert!(!is_for(PATHS, "(network: Grid(width: 9, height: 9), agents: [(from: (5, 5), to: (0, 0))])"));
    assert!(!is_for("0:(1,0),(3,0),", COURSE) && !is_for(PATHS, ROADMAP));
}

#[test]
fn a_malformed_plan_is_placed_and_explained() {
    let cases = [
        (PATHS.replace("Agent 1", "Agent 2"), (2, 1), "agent 1 has none"),
        (PATHS.replace("Agent 1", "Agent 0"), (2, 1), "agent 0 has a second path"),
        (PATHS.replace("(1,2)", "(1 2)"), (1, 31), "expected a stop as (row,column)"),
        (PATHS.replace("(1,2)", "(9,2)"), (1, 31), "(9, 2) is off the grid of 3 rows"),
        (SCHEDULE.replace("left", "lift"), (10, 3), "Did you mean \"left\"?"),
        (SCHEDULE.replace("left", "right"), (10, 3), "has a second path"),
        (SCHEDULE.replace("t: 6", "t: 5"), (17, 23), "time 5 follows time 5"),
        (SCHEDULE.replace("t: 6", "t: 999999999"), (17, 23), "skipped times are too many"),
        (SCHEDULE.replace("y: 1, ", ""), (14, 7), "the key \"y\" is missing"),
    ];
    for (text, place, words) in cases {
        assert_says(&refusal(&text, &scene(YAML)), place, words);
    }
}
