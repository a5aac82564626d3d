use super::tee::*;
use crate::formats::*;
use crate::scene::samples::assert_says;
use crate::scene::{AgentId, Edit, Graph, InputError, Network, Point, Scene};

fn refusal(text: &str) -> InputError {
    read_scene(text.as_bytes()).unwrap_err()
}

fn graph(scene: &Scene) -> &Graph {
    let Network::Graph(graph) = &scene.network else { panic!("a grid") };
    graph
}

fn tee_with_trips() -> Scene {
    add_scenario(SCEN.as_bytes(), &scene(MAP), None).unwrap()
}

#[test]
fn every_form_of_a_course_instance_is_the_same_scene() {
    let forms = [
        COURSE.to_owned(),
        COURSE.replace(". ", ".").replace("@ ", "@"),
        COURSE.replace(' ', "\t"),
        format!("{COURSE}\n1 1 1 1\nThe answer is 11.\n"),
    ];
    for text in forms {
        assert_eq!(scene(&text), tee_with_trips(), "{text}");
    }
}

#[test]
fn a_bad_course_instance_is_placed_and_explained() {
    let cases = [
        ("3 5", "5 3", (2, 1), "row 0 has 5 stops, but there are 3 columns"),
        ("3 5", "4 5", (5, 1), "expected row 3 of 4"),
        ("3 5", "2 5", (4, 1), "expected the number of agents"),
        ("3 5", "99999 5", (1, 1), "limit of 4096"),
        ("\n2\n", "\n3\n", (7, 8), "ends before trip 3 of 3"),
        ("\n2\n", "\n99999999\n", (5, 1), "agents are too many"),
        ("0 0 0 4", "0 0 4 0", (6, 5), "agent 0: the goal (4, 0) is off the grid of 3 rows and 5 columns. Are x and y"),
        ("0 0 0 4", "1 1 0 4", (6, 1), "the start (1, 1) is a wall"),
        ("0 4 0 0", "0 4 0", (7, 1), "expected four numbers"),
    ];
    for (old, new, place, words) in cases {
        assert_says(&refusal(&COURSE.replace(old, new)), place, words);
    }
}

#[test]
fn every_style_of_yaml_is_the_same_scene() {
    let block = "\
--- # agents first, as Python writes them
agents:
-   goal: &east
    - 4
    - 0
    name: 'left'
    start: &west !!python/tuple [0.0, 0]
-   {goal: *west, name: \"right\", start: *east, speed: 3}
dynamic_obstacles: {}
map:
    <<: {dimensions: [5, 3]}
    obstacles: [[0, 1], [1, 1], [3, 1], [4, 1], [0, 2], [1, 2], [3, 2], [4, 2], [4, 2]]
...
";
    let json = r#"{"map":{"dimensions":[5,3],"obstacles":[[0,1],[1,1],[3,1],[4,1],[0,2],[1,2],[3,2],[4,2]]},
        "agents":[{"name":"left","start":[0,0],"goal":[4,0]},{"name":"right","start":[4,0],"goal":[0,0]}]}"#;
    let agent_names = [(AgentId(0), "left".into()), (AgentId(1), "right".into())].into();
    let expected = Scene { agent_names, ..tee_with_trips() };
    for text in [YAML, block, json] {
        assert_eq!(scene(text), expected, "{text}");
    }
}

