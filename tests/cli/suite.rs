use std::fs;

use serde_json::json;

use crate::hunt::{SCMSTAR, hunt};
use crate::program::Sandbox;

const SOUND: &[&str] = &[SCMSTAR, "solve", "{ron}", "--json"];
const BROKEN: &[&str] = &[SCMSTAR, "solve", "{ron}", "--json", "--bug", "no-reopen"];
const LONE: &str = "1 2\n. .\n1\n0 0 0 1\n";
const SWAP: &str = "2 2\n. .\n. .\n2\n0 0 0 1\n0 1 0 0\n";

#[test]
fn a_seed_gives_one_suite_of_different_scenes_and_replaces_no_other() {
    let sandbox = Sandbox::new();
    let scenes =
        |folder: &str| (1..=12).map(|it| sandbox.read(&format!("{folder}/scene-{it:04}.ron"))).collect::<Vec<_>>();
    for folder in ["a", "b/c", "a"] {
        sandbox.run(&format!("generate --out {folder} --scenes 12 --seed 7")).prints(0, "Wrote 12 scenes");
    }
    sandbox.run("generate --out a --scenes 20 --seed 8").refuses("another file has this name");
    assert_eq!((scenes("a"), fs::read_dir(sandbox.path("a")).unwrap().count()), (scenes("b/c"), 12));
    assert_eq!(scenes("a").iter().collect::<std::collections::HashSet<_>>().len(), 12);
    hunt(&sandbox, "--suite a", SOUND).prints(0, "Of 12 scenes, 12 passed and 0 failed.");
}

#[test]
fn every_scene_is_marked_in_each_report() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("suite")).unwrap();
    sandbox.write("suite/=a,&.txt", SWAP).write("suite/b.txt", LONE).write("suite/README", "Good luck");
    let ran = hunt(&sandbox, "--suite suite --json --csv marks.csv --junit marks.xml --out first", BROKEN);
    assert!(ran.status == 1 && ran.err.contains("README is passed over"), "{ran:?}");
    let object = ran.json();
    assert_eq!(json!([object["status"], object["fault"], object["scenes"]]), json!(["found", "missed", 2]));
    let row = |it: usize| json!(["status", "cost", "least"].map(|field| &object["results"][it][field]));
    assert_eq!([row(0), row(1)], [json!(["failed", null, 4.0]), json!(["passed", 1.0, 1.0])]);
    sandbox.run(&format!("solve {}", object["scene"].as_str().unwrap())).prints(0, "Solved at cost 4.");

    let table = sandbox.read("marks.csv");
    assert!(table.starts_with("scene,status,fault,cost,least,seconds,reason\n\"./=a,&.txt\",failed,missed,,4.0,"));
    let xml = sandbox.read("marks.xml");
    let document = resvg::usvg::roxmltree::Document::parse(&xml).unwrap();
    let cases = document.descendants().filter(|node| node.has_tag_name("testcase"));
    let cases =
        cases.map(|case| (case.attribute("name").unwrap(), case.children().any(|it| it.has_tag_name("failure"))));
    assert_eq!(cases.collect::<Vec<_>>(), [("=a,&.txt", true), ("b.txt", false)]);
    assert!(hunt(&sandbox, "--suite suite --csv", SOUND).out.starts_with("scene,status,"));
    let lenient = hunt(&sandbox, "--suite suite --promise valid", BROKEN);
    lenient.prints(0, "2 passed and 0 failed. On 1 of those that passed, the solver missed the plan.");
}

#[test]
fn a_suite_that_cannot_be_run_whole_is_refused() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("suite")).unwrap();
    hunt(&sandbox, "--suite suite", SOUND).refuses("there is no scene with agents in this folder");
    sandbox.run("export figure-3 --out suite/soft.ron").prints(0, "Wrote");
    hunt(&sandbox, "--suite suite", &[SCMSTAR, "solve", "{yaml}"]).refuses("soft.ron: the command's formats hold only");
    hunt(&sandbox, "--suite suite --json --junit", SOUND).refuses("only one report");
    hunt(&sandbox, "--suite suite --csv marks --junit ./marks", SOUND).refuses("both name this file");
    sandbox.write("suite/broken.ron", "network");
    hunt(&sandbox, "--suite suite", SOUND).refuses("broken.ron");
}

#[test]
fn json_has_every_default_written_out() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("suite")).unwrap();
    sandbox.write(
        "suite/a.ron",
        r#"(network: Graph(stops: [(name: "a", at: (0, 0)), (name: "b", at: (1, 0))], edges: [(from: "a", to: "b")]),
            resources: [(name: "Air", supply: 1, satisfying: 1, zones: [Circle(center: (0, 0), radius: 2)])],
            delta: 0, waiting: false, agents: [(from: "a", to: "b"), (from: "a", to: "b")])"#,
    );
    let careless = [SCMSTAR, "solve", "{ron}", "--json", "--threshold", "1", "{json}"];
    // The last argument is there only to have its file written.
    let python = ["python3", "-c", "import subprocess, sys; subprocess.run(sys.argv[1:-1])"];
    hunt(&sandbox, "--suite suite --out kept", &[&python[..], &careless].concat()).prints(1, "invalid");
    let agent = json!({ "from": "a", "to": "b", "kind": "default" });
    let expected = json!({
        "version": 1, "title": "", "threshold": 0.35, "delta": 0.0, "waiting": false, "wait_cost": 1.0, "turn_cost": 0.0,
        "solver": "sc-mstar", "inflation": 1.0, "agents": [agent, agent],
        "network": {
            "stops": [{ "name": "a", "at": [0.0, 0.0] }, { "name": "b", "at": [1.0, 0.0] }],
            "edges": [{ "from": "a", "to": "b", "length": 1.0, "one_way": false, "capacity": 1.0 }],
        },
        "resources": [{
            "name": "Air", "supply": 1.0, "satisfying": 1.0, "lack_cost": 0.0,
            "zones": [{ "center": [0.0, 0.0], "radius": 2.0 }],
        }],
        "agent_types": [{ "name": "default", "cdfs": { "Air": "Sigmoid" }, "delta": 0.0 }],
    });
    assert_eq!(serde_json::from_str::<serde_json::Value>(&sandbox.read("kept/instance.json")).unwrap(), expected);
}
