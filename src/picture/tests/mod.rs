mod agreement;
mod city;
mod labels;

use std::sync::Arc;

use super::palette::LEGIBLE;
use super::*;
use crate::scene::{AgentId, BuiltIn, Scene};
use crate::search::Limits;
use crate::trace::{Mark, Step, Trace, record};

/// A0 and A1 meet in the middle. A2 keeps to the bottom row.
const CROSSING: &str = "(network: Grid(width: 7, height: 9), threshold: 0, turn_cost: 0.1,
    agents: [(from: (0, 3), to: (6, 3)), (from: (3, 0), to: (3, 6)), (from: (0, 8), to: (6, 8))])";
const AREA: Rect = Rect { min: Pos::new(0.0, 0.0), max: Pos::new(900.0, 470.0) };

fn traced(scene: Scene) -> Trace {
    record(Arc::new(scene), &Limits::default()).1.unwrap()
}

fn built_in(name: &str) -> Trace {
    traced(BuiltIn::named(name).unwrap().scene().unwrap())
}

fn drawn(trace: &Trace, step: Step, focus: Option<AgentId>) -> Canvas<'_> {
    let mut canvas = Canvas::new(trace.scene(), Viewport::fit(&trace.scene().network, AREA), &Palette::LIGHT);
    draw_moment(&mut canvas, trace.at(step), &Look { focus, ..Look::default() });
    canvas
}

fn count(shapes: &[Shape], wanted: Colour) -> usize {
    shapes.iter().filter(|shape| matches!(shape, Shape::Polygon { fill, .. } if *fill == Some(wanted))).count()
}

fn strip(trace: &Trace, step: Step, size: Pos) -> Strip {
    let snapshot = Snapshot::Search(trace.at(step));
    Strip::new(snapshot, &snapshot.reports(), Rect::sized(Pos::default(), size), None, 0, &Palette::LIGHT)
}

#[test]
fn a_small_map_is_an_area_inside_the_collision_set_and_a_line_outside() {
    let trace = traced(Scene::from_ron(CROSSING).unwrap());
    let tiles = |step| {
        let shapes = strip(&trace, step, Pos::new(300.0, 330.0)).shapes;
        [0, 1, 2].map(|agent| {
            count(&shapes, Palette::LIGHT.agent(AgentId(agent)).with_opacity(2.0 * Symbol::REGION_OPACITY))
        })
    };
    assert_eq!(tiles(trace.collision_steps()[0]), [0, 0, 0]);
    let [first, second, bystander] = tiles(trace.last_step().previous());
    assert!(first > 7 && second > 7 && bystander == 0, "{first}, {second} and {bystander}");
}

#[test]
fn among_many_small_maps_those_in_a_set_come_first() {
    let trace = built_in("rush-hour");
    let strip = strip(&trace, Step(1900), Pos::new(300.0, 140.0));
    let agents: Vec<u16> = strip.tiles.iter().map(|(agent, _)| agent.0).collect();
    assert_eq!((agents, strip.pages), (vec![1, 6, 0, 2], trace.scene().agents.len().div_ceil(4)));
}

#[test]
fn only_the_leading_agent_has_an_area_on_the_large_map_and_the_legend_has_its_colour() {
    let trace = built_in("one-bus");
    let (step, [patient, hurried]) = (Step(60), [0, 1].map(|agent| Palette::LIGHT.agent(AgentId(agent))));
    let areas = |canvas: &Canvas<'_>| {
        [patient, hurried].map(|colour| count(&canvas.shapes, colour.with_opacity(Symbol::REGION_OPACITY)) > 0)
    };
    let (usual, chosen) = (drawn(&trace, step, None), drawn(&trace, step, Some(AgentId(0))));
    assert_eq!((areas(&usual), usual.key.lead), ([false, true], hurried));
    assert_eq!((areas(&chosen), chosen.key.lead), ([false, false], patient));
    assert!(legend(trace.scene(), Subject::Search, &usual.key).iter().any(|entry| entry.symbol == Symbol::Region));
}

#[test]
fn the_policy_is_one_joined_line_that_stays_through_an_expansion_and_goes_with_a_collision() {
    let trace = traced(Scene::from_ron(CROSSING).unwrap());
    let ahead = |step| {
        let graph = trace.at(step).steady_graph_of(AgentId(0));
        let is_ahead = |mark: &&Mark| **mark == Mark::Policy;
        (graph.marks.values().filter(is_ahead).count(), graph.edges.values().filter(is_ahead).count())
    };
    assert_eq!([Step(0), Step(1), Step(2), trace.collision_steps()[0]].map(ahead), [(6, 6), (6, 6), (5, 5), (0, 0)]);
}

#[test]
fn text_is_legible_in_both_themes() {
    for palette in [&Palette::LIGHT, &Palette::DARK] {
        let agents = (0..8).map(|agent| palette.agent(AgentId(agent)));
        let strong: Vec<Colour> =
            agents.chain([palette.alarm, palette.pick]).chain((0..4).map(|nth| palette.zone(nth))).collect();
        let zone = palette.faded(palette.zone(0), palette.zone_tint);
        let inks =
            strong.iter().map(|&colour| palette.legible(colour)).chain([palette.ink, palette.quiet_ink, palette.pick]);
        for (ink, paper) in inks.flat_map(|ink| [palette.background, palette.panel, zone].map(|paper| (ink, paper))) {
            assert!(ink.contrast(paper) >= LEGIBLE, "{ink} on {paper}");
        }
        for fill in strong.iter().flat_map(|&colour| [colour, palette.faded(colour, 0.4)]) {
            assert!(fill.lettering().contrast(fill) >= LEGIBLE, "on {fill}");
        }
    }
}
