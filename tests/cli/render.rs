use std::fs;

use crate::program::{Sandbox, hard_scene, run};

#[test]
fn the_ending_chooses_the_format() {
    let sandbox = Sandbox::new();
    for (name, magic) in [("a.svg", &b"<svg"[..]), ("a.PNG", b"\x89PNG"), ("a.gif", b"GIF89a")] {
        sandbox.run(&format!("render figure-3 --step 3 --size 300 --out {name}")).prints(0, name);
        assert!(fs::read(sandbox.path(name)).unwrap().starts_with(magic), "{name}");
    }
}

#[test]
fn a_gif_reports_its_frames_once_on_standard_error() {
    assert_eq!(run("render figure-3 --step 3 --size 300 --out a.gif").err, "Drawing 4 frames\n");
}

#[test]
fn each_flag_shows_in_the_picture() {
    let sandbox = Sandbox::new();
    for (flags, words) in [
        ("", "The plan costs 11"),
        ("--solver exact", "The plan costs 10.5"),
        ("--step 2", "Step 2 of"),
        ("--agent 1", "A1 leads"),
        ("--sheet", "The first collision"),
        ("--plan --step 1", "A valid plan, at a cost of 11"),
        ("--naive --step 3", "score 0.62 reached T"),
        ("--theme dark", "#1b1e25"),
        ("--size 1280x720", r#"width="1280" height="720""#),
    ] {
        sandbox.run(&format!("render figure-3 --out a.svg {flags}")).prints(0, "Wrote a.svg");
        assert!(sandbox.read("a.svg").contains(words), "{flags}");
    }
}

#[test]
fn mistakes_are_refused_before_the_search_begins() {
    let sandbox = Sandbox::new();
    sandbox.write("hard.ron", &hard_scene());
    for (flags, words) in [
        ("--out a.jpg", ".svg, .png or .gif"),
        ("--out a.svg --agent 20", "the scene has 20 agents"),
        ("--out a.svg --step -1", "whole number from 0"),
        ("--out a.png --size 99999", "from 200 to 4096"),
        ("--out a.png --sheet --plan", "cannot be used with"),
        ("--out nowhere/a.gif", "its folder does not exist"),
    ] {
        sandbox.run(&format!("render hard.ron {flags}")).refuses(words);
    }
}

#[test]
fn a_step_past_the_end_names_the_last_and_keeps_the_old_file() {
    let sandbox = Sandbox::new();
    sandbox.write("a.svg", "old");
    sandbox.run("render figure-3 --out a.svg --step 99999999999").refuses("past the end of the search");
    sandbox.run("render swap-by-an-alcove --out a.svg --plan --step 5").refuses("from 0 to 4");
    assert_eq!(sandbox.read("a.svg"), "old");
}

#[test]
fn a_search_without_a_plan_is_drawn_but_its_plan_is_not() {
    let sandbox = Sandbox::new();
    sandbox.run("render only-the-patient-can-move --out search.svg").prints(1, "Wrote");
    let ran = sandbox.run("render only-the-patient-can-move --plan --out plan.svg");
    assert!(ran.status == 1 && ran.err.contains("Nothing written") && !sandbox.path("plan.svg").exists(), "{ran:?}");
}
