use super::harbour::*;
use crate::formats::rider_trips::set_trips;
use crate::scene::InputError;
use crate::scene::samples::{GRID, assert_says, scene};

/// Each rider as `from>to kind`, and then the notes.
fn riders(text: &str) -> Result<Vec<String>, InputError> {
    let (feed, mut scene) = (harbour(), network(&harbour()));
    let notes = set_trips(text, &mut scene, Some(&feed))?;
    let stops = &scene.network.graph().unwrap().stops;
    let riders = scene.agents.iter().map(|rider| {
        let (from, to) = (&stops[rider.from.index()].name, &stops[rider.to.index()].name);
        format!("{from}>{to} {}", scene.agent_types[rider.kind].name)
    });
    Ok(riders.chain(notes).collect())
}

#[test]
fn trips_name_stops_by_id_platform_or_name() {
    let text = "Morning peak\nTo,From,Count\nH,C2,2.0\n\"west,  old town\",ÉGLISE\nN,Central,1\nS,N,0\n";
    assert_eq!(riders(text).unwrap(), ["C>H default", "C>H default", "E>W default", "C>N default"]);
}

#[test]
fn names_and_kinds_match_however_their_letters_are_spelt() {
    let read = riders("from,to,kind\nE\u{301}glise,Ｃｅｎｔｒａｌ,pupil\nW,E,PUPIL\n").unwrap();
    assert_eq!(read[..2], ["E>C pupil", "W>E pupil"]);
}

#[test]
fn a_kind_becomes_a_type_on_a_feed_and_must_exist_elsewhere() {
    let text = "from;to;kind;note\nW;E;pupil;x\nE;W;;\n";
    let read = riders(text).unwrap();
    assert_eq!(read[..2], ["W>E pupil", "E>W default"]);
    assert!(read[2].ends_with("not used: \"note\".") && read[3].ends_with("\"pupil\"."), "{read:?}");
    assert_says(&set_trips(text, &mut network(&harbour()), None).unwrap_err(), (2, 1), "no agent type \"pupil\"");
}

#[test]
fn a_bad_row_is_named_with_its_cause() {
    let cases = [
        (
            "Market,H",
            "from: \"Market\" is the name of 2 stops that lie apart. Give the id of one: \"N\" on route \"2\", \"S\"",
        ),
        ("W,Harbor", "to: there is no stop \"Harbor\". Did you mean \"Harbour\"?"),
        ("W,X", "no route of the scene visits \"X\""),
        ("W", "to: the stop is missing"),
        ("W,E,1.000", "count: \"1.000\" is no number of riders"),
        ("W,E,-1", "is no number of riders"),
        ("W,E,10000", "10001 riders are too many"),
        ("West, Old Town,E,1", "more values than the header"),
    ];
    for (row, words) in cases {
        assert_says(&riders(&format!("from,to,count\nW,E,1\n\n{row}")).unwrap_err(), (4, 1), words);
    }
    assert_says(&riders("origin,to\nW,E").unwrap_err(), (1, 1), "there is no column from");
    assert!(set_trips("from,to", &mut scene(GRID), None).unwrap_err().cause.contains("the scene is a grid"));
}

#[test]
fn a_count_may_be_written_as_spreadsheets_and_keyboards_do() {
    for count in ["2", "2.0", "2,00", "2E+00", "0.2e1", "２"] {
        assert_eq!(riders(&format!("from;to;count\nW;E;{count}")).unwrap(), ["W>E default"; 2], "{count}");
    }
}
