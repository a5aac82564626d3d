//! GTFS feeds and their flags.

use std::fs;

use serde_json::{Map, json};

use crate::program::Sandbox;
use crate::shared::shared;

#[test]
fn a_folder_of_tables_solves_and_checks_with_the_same_riders() {
    let sandbox = Sandbox::copy_of("tests/data/harbour");
    let ran = sandbox.run("solve . --riders 30 --seed 7 --routes metro,2 --json");
    assert!(ran.status == 0 && ran.err.starts_with("Read 2 of 3 routes: 5 stops and 8 edges (0 walks)"), "{ran:?}");
    assert_eq!(ran.json()["paths"].as_array().unwrap().len(), 30);
    sandbox.write("plan.json", &ran.out);
    sandbox.run("check . plan.json --riders 30 --seed 7 --routes metro --routes 2").prints(0, "valid");
    assert_eq!(sandbox.run("check . plan.json --riders 30 --seed 8 --routes metro,2").status, 1);
}

#[test]
fn trips_give_the_riders_of_a_feed_and_of_its_saved_scene() {
    let sandbox = Sandbox::copy_of("tests/data/harbour");
    sandbox.write("peak.csv", "from,to,count\n\"West, Old Town\",Église,6\n");
    assert_eq!(sandbox.run("export . --riders 0 --out city.ron").status, 0);
    for file in [".", "city.ron"] {
        // Six who ride together twice would pass T, so one of them waits.
        let plan = sandbox.run(&format!("solve {file} --trips peak.csv --json")).json();
        assert_eq!((&plan["lower_bound"], &plan["cost"]), (&json!(17.148), &json!(17.348)));
    }
    assert_eq!(sandbox.run("solve city.ron --riders 4 --json").json()["paths"].as_array().unwrap().len(), 4);
}

#[test]
fn a_flag_or_a_file_that_does_not_fit_is_refused() {
    let sandbox = Sandbox::copy_of("tests/data/harbour");
    sandbox.run("solve . --routes ferry").refuses("no route or mode \"ferry\"");
    sandbox.run("solve . --riders 5 --trips peak.csv").refuses("cannot be used with");
    sandbox.run("solve . --trips peak.csv").refuses("peak.csv: no such file");
    sandbox.run("solve figure-3 --routes bus").refuses("--routes goes with a GTFS feed");
    sandbox.run("solve figure-3 --seed 2").refuses("Add --riders");
    sandbox.run("solve stops.txt").refuses("Name the feed's folder or zip");
    fs::remove_file(sandbox.path("trips.txt")).unwrap();
    sandbox.run("solve .").refuses("the feed has no trips.txt");
}

#[test]
fn real_feeds_give_their_known_figures() {
    let Some(sandbox) = shared("gtfs").map(Sandbox::copy_of) else { return };
    let figures = |file| serde_json::from_str::<Map<_, _>>(&sandbox.read(file)).unwrap();
    for (name, known) in ["expected.json", "nyc-subway.json"].into_iter().flat_map(figures) {
        let ran = sandbox.run(&format!("export {name}.zip --out city.ron"));
        let [stops, edges, walks, core, km] = ["stops", "edges", "walks", "core", "km"].map(|key| &known[key]);
        let core = if core == stops { "All stops".into() } else { format!("{core} of the stops") };
        let figures =
            format!(": {stops} stops and {edges} edges ({walks} walks), {:.1} km. {core}", km.as_f64().unwrap());
        assert!(ran.status == 0 && ran.err.contains(&figures), "{name}{figures}: {ran:?}");
    }
}
