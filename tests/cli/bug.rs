use serde_json::{Value, json};

use crate::program::{Sandbox, run};

/// Each bug, the rule that it breaks, the line on which that shows, and words of the likely cause.
const CAUGHT: [(&str, &str, usize, &str); 5] = [
    ("one-parent", "backprop", 110, "one parent only"),
    ("one-step", "backprop", 11, "no further than the parent"),
    ("no-inherit", "backprop", 34, "seen before"),
    ("no-reopen", "reopen", 8, "not put back in the open list"),
    ("overwrite", "vertex", 54, "line 21"),
];

#[test]
fn the_audit_catches_each_bug_on_its_scene_and_passes_the_sound_search() {
    let sandbox = Sandbox::new();
    for (bug, rule, line, cause) in CAUGHT {
        let audit = |flags: &str| {
            let trace = run(&format!("trace bug-{bug} {flags}")).out;
            sandbox.write("trace.jsonl", &trace).run(&format!("audit bug-{bug} trace.jsonl --json")).json()
        };
        assert_eq!(audit("")["status"], "valid", "{bug}");
        let verdict = audit(&format!("--bug {bug}"));
        assert_eq!([&verdict["rule"], &verdict["line"]], [&json!(rule), &json!(line)], "{bug}");
        assert!(verdict["cause"].as_str().unwrap().contains(cause), "{verdict}");
    }
}

#[test]
fn every_command_says_that_the_search_is_broken() {
    for (bug, ..) in CAUGHT {
        let broken = |command: &str| run(&format!("{command} bug-{bug} --bug {bug}"));
        let label = format!("broken on purpose, by the bug {bug}.");
        for command in ["solve", "explain"] {
            assert!(broken(command).out.contains(&label), "{command} {bug}");
        }
        for command in ["render --sheet --out sheet.svg", "export --out search.trace.json"] {
            let ran = broken(command);
            assert!(ran.out.contains("Wrote") && ran.err.contains(&label), "{ran:?}");
        }
        let solved = broken("solve --json").json();
        assert_eq!(
            [&solved["bug"], &solved["guaranteed"], &solved["bound"]],
            [&json!(bug), &json!(false), &json!(null)]
        );
        let done: Value = serde_json::from_str(broken("trace").out.lines().last().unwrap()).unwrap();
        assert_eq!(done["bug"], bug);
    }
    assert_eq!(run("solve bug-one-step --json").json().get("bug"), None);
}

#[test]
fn an_invalid_plan_is_shown_as_invalid() {
    let sandbox = Sandbox::new();
    let broken = |command: &str| sandbox.run(&format!("{command} bug-overwrite --bug overwrite"));
    let collision = "A1 and A2 crowd the edge from (0, 1) to (0, 0)";
    for words in ["A1  score 0.50  (2, 1) → (1, 1) → (0, 1) → (0, 0)", "is invalid", collision] {
        broken("solve").prints(1, words);
    }
    broken("render --plan --out plan.svg").prints(1, "Wrote");
    broken("export --out plan.txt").prints(1, "Wrote");
    sandbox.write("plan.json", &broken("solve --json").out);
    for plan in ["plan.json", "plan.txt"] {
        sandbox.run(&format!("check bug-overwrite {plan}")).prints(1, collision);
    }
}

#[test]
fn a_bug_implies_sc_mstar_and_goes_with_no_other_solver() {
    let sandbox = Sandbox::new();
    sandbox.run("export bug-no-reopen --solver fast --out fast.ron").prints(0, "Wrote");
    sandbox.run("solve fast.ron --bug no-reopen --json").prints(1, "\"solver\":\"sc-mstar\"");
    sandbox.run("solve fast.ron --bug no-reopen --solver sc-mstar").prints(1, "found no plan");
    for command in ["", "solve", "trace", "explain", "render --out x.svg", "export --out x.ron"] {
        sandbox.run(&format!("{command} fast.ron --bug no-reopen --solver exact")).refuses("breaks only sc-mstar");
    }
    sandbox.run("solve fast.ron --bug onestep").refuses("Did you mean \"one-step\"?");
}

#[test]
fn a_scene_file_keeps_no_bug() {
    let sandbox = Sandbox::new();
    assert!(sandbox.run("export bug-no-reopen --bug no-reopen --out saved.ron").err.contains("keeps no bug"));
    sandbox.run("solve saved.ron").prints(0, "That is the least possible.");
}
