//! Where the GTFS reference gives a value a meaning: positions, closed stops, transfers and services on demand.

use super::harbour::*;
use super::packing::zip;

/// The walks with these rows of `transfers.txt`, and the first note. Only B and C are within 150 m.
fn walks(rows: &str) -> (String, String) {
    let header = "from_stop_id,to_stop_id,transfer_type,from_route_id,to_trip_id,from_trip_id";
    let feed = with("transfers.txt", |_| format!("{header}\n{rows}")).unwrap();
    let edges = edges(&network(&feed));
    (edges.split(' ').filter(|edge| edge.contains('~')).collect::<Vec<_>>().join(" "), feed.notes()[0].clone())
}

#[test]
fn a_transfer_adds_a_walk_in_its_own_direction() {
    for kind in ["", "0", "1", "2", "2.0", "2E+00", "２", "4", "5"] {
        assert_eq!(walks(&format!("H,E,{kind}")).0, "C~B B~C H~E", "{kind}");
    }
    assert_eq!(walks("W,C1,2").0, "C~B B~C", "a ride runs there");
}

#[test]
fn type_3_removes_a_walk_in_its_own_direction_and_no_ride() {
    assert_eq!(walks("B,C2,3").0, "C~B");
    assert_eq!(walks("H,E,3\nH,E,2\nE,H,2").0, "C~B E~H B~C");
    assert!(edges(&network(&with("transfers.txt", |text| text.replace("N,W", "W,C")).unwrap())).contains("W>C"));
}

#[test]
fn a_transfer_that_is_not_used_is_counted() {
    let cases = [
        ("B,C,3,b", "a ban for some routes or trips only"),
        ("B,C,3,,m-out", "a ban for some routes or trips only"),
        ("H,E,7", "an unknown transfer_type"),
        (",,4,,m-out,b-out", "between trips, without stops"),
        ("H,nowhere,1", "an unknown stop"),
    ];
    for (row, words) in cases {
        let (walks, note) = walks(row);
        assert!(walks == "C~B B~C" && note.starts_with("Skipped 1 row") && note.contains(words), "{walks} {note}");
    }
}

#[test]
fn a_stop_where_nobody_may_board_or_leave_is_no_stop_of_the_trip() {
    let with_access = |access: &str| {
        let header = |text: &str| text.replace("stop_sequence", "stop_sequence,pickup_type,drop_off_type");
        with("stop_times.txt", |text| header(text).replace("C1,9", &format!("C1,9,{access}"))).unwrap()
    };
    let express = with_access("1,1");
    assert!(edges(&network(&express)).starts_with("C>W C>N C>S C~B W>E E>C"));
    assert!(express.notes()[0].contains("neither board nor leave, on line 3"));
    for access in ["1,0", "0,1", "1,", "2,2"] {
        assert_eq!(network(&with_access(access)), network(&harbour()), "{access}");
    }
}

#[test]
fn a_station_without_a_position_lies_amid_its_platforms_and_is_counted() {
    let placed = |position: &str| {
        let door = "door,,51,11,2,C\n";
        with("stops.txt", |text| text.replace("Central,50,10,", &format!("Central,{position},")) + door).unwrap()
    };
    for position in ["0,0", "0.000,-0", ","] {
        let feed = placed(position);
        assert_eq!(network(&feed), network(&placed("50.00015,10")), "{position}");
        assert!(feed.notes()[0].starts_with("Placed 1 station of stops.txt by the platforms"), "{:?}", feed.notes());
    }
    assert_eq!(placed("0,10").notes(), harbour().notes(), "the equator has positions");
}

#[test]
fn a_feed_with_only_service_on_demand_is_called_that() {
    let [stops, routes, trips, ..] = TABLES;
    let areas = ("locations.geojson", "{}");
    let feeds = [
        vec![areas, ("stop_times.txt", "trip_id,location_id,stop_sequence\nb-out,zone,1\n")],
        vec![
            areas,
            ("stops.txt", ""),
            ("stop_times.txt", "trip_id,stop_id,location_id,stop_sequence\nb-out,,zone,1\n"),
        ],
        vec![stops, ("stop_times.txt", "trip_id,location_group_id,stop_sequence\nb-out,group,1\n")],
        vec![
            stops,
            ("stop_times.txt", "trip_id,stop_id,stop_sequence,start_pickup_drop_off_window\nb-out,zone,1,8:00\n"),
        ],
    ];
    for tables in feeds {
        let error = read(&zip(&[tables, vec![routes, trips]].concat())).unwrap_err();
        assert!(error.cause.contains("only on-demand service"), "{error}");
    }
}

#[test]
fn quotation_marks_inside_a_name_stay_whether_or_not_they_are_doubled() {
    let cases = [
        (r#""Inn ""Swan""""#, r#"Inn "Swan""#),
        (r#""Inn "Swan"""#, r#"Inn "Swan""#),
        (r#"Inn "Swan""#, r#"Inn "Swan""#),
        (r#"""Swan" Inn""#, r#""Swan" Inn"#),
        (r#" "Inn "Swan", East" "#, r#"Inn "Swan", East"#),
        (r#""The 5" Gauge""#, r#"The 5" Gauge"#),
    ];
    for (written, label) in cases {
        let scene = network(&with("stops.txt", |text| text.replace("Harbour", written)).unwrap());
        assert_eq!(scene.network.graph().unwrap().stops[6].shown(), label);
    }
}

#[test]
fn an_unknown_parent_and_a_second_feed_are_told_of() {
    let orphaned = with("stops.txt", |text| text.replace("49.99,10.02,0,", "49.99,10.02,0,gone")).unwrap();
    assert!(orphaned.notes()[0].contains("parent_station that is not listed, on line 10: \"H\""));
    let both = read(&zip(&[&TABLES[..], &[("old/stop_times.txt", "")]].concat())).unwrap();
    assert_eq!(both.notes()[0], "Warning: passed over the tables of other feeds, in \"old/\".");
}
