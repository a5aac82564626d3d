//! Each method of `fast` on its own, since on small scenes the joint search would answer first.

use std::sync::{Arc, LazyLock};
use std::time::Instant;

use super::effort::{Effort, Halt};
use super::lacam::Lacam;
use super::lns::Lns;
use super::{FIRST_TURN, Fast, Group, Verdict};
use crate::model::{Cost, Plan, Problem, check};
use crate::scene::{Scene, Solver};
use crate::search::obstacles::plain_obstacle;
use crate::search::routing::ClearPaths;
use crate::search::samples::{queue_scene, sample_scene, sized_scene};
use crate::search::{Limits, Run, solve};

const SEEDS: u64 = 200;

/// The checked cost of the plan that `method` gives; `None` if there is none, or a plain obstacle.
fn cost_by(scene: &Scene, method: impl FnOnce(&mut Run<'_>) -> Option<Plan>) -> Option<Cost> {
    let (problem, limits) = (Problem::of(scene.clone()), Limits::default());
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

/// Small scenes, middling ones and queues, with their least costs.
fn known_scenes() -> impl Iterator<Item = (u64, Scene, Option<Cost>)> {
    static KNOWN: LazyLock<Vec<(u64, Scene, Option<Cost>)>> = LazyLock::new(|| {
        let small = |seed| if seed % 2 == 0 { sample_scene(seed) } else { sized_scene(seed, 6, 4) };
        let scenes = (0..SEEDS).flat_map(|seed| [(seed, small(seed)), (seed, queue_scene(seed))]);
        scenes.filter_map(|(seed, scene)| least_cost(&scene).map(|least| (seed, scene, least))).collect()
    });
    KNOWN.iter().cloned()
}

type Method = fn(&mut Fast<'_, '_>, &mut Group, Effort) -> Result<Verdict, Halt>;

/// Plans everyone as one group with `method`, holding its floor and its plan against the least cost.
/// Tells whether it found a plan that costs more than everyone alone.
fn proves_dearer(scene: &Scene, least: Option<Cost>, method: Method) -> bool {
    let mut dearer = false;
    let found = cost_by(scene, |run| {
        let mut fast = Fast::new(run, FIRST_TURN).unwrap();
        let mut group = fast.merge(&fast.everyone.clone());
        let (alone, effort) = (group.floor, Effort::of(fast.run, 50_000));
        let verdict = method(&mut fast, &mut group, effort);
        assert!(least.is_none_or(|least| group.floor <= least && verdict != Ok(Verdict::NoPlan)), "{scene:?}");
        dearer = group.floor > alone;
        (verdict == Ok(Verdict::Planned)).then(|| fast.traffic.plan())
    });
    assert!(found.is_none() || found == least, "{scene:?}");
    dearer && found.is_some()
}

#[test]
fn conflict_trees_alone_reach_the_least_cost() {
    let trees: Method = |fast, group, effort| fast.raise_allowances(group, effort);
    assert!(known_scenes().filter(|(_, scene, least)| proves_dearer(scene, *least, trees)).count() > 50);
}

#[test]
fn branch_and_price_alone_reaches_the_least_cost() {
    let pricing: Method = |fast, group, effort| fast.branch_and_price(group, effort);
    let soft = known_scenes().filter(|(_, scene, _)| !scene.is_classic());
    assert!(soft.filter(|(_, scene, least)| proves_dearer(scene, *least, pricing)).count() > 80);
}

#[test]
fn the_joint_search_alone_reaches_the_least_cost_however_often_it_pauses() {
    let joint: Method = |fast, group, effort| in_doubling_turns(fast, group, effort, |f, g, e| f.search_jointly(g, e));
    assert!(known_scenes().filter(|(_, scene, least)| proves_dearer(scene, *least, joint)).count() > 100);
}

#[test]
fn the_puzzle_search_alone_reaches_the_least_cost_however_often_it_pauses() {
    let puzzle: Method = |fast, group, effort| in_doubling_turns(fast, group, effort, |f, g, e| f.solve_puzzle(g, e));
    let scenes = (0..SEEDS).map(|seed| Scene { threshold: 0.0, turn_cost: 0.0, ..sized_scene(seed, 4, 3) });
    assert!(
        scenes.filter(|scene| least_cost(scene).is_some_and(|least| proves_dearer(scene, least, puzzle))).count() > 15
    );
}

fn in_doubling_turns(fast: &mut Fast<'_, '_>, group: &mut Group, all: Effort, method: Method) -> Result<Verdict, Halt> {
    let mut work = 1;
    loop {
        match method(fast, group, Effort::of(fast.run, work)) {
            Err(Halt::EffortSpent) if !all.is_spent(fast.run) => work *= 2,
            ending => return ending,
        }
    }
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
fn lacam_finds_a_plan_exactly_where_one_exists() {
    let (mut solvable, mut unsolvable) = (0, 0);
    for seed in 0..2 * SEEDS {
        let scene = Scene { threshold: 0.0, ..sized_scene(seed, 4, 4) };
        let Some(least) = least_cost(&scene) else { continue };
        let found = cost_by(&scene, |run| {
            let everyone = scene.agent_ids().collect();
            let plan = Lacam::new(run.problem, &everyone).search(run, Effort::of(run, u64::MAX)).unwrap();
            *if plan.is_some() { &mut solvable } else { &mut unsolvable } += 1;
            plan
        });
        assert!(found.is_some() == least.is_some() && found >= least, "seed {seed}");
    }
    assert!(solvable > 50 && unsolvable > 10, "{solvable} with a plan, {unsolvable} without");
}

#[test]
fn neighbourhood_search_places_a_crowd_and_then_only_saves() {
    let (mut placed, mut improved) = (0, 0);
    for seed in 0..40 {
        let scene = sized_scene(seed, 12, 12);
        let mut costs = Vec::new();
        let checked = cost_by(&scene, |run| {
            let mut lns = Lns::new(run.problem);
            for _ in 0..100 {
                lns.advance(run).unwrap();
                costs.extend(lns.cost());
            }
            assert!(lns.cost().is_some() || scene.is_classic() || !scene.waiting, "seed {seed}");
            lns.cost().map(|_| lns.paths.plan())
        });
        assert!(costs.iter().rev().is_sorted() && checked == costs.last().copied(), "seed {seed}");
        placed += usize::from(checked.is_some());
        improved += usize::from(costs.last() < costs.first());
    }
    assert!(placed > 30 && improved > 10, "{placed} placed, {improved} improved");
}

#[test]
fn a_dense_crowd_is_placed_at_once_and_stays_valid_however_it_is_replanned() {
    let mut strained = 0;
    for seed in 0..40 {
        let mut scene = Scene { threshold: 0.35, waiting: true, ..sized_scene(seed, 8, 12) };
        scene.agents = scene.agents.repeat(5);
        cost_by(&scene, |run| {
            let mut lns = Lns::new(run.problem);
            scene.agents.iter().for_each(|_| lns.advance(run).unwrap());
            for _ in 0..10 {
                let solution = check(&run.problem.model, lns.paths.plan()).unwrap();
                assert_eq!(Some(solution.cost), lns.cost(), "seed {seed}");
                strained += usize::from(solution.scores.iter().any(|score| *score > 0.0));
                (0..5).for_each(|_| lns.advance(run).unwrap());
            }
            None
        });
    }
    assert!(strained > 100, "{strained} plans use some tolerance");
}
