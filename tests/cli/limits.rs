//! The limits and Ctrl+C hold in every part of a command.

use std::process::Stdio;

use crate::program::{Running, Sandbox};

#[test]
fn the_time_limit_ends_a_command_whose_input_never_comes() {
    let sandbox = Sandbox::new();
    let commands = ["solve -", "check figure-3 -", "audit figure-3 -"];
    let start =
        |command| Running::start(sandbox.command(&format!("{command} --time-limit 0.01 --json")).stdin(Stdio::piped()));
    for ran in commands.map(start).map(Running::end) {
        ran.prints(3, "time");
        assert_eq!(ran.json()["status"], "limit");
    }
}

#[test]
fn every_command_refuses_policies_that_would_not_fit() {
    let sandbox = Sandbox::new();
    let ron = "(network: Grid(width: 4096, height: 4096), turn_cost: 1, agents: [(from: (0, 0), to: (1, 0))])";
    sandbox.write("huge.ron", ron).write("empty.jsonl", "");
    for command in
        ["solve", "trace", "explain", "render --out a.svg", "export --out a.txt", "export --out a.trace.json"]
    {
        let ran = sandbox.run(&format!("{command} huge.ron --memory-limit 64"));
        assert!(ran.status == 3 && format!("{}{}", ran.out, ran.err).contains("memory limit of 64 MiB"), "{ran:?}");
    }
    sandbox.run("audit huge.ron empty.jsonl --memory-limit 64").prints(3, "--memory-limit");
    assert!(sandbox.run("render figure-1 --size 4096 --memory-limit 64 --out a.png").err.contains("memory limit"));
}

#[cfg(unix)]
#[test]
fn ctrl_c_outside_a_search_ends_the_program_by_our_own_way_out() {
    use std::io::Write;

    let sandbox = Sandbox::new();
    let mut running = Running::start(sandbox.command("export - --out a.ron").stdin(Stdio::piped()));
    // No pipe holds this much, so the program has begun to read by the time that it is written.
    running.child.stdin.as_mut().unwrap().write_all(&vec![b' '; 2 << 20]).unwrap();
    running.press_ctrl_c();
    assert_eq!(running.end().status, 130);
}
