//! No command loses a file or leaves half of its work behind.

use std::fs;

use crate::program::Sandbox;

const YARD: &str = "yard.map --scen yard-1.scen --agents 2";
const OPEN_MAP: &str = "type octile\nheight 1\nwidth 2\nmap\n..\n";

#[test]
fn a_map_that_looks_like_ours_is_still_the_users() {
    let sandbox = Sandbox::new();
    sandbox.write("maze.map", OPEN_MAP).write("maze.txt", "notes");
    sandbox.run("export figure-1 --out maze.txt").refuses("another file has the name");

    sandbox.write("step.txt", "0:(0,0),\n1:(1,0),\n");
    sandbox.run("export maze.map --plan-file step.txt --out maze.txt").prints(0, "goes with maze.map");
    sandbox.run("export figure-1 --out maze.txt").refuses("another file has the name");
    assert_eq!(sandbox.read("maze.map"), OPEN_MAP);
}

#[test]
fn our_own_map_is_kept_while_another_file_needs_it() {
    let sandbox = Sandbox::new();
    for out in ["a.scen", "a.txt"] {
        sandbox.run(&format!("export {YARD} --out {out}")).prints(0, "goes with a.map");
    }
    sandbox.run("export figure-1 --out a.txt").refuses("a.scen needs the map");
    sandbox.run("export figure-1 --out a.scen").refuses("a.txt needs the map");
    fs::remove_file(sandbox.path("a.txt")).unwrap();
    sandbox.write("copy.scen", &sandbox.read("a.scen"));
    sandbox.run("export figure-1 --out a.scen").refuses("copy.scen needs the map");
    fs::remove_file(sandbox.path("copy.scen")).unwrap();
    sandbox.run("export figure-1 --out a.scen").prints(0, "goes with a.map");
}

#[test]
fn a_name_that_we_put_in_lower_case_replaces_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("run.trace.json", "mine").run("export figure-1 --out run.TRACE.JSON").refuses("lower case");
    assert_eq!(sandbox.read("run.trace.json"), "mine");
}

#[test]
fn an_experiment_keeps_a_file_that_has_the_name_of_a_chart() {
    let sandbox = Sandbox::new();
    sandbox.write("path-cost-added-cost.svg", "mine");
    sandbox.run("experiment path-cost --trials 1 --out .").refuses("path-cost-added-cost.svg");
    assert!(sandbox.read("path-cost-added-cost.svg") == "mine" && !sandbox.path("path-cost.csv").exists());
}

#[cfg(unix)]
#[test]
fn a_pair_that_does_not_fit_leaves_nothing_and_a_retry_works() {
    let sandbox = Sandbox::new();
    sandbox.write("wide.ron", "(network: Grid(width: 200, height: 200), agents: [(from: (0, 0), to: (1, 0))])");
    let count = || fs::read_dir(sandbox.path("")).unwrap().count();
    let (before, mut limited) = (count(), std::process::Command::new("sh"));
    limited.args(["-c", "ulimit -f 8; exec \"$0\" export wide.ron --out a.scen", env!("CARGO_BIN_EXE_scmstar")]);
    crate::program::Running::start(limited.current_dir(sandbox.path(""))).end().refuses("None of the files");
    assert_eq!(count(), before);
    sandbox.run("export wide.ron --out a.scen").prints(0, "goes with a.map");
}
