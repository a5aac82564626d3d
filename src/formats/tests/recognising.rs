use super::packing::{gzip, zip};
use super::tee::*;
use crate::formats::*;
use crate::scene::limits;
use crate::scene::samples::{GRAPH, GRID};

fn refusal(bytes: &[u8]) -> String {
    read_scene(bytes).unwrap_err().to_string()
}

#[test]
fn each_format_is_known_however_it_is_saved() {
    let kinds: [(FileKind, &[&str]); 4] = [
        (FileKind::Scene, &[GRID, GRAPH, MAP, COURSE, YAML, ROADMAP]),
        (FileKind::Scenario, &[SCEN]),
        (FileKind::Plan, &[STEPS, HEADINGS, PATHS, SCHEDULE, JSON]),
        (FileKind::Trace, &["{\"event\": \"expand\", \"vertex\": 0}\n{\"event\": \"done\"}\n"]),
    ];
    for (kind, text) in kinds.iter().flat_map(|(kind, texts)| texts.iter().map(move |text| (*kind, *text))) {
        let windows = format!("\u{feff}\r\n{}", text.replace('\n', "\r\n"));
        let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.into(), gzip(text.as_bytes()), zip(&[("a", text)]), utf16, windows.into_bytes()] {
            assert_eq!(kind_of(&bytes), kind, "{text}");
        }
    }
}

#[test]
fn a_file_of_no_known_kind_gets_the_list_and_no_advice_on_syntax() {
    let strangers: [&[u8]; 9] = [
        b"",
        b"name,cost\na,41\n",
        b"Dear reader (and others),\n",
        b"<?xml version=\"1.0\"?>\n<map/>",
        b"services:\n  web:\n    image: x\n",
        b"{\"type\": \"FeatureCollection\"}",
        b"[1, 2, 3]",
        b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
        b"type in your name here\nand then your age\n",
    ];
    for bytes in strangers {
        let refusal = refusal(bytes);
        assert_eq!(kind_of(bytes), FileKind::Unknown, "{refusal}");
        assert!(refusal.contains("a course instance") && !refusal.contains("expected"), "{refusal}");
    }
}

#[test]
fn lines_before_a_known_format_are_pointed_out() {
    assert!(refusal(format!("```\n{COURSE}```").as_bytes()).contains("precedes line 2 it may be a course instance"));
}

#[test]
fn a_file_in_the_wrong_role_is_told_what_it_is() {
    assert!(refusal(PATHS.as_bytes()).starts_with("this is a plan, not a scene"));
    let tee = scene(MAP);
    assert!(read_plan(COURSE.as_bytes(), &tee).unwrap_err().cause.contains("a course instance, not a plan"));
    assert!(add_scenario(STEPS.as_bytes(), &tee, None).unwrap_err().cause.contains("a plan, not a scenario"));
}

#[test]
fn an_archive_of_one_file_reads_as_that_file() {
    let from_a_mac = zip(&[("maps/tee.map", MAP), ("__MACOSX/maps/._tee.map", "x"), ("maps/.DS_Store", "x")]);
    for bytes in [GZ, ZIP, &from_a_mac] {
        assert_eq!(read_scene(bytes), Ok(scene(MAP)));
    }
}

#[test]
fn an_archive_that_cannot_be_used_says_why() {
    assert!(refusal(&zip(&[("a.map", MAP), ("a.scen", SCEN)])).contains("holds 2 files"));
    assert!(refusal(&zip::<&str>(&[])).contains("holds 0 files"));
    for whole in [GZ, ZIP] {
        assert!(refusal(&whole[..whole.len() - 9]).contains("cut off or damaged"));
    }
    let too_much = gzip(&[b'.'; 1 << 20]).repeat((limits::FILE_BYTES >> 20) + 1);
    assert!(refusal(&too_much).contains("once unpacked, the file is too large"));
}

#[test]
fn a_trace_is_known_whatever_is_printed_before_it() {
    for prints in ["searching: 2 agents\n", "[[(0, 0)]]\n{0, 1}\n", "{\"agents\": 2}\n", COURSE, MAP] {
        let trace = format!("{prints}{{\"vertex\": 0, \"event\": \"expand\"}}\n");
        assert_eq!(kind_of(trace.as_bytes()), FileKind::Trace, "{trace}");
    }
}

#[test]
fn advice_on_flags_is_for_the_terminal_alone() {
    let error = read_scene(PATHS.as_bytes()).unwrap_err();
    assert!(error.to_string().ends_with("or with --plan-file."), "{error}");
    assert_eq!(error.for_window().to_string(), "this is a plan, not a scene. Open its map or scene first.");
}
