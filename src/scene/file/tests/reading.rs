use proptest::prelude::*;

use crate::scene::samples::{CITY, GRAPH, GRID, assert_says, mutated, scene, seeded};
use crate::scene::*;

fn error_after(text: &str, old: &str, new: &str) -> InputError {
    assert!(text.contains(old), "{old}");
    Scene::from_ron(&text.replacen(old, new, 1)).unwrap_err()
}

#[test]
fn the_kept_grid_file_means_what_it_always_meant() {
    let mut grid = Grid::new(5, 3);
    [4, 7].into_iter().for_each(|wall| grid.set_blocked(StopId(wall), true));
    let zones = vec![
        Zone::Rect { min: Point::new(-0.5, -0.5), max: Point::new(2.6, 0.5) },
        Zone::Circle { center: Point::new(3.5, 2.0), radius: 1.2 },
    ];
    let expected = Scene {
        title: "Café à l'est".into(),
        network: Network::Grid(grid),
        resources: vec![
            Resource { name: "Wi-Fi".into(), supply: 30.0, satisfying: 20.0, lack_cost: 0.5, zones: Some(zones) },
            Resource { name: "Space".into(), supply: 1.0, satisfying: 1.0, lack_cost: 0.0, zones: None },
            Resource { name: "Shade".into(), supply: 2.0, satisfying: 1.0, lack_cost: 0.25, zones: Some(vec![]) },
        ],
        agent_types: vec![
            AgentType { name: "pressé".into(), cdfs: vec![Some(Cdf::Sigmoid), Some(Cdf::Linear), None], delta: None },
            AgentType { name: "II".into(), cdfs: vec![None, Some(Cdf::Sigmoid), None], delta: Some(3.0) },
        ],
        threshold: 0.25,
        delta: 2.0,
        waiting: false,
        wait_cost: 1.5,
        turn_cost: 0.1,
        solver: Solver::Exact,
        bug: None,
        inflation: 1.25,
        agents: vec![
            Agent { from: StopId(0), to: StopId(14), kind: 1 },
            Agent { from: StopId(0), to: StopId(8), kind: 0 },
        ],
        agent_names: <_>::default(),
    };
    assert_eq!(scene(GRID), expected);
}

#[test]
fn the_kept_graph_file_means_what_it_always_meant() {
    let scene = scene(GRAPH);
    let stop = |name: &str, x, y| GraphStop::new(name, Point::new(x, y));
    let edge = |from, to, length, one_way| GraphEdge { length, one_way, ..GraphEdge::new(StopId(from), StopId(to)) };
    let graph = Graph {
        stops: vec![stop("Basel", 0.0, 0.0), stop("Olten Süd", 2.0, 1.5), stop("Zürich", 4.0, -0.5)],
        edges: vec![edge(0, 2, 2.0, true), edge(0, 1, 1.0, false), edge(1, 2, 1.5, false)],
        lines: Vec::new(),
    };
    assert_eq!(scene.network, Network::Graph(graph.into()));
    assert_eq!(scene.agents, [0, 1].map(|kind| Agent { from: StopId(0), to: StopId(2), kind }));
    assert_eq!((scene.solver, scene.wait_cost, scene.delta_of(1)), (Solver::ScAstar, 0.75, 0.5));
}

