//! Why nobody collides in a scene, and the smallest change after which somebody does.

mod causes;
#[cfg(test)]
mod tests;

use std::mem::discriminant;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use super::{Control, Limits, Status, solve};
use crate::model::Problem;
use crate::scene::{Edit, Scene, Solver, capitalised};
use causes::{Change, diagnose};

/// Trying a change finds every policy again. With more agents times stops than this, none is tried.
const MOST_TRIED: usize = 2_000_000;
/// All tries together, in policy entries and agent moves: under a second.
const MOST_WORK: usize = 20_000_000;
/// What a try takes besides its policies.
const TRY_WORK: usize = 20_000;
/// A search for a plan ends after so many looks at its limits, which come every few thousand moves.
const MOST_LOOKS: usize = 200;
const SEARCH_WORK: usize = 4096 * MOST_LOOKS;
/// How many changes one offer may hold, where no single one is enough.
const LONGEST_OFFER: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub struct NearMiss {
    /// How near the nearest came, as a sentence.
    pub reason: String,
    pub offer: Option<Offer>,
}

/// Edits that have been tried: after them, the agents' own best ways collide, and there is still a plan.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    /// As the label of a button.
    pub words: String,
    pub edits: Vec<Edit>,
}

impl NearMiss {
    /// `None` if the agents' own best ways collide, or there are none.
    pub fn of(problem: &Problem) -> Option<Self> {
        let scene = problem.scene();
        problem.lower_bound().filter(|_| !scene.agents.is_empty())?;
        let (reason, changes) = diagnose(problem)?;
        let policy_work = scene.agents.len() * scene.network.stop_count();
        let mut trial = Trial { policy_work, work_left: if policy_work <= MOST_TRIED { MOST_WORK } else { 0 } };
        let made = (1..=LONGEST_OFFER).find_map(|length| trial.extend(scene, &[], &changes, length));
        let offer = made.map(|made| {
            let (words, edits): (Vec<_>, _) = made.into_iter().unzip();
            Offer { words: capitalised(&words.join(", and ")), edits }
        });
        Some(Self { reason, offer })
    }
}

struct Trial {
    policy_work: usize,
    work_left: usize,
}

impl Trial {
    /// The first run of just `length` changes that works. It goes on from those `made`, and has no two of a kind.
    fn extend(&mut self, scene: &Scene, made: &[Change], next: &[Change], length: usize) -> Option<Vec<Change>> {
        let is_new = |(_, edit): &&Change| made.iter().all(|(_, other)| discriminant(other) != discriminant(edit));
        next.iter().filter(is_new).find_map(|change| {
            self.spend(TRY_WORK)?;
            let changed = Problem::of(scene.edited(&change.1).ok()?.scene);
            changed.lower_bound()?;
            let made = [made, std::slice::from_ref(change)].concat();
            match (diagnose(&changed), made.len() == length) {
                (None, true) => self.find_plan(changed.scene()).map(|()| made),
                (Some((_, next)), false) => self.extend(changed.scene(), &made, &next, length),
                _ => None,
            }
        })
    }

    /// The scene's own solver must not end without a plan. If it is only slow, `fast` may answer for it.
    fn find_plan(&mut self, scene: &Scene) -> Option<()> {
        for solver in [scene.solver, Solver::Fast] {
            self.spend(SEARCH_WORK)?;
            let looks = AtomicUsize::new(0);
            let control = Arc::new(Control::telling(move |control| {
                if looks.fetch_add(1, Ordering::Relaxed) >= MOST_LOOKS {
                    control.stop();
                }
            }));
            let limits = Limits { time: Duration::MAX, control, ..Limits::default() };
            let outcome = solve(Arc::new(Scene { solver, bug: None, ..scene.clone() }), &limits, None);
            if outcome.best_solution().is_some() || matches!(outcome.status, Status::NoPlan { .. }) {
                return outcome.best_solution().map(drop);
            }
        }
        None
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.work_left = self.work_left.checked_sub(self.policy_work + work)?;
        Some(())
    }
}
