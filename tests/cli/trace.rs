use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::program::{Running, Sandbox, hard_scene, run};

fn events(arguments: &str) -> Vec<Value> {
    run(arguments).out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_trace_runs_from_the_first_expansion_to_done() {
    for solver in ["sc-mstar", "exact"] {
        let events = events(&format!("trace swap-by-an-alcove --solver {solver}"));
        let first = json!({"event": "expand", "vertex": 0, "at": [[0, 1], [2, 1]], "g": 0.0, "h": 4.0, "set": []});
        assert_eq!(events[0], first);
        assert_eq!(
            [&events[1]["event"], &events[2]["event"], &events[3]["event"]],
            ["generate", "collision", "backprop"]
        );
        assert_eq!([&events[2]["agents"], &events[3]["added"]], [&json!([0, 1]); 2]);
        assert_eq!(events.last(), Some(&json!({"event": "done", "status": "solved"})));
    }
}

#[test]
fn a_trace_has_as_many_events_as_solve_counts() {
    let (events, solved) = (events("trace rush-hour"), run("solve rush-hour --json").json());
    let count = |kind| events.iter().filter(|event| event["event"] == kind).count();
    assert_eq!(solved["stats"]["expansions"], count("expand"));
    assert_eq!(solved["stats"]["generated"], count("generate"));
}

#[test]
fn exact_says_who_joined_by_blame() {
    let blames = |event: &Value| event["blamed"].as_array().is_some_and(|blamed| !blamed.is_empty());
    assert!(events("trace figure-3 --solver exact").iter().any(blames));
    assert!(!events("trace figure-3").iter().any(blames));
}

#[test]
fn every_solver_ends_in_done() {
    for solver in ["fast", "sc-astar", "sc-cbs"] {
        let events = events(&format!("trace figure-8 --solver {solver}"));
        assert!(events.len() > 1);
        assert_eq!(events.last().unwrap()["status"], "solved");
    }
    run("trace only-the-patient-can-move").prints(1, "\"status\":\"no_plan\"");
}

#[test]
fn a_closed_pipe_stops_the_search_quietly() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.write("hard.ron", &hard_scene()).command("trace hard.ron");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let ran = Running::of(child).end();
    assert!(first.contains("expand") && ran.status == 0 && ran.err.is_empty(), "{ran:?}");
}

#[test]
fn a_recursive_trace_has_groups_calls_partial_vertices_and_what_is_put_off() {
    let has = |solver: &str, field: &str, value: Value| {
        events(&format!("trace two-pairs --solver {solver}")).iter().any(|event| event[field] == value)
    };
    assert!(has("sc-rmstar", "groups", json!([[0, 1], [2, 3]])) && has("sc-rmstar", "event", json!("return")));
    assert!(has("sc-odrmstar", "moved", json!([2])) && has("sc-epermstar", "neighbours", json!(24)));
    run("explain two-pairs").prints(0, "A0 and A1; A2 and A3");
}
