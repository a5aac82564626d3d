//! The scene's title, the grid's size, and what waiting and turning cost.

use egui::{DragValue, Grid, Ui};

use crate::app::panels::View;
use crate::app::panels::widgets::{hint, number, number_row, text_field, toggle};
use crate::scene::limits::{GRID_SIDE, NOT_NEGATIVE, STEP};
use crate::scene::{Edit, Network, counted};

pub fn show(ui: &mut Ui, view: &View<'_>) {
    let scene = view.scene;
    Grid::new("network").show(ui, |ui| {
        ui.label("Title");
        text_field(ui, "title", &scene.title, 130.0).into_iter().for_each(|title| view.ask(Edit::SetTitle(title)));
        ui.end_row();
        if let Network::Grid(grid) = &scene.network {
            ui.label("Size");
            if let Some([width, height]) = ui.horizontal(|ui| grid_size(ui, [grid.width(), grid.height()])).inner {
                view.ask(Edit::ResizeGrid { width, height });
            }
            ui.end_row();
            let about = ("Turn cost", "Added when a move's direction differs from the last move's");
            number_row(ui, about, scene.turn_cost, NOT_NEGATIVE, 0.02)
                .into_iter()
                .for_each(|cost| view.ask(Edit::SetTurnCost(cost)));
        }
        toggle(ui, scene.waiting, "Waiting").into_iter().for_each(|waiting| view.ask(Edit::SetWaiting(waiting)));
        if scene.waiting {
            ui.horizontal(|ui| {
                ui.label("costs");
                number(ui, scene.wait_cost, STEP, 0.02).into_iter().for_each(|cost| view.ask(Edit::SetWaitCost(cost)));
            });
        }
    });
    if let Network::Graph(graph) = &scene.network {
        hint(
            ui,
            &format!(
                "{} and {}. Click one to change it.",
                counted(graph.stops.len(), "stop"),
                counted(graph.edges.len(), "edge")
            ),
        );
    }
}

/// The new width and height, if the user changed one.
pub fn grid_size(ui: &mut Ui, size: [u32; 2]) -> Option<[u32; 2]> {
    let mut edited = size;
    for (side, name) in edited.iter_mut().zip(["Width", "Height"]) {
        if name == "Height" {
            ui.label("×");
        }
        ui.add(DragValue::new(side).range(1..=GRID_SIDE).speed(0.1).update_while_editing(false)).on_hover_text(name);
    }
    (edited != size).then_some(edited)
}
