use std::sync::Arc;

use rand::RngExt;
use resvg::tiny_skia::Pixmap;
use resvg::usvg::roxmltree::Document;

use super::key_moments::key_moments;
use super::storyboard::{MOST_FRAMES, chosen_steps};
use super::svg::{Paper, Svg};
use super::*;
use crate::picture::{Anchor, Palette, Playback, Pos, TextStyle};
use crate::scene::random::seeded;
use crate::scene::{AgentId, BuiltIn, Grid, Network, Point, Scene, Solver, StopId};
use crate::search::Limits;
use crate::trace::{Step, record};

const ALCOVE: &str = r#"(title: "Alcove", network: Grid(width: 3, height: 2, blocked: [(0, 0), (2, 0)]), threshold: 0,
    agents: [(from: (0, 1), to: (2, 1)), (from: (2, 1), to: (0, 1))])"#;
const NARROW_LINE: &str = r#"(title: "Narrow line", delta: 0.5,
    network: Graph(stops: [(name: "a", at: (0, 0)), (name: "b", at: (2, 0))], edges: [(from: "a", to: "b", length: 1.5)]),
    resources: [(name: "Wi-Fi", supply: 2, satisfying: 1, zones: [Circle(center: (0, 0), radius: 1)])],
    agents: [(from: "a", to: "b"), (from: "a", to: "b")])"#;
const CORRIDOR: &str = "(network: Grid(width: 2, height: 1), threshold: 0,
    agents: [(from: (0, 0), to: (1, 0)), (from: (1, 0), to: (0, 0))])";
const CROSSROADS: &str = "(network: Grid(width: 9, height: 9), threshold: 0, turn_cost: 0.1,
    agents: [(from: (0, 4), to: (8, 4)), (from: (4, 0), to: (4, 8))])";

fn scene(ron: &str) -> Scene {
    Scene::from_ron(ron).unwrap()
}

fn traced(scene: Scene) -> Trace {
    record(Arc::new(scene), &Limits::default()).1.unwrap()
}

fn request(format: Format, step: Step) -> Request {
    Request::new(format, Content::Search { step })
}

fn naive_plan(trace: &Trace, time: f32) -> Content {
    Content::Plan { playback: Playback::new(&trace.problem.model, trace.naive_plan.clone()), time }
}

fn small(request: Request) -> Request {
    Request { size: Some(Size { width: 320, height: None }), ..request }
}

fn bytes(trace: &Trace, request: &Request) -> Vec<u8> {
    render(trace, request, &mut |_, _| {}, &Control::default()).unwrap()
}

fn png(trace: &Trace, request: &Request) -> Pixmap {
    Pixmap::decode_png(&bytes(trace, &Request { format: Format::Png, ..request.clone() })).unwrap()
}

/// Every line of text, as an XML parser reads it.
fn texts(svg: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let lines = document.descendants().filter(|node| node.has_tag_name("text"));
    lines
        .map(|line| line.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect())
        .collect()
}

/// Each frame as a viewer shows it, with its delay in hundredths of a second.
fn play(gif: &[u8]) -> Vec<(Vec<[u8; 4]>, u16)> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(gif).unwrap();
    let width = usize::from(decoder.width());
    let (mut screen, mut frames) = (vec![[0; 4]; width * usize::from(decoder.height())], Vec::new());
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        let pixels = screen[usize::from(frame.top) * width..].iter_mut().zip(frame.buffer.as_chunks::<4>().0);
        pixels.filter(|(_, new)| new[3] > 0).for_each(|(shown, new)| *shown = *new);
        frames.push((screen.clone(), frame.delay));
    }
    frames
}

#[test]
fn a_collision_on_a_grid_looks_as_it_did() {
    let trace = traced(scene(ALCOVE));
    insta::assert_snapshot!("grid_collision", still(&trace, &request(Format::Svg, trace.collision_steps()[0])));
}

#[test]
fn a_plan_on_a_graph_looks_as_it_did_in_the_dark() {
    let dark = Request { palette: &Palette::DARK, ..request(Format::Svg, Step::NEVER) };
    insta::assert_snapshot!("graph_plan", still(&traced(scene(NARROW_LINE)), &dark));
}

