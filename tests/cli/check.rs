use std::fs::File;

use crate::program::{Running, Sandbox};

#[test]
fn a_solved_plan_is_valid_at_the_same_cost() {
    let sandbox = Sandbox::new();
    for scene in ["figure-3", "version-1-grid.ron", "version-1-graph.ron", "yard.map --scen yard-1.scen --agents 2"] {
        let solved = sandbox.run(&format!("solve {scene} --json"));
        let checked = sandbox.write("plan.json", &solved.out).run(&format!("check {scene} plan.json --json"));
        checked.prints(0, "\"valid\"");
        assert_eq!(checked.json()["cost"], solved.json()["cost"]);
    }
}

#[test]
fn the_first_collision_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("plan.txt", "agents=2\nsolution=\n0:(0,1),(2,1),\n1:(1,1),(1,1),\n2:(2,1),(0,1),\n");
    sandbox.run("check swap-by-an-alcove plan.txt").prints(1, "at step 1, A0 and A1 meet at (1, 1)");
    sandbox.run("check swap-by-an-alcove plan.txt --threshold 0.5").prints(0, "valid, at cost 4");
}

#[test]
fn a_plan_for_fewer_agents_suggests_the_flag() {
    Sandbox::new()
        .write("plan.txt", "0:(0,0),\n")
        .run("check yard.map plan.txt --scen yard-1.scen")
        .prints(1, "--agents 1");
}

#[test]
fn a_malformed_plan_is_bad_input() {
    Sandbox::new()
        .write("plan.txt", "0:(0,1),(2,1),\n1:(1,")
        .run("check swap-by-an-alcove plan.txt")
        .refuses("plan.txt:2:3");
}

#[test]
fn a_dash_reads_the_plan_from_standard_input() {
    let sandbox = Sandbox::new();
    sandbox.write("plan.json", &sandbox.run("solve figure-8 --json").out);
    let plan = File::open(sandbox.path("plan.json")).unwrap();
    Running::start(sandbox.command("check figure-8 -").stdin(plan)).end().prints(0, "The plan is valid");
}
