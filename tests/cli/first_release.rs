//! What was written for the first release, or by it, still works. The tests of lessons and of the window's files have
//! its lessons, its settings and its recovery file.

use std::fs;

use crate::program::Sandbox;

#[path = "../data/first-release/program.rs"]
mod program;

#[test]
fn a_program_for_its_library_compiles_and_gets_the_same_results() {
    program::main().unwrap();
}

#[test]
fn its_folder_of_an_experiment_is_resumed_with_every_row_kept() {
    let (sandbox, theirs) = (Sandbox::new(), include_str!("../data/first-release/path-cost.csv"));
    fs::create_dir(sandbox.path("results")).unwrap();
    let missing = theirs.lines().find(|row| row.starts_with("path-cost,4,0.05,1.0,0,exact,")).unwrap();
    sandbox.write("results/path-cost.csv", &theirs.replace(&format!("{missing}\n"), ""));
    sandbox.run("experiment path-cost --trials 1 --time-limit 5").prints(0, "2 reached a limit");

    let ours = sandbox.read("results/path-cost.csv");
    assert!(theirs.lines().all(|row| row == missing || ours.contains(row)), "{ours}");
    // Its seed still draws the same trips, and only the time differs.
    let up_to_the_time = missing.split(',').take(14).collect::<Vec<_>>().join(",");
    assert!(ours.contains(&up_to_the_time), "{ours}");
    assert!(sandbox.read("results/path-cost-added-cost.svg").contains("sc-astar"));
}
