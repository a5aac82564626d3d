//! The three recursive solvers against exhaustive search, and what sets them apart from each other.

use std::sync::{Arc, LazyLock};
use std::time::Duration;

use super::{FullExpansion, PLAIN_NEIGHBOURS, Search};
use crate::model::{Cost, Problem};
use crate::scene::{BuiltIn, Scene, Solver};
use crate::search::obstacles::plain_obstacle;
use crate::search::samples::{queue_scene, sample_scene, sized_scene};
use crate::search::{Limits, Outcome, Run, Status, solve};

const SEEDS: u64 = 60;
const EXPANSIONS: [FullExpansion; 3] =
    [FullExpansion::AllAtOnce, FullExpansion::OneAgentAtATime, FullExpansion::CheapestFirst];

fn limits() -> Limits {
    Limits { time: Duration::from_secs(600), ..Limits::default() }
}

fn outcome(scene: &Scene, solver: Solver) -> Outcome {
    let outcome = solve(Arc::new(Scene { solver, ..scene.clone() }), &limits(), None);
    assert!(!matches!(outcome.status, Status::Limit { .. }), "{solver}: {:?}", outcome.reason());
    outcome
}

/// The cost of each solver's checked plan: as it runs, and bounded from the start, which small scenes never make it.
fn costs(scene: Scene) -> Vec<Option<Cost>> {
    let (problem, limits) = (Problem::of(scene), limits());
    let cost = |(expansion, plain_neighbours)| {
        let mut run = Run::new(&problem, &limits, web_time::Instant::now(), None);
        let search = Search::new(&mut run, expansion, plain_neighbours);
        let plan = plain_obstacle(&problem).is_none().then(|| search.plan().unwrap()).flatten();
        plan.map(|plan| run.checked(plan).cost)
    };
    EXPANSIONS.into_iter().flat_map(|expansion| [(expansion, PLAIN_NEIGHBOURS), (expansion, 0)]).map(cost).collect()
}

struct Sample {
    name: String,
    scene: Scene,
    judged: Outcome,
}

impl Sample {
    fn least(&self) -> Option<Cost> {
        self.judged.solution().map(|solution| solution.cost)
    }
}

/// Exhaustive search judges the small scenes, and `fast` the rest. `SEEDS=1000` makes a longer run.
static SAMPLES: LazyLock<Vec<Sample>> = LazyLock::new(|| {
    let seeds = std::env::var("SEEDS").map_or(SEEDS, |seeds| seeds.parse().unwrap());
    let sample = |kind: &str, seed, scene: Scene, judge| Sample {
        name: format!("{kind}, seed {seed}"),
        judged: outcome(&scene, judge),
        scene,
    };
    let of_seed = |seed| {
        [
            sample("small", seed, sample_scene(seed), Solver::ScAstar),
            sample("four agents", seed, sized_scene(seed, 4, 4), Solver::ScAstar),
            sample("queue", seed, queue_scene(seed), Solver::Fast),
            sample("wide", seed, Scene { waiting: true, ..sized_scene(seed, 8, 5) }, Solver::Fast),
        ]
    };
    (0..seeds).flat_map(of_seed).collect()
});

#[test]
fn all_three_find_the_least_cost_or_that_no_plan_exists() {
    for sample in SAMPLES.iter() {
        assert_eq!(costs(sample.scene.clone()), [sample.least(); 6], "{}", sample.name);
    }
    let dearer = SAMPLES.iter().filter(|sample| sample.least() > sample.judged.lower_bound).count();
    let unsolvable = SAMPLES.iter().filter(|it| it.least().is_none() && it.judged.stats.expansions > 0).count();
    assert!(dearer > 60 && unsolvable > 1, "the samples are too easy: {dearer} dearer, {unsolvable} unsolvable");
}

#[test]
fn inflation_keeps_its_bound() {
    for (nth, sample) in SAMPLES.iter().enumerate() {
        let inflation = [1.02, 1.1, 1.3, 3.0][nth / 4 % 4];
        let most = sample.least().map(|least| least.inflated(inflation));
        for found in costs(Scene { inflation, ..sample.scene.clone() }) {
            assert!(found.is_some() == most.is_some() && found <= most, "{}: {found:?} against {most:?}", sample.name);
        }
    }
}

#[test]
fn distant_pairs_stay_two_groups_and_each_successor_generates_fewer_neighbours() {
    let scene = BuiltIn::named("two-pairs").unwrap().scene().unwrap();
    let family = [Solver::ScMstar, Solver::ScRmstar, Solver::ScOdrmstar, Solver::ScEpermstar];
    let outcomes = family.map(|solver| outcome(&scene, solver));
    assert_eq!(outcomes.each_ref().map(|outcome| outcome.stats.largest_set), [4, 2, 2, 2]);
    assert!(outcomes.iter().all(|it| it.guaranteed && it.solution().unwrap().cost == Cost(18_000)));
    assert!(outcomes.is_sorted_by(|first, next| first.stats.generated > next.stats.generated), "{outcomes:?}");
}
