use std::collections::HashSet;
use std::sync::Arc;

use serde_json::{Value, json};

use super::writer::MOST_EVENTS;
use super::*;
use crate::picture::Palette;
use crate::scene::{BuiltIn, Grid, Network, Scene, Solver, StopId};
use crate::search::Limits;
use crate::trace::record;

fn exported(scene: Scene) -> (Value, Option<String>) {
    exported_unless(scene, &|| false)
}

fn exported_unless(scene: Scene, is_late: &dyn Fn() -> bool) -> (Value, Option<String>) {
    let (trace, mut bytes) = (record(Arc::new(scene), &Limits::default()).1.unwrap(), Vec::new());
    let note = write_posthoc(&trace, &mut bytes, is_late).unwrap();
    (serde_json::from_slice(&bytes).unwrap(), note)
}

fn built_in(name: &str) -> Scene {
    BuiltIn::named(name).unwrap().scene().unwrap()
}

fn events(document: &Value) -> &[Value] {
    document["events"].as_array().unwrap()
}

#[test]
fn every_solver_gives_a_tree_of_string_ids_from_a_source_to_the_plan() {
    for (name, solver) in
        ["figure-3", "swap-by-an-alcove"].into_iter().flat_map(|name| Solver::ALL.map(|solver| (name, solver)))
    {
        let scene = Scene { solver, ..built_in(name) };
        let agents = scene.agents.len();
        let (document, note) = exported(scene);
        assert_eq!((&document["version"], note), (&json!("1.4.0"), None));
        let mut known = HashSet::new();
        for event in events(&document) {
            assert!(event["pId"].is_null() || known.contains(event["pId"].as_str().unwrap()), "{event}");
            assert!(event["x"].is_number() && event["agents"].is_array() && event["paths"].is_array(), "{event}");
            known.insert(event["id"].as_str().unwrap());
        }
        let [first, .., last] = events(&document) else { panic!("{document}") };
        assert_eq!((&first["type"], &last["type"]), (&json!("source"), &json!("end")));
        assert_eq!(last["paths"].as_array().unwrap().len(), agents);
    }
}

#[test]
fn each_expansion_is_closed_and_the_end_leads_back_to_the_source() {
    let (document, _) = exported(built_in("swap-by-an-alcove"));
    let ids = |kind: &str| {
        events(&document).iter().filter(|event| event["type"] == kind).map(|event| &event["id"]).collect::<Vec<_>>()
    };
    assert_eq!(ids("expanding"), ids("closing"));
    let parent = |event: &&Value| events(&document).iter().rfind(|other| other["id"] == event["pId"]);
    let way: Vec<&Value> = std::iter::successors(events(&document).last(), parent).collect();
    assert_eq!((way.len(), &way[0]["g"], &way[4]["id"]), (5, &json!(7.0), &json!("v0")));
}

#[test]
fn no_text_of_the_user_goes_into_a_view() {
    let ron = r#"(title: "${{ evil }}", resources: [(name: "${{ evil }}", supply: 1, satisfying: 1)], delta: 0,
        network: Graph(stops: [(name: "a", at: (0, 0)), (name: "${{ evil }}", at: (1, 0))], edges: [(from: "a", to: "${{ evil }}")]),
        agents: [(from: "a", to: "${{ evil }}"), (from: "a", to: "${{ evil }}")])"#;
    let (document, _) = exported(Scene::from_ron(ron).unwrap());
    assert!(document["events"].to_string().contains("evil"));
    assert!(!format!("{}{}", document["views"], document["pivot"]).contains("evil"));
}

#[test]
fn walls_are_drawn_where_they_stand() {
    let (document, _) =
        exported(Scene::from_ron("(network: Grid(width: 4, height: 2, blocked: [(1, 1), (2, 1)]))").unwrap());
    let wall = document["views"]["map"].as_array().unwrap().iter().rfind(|shape| shape["$"] == "rect").unwrap();
    assert_eq!([&wall["x"], &wall["y"], &wall["width"]], [&json!(0.5), &json!(0.5), &json!(2)]);
}

