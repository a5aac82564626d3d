//! Lesson files as teachers write them, mistakes included.

use std::fs;

use proptest::prelude::*;

use super::{card, script_of};
use crate::lesson::{BUILT_IN, Lesson};
use crate::scene::samples::{assert_says, mutated, seeded};
use crate::scene::{BuiltIn, Solver};

#[test]
fn a_mistake_gets_its_line_column_and_cause() {
    let mistakes = [
        ("tilte: \"x\"", 1, "Did you mean \"title\"?"),
        ("at: Colision(1)", 5, "Did you mean \"Collision\"?"),
        ("at: Collision(0)", 5, "cards[0].at: events count from 1"),
        ("at: Joins(2)", 5, "there is no A2: the scene has 2 agents"),
        ("focus: 7", 8, "there is no A7"),
        ("below: JointSpace(1, 1)", 8, "A1 is on both axes"),
        ("compare: \"exakt\"", 10, "Did you mean \"exact\"?"),
        ("scene: \"figure-9\"", 8, "no file beside the lesson or built-in scene \"figure-9\""),
        ("with: (threshold: 2)", 19, "cards[0].with.threshold"),
        ("with: (agents: 3)", 16, "only 2 agents"),
        ("with: (trip: (agent: 0, to: (8, 0)))", 29, "off the 8 × 6 grid"),
        ("point_at: [Collision, Stop(\"a\")]", 23, "a grid has no stop named \"a\""),
        ("claims: [\"1 = 1\", \"{cots} = 1\"]", 19, "Did you mean \"cost\"?"),
        ("claims: [\"{cost}\"]", 10, "compares nothing"),
        ("claims: [\"{cost = 1\"]", 10, "never closed"),
        ("claims: [\"{score} = 1\"]", 10, "Write it as {score A0}"),
        ("claims: [\"{cost A0} = 1\"]", 10, "takes no agent"),
        ("claims: [\"{second.cost} = 1\"]", 10, "no second solver"),
        ("predict: (answer: \"c\", question: \"\", choices: [\"a\", \"b\"], explanation: \"\")", 19, "no choice \"c\""),
        ("try_this: (claims: [], task: \"\", with: (), result: \"\")", 20, "nothing tells when the task is done"),
        ("try_this: (hint: \"{cots}\", claims: [\"1 = 1\"], task: \"\", with: (), result: \"\")", 18, "try_this.hint"),
        ("inline_scene: (delta: -1, network: Grid(width: 2, height: 2))", 23, "cards[0].inline_scene.delta"),
    ];
    for (mistake, column, words) in mistakes {
        let text = format!("(title: \"\", scene: \"figure-1\", cards: [(title: \"\", text: \"\",\n{mistake})])");
        assert_says(&Lesson::from_ron(&text, None).unwrap_err(), (2, column), words);
    }
}

#[test]
fn a_lesson_needs_cards_and_a_card_needs_a_scene() {
    let error = |text| Lesson::from_ron(text, None).unwrap_err();
    assert_says(&error("(title: \"\", cards: [])"), (1, 20), "no cards");
    assert_says(&error("(title: \"\", cards: [(title: \"\", text: \"\")])"), (1, 21), "no scene");
}

#[test]
fn scene_files_are_found_beside_the_lesson_and_keep_their_own_errors() {
    let folder = tempfile::tempdir().unwrap();
    let (lesson, scene) = (folder.path().join("lesson.ron"), folder.path().join("mine.ron"));
    let text =
        "(title: \"\", cards: [(title: \"\", text: \"\", scene: \"mine.ron\", with: (solver: \"fast\", agents: 1))])";
    fs::write(&lesson, text).unwrap();
    assert!(Lesson::open(&lesson).unwrap_err().to_string().contains("lesson.ron:1:50: cards[0].scene: "));

    fs::write(&scene, "(\n  network: Grid(width: 0, height: 1))").unwrap();
    let error = Lesson::open(&lesson).unwrap_err().to_string();
    assert!(error.contains("mine.ron:2:24: network.width: "), "{error}");

    fs::write(&scene, BuiltIn::named("figure-8").unwrap().text).unwrap();
    let opened = Lesson::open(&lesson).unwrap().cards[0].scene();
    assert_eq!((opened.solver, opened.agents.len()), (Solver::Fast, 1));

    let instance = "map: {dimensions: [2, 1]}\nagents: [{name: a, start: [0, 0], goal: [1, 0]}]\ndeadline: 3\n";
    fs::write(&scene, instance).unwrap();
    let warnings = Lesson::open(&lesson).unwrap().warnings;
    assert!(matches!(&warnings[..], [it] if it.contains("deadline") && it.ends_with("in mine.ron.")), "{warnings:?}");
}

#[test]
fn text_is_rewrapped_and_takes_its_figures_from_the_run() {
    let card = card(
        "inline_scene: (network: Grid(width: 4, height: 1), agents: [(from: (0, 0), to: (3, 0))]),
         text: \"It costs
                { cost }.

                {{A0} pays {path_cost A0}.\"",
    );
    assert_eq!(script_of(&card).text, "It costs 3.\n\n{A0} pays 3.");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_damaged_lesson_loads_or_is_refused_with_a_place(text in prop::sample::select(BUILT_IN).prop_flat_map(mutated)) {
        prop_assert!(Lesson::from_ron(&text, None).err().is_none_or(|error| error.place.is_some()));
    }
}
