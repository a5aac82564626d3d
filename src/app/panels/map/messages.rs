//! What floats over a map: what the tool wants next, the last notice, the progress of a reading or an export, the search for
//! a stop, and the way back from a zoom.

use egui::{Align2, Id, Key, Modifiers, Popup, Rect, Ui};

use crate::app::panels::paint::colour;
use crate::app::panels::widgets::{named, prose};
use crate::app::panels::{View, stop_picker, theme};
use crate::app::state::{CityCommand, Command, FeedCommand};
use crate::scene::Graph;

/// With fewer stops, the eye finds one sooner.
const SEARCHED_FROM: usize = 30;

fn searchable<'a>(view: &View<'a>) -> Option<&'a Graph> {
    view.scene.network.graph().filter(|graph| graph.stops.len() >= SEARCHED_FROM && !view.app.is_presenting)
}

/// The corners of a graph's map that buttons float over.
pub fn taken(view: &View<'_>, map: Rect) -> impl Iterator<Item = Rect> {
    let corner = |pivot: Align2| pivot.align_size_within_rect(egui::vec2(46.0, 34.0), map);
    let has_fit = view.app.camera.is_some() && view.scene.network.graph().is_some();
    searchable(view).map(|_| corner(Align2::LEFT_TOP)).into_iter().chain(has_fit.then(|| corner(Align2::RIGHT_TOP)))
}

pub fn show(ui: &Ui, view: &View<'_>, map: Rect, prompt: Option<&str>) {
    let area = |name: &str, pivot: Align2| {
        let place = egui::Area::new(Id::new(name)).pivot(pivot).fixed_pos(pivot.pos_in_rect(&map.shrink(6.0)));
        place.fade_in(false).order(egui::Order::Middle)
    };
    let float = |name: &str, pivot: Align2, tint, is_interactive: bool, add: &dyn Fn(&mut Ui)| {
        area(name, pivot).interactable(is_interactive).show(ui.ctx(), |ui| {
            ui.set_max_width((map.width() - 40.0).max(120.0));
            let frame = theme::inset_frame(view.palette).fill(colour(view.palette.faded(tint, 0.1)));
            frame.stroke((1.0, colour(tint))).inner_margin(egui::Margin::symmetric(10, 5)).show(ui, add);
        });
    };
    if let Some((notice, _)) = &view.app.notice {
        let tint = if notice.is_warning { view.palette.alarm } else { view.palette.quiet_ink };
        float(&notice.text, Align2::CENTER_BOTTOM, tint, false, &|ui| _ = prose(ui, &notice.text, theme::BODY));
    }
    let export = view.app.exporting.progress().map(|(share, words)| ((share, words.into()), Command::CancelExport));
    let reading = view.app.feeds.progress().map(|progress| (progress, FeedCommand::Cancel.into()));
    if let Some(((share, words), cancel)) = reading.or(export) {
        float("progress", Align2::CENTER_TOP, view.palette.pick, true, &|ui| {
            ui.horizontal(|ui| {
                ui.add(egui::ProgressBar::new(share).desired_width(260.0).text(&words));
                view.ask_if(ui.button("Cancel").clicked(), cancel.clone());
            });
        });
    } else if let Some(prompt) = prompt.filter(|_| view.app.notice.is_none()) {
        float(prompt, Align2::CENTER_BOTTOM, view.palette.pick, false, &|ui| _ = prose(ui, prompt, theme::BODY));
    }
    if let Some(graph) = searchable(view) {
        area("find", Align2::LEFT_TOP).show(ui.ctx(), |ui| {
            let button = ui.button(egui_phosphor::regular::MAGNIFYING_GLASS);
            let button = named(button, "Find a stop");
            if view.app.dialog.is_none() && ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::F)) {
                Popup::open_id(ui.ctx(), Popup::default_response_id(&button));
            }
            stop_picker::popup(&button, graph).into_iter().for_each(|stop| view.ask(CityCommand::GoToStop(stop)));
        });
    }
    if view.app.camera.is_some() {
        area("fit", Align2::RIGHT_TOP).show(ui.ctx(), |ui| {
            view.ask_if(ui.button("Fit").on_hover_text("Show the whole map (F)").clicked(), Command::Look(None));
        });
    }
}
