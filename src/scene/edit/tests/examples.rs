use std::sync::Arc;

use crate::scene::edit::Edited;
use crate::scene::edit::history::MOST_STEPS;
use crate::scene::samples::{GRAPH, GRID, scene};
use crate::scene::*;

fn edited(text: &str, edit: Edit) -> (Scene, String) {
    let Edited { scene, note } = scene(text).edited(&edit).unwrap();
    (scene, note.unwrap_or_default())
}

#[test]
fn edits_that_would_break_the_scene_are_refused_with_a_reason() {
    let loop_edge = GraphEdge::new(StopId(1), StopId(1));
    let cases = [
        (GRID, Edit::PaintWalls(vec![StopId(0)]), "source or destination of A0 and A1"),
        (GRID, Edit::MoveSource(AgentId(0), StopId(7)), "(2, 1) is a wall"),
        (GRID, Edit::ResizeGrid { width: 4, height: 3 }, "would cut off A0"),
        (GRID, Edit::ResizeGrid { width: 0, height: 3 }, "A grid cannot be 0 stops across"),
        (GRID, Edit::SetThreshold(1.5), "from 0 to 1"),
        (GRID, Edit::RemoveAgent(AgentId(2)), "no longer in the scene"),
        (GRID, Edit::AddStop(Point::default()), "Only a graph"),
        (GRID, Edit::AddRandomAgents { count: usize::MAX, seed: 0 }, "The limit is 10000"),
        (GRAPH, Edit::RemoveStop(StopId(0)), "\"Basel\" is the source or destination of A0 and A1"),
        (GRAPH, Edit::RenameStop(StopId(1), "Basel".into()), "already called"),
        (GRAPH, Edit::AddEdge(loop_edge), "to itself"),
        ("(network: Grid(width: 1, height: 1))", Edit::RemoveType(0), "at least one agent type"),
    ];
    for (text, edit, words) in cases {
        let refusal = scene(text).edited(&edit).unwrap_err();
        assert!(refusal.0.contains(words), "{refusal}");
    }
}

#[test]
fn a_stroke_of_walls_skips_an_agent() {
    let (scene, note) = edited(GRID, Edit::PaintWalls(vec![StopId(8), StopId(9)]));
    assert_eq!([8, 9].map(|stop| scene.network.is_open(StopId(stop))), [true, false]);
    assert!(note.ends_with("of A1."));
}

#[test]
fn resizing_keeps_agents_and_walls_where_they_are() {
    let (wider, _) = edited(GRID, Edit::ResizeGrid { width: 9, height: 4 });
    assert_eq!(wider, scene(&GRID.replace("width: 5, height: 3", "width: 9, height: 4")));
    let walled = "(network: Grid(width: 3, height: 1, blocked: [(2, 0)]))";
    assert_eq!(edited(walled, Edit::ResizeGrid { width: 2, height: 1 }).1, "Removed 1 wall outside the new size.");
}

#[test]
fn deleting_a_type_in_use_moves_its_agents_to_the_first_that_is_left() {
    let (scene, note) = edited(GRID, Edit::RemoveType(0));
    assert_eq!(note, "Changed A1 from type \"pressé\" to \"II\".");
    assert!(scene.agents.iter().all(|agent| agent.kind == 0));
}

#[test]
fn types_follow_the_resources() {
    assert_eq!(edited(GRID, Edit::RemoveResource(0)).0.agent_types[0].cdfs, [Some(Cdf::Linear), None]);
    let (added, _) = edited(GRID, Edit::AddResource(scene(GRID).new_resource()));
    assert_eq!((added.resources[3].name.as_str(), added.agent_types[1].cdfs[3]), ("Resource 4", Some(Cdf::Sigmoid)));
}

#[test]
fn the_first_zone_ends_everywhere_and_says_so() {
    let zone = Zone::Circle { center: Point::default(), radius: 1.0 };
    let (scene, note) = edited(GRID, Edit::AddZone { resource: 1, zone });
    assert_eq!(scene.resources[1].zones, Some(vec![zone]));
    assert!(note.contains("was everywhere"));
}

#[test]
fn deleting_a_stop_takes_its_edges_and_keeps_the_trips() {
    let (scene, note) = edited(GRAPH, Edit::RemoveStop(StopId(1)));
    assert_eq!(note, "Removed \"Olten Süd\" with 2 edges.");
    assert_eq!(scene.network.label(scene.agents[0].to), "Zürich");
    assert!(scene.to_ron().contains("(from: \"Basel\", to: \"Zürich\", length: 2, one_way: true)"));
}

#[test]
fn an_edit_elsewhere_does_not_copy_the_graph() {
    let before = scene(GRAPH);
    let after = before.edited(&Edit::SetDelta(1.0)).unwrap().scene;
    assert!(matches!((before.network, after.network), (Network::Graph(a), Network::Graph(b)) if Arc::ptr_eq(&a, &b)));
}

fn gesture(history: &mut History, deltas: &[f64]) {
    deltas.iter().for_each(|delta| _ = history.apply(&Edit::SetDelta(*delta)).unwrap());
    history.end_gesture();
}

#[test]
fn a_gesture_is_one_step() {
    let mut history = History::new(scene(GRID));
    gesture(&mut history, &[3.0, 4.0, 5.0]);
    assert!(history.undo() && !history.can_undo());
    assert_eq!(history.scene().delta, 2.0);
    assert!(history.redo() && !history.can_redo());
    assert_eq!(history.scene().delta, 5.0);
}

#[test]
fn only_a_gesture_that_changes_something_ends_redo() {
    let mut history = History::new(scene(GRID));
    gesture(&mut history, &[3.0]);
    history.undo();
    gesture(&mut history, &[9.0, 2.0]);
    assert!(!history.can_undo() && history.can_redo());
    gesture(&mut history, &[9.0]);
    assert!(history.can_undo() && !history.can_redo());
}

#[test]
fn the_oldest_steps_are_forgotten() {
    let mut history = History::new(scene(GRID));
    (0..MOST_STEPS + 10).for_each(|step| gesture(&mut history, &[step as f64]));
    assert_eq!(std::iter::from_fn(|| history.undo().then_some(())).count(), MOST_STEPS);
}
