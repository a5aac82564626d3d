use serde_json::json;

use crate::program::{Sandbox, hard_scene, run};
use crate::shared::shared;

#[test]
fn json_holds_the_plan_and_what_is_certain_about_it() {
    let ran = run("solve figure-8 --json");
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    let mut object = ran.json();
    let stats = object.as_object_mut().unwrap().remove("stats").unwrap();
    assert!(["expansions", "generated", "largest_set", "seconds"].iter().all(|field| stats[field].is_number()));
    let expected = json!({
        "status": "solved", "solver": "sc-mstar", "guaranteed": false, "cost": 8.5, "lower_bound": 8.0,
        "paths": [["a", "b", "x", "d", "e"], ["f", "b", "c", "d", "g"]], "scores": [0.0, 0.0],
    });
    assert_eq!(object, expected);
}

#[test]
fn the_summary_gives_paths_cost_and_promise() {
    run("solve figure-3").prints(0, "a → b → c → x → d → e");
    run("solve figure-3").prints(0, "cost 11. A cheaper plan may exist");
    run("solve figure-3 --solver exact").prints(0, "cost 10.5. That is the least possible.");
    run("solve figure-3 --solver exact --inflation 1.5").prints(0, "at most 1.5 times");
}

#[test]
fn flags_override_the_scene() {
    for (flag, cost) in [("--threshold 1", 10.0), ("--delta 50", 10.0), ("--agents 1", 4.0), ("--agents 0", 0.0)] {
        assert_eq!(run(&format!("solve figure-3 --json {flag}")).json()["cost"], cost, "{flag}");
    }
}

#[test]
fn no_plan_ends_with_status_1_and_a_reason() {
    let ran = run("solve only-the-patient-can-move --json");
    ran.prints(1, "found no plan");
    let object = ran.json();
    assert_eq!((&object["status"], &object["guaranteed"]), (&json!("no_plan"), &json!(false)));
    assert!(["cost", "paths", "scores"].iter().all(|field| object.get(field).is_none()));
}

#[test]
fn a_limit_ends_with_status_3_and_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("hard.ron", &hard_scene());
    sandbox.run("solve hard.ron --time-limit 0.05").prints(3, "time limit");
    sandbox.run("solve hard.ron --memory-limit 1 --json").prints(3, "memory limit");
}

#[test]
fn a_malformed_scene_gives_file_line_column_and_cause() {
    let sandbox = Sandbox::new();
    sandbox.write("bad.ron", &sandbox.read("version-1-grid.ron").replace("(4, 2)", "(2, 1)"));
    sandbox.run("solve bad.ron --json").refuses("bad.ron:26:28: agents[0].to: (2, 1) is a wall");
}

#[test]
fn an_error_in_a_scenario_names_that_file() {
    let sandbox = Sandbox::new();
    sandbox.write("bad.scen", "version 1\n0 yard.map 5 3 0 1 4 2 5\n");
    sandbox.run("solve yard.map --scen bad.scen").refuses("bad.scen:2:16: row 1: the start (0, 1) is a wall");
}

#[test]
fn control_characters_in_names_do_not_reach_the_terminal() {
    let scene = r#"(title: "\u{1b}[2J", network: Grid(width: 1, height: 1))"#;
    Sandbox::new().write("odd.ron", scene).run("solve odd.ron").prints(0, r"\u{1b}[2J");
}

#[test]
fn the_movingai_benchmark_files_open() {
    let Some(folder) = shared("movingai") else { return };
    let files = std::fs::read_dir(&folder).unwrap();
    for map in files.flatten().map(|file| file.path()).filter(|path| path.extension() == Some("map".as_ref())) {
        let scenario = folder.join(format!("{}-random-1.scen", map.file_stem().unwrap().display()));
        let mut solve = Sandbox::new().command("solve --agents 1 --json");
        let output = solve.current_dir(&folder).arg(&map).arg("--scen").arg(scenario).output().unwrap();
        assert!(output.status.success(), "{output:?}");
    }
}
