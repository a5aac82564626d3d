//! Other programs' files, on the task in tests/data/tee.

use std::fs;

use serde_json::json;

use crate::program::Sandbox;

fn tee() -> Sandbox {
    Sandbox::copy_of("tests/data/tee")
}

#[test]
fn every_instance_is_solved_at_the_same_cost() {
    let sandbox = tee();
    let scenarios = ["size-zero.scen", "no-length.scen"].map(|scenario| format!("tee.map --scen {scenario}"));
    let packed = ["tee.map.gz --scen tee.scen", "tee.map.zip --scen tee.scen"];
    let alone = ["course.txt", "instance.yaml", "roadmap.yaml", "tee.scen"];
    for file in alone.into_iter().chain(packed).chain(scenarios.iter().map(String::as_str)) {
        let ran = sandbox.run(&format!("solve {file} --json"));
        assert_eq!((ran.status, &*ran.err, &ran.json()["cost"]), (0, "", &json!(11.0)), "{file}");
    }
}

#[test]
fn every_command_takes_an_instance_whatever_its_ending() {
    let sandbox = tee();
    sandbox.write("course.map", &sandbox.read("course.txt")).write("instance.ron", &sandbox.read("instance.yaml"));
    for file in ["course.map", "instance.ron", "tee.scen"] {
        sandbox.run(&format!("trace {file}")).prints(0, r#""status":"solved""#);
        sandbox.run(&format!("explain {file}")).prints(0, "A1");
        sandbox.run(&format!("render {file} --out a.svg")).prints(0, "Wrote a.svg");
        sandbox.run(&format!("export {file} --out a.ron")).prints(0, "Wrote a.ron");
    }
}

#[test]
fn the_summary_gives_the_names_of_the_agents() {
    tee().run("solve instance.yaml").prints(0, "A1  score 0.00  right: (4, 0) → (3, 0)");
}

#[test]
fn a_scenario_finds_its_map_even_if_that_is_packed() {
    let sandbox = tee();
    fs::remove_file(sandbox.path("tee.map")).unwrap();
    sandbox.run("solve tee.scen --agents 1 --json").prints(0, r#""cost":4.0"#);
    sandbox.write("lost.scen", &sandbox.read("tee.scen").replace("tee.map", "maps/lost.map"));
    sandbox
        .run("solve lost.scen")
        .refuses("lost.scen:2:8: a scenario holds only trips, and its map \"lost.map\" is not");
}

#[test]
fn a_map_alone_is_solved_with_a_hint_on_standard_error() {
    let ran = tee().run("solve tee.map --json");
    assert_eq!((ran.status, &ran.json()["status"], &ran.json()["cost"]), (0, &json!("solved"), &json!(0.0)));
    assert!(ran.err.contains("--scen"), "{ran:?}");
}

#[test]
fn a_map_and_a_plan_suffice() {
    let sandbox = tee();
    for plan in ["plan.txt", "paths.txt", "headings.txt", "schedule.yaml"] {
        for file in ["tee.map", "instance.yaml", "tee.scen"] {
            sandbox.run(&format!("check {file} {plan}")).prints(0, "valid, at cost 11. Its makespan is 6.");
        }
    }
    sandbox.run("check tee.map paths.txt --agents 1").prints(0, "valid, at cost 6");
    sandbox.run("check tee.scen paths.txt --agents 0").prints(1, "the number of paths is 2");
}

#[test]
fn least_says_how_far_a_plan_is_from_the_least_cost() {
    let sandbox = tee();
    sandbox.run("check tee.map paths.txt --least").prints(0, "That cost is the least possible.");
    sandbox.write("slow.txt", "Agent 0: (0,0)->(0,0)->(0,1)->(0,2)->");
    sandbox
        .run("check tee.map slow.txt --least")
        .prints(0, "The least cost is 2, so this plan is 1 (50.0 %) above it.");
    let verdict = sandbox.run("check tee.map slow.txt --least --json").json();
    assert_eq!(["cost", "least", "excess", "makespan"].map(|field| verdict[field].as_f64().unwrap()), [3., 2., 1., 3.]);
}

#[test]
fn an_invalid_plan_has_its_faults_listed_and_is_still_drawn() {
    let sandbox = tee();
    sandbox.write("bad.txt", "0:(0,0),(2,0),\n1:(1,0),(1,0),\n2:(3,0),(0,0),\n");
    let ran = sandbox.run("check tee.map bad.txt --json");
    let meeting = json!({"step": 1, "agents": [0, 1], "stop": [1, 0], "reason": "at step 1, A0 and A1 meet at (1, 0)"});
    assert_eq!((ran.status, &ran.json()["fault_count"], &ran.json()["faults"][0]), (1, &json!(2), &meeting));
    sandbox.run("render tee.map --plan-file bad.txt --step 1 --out bad.svg").prints(1, "Wrote bad.svg");
    assert!(sandbox.read("bad.svg").contains("meet at (1, 0)"));
    sandbox.run("render tee.map --plan-file paths.txt --out good.svg").prints(0, "Wrote good.svg");
}

#[test]
fn a_swapped_plan_is_called_so() {
    let sandbox = tee();
    sandbox.write("swapped.txt", "0:(0,0),\n1:(0,1),\n2:(0,2),\n3:(1,2),\n");
    sandbox.run("check tee.map swapped.txt").prints(1, "fits only with x and y swapped");
}

#[test]
fn what_is_exported_opens_again() {
    let sandbox = tee();
    sandbox.run("export instance.yaml --out trips.scen").prints(0, "goes with trips.map");
    assert_eq!(sandbox.read("trips.map"), sandbox.read("tee.map"));
    sandbox.run("solve trips.scen --json").prints(0, r#""cost":11.0"#);
    sandbox.run("export tee.map --plan-file paths.txt --out steps.txt").prints(0, "goes with steps.map");
    assert_eq!(sandbox.read("steps.txt"), sandbox.read("plan.txt"));
}

#[test]
fn a_scene_without_agents_is_not_exported_as_a_plan_or_a_scenario() {
    let sandbox = tee();
    for out in ["none.txt", "none.scen"] {
        sandbox.run(&format!("export tee.map --out {out}")).refuses("no agents");
        assert!(!sandbox.path(out).exists() && !sandbox.path("none.map").exists());
    }
}

#[test]
fn a_posthoc_trace_gets_its_ending_in_lower_case() {
    tee().run("export course.txt --out Run.TRACE.JSON").prints(0, "Wrote Run.trace.json");
}

#[test]
fn the_library_takes_every_format() -> Result<(), scmstar::Error> {
    let sandbox = tee();
    let bytes = |name| fs::read(sandbox.path(name)).unwrap();
    let named = scmstar::Scene::open(sandbox.path("instance.yaml"))?;
    assert_eq!((named.agent_name(1), named.agent_name(2)), (Some("right"), None));
    let plan = scmstar::Scene::from_bytes(&bytes("tee.map.zip"))?.check_bytes(&bytes("paths.txt"))?;
    assert_eq!((plan.cost(), plan.makespan()), (11.0, 6));
    assert_eq!(named.check_bytes(&bytes("schedule.yaml"))?, plan);
    Ok(())
}
