use super::{hunt, run, seeded};
use crate::hunt::case::solve_briefly;
use crate::hunt::{Hunt, OwnSolver, Promise, Variety};
use crate::scene::{Bug, Solver};

const SCENES: usize = 300;

#[test]
fn our_solvers_keep_their_promises() {
    for (solver, seed) in Solver::ALL.into_iter().zip(1..) {
        for soft in [false, true] {
            // Conflict-based search has no end where there is no plan.
            let is_cbs = solver == Solver::ScCbs;
            let promise = if solver.is_exhaustive(!soft) { Promise::Least } else { Promise::Valid };
            let hunt = Hunt { promise, ..hunt(Variety { soft, unsolvable: !is_cbs, ..seeded(seed) }, SCENES) };
            let tally = run(&hunt, &OwnSolver { solver, bug: None });
            assert!(tally.find.is_none(), "{solver}: {}", tally.find.unwrap());
            assert_eq!((tally.scenes, tally.excused), (SCENES, 0), "{solver}");
        }
    }
}

/// The hunt would not notice that `fast`, its own measure, pays too much.
#[test]
fn the_least_cost_of_a_hunt_is_that_of_the_search_of_the_whole_joint_space() {
    for soft in [false, true] {
        let cases = (0..SCENES).map(|number| Variety { soft, unsolvable: true, ..seeded(9) }.draw(number));
        let searched = cases.map(|case| (solve_briefly(&case.scene, Solver::ScAstar), case));
        let settled: Vec<_> = searched.filter(|(outcome, _)| outcome.guaranteed).collect();
        assert!(settled.len() > SCENES * 9 / 10);
        for (outcome, case) in settled {
            assert_eq!(outcome.solution().map(|it| it.cost), case.least().map(|it| it.cost), "{}", case.scene.to_ron());
        }
    }
}

#[test]
fn each_planted_bug_is_found_on_a_small_scene() {
    for (bug, seed) in Bug::ALL.into_iter().flat_map(|bug| (1..=4).map(move |seed| (bug, seed))) {
        let variety = Variety { soft: bug == Bug::Overwrite, ..seeded(seed) };
        let hunt = Hunt { promise: Promise::Valid, ..hunt(variety, 2000) };
        let find = run(&hunt, &OwnSolver { solver: Solver::ScMstar, bug: Some(bug) }).find.unwrap();
        let (agents, stops) = (find.case.scene.agents.len(), find.case.scene.network.open_stop_count());
        assert!(find.flaw.kind() == "audit" && find.is_smallest && agents <= 3 && stops <= 12, "{bug}, {seed}: {find}");
    }
}

#[test]
fn the_papers_search_is_found_to_overlook_a_bystander() {
    let hunt = hunt(Variety { soft: true, ..seeded(1) }, 2000);
    let find = run(&hunt, &OwnSolver { solver: Solver::ScMstar, bug: None }).find.unwrap();
    assert!(find.flaw.kind() == "cost" && find.words().sentences().contains("a bystander must give way"), "{find}");
    assert_eq!(find.scene_to_keep().solver, Solver::Exact);
}