#[test]
fn crowding_in_playback_looks_as_it_did() {
    let trace = traced(scene(NARROW_LINE));
    insta::assert_snapshot!("graph_playback", still(&trace, &Request::new(Format::Svg, naive_plan(&trace, 1.0))));
}

#[test]
fn names_full_of_markup_stay_text() {
    let mut scene = scene(&NARROW_LINE.replace("\"a\"", "\"<a>&\"").replace("Wi-Fi", "<svg/>"));
    scene.title = "</text><script>\"&amp;\"]]>\0\u{1b}\u{ffff}".into();
    let trace = traced(scene);
    let svg = still(&trace, &request(Format::Svg, Step(0)));
    for expected in ["</text><script>\"&amp;\"]]>���", "<a>&", "<svg/>"] {
        assert!(texts(&svg).iter().any(|text| text == expected), "{expected} is not in {svg}");
    }
    assert!(!svg.contains("<script"));
    assert_eq!(png(&trace, &request(Format::Png, Step(0))).width(), 960);
}

#[test]
fn long_text_is_wrapped_within_its_width_and_then_cut() {
    let style = TextStyle::regular(10.0, Palette::LIGHT.ink);
    assert_eq!(style.wrap("A0 goes to (13, 9)", 80.0, 9), ["A0 goes to", "(13, 9)"]);
    assert_eq!(style.wrap("It enters with f = 12", 90.0, 9), ["It enters with", "f = 12"]);
    let lines = style.wrap(&"Wφ地".repeat(5000), 100.0, 3);
    assert!(lines.len() == 3 && lines[2].ends_with('…'), "{lines:?}");
    assert!(lines.iter().all(|line| (80.0..=100.0).contains(&style.width(line))), "{lines:?}");
}

/// The rasteriser is given no fonts but ours, so this holds on any machine.
#[test]
fn greek_letters_have_their_own_glyphs_and_superscripts_are_raised() {
    let ink = |text| {
        let mut svg = Svg::new(Paper { extent: Pos::new(100.0, 100.0), pixels: [100, 100] });
        svg.text(Pos::new(0.0, 50.0), text, TextStyle::regular(40.0, Palette::LIGHT.ink), Anchor::Left);
        let pixmap = raster::rasterise(&svg.finish()).unwrap();
        let inked = pixmap.pixels().iter().enumerate().filter(|(_, pixel)| pixel.alpha() > 127);
        inked.map(|(at, _)| (at % 100, at / 100)).collect::<Vec<_>>()
    };
    let missing_glyph = ink("\u{10FFFD}");
    for letter in ["δ", "φ", "≥"] {
        assert!(ink(letter).len() > 50 && ink(letter) != missing_glyph, "{letter}");
    }
    let after_the_g = |text| ink(text).into_iter().filter(|&(x, _)| x > 31).map(|(_, y)| y).max().unwrap();
    assert!(after_the_g("G^φ") + 12 < after_the_g("Gφ"));
}

#[test]
fn a_png_has_the_size_theme_and_agents_asked_for() {
    let trace = traced(scene(CROSSROADS));
    let size = Some("1280x720".parse().unwrap());
    let asked = Request { palette: &Palette::DARK, size, focus: Some(AgentId(1)), ..request(Format::Png, Step(0)) };
    let picture = png(&trace, &asked);
    let pixels = picture.data().as_chunks::<4>().0;
    let count = |agent| pixels.iter().filter(|&&pixel| pixel == Palette::DARK.agent(AgentId(agent)).0).count();
    assert_eq!((picture.width(), picture.height(), pixels[0]), (1280, 720, Palette::DARK.background.0));
    assert!(pixels.iter().all(|pixel| pixel[3] == 255));
    assert!(count(1) > 500 && count(1) > 2 * count(0), "{} and {}", count(1), count(0));
}

