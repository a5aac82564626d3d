//! The searches of a card's own scene, for a learner who has left it before the card had its words.

use std::sync::Arc;

use super::run::Run;
use super::worker::{Mailbox, Worker};
use crate::lesson::{Card, Script};
use crate::search::Limits;

/// The card's own run, and then that of its second solver, if it has one.
pub struct Rehearsal(Vec<Arc<Run>>);

impl Rehearsal {
    pub fn start(card: &Card, limits: &Limits, mailbox: &Mailbox) -> Self {
        // Each has a worker of its own, since a worker drops all but its newest job.
        let start = |scene| Run::start(scene, None, limits, &mut Worker::new("card’s search", mailbox));
        Self([card.scene()].into_iter().chain(card.second_scene()).map(start).collect())
    }

    pub fn script(&self, card: &Card) -> Option<Script> {
        script_from(card, self.0.first()?, self.0.get(1))
    }
}

impl Drop for Rehearsal {
    fn drop(&mut self) {
        self.0.drain(..).for_each(Run::retire);
    }
}

/// `None` unless the runs are the card's own, and have ended.
pub fn script_from(card: &Card, run: &Run, second: Option<&Arc<Run>>) -> Option<Script> {
    let (trace, second) = (run.trace()?, second.and_then(|second| second.trace()));
    card.script(&trace, second.as_deref())
}
