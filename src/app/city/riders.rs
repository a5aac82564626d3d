//! Drawing riders at random, and the list of those who give way.

use egui::{RichText, ScrollArea, Ui};

use crate::app::panels::widgets::{agent_chip, hint, named, strong, whole_number};
use crate::app::panels::{View, stop_picker, theme};
use crate::model::Concession;
use crate::picture::Phase;
use crate::scene::{Demand, Edit, Graph, Scene, StopId, limits, printable};

/// The riders that the next press draws.
pub struct Draw {
    count: usize,
    seed: u64,
    has_centre: bool,
    /// Unless one is chosen, it is the graph's hub.
    centre: Option<StopId>,
}

impl Default for Draw {
    fn default() -> Self {
        Self { count: 500, seed: 1, has_centre: false, centre: None }
    }
}

pub fn show(ui: &mut Ui, view: &View<'_>, graph: &Graph, draw: &mut Draw) {
    ui.horizontal(|ui| {
        named(whole_number(ui, &mut draw.count, 1..=limits::AGENTS), "How many riders");
        let label = ui.label("riders, from seed");
        whole_number(ui, &mut draw.seed, 0..=u64::MAX).labelled_by(label.id);
    });
    ui.radio_value(&mut draw.has_centre, false, "Spread evenly");
    draw.centre.take_if(|centre| centre.index() >= graph.stops.len());
    ui.horizontal(|ui| {
        ui.radio_value(&mut draw.has_centre, true, "Heading for").on_hover_text("They go to the stops around a centre");
        draw.centre = draw.centre.or_else(|| graph.hub());
        if let Some(chosen) = draw.centre.and_then(|centre| stop_picker::field(ui, "Centre", graph, centre)) {
            (draw.centre, draw.has_centre) = (Some(chosen), true);
        }
    });
    ui.horizontal(|ui| {
        let demand = draw.centre.filter(|_| draw.has_centre).map_or(Demand::Even, Demand::Towards);
        let [replace, add] = ["Replace all riders", "Add them"].map(|label| ui.button(label).clicked());
        view.ask_if(replace, Edit::ClearAgents);
        view.ask_if(replace || add, Edit::AddRiders { count: draw.count, demand, seed: draw.seed });
        // The same seed again would add the same trips twice.
        draw.seed = draw.seed.wrapping_add(add.into());
    });
    let Some((diptych, after)) = view.diptych_for(Phase::After).and_then(|it| Some((it, it.figures.after.as_ref()?)))
    else {
        return;
    };
    ui.separator();
    ui.label(strong(format!("Who gives way ({})", after.concessions.len())));
    if after.concessions.is_empty() {
        hint(ui, "Everyone keeps to their own best way.");
    }
    let list = ScrollArea::vertical().id_salt("concessions").min_scrolled_height(120.0);
    list.show_rows(ui, 2.0 * theme::SMALL + 14.0, after.concessions.len(), |ui, rows| {
        after.concessions[rows].iter().for_each(|concession| row(ui, view, diptych.scene(), concession));
    });
}

fn row(ui: &mut Ui, view: &View<'_>, scene: &Scene, &Concession { agent, is_detour, waits, extra }: &Concession) {
    let deed = match (is_detour, waits) {
        (true, 0) => "detours".into(),
        (true, _) => "detours and waits".into(),
        (false, 1) => "waits once".into(),
        (false, 2) => "waits twice".into(),
        (false, _) => format!("waits {waits} times"),
    };
    let [from, to] = [scene.agent(agent).from, scene.agent(agent).to].map(|stop| printable(&scene.network.label(stop)));
    ui.vertical(|ui| {
        ui.set_height(2.0 * theme::SMALL + 14.0);
        (ui.spacing_mut().item_spacing.y, ui.spacing_mut().interact_size.y) = (1.0, 18.0);
        ui.horizontal(|ui| {
            agent_chip(ui, view, agent);
            ui.label(format!("{deed}, for {extra} more"));
        });
        ui.add(egui::Label::new(RichText::new(format!("{from} → {to}")).small().weak()).truncate());
    });
}
