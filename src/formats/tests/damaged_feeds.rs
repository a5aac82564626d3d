//! A damaged feed or file of trips gives an error or a sound scene.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::harbour::*;
use super::packing::zip;
use crate::formats::rider_trips::set_trips;
use crate::scene::Scene;
use crate::scene::samples::{mutated, seeded};

const TRIPS: &str = "from,to,count,kind\nW,E,3,\n\"West, Old Town\",Harbour,1,pupil\nC1,N\n";

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_damaged_table_is_refused_by_name_or_gives_a_scene_that_saves(
        (table, text) in select(&TABLES[..]).prop_flat_map(|(name, text)| (Just(name), mutated(text))),
    ) {
        match with(table, |_| text.clone()) {
            Ok(feed) => {
                let scene = feed.scene(&feed.choice(&[])?.0)?;
                prop_assert_eq!(Scene::from_ron(&scene.to_ron())?, scene);
            }
            Err(error) => prop_assert!(error.file.as_deref() == Some(table) || error.cause.contains("no trip"), "{}", error),
        }
    }

    #[test]
    fn a_damaged_zip_never_gives_other_rides(at: Index, byte: u8, cut: bool) {
        let mut bytes = zip(&TABLES[..4]);
        let expected = network(&read(&bytes)?);
        if cut { bytes.truncate(at.index(bytes.len())) } else { *at.get_mut(&mut bytes) = byte }
        if let Ok(feed) = read(&bytes) {
            prop_assert_eq!(network(&feed), expected);
        }
    }

    #[test]
    fn damaged_trips_are_refused_or_give_a_valid_scene(text in mutated(TRIPS)) {
        let (feed, mut scene) = (harbour(), network(&harbour()));
        match set_trips(&text, &mut scene, Some(&feed)) {
            Ok(_) => prop_assert_eq!(Scene::from_ron(&scene.to_ron())?, scene),
            Err(error) => prop_assert!(error.place.is_some() || error.cause.contains("empty"), "{}", error),
        }
    }
}
