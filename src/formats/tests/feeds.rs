use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::WINDOWS_1252;

use super::harbour::*;
use super::packing::zip;
use crate::formats::*;
use crate::scene::samples::assert_says;
use crate::scene::store::Store;
use crate::scene::{LineColour, Mode, Point, Scene, Solver};

const EDGES: &str = "C>W C>E C>N C>S C~B W>C E>C E~H N>C S>C B~C B>H H~E";

#[test]
fn a_feed_becomes_its_stations_hops_and_walks() {
    let (feed, scene) = (harbour(), network(&harbour()));
    assert_eq!(edges(&scene), EDGES);
    let graph = scene.network.graph().unwrap();
    // 0.02° of longitude at 50° north, 0.01° of latitude, and 111 m raised to the least length.
    assert_eq!([0, 2, 4].map(|edge| graph.edges[edge].length), [1.429, 1.112, 0.2]);
    assert_eq!((graph.stops[1].shown(), graph.stops[1].at), ("West, Old Town", Point::new(-1.634, -0.143)));
    let lines: Vec<_> = graph.lines.iter().map(|line| (line.shown(), line.mode, line.colour)).collect();
    let blue = Some(LineColour([0x1E, 0x88, 0xE5]));
    assert_eq!(lines, [("1", Mode::Metro, blue), ("2", Mode::Tram, None), ("Harbour Bus", Mode::Bus, None)]);
    assert_eq!((scene.threshold, scene.delta, scene.wait_cost, scene.solver), (0.35, 3.0, 0.2, Solver::Fast));
    assert_eq!(scene.resources[0].room(1.0), 5);
    let read = "Read 3 routes: 7 stops and 13 edges (4 walks), 14.7 km. All stops reach each other.";
    assert_eq!(feed.report(&scene), [read, "Left out 1 route on which no trip runs."]);
}

#[test]
fn riders_repeat_with_their_seed_and_the_scene_saves() {
    let feed = harbour();
    let (usual, _) = feed.choice(&[]).unwrap();
    let scene = feed.scene(&usual).unwrap();
    assert_eq!(read_scene(&zip(&TABLES)), Ok(scene.clone()));
    assert_eq!(feed.scene(&Choice { riders: Some(300), ..usual.clone() }).unwrap().agents[..100], scene.agents);
    assert_ne!(feed.scene(&Choice { seed: 2, ..usual }).unwrap().agents, scene.agents);
    assert_eq!(Scene::from_ron(&scene.to_ron()), Ok(scene));
}

#[test]
fn routes_are_chosen_by_id_mode_or_name() {
    let feed = harbour();
    let choice = |words: &str| feed.choice(&words.split(',').map(String::from).collect::<Vec<_>>());
    for words in ["m,b", "Subway, BUS", "1,harbour bus", "West to East,B"] {
        assert_eq!(choice(words).unwrap().0.routes, [true, false, true], "{words}");
    }
    assert!(choice("ferry").unwrap_err().to_string().contains("modes (metro, tram, bus)"));
    let (bus, _) = choice("bus").unwrap();
    let one_way = feed.scene(&bus).unwrap();
    assert_eq!((edges(&one_way).as_str(), one_way.agents.len()), ("B>H", 0));
    assert!(feed.scene(&Choice { riders: Some(1), ..bus }).is_err());

    let clashing = with("routes.txt", |text| text.replace("t,2,", "t,m,")).unwrap();
    let (taken, doubts) = clashing.choice(&["m".into()]).unwrap();
    assert!(taken.routes == [true, false, false] && doubts[0].ends_with("has the id \"t\"."), "{doubts:?}");
}

