//! The maps' part of the window: it takes the pointer and prepares the shapes that Bevy draws.

mod camera;
mod follow;
mod gesture;
mod hit;
mod hover;
mod legend;
mod messages;
mod overlay;
mod zone_handle;

use std::sync::Arc;

use egui::{Id, Rect, Sense, Ui, WidgetInfo, vec2};
pub use gesture::Gesture;
pub use legend::Legend;

use super::card::{self, Side};
use super::paint::{area, colour, egui_rect, paint_texts};
use super::{View, calls, caption, lesson, theme};
use crate::app::state::{Selection, Workspace};
use crate::lesson::Control;
use crate::picture::{
    self, Canvas, Key, Look, Phase, Shape, Snapshot, Viewport, draw_ghost, draw_network, draw_spotlight, draw_trips,
    draw_zones,
};
use crate::scene::Scene;
use crate::search::Outcome;

/// A legend that needs more rows than this goes behind a button.
const MOST_LEGEND_ROWS: f32 = 3.0;
const LOWEST_WITH_CAPTION: f32 = 230.0;

/// Part of a map, for Bevy to draw under the panels. Unchanged shapes keep their `Arc`.
#[derive(Clone)]
pub struct MapLayer {
    pub clip: picture::Rect,
    pub shapes: Arc<Vec<Shape>>,
}

#[derive(Default)]
pub struct Maps {
    /// Bottom first.
    pub layers: Vec<MapLayer>,
    /// Of the main map.
    pub viewport: Option<Viewport>,
    pub gesture: Gesture,
    /// What the maps used when they were last drawn.
    key: Option<Key>,
    follower: follow::Follower,
    /// Whether this frame has the main map.
    is_shown: bool,
    earlier_layers: Vec<MapLayer>,
    networks: [Option<Network>; 2],
}

/// The network as last drawn in one pane, with what it was drawn from.
struct Network {
    scene: Arc<Scene>,
    viewport: Viewport,
    dark: bool,
    is_zones_only: bool,
    shapes: Arc<Vec<Shape>>,
    key: Key,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pane {
    Main,
    /// The rival's in Compare, and the plan's in City.
    Second,
}

impl Maps {
    pub fn begin_frame(&mut self) {
        self.earlier_layers = std::mem::take(&mut self.layers);
        self.is_shown = false;
    }

    /// Notices and progress float over the main map or, without one, over the `workspace`.
    pub fn show_news(&self, ui: &Ui, view: &View<'_>, workspace: Rect) {
        let place = self.viewport.filter(|_| self.is_shown).map_or(workspace, |viewport| egui_rect(viewport.area));
        messages::show_news(ui, view, place, self.gesture.prompt(view.app.tool));
    }

    pub fn legend(&self, view: &View<'_>) -> Legend {
        Legend::new(view, self.key.as_ref())
    }

