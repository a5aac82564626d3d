//! What a reader does not use is harmless, warned of or refused.

use super::harbour::{harbour, network};
use super::tee::*;
use crate::formats::*;
use crate::scene::samples::assert_says;

/// The notes on an instance, which must be the same scene as `plain`.
#[track_caller]
fn notes_on(text: &str, plain: &str) -> String {
    let (read, notes) = read_with_notes(text.as_bytes()).unwrap();
    assert_eq!(read, scene(plain));
    notes.join(" ")
}

#[track_caller]
fn notes_on_plan(text: &str) -> String {
    read_plan(text.as_bytes(), &scene(MAP)).unwrap().notes.join(" ")
}

#[test]
fn the_usual_files_have_no_notes() {
    assert_eq!([MAP, COURSE, YAML, ROADMAP].map(|text| notes_on(text, text)), [""; 4]);
    assert_eq!([STEPS, HEADINGS, PATHS, SCHEDULE, JSON].map(notes_on_plan), [""; 5]);
}

#[test]
fn every_other_key_of_yaml_is_named_once() {
    let text = format!("fast: &fast {{speed: 3}}\n{}", YAML.replace("{name", "{<<: *fast, name"));
    let text = text.replace("map:\n", "map:\n  diagonal: true\n");
    let keys = "\"diagonal\" on line 3, \"fast\" on line 1, \"speed\" on line 1";
    assert_eq!(notes_on(&text, YAML), format!("Warning: the instance has keys that are not used: {keys}."));
    let weighted = ROADMAP.replace("  edges", "  weights: [2]\n  edges");
    assert!(notes_on(&weighted, ROADMAP).contains("\"weights\" on line 4"));
    assert!(notes_on_plan(&SCHEDULE.replace("t: 1", "t: 1, z: 2")).ends_with("not used: \"z\" on line 5."));
}

#[test]
fn a_key_that_changes_the_problem_is_refused_wherever_it_stands_unless_it_is_empty() {
    for key in ["potentialGoals", "conflicts", "dynamic_obstacles"] {
        let places = |value: &str| {
            let [at_top, in_map] =
                ["", "  "].map(|indent| YAML.replace("agents", &format!("{indent}{key}: {value}\nagents")));
            [at_top, in_map, YAML.replace("{name", &format!("{{{key}: {value}, name"))]
        };
        for text in places("[[1, 0]]") {
            assert!(read_scene(text.as_bytes()).unwrap_err().cause.starts_with(key), "{text}");
        }
        for text in ["~", "[]", "[[], []]", "{a: []}"].into_iter().flat_map(places) {
            assert_eq!(notes_on(&text, YAML), "", "{text}");
        }
    }
}

#[test]
fn a_key_in_the_wrong_place_is_refused_unless_an_alias_brings_it_home() {
    let cases = [
        (YAML.replace("  obstacles", "obstacles"), (3, 1), "obstacles belongs under map"),
        (format!("{YAML}obstacles: [[2, 2]]"), (7, 1), "obstacles belongs under map"),
        (YAML.replace("agents", "  agents"), (4, 3), "agents belongs at the top"),
        (ROADMAP.replace("  undirected: True\n", "") + "undirected: no", (7, 1), "undirected belongs under roadmap"),
    ];
    for (text, place, words) in cases {
        assert_says(&read_scene(text.as_bytes()).unwrap_err(), place, words);
    }
    let anchored = "obstacles: &walls [[0, 0]]\nmap: {dimensions: [2, 1], obstacles: *walls}";
    assert!(notes_on(anchored, "1 2\n@ .\n0").contains("\"obstacles\" on line 1"));
}

#[test]
fn lines_after_the_counted_trips_are_warned_of() {
    let notes = notes_on(&format!("{COURSE}\nThe answer\nis 11.\n"), COURSE);
    assert_eq!(notes, "Warning: passed over 2 more lines after the count of 2 agents, from line 9: \"The answer\".");
}

#[test]
fn a_header_that_contradicts_its_steps_is_warned_of() {
    let text = format!("agents=2\nsolved=1\nsoc=99\nstarts=(0,0),(4,0),\ngoals=(4,0),(0,0),\nsolution=\n{STEPS}");
    assert_eq!(notes_on_plan(&text), "");
    let cases = [
        ("solved=1", "solved=0", "says solved=0, so its solver did not finish"),
        ("agents=2", "agents=3", "has 3 agents, but its steps have 2"),
        (
            "goals=(4,0),(0,0)",
            "goals=(4,0),(2,2)",
            "names other goals than its steps have for 1 agent, such as \"(2,2)\" for A1",
        ),
        (
            "starts=(0,0),(4,0)",
            "starts=(9,9),(3,0)",
            "names other starts than its steps have for 2 agents, such as \"(9,9)\" for A0",
        ),
    ];
    for (old, new, words) in cases {
        assert_eq!(notes_on_plan(&text.replace(old, new)), format!("Warning: the plan's header {words}."));
    }
    let refusal = |text: &str| read_plan(text.as_bytes(), &scene(MAP)).unwrap_err();
    assert_eq!(refusal("agents=2\nsolved=0\n").cause, "the file holds no steps, and its header says solved=0");
    assert_says(&refusal(&STEPS.replace("6:", "6=")), (7, 1), "expected step 6");
    assert!(notes_on_plan(&JSON.replace('{', "{\"status\": \"no_plan\", ")).contains("status is \"no_plan\""));
}

#[test]
fn a_scenario_with_further_columns_is_refused() {
    let text = "version 1\n0 tee.map 0 0 0 0 2 0 2 1\n";
    assert_says(&add_scenario(text.as_bytes(), &scene(MAP), None).unwrap_err(), (2, 1), "not a whole trip");
}

#[test]
fn a_map_with_commas_has_the_walls_that_its_solvers_see() {
    assert_eq!(scene("1,4\n.SE@\n"), scene("1 4\n. @ @ @\n0"));
    assert_says(&read_scene(b"1,2\n..\n..\n").unwrap_err(), (3, 1), "more rows");
}

#[test]
fn trips_above_their_header_or_in_a_second_column_of_one_name_are_not_lost_unsaid() {
    let read = |text| set_trips(text, &mut network(&harbour()), None);
    assert_eq!(read("W,E\nfrom,to\nE,W\n").unwrap(), ["Warning: passed over 1 row above the header of the trips."]);
    assert_says(&read("from,to,count,count\nW,E,1,2\n").unwrap_err(), (1, 1), "two columns are called count");
}
