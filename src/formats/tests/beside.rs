//! A map and its scenario find each other by their names.

use std::fs;

use super::tee::{MAP, SCEN};
use crate::formats::{map_of, open_scene, scenarios_beside};
use crate::scene::Overrides;

#[test]
fn a_map_that_was_renamed_as_a_copy_still_goes_with_its_scenario() {
    let copies = "tee (1).map|tee(2).map|tee copy.map|tee copy 2.map|tee - Copy (2).map|Copy of tee.map|tee (copy).map|\
                  TEE (12).MAP|tee.map (1).txt|tee-2.map";
    for name in copies.split('|') {
        let folder = tempfile::tempdir().unwrap();
        let [map, scenario] = [name, "tee-random-1 (1).scen"].map(|name| folder.path().join(name));
        fs::write(&map, MAP).and(fs::write(&scenario, SCEN)).unwrap();
        let alone = open_scene(&scenario, &Overrides::default()).unwrap();
        assert_eq!(
            (alone.scene.agents.len(), alone.notes),
            (2, vec![format!("Took \"{name}\" for the scenario's map.")])
        );
        let together = open_scene(&map, &Overrides { scen: Some(scenario.clone()), ..<_>::default() }).unwrap();
        assert!(together.notes.is_empty(), "{:?}", together.notes);
        assert!(name == "tee-2.map" || scenarios_beside(&map) == [scenario], "{name}");
    }
}

#[test]
fn the_map_of_just_that_name_comes_before_a_copy_and_another_map_is_warned_of() {
    let folder = tempfile::tempdir().unwrap();
    let [scenario, other, copy, map] =
        ["tee.scen", "tee-20.map", "tee (1).map", "tee.map"].map(|name| folder.path().join(name));
    fs::write(&scenario, SCEN).and(fs::write(&other, MAP)).unwrap();
    let refusal = map_of(&scenario).unwrap_err().for_window().to_string();
    assert!(refusal.ends_with("is not beside it. Open the map and the scenario together."), "{refusal}");
    fs::write(copy, MAP).and(fs::write(&map, MAP)).unwrap();
    assert_eq!(map_of(&scenario), Ok(map));
    let opened = open_scene(&other, &Overrides { scen: Some(scenario), ..<_>::default() }).unwrap();
    assert_eq!(opened.notes, ["Warning: the scenario is for the map \"tee.map\", not \"tee-20.map\"."]);
}
