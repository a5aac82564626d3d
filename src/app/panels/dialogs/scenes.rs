//! Ways to another scene: a new one, the gallery, and a MovingAI map's trips.

use std::path::Path;

use egui::{Grid, Sense, Ui, vec2};

use super::answers;
use crate::app::panels::paint::{area, colour, paint_shapes, to_egui};
use crate::app::panels::top_bar::built_in_scenes;
use crate::app::panels::widgets::{grid_size, hint, strong, whole_number};
use crate::app::panels::{View, theme};
use crate::app::state::{Departure, Dialog, FileCommand, Scenario};
use crate::picture::{Canvas, Shape, draw_network, draw_trips};
use crate::scene::{BuiltIn, InputError, Overrides, Scene, counted, printable_name};

const THUMBNAIL: egui::Vec2 = vec2(112.0, 92.0);

pub struct Choices {
    size: [u32; 2],
    seed: u64,
    scenario: usize,
    agents: usize,
}

impl Default for Choices {
    fn default() -> Self {
        Self { size: [12, 8], seed: 1, scenario: 0, agents: 10 }
    }
}

pub fn new_scene(ui: &mut Ui, view: &View<'_>, choices: &mut Choices) {
    let start = |scene: Result<Scene, InputError>| match scene {
        Ok(scene) => view.ask(FileCommand::Leave(Departure::New(Box::new(scene)))),
        Err(error) => view.ask(Dialog::refusal("The scene cannot be made", &error)),
    };
    Grid::new("new scenes").spacing([12.0, 10.0]).show(ui, |ui| {
        let button = |ui: &mut Ui, label: &str| ui.add_sized([130.0, 28.0], egui::Button::new(label)).clicked();
        if button(ui, "Empty grid") {
            start(Scene::empty_grid(choices.size[0], choices.size[1]));
        }
        choices.size = ui.horizontal(|ui| grid_size(ui, choices.size)).inner.unwrap_or(choices.size);
        ui.end_row();
        if button(ui, "Empty graph") {
            start(Ok(Scene::empty_graph()));
        }
        ui.weak("You place the stops and join them.");
        ui.end_row();
        if button(ui, "Random scene") {
            start(Scene::random(choices.seed));
            choices.seed = choices.seed.wrapping_add(1);
        }
        ui.horizontal(|ui| {
            let label = ui.label("from seed");
            whole_number(ui, &mut choices.seed, 0..=u64::MAX).labelled_by(label.id);
        });
    });
}

pub fn gallery(ui: &mut Ui, view: &View<'_>) {
    let count = (ui.available_width() / 420.0).max(1.0) as usize;
    for row in built_in_scenes().chunks(count) {
        ui.columns(count, |columns| {
            for (ui, (built_in, scene)) in columns.iter_mut().zip(row) {
                let open = FileCommand::Leave(Departure::Open(built_in.name.into(), Overrides::default()));
                view.ask_if(gallery_card(ui, view, *built_in, scene), open);
            }
        });
    }
}

/// True when it is clicked.
fn gallery_card(ui: &mut Ui, view: &View<'_>, built_in: BuiltIn, scene: &Scene) -> bool {
    let card = theme::inset_frame(view.palette).show(ui, |ui| {
        ui.take_available_width();
        ui.horizontal_top(|ui| {
            let (rect, _) = ui.allocate_exact_size(THUMBNAIL, Sense::hover());
            if ui.is_rect_visible(rect) {
                thumbnail(ui, view, rect, scene);
            }
            ui.vertical(|ui| {
                ui.label(strong(&scene.title));
                hint(ui, built_in.summary());
            });
        });
    });
    let response = ui
        .interact(card.response.rect, ui.id().with(built_in.name), Sense::click())
        .on_hover_cursor(egui::CursorIcon::PointingHand);
    response
        .widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Button, true, format!("Open {}", built_in.name)));
    if response.hovered() {
        ui.painter().rect_stroke(response.rect, 6.0, (1.5, ui.visuals().hyperlink_color), egui::StrokeKind::Inside);
    }
    response.clicked()
}

fn thumbnail(ui: &Ui, view: &View<'_>, rect: egui::Rect, scene: &Scene) {
    let mut canvas = Canvas::small(scene, area(rect), view.palette);
    draw_network(&mut canvas);
    draw_trips(&mut canvas, |_| scene.agents.len() <= 12);
    let painter = ui.painter_at(rect);
    paint_shapes(&painter, &canvas.shapes);
    for shape in &canvas.shapes {
        if let Shape::Walls { grid, colour: ink, .. } = shape {
            for wall in grid.blocked().map(|wall| to_egui(canvas.at(wall))) {
                let square = egui::Rect::from_center_size(wall, egui::Vec2::splat(canvas.viewport.scale as f32));
                painter.rect_filled(square, 0.0, colour(*ink));
            }
        }
    }
}

pub fn trips(ui: &mut Ui, view: &View<'_>, map: &Path, scenarios: &[Scenario], choices: &mut Choices) {
    ui.label(format!("A scenario gives {} its trips. How many of them do you want?", printable_name(map)));
    choices.scenario = choices.scenario.min(scenarios.len().saturating_sub(1));
    egui::ScrollArea::vertical().id_salt("scenarios").max_height(220.0).show(ui, |ui| {
        for (index, Scenario { file, trips }) in scenarios.iter().enumerate() {
            let about = trips.as_ref().map_or("cannot be read".into(), |&trips| counted(trips, "trip"));
            ui.radio_value(&mut choices.scenario, index, format!("{} ({about})", printable_name(file)));
        }
    });
    let Some(Scenario { file, trips }) = scenarios.get(choices.scenario) else { return };
    let open = |overrides| FileCommand::Leave(Departure::Open(map.to_owned(), overrides));
    let (bare, cancel) = (("Open without agents", open(<_>::default())), ("Cancel", FileCommand::Cancel));
    match trips {
        Ok(trips) => {
            let mut agents = choices.agents.min(*trips);
            ui.horizontal(|ui| {
                let label = ui.label("Agents");
                if whole_number(ui, &mut agents, 0..=*trips).labelled_by(label.id).changed() {
                    choices.agents = agents;
                }
            });
            let with_trips = Overrides { scen: Some(file.clone()), agents: Some(agents), ..<_>::default() };
            answers(ui, view, [("Open", open(with_trips)), bare, cancel]);
        }
        Err(error) => {
            ui.colored_label(ui.visuals().error_fg_color, error.for_window().to_string());
            answers(ui, view, [bare, cancel]);
        }
    }
}
