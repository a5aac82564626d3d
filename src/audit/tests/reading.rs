//! Traces as people's programs really write them, and damaged ones.

use std::sync::LazyLock;

use proptest::prelude::*;

use super::{built_in, own_trace, report};
use crate::audit::{Verdict, audit};
use crate::model::Problem;
use crate::scene::samples::{assert_says, mutated, scene, seeded};
use crate::scene::{InputError, Scene};

static ALCOVE: LazyLock<(Scene, String)> = LazyLock::new(|| traced("swap-by-an-alcove"));
static GRAPH: LazyLock<(Scene, String)> = LazyLock::new(|| traced("figure-3"));

fn traced(name: &str) -> (Scene, String) {
    (built_in(name), own_trace(&built_in(name)))
}

fn with_line(number: usize, text: &str) -> String {
    let mut lines: Vec<&str> = ALCOVE.1.lines().collect();
    lines[number - 1] = text;
    lines.join("\n") + "\n"
}

#[track_caller]
fn error(trace: &str) -> InputError {
    report(&ALCOVE.0, trace).verdict.unwrap_err()
}

fn whole() -> Result<Verdict, InputError> {
    Ok(Verdict::Valid { events: ALCOVE.1.lines().count(), is_whole: true })
}

#[test]
fn a_bad_line_is_refused_with_its_number() {
    let generate = |fields| format!(r#"{{"event": "generate", "vertex": 2, {fields}}}"#);
    let cases = [
        (r#"{"event": "generate", "vertex": 2 "from": 0}"#.to_owned(), 35, "not valid JSON"),
        (r#"{"event": "gen"#.to_owned(), 14, "not valid JSON"),
        ("{'event': 'generate'}".to_owned(), 2, "json.dumps"),
        (generate(r#""from": 9, "at": [[1, 1], [2, 1]]"#), 1, "from: vertex 9 is unknown"),
        (generate(r#""from": 0, "at": [[1, 1], [3, 1]]"#), 1, "at[1]: "),
        (generate(r#""from": 0, "at": [[1, 1]]"#), 1, "--agents 1"),
        (generate(r#""from": 0"#), 1, r#"has no "at""#),
        (generate(r#""from": "0""#), 1, "from: invalid type"),
        (r#"{"event": "collision", "vertex": 1, "agents": [1, 2]}"#.to_owned(), 1, "there is no agent 2"),
        (r#"{"event": "backprop", "vertex": 9, "added": [1]}"#.to_owned(), 1, "vertex 9 is unknown"),
        (r#"{"event": "done", "status": "sloved"}"#.to_owned(), 1, r#"Did you mean "solved""#),
    ];
    for (line, column, words) in cases {
        assert_says(&error(&with_line(8, &line)), (8, column), words);
    }
}

#[test]
fn a_file_holds_one_search_of_this_scene() {
    assert!(error("Searching…\n").cause.contains("no events"));
    assert_says(&error(&ALCOVE.1.repeat(2)), (ALCOVE.1.lines().count() + 1, 1), "one search to a file");
    assert_says(&error(&ALCOVE.1.replace("[0,1],[2,1]", "[1,1],[2,1]")), (1, 1), "its source is (0, 1)");
}

#[test]
fn debug_prints_are_skipped_with_one_warning() {
    let prints = "open: 3\n\n{0, 1}\n{'g': 2}\n[(0, 1)]\n{\"event\": \"note\", \"at\": 7}\n";
    let report = report(&ALCOVE.0, ALCOVE.1.replacen('\n', &format!("\n{prints}"), 2));
    assert_eq!(report.verdict, whole());
    assert_eq!(report.warnings, ["skipped 8 lines of other output, from line 2"]);
}

#[test]
fn the_warning_points_to_a_line_that_was_meant_as_an_event() {
    let cases = [
        (r#"{"event": "Generated", "vertex": 0}"#, r#"line 10 has "Generated" for "generate""#),
        (r#"{"event": "colision"}"#, r#"line 10 has "colision" for "collision""#),
        (r#"{"type": "generate", "vertex": 0}"#, r#"line 10 has no "event""#),
        (r#"here{"event": "generate"}"#, "the event on line 10 needs a line of its own"),
    ];
    for (line, hint) in cases {
        let warnings = report(&ALCOVE.0, with_line(10, line)).warnings;
        assert_eq!(warnings, [format!("skipped 1 line of other output, from line 10; {hint}")]);
    }
}

#[test]
fn a_run_that_is_cut_anywhere_is_valid_as_far_as_it_goes() {
    let (problem, trace) = (Problem::of(ALCOVE.0.clone()), ALCOVE.1.trim_end());
    for end in trace.find('\n').unwrap()..trace.len() {
        let verdict = audit(&problem, &trace.as_bytes()[..end], &|_| false).verdict;
        assert!(matches!(verdict, Ok(Verdict::Valid { is_whole: false, .. })), "{verdict:?} after {}", &trace[..end]);
    }
}

#[test]
fn encodings_line_ends_and_spellings_of_numbers_change_nothing() {
    let trace = &ALCOVE.1;
    let utf16 = format!("\u{feff}{trace}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let floats = trace.replace("\"vertex\":2,", "\"vertex\":2.0,").replace("[0,1]", "[0.0,1.0]");
    let texts = [format!("\u{feff}{trace}"), trace.replace('\n', "\r\n"), trace.replace('{', "  { "), floats];
    for bytes in texts.map(String::into_bytes).into_iter().chain([utf16]) {
        assert_eq!(report(&ALCOVE.0, bytes).verdict, whole());
    }
}

#[test]
fn a_trace_that_fits_only_with_x_and_y_swapped_is_told_so() {
    let grid = |wall, to| {
        scene(&format!("(network: Grid(width: 3, height: 3, blocked: [{wall}]), agents: [(from: (0, 0), to: {to})])"))
    };
    let late = report(&grid("(1, 0)", "(2, 1)"), own_trace(&grid("(0, 1)", "(1, 2)")));
    assert_says(&late.verdict.unwrap_err(), (2, 1), "x and y swapped");
    let row_first = r#"{"event": "expand", "vertex": 0, "at": [[1, 0], [1, 2]], "set": []}"#;
    assert_says(&error(row_first), (1, 1), "x and y swapped");
}

#[test]
fn the_caller_can_stop_a_long_audit() {
    let trace = ALCOVE.1.replacen('\n', &"\n".repeat(5000), 1);
    let verdict = audit(&Problem::of(ALCOVE.0.clone()), trace.as_bytes(), &|bytes| bytes > 0).verdict;
    assert_eq!(verdict, Ok(Verdict::Limit { lines: 1024 }));
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_damaged_trace_gets_a_verdict_or_an_error_with_its_line(grid in mutated(&ALCOVE.1), graph in mutated(&GRAPH.1)) {
        for (scene, trace) in [(&ALCOVE.0, grid), (&GRAPH.0, graph)] {
            let line = match report(scene, &trace).verdict {
                Ok(Verdict::Invalid(fault)) => fault.line,
                Err(error) if !error.cause.contains("no events") => error.place.unwrap().line,
                _ => continue,
            };
            prop_assert!((1..=trace.lines().count()).contains(&line));
        }
    }
}
