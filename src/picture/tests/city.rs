use super::labels::placed;
use super::*;
use crate::model::{Before, BeforeAfter, Crowding};
use crate::scene::{Edit, LineId, Point, StopId};

fn compared(trace: &Trace) -> Diptych {
    let solution = trace.outcome().and_then(|outcome| outcome.solution());
    Diptych::new(BeforeAfter::new(Arc::new(Before::of(trace.problem.clone())), solution))
}

fn side<'a>(diptych: &'a Diptych, phase: Phase, viewport: Viewport) -> Canvas<'a> {
    let mut canvas = Canvas::new(diptych.scene(), viewport, &Palette::LIGHT);
    diptych.draw(&mut canvas, phase, None);
    canvas
}

fn stop_names(scene: &Scene, labels: &[(String, Rect)]) -> Vec<(StopId, Rect)> {
    let stops = &scene.network.graph().unwrap().stops;
    let named =
        |(text, rect): &(String, Rect)| Some((StopId::new(stops.iter().position(|it| it.shown() == text)?), *rect));
    labels.iter().filter_map(named).collect()
}

#[test]
fn at_every_zoom_names_stand_by_their_stops_and_never_collide() {
    let diptych = compared(&built_in("metro"));
    let (scene, fit) = (diptych.scene(), Viewport::fit(&diptych.scene().network, AREA));
    for (zoom, (x, y)) in
        [0.25, 0.5, 1.0, 1.7, 4.0].into_iter().flat_map(|zoom| [(zoom, (0.0, 0.0)), (zoom, (-2.3, 1.1))])
    {
        let viewport = Viewport { scale: fit.scale * zoom, center: Point::new(x, y), ..fit };
        let (labels, _) = placed(side(&diptych, Phase::Before, viewport));
        for (nth, (text, rect)) in labels.iter().enumerate() {
            assert!(labels[..nth].iter().all(|(_, other)| other.overlap(*rect) == 0.0), "{text} at {zoom}");
            assert!(AREA.holds(*rect), "{text} at {zoom}");
        }
        for (stop, rect) in stop_names(scene, &labels) {
            let at = viewport.to_pixels(scene.network.position(stop));
            assert!((rect.nearest(at) - at).length() < 25.0, "{} at {zoom}", scene.network.label(stop));
        }
    }
}

#[test]
fn more_names_appear_with_zoom_and_the_scale_bar_follows() {
    let diptych = compared(&built_in("metro"));
    let (scene, fit) = (diptych.scene(), Viewport::fit(&diptych.scene().network, AREA));
    let words = |scale| placed(side(&diptych, Phase::After, Viewport { scale, ..fit })).0;
    let [far, near, close] = [10.0, 35.0, 200.0].map(words);
    assert!(2 * stop_names(scene, &far).len() < stop_names(scene, &near).len());
    for (labels, length) in [(far, "10 km"), (near, "2 km"), (close, "500 m")] {
        assert!(labels.iter().any(|(text, _)| text == length), "{length}");
    }
}

#[test]
fn only_the_map_before_the_plan_is_red_and_both_say_their_figures() {
    let diptych = compared(&built_in("metro"));
    let (fit, red) = (Viewport::fit(&diptych.scene().network, AREA), Palette::LIGHT.crowding(Crowding::PastThreshold));
    let [before, after] = [Phase::Before, Phase::After].map(|phase| count(&side(&diptych, phase, fit).shapes, red));
    assert!(before > 10 && after == 0, "{before} and {after}");
    let headlines = [Phase::Before, Phase::After].map(|phase| diptych.headline(phase).unwrap().meaning);
    assert_eq!(headlines, ["50 of 180 riders are past T", "Nobody is past T"]);
}

#[test]
fn a_rush_has_flows_where_a_few_riders_have_paths() {
    let mut scene = BuiltIn::named("metro").unwrap().scene().unwrap();
    for (riders, has_flows) in [(180, true), (8, false)] {
        scene.keep_first_agents(riders);
        let symbols = drawn(&traced(scene.clone()), Step::NEVER, None).key.symbols;
        assert_eq!(symbols.iter().any(|symbol| matches!(symbol, Symbol::Flow(_))), has_flows);
        assert_eq!(symbols.contains(&Symbol::Path), !has_flows);
    }
}

#[test]
fn each_line_has_its_own_colour_or_one_of_the_palette_and_a_walk_is_dashed() {
    let metro = BuiltIn::named("metro").unwrap().scene().unwrap().edited(&Edit::ClearAgents).unwrap().scene;
    let plain = crate::scene::Line { colour: None, ..metro.network.graph().unwrap().lines[3].clone() };
    let scene = metro.edited(&Edit::ChangeLine(LineId(3), plain)).unwrap().scene;
    let mut canvas = Canvas::new(&scene, Viewport::fit(&scene.network, AREA), &Palette::LIGHT);
    draw_network(&mut canvas);
    let (mut colours, mut walks) = (std::collections::BTreeSet::new(), 0);
    for shape in &canvas.shapes {
        match shape {
            Shape::Line { dash: Some(_), .. } => walks += 1,
            Shape::Line { stroke, .. } => _ = colours.insert(stroke.colour.to_string().to_uppercase()),
            _ => {}
        }
    }
    assert_eq!((colours.len(), walks), (5, 2));
    assert!(colours.contains("#1F6FC5") && canvas.key.symbols.contains(&Symbol::Interchange), "{colours:?}");
}