#[test]
fn a_region_leaves_out_the_rest_of_the_map() {
    let region = Some((Point::new(-1.0, 3.0), Point::new(2.0, 5.0)));
    let texts = texts(&still(&traced(scene(CROSSROADS)), &Request { region, ..request(Format::Svg, Step(0)) }));
    // Each small map is named too.
    assert_eq!(
        texts.iter().filter(|text| text.starts_with('A') && text.len() == 2).collect::<Vec<_>>(),
        ["A0", "A0", "A1"]
    );
}

#[test]
fn a_gif_plays_every_step_of_a_short_search_as_the_png_shows_it() {
    let trace = traced(scene(NARROW_LINE));
    let asked = small(request(Format::Gif, trace.collision_steps()[0]));
    let mut reports = Vec::new();
    let frames =
        play(&render(&trace, &asked, &mut |done, all| reports.push((done, all)), &Control::default()).unwrap());
    let count = trace.collision_steps()[0].index() + 1;
    assert_eq!(frames.len(), count);
    reports.dedup();
    assert_eq!(reports, (0..=count).map(|done| (done, count)).collect::<Vec<_>>());
    assert!(frames.array_windows().all(|[before, after]| before.0 != after.0 && before.1 >= 10));

    let exact = png(&trace, &asked);
    let error = |(shown, exact): (&u8, &u8)| shown.abs_diff(*exact);
    let errors: Vec<u8> = frames[count - 1].0.as_flattened().iter().zip(exact.data()).map(error).collect();
    assert!(errors.iter().all(|&error| error < 40));
    assert!(errors.iter().filter(|&&error| error > 0).count() < errors.len() / 20);
}

#[test]
fn a_gif_of_a_plan_moves_smoothly_and_pauses_at_a_collision() {
    let trace = traced(scene(ALCOVE));
    let frames = play(&bytes(&trace, &small(Request::new(Format::Gif, naive_plan(&trace, f32::MAX)))));
    let delays: Vec<u16> = frames.iter().map(|frame| frame.1).collect();
    assert_eq!(delays, [150, 7, 7, 7, 7, 7, 7, 7, 150, 7, 7, 7, 7, 7, 7, 7, 350]);
}

#[test]
fn a_gif_past_its_deadline_skips_to_its_last_frame() {
    let (trace, whole) = (traced(scene(ALCOVE)), small(request(Format::Gif, Step::NEVER)));
    let frames = play(&bytes(&trace, &Request { deadline: Some(web_time::Instant::now()), ..whole.clone() }));
    let [_first, (shown, _)] = &frames[..] else { panic!("{} frames", frames.len()) };
    let (last, _) = play(&bytes(&trace, &whole)).pop().unwrap();
    let wrong = shown.as_flattened().iter().zip(last.as_flattened()).filter(|(shown, due)| shown.abs_diff(**due) > 40);
    assert!(wrong.count() < shown.len() / 1000);
}

#[test]
fn a_gif_can_be_stopped() {
    let (trace, control) = (traced(scene(ALCOVE)), Control::default());
    let stopped = render(&trace, &small(request(Format::Gif, Step::NEVER)), &mut |_, _| control.stop(), &control);
    assert!(matches!(stopped, Err(RenderError::Stopped)));
}

#[test]
fn a_long_search_is_thinned_but_keeps_its_first_collision_its_wave_and_its_end() {
    let trace = traced(scene(CROSSROADS));
    let keys: Vec<Step> = key_moments(&trace).iter().map(|key| key.shown).collect();
    let steps = chosen_steps(&trace, &keys, trace.last_step());
    let collision = trace.collision_steps()[0];
    assert!(trace.last_step().index() > MOST_FRAMES);
    assert_eq!(steps.len(), MOST_FRAMES);
    assert!(
        (collision.0..=collision.0 + 4).map(Step).chain([Step(0), trace.last_step()]).all(|step| steps.contains(&step))
    );
}

