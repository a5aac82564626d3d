use std::sync::Arc;

use super::*;
use crate::scene::{AgentId, Scene};
use crate::search::Limits;
use crate::trace::{Step, Trace, record};

/// A0 and A1 meet in the middle. A2 keeps to the bottom row.
const CROSSING: &str = "(network: Grid(width: 7, height: 9), threshold: 0, turn_cost: 0.1,
    agents: [(from: (0, 3), to: (6, 3)), (from: (3, 0), to: (3, 6)), (from: (0, 8), to: (6, 8))])";
const AREA: Rect = Rect { min: Pos::new(0.0, 0.0), max: Pos::new(680.0, 520.0) };

fn crossing() -> Trace {
    record(Arc::new(Scene::from_ron(CROSSING).unwrap()), &Limits::default()).1.unwrap()
}

fn drawn(trace: &Trace, step: Step) -> Canvas<'_> {
    let mut canvas = Canvas::new(trace.scene(), Viewport::fit(&trace.scene().network, AREA), &Palette::LIGHT);
    draw_moment(&mut canvas, trace.at(step), &Look::default());
    canvas
}

#[test]
fn only_agents_in_a_collision_set_are_given_a_region() {
    let trace = crossing();
    let tiles = |step, agent| {
        let tint = Some(Palette::LIGHT.agent(AgentId(agent)).with_opacity(Symbol::REGION_OPACITY));
        drawn(&trace, step)
            .shapes
            .iter()
            .filter(|shape| matches!(shape, Shape::Polygon { fill, .. } if *fill == tint))
            .count()
    };
    let (collision, arrival) = (trace.collision_steps()[0], trace.last_step().previous());
    assert_eq!([0, 1, 2].map(|agent| tiles(collision, agent)), [0, 0, 0]);
    let [first, second, bystander] = [0, 1, 2].map(|agent| tiles(arrival, agent));
    assert!(first > 7 && second > 7 && bystander == 0, "{first}, {second} and {bystander}");
}

#[test]
fn callouts_about_one_spot_in_a_corner_stay_inside_and_off_it_and_each_other() {
    let trace = crossing();
    let mut canvas = Canvas::new(trace.scene(), Viewport::fit(&trace.scene().network, AREA), &Palette::LIGHT);
    let spot = Rect::around(Pos::new(15.0, 15.0), 10.0);
    (0..2).for_each(|_| canvas.callout(spot.center(), 10.0, "A0 joins".into(), Palette::LIGHT.alarm));
    let [first, second] = canvas.kept_clear[..] else { panic!("{:?}", canvas.kept_clear) };
    assert_eq!([first.overlap(second), first.overlap(spot), second.overlap(spot)], [0.0; 3]);
    assert!([first, second].iter().all(|tag| AREA.nearest(tag.min) == tag.min && AREA.nearest(tag.max) == tag.max));
}

#[test]
fn the_policys_squares_stay_through_an_expansion_and_go_with_a_collision() {
    let trace = crossing();
    let squares = |step| {
        let ink = Some(Palette::LIGHT.faded(Palette::LIGHT.agent(AgentId(0)), 0.75));
        drawn(&trace, step)
            .shapes
            .iter()
            .filter(|shape| matches!(shape, Shape::Polygon { fill, .. } if *fill == ink))
            .count()
    };
    assert_eq!([Step(0), Step(1), Step(2), trace.collision_steps()[0]].map(squares), [6, 6, 5, 0]);
}
