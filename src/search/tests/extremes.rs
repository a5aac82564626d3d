//! Scenes that are too wide or too long for a careless search.

use super::cases::known_case;
use super::{cost, with_solver};
use crate::model::Cost;
use crate::scene::{Agent, AgentType, Grid, Network, Resource, Scene, Solver, StopId};
use crate::search::{Control, Event, Limit, Limits, MIB, Observer, Outcome, Status, solve};

/// Everyone makes the same trip along edges with room for one, and announces at once.
fn stampede(grid: Grid, agents: usize, from: StopId, to: StopId) -> Scene {
    let space = Resource { name: "Space".into(), supply: 1.0, satisfying: 1.0, lack_cost: 0.0, zones: None };
    Scene {
        resources: vec![space],
        agent_types: vec![AgentType::default_for(1)],
        delta: 0.0,
        agents: vec![Agent { from, to, kind: 0 }; agents],
        ..Scene::new(Network::Grid(grid))
    }
}

/// The source has 5^20 neighbours.
fn twenty_in_one_set() -> Scene {
    stampede(Grid::new(9, 9), 20, StopId(40), StopId(0))
}

fn limit_of(outcome: &Outcome) -> Option<Limit> {
    if let Status::Limit { limit, .. } = outcome.status { Some(limit) } else { None }
}

#[test]
fn the_time_and_memory_limits_bite_inside_one_expansion() {
    let by_time = Limits { time: std::time::Duration::ZERO, ..Limits::default() };
    let by_memory = Limits { memory: MIB, ..Limits::default() };
    for (limits, limit) in [(by_time, Limit::Time), (by_memory, Limit::Memory)] {
        for solver in [Solver::ScMstar, Solver::Exact, Solver::ScAstar] {
            let outcome = solve(with_solver(&twenty_in_one_set(), solver), &limits, None);
            assert_eq!((limit_of(&outcome), outcome.guaranteed), (Some(limit), false));
            assert!(outcome.stats.expansions <= 2 && outcome.reason().unwrap().contains("20 agents"), "{outcome:?}");
        }
    }
}

#[test]
fn every_solver_stops_soon_after_it_is_asked_to() {
    struct Stopper(Limits, usize);
    impl Observer for Stopper {
        fn observe(&mut self, _: &Event<'_>) {
            self.0.control.stop();
            self.1 += 1;
        }
    }
    for solver in Solver::ALL {
        let limits = Limits::default();
        let mut stopper = Stopper(limits.clone(), 0);
        let outcome =
            solve(with_solver(&known_case("transit", "wifi-400-T0.35-d6-a"), solver), &limits, Some(&mut stopper));
        assert_eq!(limit_of(&outcome), Some(Limit::Stopped), "{solver}");
        assert!(stopper.1 < 1000, "{solver} reported {} more events", stopper.1);
    }
}

#[test]
fn policies_that_would_not_fit_are_refused_at_the_first_question() {
    let scene = Scene { turn_cost: 1.0, ..stampede(Grid::new(4096, 4096), 1, StopId(0), StopId(1)) };
    let asked = std::sync::Mutex::new(Vec::new());
    let give_up = |bytes| *asked.lock().unwrap().push_mut(bytes / MIB) > 64;
    assert!(crate::model::Problem::prepare(scene.into(), &give_up).is_none());
    // For each of 16 Mi stops a byte of exits, and five headings of 8 bytes while searching and 4 to keep.
    assert_eq!(asked.into_inner().unwrap(), [16 * (1 + 5 * 12)]);
}

#[test]
fn ten_thousand_riders_on_one_trip_become_one_set() {
    let scene = stampede(Grid::new(4, 1), 10_000, StopId(0), StopId(3));
    for solver in [Solver::Exact, Solver::ScRmstar, Solver::ScOdrmstar, Solver::ScEpermstar] {
        let after_the_collision = Control::telling(|control| {
            if control.progress().0 > 1 {
                control.stop()
            }
        });
        let limits = Limits { control: after_the_collision.into(), ..Limits::default() };
        let outcome = solve(with_solver(&scene, solver), &limits, None);
        assert_eq!((limit_of(&outcome), outcome.stats.largest_set), (Some(Limit::Stopped), 10_000), "{solver}");
    }
}

#[test]
fn a_collision_is_passed_back_along_a_very_long_corridor() {
    const SIDE: u32 = 400;
    let mut grid = Grid::new(SIDE, SIDE - 1);
    for (wall, y) in (1..SIDE - 1).step_by(2).enumerate() {
        let gap = if wall % 2 == 0 { SIDE - 1 } else { 0 };
        (0..SIDE).filter(|&x| x != gap).for_each(|x| grid.set_blocked(StopId(y * SIDE + x), true));
    }
    // Some 80,000 steps side by side, of which only the last few cross the threshold.
    let steps = (SIDE / 2 * (SIDE + 1) - 2) as usize;
    let scene = stampede(grid, 2, StopId(0), StopId((SIDE - 2) * SIDE));
    let scene = Scene { delta: (steps - 1) as f64, threshold: 0.5, ..scene };
    assert_eq!(cost(&scene, Solver::ScMstar), Some(Cost(1000).times(2 * steps + 1)));
}

#[test]
fn fast_orders_a_long_queue_without_trying_every_order() {
    for step in [0.001, 1.0] {
        let scene = Scene { wait_cost: step, ..stampede(Grid::new(6, 1), 9, StopId(0), StopId(5)) };
        let waits = (0..9).sum();
        assert_eq!(cost(&scene, Solver::Fast), Some(Cost(1000).times(9 * 5) + Cost::rounded(step).times(waits)));
    }
}
