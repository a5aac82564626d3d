//! What floats over a map: what the tool wants next, the last notice, the progress of a reading or an export, the search for
//! a stop, and the way back from a zoom.

use egui::{Align2, Id, Key, Modifiers, Popup, Rect, Ui};

use super::follow;
use crate::app::panels::paint::{colour, egui_rect};
use crate::app::panels::widgets::{named, prose, text_width};
use crate::app::panels::{View, stop_picker, theme};
use crate::app::state::{CityCommand, Command, FeedCommand, Workspace};
use crate::picture::Viewport;
use crate::scene::Graph;

/// With fewer stops, the eye finds one sooner.
const SEARCHED_FROM: usize = 30;

fn searchable<'a>(view: &View<'a>) -> Option<&'a Graph> {
    view.scene.network.graph().filter(|graph| graph.stops.len() >= SEARCHED_FROM && !view.app.is_presenting)
}

/// The ways to another view than `viewport`, each with what it means.
fn offers(view: &View<'_>, viewport: Viewport) -> Vec<(&'static str, &'static str, Vec<Command>)> {
    let fitted = Viewport::fit(&view.scene.network, viewport.area);
    let follow = ("Follow", "Keep the action in view (A)", vec![Command::Look(None), Command::Follow(true)]);
    // Watch is for a class, so it keeps the button until somebody has zoomed.
    let is_wanted = view.app.workspace == Workspace::Debug || view.app.camera.is_some();
    let follow = (!view.app.follows && is_wanted && follow::is_of_use(view, fitted)).then_some(follow);
    (viewport != fitted)
        .then(|| ("Fit", "Show the whole map (F)", vec![Command::Look(None)]))
        .into_iter()
        .chain(follow)
        .collect()
}

/// The corners of the map that buttons float over.
pub fn taken(view: &View<'_>, viewport: Viewport) -> impl Iterator<Item = Rect> {
    let corner = |pivot: Align2, width| pivot.align_size_within_rect(egui::vec2(width, 34.0), egui_rect(viewport.area));
    let width = offers(view, viewport)
        .iter()
        .map(|(name, ..)| text_width(name, &theme::regular(theme::BODY)) + 32.0)
        .reduce(|a, b| a + b);
    searchable(view)
        .map(|_| corner(Align2::LEFT_TOP, 46.0))
        .into_iter()
        .chain(width.map(|width| corner(Align2::RIGHT_TOP, width + 8.0)))
}

fn area(name: &str, pivot: Align2, over: Rect) -> egui::Area {
    let place = egui::Area::new(Id::new(name)).pivot(pivot).fixed_pos(pivot.pos_in_rect(&over.shrink(6.0)));
    place.fade_in(false).order(egui::Order::Middle)
}

pub fn show_news(ui: &Ui, view: &View<'_>, map: Rect, prompt: Option<&str>) {
    let float = |name: &str, pivot: Align2, tint, is_interactive: bool, add: &dyn Fn(&mut Ui)| {
        area(name, pivot, map).interactable(is_interactive).show(ui.ctx(), |ui| {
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
}

pub fn show_buttons(ui: &Ui, view: &View<'_>, viewport: Viewport) {
    let (map, offers) = (egui_rect(viewport.area), offers(view, viewport));
    if let Some(graph) = searchable(view) {
        area("find", Align2::LEFT_TOP, map).show(ui.ctx(), |ui| {
            let button = ui.button(egui_phosphor::regular::MAGNIFYING_GLASS);
            let button = named(button, "Find a stop");
            if view.app.dialog.is_none() && ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::F)) {
                Popup::open_id(ui.ctx(), Popup::default_response_id(&button));
            }
            stop_picker::popup(&button, graph).into_iter().for_each(|stop| view.ask(CityCommand::GoToStop(stop)));
        });
    }
    if !offers.is_empty() {
        area("fit", Align2::RIGHT_TOP, map.translate(egui::vec2(-8.0, 0.0))).show(ui.ctx(), |ui| {
            ui.horizontal(|ui| {
                for (name, meaning, commands) in offers {
                    if ui.button(name).on_hover_text(meaning).clicked() {
                        commands.into_iter().for_each(|command| view.ask(command));
                    }
                }
            });
        });
    }
}
