//! A caption has words for the back of the room, and its numbers second.

use super::names::Who;
use crate::model::{Collision, CollisionKind, score_text};
use crate::scene::AgentId;
use crate::search::Best;
use crate::trace::{Cursor, Happening};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Caption {
    pub meaning: String,
    pub detail: String,
}

impl Caption {
    pub fn new(meaning: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { meaning: meaning.into(), detail: detail.into() }
    }

    /// A plan that is not proven to be the cheapest, and then `more`.
    pub fn of_best(best: &Best, more: &str) -> Self {
        let meaning = format!("The best plan so far costs {}.", best.solution.cost);
        Self::new(
            meaning,
            format!("No plan can cost less than {}, so it is at most {} too dear. {more}", best.floor, best.gap_text()),
        )
    }

    pub fn of_collision(collision: &Collision, detail: String) -> Self {
        Self::new(meaning_of_collision(&Who(collision.announcers.clone()), Some(collision)), detail)
    }
}

/// A few words that stand on the map beside a collision of this step.
pub fn verdict(at: Cursor<'_>, collision: &Collision) -> String {
    let score = |agent| match at.happening() {
        Happening::Collision { vertex, .. } => at.trace.standing(vertex, agent).map(|it| at.trace.score(&it)),
        _ => None,
    };
    collision_verdict(collision, at.trace.scene().threshold, score)
}

/// A collision in a few words. Above T = 0 it is the score that collides: crowding alone is allowed.
pub fn collision_verdict(collision: &Collision, threshold: f64, score: impl Fn(AgentId) -> Option<f64>) -> String {
    let (riders, announcers) = (Who(collision.riders.clone()), Who(collision.announcers.clone()));
    match (collision.kind, &announcers.0[..]) {
        (CollisionKind::SameStop, _) => format!("{riders} on one stop"),
        (CollisionKind::Swap, _) => format!("{riders} trade places"),
        (CollisionKind::Crowding, &[agent]) => {
            let score = score(agent).map(|score| format!(" {}", score_text(score, threshold))).unwrap_or_default();
            format!("{agent}’s score{score} reached T = {threshold}")
        }
        (CollisionKind::Crowding, _) => format!("Scores of {announcers} reached T = {threshold}"),
    }
}

pub(super) fn meaning_of_collision(announcers: &Who, first: Option<&Collision>) -> String {
    match first.map(|collision| (collision.kind, Who(collision.riders.clone()))) {
        Some((CollisionKind::SameStop, riders)) => format!("Collision: {riders} want the same stop."),
        Some((CollisionKind::Swap, riders)) => format!("Collision: {riders} would have to trade places."),
        _ => format!("Collision: {announcers} {} had too much crowding.", announcers.says("has", "have")),
    }
}
