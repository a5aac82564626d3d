//! What each solver promises, on seeded random scenes.

use super::{cost, outcome};
use crate::model::Cost;
use crate::scene::{Scene, Solver};
use crate::search::Status;
use crate::search::samples::sample_scene;

const SEEDS: std::ops::Range<u64> = 0..300;

#[test]
fn the_complete_solvers_agree() {
    let (mut dearer, mut unsolvable) = (0, 0);
    for seed in SEEDS {
        let scene = sample_scene(seed);
        let exhaustive = outcome(&scene, Solver::ScAstar);
        let least = exhaustive.solution().map(|solution| solution.cost);
        assert_eq!([Solver::Exact, Solver::Fast].map(|solver| cost(&scene, solver)), [least; 2], "seed {seed}");
        dearer += usize::from(least > exhaustive.lower_bound);
        unsolvable += usize::from(least.is_none() && exhaustive.stats.expansions > 0);
    }
    assert!(dearer > 60 && unsolvable > 3, "the samples are too easy: {dearer} dearer, {unsolvable} unsolvable");
}

#[test]
fn the_papers_solvers_give_the_least_cost_at_zero_and_never_less_above() {
    for seed in SEEDS {
        let scene = sample_scene(seed);
        let least = cost(&scene, Solver::ScAstar);
        for solver in [Solver::ScMstar, Solver::ScCbs] {
            match outcome(&scene, solver).status {
                Status::Solved(found) if scene.is_classic() => assert_eq!(Some(found.cost), least, "seed {seed}"),
                Status::Solved(found) => assert!(least.is_some_and(|least| least <= found.cost), "seed {seed}"),
                Status::NoPlan { .. } => assert!(least.is_none() || !scene.is_classic(), "{solver}, seed {seed}"),
                Status::Limit { .. } => assert_eq!(solver, Solver::ScCbs, "seed {seed}"),
            }
        }
    }
}

#[test]
fn inflation_keeps_its_bound() {
    for seed in SEEDS {
        let inflation = [1.05, 1.3, 3.0][seed as usize / 3 % 3];
        let least = cost(&sample_scene(seed), Solver::ScAstar);
        let scene = Scene { inflation, ..sample_scene(seed) };
        let solvers = [Solver::Exact, Solver::Fast, Solver::ScAstar, Solver::ScMstar];
        for solver in solvers.into_iter().filter(|solver| solver.is_exhaustive(scene.is_classic())) {
            let outcome = outcome(&scene, solver);
            let found = outcome.solution().map(|solution| solution.cost);
            assert_eq!(found.is_some(), least.is_some(), "{solver}, seed {seed}");
            let promised = least.zip(outcome.bound).map(|(least, bound)| Cost::inflated(least, bound));
            assert!(found <= promised && outcome.bound <= Some(inflation), "{solver}, seed {seed}");
            assert!(!outcome.guaranteed || found == least, "{solver}, seed {seed}");
        }
    }
}
