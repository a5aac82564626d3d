//! A scene with what our own solvers know of it. Their effort is bounded by work done, so that hunts repeat.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use crate::model::Solution;
use crate::scene::{Scene, Solver};
use crate::search::{Control, Limits, Outcome, Status, solve};

/// A search looks at its limits about ten times a millisecond. A small scene that needs more looks is a puzzle.
const MOST_LOOKS: u32 = 40;
/// Another way of breaking ties may need ten times as many, and Python takes a hundred times as long for each.
const EASY_CBS_NODES: u64 = 50;
const EASY_NEIGHBOURS: u64 = 3000;

#[derive(Clone, Debug)]
pub struct Case {
    pub scene: Arc<Scene>,
    /// The cheapest plan that we know.
    pub best: Option<Solution>,
    /// `best` has the least cost, or else no plan exists.
    pub is_settled: bool,
}

impl Case {
    /// For a small scene.
    pub fn of(scene: Scene) -> Self {
        let outcome = solve_briefly(&scene, Solver::Fast);
        Self::knowing(scene, &outcome)
    }

    /// For a scene of any size.
    pub fn within(scene: Scene, limits: &Limits) -> Self {
        let outcome = solve(sound(&scene, Solver::Fast), limits, None);
        Self::knowing(scene, &outcome)
    }

    fn knowing(scene: Scene, outcome: &Outcome) -> Self {
        Self { scene: Arc::new(scene), best: outcome.best_solution().cloned(), is_settled: outcome.guaranteed }
    }

    pub fn least(&self) -> Option<&Solution> {
        self.best.as_ref().filter(|_| self.is_settled)
    }

    /// Whether plain M* and plain CBS both end at once. Only then is it a fault not to end.
    pub fn is_easy(&self) -> bool {
        let ends = |solver, is_past: fn((u64, u64)) -> bool| {
            let Outcome { status, stats, .. } = solve_until(&self.scene, solver, is_past);
            !matches!(status, Status::Limit { .. }) && !is_past((stats.expansions, stats.generated))
        };
        let is_long = |(_, generated)| generated > EASY_NEIGHBOURS;
        // Above T = 0, the plain way to the least cost is the blame rule.
        let other_ends = || match self.scene.is_classic() {
            true => ends(Solver::ScCbs, |(taken, _)| taken > EASY_CBS_NODES),
            false => ends(Solver::Exact, is_long),
        };
        ends(Solver::ScMstar, is_long) && other_ends()
    }
}

pub fn solve_briefly(scene: &Scene, solver: Solver) -> Outcome {
    let looks = AtomicU32::new(0);
    solve_until(scene, solver, move |_| looks.fetch_add(1, Ordering::Relaxed) >= MOST_LOOKS)
}

/// `is_past` is told the expansions and the generated neighbours so far.
fn solve_until(scene: &Scene, solver: Solver, is_past: impl Fn((u64, u64)) -> bool + Send + Sync + 'static) -> Outcome {
    let control = Control::telling(move |control| {
        if is_past(control.progress()) {
            control.stop();
        }
    });
    solve(sound(scene, solver), &Limits { time: Duration::MAX, control: Arc::new(control), ..Limits::default() }, None)
}

fn sound(scene: &Scene, solver: Solver) -> Arc<Scene> {
    Arc::new(Scene { solver, bug: None, inflation: 1.0, ..scene.clone() })
}