    /// Fills a card with the main map, its legend and the caption in that size.
    pub fn with_caption(&mut self, ui: &mut Ui, view: &View<'_>, mut rect: Rect, size: f32) {
        let inset = vec2(theme::PADDING + 4.0, 0.0);
        let width = rect.width() - 2.0 * inset.x;
        // On a phone a lesson's card says it all, and leaves no room to say it twice.
        let is_told =
            view.app.lesson.is_some() && rect.height() < LOWEST_WITH_CAPTION && !lesson::points_at(view, Control::Cost);
        let words =
            (!is_told).then(|| card::take(&mut rect, Side::Bottom, caption::height(view, size, width) + 8.0, 0.0));
        if calls::is_shown(view) {
            let line = card::take(&mut rect, Side::Top, calls::HEIGHT + 2.0, 0.0);
            ui.painter().hline(line.x_range(), line.bottom(), (1.0, colour(view.palette.line)));
            calls::show(ui, view, line.shrink2(inset));
            lesson::point_at(ui, view, Control::Calls, line.shrink2(inset + vec2(0.0, 5.0)));
        }
        // Symbols come and go, so there is room for two rows at least, and the map seldom has to give way.
        let rows_of = |legend: &Legend| legend.rows(width).max(2.0);
        let legend = self.legend(view);
        if size >= theme::CAPTION && width > 600.0 && rows_of(&legend) <= MOST_LEGEND_ROWS {
            let place = card::take(&mut rect, Side::Bottom, rows_of(&legend) * legend.row_height() + 3.0, 0.0);
            self.show(ui, view, rect.shrink(1.0), Pane::Main);
            self.legend(view).show(ui, view, place.shrink2(inset));
            // The rows were counted from the frame before.
            if rows_of(&self.legend(view)) != rows_of(&legend) {
                ui.ctx().request_repaint();
            }
        } else {
            let corner = Rect::from_min_size(rect.left_bottom() + vec2(8.0, -24.0), vec2(72.0, 22.0));
            self.show_around(ui, view, rect.shrink(1.0), Pane::Main, corner);
            ui.painter().rect_filled(corner.expand2(vec2(2.0, 0.0)), 6.0, colour(view.palette.background));
            self.legend(view).button(&mut card::row(ui, "legend", corner), view);
        }
        if let Some(words) = words {
            ui.painter().hline(words.x_range(), words.top(), (1.0, colour(view.palette.line)));
            caption::show(ui, view, words.shrink2(inset + vec2(0.0, 5.0)), size);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, view: &View<'_>, rect: Rect, pane: Pane) {
        self.show_around(ui, view, rect, pane, Rect::ZERO);
    }

    /// Its words keep off `taken`.
    fn show_around(&mut self, ui: &mut Ui, view: &View<'_>, rect: Rect, pane: Pane, taken: Rect) {
        if rect.width() < 8.0 || rect.height() < 8.0 {
            return;
        }
        let name = if pane == Pane::Main { "Map" } else { "Second map" };
        let response = ui.interact(rect, Id::new(name), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(egui::WidgetType::Other, true, name));
        let viewport = camera::steer(view, &response, &self.gesture, &mut self.follower);
        self.gesture.follow(ui, view, &response, viewport);

        let snapshot = if pane == Pane::Main { view.snapshot() } else { view.rival_snapshot() };
        let phase = if pane == Pane::Main { Phase::Before } else { Phase::After };
        let mut action = match view.app.workspace {
            Workspace::City => draw_phase(view, viewport, phase),
            _ => draw_action(view, viewport, snapshot, pane),
        };
        name_selection(&mut action, view);
        action.covered.extend(messages::taken(view, viewport).chain([taken]).map(area));
        action.place_labels();
        let Canvas { mut shapes, mut key, has_network, .. } = action;
        let mut overlay = Canvas::new(view.scene, viewport, view.palette);
        overlay::draw(&mut overlay, view, &self.gesture, &response);
        shapes.append(&mut overlay.shapes);
        let network = self.network(pane, view, viewport, has_network);
        key.include(&network.key);
        let network = network.shapes.clone();
        self.add_layer(ui, rect, network);
        self.add_layer(ui, rect, Arc::new(shapes));

        match (pane, &mut self.key) {
            (Pane::Second, Some(main)) => main.include(&key),
            _ => (self.viewport, self.key) = (Some(viewport), Some(key)),
        }
        hover::tooltip(view, response, viewport, snapshot, view.diptych_for(phase).and_then(|it| it.flows(phase)));
        if pane == Pane::Main {
            self.is_shown = true;
            messages::show_buttons(ui, view, viewport);
        }
    }

    /// Paints the words, and leaves the rest to Bevy.
    pub fn add_layer(&mut self, ui: &Ui, rect: Rect, shapes: Arc<Vec<Shape>>) {
        paint_texts(&ui.painter_at(rect), &shapes);
        let is_same = |layer: &&MapLayer| Arc::ptr_eq(&layer.shapes, &shapes) || layer.shapes == shapes;
        let unchanged = self.earlier_layers.get(self.layers.len()).filter(is_same).map(|layer| layer.shapes.clone());
        self.layers.push(MapLayer { clip: area(rect), shapes: unchanged.unwrap_or(shapes) });
    }

    fn network(&mut self, pane: Pane, view: &View<'_>, viewport: Viewport, is_zones_only: bool) -> &Network {
        let (scene, dark, kept) = (view.app.scene(), view.app.settings.dark, &mut self.networks[pane as usize]);
        kept.take_if(|kept| {
            !Arc::ptr_eq(&kept.scene, scene)
                || kept.viewport != viewport
                || kept.dark != dark
                || kept.is_zones_only != is_zones_only
        });
        kept.get_or_insert_with(|| {
            let mut canvas = Canvas::new(scene, viewport, view.palette);
            if is_zones_only {
                draw_zones(&mut canvas)
            } else {
                draw_network(&mut canvas)
            }
            Network {
                scene: scene.clone(),
                viewport,
                dark,
                is_zones_only,
                shapes: Arc::new(canvas.shapes),
                key: canvas.key,
            }
        })
    }
}

/// A city's selected stop, or the ends of its selected edge, are named before all others.
fn name_selection(canvas: &mut Canvas<'_>, view: &View<'_>) {
    let stops = match (view.app.selection, view.scene.network.city()) {
        (Selection::Stop(stop), Some(_)) => vec![stop],
        (Selection::Edge(index), Some(graph)) => vec![graph.edges[index].from, graph.edges[index].to],
        _ => return,
    };
    // For a moment after an edit the map still shows the scene before, which may lack them.
    let count = canvas.scene.network.stop_count();
    canvas.named.splice(..0, stops.into_iter().filter(|stop| stop.index() < count));
}

fn draw_phase<'a>(view: &View<'a>, viewport: Viewport, phase: Phase) -> Canvas<'a> {
    let diptych = view.diptych_for(phase);
    let mut canvas = Canvas::new(diptych.map_or(view.scene, |diptych| diptych.scene()), viewport, view.palette);
    diptych.into_iter().for_each(|diptych| diptych.draw(&mut canvas, phase, view.app.focus));
    if diptych.is_none() || view.app.present_diptych().is_some() {
        lesson::draw_pointers(&mut canvas, view);
    }
    canvas
}