#[test]
fn the_sheet_tells_the_story_of_sub_dimensional_expansion() {
    let sheet = still(&traced(scene(CROSSROADS)), &Request::new(Format::Svg, Content::KeyMoments));
    let texts = texts(&sheet);
    let headings: Vec<&str> = texts.iter().filter_map(|text| Some(text.split_once(" · step ")?.0)).collect();
    assert_eq!(
        headings.join(", "),
        "(a) Own best ways, (b) The first expansion, (c) Further along, (d) The first collision, \
         (e) The collision set travels back, (f) The search widens, (g) The search goes on, (h) The search arrives, \
         (i) The plan"
    );
}

#[test]
fn every_step_of_every_solver_can_be_drawn_even_in_odd_scenes() {
    let odd = [
        "(network: Grid(width: 1, height: 1))",
        "(network: Graph(stops: [], edges: []))",
        "(network: Grid(width: 1, height: 1), agents: [(from: (0, 0), to: (0, 0))])",
        "(network: Grid(width: 3, height: 1, blocked: [(1, 0)]), agents: [(from: (0, 0), to: (2, 0))])",
        &NARROW_LINE.replace("at: (2, 0)", "at: (0, 0)"),
        ALCOVE,
    ];
    let scenes = odd.map(scene).into_iter().chain([BuiltIn::named("figure-3").unwrap().scene().unwrap()]);
    for (scene, solver) in scenes.flat_map(|scene| Solver::ALL.map(|solver| (scene.clone(), solver))) {
        let trace = traced(Scene { solver, ..scene });
        let steps = (0..=trace.last_step().0).map(|step| Content::Search { step: Step(step) });
        for content in steps.chain([Content::KeyMoments, naive_plan(&trace, 0.5)]) {
            let svg = still(&trace, &Request::new(Format::Svg, content));
            assert!(
                texts(&svg).contains(&"source".to_owned()) && !svg.contains("NaN") && !svg.contains("inf"),
                "{svg}"
            );
        }
    }
}

#[test]
fn a_million_stops_with_scattered_walls_make_a_small_picture() {
    let (mut grid, mut random) = (Grid::new(1500, 700), seeded(1));
    (0..1500 * 700).for_each(|index| grid.set_blocked(StopId(index), random.random_bool(0.2)));
    let svg = still(&traced(Scene::new(Network::Grid(grid))), &request(Format::Svg, Step(0)));
    assert!((50_000..500_000).contains(&svg.len()), "{}", svg.len());
}

#[test]
fn the_icon_is_opaque_inside_and_clear_at_its_corners() {
    let pixels = icon(32);
    assert_eq!((pixels.len(), pixels[3], pixels[4 * (16 * 32 + 16) + 3]), (32 * 32 * 4, 0, 255));
}

#[test]
fn the_names_of_stops_and_lines_stay_text_in_a_slide_and_on_a_transit_map() {
    let (stop, line) = ("<b>&amp; 東室蘭", "</text>");
    let metro = BuiltIn::named("metro").unwrap().text.replace("\"Museum\"", &format!("{stop:?}"));
    let trace = traced(scene(&metro.replace("\"Tram\"", &format!("{line:?}"))));
    let words = |content| texts(&String::from_utf8(bytes(&trace, &Request::new(Format::Svg, content))).unwrap());
    let (slide, map) = (words(Content::BeforeAfter), words(Content::Search { step: Step::NEVER }));
    assert!(slide.iter().any(|text| text.starts_with(&format!("{stop} → "))), "{slide:?}");
    assert!(map.iter().any(|text| text == stop) && map.iter().any(|text| text == line), "{map:?}");
}

#[test]
fn any_scene_makes_a_slide_in_every_format_with_a_plan_or_without() {
    for (ron, verdict) in
        [(NARROW_LINE, "Nobody is past T"), (ALCOVE, "Nobody collides"), (CORRIDOR, "No plan was found")]
    {
        let (trace, slide) = (traced(scene(ron)), |format| small(Request::new(format, Content::BeforeAfter)));
        assert!(texts(&String::from_utf8(bytes(&trace, &slide(Format::Svg))).unwrap()).contains(&verdict.into()));
        assert_eq!(png(&trace, &slide(Format::Png)).width(), 320);
        assert_eq!(play(&bytes(&trace, &slide(Format::Gif))).len(), 1);
    }
}
