//! Flows, the comparison before and after, and conflicts cut out of a city.

use super::*;
use crate::scene::{AgentId, BuiltIn, Edit, Scene, Solver, StopId};

const A: StopId = StopId(0);
const B: StopId = StopId(1);
const C: StopId = StopId(2);
const D: StopId = StopId(3);

/// Three riders from a to c, with seats for two. Standing for one hop is tolerated, and for two it is not.
fn line() -> Scene {
    let text = r#"(delta: 2, wait_cost: 0.2, resources: [(name: "Seats", supply: 2, satisfying: 1)],
        network: Graph(
            stops: [(name: "a", at: (0, 0)), (name: "b", at: (1, 0)), (name: "c", at: (2, 0)), (name: "d", at: (1, 1))],
            lines: [(name: "1")],
            edges: [(from: "a", to: "b", lines: ["1"]), (from: "b", to: "c", lines: ["1"]),
                (from: "a", to: "d", length: 1.5, capacity: 0), (from: "d", to: "c", capacity: 0)]),
        agents: [(from: "a", to: "c"), (from: "a", to: "c"), (from: "a", to: "c"), (from: "c", to: "b")])"#;
    Scene::from_ron(text).unwrap()
}

fn before(scene: Scene) -> Before {
    Before::of(Problem::of(scene).into())
}

fn after(before: &Before, third: &[StopId]) -> After {
    let mut plan = before.plan.clone();
    plan.paths[2] = third.to_vec();
    After::of(before, &check(&before.problem.model, plan).unwrap())
}

#[test]
fn a_flow_counts_one_direction_and_is_red_only_where_a_score_reaches_t() {
    let Before { flows, most_crowded, .. } = before(line());
    let summary = |flow: &Flow| (flow.from, flow.to, flow.riders, flow.peak, flow.crowding());
    assert_eq!(
        flows.edges.iter().map(summary).collect::<Vec<_>>(),
        [(A, B, 3, 3, Crowding::Mostly), (B, C, 3, 3, Crowding::PastThreshold), (C, B, 1, 1, Crowding::Never)]
    );
    assert_eq!((flows.past_threshold, flows.crowded_riders), ([0, 1, 2].map(AgentId).to_vec(), 3));
    assert_eq!(most_crowded.iter().map(|flow| (flow.from, flow.room)).collect::<Vec<_>>(), [(A, Some(2))]);
}

#[test]
fn a_wait_is_told_from_a_detour_and_each_has_its_price() {
    let before = before(line());
    let (waiting, walking) = (after(&before, &[A, A, B, C]), after(&before, &[A, D, C]));
    assert_eq!(waiting.concessions, [Concession { agent: AgentId(2), is_detour: false, waits: 1, extra: Cost(200) }]);
    assert_eq!(walking.concessions, [Concession { agent: AgentId(2), is_detour: true, waits: 0, extra: Cost(500) }]);
    assert!((walking.extra_percent() - 100.0 * 0.5 / 7.0).abs() < 1e-9);
    let on_the_line = waiting.flows.along(A, B).unwrap();
    assert_eq!((on_the_line.riders, on_the_line.peak, on_the_line.crowding()), (3, 2, Crowding::Never));
    assert_eq!(walking.flows.along(A, D).unwrap().room, None);
}

#[test]
fn closing_edges_reroutes_riders_and_at_last_strands_them() {
    let close = |scene: &Scene, ends| scene.edited(&Edit::SetClosed(ends, true)).unwrap().scene;
    let rerouted = close(&line(), [A, B]);
    let flows = before(rerouted.clone()).flows;
    assert_eq!((flows.along(A, B), flows.along(A, D).unwrap().riders, flows.past_threshold.len()), (None, 3, 0));
    assert_eq!(before(close(&rerouted, [A, D])).stranded, [0, 1, 2].map(AgentId));
}

#[test]
fn a_conflict_keeps_only_the_room_that_the_other_riders_leave() {
    let before = before(line());
    let small = before.conflict_of(&[AgentId(0), AgentId(2)]).unwrap();
    let capacities: Vec<f64> = small.network.graph().unwrap().edges.iter().map(|edge| edge.capacity).collect();
    assert_eq!((small.agents.len(), small.solver, capacities), (2, Solver::ScMstar, vec![0.5, 0.5, 0.0, 0.0]));
    assert_eq!(before.conflict_of(&[AgentId(0), AgentId(3)]), None);
}

#[test]
fn every_red_edge_of_the_metro_suggests_riders_whose_conflict_is_a_small_valid_scene() {
    let before = before(BuiltIn::named("metro").unwrap().scene().unwrap());
    let red: Vec<_> = before.flows.edges.iter().filter(|flow| flow.has_collision).collect();
    assert!(red.len() > 10);
    for flow in red {
        let riders = before.companions_in(before.worst_crowd([flow.from, flow.to]).unwrap());
        let small = before.conflict_of(&riders).unwrap_or_else(|| panic!("{flow:?}"));
        assert!(small.agents.len() <= MOST_IN_A_CONFLICT && small.network.stop_count() <= 40);
        assert_eq!(Scene::from_ron(&small.to_ron()).unwrap(), small);
    }
}
