//! The scene's title, the grid's size, and what waiting and turning cost.

use egui::{Grid, Ui};

use crate::app::panels::View;
use crate::app::panels::widgets::{grid_size, hint, number, number_row, text_field, toggle};
use crate::scene::limits::{NOT_NEGATIVE, STEP};
use crate::scene::{Edit, Network, counted};

pub fn show(ui: &mut Ui, view: &View<'_>) {
    let scene = view.scene;
    Grid::new("network").show(ui, |ui| {
        ui.label("Title");
        text_field(ui, "Title", &scene.title, 130.0).into_iter().for_each(|title| view.ask(Edit::SetTitle(title)));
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
                let label = ui.label("costs");
                number(ui, label.id, scene.wait_cost, STEP, 0.02)
                    .into_iter()
                    .for_each(|cost| view.ask(Edit::SetWaitCost(cost)));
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
