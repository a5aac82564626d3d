//! The left panel: everything that a scene file can say.

mod agents;
mod network;
mod resources;
mod selection;
mod tolerance;
mod types;

use egui::{CollapsingHeader, Ui};
pub use network::grid_size;

use super::widgets::{choice, hint, number, strong};
use super::{View, lesson};
use crate::lesson::Control;
use crate::scene::{Edit, Solver, limits};

pub struct Memory {
    random_count: usize,
    random_seed: u64,
}

impl Default for Memory {
    fn default() -> Self {
        Self { random_count: 5, random_seed: 1 }
    }
}

pub fn show(ui: &mut Ui, view: &View<'_>, memory: &mut Memory) {
    tolerance::show(ui, view);
    ui.separator();
    let shown = ui.scope(|ui| solver(ui, view));
    lesson::point_at(ui, view, Control::Solver, shown.response.rect);
    ui.separator();
    selection::show(ui, view);
    let scene = view.scene;
    section(ui, "Agents", Some(scene.agents.len()), true, |ui| agents::show(ui, view, memory));
    section(ui, "Agent types", Some(scene.agent_types.len()), false, |ui| types::show(ui, view));
    section(ui, "Resources", Some(scene.resources.len()), false, |ui| resources::show(ui, view));
    section(ui, "Network and moves", None, false, |ui| network::show(ui, view));
}

fn section(ui: &mut Ui, name: &str, count: Option<usize>, is_open: bool, add: impl FnOnce(&mut Ui)) {
    let title = count.map_or(name.into(), |count| format!("{name} ({count})"));
    CollapsingHeader::new(strong(title)).id_salt(name).default_open(is_open).show_unindented(ui, add);
}

fn solver(ui: &mut Ui, view: &View<'_>) {
    let scene = view.scene;
    ui.horizontal(|ui| {
        ui.label(strong("Solver"));
        if let Some(solver) = choice(ui, "solver", scene.solver, Solver::ALL, |solver| solver.name().into()) {
            view.ask(Edit::SetSolver(solver));
        }
        if scene.solver.inflates() {
            ui.label("w")
                .on_hover_text("Inflation: multiplies the heuristic. Faster, for a cost of at most w times the least.");
            number(ui, scene.inflation, limits::INFLATION, 0.005)
                .into_iter()
                .for_each(|inflation| view.ask(Edit::SetInflation(inflation)));
        }
    });
    let inflated = scene.solver.inflates() && scene.inflation > 1.0;
    let bound = if inflated {
        format!(" With inflation, “least” becomes at most {} times the least.", scene.inflation)
    } else {
        String::new()
    };
    hint(ui, &format!("{}{bound}", scene.solver.promise()));
}
