use super::seeded;
use crate::export::{course_text, yaml_text};
use crate::formats::read_scene;
use crate::hunt::case::Case;
use crate::hunt::walling::cropped;
use crate::hunt::{Size, Variety};
use crate::model::{Collision, CollisionKind, Problem, Replay};

fn first(count: usize, variety: Variety) -> Vec<Case> {
    (0..count).map(|number| variety.draw(number)).collect()
}

fn collisions_alone(case: &Case) -> Vec<Collision> {
    let problem = Problem::of(case.scene.clone());
    Replay::of(&problem.model, &problem.naive_plan()).collisions
}

#[test]
fn scenes_follow_from_the_seed_and_grow() {
    let scenes = |seed| first(40, seeded(seed)).into_iter().map(|case| case.scene).collect::<Vec<_>>();
    assert_eq!(scenes(5), scenes(5));
    assert_ne!(scenes(5), scenes(6));
    let stops = |number| seeded(5).draw(number).scene.network.stop_count();
    assert!((0..10).map(stops).all(|stops| stops <= 8) && (400..430).map(stops).any(|stops| stops > 20));
}

#[test]
fn the_first_scenes_spring_each_trap_often() {
    let cases = first(100, seeded(2));
    assert!(cases.iter().all(|case| case.scene.check().is_ok() && case.least().is_some() && case.is_easy()));
    let count = |springs: &dyn Fn(&Case) -> bool| cases.iter().filter(|case| springs(case)).count();
    let is_parked = |case: &Case, collision: &Collision| {
        let ways = Problem::of(case.scene.clone()).naive_plan();
        collision.riders.iter().any(|&rider| ways.path(rider).len() <= collision.step)
    };
    let returns = |path: &Vec<_>| path.split_last().is_some_and(|(last, before)| before.contains(last));
    let counts = [
        count(&|case| collisions_alone(case).iter().any(|it| it.kind == CollisionKind::Swap)),
        count(&|case| collisions_alone(case).iter().any(|it| is_parked(case, it))),
        count(&|case| case.least().unwrap().plan.paths.iter().any(returns)),
        count(&|case| case.scene.agents.iter().any(|agent| agent.from == agent.to)),
    ];
    assert!(counts.iter().all(|&count| count >= 10), "{counts:?}");
}

#[test]
fn soft_scenes_have_bystanders_and_zones() {
    let cases = first(60, Variety { soft: true, ..seeded(1) });
    assert!(cases.iter().all(|case| case.scene.check().is_ok() && !case.scene.is_classic()));
    assert!(cases.iter().flat_map(collisions_alone).any(|collision| collision.bystanders().next().is_some()));
    assert!(cases.iter().any(|case| case.scene.zone(1, 0).is_some()));
}

#[test]
fn scenes_without_a_plan_come_on_request_and_a_timeout_is_no_fault_where_cbs_has_no_end() {
    let cases = first(60, Variety { unsolvable: true, ..seeded(1) });
    let jammed = |case: &&Case| case.best.is_none() && Problem::of(case.scene.clone()).lower_bound().is_some();
    assert!(cases.iter().all(|case| case.is_settled));
    assert!(cases.iter().filter(jammed).count() >= 3 && !cases.iter().filter(jammed).any(Case::is_easy));
}

#[test]
fn walling_out_gives_the_size_and_keeps_the_problem() {
    for case in first(30, Variety { size: Some(Size { width: 8, height: 3 }), ..seeded(1) }) {
        let grid = case.scene.network.grid().unwrap();
        assert_eq!((grid.width(), grid.height()), (8, 3));
        assert_eq!(Case::of(cropped(&case.scene)).least().unwrap().cost, case.least().unwrap().cost);
    }
}

#[test]
fn what_is_handed_over_reads_back_as_the_same_scene() {
    for Case { scene, .. } in first(30, seeded(3)) {
        for write in [course_text, yaml_text] {
            let read = read_scene(write(scene.network.grid().unwrap(), &scene.agents).as_bytes()).unwrap();
            assert_eq!((&read.network, &read.agents), (&scene.network, &scene.agents));
        }
    }
}
