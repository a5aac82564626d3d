use std::fs;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::program::{Ran, Running, Sandbox};

pub const SCMSTAR: &str = env!("CARGO_BIN_EXE_scmstar");
const EXAMPLE: &str = include_str!("../../examples/mstar.py");
const STARTER: &str = include_str!("../../examples/mstar_starter.py");

/// No run comes near the timeout, and no hunt near its end, unless `flags` say so.
pub fn start(sandbox: &Sandbox, flags: &str, command: &[&str]) -> Running {
    let patient = ["--timeout", "--seconds"].into_iter().filter(|flag| !flags.contains(flag));
    let mut hunt = sandbox.command(&format!("hunt {flags}"));
    hunt.args(patient.flat_map(|flag| [flag, "200"])).args((!command.is_empty()).then_some("--")).args(command);
    Running::start(hunt.stdin(Stdio::null()))
}

pub fn hunt(sandbox: &Sandbox, flags: &str, command: &[&str]) -> Ran {
    start(sandbox, flags, command).end()
}

#[track_caller]
fn finds(ran: &Ran, fault: &str, words: &str) -> Value {
    let object = ran.json();
    assert!(ran.status == 1 && object["status"] == "found" && object["fault"] == fault, "{ran:?}");
    assert!(object["reason"].as_str().unwrap().contains(words), "{ran:?}");
    object
}

#[test]
fn a_sound_program_is_clean_in_every_format_that_it_reads() {
    let sandbox = Sandbox::new();
    let commands: [&[&str]; 4] = [
        &[SCMSTAR, "solve", "{map}", "--scen={scen}", "--agents", "{agents}", "--json"],
        &[SCMSTAR, "solve", "{course}", "--json"],
        &[SCMSTAR, "export", "{yaml}", "--out", "{plan}"],
        &[SCMSTAR, "solve", "{ron}", "--json"],
    ];
    for command in commands {
        let ran = hunt(&sandbox, "--scenes 20 --unsolvable --json", command);
        assert_eq!((ran.status, ran.json()), (0, json!({ "status": "clean", "scenes": 20 })), "{ran:?}");
    }
    let soft = hunt(&sandbox, "--scenes 20 --soft", &[SCMSTAR, "solve", "{ron}", "--json", "--solver", "exact"]);
    soft.prints(0, "Nothing found in 20 scenes.");
    hunt(&sandbox, "--soft", commands[1]).refuses("--soft: the command's formats hold only grids at T = 0");
    assert!(!sandbox.path("find-1").exists());
}

#[test]
fn the_folder_of_a_find_holds_what_the_other_commands_read() {
    let sandbox = Sandbox::copy_of("tests/data/course");
    let ran = hunt(&sandbox, "--course cbs.py:ParkedForgotten", &[]);
    ran.prints(1, "scmstar find-1/scene.ron --plan-file find-1/plan.json --least");
    let report = sandbox.read("find-1/report.txt");
    assert!(ran.out.contains(&report) && include_str!("../../docs/hunting.md").contains(&report), "{report}");
    sandbox.run("check find-1/scene.ron find-1/plan.json").prints(1, "at step 2, A0 and A1 meet");
    sandbox.run("check find-1/instance.txt find-1/least.json --least").prints(0, "the least possible");
    sandbox.run(&format!("solve {}", sandbox.read("find-1/link.txt"))).prints(0, "Solved at cost 4.");
    assert!(
        sandbox.read("find-1/picture.svg").contains("<svg") && sandbox.read("find-1/output.txt").contains("Expand")
    );
    assert!(!sandbox.path("__pycache__").exists());
}

#[test]
fn no_file_that_was_there_is_replaced() {
    let sandbox = Sandbox::new();
    let scene =
        |flags: &str| finds(&hunt(&sandbox, &format!("--bug no-reopen --json {flags}"), &[]), "audit", "reopen");
    let scenes =
        ["", "", "--out a/b", "--out a/b"].map(|flags| scene(flags)["scene"].as_str().unwrap().replace('\\', "/"));
    assert_eq!(scenes, ["find-1/scene.ron", "find-2/scene.ron", "a/b/scene.ron", "a/b/find-1/scene.ron"]);
    sandbox.run("audit a/b/scene.ron a/b/trace.jsonl").prints(1, "breaks the rule \"reopen\"");
    hunt(&sandbox, "--bug no-reopen --out a/b/scene.ron/c", &[]).refuses("a find cannot be kept here");
}

#[test]
fn a_courses_solvers_run_as_they_are() {
    let sandbox = Sandbox::copy_of("tests/data/course");
    let course = |flags: &str| hunt(&sandbox, &format!("--json --course {flags}"), &[]);
    course("cbs.py:CBSSolver --scenes 12 --size 8x8").prints(0, "clean");
    let prioritized = course("prioritized.py:PrioritizedPlanningSolver --scenes 40");
    assert!(prioritized.status == 0 && prioritized.err.contains("missed the plan of"), "{prioritized:?}");
    finds(&course("prioritized.py:PrioritizedPlanningSolver --promise complete"), "missed", "prioritized planner");
    finds(&course("cbs.py:NoWaiting"), "cost", "waiting is not among the actions");
    course("cbs.py:Cbs").refuses("Its solvers are: CBSSolver, NoSwaps");
    course("absent.py:CBSSolver").refuses("absent.py: no such file");

    let fussy = "from cbs import CBSSolver\nclass Fussy(CBSSolver):\n    def find_solution(self, disjoint):\n        \
                 assert disjoint and len(self.starts) < 2, 'too many'\n        return super().find_solution()\n";
    sandbox.write("fussy.py", fussy);
    finds(&course("fussy.py:Fussy --disjoint"), "crash", "AssertionError: too many, in fussy.py, line 4");
}

