use std::fs;

use proptest::prelude::*;

use crate::formats::*;
use crate::scene::samples::{MAP, SCEN, assert_says, mutated, seeded};
use crate::scene::*;

fn trips(text: &str) -> Result<Vec<(u32, u32)>, InputError> {
    let agents = crate::formats::scenario::read_trips(text, &read_map(MAP)?, None)?;
    Ok(agents.iter().map(|agent| (agent.from.0, agent.to.0)).collect())
}

#[test]
fn a_map_has_walls_only_at_its_blocked_terrain() {
    let grid = read_map(MAP).unwrap();
    assert_eq!(grid.blocked().map(|wall| grid.cell(wall)).collect::<Vec<_>>(), [(0, 1), (1, 1), (3, 1), (4, 1)]);
    for text in [MAP.replace("type octile\n", ""), MAP.trim_end().into(), format!("{MAP}\n\n"), map_text(&grid)] {
        assert_eq!(read_map(&text).unwrap(), grid);
    }
}

#[test]
fn a_bad_map_is_placed_and_explained() {
    let cases = [
        ("@T.OW", "@T?OW", (6, 3), "'?' is no terrain"),
        ("@T.OW", "@T.O", (6, 1), "row 1 has 4 stops"),
        ("height 3", "height 4", (7, 6), "ends after 3 rows"),
        ("height 3", "height 2", (7, 1), "more rows"),
        ("height 3", "height 99999", (2, 8), "limit of 4096"),
        ("width 5\n", "", (3, 1), "the width is missing"),
    ];
    for (old, new, place, words) in cases {
        assert_says(&read_map(&MAP.replace(old, new)).unwrap_err(), place, words);
    }
}

#[test]
fn old_and_odd_scenarios_read_the_same() {
    let forms = [
        SCEN.to_owned(),
        SCEN.replace("version 1", "version 1.0") + "\n\n",
        SCEN.replace('\t', " "),
        SCEN.replace("yard.map", "my maps/2024 yard.map"),
        SCEN.replace("version 1\n", "").replace("\t5\t3", ""),
        SCEN.replace("\t5\t3", "\t0\t0"),
        SCEN.replace("\t4.82842712", "").replace("\t2.00000000", ""),
        SCEN.replace("\t4.82842712", "").replace("\t2.00000000", "").replace("\t5\t3", ""),
        SCEN.replace("4.82842712", "4,82842712").replace("2.00000000", "-"),
    ];
    for text in forms {
        assert_eq!(trips(&text).unwrap(), [(0, 14), (10, 4), (3, 1)], "{text}");
    }
}

#[test]
fn a_bad_trip_names_its_row() {
    let cases = [
        ("\t3\t0\t1\t0", "\t0\t1\t1\t0", (4, 16), "row 3: the start (0, 1) is a wall. Are x and y swapped?"),
        ("\t4\t2", "\t2\t4", (2, 20), "row 1: the goal (2, 4) is off the 5 × 3 grid"),
        ("\t5\t3\t0\t2", "\t9\t9\t0\t2", (3, 12), "for a 9 × 9 map"),
        ("\t0\t2.00000000", "", (4, 1), "not a whole trip"),
        ("\t0\t2.00000000", "\t2.00000000", (4, 1), "not a whole trip"),
        ("\t1\t0\t2.00000000", "", (4, 1), "not a whole trip"),
    ];
    for (old, new, place, words) in cases {
        assert_says(&trips(&SCEN.replace(old, new)).unwrap_err(), place, words);
    }
}

#[test]
fn a_last_row_that_was_cut_off_is_not_taken_for_one_without_a_length() {
    let cut = SCEN.trim_end().strip_suffix("\t2.00000000").unwrap();
    assert_says(&trips(cut).unwrap_err(), (4, 1), "not a whole trip");
}

#[test]
fn a_map_opens_at_threshold_zero_with_the_scenario_found_beside_it() {
    let folder = tempfile::tempdir().unwrap();
    let [map, scen, other] = ["Cour été.MAP", "Cour été-1.SCEN", "Cour étéx.scen"].map(|name| folder.path().join(name));
    [(&map, MAP), (&scen, SCEN), (&other, SCEN)].into_iter().for_each(|(path, text)| fs::write(path, text).unwrap());
    assert_eq!(scenarios_beside(&map), std::slice::from_ref(&scen));
    assert_eq!(count_trips(&scen), Ok(3));
    let opened = open_scene(&map, &Overrides { scen: Some(scen), agents: Some(2), ..Overrides::default() }).unwrap();
    assert_eq!((opened.scene.threshold, opened.scene.agents.len(), opened.origin), (0.0, 2, Origin::Imported(map)));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_mutated_map_gives_a_grid_or_a_placed_error(text in mutated(MAP)) {
        match read_map(&text) {
            Ok(grid) => prop_assert_eq!(read_map(&map_text(&grid)), Ok(grid)),
            Err(error) => prop_assert!(error.place.is_some()),
        }
    }

    #[test]
    fn a_mutated_scenario_never_gives_a_trip_on_a_wall(text in mutated(SCEN)) {
        let network = Network::Grid(read_map(MAP).unwrap());
        let trips = trips(&text).unwrap_or_default();
        prop_assert!(trips.iter().all(|&(from, to)| network.is_open(StopId(from)) && network.is_open(StopId(to))));
    }
}
