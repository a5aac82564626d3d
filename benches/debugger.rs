//! Recording a long search, and the window's own work on it: `cargo bench --features bench --bench debugger`

mod common;

use std::hint::black_box;
use std::sync::Arc;
use std::time::{Duration, Instant};

use common::quantile;
use peak_alloc::PeakAlloc;
use rand::RngExt;
use scmstar::internals::app::screen::Screen;
use scmstar::internals::app::shell::tessellate;
use scmstar::internals::app::state::{AnswerTab, App, Command, DebugTabs, GraphTab, Launch, ListTab, Move, Workspace};
use scmstar::internals::formats::open_scene;
use scmstar::internals::scene::random::seeded;
use scmstar::internals::scene::{Opened, Overrides, Scene, Solver};
use scmstar::internals::search::{Control, Event, Limits, Observer, solve};
use scmstar::internals::trace::{Step, record};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const SEEKS: usize = 40;
const FRAMES_A_SEEK: usize = 5;
const VIEWS: [(Workspace, DebugTabs); 4] = [
    (Workspace::Watch, DebugTabs { graph: GraphTab::SearchGraph, list: ListTab::OpenList, answer: AnswerTab::Why }),
    (Workspace::Debug, DebugTabs { graph: GraphTab::SearchGraph, list: ListTab::OpenList, answer: AnswerTab::Why }),
    (Workspace::Debug, DebugTabs { graph: GraphTab::AllVertices, list: ListTab::Events, answer: AnswerTab::Vertex }),
    (Workspace::Debug, DebugTabs { graph: GraphTab::JointSpace, list: ListTab::OpenList, answer: AnswerTab::Vertex }),
];

fn main() {
    let searches = [(12, 0.0, 1_000_000), (12, 0.0, 10_000_000), (100, 0.25, 1_000_000)];
    let searches = searches.map(|(agents, threshold, events)| {
        let overrides = Overrides {
            solver: Some(Solver::ScMstar),
            threshold: Some(threshold),
            agents: Some(agents),
            ..<_>::default()
        };
        (open_scene("rush-hour-100".as_ref(), &overrides).expect("a built-in scene opens"), events)
    });
    println!("| Agents | Events | Bytes an event | Search | With recording |\n|---|---|---|---|---|");
    let generated = searches.each_ref().map(|(opened, events)| time_recording(&opened.scene, *events));
    println!(
        "\n| Agents | Events | Seek: median | slowest | Frame in the slowest views: median | 99th percentile |\n|---|---|---|---|---|---|"
    );
    searches.into_iter().zip(generated).for_each(|((opened, _), generated)| time_frames(opened, generated));
}

/// Stops a search after so many events.
struct Counter(usize, Arc<Control>);

impl Observer for Counter {
    fn observe(&mut self, _: &Event<'_>) {
        self.0 = self.0.saturating_sub(1);
        if self.0 == 0 {
            self.1.stop();
        }
    }
}

fn stop_after(generated: u64, control: &Control) {
    let started = Instant::now();
    while control.progress().1 < generated {
        assert!(started.elapsed() < Limits::default().time, "the search ended early");
        std::thread::sleep(Duration::from_micros(500));
    }
    control.stop();
}

/// Gives how many neighbours the search generates in `events` events.
fn time_recording(scene: &Scene, events: usize) -> u64 {
    let (scene, limits) = (Arc::new(scene.clone()), Limits::default());
    let generated = solve(scene.clone(), &limits, Some(&mut Counter(events, limits.control.clone()))).stats.generated;
    let (mut steps, mut bytes) = (0, 0);
    let [plain, recorded] = [false, true].map(|records| {
        let mut once = || {
            let (limits, before) = (Limits::default(), HEAP.current_usage());
            let (outcome, trace) = std::thread::scope(|scope| {
                scope.spawn(|| stop_after(generated, &limits.control));
                if records { record(scene.clone(), &limits) } else { (solve(scene.clone(), &limits, None), None) }
            });
            (steps, bytes) = (
                trace.as_ref().map_or(0, |trace| trace.last_step().index()),
                HEAP.current_usage().saturating_sub(before),
            );
            Duration::from_secs_f64(outcome.stats.seconds * generated as f64 / outcome.stats.generated as f64)
        };
        quantile(&[once(), once(), once()], 0.5)
    });
    let factor = recorded.as_secs_f64() / plain.as_secs_f64();
    println!("| {} | {steps} | {} | {plain:.1?} | {factor:.2} × |", scene.agents.len(), bytes / steps);
    generated
}

fn time_frames(opened: Opened, generated: u64) {
    let launch = Launch { step: Some(Step(0)), ..Launch::of(Ok(opened)) };
    let mut window = Window { app: App::new(launch, Arc::new(|| ())), screen: <_>::default(), context: <_>::default() };
    stop_after(generated, &window.app.searches.latest.control);
    while !window.app.searches.latest.has_ended() {
        window.frame();
    }
    let last = window.app.searches.latest.trace().expect("the search began").last_step();
    let (mut dice, mut seeks, mut slowest) = (seeded(1), Vec::new(), Vec::new());
    for (workspace, tabs) in VIEWS {
        window.app.apply(workspace.into());
        window.app.settings.debug_tabs = tabs;
        // Fills the font atlas.
        (0..5).for_each(|_| _ = window.frame());
        let mut frames = Vec::new();
        for _ in 0..SEEKS {
            window.app.apply(Command::Move(Move::Seek(Step(dice.random_range(0..=last.0)))));
            seeks.push(window.frame());
            window.app.apply(Move::TogglePlay.into());
            frames.extend((0..FRAMES_A_SEEK).map(|_| window.frame()));
        }
        if slowest.is_empty() || quantile(&frames, 0.5) > quantile(&slowest, 0.5) {
            slowest = frames;
        }
    }
    let times = [(&seeks, 0.5), (&seeks, 1.0), (&slowest, 0.5), (&slowest, 0.99)]
        .map(|(times, share)| format!("{:.1?}", quantile(times, share)));
    println!("| {} | {last} | {} |", window.app.scene().agents.len(), times.join(" | "));
}

struct Window {
    app: App,
    screen: Screen,
    context: egui::Context,
}

impl Window {
    /// All that a frame does short of rasterising, at 1280 × 720.
    fn frame(&mut self) -> Duration {
        let (started, earlier) = (Instant::now(), self.screen.maps.layers.clone());
        self.app.advance(1.0 / 60.0);
        let screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1280.0, 720.0)));
        let input = egui::RawInput { screen_rect, ..<_>::default() };
        let mut drawn = self.context.run_ui(input, |ui| _ = self.screen.show(ui, &self.app));
        drawn.textures_delta.clear();
        black_box(self.context.tessellate(drawn.shapes, 1.0));
        for layer in self
            .screen
            .maps
            .layers
            .iter()
            .filter(|layer| earlier.iter().all(|kept| !Arc::ptr_eq(&kept.shapes, &layer.shapes)))
        {
            black_box(tessellate(&layer.shapes, layer.clip, 1.0, self.app.settings.palette().background));
        }
        started.elapsed()
    }
}