/// All that moves: the trips, and the search or the plan.
fn draw_action<'a>(view: &View<'a>, viewport: Viewport, snapshot: Option<Snapshot<'a>>, pane: Pane) -> Canvas<'a> {
    let (app, is_main) = (view.app, pane == Pane::Main);
    let mut canvas =
        Canvas::new(snapshot.map_or(view.scene, |snapshot| snapshot.trace().scene()), viewport, view.palette);
    if let Some(ghost) = app.searches.ghost.as_ref().filter(|_| is_main && app.is_on_result() && !view.shows_plan()) {
        draw_ghost(
            &mut canvas,
            &ghost.paths,
            view.run.outcome().and_then(Outcome::best_solution).map(|solution| &solution.plan),
        );
    }
    let before = app.player.before().filter(|_| !app.settings.reduced_motion);
    match snapshot {
        Some(snapshot) => {
            snapshot.draw(&mut canvas, &Look { focus: view.focus(), before, picked: view.picked().filter(|_| is_main) })
        }
        None => draw_trips(&mut canvas, |agent| app.focus.is_none_or(|focus| focus == agent)),
    }
    if let Some(Snapshot::Search(at)) = snapshot.filter(|_| !view.is_flying() && app.workspace != Workspace::Compare) {
        let mut lit = at.spotlight();
        lit.vertices.extend(view.picked().filter(|picked| !lit.vertices.contains(picked)));
        draw_spotlight(&mut canvas, at, &lit);
    }
    overlay::light_pointed(&mut canvas, view, is_main);
    lesson::draw_pointers(&mut canvas, view);
    canvas
}
