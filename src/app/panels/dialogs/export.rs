//! Choosing what to export.

use egui::{Grid, Ui};

use super::answers;
use crate::app::panels::View;
use crate::app::panels::widgets::{choice, hint, options, strong, tick_box};
use crate::app::state::{Export, FileCommand, Purpose, Sight, Workspace};
use crate::render::Format;
use crate::scene::Point;

pub struct Choices {
    sight: Sight,
    format: Format,
    width: u16,
    only_in_view: bool,
}

impl Default for Choices {
    fn default() -> Self {
        Self { sight: Sight::Now, format: Format::Png, width: 1280, only_in_view: false }
    }
}

const SIGHTS: [(Sight, &str); 5] = [
    (Sight::Now, "This moment"),
    (Sight::KeyMoments, "A sheet of the key moments"),
    (Sight::Search, "The search, animated"),
    (Sight::Plan, "The plan, animated"),
    (Sight::NaivePlan, "The own best ways, animated"),
];

/// `region` is the part of the map that is in view.
pub fn show(ui: &mut Ui, view: &View<'_>, choices: &mut Choices, region: Option<(Point, Point)>) {
    ui.label(strong("A picture"));
    let is_animated = !matches!(choices.sight, Sight::Now | Sight::KeyMoments);
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    Grid::new("picture").spacing([12.0, 6.0]).show(ui, |ui| {
        ui.label("Of");
        ui.vertical(|ui| {
            SIGHTS.into_iter().for_each(|(sight, name)| _ = ui.radio_value(&mut choices.sight, sight, name))
        });
        ui.end_row();
        ui.label("As");
        ui.horizontal(|ui| {
            if is_animated {
                ui.label("GIF");
            } else {
                let formats =
                    [(Format::Png, "PNG", "Pixels: opens anywhere"), (Format::Svg, "SVG", "Shapes: sharp at any size")];
                choices.format = options(ui, choices.format, &formats).unwrap_or(choices.format);
            }
            let width =
                choice(ui, "Width", choices.width, [800, 1280, 1920, 2560], |width| format!("{width} pixels wide"));
            choices.width = width.unwrap_or(choices.width);
        });
        ui.end_row();
    });
    if view.app.camera.is_some() {
        tick_box(ui, egui::Checkbox::new(&mut choices.only_in_view, "Only the part of the map that is in view"));
    }
    let lead = view.app.focus.map(|agent| format!(" {agent} leads in it.")).unwrap_or_default();
    let parts = match view.app.workspace {
        Workspace::City if choices.sight == Sight::Now => "both maps, the legend and the figures",
        _ => "the small maps, the legend and the caption",
    };
    hint(ui, &format!("It has {parts}, in the window's theme.{lead}"));
    let picture = Export::Picture {
        sight: choices.sight,
        format: if is_animated { Format::Gif } else { choices.format },
        width: choices.width,
        region: region.filter(|_| choices.only_in_view && view.app.camera.is_some()),
    };
    answers(ui, view, [("Save the picture…", FileCommand::Browse(Purpose::Export(picture)))]);

    ui.separator();
    ui.label(strong("Data for other tools"));
    ui.horizontal_wrapped(|ui| {
        for (name, meaning, export) in [
            ("Posthoc trace…", "The search, for the Posthoc debugger", Export::Posthoc),
            ("mapf-visualizer plan…", "The plan as solution text, with its .map. Grids only.", Export::Visualizer),
            (
                "MovingAI scenario…",
                "The trips as a .scen with its .map, for another solver. Grids only.",
                Export::Scenario,
            ),
            ("Scene as RON…", "A copy of the scene file", Export::Ron),
        ] {
            view.ask_if(ui.button(name).on_hover_text(meaning).clicked(), FileCommand::Browse(Purpose::Export(export)));
        }
    });
}
