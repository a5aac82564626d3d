use crate::scene::samples::{CITY, assert_says, scene};
use crate::scene::*;

#[test]
fn labels_lines_and_capacities_are_read_and_written_as_they_were() {
    let scene = scene(CITY);
    let graph = scene.network.graph().unwrap();
    assert_eq!([0, 2].map(|stop| scene.network.label(StopId(stop))), ["東室蘭駅", "103"]);
    assert_eq!(StopRef::of(&scene.network, StopId(0)), StopRef::from("101"));
    assert_eq!((graph.lines[0].colour, graph.lines[1].mode), (Some(LineColour([10, 123, 196])), Mode::Bus));
    assert_eq!(graph.edges.iter().map(|edge| edge.capacity).collect::<Vec<_>>(), [2.5, 0.0, 1.0]);
    assert_eq!(scene.to_ron(), CITY);
}

#[test]
fn mistakes_in_lines_and_capacities_are_placed() {
    let cases = [
        ("#0A7BC4", "#+A7BC4", (10, 53), "is no colour"),
        ("name: \"N2\"", "name: \"r1\"", (11, 20), "duplicate name"),
        ("[\"N2\"]", "[\"N3\"]", (16, 75), "Did you mean \"N2\"?"),
        ("[\"N2\"]", "[\"N2\", \"N2\"]", (16, 74), "twice"),
        ("capacity: 0", "capacity: -1", (15, 61), "out of range"),
    ];
    for (right, wrong, place, words) in cases {
        assert_says(&Scene::from_ron(&CITY.replace(right, wrong)).unwrap_err(), place, words);
    }
}

#[test]
fn a_city_is_reopened_equal_after_every_edit_that_is_for_cities() {
    let mut city = BuiltIn::named("metro").unwrap().scene().unwrap();
    let graph = city.network.graph().unwrap().clone();
    let line = Line {
        label: "Línea \"9\"".into(),
        colour: Some(LineColour([1, 2, 3])),
        mode: Mode::Ferry,
        ..graph.new_line()
    };
    let edits = [
        Edit::LabelStop(StopId(0), "室蘭 \\ <1>".into()),
        Edit::AddLine(line),
        Edit::SetLineCapacity(LineId(1), 2.5),
        Edit::SetClosed([graph.edges[0].from, graph.edges[0].to], true),
        Edit::RemoveLine(LineId(0)),
        Edit::AddParty(Agent { from: StopId(3), to: StopId(9), kind: 0 }, 50),
        Edit::AddRiders { count: 20, demand: Demand::Towards(StopId(7)), seed: 4 },
        Edit::RemoveAgents(vec![AgentId(0), AgentId(5)]),
    ];
    for edit in edits {
        let edited = city.edited(&edit).unwrap().scene;
        assert!(edited != city && scene(&edited.to_ron()) == edited, "{edit:?}");
        city = edited;
    }
}
