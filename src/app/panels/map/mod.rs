//! The map's part of the window: it takes the pointer and prepares the shapes that Bevy draws.

mod camera;
mod gesture;
mod hit;
mod hover;
mod overlay;
mod toolbar;
mod zone_handle;

use std::sync::Arc;

use egui::{Align2, Id, Rect, Sense, Ui, WidgetInfo, vec2};
pub use toolbar::{legend, toolbar};

use super::paint::{area, colour, paint_texts};
use super::widgets::{prose, strong};
use super::{MapLayer, Panels, View, lesson, theme};
use crate::app::state::Command;
use crate::picture::{Canvas, Look, Shape, Viewport, draw_ghost, draw_moment, draw_network, draw_playback, draw_trips};
use crate::scene::{Scene, counted};
use crate::search::Outcome;
use crate::trace::Cursor;

#[derive(Default)]
pub struct Memory {
    gesture: gesture::Gesture,
    /// The network as last drawn in each pane, with what it was drawn from.
    networks: [Option<(NetworkKey, Arc<Vec<Shape>>)>; 2],
}

struct NetworkKey {
    scene: Arc<Scene>,
    viewport: Viewport,
    dark: bool,
}

pub fn show(ui: &mut Ui, view: &View<'_>, panels: &mut Panels) {
    let whole = ui.available_rect_before_wrap();
    let earlier = std::mem::take(&mut panels.layers);
    if whole.width() < 8.0 || whole.height() < 8.0 {
        return;
    }
    let rival = view.app.comparison.rival.as_ref().filter(|_| !view.shows_plan());
    let (left, right) = whole.split_left_right_at_fraction(0.5);
    let panes = if rival.is_some() { vec![left, right] } else { vec![whole] };
    for (index, &(mut rect)) in panes.iter().enumerate() {
        let at = if index == 0 { view.at } else { view.rival };
        if let Some(rival) = rival {
            let run = if index == 0 { view.run } else { rival };
            rect.min.y += pane_title(ui, view, rect, &run.scene, at, run.outcome());
        }
        let response = ui.interact(rect, Id::new(("map", index)), Sense::click_and_drag());
        response.widget_info(|| {
            WidgetInfo::labeled(egui::WidgetType::Other, true, if index == 0 { "Map" } else { "Second map" })
        });
        let viewport = camera::steer(ui, view, &response, &panels.map.gesture);
        panels.map.gesture.follow(ui, view, &response, viewport);
        if index == 0 {
            panels.viewport = Some(viewport);
        }

        let mut canvas = Canvas::new(view.scene, viewport, view.palette);
        lesson::draw_pointers(&mut canvas, view);
        canvas.shapes.append(&mut draw_action(view, viewport, at, index == 0));
        overlay::draw(&mut canvas, view, &panels.map.gesture, &response);
        let shapes = canvas.shapes;
        let unchanged = earlier.get(2 * index + 1).filter(|layer| *layer.shapes == shapes);
        let action = unchanged.map_or_else(|| Arc::new(shapes), |layer| layer.shapes.clone());
        for shapes in [panels.map.network(index, view, viewport), action] {
            paint_texts(&ui.painter_at(rect), &shapes);
            panels.layers.push(MapLayer { clip: area(rect), shapes });
        }
        hover::tooltip(view, response, viewport, at);
    }
    if rival.is_some() {
        ui.painter().vline(right.left(), whole.y_range(), ui.visuals().widgets.noninteractive.bg_stroke);
    }
    messages(ui, view, whole, &panels.map.gesture);
}

impl Memory {
    fn network(&mut self, pane: usize, view: &View<'_>, viewport: Viewport) -> Arc<Vec<Shape>> {
        let (scene, dark) = (view.app.scene(), view.app.settings.dark);
        let is_current =
            |key: &NetworkKey| Arc::ptr_eq(&key.scene, scene) && key.viewport == viewport && key.dark == dark;
        self.networks[pane].take_if(|(key, _)| !is_current(key));
        let (_, shapes) = self.networks[pane].get_or_insert_with(|| {
            let mut canvas = Canvas::new(scene, viewport, view.palette);
            draw_network(&mut canvas);
            (NetworkKey { scene: scene.clone(), viewport, dark }, Arc::new(canvas.shapes))
        });
        shapes.clone()
    }
}

