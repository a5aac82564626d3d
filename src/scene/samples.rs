//! Texts and generators that the tests of readers and edits share.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::{InputError, Scene};

pub const GRID: &str = include_str!("../../tests/data/version-1-grid.ron");
pub const GRAPH: &str = include_str!("../../tests/data/version-1-graph.ron");
pub const CITY: &str = include_str!("../../tests/data/version-1-city.ron");
pub const MAP: &str = include_str!("../../tests/data/yard.map");
pub const SCEN: &str = include_str!("../../tests/data/yard-1.scen");

pub fn scene(text: &str) -> Scene {
    Scene::from_ron(text).unwrap()
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

/// The error stands at this line and column, and its message has these `words`.
#[track_caller]
pub fn assert_says(error: &InputError, place: (usize, usize), words: &str) {
    assert_eq!(error.place.map(|place| (place.line, place.column)), Some(place), "{error}");
    assert!(error.to_string().contains(words), "{error}");
}

/// `text` with a few stretches replaced by what tends to trip readers.
pub fn mutated(text: &'static str) -> impl Strategy<Value = String> {
    let marks = "()[]{},:\"\\/*#-.09eé→\n\t @".chars().map(String::from);
    let words =
        ["", "", "NaN", "-1", "1e999", "99999999999999999999", "4096", "Some(", "None", "//", "/*", "r#\"", "#!["];
    let pieces: Vec<String> = marks.chain(words.map(String::from)).collect();
    let removed = prop_oneof![8 => 0..4_usize, 1 => 0..2000_usize];
    prop::collection::vec((any::<Index>(), removed, select(pieces)), 1..4).prop_map(move |changes| {
        let mut letters: Vec<char> = text.chars().collect();
        for (start, removed, piece) in changes {
            let start = start.index(letters.len() + 1);
            letters.splice(start..letters.len().min(start + removed), piece.chars());
        }
        letters.into_iter().collect()
    })
}
