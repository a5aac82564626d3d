mod drawing;
mod judging;
mod own_solvers;
mod shrinking;

use std::sync::Arc;
use std::time::Duration;

use super::subject::{Answer, Ending, Patience, Subject};
use super::{Hunt, Tally, Variety};
use crate::model::Problem;
use crate::scene::{InputError, Scene};

/// A solver that is a function of the scene and the timeout, and takes no time.
struct Mock<F>(F);

impl<F: Fn(&Scene, Duration) -> Ending + Sync> Subject for Mock<F> {
    fn answer(&self, scene: &Arc<Scene>, patience: Patience<'_>) -> Result<Answer, InputError> {
        Ok(Answer::silent(self.0(scene, patience.timeout), Duration::ZERO))
    }
}

fn own_best_ways(scene: &Scene) -> Ending {
    Ending::Plan(Problem::of(scene.clone()).naive_plan())
}

/// It never looks at the clock to any effect.
fn hunt(variety: Variety, scenes: usize) -> Hunt {
    Hunt { variety, scenes, time: Duration::MAX, timeout: Duration::from_secs(300), ..Hunt::default() }
}

fn run(hunt: &Hunt, subject: &dyn Subject) -> Tally {
    hunt.run(subject, &|_| {}).unwrap()
}

fn seeded(seed: u64) -> Variety {
    Variety { seed, ..Variety::default() }
}