#[test]
fn absent_fields_take_their_defaults() {
    let read = scene(r#"(network: Grid(width: 2, height: 1), resources: [(name: "R", supply: 1, satisfying: 1)])"#);
    assert_eq!((read.threshold, read.delta, read.waiting, read.wait_cost), (0.35, 6.0, true, 1.0));
    assert_eq!((read.turn_cost, read.solver, read.inflation), (0.0, Solver::ScMstar, 1.0));
    assert_eq!(read.agent_types[0].cdfs, [Some(Cdf::Sigmoid)]);
}

#[test]
fn looser_spellings_read_the_same() {
    let spellings = [
        ("    version: 1,\n", ""),
        ("Sigmoid", "sigmoid"),
        ("Linear", "LINEAR"),
        ("Grid", "grid"),
        ("Rect", "rect"),
        ("\"exact\"", "\"Exact\""),
        ("delta: 3", "delta: Some(3)"),
        ("(4, 2)", "(4.0, 2.0)"),
        ("\n(\n", "\n#![enable(implicit_some)]\nScene(\n"),
    ];
    for (old, new) in spellings {
        assert_eq!(scene(&GRID.replace(old, new)), scene(GRID), "{new}");
    }
}

#[test]
fn a_bad_value_is_placed_and_named() {
    let cases = [
        ("(4, 2)", "(2, 1)", (26, 28), "agents[0].to: (2, 1) is a wall"),
        ("(4, 2)", "(5, 2)", (26, 28), "off the 5 × 3 grid. Use x from 0 to 4"),
        ("(4, 2)", "\"a\"", (26, 28), "a grid has no stop named"),
        ("(4, 0)", "(4, -1)", (5, 58), "network.blocked[1]"),
        ("width: 5", "width: 4097", (5, 26), "limit of 4096"),
        ("threshold: 0.25", "threshold: NaN", (18, 16), "threshold: NaN is out of range. Use a number from 0 to 1"),
        ("wait_cost: 1.5", "wait_cost: 0", (21, 16), "from 0.001"),
        ("inflation: 1.25", "inflation: 0.9", (24, 16), "from 1"),
        ("lack_cost: 0.5", "lack_cost: 1e300", (7, 64), "resources[0].lack_cost: 1e300"),
        ("radius: 1.2", "radius: 0", (9, 46), "resources[0].zones[1].radius"),
        ("zones: []", "zones: Some([Rect(min: (1, 0), max: (0, 0))])", (12, 104), "zones[0].max"),
        ("delta: 3", "delta: -3", (16, 55), "agent_types[1].delta"),
        ("\"Shade\"", "\"Space\"", (12, 16), "already called \"Space\""),
        ("{\"Wi-Fi\"", "{\"WiFi\"", (15, 33), "Did you mean \"Wi-Fi\"?"),
        ("{\"Wi-Fi\"", "{\"Space\"", (15, 33), "two CDFs"),
        ("kind: \"II\"", "kind: \"III\"", (26, 42), "Did you mean \"II\"?"),
        ("\"exact\"", "\"exat\"", (23, 13), "\"sc-astar\", \"sc-cbs\""),
        ("version: 1", "version: 0", (3, 14), "no version 0"),
    ];
    for (old, new, place, words) in cases {
        assert_says(&error_after(GRID, old, new), place, words);
    }
}

#[test]
fn a_bad_graph_is_placed_and_named() {
    let cases = [
        ("\"Zürich\", length: 2", "\"Zurich\", length: 2", (12, 33), "Did you mean \"Zürich\"?"),
        ("\"Zürich\", length: 2", "\"Basel\", length: 2", (12, 13), "to itself"),
        ("to: \"Zürich\", length: 1.5", "to: \"Basel\", length: 1.5", (14, 13), "already joined"),
        ("name: \"Zürich\"", "name: \"Basel\"", (9, 20), "already called"),
        ("length: 2", "length: 0.0001", (12, 51), "network.edges[0].length"),
        ("at: (0, 0)", "at: (inf, 0)", (7, 33), "network.stops[0].at"),
    ];
    for (old, new, place, words) in cases {
        assert_says(&error_after(GRAPH, old, new), place, words);
    }
}

#[test]
fn bad_syntax_is_placed_and_explained() {
    let cases = [
        ("threshold", "treshold", (18, 5), "Did you mean \"threshold\"?"),
        ("center", "centre", (9, 20), "resources[0].zones[1]: there is no field \"centre\""),
        ("Sigmoid", "Sigmod", (15, 42), "The choices are \"Sigmoid\", \"Linear\"."),
        ("supply: 30, ", "", (7, 9), "resources[0]: the field \"supply\" is missing"),
        ("delta: 2,", "delta: 2, delta: 3,", (19, 15), "given twice"),
        ("delta: 2,", "delta: 2", (20, 5), "expected a comma"),
        ("delta: 2,", "delta = 2,", (19, 11), "column 11: expected a colon"),
        ("threshold: 0.25", "threshold: 0,25", (18, 18), "after a point"),
        ("(2, 1)", "(2.5, 1)", (5, 52), "whole number"),
        ("\"Shade\"", "“Shade”", (12, 16), "straight double quotes"),
        ("\"Shade\"", "\"Shade", (12, 16), "no closing quote"),
        ("(3, 1)),\n    ],", "(3, 1)),", (28, 1), "the [ of line 25 is still open"),
    ];
    for (old, new, place, words) in cases {
        assert_says(&error_after(GRID, old, new), place, words);
    }
}

#[test]
fn a_file_cut_off_anywhere_is_refused_with_a_place() {
    for (cut, _) in GRID.trim_end().char_indices() {
        assert!(Scene::from_ron(&GRID[..cut]).unwrap_err().place.is_some());
    }
    let cut = Scene::from_ron(&GRID[..GRID.find("satisfying").unwrap() + 4]).unwrap_err();
    assert_says(&cut, (7, 41), "If it was cut off");
}

#[test]
fn a_higher_version_asks_for_a_newer_release_whatever_else_it_holds() {
    assert_says(&error_after(GRID, "version: 1", "version: 2"), (3, 14), "newer release");
    assert_says(&Scene::from_ron("(lanes: Many([1]), version: 3)").unwrap_err(), (1, 29), "newer release");
}

#[test]
fn comments_and_raw_strings_do_not_move_or_change_an_error() {
    let distractions = [
        "/* a /* b */ version: 2, */",
        "/* \" ( /* ] */ ' */",
        "// /* \" [",
        r##"title: r#"5" screens"#,"##,
        r###"title: r##"a "# ( /* b"##,"###,
        r#"title: r"C:\","#,
        r#"title: "a \" // ( \\","#,
    ];
    let mistakes = [
        ("threshold: 7", (3, 12), "threshold: 7 is out of range"),
        ("treshold: 0", (3, 1), "Did you mean \"threshold\"?"),
        ("threshold: high", (3, 12), "threshold: expected a number"),
        ("agents: [(from: (0, 0), to: (5, 0))]", (3, 29), "agents[0].to: (5, 0) is off"),
        ("version: 2, lanes: 3", (3, 10), "newer release"),
    ];
    for distraction in distractions {
        for (mistake, place, words) in mistakes {
            let text = format!("({distraction}\nnetwork: Grid(width: 2, height: 1),\n{mistake})");
            assert_says(&Scene::from_ron(&text).unwrap_err(), place, words);
        }
    }
}

#[test]
fn a_comment_that_never_ends_is_placed_where_it_begins() {
    let tokens = ["(", "network", ":", "Grid", "(", "width: 2", ",", "height:", "1", ")", ", title: \"/*\"", ")"];
    for cut in 0..=tokens.len() {
        let (before, after) = (tokens[..cut].concat(), tokens[cut..].concat());
        let text = format!("{before} /* shut */ // /*\n  /* a /* b */\n{after}");
        assert_says(&Scene::from_ron(&text).unwrap_err(), (2, 3), "never ends");
    }
}

#[test]
fn limits_on_lists_nesting_and_costs_are_enforced() {
    let with_agents = |count| {
        format!("(network: Grid(width: 2, height: 1), agents: [{}])", "(from: (0, 0), to: (1, 0)),".repeat(count))
    };
    assert_eq!(scene(&with_agents(limits::AGENTS)).agents.len(), 10_000);
    assert!(Scene::from_ron(&with_agents(limits::AGENTS + 1)).unwrap_err().cause.contains("the limit is 10000"));
    assert_says(&Scene::from_ron(&"(".repeat(100_000)).unwrap_err(), (1, 33), "nested deeper");
    let dear = "(network: Grid(width: 4096, height: 4096), wait_cost: 1e9)";
    assert_says(&Scene::from_ron(dear).unwrap_err(), (1, 55), "wait_cost: costs could overflow");
}

#[test]
fn every_built_in_scene_has_a_title_and_a_summary() {
    for built_in in BuiltIn::ALL {
        assert!(!built_in.scene().unwrap().title.is_empty() && built_in.summary().ends_with('.'), "{}", built_in.name);
    }
    assert!(BuiltIn::named(BuiltIn::OPENING).is_some());
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn a_mutated_file_gives_a_valid_scene_or_a_placed_error(text in prop_oneof![mutated(GRID), mutated(GRAPH), mutated(CITY)]) {
        match Scene::from_ron(&text) {
            Ok(scene) => prop_assert_eq!(Scene::from_ron(&scene.to_ron()), Ok(scene)),
            Err(error) => prop_assert!(error.place.is_some(), "{}", error),
        }
    }
}