/// All that moves: the trips, and the search or the plan.
fn draw_action(view: &View<'_>, viewport: Viewport, at: Option<Cursor<'_>>, is_main: bool) -> Vec<Shape> {
    let (app, focus) = (view.app, view.focus());
    let played = view.playback.zip(view.trace);
    let at = at.filter(|_| !view.shows_plan());
    let scene = played.map(|(_, trace)| trace.scene()).or(at.map(|at| at.trace.scene())).unwrap_or(view.scene);
    let mut canvas = Canvas::new(scene, viewport, view.palette);
    if let Some(ghost) = app.searches.ghost.as_ref().filter(|_| is_main && app.player.is_on_result()) {
        draw_ghost(
            &mut canvas,
            &ghost.paths,
            view.run.outcome().and_then(Outcome::solution).map(|solution| &solution.plan),
        );
    }
    match (played, at) {
        (Some((playback, trace)), _) => {
            let time = if app.settings.reduced_motion { view.time().ceil() } else { view.time() };
            draw_playback(&mut canvas, &trace.problem.model, playback, time, focus);
        }
        (None, Some(at)) => {
            let before = app.player.before().filter(|_| !app.settings.reduced_motion);
            draw_moment(&mut canvas, at, &Look { focus, before, picked: view.picked().filter(|_| is_main) });
        }
        (None, None) => draw_trips(&mut canvas, |agent| app.focus.is_none_or(|focus| focus == agent)),
    }
    canvas.shapes
}

/// Gives its height.
fn pane_title(
    ui: &mut Ui,
    view: &View<'_>,
    pane: Rect,
    scene: &Scene,
    at: Option<Cursor<'_>>,
    outcome: Option<&Outcome>,
) -> f32 {
    let size = if view.app.is_presenting { theme::PRESENTING } else { theme::BODY };
    let progress = match (at, outcome) {
        (Some(at), Some(outcome)) if at.is_at_end() => {
            outcome.solution().map_or("no plan".into(), |solution| format!("cost {}", solution.cost))
        }
        (Some(at), _) => at.headline(),
        (None, _) => "searching…".into(),
    };
    let expansions = at.map(|at| format!(" · {}", counted(at.expansion_count(), "expansion"))).unwrap_or_default();
    let mut row = ui.new_child(egui::UiBuilder::new().max_rect(pane.shrink2(vec2(10.0, 2.0))));
    row.horizontal(|ui| {
        ui.label(strong(scene.solver.name()).size(size));
        ui.add(egui::Label::new(egui::RichText::new(format!("{progress}{expansions}")).size(size - 1.0)).truncate());
    });
    size + 10.0
}

/// What the tool wants next, the last notice, and an export's progress, floating over the map.
fn messages(ui: &Ui, view: &View<'_>, map: Rect, gesture: &gesture::Gesture) {
    let float = |name: &str, pivot: Align2, tint, is_interactive: bool, add: &dyn Fn(&mut Ui)| {
        let place =
            egui::Area::new(Id::new(name)).pivot(pivot).fixed_pos(pivot.pos_in_rect(&map.shrink(6.0))).fade_in(false);
        place.interactable(is_interactive).order(egui::Order::Middle).show(ui.ctx(), |ui| {
            ui.set_max_width((map.width() - 40.0).max(120.0));
            let frame = theme::card_frame(view.palette).fill(colour(view.palette.background.mixed(tint, 0.12)));
            frame.stroke((1.0, colour(tint))).inner_margin(egui::Margin::symmetric(8, 4)).show(ui, add);
        });
    };
    if let Some((notice, _)) = &view.app.notice {
        let tint = if notice.is_warning { view.palette.alarm } else { view.palette.quiet_ink };
        float(&notice.text, Align2::CENTER_BOTTOM, tint, false, &|ui| _ = prose(ui, &notice.text, theme::BODY));
    }
    if let Some(progress) = view.app.exporting.progress() {
        float("export", Align2::CENTER_TOP, view.palette.pick, true, &|ui| {
            ui.horizontal(|ui| {
                ui.add(egui::ProgressBar::new(progress.0).desired_width(260.0).text(progress.1));
                view.ask_if(ui.button("Cancel").clicked(), Command::CancelExport);
            });
        });
    } else if let Some(prompt) = gesture.prompt(view.app.tool) {
        float(prompt, Align2::CENTER_TOP, view.palette.pick, false, &|ui| _ = prose(ui, prompt, theme::SMALL + 1.0));
    }
}
