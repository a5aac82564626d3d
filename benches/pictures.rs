//! How long pictures take and how large they are: `cargo bench --no-default-features --features bench --bench pictures`

mod common;

use std::error::Error;
use std::hint::black_box;
use std::sync::Arc;
use std::time::{Duration, Instant};

use common::quantile;
use rand::RngExt;
use scmstar::internals::picture::{Canvas, Look, Palette, Pos, Rect, Viewport, draw_moment};
use scmstar::internals::render::{Content, Format, Request, render};
use scmstar::internals::scene::random::seeded;
use scmstar::internals::scene::{BuiltIn, Grid, Network, Scene, Solver, StopId};
use scmstar::internals::search::{Control, Limits};
use scmstar::internals::trace::{Step, Trace, record};

type Failure = Box<dyn Error>;

const RUNS: usize = 3;

fn main() -> Result<(), Failure> {
    let (rush_hour, huge) = (traced(built_in("rush-hour")?)?, traced(huge_map())?);
    let (middle, end) = (Step(rush_hour.last_step().0 / 2), Step::NEVER);
    println!("| Picture | Frames | Median of {RUNS} runs | Size | Target |\n|---|---|---|---|---|");
    for (name, trace, format, content, target) in [
        ("rush-hour, SVG", &rush_hour, Format::Svg, Content::Search { step: middle }, ""),
        ("rush-hour, PNG", &rush_hour, Format::Png, Content::Search { step: middle }, "0.5 s"),
        ("rush-hour, PNG of the sheet", &rush_hour, Format::Png, Content::KeyMoments, ""),
        ("rush-hour, GIF", &rush_hour, Format::Gif, Content::Search { step: end }, "10 s, 5 MB"),
        ("1500 × 700 with walls, SVG", &huge, Format::Svg, Content::Search { step: end }, ""),
        ("1500 × 700 with walls, PNG", &huge, Format::Png, Content::Search { step: end }, "0.5 s"),
    ] {
        let (request, mut frames, mut size) = (Request::new(format, content), 1, 0);
        let mut times = Vec::new();
        for _ in 0..RUNS {
            let began = Instant::now();
            size = render(trace, &request, &mut |_, total| frames = total, &Control::default())?.len();
            times.push(began.elapsed());
        }
        println!(
            "| {name} | {frames} | {:.3} s | {} kB | {target} |",
            quantile(&times, 0.5).as_secs_f64(),
            size / 1000
        );
    }

    println!("\n| Shapes of one step, at 680 × 520 | Median | 99th percentile |\n|---|---|---|");
    time_moments("rush-hour", &rush_hour);
    for solver in [Solver::Fast, Solver::ScMstar, Solver::ScCbs] {
        let trace = traced(Scene { solver, ..built_in("rush-hour-100")? })?;
        time_moments(&format!("rush-hour-100, {}", solver.name()), &trace);
    }
    Ok(())
}

/// What the window does for each frame, while it eases from the step before.
fn time_moments(name: &str, trace: &Trace) {
    let area = Rect { min: Pos::default(), max: Pos::new(680.0, 520.0) };
    let time = |step: u32| {
        let began = Instant::now();
        let mut canvas = Canvas::new(trace.scene(), Viewport::fit(&trace.scene().network, area), &Palette::LIGHT);
        draw_moment(
            &mut canvas,
            trace.at(Step(step)),
            &Look { before: Some((Step(step - 1), 0.5)), ..Look::default() },
        );
        canvas.place_labels();
        black_box(canvas.shapes);
        began.elapsed()
    };
    let times: Vec<Duration> =
        (1..=trace.last_step().0).step_by(trace.last_step().index() / 500 + 1).map(time).collect();
    println!("| {name} | {:.2?} | {:.2?} |", quantile(&times, 0.5), quantile(&times, 0.99));
}

fn built_in(name: &str) -> Result<Scene, Failure> {
    Ok(BuiltIn::named(name).ok_or(format!("there is no scene {name}"))?.scene()?)
}

/// Walls scattered over a fifth of the stops, which is the hardest kind to draw compactly.
fn huge_map() -> Scene {
    let (mut grid, mut random) = (Grid::new(1500, 700), seeded(1));
    (0..1500 * 700).for_each(|index| grid.set_blocked(StopId(index), random.random_bool(0.2)));
    Scene::new(Network::Grid(grid))
}

fn traced(scene: Scene) -> Result<Trace, Failure> {
    let limits = Limits { time: Duration::from_secs(2), ..Limits::default() };
    Ok(record(Arc::new(scene), &limits).1.ok_or("the search did not begin")?)
}
