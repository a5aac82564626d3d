//! The checker against plans with one fault each.

use std::sync::Arc;

use super::{CollisionKind, Cost, Fault, Model, Plan, Solution, check};
use crate::scene::{AgentId, Scene, StopId};

/// Stops 0 1 2 above 3 4 5.
fn judge(fields: &str, paths: &[&[u32]]) -> Result<Solution, Fault> {
    let scene = Scene::from_ron(&format!("(version: 1, network: Grid(width: 3, height: 2), {fields})")).unwrap();
    let paths = paths.iter().map(|path| path.iter().copied().map(StopId).collect()).collect();
    check(&Model::new(Arc::new(scene)), Plan { paths })
}

fn collision(judged: Result<Solution, Fault>) -> Option<(CollisionKind, usize)> {
    if let Err(Fault::Collision(collision)) = judged { Some((collision.kind, collision.step)) } else { None }
}

const ALONE: &str = "agents: [(from: (0, 0), to: (2, 0))]";
const A0: AgentId = AgentId(0);

#[test]
fn a_path_must_be_a_possible_trip() {
    assert_eq!(judge(ALONE, &[]), Err(Fault::PathCount { found: 0 }));
    assert_eq!(judge(ALONE, &[&[]]), Err(Fault::WrongSource(A0)));
    assert_eq!(judge(ALONE, &[&[1, 2]]), Err(Fault::WrongSource(A0)));
    assert_eq!(judge(ALONE, &[&[0, 1]]), Err(Fault::WrongDestination(A0)));
    let jump = Fault::NoSuchEdge { agent: A0, step: 2, from: StopId(3), to: StopId(2) };
    assert_eq!(judge(ALONE, &[&[0, 3, 2]]), Err(jump));
}

#[test]
fn without_waiting_only_padding_may_repeat_a_stop() {
    let fields = format!("waiting: false, {ALONE}");
    assert_eq!(judge(&fields, &[&[0, 1, 1, 2]]), Err(Fault::WaitForbidden { agent: A0, step: 2 }));
    assert_eq!(judge(&fields, &[&[0, 1, 2, 2, 2]]).unwrap().cost, Cost(2000));
}

#[test]
fn waits_and_turns_are_paid_for_even_on_the_destination() {
    let fields = format!("wait_cost: 0.5, turn_cost: 0.01, {ALONE}");
    assert_eq!(judge(&fields, &[&[0, 1, 1, 2, 2, 5, 2]]).unwrap().cost, Cost(5020));
}

#[test]
fn at_zero_agents_may_follow_but_neither_meet_nor_swap() {
    let facing = "threshold: 0, agents: [(from: (0, 0), to: (2, 0)), (from: (2, 0), to: (0, 0))]";
    assert_eq!(collision(judge(facing, &[&[0, 1, 2], &[2, 1, 0]])), Some((CollisionKind::SameStop, 1)));
    assert_eq!(collision(judge(facing, &[&[0, 1, 2], &[2, 2, 1, 0]])), Some((CollisionKind::Swap, 2)));
    assert!(judge(facing, &[&[0, 3, 4, 1, 2], &[2, 2, 1, 0]]).is_ok());
}

#[test]
fn at_zero_a_finished_agent_holds_its_stop() {
    let blocked = "threshold: 0, agents: [(from: (0, 0), to: (2, 0)), (from: (1, 0), to: (1, 0))]";
    assert_eq!(collision(judge(blocked, &[&[0, 0, 1, 2], &[1]])), Some((CollisionKind::SameStop, 2)));
}

#[test]
fn above_zero_crowding_collides_once_it_adds_up() {
    let together = r#"threshold: 0.5, delta: 2, resources: [(name: "Space", supply: 1, satisfying: 1)],
        agents: [(from: (0, 0), to: (2, 0)), (from: (0, 0), to: (2, 0))]"#;
    assert_eq!(collision(judge(together, &[&[0, 1, 2], &[0, 1, 2]])), Some((CollisionKind::Crowding, 2)));
    let scores = judge(together, &[&[0, 1, 2], &[0, 1, 1, 2]]).unwrap().scores;
    assert!(scores.iter().all(|score| (score - 0.2689).abs() < 1e-4), "{scores:?}");
}
