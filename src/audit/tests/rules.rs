//! Each rule, broken by one edit to a sound trace.

use serde_json::{Value, json};

use super::student::Student;
use super::{built_in, fault, own_trace};
use crate::audit::Fault;
use crate::audit::fault::{Number, Rule};
use crate::scene::samples::scene;
use crate::scene::{Network, Scene, Solver};
use crate::search::samples::sample_scene;

/// It begins: 1 expand 0 · 2 generate 1 · 3 collision · 4 backprop 0 · 5 expand 0 · 6 generate 1 · 7 collision ·
/// 8 generate 2 · 9 generate 3 · 10 generate 0 · 11 expand 2 · 12 generate 4 · 13 collision · 14 backprop 2 · 15 expand
const ALCOVE: &str = "swap-by-an-alcove";

fn events(trace: &str) -> Vec<Value> {
    trace.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn judged(scene: &Scene, events: &[Value]) -> Option<Fault> {
    fault(scene, &events.iter().map(|event| format!("{event}\n")).collect::<String>())
}

/// The fault after `change` is merged into the event on `line`.
#[track_caller]
fn edited(name: &str, line: usize, change: Value) -> Fault {
    let scene = built_in(name);
    let mut events = events(&own_trace(&scene));
    events[line - 1].as_object_mut().unwrap().extend(change.as_object().unwrap().clone());
    judged(&scene, &events).expect("the edit breaks a rule")
}

fn left_out() -> Value {
    json!({ "event": "ignored" })
}

#[track_caller]
fn assert_breaks(fault: Fault, (rule, line, vertex): (Rule, usize, i128), words: &str) {
    assert_eq!((fault.rule, fault.line, fault.vertex), (rule, line, Some(Number(vertex))), "{fault:?}");
    assert!(fault.reason().contains(words), "{}", fault.reason());
}

#[test]
fn one_number_stands_for_one_vertex() {
    assert_breaks(
        edited(ALCOVE, 9, json!({ "vertex": 2 })),
        (Rule::Vertex, 9, 2),
        "A0 at (1, 1), but here A0 is at (0, 1)",
    );
    assert_breaks(edited(ALCOVE, 10, json!({ "vertex": 77 })), (Rule::Vertex, 10, 77), "leads to vertex 0");
}

#[test]
fn an_expansion_has_just_its_limited_neighbours() {
    assert_breaks(edited(ALCOVE, 10, left_out()), (Rule::Neighbours, 11, 0), "with A0 at (0, 1), A1 at (2, 1)");
    let to = |at| edited(ALCOVE, 2, json!({ "at": at }));
    assert_breaks(to([[0, 1], [1, 1]]), (Rule::Neighbours, 2, 0), "cheapest step, to (1, 1), but it stays");
    assert_breaks(to([[0, 0], [1, 1]]), (Rule::Neighbours, 2, 0), "a wall");
    assert_breaks(edited(ALCOVE, 12, json!({ "from": 3 })), (Rule::Neighbours, 12, 3), "last expanded");
}

#[test]
fn collisions_are_reported_with_just_their_announcers() {
    assert_breaks(edited(ALCOVE, 13, left_out()), (Rule::Collision, 12, 4), "trade places");
    assert_breaks(edited(ALCOVE, 3, json!({ "agents": [1] })), (Rule::Collision, 3, 1), "the trace names A1");
    let invented = json!({ "event": "collision", "vertex": 2, "agents": [0, 1] });
    assert_breaks(edited(ALCOVE, 9, invented), (Rule::Collision, 9, 2), "Nobody collides");
}

#[test]
fn a_set_lacks_nobody_and_has_nobody_extra() {
    let missing = edited(ALCOVE, 4, json!({ "added": [0] }));
    assert_eq!(missing.from, Some(Number(1)));
    assert_breaks(missing, (Rule::Backprop, 5, 0), "A1 should have joined the set of vertex 0");
    assert_breaks(edited(ALCOVE, 11, json!({ "set": [0, 1] })), (Rule::Backprop, 11, 2), "its parent's set");

    let exact = Scene { solver: Solver::Exact, ..built_in("figure-3") };
    let extra = fault(&Scene { solver: Solver::ScMstar, ..exact.clone() }, &own_trace(&exact)).unwrap();
    assert!(extra.rule == Rule::Backprop && extra.cause.contains("choose the solver exact"), "{extra:?}");
}

#[test]
fn the_search_takes_the_least_f_and_ends_only_when_it_may() {
    let done = |status| json!({ "event": "done", "status": status });
    assert_breaks(edited(ALCOVE, 5, done("no_plan")), (Rule::Reopen, 5, 0), "grew on line 4");
    assert_breaks(edited(ALCOVE, 11, done("no_plan")), (Rule::Order, 11, 2), "open since line 8");
    let colliding = json!({ "vertex": 1, "at": [[1, 1], [1, 1]] });
    assert_breaks(edited(ALCOVE, 11, colliding), (Rule::Order, 11, 1), "so far collides");
    for (line, status) in [(1, "solved"), (1, "no_plan"), (11, "solved")] {
        let fault = edited(ALCOVE, line, done(status));
        assert_eq!((fault.rule, fault.line), (Rule::Order, line));
    }

    let plain = built_in("figure-8");
    let inflated = fault(&plain, &own_trace(&Scene { inflation: 10.0, ..built_in("figure-8") })).unwrap();
    assert!(matches!(inflated.rule, Rule::Order | Rule::Reopen), "{inflated:?}");
}

#[test]
fn a_search_that_passes_the_destination_may_not_give_up() {
    let scene = scene("(network: Grid(width: 1, height: 1), agents: [(from: (0, 0), to: (0, 0))])");
    let mut events = Vec::new();
    for vertex in [0, 1] {
        events.push(json!({ "event": "expand", "vertex": vertex, "at": [[0, 0]], "set": [] }));
        events.push(json!({ "event": "generate", "vertex": 1, "from": vertex, "at": [[0, 0]], "g": 0 }));
    }
    events.push(json!({ "event": "done", "status": "no_plan" }));
    assert_breaks(judged(&scene, &events).unwrap(), (Rule::Order, 5, 0), "everyone at the destination");
}

#[test]
fn g_and_h_are_right_to_the_thousandth() {
    assert_breaks(
        edited(ALCOVE, 8, json!({ "g": 2.001 })),
        (Rule::Cost, 8, 2),
        "at g = 2, but the trace has g = 2.001",
    );
    assert_breaks(edited(ALCOVE, 11, json!({ "g": 3 })), (Rule::Cost, 11, 2), "at g = 2");
    assert_breaks(edited(ALCOVE, 1, json!({ "h": 3.999 })), (Rule::Cost, 1, 0), "h = 4");
}

/// This covers the moves that only g tells apart: a finish, and a wait on the destination.
#[test]
fn any_move_collision_or_wave_that_is_left_out_is_missed() {
    let mut tried = 0;
    for seed in 0..120 {
        let scene = sample_scene(seed);
        let sound = events(&Student::search(&scene, seed, None).lines.join("\n"));
        // Moves into a dead end may be left out.
        let is_one_way = matches!(&scene.network, Network::Graph(graph) if graph.edges.iter().any(|edge| edge.one_way));
        if sound.len() > 300 || is_one_way {
            continue;
        }
        for line in (1..sound.len() - 1).filter(|line| (line + seed as usize).is_multiple_of(5)) {
            let mut events = sound.clone();
            let rule = match events.remove(line)["event"].as_str() {
                Some("generate") if events[line]["event"] != "collision" => Rule::Neighbours,
                Some("collision") => Rule::Collision,
                Some("backprop") => Rule::Backprop,
                _ => continue,
            };
            // A wave may name the vertex that is now unknown.
            events
                .iter_mut()
                .filter(|event| event["event"] == "backprop")
                .for_each(|event| event["from"] = Value::Null);
            assert_eq!(judged(&scene, &events).map(|fault| fault.rule), Some(rule), "seed {seed}, line {}", line + 1);
            tried += 1;
        }
    }
    assert!(tried > 500, "{tried}");
}
