//! How the agents stand, in words.

use super::family::Narrator;
use crate::trace::{Part, Reports};

/// In full, and for where room is short.
pub fn part_words(part: Part) -> [&'static str; 2] {
    match part {
        Part::Collides => ["collides", "collides"],
        Part::Wider => ["searches wider", "wider"],
        Part::Grouped => ["in a group", "grouped"],
        Part::Replanned => ["replanned", "new way"],
        Part::Detour => ["takes a detour", "detour"],
        Part::Waits => ["waits", "waits"],
        Part::CollidesLater => ["collides later", "collides"],
        Part::OwnWay => ["own best way", "own way"],
    }
}

/// "1 of 3 searches wider".
pub fn summary(Reports { agents, involved, family }: &Reports) -> String {
    let [one, several] = family.map_or(["gives way", "give way"], |family| Narrator::of_family(family).involved);
    format!("{involved} of {} {}", agents.len(), if *involved == 1 { one } else { several })
}

pub fn score_name(reports: &Reports) -> &'static str {
    reports.family.map_or("score", |family| Narrator::of_family(family).score_name)
}
