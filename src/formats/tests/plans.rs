use proptest::prelude::*;

use crate::formats::read_plan;
use crate::model::Plan;
use crate::scene::samples::{GRAPH, GRID, assert_says, mutated, scene, seeded};
use crate::scene::{InputError, Scene, StopId};

const STEPS: &str = "0:(0,0),(0,0),\n1:(1,0),(0,1),\n2:(1,1),(0,1),\n";
const JSON: &str = "{\"cost\": 3,\n \"paths\": [[[0, 0], [1, 0], [1, 1]],\n  [[0, 0], [0, 1], [0, 1]]]}";

fn parse_plan(text: &str, scene: &Scene) -> Result<Plan, InputError> {
    read_plan(text.as_bytes(), scene).map(|read| read.plan)
}

fn plan(paths: &[&[u32]]) -> Plan {
    Plan { paths: paths.iter().map(|path| path.iter().copied().map(StopId).collect()).collect() }
}

#[test]
fn every_form_of_a_plan_reads_the_same_without_its_padding() {
    let forms = [
        STEPS.to_owned(),
        format!("agents=2\nmap_file=C:\\maps\\a.map\nstarts=(0,0),(0,0),\nsolution=\n{STEPS}\n"),
        STEPS.replace(",\n", "\n").replace(',', ", "),
        JSON.to_owned(),
        JSON.replace("1]", "1.0]"),
    ];
    for text in forms {
        assert_eq!(parse_plan(&text, &scene(GRID)), Ok(plan(&[&[0, 1, 6], &[0, 5]])), "{text}");
    }
}

#[test]
fn a_graphs_plan_names_its_stops() {
    assert_eq!(parse_plan(r#"{"paths": [["Basel", "Zürich"]]}"#, &scene(GRAPH)), Ok(plan(&[&[0, 2]])));
    let misspelt = parse_plan(r#"{"paths": [["Basel", "Zurich"]]}"#, &scene(GRAPH)).unwrap_err();
    assert_says(&misspelt, (1, 22), "paths[0][1]: there is no stop \"Zurich\". Did you mean \"Zürich\"?");
}

#[test]
fn a_malformed_plan_is_placed_and_explained() {
    let cases = [
        (STEPS.replace("2:", "3:"), (3, 1), "expected step 2"),
        (STEPS.replace("(1,0),", ""), (2, 1), "step 1 places 1 agent, but step 0 places 2"),
        (STEPS.replace("(1,1)", "(1;1)"), (3, 3), "expected a stop"),
        (STEPS.replace("(1,1)", "(1,9)"), (3, 3), "off the 5 × 3 grid"),
        (JSON.replace("[1, 1]", "[9, 1]"), (2, 29), "paths[0][2]"),
        (JSON.replace("]]]}", ""), (3, 24), "cut off"),
        (JSON.replace("[1, 1]", "[\"1\", 1]"), (2, 32), "expected a number"),
        ("paths: [[[0, 0]]]".into(), (1, 1), "A plan is one JSON object"),
    ];
    for (text, place, words) in cases {
        assert_says(&parse_plan(&text, &scene(GRID)).unwrap_err(), place, words);
    }
    let unsolved = parse_plan(r#"{"status": "no_plan"}"#, &scene(GRID)).unwrap_err();
    assert!(unsolved.cause.ends_with("its status is \"no_plan\""));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_mutated_plan_never_names_a_stop_that_the_scene_lacks(text in prop_oneof![mutated(STEPS), mutated(JSON)]) {
        let plan = parse_plan(&text, &scene(GRID)).unwrap_or_default();
        prop_assert!(plan.paths.iter().flatten().all(|stop| stop.index() < 15));
    }
}

#[test]
fn an_error_stays_short_and_cannot_steer_a_terminal() {
    let text = format!("{{\"paths\": \"{}\"}}", "é".repeat(100_000));
    let message = parse_plan(&text, &scene(GRID)).unwrap_err().in_file("a\x1b[2J.json".as_ref()).to_string();
    assert!(message.starts_with("a\\u{1b}[2J.json:1:") && message.contains("é\", expected a list"), "{message}");
    assert!(message.len() < 800);
}

#[test]
fn what_python_prints_is_read_row_first() {
    const PRINTED: &str = "[[(0, 0), (0, 1), (1, 1)], [(0, 0), (1, 0), (1, 0)]]\n";
    let forms = [
        PRINTED.to_owned(),
        format!("Paths: {PRINTED}"),
        format!("({}, 17, {{'time': 0.5}})\n", PRINTED.trim_end()),
        PRINTED.replace("), (", "),\n  (").replace("], [", "],\n ["),
        PRINTED.replace('(', "[").replace(')', "]"),
        PRINTED.replace('0', "np.int64(0)").replace('1', "1.0"),
        "[(0, 0), (0, 1), (1, 1)]\n[(0, 0), (1, 0)]".into(),
    ];
    for text in forms {
        assert_eq!(parse_plan(&text, &scene(GRID)), Ok(plan(&[&[0, 1, 6], &[0, 5]])), "{text}");
    }
    assert_eq!(parse_plan("[[], ['Basel', 'Zürich'], None]", &scene(GRAPH)), Ok(plan(&[&[], &[0, 2], &[]])));
    let faults = [
        (PRINTED.replace("(1, 1)", "(4, 1)"), (1, 19), "(4, 1) is off the grid of 3 rows"),
        (PRINTED.replace("(1, 1)", "(1, 1, 2)"), (1, 19), "expected a stop as (row, column)"),
        (PRINTED.replace("]]\n", ""), (1, 51), "expected a comma or ], but found the end of the file"),
        (PRINTED.repeat(2), (2, 1), "expected nothing after the paths"),
    ];
    for (text, place, words) in faults {
        assert_says(&parse_plan(&text, &scene(GRID)).unwrap_err(), place, words);
    }
}