#[test]
fn tables_read_alike_however_they_are_saved() {
    let spaced = |text: &str| text.replace(',', " , ").replace("West ,  Old", "West, Old");
    let reversed = |text: &str| text.lines().take(1).chain(text.lines().rev().take(15)).collect::<Vec<_>>().join("\n");
    type Saving<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let savings: [Saving<'_>; 8] = [
        &|text| format!("\u{feff}{}\u{1a}", text.replace('\n', "\r\n")).into(),
        &|text| text.replace('\n', "\r").into(),
        &|text| WINDOWS_1252.encode(text).0.into(),
        &|text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        &|text| spaced(text).into(),
        &|text| text.replace(",\n", "\n").replace('\n', "\n\n,,\n").trim_end().into(),
        &|text| format!("sep=;\n{}", text.replace(',', ";").replace("West;", "West,").replace('.', ",")).into(),
        &|text| if text.contains("stop_sequence") { reversed(text) } else { text.replace("stop_id", "STOP_ID") }.into(),
    ];
    let expected = network(&harbour());
    for (number, saved) in savings.into_iter().enumerate() {
        let table = |(name, text): (&'static str, &str)| (name, saved(text));
        assert_eq!(network(&read(&zip(&TABLES.map(table))).unwrap()), expected, "{number}");
    }
}

#[test]
fn a_feed_is_found_in_a_folder_of_its_zip() {
    let inside = |folder: &str| TABLES.map(|(name, text)| (format!("{folder}{name}"), text));
    let packed = |files: &[(String, &str)]| zip(&files.iter().map(|(name, text)| (&**name, *text)).collect::<Vec<_>>());
    let from_a_mac = packed(&[inside("__MACOSX/gtfs/._").map(|(name, _)| (name, "x")), inside("gtfs/")].concat());
    assert_eq!(kind_of(&from_a_mac), FileKind::Scene);
    assert_eq!(edges(&network(&read(&from_a_mac).unwrap())), EDGES);
    assert!(read(&packed(&[inside("bus/"), inside("rail/")].concat())).unwrap_err().cause.contains("holds 2 feeds"));
}

#[test]
fn a_feed_is_found_among_the_files_that_stand_in_for_the_disk() {
    struct Dropped;
    impl Store for Dropped {
        fn read(&self, name: &Path) -> Option<Arc<[u8]>> {
            let files = [("city.zip", zip(&TABLES)), ("stops.txt", TABLES[0].1.into())];
            files.into_iter().find(|(held, _)| name == Path::new(held)).map(|(_, bytes)| bytes.into())
        }
        fn write(&self, _: &Path, _: &[u8]) -> std::io::Result<()> {
            Ok(())
        }
        fn names(&self) -> Vec<PathBuf> {
            Vec::new()
        }
    }
    let found = |name: &str| FeedFiles::in_store(&Dropped, name.as_ref()).unwrap();
    assert_eq!(edges(&network(&Feed::read(&found("city.zip").unwrap(), &mut unwatched).unwrap())), EDGES);
    assert!(found("stops.txt").is_none() && found("other.zip").is_none());
}

#[test]
fn parents_may_be_nested_missing_circular_or_without_a_position() {
    let with_stops = |old: &str, new: &str| network(&with("stops.txt", |text| text.replace(old, new)).unwrap());
    for (old, new) in [("50.0002,10,0,C", "50.0002,10,0,C1"), ("10,1,", "10,1,gone"), ("10,1,", "10,1,C2")] {
        assert_eq!(with_stops(old, new), network(&harbour()), "{new}");
    }
    let bare = with_stops("C,Central,50,10", "C,,,");
    assert_eq!((edges(&bare).as_str(), bare.network.graph().unwrap().stops[0].shown()), (EDGES, "Central platform 1"));
}

#[test]
fn a_city_on_the_date_line_stays_in_one_piece() {
    let moved =
        |text: &str| text.replace(",9.98,", ",179.98,").replace(",10.02,", ",-179.98,").replace(",10,", ",180,");
    assert_eq!(network(&with("stops.txt", moved).unwrap()), network(&harbour()));
}

#[test]
fn rows_that_cannot_be_used_are_skipped_and_counted() {
    let rows = "ghost,,,W,1\nghost,,,E,2\nb-out,,,nowhere,2\nb-out,,,W,third\nb-out,,,,3\n";
    let feed = with("stop_times.txt", |text| format!("{text}{rows}").replace('\n', "\r\n")).unwrap();
    assert_eq!(edges(&network(&feed)), EDGES);
    let expected = [
        "Skipped 2 rows of stop_times.txt with an unknown trip, the first on line 17: \"ghost\".",
        "Skipped 1 row of stop_times.txt with an unknown stop, on line 19: \"nowhere\".",
        "Skipped 1 row of stop_times.txt with a stop_sequence that is no number, on line 20: \"third\".",
        "Skipped 1 row of stop_times.txt without a stop_id, on line 21.",
    ];
    assert_eq!(feed.notes()[..4], expected);

    let feed = with("stops.txt", |text| text.replace("49.99,10.02", "north,")).unwrap();
    assert!(feed.notes()[0].contains("with no position, or with 0,0 for one, on line 10: \"H\""), "{:?}", feed.notes());
    let feed = with("routes.txt", |text| text.replace("b,,Harbour Bus,3,\n", "")).unwrap();
    assert_eq!((edges(&network(&feed)).as_str(), feed.routes()[2].line.mode), (EDGES, Mode::Other));
}

#[test]
fn what_is_missing_or_broken_is_named() {
    assert!(read(&zip(&TABLES[1..3])).unwrap_err().cause.contains("no stops.txt and no stop_times.txt"));
    let error = with("stop_times.txt", |text| text.replace("stop_sequence", "order")).unwrap_err();
    assert_says(&error, (1, 1), "stop_times.txt:1:1: there is no column stop_sequence");
    assert_eq!(with("trips.txt", |_| String::new()).unwrap_err().to_string(), "trips.txt: the file is empty.");
    assert!(with("trips.txt", |text| text.replace("daily,", "daily,x")).unwrap_err().reason().contains("15 rows"));
    assert!(!edges(&network(&with("transfers.txt", |_| String::new()).unwrap())).contains("H~E"));
}

#[test]
fn a_quotation_may_span_lines_but_must_close() {
    let with_stops = |old: &str, new: &str| with("stops.txt", |text| text.replace(old, new));
    let two_lines = network(&with_stops("Harbour", "\"Harbour,\nPier 1\"").unwrap());
    assert_eq!(two_lines.network.graph().unwrap().stops[6].shown(), "Harbour, Pier 1");
    assert_says(&with_stops("Harbour", "\"Harbour").unwrap_err(), (10, 1), "quotation mark");
    assert_says(&with_stops("Central platform 1", "\"Central").unwrap_err(), (3, 1), "quotation mark");
    assert_says(&with_stops("Harbour", &"x".repeat(2 << 20)).unwrap_err(), (10, 1), "no row ends within 1 MiB");
}

#[test]
fn a_table_that_claims_to_be_huge_is_refused_unread() {
    let folder = tempfile::tempdir().unwrap();
    TABLES.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    std::fs::File::create(folder.path().join("stop_times.txt")).unwrap().set_len(3 << 30).unwrap();
    let error = open_scene(folder.path(), &<_>::default()).unwrap_err().to_string();
    assert!(error.ends_with("stop_times.txt: the table is too large. The limit is 2048 MiB once unpacked."), "{error}");
}

#[test]
fn a_watcher_sees_the_reading_through_or_cancels_it() {
    let long = TABLES[3].1.to_owned() + &"b-out,,,H,1\n".repeat(100_000);
    let bytes = zip(&TABLES.map(|(name, text)| (name, if name == "stop_times.txt" { &long } else { text })));
    let (files, mut seen) = (FeedFiles::in_bytes(&bytes).unwrap().unwrap(), Vec::new());
    let mut follow = |progress: Progress| {
        seen.push(progress.done * 100 / progress.total);
        ControlFlow::Continue(())
    };
    Feed::read(&files, &mut follow).unwrap();
    assert!(
        seen.is_sorted() && seen.iter().any(|share| (30..70).contains(share)) && seen.ends_with(&[100]),
        "{seen:?}"
    );
    let mut cancel = |now: Progress| if now.done > now.total / 2 { ControlFlow::Break(()) } else { unwatched(now) };
    assert_eq!(Feed::read(&files, &mut cancel).unwrap_err().cause, "the reading was cancelled");
}

#[test]
fn every_choice_of_routes_has_words_that_take_just_those() {
    let feed = super::harbour::harbour();
    for bits in 1..8 {
        let taken: Vec<bool> = (0..3).map(|nth| bits >> nth & 1 == 1).collect();
        assert_eq!(feed.choice(&feed.words_for(&taken)).unwrap().0.routes, taken);
    }
    assert_eq!(feed.words_for(&[true, false, true]), ["metro", "bus"]);
}
