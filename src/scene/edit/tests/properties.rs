use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;

use crate::scene::samples::{CITY, GRAPH, GRID, scene, seeded};
use crate::scene::*;

fn number() -> impl Strategy<Value = f64> {
    prop_oneof![8 => 0.0..1.0, 8 => 1.0..5.0, 1 => select(vec![0.0, -1.0, 1e-300, 1e9, f64::NAN, f64::INFINITY])]
}

fn name() -> impl Strategy<Value = String> {
    prop_oneof![
        select(vec!["Space", "II", "Basel", "default", ""]).prop_map(String::from),
        vec(any::<char>(), 1..6).prop_map(String::from_iter)
    ]
}

fn stop() -> impl Strategy<Value = StopId> {
    prop_oneof![0..4_u32, 0..20_u32].prop_map(StopId)
}

fn point() -> impl Strategy<Value = Point> {
    (number(), number()).prop_map(|(x, y)| Point::new(x, y))
}

fn zone() -> impl Strategy<Value = Zone> {
    prop_oneof![
        (point(), point()).prop_map(|(min, max)| Zone::Rect { min, max }),
        (point(), number()).prop_map(|(center, radius)| Zone::Circle { center, radius }),
    ]
}

fn setting_edit() -> impl Strategy<Value = Edit> {
    (name(), number(), any::<bool>(), select(Solver::ALL.to_vec())).prop_flat_map(|(title, number, waiting, solver)| {
        let numeric = [Edit::SetThreshold, Edit::SetDelta, Edit::SetWaitCost, Edit::SetTurnCost, Edit::SetInflation];
        let others = [Edit::SetTitle(title), Edit::SetWaiting(waiting), Edit::SetSolver(solver)];
        select([&numeric.map(|edit| edit(number))[..], &others].concat())
    })
}

fn agent_edit() -> impl Strategy<Value = Edit> {
    let cdfs = vec(option::of(select(vec![Cdf::Sigmoid, Cdf::Linear])), 0..4);
    let kind = (name(), cdfs, option::of(number())).prop_map(|(name, cdfs, delta)| AgentType { name, cdfs, delta });
    (0..3_usize, 0..3_usize, stop(), stop(), kind).prop_flat_map(|(agent, index, from, to, kind)| {
        let agent = AgentId::new(agent);
        select(vec![
            Edit::AddAgent(Agent { from, to, kind: index }),
            Edit::MoveSource(agent, from),
            Edit::MoveDestination(agent, to),
            Edit::SetAgentType(agent, index),
            Edit::RemoveAgent(agent),
            Edit::ClearAgents,
            Edit::AddRandomAgents { count: to.index(), seed: from.0.into() },
            Edit::AddRiders { count: to.index(), demand: Demand::Towards(from), seed: 1 },
            Edit::AddParty(Agent { from, to, kind: 0 }, index),
            Edit::AddType(kind.clone()),
            Edit::ChangeType(index, kind),
            Edit::RemoveType(index),
        ])
    })
}

fn resource_edit() -> impl Strategy<Value = Edit> {
    let whole = (name(), number(), number(), number(), option::of(vec(zone(), 0..2))).prop_map(
        |(name, supply, satisfying, lack_cost, zones)| Resource { name, supply, satisfying, lack_cost, zones },
    );
    (0..3_usize, 0..3_usize, zone(), whole).prop_flat_map(|(resource, index, zone, whole)| {
        select(vec![
            Edit::AddResource(whole.clone()),
            Edit::ChangeResource(resource, whole),
            Edit::RemoveResource(resource),
            Edit::AddZone { resource, zone },
            Edit::ChangeZone { resource, index, zone },
            Edit::RemoveZone { resource, index },
            Edit::SetEverywhere { resource, everywhere: index == 0 },
        ])
    })
}

fn network_edit() -> impl Strategy<Value = Edit> {
    let lines = vec((0..3_u32).prop_map(LineId), 0..2);
    let edge = (stop(), stop(), number(), any::<bool>(), lines).prop_map(|(from, to, length, one_way, lines)| {
        GraphEdge { length, one_way, lines: lines.into(), ..GraphEdge::new(from, to) }
    });
    (vec(stop(), 0..5), edge, 0..4_usize, point(), name()).prop_flat_map(|(walls, edge, index, at, name)| {
        select(vec![
            Edit::PaintWalls(walls.clone()),
            Edit::EraseWalls(walls),
            Edit::ResizeGrid { width: edge.from.0, height: edge.to.0 },
            Edit::AddStop(at),
            Edit::MoveStop(edge.from, at),
            Edit::RenameStop(edge.from, name.clone()),
            Edit::LabelStop(edge.from, name.clone()),
            Edit::RemoveStop(edge.from),
            Edit::AddEdge(edge.clone()),
            Edit::SetClosed([edge.from, edge.to], edge.one_way),
            Edit::AddLine(Line { name: name.clone(), ..Line::default() }),
            Edit::ChangeLine(
                LineId::new(index),
                Line { name: "r1".into(), label: name, colour: Some(LineColour([0, 9, 255])), mode: Mode::Tram },
            ),
            Edit::RemoveLine(LineId::new(index)),
            Edit::SetLineCapacity(LineId::new(index), at.x),
            Edit::ChangeEdge(index, edge),
            Edit::RemoveEdge(index),
        ])
    })
}

fn first_scene() -> impl Strategy<Value = Scene> {
    select(vec![scene(GRID), scene(GRAPH), scene(CITY), Scene::empty_graph(), Scene::empty_grid(2, 2).unwrap()])
}

fn gestures() -> impl Strategy<Value = Vec<Vec<Edit>>> {
    vec(vec(prop_oneof![setting_edit(), agent_edit(), resource_edit(), network_edit()].boxed(), 1..4), 0..20)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_edits_undone_give_the_first_scene_and_redone_the_last(first in first_scene(), gestures in gestures()) {
        let mut history = History::new(first.clone());
        for gesture in gestures {
            history.end_gesture();
            gesture.iter().for_each(|edit| _ = history.apply(edit));
        }
        let last = history.scene().clone();
        prop_assert!((0..1000).any(|_| !history.undo()));
        prop_assert_eq!(history.scene(), &first);
        prop_assert!((0..1000).any(|_| !history.redo()));
        prop_assert_eq!(history.scene(), &last);
    }

    #[test]
    fn every_edited_scene_is_valid_and_reads_back_equal(mut scene in first_scene(), gestures in gestures()) {
        for edit in gestures.iter().flatten() {
            scene = scene.edited(edit).map_or(scene, |edited| edited.scene);
            prop_assert_eq!(Scene::from_ron(&scene.to_ron()), Ok(scene.clone()));
        }
    }
}
