//! Each method of `fast` on its own, since on small scenes the joint search would answer first.

use std::sync::Arc;
use std::time::Instant;

use super::effort::{Effort, Halt};
use super::repair::Repair;
use super::{FIRST_TURN, Fast, Verdict};
use crate::model::{Cost, Model, Plan, Problem, check};
use crate::scene::{Scene, Solver};
use crate::search::obstacles::plain_obstacle;
use crate::search::samples::{sample_scene, sized_scene};
use crate::search::{Limits, Run, solve};

/// The checked cost of the plan that `method` gives; `None` if there is none, or a plain obstacle.
fn cost_by(scene: &Scene, method: impl FnOnce(&mut Run<'_>) -> Option<Plan>) -> Option<Cost> {
    let (problem, limits) = (Problem::prepare(Model::new(Arc::new(scene.clone())), &|_| false)?, Limits::default());
    let mut run = Run::new(&problem, &limits, Instant::now(), None);
    let plan = plain_obstacle(&problem).is_none().then(|| method(&mut run))??;
    Some(check(&problem.model, plan).unwrap().cost)
}

/// `None` when the exhaustive search is too large for a test.
fn least_cost(scene: &Scene) -> Option<Option<Cost>> {
    let limits = Limits { memory: 4_000_000, ..Limits::default() };
    let outcome = solve(Arc::new(Scene { solver: Solver::Exact, inflation: 1.0, ..scene.clone() }), &limits, None);
    outcome.guaranteed.then(|| outcome.solution().map(|solution| solution.cost))
}

/// Small and middling scenes with their least costs.
fn known_scenes() -> impl Iterator<Item = (u64, Scene, Option<Cost>)> {
    let scene = |seed| if seed % 2 == 0 { sample_scene(seed) } else { sized_scene(seed, 6, 4) };
    (0..200)
        .map(move |seed| (seed, scene(seed)))
        .filter_map(|(seed, scene)| Some((seed, scene.clone(), least_cost(&scene)?)))
}

#[test]
fn conflict_trees_alone_reach_the_least_cost_and_never_raise_the_floor_above_it() {
    let mut raised = 0;
    for (seed, scene, least) in known_scenes() {
        let found = cost_by(&scene, |run| {
            let mut fast = Fast::new(run, FIRST_TURN).unwrap();
            let mut group = fast.merge(&fast.everyone.clone());
            let alone = group.floor;
            let verdict = fast.raise_allowances(&mut group, Effort::of(fast.run, 50_000));
            assert!(least.is_none_or(|least| group.floor <= least), "seed {seed}");
            raised += usize::from(group.floor > alone && verdict == Ok(Verdict::Planned));
            match verdict {
                Ok(Verdict::Planned) => return Some(fast.traffic.plan()),
                Ok(_) => assert_eq!(least, None, "seed {seed}"),
                Err(halt) => assert_eq!(halt, Halt::EffortSpent),
            }
            None
        });
        assert!(found.is_none() || found == least, "seed {seed}");
    }
    assert!(raised > 50, "only {raised} scenes needed a higher allowance");
}

#[test]
fn short_turns_change_neither_the_cost_nor_the_bound() {
    for (seed, scene, least) in known_scenes() {
        let by_short_turns = |scene: &Scene| cost_by(scene, |run| Fast::new(run, 1).unwrap().search().unwrap());
        assert_eq!(by_short_turns(&scene), least, "seed {seed}");
        let inflated = by_short_turns(&Scene { inflation: 1.2, ..scene });
        assert!(least <= inflated && inflated <= least.map(|least| least.inflated(1.2)), "seed {seed}");
    }
}

#[test]
fn the_repair_untangles_a_crowd() {
    let repaired = |seed: &u64| {
        let plan = |run: &mut Run<'_>| {
            let mut repair = Repair::new(run).unwrap();
            repair.reach(run, Effort::of(run, 200_000), Cost::INFINITE).unwrap().then(|| repair.traffic.plan())
        };
        cost_by(&Scene { waiting: true, ..sized_scene(*seed, 12, 12) }, plan).is_some()
    };
    assert!((0..20).filter(repaired).count() >= 16);
}
