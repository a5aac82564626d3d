use std::sync::{Arc, mpsc};

use super::*;
use crate::search::samples::built_in;
use crate::search::solve;

/// Returns how many cells were reported.
fn fill(map: &mut ParameterMap, limits: &Limits) -> usize {
    let (sender, receiver) = mpsc::channel();
    map.compute(limits, |cell| sender.send(cell).unwrap()).unwrap();
    receiver.try_iter().map(|cell| map.insert(cell)).count()
}

fn complete_map(scene: &Scene, solver: Solver) -> ParameterMap {
    let mut map = ParameterMap::new(scene, solver);
    assert_eq!(fill(&mut map, &Limits::default()), SIDE * SIDE);
    map
}

fn present_outcome(scene: &Scene, solver: Solver) -> CellOutcome {
    let is_present = |cell: &&Cell| (cell.threshold, cell.delta) == (scene.threshold, scene.delta);
    complete_map(scene, solver).cells().find(is_present).unwrap().outcome
}

#[test]
fn every_cell_is_what_solving_at_its_threshold_and_delta_gives() {
    let scene = Scene { solver: Solver::Fast, ..built_in("figure-3") };
    let map = complete_map(&scene, Solver::Fast);
    assert_eq!(map.cells().count(), SIDE * SIDE);
    for &Cell { threshold, delta, outcome, effort, .. } in map.cells() {
        let alone = solve(Arc::new(Scene { threshold, delta, ..scene.clone() }), &Limits::default(), None);
        assert_eq!((outcome, effort), (CellOutcome::of(&alone), alone.stats.generated), "{threshold} {delta}");
    }
}

#[test]
fn the_present_cell_shows_the_chosen_solvers_result() {
    let added_cost = Cost::rounded(0.5);
    assert_eq!(present_outcome(&built_in("figure-8"), Solver::ScMstar), CellOutcome::Solved { added_cost });
    let patient = built_in("only-the-patient-can-move");
    assert_eq!(present_outcome(&patient, Solver::ScMstar), CellOutcome::NoPlan { certain: false });
}

#[test]
fn cells_that_reach_a_limit_are_marked() {
    let mut map = ParameterMap::new(&built_in("rush-hour"), Solver::ScAstar);
    fill(&mut map, &Limits { memory: 1, ..Limits::default() });
    assert_eq!(map.cells().filter(|cell| cell.outcome == CellOutcome::Limit).count(), SIDE * SIDE);
}

#[test]
fn cells_that_must_be_equal_are_solved_once() {
    let mut scene = built_in("rush-hour");
    assert_eq!(ParameterMap::new(&scene, Solver::Fast).searches().len(), 18 * SIDE + 2);
    scene.agent_types.iter_mut().for_each(|kind| kind.delta = Some(3.0));
    assert_eq!(ParameterMap::new(&scene, Solver::Fast).searches().len(), SIDE);
}

#[test]
fn the_first_few_searches_give_every_cell_a_stand_in_nearby() {
    let scene = built_in("figure-3");
    let (whole, mut map) = (complete_map(&scene, Solver::Fast), ParameterMap::new(&scene, Solver::Fast));
    assert_eq!(map.nearest(5, 5), None);
    for (column, rows) in map.searches().into_iter().take(2 + 3 * 3) {
        rows.iter().for_each(|&row| map.insert(*whole.get(column, row).unwrap()));
    }
    for cell in whole.cells() {
        let stand_in = map.nearest(cell.column, cell.row).unwrap();
        assert!(stand_in.column.abs_diff(cell.column) <= 4 && stand_in.row.abs_diff(cell.row) <= 4);
        assert_eq!(is_outer(stand_in.column), is_outer(cell.column));
    }
    assert_eq!(fill(&mut map, &Limits::default()), 18 * SIDE - 3 * 3, "only the missing cells are computed");
}

#[test]
fn a_stopped_map_reports_no_cell() {
    let limits = Limits::default();
    limits.control.stop();
    assert_eq!(fill(&mut ParameterMap::new(&built_in("figure-3"), Solver::Fast), &limits), 0);
}

#[test]
fn the_axes_are_round_and_rise_through_the_present_values() {
    let scene = built_in("rush-hour");
    let map = ParameterMap::new(&scene, Solver::Fast);
    assert_eq!((map.thresholds[7], map.thresholds[19], map.deltas[6], map.deltas[19]), (0.35, 1.0, 6.0, 19.0));
    for (threshold, delta) in [(0.0, 0.0), (0.001, 0.01), (0.33, 7.25), (0.99, 400.0), (1.0, 1e9)] {
        let ParameterMap { thresholds, deltas, .. } =
            ParameterMap::new(&Scene { threshold, delta, ..scene.clone() }, Solver::Fast);
        assert!(thresholds.contains(&threshold) && deltas.contains(&delta));
        assert!([thresholds, deltas].iter().all(|axis| axis.is_sorted_by(|a, b| a < b)));
        assert!((thresholds[0], thresholds[19]) == (0.0, 1.0) && deltas[19] <= 1e9);
    }
}

#[test]
fn a_map_outlives_a_change_of_threshold_but_not_of_agents() {
    let mut scene = built_in("rush-hour");
    let map = ParameterMap::new(&scene, Solver::Fast);
    (scene.threshold, scene.delta) = (0.1, 2.0);
    assert!(map.is_of(&scene));
    scene.agents.pop();
    assert!(!map.is_of(&scene));
}
