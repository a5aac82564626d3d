use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::{Mock, hunt, own_best_ways, run, seeded};
use crate::hunt::case::Case;
use crate::hunt::smaller::smaller;
use crate::hunt::walling::cropped;
use crate::hunt::{Ending, Find, Hunt, OwnSolver, Progress, Size, Subject, Variety};
use crate::model::Problem;
use crate::scene::{Bug, Scene, Solver};

fn least(scene: &Scene) -> Ending {
    Case::of(scene.clone()).best.map_or(Ending::NoPlan, |best| Ending::Plan(best.plan))
}

/// It is sound, except that it ends so where `is_wrong`.
fn faulty(is_wrong: impl Fn(&Scene, Duration) -> bool + Sync, ending: fn() -> Ending) -> impl Subject {
    Mock(move |scene: &Scene, timeout| if is_wrong(scene, timeout) { ending() } else { least(scene) })
}

fn crash() -> Ending {
    Ending::Crash("it gives up".into())
}

fn extent(find: &Find) -> (usize, usize) {
    (find.case.scene.agents.len(), cropped(&find.case.scene).network.stop_count())
}

#[test]
fn a_hunt_is_the_same_on_any_number_of_threads() {
    let result = |threads| {
        let broken = OwnSolver { solver: Solver::ScMstar, bug: Some(Bug::OneParent) };
        let tally = run(&Hunt { threads, ..hunt(seeded(2), 2000) }, &broken);
        (tally.scenes, tally.find.unwrap().to_string())
    };
    assert_eq!(result(1), result(5));
}

#[test]
fn all_that_the_fault_does_not_need_goes() {
    let is_wrong = |scene: &Scene, _| scene.agents.len() > 2 && scene.network.open_stop_count() > 6;
    for (soft, size) in [(false, None), (true, None), (false, Some(Size { width: 8, height: 8 }))] {
        let find = run(&hunt(Variety { soft, size, ..seeded(1) }, 200), &faulty(is_wrong, crash)).find.unwrap();
        let scene = &find.case.scene;
        assert!(find.is_smallest && scene.resources.is_empty() && scene.agent_types.len() == 1, "{find}");
        assert!(matches!(extent(&find), (3, 7..=9)) && scene.agents.iter().all(|it| it.from == it.to), "{find}");
        assert_eq!(scene.network.stop_count() == 64, size.is_some());
    }
}

#[test]
fn no_single_change_keeps_the_fault() {
    for seed in 1..6 {
        let find = run(&hunt(seeded(seed), 200), &Mock(|scene: &Scene, _| own_best_ways(scene))).find.unwrap();
        let collides = |scene: &Scene| Problem::of(scene.clone()).policies_collide();
        let mut solvable = smaller(&find.case.scene).into_iter().filter(|it| Case::of(it.clone()).best.is_some());
        assert!(collides(&find.case.scene) && !solvable.any(|scene| collides(&scene)), "{find}");
    }
}

#[test]
fn another_kind_of_fault_does_not_take_the_place_of_the_first() {
    let has_crashed = AtomicBool::new(false);
    let solver = Mock(|scene: &Scene, _| match scene.agents.len() {
        3.. => {
            has_crashed.store(true, Ordering::Relaxed);
            crash()
        }
        _ if has_crashed.load(Ordering::Relaxed) => Ending::NoPlan,
        _ => least(scene),
    });
    let find = run(&Hunt { threads: 1, ..hunt(seeded(1), 200) }, &solver).find.unwrap();
    assert_eq!((find.flaw.kind(), extent(&find).0), ("crash", 3));
}

#[test]
fn a_search_without_end_is_shrunk_in_haste_and_confirmed_in_full() {
    let (hunt, waits) = (Hunt { threads: 1, ..hunt(seeded(1), 200) }, Mutex::new(Vec::new()));
    let hangs =
        |scene: &Scene, timeout| (scene.agents.len() > 1).then(|| waits.lock().unwrap().push(timeout)).is_some();
    let find = run(&hunt, &faulty(hangs, || Ending::Unending)).find.unwrap();
    assert_eq!((find.flaw.kind(), extent(&find)), ("timeout", (2, 2)));
    let waits = waits.into_inner().unwrap();
    let [first, between @ .., last] = &waits[..] else { panic!("{waits:?}") };
    assert_eq!([*first, *last], [hunt.timeout; 2]);
    assert!(!between.is_empty() && between.iter().all(|wait| *wait < Duration::from_secs(1)));
}

#[test]
fn a_scene_on_which_the_solver_is_merely_slow_is_not_the_find() {
    let hunt = hunt(seeded(1), 200);
    let hangs = |scene: &Scene, timeout| scene.agents.len() > 2 || timeout < hunt.timeout;
    let find = run(&hunt, &faulty(hangs, || Ending::Unending)).find.unwrap();
    assert!(find.is_smallest && matches!(extent(&find), (3, 3 | 4)), "{find}");
}

#[test]
fn a_timeout_that_does_not_come_again_is_no_find() {
    let has_stalled = AtomicBool::new(false);
    let stalls = |scene: &Scene, _| scene.agents.len() > 1 && !has_stalled.swap(true, Ordering::Relaxed);
    let tally = run(&hunt(seeded(1), 30), &faulty(stalls, || Ending::Unending));
    assert!(tally.find.is_none() && tally.scenes == 30 && has_stalled.into_inner());
}

#[test]
fn stopping_keeps_the_smallest_find_so_far() {
    let (hunt, shrunk_once) = (hunt(seeded(1), 200), AtomicBool::new(false));
    let watch = |progress| {
        if matches!(progress, Progress::Shrinking { .. }) && shrunk_once.swap(true, Ordering::Relaxed) {
            hunt.control.stop();
        }
    };
    let find = hunt.run(&faulty(|scene, _| scene.agents.len() > 2, crash), &watch).unwrap().find.unwrap();
    assert!(!find.is_smallest && smaller(&find.drawn).contains(&find.case.scene), "{find}");
}
