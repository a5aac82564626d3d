//! The shortcut by which a detour is explained, against playing everyone.

use crate::model::{Problem, Replay, collision_if};
use crate::scene::{Scene, Solver};
use crate::search::samples::{queue_scene, sized_scene};
use crate::search::{Limits, solve};

#[test]
fn playing_only_those_who_matter_finds_the_same_first_collision() {
    let mut avoided = [0, 0];
    for scene in (0..40).flat_map(|seed| [queue_scene(seed), Scene { waiting: true, ..sized_scene(seed, 6, 5) }]) {
        let problem = Problem::of(Scene { solver: Solver::Fast, inflation: 2.0, ..scene });
        let outcome = solve(problem.model.scene.clone(), &Limits::default(), None);
        let Some(plan) = outcome.shown_plan() else { continue };
        for agent in problem.scene().agent_ids() {
            let (own, mut stubborn) = (problem.policy_path(agent), plan.clone());
            stubborn.paths[agent.index()].clone_from(&own);
            let first = Replay::of(&problem.model, &stubborn).collisions.into_iter().next();
            assert_eq!(collision_if(&problem.model, plan, agent, &own), first);
            avoided[usize::from(problem.scene().is_classic())] += usize::from(first.is_some());
        }
    }
    assert!(avoided.iter().all(|&count| count > 5), "the scenes are too easy: {avoided:?}");
}