#[test]
fn a_long_search_is_cut_off_and_says_so_but_keeps_its_plan() {
    let trips: String = (0..5).map(|row| format!("(from: (0, {row}), to: (30, {row})),")).collect();
    let ron = format!("(network: Grid(width: 31, height: 5), solver: \"sc-astar\", agents: [{trips}])");
    let (document, note) = exported(Scene::from_ron(&ron).unwrap());
    let end = events(&document).last().unwrap();
    assert!(events(&document).len() <= MOST_EVENTS);
    assert!((90_000..100_000).contains(&shapes(&document)), "{}", shapes(&document));
    assert!(end["message"].as_str().unwrap().ends_with(&note.unwrap()));
    assert_eq!(end["paths"][4]["points"][30], json!({"x": 30.0, "y": 4.0}));
}

#[test]
fn a_late_export_keeps_the_map_and_the_plan() {
    let (document, note) = exported_unless(built_in("figure-3"), &|| true);
    let kinds: Vec<&Value> = events(&document).iter().map(|event| &event["type"]).collect();
    assert_eq!(kinds, ["source", "end"]);
    assert!(note.unwrap().starts_with("The time ran out"));
}

/// What Posthoc makes of the views: each whose condition holds is drawn once for every item of its list.
fn shapes(document: &Value) -> usize {
    let holds = |term: &str, event: &Value| match term.split(' ').collect::<Vec<_>>()[..] {
        ["$.step", "===", "0"] => event["step"] == 0,
        ["$.type", relation, kind] => (event["type"] == kind.trim_matches('\'')) == (relation == "==="),
        _ => panic!("cannot evaluate {term}"),
    };
    let inside = |expression: &Value| expression.as_str().map(|text| text[4..text.len() - 3].to_owned());
    let count = |view: &Value, event: &Value| {
        let is_drawn = inside(&view["$if"]).is_none_or(|terms| terms.split(" && ").all(|term| holds(term, event)));
        let list = match inside(&view["$for"]["$to"]) {
            Some(length) => &event[length.split('.').nth(1).unwrap()],
            None => &document["views"][view["$"].as_str().unwrap()],
        };
        if is_drawn { list.as_array().unwrap().len() } else { 0 }
    };
    let views = document["views"]["main"].as_array().unwrap();
    events(document).iter().flat_map(|event| views.iter().map(move |view| count(view, event))).sum()
}

#[test]
fn each_position_is_drawn_once() {
    let (document, _) = exported(built_in("figure-3"));
    let length = |list: &Value| list.as_array().unwrap().len();
    let listed: usize = events(&document).iter().map(|event| length(&event["agents"]) + length(&event["paths"])).sum();
    assert_eq!(shapes(&document), listed + length(&document["views"]["map"]));
}

#[test]
fn a_map_of_too_many_walls_is_drawn_without_them_and_says_so() {
    let mut grid = Grid::new(500, 500);
    (0..250_000).step_by(2).for_each(|wall| grid.set_blocked(StopId(wall), true));
    let (document, note) = exported(Scene::new(Network::Grid(grid)));
    assert!(shapes(&document) < 100 && note.unwrap().contains("only in part"));
}

#[test]
fn a_light_background_lies_under_the_whole_map() {
    for scene in ["rush-hour", "figure-3"].map(built_in) {
        let (document, _) = exported(scene.clone());
        let first = &document["views"]["map"][0];
        assert_eq!((&first["fill"], &first["alpha"]), (&json!(Palette::LIGHT.background.to_string()), &json!(1.0)));
        let [x, y, width, height] = ["x", "y", "width", "height"].map(|field| first[field].as_f64().unwrap());
        for at in (0..scene.network.stop_count()).map(|stop| scene.network.position(StopId::new(stop))) {
            assert!((x..x + width).contains(&at.x) && (y..y + height).contains(&at.y), "{at:?} in {first}");
        }
    }
}
