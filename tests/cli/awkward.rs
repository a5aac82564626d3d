//! The files of tests/data/awkward, each of which is easy to misread, and what must be said of them.

use std::fs;

use crate::program::Sandbox;

fn awkward(folder: &str) -> Sandbox {
    Sandbox::copy_of(format!("tests/data/awkward/{folder}"))
}

#[test]
fn a_stop_at_0_0_is_skipped_and_counted() {
    let ran = awkward("zero-position").run("solve . --trips a-to-c.csv --json");
    assert_eq!(ran.json()["cost"], 2.224);
    assert!(
        ran.err.contains("Skipped 1 stop of stops.txt with no position, or with 0,0 for one, on line 3"),
        "{ran:?}"
    );
}

#[test]
fn no_walk_joins_two_stops_at_0_0() {
    let sandbox = awkward("zero-twice");
    sandbox.run("solve . --trips b-to-d.csv").refuses("\"b\" has no position in the feed");
    let ran = sandbox.run("solve .");
    assert!(ran.err.contains("2 stops and 0 edges") && ran.err.contains("Skipped 2 stops"), "{ran:?}");
}

#[test]
fn a_label_keeps_its_inner_quotation_marks() {
    let sandbox = awkward("inner-quotes");
    assert_eq!(sandbox.run("solve . --trips by-label.csv --json").json()["cost"], 1.112);
    assert_eq!(scmstar::Scene::open(sandbox.path(".")).unwrap().stop_label("b").unwrap(), "Inn \"Swan\"");
}

#[test]
fn what_would_change_the_answer_is_refused_by_name() {
    let sandbox = awkward("");
    sandbox.run("solve two-feeds.zip").refuses("\"bus.zip\", \"rail.zip\"");
    sandbox.run("solve moving-obstacle.yaml").refuses("dynamic_obstacles asks for");
    sandbox.run("check moving-obstacle.yaml moving-obstacle-plan.yaml").refuses("dynamic_obstacles asks for");
    sandbox.run("solve crossing-edges.yaml").refuses("conflicts asks for");
    sandbox.run("solve stray-obstacles.yaml").refuses("stray-obstacles.yaml:3:1: obstacles belongs under map");
}

#[test]
fn a_trip_past_the_count_is_warned_of() {
    let sandbox = awkward("");
    let ran = sandbox.run("solve one-trip-too-many.txt --json");
    let warning = "Warning: passed over 1 more trip after the count of 1 agent, from line 6: \"0 2 0 0\".";
    assert_eq!((ran.status, ran.json()["paths"].as_array().unwrap().len(), ran.err.trim_end()), (0, 1, warning));
    assert_eq!(scmstar::Scene::open(sandbox.path("one-trip-too-many.txt")).unwrap().notes(), [warning]);
}

#[test]
fn a_plans_warning_is_told_once_by_each_command_and_by_the_library() {
    let (sandbox, plan) = (awkward(""), "solved=0\nsolution=\n0:(0,0),\n1:(1,0),\n");
    sandbox.write("gave-up.txt", plan);
    for command in ["check pocket.map gave-up.txt", "export pocket.map --plan-file gave-up.txt --out a.txt"] {
        let ran = sandbox.run(command);
        assert_eq!((ran.status, ran.err.matches("says solved=0").count()), (0, 1), "{ran:?}");
    }
    let plan = scmstar::Scene::grid(2, 1).unwrap().check_bytes(plan.as_bytes()).unwrap();
    assert!(plan.notes()[0].contains("says solved=0"));
}

#[test]
fn other_yaml_is_not_taken_for_a_plan() {
    awkward("").run("solve other-yaml.yaml").refuses("this file is of no known kind. A scene");
}

#[test]
fn what_python_prints_is_a_plan() {
    awkward("").run("check pocket.txt pocket-printed.txt").prints(0, "valid, at cost 7.");
}

#[test]
fn the_files_of_cbsh2_open_with_each_other_and_with_those_of_movingai() {
    let sandbox = awkward("");
    fs::copy(sandbox.path("count-and-commas.scen"), sandbox.path("pocket-commasmap-2agents-0.agents")).unwrap();
    sandbox.write(
        "pocket-commas.scen",
        "version 1\n0 pocket-commas.map 3 2 0 0 2 0 2\n0 pocket-commas.map 3 2 2 0 0 0 2\n",
    );
    for files in [
        "pocket.map --scen count-and-commas.scen",
        "pocket-commas.map --scen count-and-commas.scen",
        "pocket-commasmap-2agents-0.agents",
        "pocket-commas.scen",
    ] {
        sandbox.run(&format!("solve {files} --json")).prints(0, "\"cost\":7.0");
    }
    sandbox.run("solve pocket.map --scen count-and-commas.scen --agents 1 --json").prints(0, "\"cost\":2.0");
    sandbox.run("solve count-and-commas.scen").refuses("does not name its map");
}

#[test]
fn a_lesson_is_called_a_lesson() {
    Sandbox::copy_of("assets/lessons").run("solve 6-blame.ron").refuses("this is a lesson, not a scene");
}

#[test]
fn a_ride_with_room_for_nobody_is_warned_of() {
    let sandbox = Sandbox::new();
    let scene = r#"(
        network: Graph(
            stops: [(name: "a", at: (0, 0)), (name: "b", at: (1, 0))],
            edges: [(from: "a", to: "b", capacity: CAPACITY)],
        ),
        resources: [(name: "Seats", supply: 5, satisfying: 1)],
    )"#;
    for (capacity, is_warned) in [("0.19", true), ("0.2", false), ("0", false)] {
        let ran = sandbox.write("ride.ron", &scene.replace("CAPACITY", capacity)).run("solve ride.ron");
        assert_eq!(ran.err.contains("Seats has room for nobody on 1 edge"), is_warned, "{ran:?}");
    }
}
