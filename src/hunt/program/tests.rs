use super::printed::plan_in;
use crate::model::Plan;
use crate::scene::{Scene, StopId};

fn read(text: &str) -> Option<Result<Plan, String>> {
    let agents = "[(from: (0, 0), to: (2, 0)), (from: (0, 1), to: (1, 1))]";
    let scene = Scene::from_ron(&format!("(network: Grid(width: 3, height: 2), agents: {agents})")).unwrap();
    plan_in(text.as_bytes(), &scene.into()).map(|read| read.map_err(|error| error.to_string()))
}

const JSON: &str = r#"{"cost": 3, "paths": [[[0, 0], [1, 0], [2, 0]], [[0, 1], [1, 1]]]}"#;
const CHATTER: &str =
    "Expand node 3 {cost}\nAgent 0: (0,0) is planned\n7: (no bars)  so far\n{\"event\": \"take\"}\n[[]]\n";

#[test]
fn a_plan_is_read_in_every_form_among_other_lines() {
    let pretty = serde_json::to_string_pretty(&serde_json::from_str::<serde_json::Value>(JSON).unwrap()).unwrap();
    let forms = [
        JSON,
        &pretty,
        &format!("Result: {JSON} in 3 ms"),
        "agents=2\nstarts=(0,0),(0,1),\nsolution=\n0:(0,0),(0,1),\n1:(1,0),(1,1),\n2:(2,0),(1,1),",
        "Agent 0: (0,0)->(0,1)->(0,2)->\nand then\r\nAgent 1: (1,0)->(1,1)->",
        "statistics:\n  cost: 3\nschedule:\n  agent0:\n  - {x: 0, y: 0, t: 0}\n  - {x: 1, y: 0, t: 1}\n  \
         - {x: 2, y: 0, t: 2}\n  agent1:\n    - x: 0\n      y: 1\n      t: 0\n    - x: 1\n      y: 1\n      t: 1",
        "Found 2 paths: [[(0, 0), (0, 1), (0, 2)], [(1, 0), (1, 1), (1, 1)]]",
        "[(0, 0), (0, 1), (0, 2)]\n[(1, 0), (1, 1)]",
        // A first try, and a list of the trips, are not the answer.
        &format!(
            "[[(0, 0), (0, 0), (0, 1), (0, 2)], [(1, 0), (1, 1)]]\n{JSON}\nAgent 0: (0,0)->(0,2)\nAgent 1: (1,0)->(1,1)"
        ),
    ];
    let plan = Plan { paths: vec![[0, 1, 2].map(StopId).into(), [3, 4].map(StopId).into()] };
    for form in forms {
        assert_eq!(read(form), Some(Ok(plan.clone())), "{form}");
        assert_eq!(read(&format!("{CHATTER}{form}\n{CHATTER}")), Some(Ok(plan.clone())), "{form}");
    }
}

#[test]
fn the_ways_to_say_no_plan_are_no_plan() {
    let root = r#"{"event": "plant", "paths": [[[0, 0], [1, 0], [2, 0]], [[0, 1], [1, 1]]]}"#;
    let objects =
        [r#"{"status": "no_plan"}"#, r#"{"paths": null}"#, r#"{"paths": [], "cost": 0}"#, r#"{"paths": [[], []]}"#];
    let others =
        ["", "None", "[]", "[[(0, 0)], None]", "solved=0\nstarts=(0,0),(0,1),\nsolution=\n", "schedule: {}", root];
    for text in objects.into_iter().chain(others) {
        assert_eq!((read(text), read(&format!("{CHATTER}{text}"))), (None, None), "{text}");
    }
}

#[test]
fn what_is_meant_as_a_plan_but_is_none_is_not_taken_for_no_plan() {
    assert!(read("0:(0,0),(0,1),\n1:(-1,0),(1,1),").unwrap().unwrap_err().contains("(-1, 0)"));
    assert!(read(&JSON[..40]).unwrap().unwrap_err().contains("cut off"));
}

#[cfg(unix)]
#[test]
fn a_crash_is_told_from_no_plan_by_the_status_and_the_last_words() {
    use std::os::unix::process::ExitStatusExt;

    let how = |code: i32, errors: &str| super::crash::in_ending(ExitStatusExt::from_raw(code << 8), errors);
    let python =
        "Traceback (most recent call last):\n  File \"/a/cbs.py\", line 9, in solve\n    h[at]\nKeyError: (1, 2)\n";
    assert_eq!(how(1, python).unwrap(), "KeyError: (1, 2), in cbs.py, line 9, in solve");
    let rust = "thread 'main' (77) panicked at src/main.rs:2:5:\nno path\nnote: run with `RUST_BACKTRACE=1`\n";
    assert_eq!(how(1, rust).unwrap(), "it panicked at src/main.rs:2:5: no path");
    assert_eq!(
        how(1, "java.lang.Error: odd\n\tat Cbs.main(Cbs.java:3)").unwrap(),
        "java.lang.Error: odd, in Cbs.main(Cbs.java:3)"
    );
    assert_eq!(how(3, "odd\n").unwrap(), "it ends with exit status 3, after printing \"odd\"");
    assert!(super::crash::in_ending(ExitStatusExt::from_raw(11), "").unwrap().contains("SIGSEGV"));
    let caught = format!("{python}That was caught; there is no plan.\n");
    assert_eq!([how(0, ""), how(1, "No solution\n"), how(1, &caught)], [None, None, None]);
}
