//! Each method of `fast` on its own, since on small scenes the joint search would answer first.

use std::sync::Arc;
use std::time::Instant;

use super::effort::{Effort, Halt};
use super::repair::Repair;
use super::{FIRST_TURN, Fast, Group, Verdict};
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

type Method = fn(&mut Fast<'_, '_>, &mut Group, Effort) -> Result<Verdict, Halt>;

/// Plans everyone as one group with `method`, holding its floor and its plan against the least cost.
/// Tells whether it found a plan that costs more than everyone alone.
fn proves_dearer(scene: &Scene, least: Option<Cost>, method: Method) -> bool {
    let mut dearer = false;
    let found = cost_by(scene, |run| {
        let mut fast = Fast::new(run, FIRST_TURN).unwrap();
        let mut group = fast.merge(&fast.everyone.clone());
        let (alone, effort) = (group.floor, Effort::of(fast.run, 50_000));
        fast.begin_auction(&group);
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
fn the_auction_alone_reaches_the_least_cost() {
    let auction: Method = |fast, group, effort| fast.hold_auction(group, effort);
    let soft = known_scenes().filter(|(_, scene, _)| !scene.is_classic());
    assert!(soft.filter(|(_, scene, least)| proves_dearer(scene, *least, auction)).count() > 25);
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
