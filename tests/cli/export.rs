use crate::program::{Sandbox, run};

const YARD: &str = "yard.map --scen yard-1.scen --agents 2";

#[test]
fn exported_ron_keeps_the_flags_and_solves_alike() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("export {YARD} --solver exact --out COPY.RON")).prints(0, "Wrote COPY.RON");
    let (copy, original) =
        (sandbox.run("solve COPY.RON --json").json(), sandbox.run(&format!("solve {YARD} --json")).json());
    assert_eq!((&copy["solver"], &copy["cost"]), (&"exact".into(), &original["cost"]));
}

#[test]
fn solution_text_has_only_step_lines_and_comes_with_its_map() {
    let sandbox = Sandbox::new();
    sandbox.run("export swap-by-an-alcove --out plan.txt").prints(0, "plan.map");
    let text = sandbox.read("plan.txt");
    assert!(text.starts_with("0:(0,1),(2,1),\n") && text.ends_with("4:(2,1),(0,1),\n"), "{text}");
    assert_eq!(sandbox.read("plan.map"), "type octile\nheight 2\nwidth 3\nmap\n@.@\n...\n");
    sandbox.run("check swap-by-an-alcove plan.txt").prints(0, "cost 7");
}

#[test]
fn a_map_is_replaced_only_if_an_earlier_export_wrote_it() {
    let sandbox = Sandbox::new();
    let original = sandbox.read("yard.map");
    sandbox.run(&format!("export {YARD} --out yard.txt")).prints(0, "goes with yard.plain.map");
    assert!(sandbox.read("yard.plain.map").ends_with("map\n.....\n@@.@@\n.....\n"));
    sandbox.run("export swap-by-an-alcove --out yard.txt").refuses("yard.map");
    assert_eq!(sandbox.read("yard.map"), original);

    sandbox.run(&format!("export {YARD} --out plan.txt")).prints(0, "Wrote");
    sandbox.run("export swap-by-an-alcove --out plan.txt").prints(0, "Wrote");
    assert!(sandbox.read("plan.map").contains("width 3"));
}

#[test]
fn what_a_format_cannot_hold_is_explained() {
    run("export figure-3 --out plan.txt").refuses("only grids");
    run("export figure-3 --out plan.pdf").refuses(".ron for the scene");
    assert!(run("export version-1-grid.ron --out plan.txt").err.contains("resources are left out"));
}

#[test]
fn nothing_is_written_without_a_plan() {
    let sandbox = Sandbox::new();
    let ran = sandbox.run("export version-1-grid.ron --threshold 0 --out plan.txt");
    assert!(ran.status == 1 && ran.err.contains("share the source"), "{ran:?}");
    assert!(!sandbox.path("plan.txt").exists() && !sandbox.path("plan.map").exists());
}

#[test]
fn a_posthoc_trace_is_written_with_or_without_a_plan() {
    let sandbox = Sandbox::new();
    for (scene, status) in [("figure-3", 0), ("only-the-patient-can-move", 1)] {
        sandbox.run(&format!("export {scene} --out run.trace.json")).prints(status, "Wrote run.trace.json");
        assert!(sandbox.read("run.trace.json").starts_with(r#"{"version":"1.4.0","#));
    }
    sandbox.run("export figure-3 --out run.json").refuses(".trace.json for Posthoc");
}
