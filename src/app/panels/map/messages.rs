//! What floats over a map: what the tool wants next, the last notice, an export's progress, and the way back from a zoom.

use egui::{Align2, Id, Rect, Ui};

use crate::app::panels::paint::colour;
use crate::app::panels::widgets::prose;
use crate::app::panels::{View, theme};
use crate::app::state::Command;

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
    if let Some(progress) = view.app.exporting.progress() {
        float("export", Align2::CENTER_TOP, view.palette.pick, true, &|ui| {
            ui.horizontal(|ui| {
                ui.add(egui::ProgressBar::new(progress.0).desired_width(260.0).text(progress.1));
                view.ask_if(ui.button("Cancel").clicked(), Command::CancelExport);
            });
        });
    } else if let Some(prompt) = prompt.filter(|_| view.app.notice.is_none()) {
        float(prompt, Align2::CENTER_BOTTOM, view.palette.pick, false, &|ui| _ = prose(ui, prompt, theme::BODY));
    }
    if view.app.camera.is_some() {
        area("fit", Align2::RIGHT_TOP).show(ui.ctx(), |ui| {
            view.ask_if(ui.button("Fit").on_hover_text("Show the whole map (F)").clicked(), Command::Look(None));
        });
    }
}
