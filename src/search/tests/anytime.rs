//! What `fast` has to show before its proof ends, and how its plans look.

use std::sync::Arc;

use super::cases::known_case;
use super::{outcome, with_solver};
use crate::model::{Cost, Model, Plan, check};
use crate::scene::random::{add_agents, seeded};
use crate::scene::{Grid, Network, Scene, Solver};
use crate::search::samples::sized_scene;
use crate::search::{Best, Control, Event, Limits, Observer, Outcome, solve};

/// Notes each different best plan and floor, and stops the search once it has seen `enough` plans.
struct Watcher {
    control: Arc<Control>,
    seen: Vec<Best>,
    enough: usize,
}

impl Observer for Watcher {
    fn observe(&mut self, _: &Event<'_>) {
        let Some(best) = self.control.best() else { return };
        let is_new_plan = self.seen.last().is_none_or(|last| !Arc::ptr_eq(&last.solution, &best.solution));
        self.enough = self.enough.saturating_sub(is_new_plan.into());
        if is_new_plan || self.seen.last().is_some_and(|last| last.floor != best.floor) {
            self.seen.push(best);
        }
        if self.enough == 0 {
            self.control.stop();
        }
    }
}

fn watched(scene: &Scene, enough: usize) -> (Outcome, Vec<Best>) {
    let limits = Limits::default();
    let mut watcher = Watcher { control: Arc::clone(&limits.control), seen: Vec::new(), enough };
    (solve(with_solver(scene, Solver::Fast), &limits, Some(&mut watcher)), watcher.seen)
}

#[test]
fn the_gap_only_closes_and_a_stop_leaves_the_best_plan() {
    let mut crowd = Scene { threshold: 0.0, ..Scene::new(Network::Grid(Grid::new(12, 12))) };
    add_agents(&mut crowd, 80, &mut seeded(0)).unwrap();
    for scene in [crowd, known_case("transit", "wifi-400-T0.35-d6-a")] {
        let (outcome, seen) = watched(&scene, 2);
        for [before, after] in seen.array_windows() {
            assert!(after.solution.cost <= before.solution.cost && after.floor >= before.floor);
        }
        let best = outcome.best.clone().unwrap();
        assert!(best.solution.cost < seen[0].solution.cost && Some(best.floor) > outcome.lower_bound);
        assert_eq!((outcome.status_name(), outcome.guaranteed, outcome.solution()), ("limit", false, None));
        let checked = check(&Model::new(Arc::new(scene.clone())), best.solution.plan.clone());
        assert_eq!(checked.as_ref(), Ok(&*best.solution));
        assert_eq!(watched(&scene, 2).1, seen, "runs repeat");
    }
}

#[test]
fn eight_who_jam_a_door_have_a_plan_before_a_proof() {
    let (outcome, _) = watched(&known_case("tight", "eight-through-a-door"), 1);
    assert!(outcome.best.is_some() && outcome.stats.expansions < 50_000, "{outcome:?}");
}

#[test]
fn no_floor_passes_the_least_cost() {
    let (outcome, seen) = watched(&known_case("transit", "wifi-200-T0.35-d6-a"), usize::MAX);
    let least = Cost::rounded(11844.08);
    assert_eq!((outcome.solution().map(|solution| solution.cost), outcome.best), (Some(least), None));
    assert!(seen.len() > 1 && seen.iter().all(|best| best.floor <= least && least <= best.solution.cost));
}

#[test]
fn an_agent_waits_at_the_door_rather_than_step_in_and_out() {
    let outcome = outcome(&known_case("tight", "door"), Solver::Fast);
    let solution = outcome.solution().unwrap();
    let moves = solution.plan.paths[0].array_windows().filter(|[from, to]| from != to).count();
    assert_eq!((solution.cost, moves), (Cost(8000), 1));
}

#[test]
fn no_round_trip_could_be_a_wait_at_the_same_cost() {
    let mut round_trips = 0;
    for seed in 0..200 {
        let scene = Scene { waiting: true, wait_cost: 1.0, ..sized_scene(seed, 5, 4) };
        let Some(solution) = outcome(&scene, Solver::Fast).solution().cloned() else { continue };
        let model = Model::new(Arc::new(scene));
        for (agent, path) in solution.plan.paths.iter().enumerate() {
            let spans = (0..path.len()).flat_map(|end| (0..end).map(move |start| start..end));
            for span in
                spans.filter(|span| path[span.start] == path[span.end] && path[span.start + 1] != path[span.end])
            {
                let mut paths = solution.plan.paths.clone();
                paths[agent][span.clone()].fill(path[span.end]);
                assert!(!check(&model, Plan { paths }).is_ok_and(|still| still.cost <= solution.cost), "seed {seed}");
                round_trips += 1;
            }
        }
    }
    assert!(round_trips > 20, "only {round_trips} were needed");
}