#[test]
fn the_example_is_clean_and_its_starter_is_the_same_without_the_heart() {
    let sandbox = Sandbox::new();
    sandbox.write("mstar.py", EXAMPLE).write("starter.py", STARTER);
    hunt(&sandbox, "--scenes 10", &["python3", "mstar.py", "{json}", "{trace}"]).prints(0, "Nothing found");
    let ran = hunt(&sandbox, "--json", &["python3", "starter.py", "{json}", "{trace}"]);
    finds(&ran, "audit", "breaks the rule \"backprop\"");
    let code = |program: &'static str| program.split_once("import heapq").unwrap().1.lines();
    let (mut whole, mut own) = (code(EXAMPLE), code(STARTER).filter(|line| !line.contains("TODO")));
    assert_eq!(own.find(|line| !whole.any(|other| other == *line)), None);
}

#[test]
fn a_command_that_fails_on_the_first_step_is_a_fault_of_the_set_up() {
    let sandbox = Sandbox::new();
    hunt(&sandbox, "", &["./absent", "{ron}"]).refuses("cannot run \"./absent\"");
    hunt(&sandbox, "--promise valid", &[SCMSTAR, "solve", "{ron}"]).refuses("It gives no plan in any form");
    hunt(&sandbox, "", &[SCMSTAR, "solve", "{ron}", "--solver", "odd"]).refuses("there is no solver \"odd\"");
    hunt(&sandbox, "--promise 0.9", &[SCMSTAR]).refuses("--promise");
    hunt(&sandbox, "", &[]).refuses("required");
    assert!(fs::read_dir(sandbox.path("")).unwrap().flatten().all(|it| it.path().is_file()));
}

#[cfg(target_os = "linux")]
mod unruly {
    use super::*;

    /// It is sound for a lone agent, and otherwise does `mischief`.
    fn start_with(sandbox: &Sandbox, flags: &str, mischief: &str) -> Running {
        let script = format!("if [ {{agents}} = 1 ]; then exec '{SCMSTAR}' solve {{ron}} --json; fi; {mischief}");
        start(sandbox, flags, &["sh", "-c", &script])
    }

    /// The file `children` lists processes. One that is ended may stay as a zombie, with no command line.
    fn assert_children_end(sandbox: &Sandbox) {
        let children = sandbox.read("children");
        let is_gone = |child| fs::read(format!("/proc/{child}/cmdline")).unwrap_or_default().is_empty();
        crate::program::wait_for(|| children.lines().all(is_gone).then_some(()));
        assert!(!children.is_empty());
    }

    #[test]
    fn children_end_with_their_parent_even_in_a_session_of_their_own() {
        let sandbox = Sandbox::new();
        let mischief = "sleep 999 & echo $! >> children; \
                        setsid -f sh -c 'echo $$ >> children; echo > {ron}.up; exec sleep 999'; \
                        until [ -f {ron}.up ]; do sleep 0.01; done; read -r never; exit 7";
        finds(&start_with(&sandbox, "--json", mischief).end(), "crash", "exit status 7");
        assert_children_end(&sandbox);
    }

    #[test]
    fn one_that_prints_without_end_is_ended_and_only_the_ends_of_its_output_are_shown() {
        let ran = hunt(&Sandbox::new(), "--timeout 0.3", &["sh", "-c", "yes 'Expand node' & exec yes '\x1b[2J' >&2"]);
        ran.refuses("The solver does not end");
        assert!(ran.err.len() < 2000 && !ran.err.contains('\x1b'), "{ran:?}");
    }

    #[test]
    fn a_suite_that_is_stopped_does_not_pass() {
        let sandbox = Sandbox::new();
        fs::create_dir(sandbox.path("suite")).unwrap();
        sandbox.write("suite/swap.txt", "2 2\n. .\n. .\n2\n0 0 0 1\n0 1 0 0\n");
        let mut running = start_with(&sandbox, "--suite suite --junit", "touch started; exec sleep 999");
        running.until(|| sandbox.path("started").exists());
        running.press_ctrl_c();
        running.end().prints(3, r#"tests="1" failures="0" errors="1""#);
    }

    #[test]
    fn ctrl_c_ends_the_runs_and_keeps_the_find() {
        let sandbox = Sandbox::new();
        let mischief = "if mkdir crashed; then exit 7; fi; echo $$ >> started; mv started children; exec sleep 999";
        let mut running = start_with(&sandbox, "--json --jobs 1", mischief);
        running.until(|| sandbox.path("children").exists());
        running.press_ctrl_c();
        assert_eq!(finds(&running.end(), "crash", "exit status 7")["smallest"], false);
        sandbox.run("solve find-1/scene.ron").prints(0, "2 agents");
        assert_children_end(&sandbox);
    }
}
