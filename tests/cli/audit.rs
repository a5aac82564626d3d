use std::fs::File;
use std::process::Command;

use serde_json::json;

use crate::program::{Ran, Running, Sandbox};

const EXAMPLE: &str = include_str!("../../examples/mstar.py");

/// Runs the example with each text replaced, and audits what it prints.
fn audit_example(sandbox: &Sandbox, replacements: &[(&str, &str)], arguments: &str) -> Ran {
    let replace = |program: String, (old, new): &(&str, &str)| {
        assert!(program.contains(old), "{old}");
        program.replace(old, new)
    };
    sandbox.write("mstar.py", &replacements.iter().fold(EXAMPLE.to_owned(), replace));
    let trace = File::create(sandbox.path("trace.jsonl")).unwrap();
    let python = Command::new("python3").arg(sandbox.path("mstar.py")).stdout(trace).status();
    assert!(python.expect("python3 is installed").success());
    sandbox.run(&format!("audit {arguments} trace.jsonl"))
}

#[test]
fn the_example_passes() {
    let sandbox = Sandbox::new();
    audit_example(&sandbox, &[], "bug-no-inherit").prints(0, "The search is valid: no rule is broken in 52 events.");
    assert!(sandbox.read("trace.jsonl").contains("solved"));
}

#[test]
fn the_example_passes_on_another_grid() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "three.ron",
        "(network: Grid(width: 4, height: 2, blocked: [(0, 0)]), threshold: 0,
          agents: [(from: (0, 1), to: (3, 1)), (from: (3, 1), to: (0, 1)), (from: (1, 1), to: (1, 1))])",
    );
    let changes = [
        (r#"["@@@@.", ".....", "....@"]"#, r#"["@...", "...."]"#),
        ("[((4, 0), (0, 2)), ((0, 2), (1, 2))]", "[((0, 1), (3, 1)), ((3, 1), (0, 1)), ((1, 1), (1, 1))]"),
    ];
    assert_eq!(
        audit_example(&sandbox, &changes, "three.ron --json").json(),
        json!({ "status": "valid", "finished": true })
    );
}

#[test]
fn a_broken_example_gets_its_rule_line_vertex_and_cause() {
    let (sandbox, no_reopen) = (Sandbox::new(), [("push(vertex)  # It has more neighbours now.", "")]);
    let words = audit_example(&sandbox, &no_reopen, "bug-no-inherit");
    words.prints(1, "line 17 breaks the rule \"reopen\" at vertex 0");
    assert!(include_str!("../../docs/audit.md").contains(&words.out), "the manual shows {}", words.out);
    let object = sandbox.run("audit bug-no-inherit trace.jsonl --json").json();
    let fields = ["status", "rule", "line", "vertex"].map(|field| &object[field]);
    assert_eq!(json!(fields), json!(["invalid", "reopen", 17, 0]));
    assert!(object["reason"].as_str().unwrap().contains("Likely cause"));
}

#[test]
fn each_backpropagation_that_the_example_leaves_out_is_caught_on_its_scene() {
    let mistakes = [
        ("backpropagate(vertex, child, agents)", "not passed to the parent"),
        ("backpropagate(vertex, child, child.collision_set)", "seen before does not pass its set on"),
        ("backpropagate(parent, vertex, vertex.collision_set)", "no further than the parent"),
    ];
    for (call, cause) in mistakes {
        audit_example(&Sandbox::new(), &[(call, "pass")], "bug-no-inherit").prints(1, cause);
    }
}

#[test]
fn our_own_trace_passes_from_standard_input_among_debug_prints() {
    let sandbox = Sandbox::new();
    sandbox.write("trace.jsonl", &format!("loading\nsearching\n{}", sandbox.run("trace figure-3 --solver exact").out));
    let trace = File::open(sandbox.path("trace.jsonl")).unwrap();
    let ran = Running::start(sandbox.command("audit figure-3 - --solver exact --json").stdin(trace)).end();
    assert_eq!((ran.status, &*ran.out), (0, "{\"finished\":true,\"status\":\"valid\"}\n"));
    assert_eq!(ran.err, "warning: skipped 2 lines of other output, from line 1.\n");
}

#[test]
fn a_bad_trace_is_status_2_with_its_file_and_line() {
    let sandbox = Sandbox::new();
    sandbox.write("bad.jsonl", "\n{\"event\": expand}\n");
    sandbox.run("audit figure-3 bad.jsonl --json").refuses("bad.jsonl:2:11: this line is not valid JSON");
    sandbox.run("audit figure-3 absent.jsonl").refuses("absent.jsonl: ");
}

#[test]
fn a_trace_that_is_cut_short_says_so_and_fails_where_it_must_be_finished() {
    let sandbox = Sandbox::new();
    let trace = sandbox.run("trace figure-8").out;
    sandbox.write("whole.jsonl", &trace).write("cut.jsonl", &trace[..=trace.find('\n').unwrap()]);
    sandbox.run("audit figure-8 whole.jsonl --finished").prints(0, "The search is valid:");
    assert_eq!(sandbox.run("audit figure-8 cut.jsonl --json").json(), json!({ "status": "valid", "finished": false }));
    let ran = sandbox.run("audit figure-8 cut.jsonl --json --finished");
    let fields = json!(["status", "rule", "line"].map(|field| ran.json()[field].take()));
    assert_eq!((ran.status, fields), (1, json!(["invalid", "unfinished", 1])));
}