#[test]
fn a_bad_yaml_instance_is_placed_and_explained() {
    let cases = [
        ("[5, 3]", "[5]", (2, 15), "map.dimensions: expected [width, height], but found a list of 1"),
        ("[5, 3]", "[5, 99999]", (2, 15), "limit of 4096"),
        ("[5, 3]", "[3, 5]", (3, 31), "map.obstacles[2]: (3, 1) is off the 3 × 5 grid"),
        (
            "start: [0, 0]",
            "start: [0, 1]",
            (5, 25),
            "agents[0].start: the start (0, 1) is a wall. Are x and y swapped?",
        ),
        ("start: [0, 0]", "start: [0.5, 0]", (5, 26), "expected a whole number"),
        (", goal: [0, 0]", "", (6, 5), "agents[1]: the key \"goal\" is missing"),
        ("goal: [0, 0]", "potentialGoals: [[0, 0]]", (6, 50), "potentialGoals asks for task assignment"),
        ("obstacles", "obstacle", (3, 3), "there is no key \"obstacle\". Did you mean \"obstacles\"?"),
        ("agents", "Agents", (4, 1), "Did you mean \"agents\"?"),
        ("agents:", "map:", (4, 1), "map is given twice"),
        ("dimensions: ", "dimensions:\u{a0}", (2, 13), "a no-break space"),
        ("  obstacles", "\tobstacles", (3, 2), "not valid YAML"),
    ];
    for (old, new, place, words) in cases {
        assert_says(&refusal(&YAML.replace(old, new)), place, words);
    }
}

#[test]
fn yaml_cannot_nest_or_multiply_without_bound() {
    let level = |level: usize| format!("a{}: &a{0} [{}]\n", level + 1, format!("*a{level}, ").repeat(10));
    let multiplied = format!("{YAML}a0: &a0 x\n{}", (0..9).map(level).collect::<String>());
    assert!(refusal(&multiplied).cause.contains("too many values"));
    for opening in ["[", "{a: ", "- "] {
        let error = refusal(&format!("{YAML}deep:\n  {}", opening.repeat(1000)));
        assert!(error.cause.contains("nested deeper"), "{error}");
    }
    assert!(refusal(&format!("{YAML}a: &a [*a]")).cause.contains("inside its own anchor"));
}

#[test]
fn a_roadmap_keeps_its_directions_its_positions_and_its_ban_on_waiting() {
    let text = "roadmap:\n  undirected: False\n  allow_wait_actions: false\n  vertices: {N: [1.5, 2], 01: [0, -1]}\n  \
                edges: [[N, 01], [01, N], [N, 01]]\nagents: [{start: 01, goal: N}]";
    let scene = scene(text);
    let stops: Vec<_> = graph(&scene).stops.iter().map(|stop| (stop.name.as_str(), stop.at)).collect();
    assert_eq!(stops, [("N", Point::new(1.5, 2.0)), ("01", Point::new(0.0, -1.0))]);
    let edges: Vec<_> = graph(&scene).edges.iter().map(|edge| (edge.from.0, edge.to.0, edge.one_way)).collect();
    assert_eq!(edges, [(0, 1, true), (1, 0, true)]);
    assert_eq!((scene.waiting, scene.threshold, scene.agents[0].from.0), (false, 0.0, 1));
}

#[test]
fn a_roadmap_without_positions_gets_a_place_apart_for_each_stop() {
    let scene = scene(&ROADMAP.replace("]]", "], [p, q], [q, r], [r, p]]"));
    let stops = &graph(&scene).stops;
    for (index, stop) in stops.iter().enumerate() {
        assert!(stops[..index].iter().all(|other| (other.at.x - stop.at.x).hypot(other.at.y - stop.at.y) > 0.5));
    }
}

#[test]
fn a_slip_in_a_roadmap_is_placed_and_explained() {
    assert_says(&refusal(&ROADMAP.replace("goal: east", "goal: eats")), (6, 37), "Did you mean \"east\"?");
    assert_says(&refusal(&ROADMAP.replace("undirected", "directed")), (2, 3), "Did you mean \"undirected\"?");
}

#[test]
fn names_stay_with_their_agents_through_saving_and_editing() {
    let named = scene(YAML);
    assert_eq!(scene(&named.to_ron()), named);
    let edited = named.edited(&Edit::RemoveAgent(AgentId(0))).unwrap().scene;
    assert_eq!(edited.agent_names, [(AgentId(0), "right".into())].into());
}
