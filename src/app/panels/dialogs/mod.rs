//! The dialogs. One is open at a time.

mod browser;
mod export;
mod feed;
mod help;
mod scenes;
mod share;

use std::path::PathBuf;

use egui::{Context, Id, Modal, ScrollArea, Ui};

use super::widgets::{hint, icon_button, primary};
use super::{View, theme};
use crate::app::state::{Departure, Dialog, FileCommand};
use crate::picture::Viewport;
use crate::scene::{counted, printable};

#[derive(Default)]
pub struct Memory {
    browser: browser::Typed,
    scenes: scenes::Choices,
    export: export::Choices,
    feed: feed::Choices,
    share: Option<share::Shared>,
}

pub fn show(context: &Context, view: &View<'_>, memory: &mut Memory, map: Option<Viewport>) {
    memory.share.take_if(|_| view.app.dialog != Some(Dialog::Share));
    let Some(dialog) = &view.app.dialog else { return };
    let (title, width) = match dialog {
        Dialog::Error { title, .. } => (title.as_str(), 480.0),
        Dialog::Unsaved => ("Save your edits?", 400.0),
        Dialog::Replace { .. } => ("Replace the file?", 440.0),
        Dialog::Recover(leftover) if leftover.work.download.is_some() => ("Did your download arrive?", 440.0),
        Dialog::Recover(_) => ("Unsaved work was found", 440.0),
        Dialog::Browse(browser) => (browser.purpose.title(), 540.0),
        Dialog::DesktopPicker => ("Choose a file", 360.0),
        Dialog::Trips { .. } => ("Trips for this map", 460.0),
        Dialog::Feed => ("Modes and routes", 560.0),
        Dialog::NewScene => ("New scene", 460.0),
        Dialog::Gallery => ("Gallery", 880.0),
        Dialog::Export => ("Export", 520.0),
        Dialog::Share => ("Share this moment", 520.0),
        Dialog::Help => ("Keys, symbols and words", 1180.0),
    };
    let screen = context.content_rect().size();
    let frame = egui::Frame::popup(&context.global_style()).inner_margin(16).corner_radius(8);
    let modal = Modal::new(Id::new(("dialog", title))).frame(frame).show(context, |ui| {
        ui.set_width(f32::min(width, screen.x - 56.0).max(120.0));
        ui.spacing_mut().item_spacing.y = theme::GAP;
        ui.horizontal(|ui| {
            ui.heading(title);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                view.ask_if(icon_button(ui, egui_phosphor::regular::X, 16.0, "Close").clicked(), FileCommand::Cancel);
            });
        });
        let height = (screen.y - 96.0).max(60.0);
        ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(height)
            .show(ui, |ui| contents(ui, view, dialog, memory, map));
    });
    let asks_for_help_again = *dialog == Dialog::Help && context.input(|input| input.key_pressed(egui::Key::F1));
    view.ask_if(modal.should_close() || asks_for_help_again, FileCommand::Cancel);
}

fn contents(ui: &mut Ui, view: &View<'_>, dialog: &Dialog, memory: &mut Memory, map: Option<Viewport>) {
    match dialog {
        Dialog::Error { text, .. } => {
            ui.add(egui::Label::new(text).selectable(true));
            answers(ui, view, [("OK", FileCommand::Cancel)]);
        }
        Dialog::Unsaved => {
            ui.label(format!("“{}” has edits that are not saved.", view.app.own_document().name()));
            let [save, discard] = [true, false].map(|save| FileCommand::Proceed { save });
            answers(ui, view, [("Save", save), ("Don't save", discard), ("Cancel", FileCommand::Cancel)]);
        }
        Dialog::Replace { purpose, file, has_changed } => {
            let why = if *has_changed { "has been changed outside this window" } else { "exists already" };
            ui.label(format!("{} {why}.", printable(&file.display().to_string())));
            let (replace, browse) =
                (FileCommand::Use(purpose.clone(), file.clone()), FileCommand::Browse(purpose.clone()));
            answers(ui, view, [("Replace", replace), ("Choose another name", browse), ("Cancel", FileCommand::Cancel)]);
        }
        Dialog::Recover(leftover) => {
            let (work, shown) = (&leftover.work, |file: &PathBuf| printable(&file.display().to_string()));
            let title = Some(printable(&work.scene.title)).filter(|title| !title.is_empty());
            let name = work.file.as_ref().map(shown).or(title).unwrap_or("a new scene".into());
            let agents = counted(work.scene.agents.len(), "agent");
            ui.label(match work.download.as_ref().map(shown) {
                Some(name) => {
                    format!("You saved {name}, which has {agents}. This copy was kept in case the browser refused it.")
                }
                None => format!("scmstar ended without saving your edits to {name}, which has {agents}."),
            });
            let (restore, discard) = (
                FileCommand::Leave(Departure::Restore(leftover.clone())),
                FileCommand::DiscardLeftover(leftover.clone()),
            );
            answers(ui, view, [("Restore", restore), ("Discard", discard), ("Decide later", FileCommand::Cancel)]);
        }
        Dialog::DesktopPicker => _ = hint(ui, "The file dialog is open."),
        Dialog::Browse(browser) => browser::show(ui, view, browser, &mut memory.browser),
        Dialog::Trips { map, scenarios } => scenes::trips(ui, view, map, scenarios, &mut memory.scenes),
        Dialog::Feed => feed::show(ui, view, &mut memory.feed),
        Dialog::NewScene => scenes::new_scene(ui, view, &mut memory.scenes),
        Dialog::Gallery => scenes::gallery(ui, view),
        Dialog::Export => export::show(
            ui,
            view,
            &mut memory.export,
            map.map(|map| (map.to_map(map.area.min), map.to_map(map.area.max))),
        ),
        Dialog::Share => share::show(ui, view, &mut memory.share),
        Dialog::Help => help::show(ui, view),
    }
}

/// A row of buttons; the first is the usual answer.
fn answers<const N: usize>(ui: &mut Ui, view: &View<'_>, answers: [(&str, FileCommand); N]) {
    ui.add_space(theme::GAP);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().button_padding = egui::vec2(16.0, 6.0);
        for (nth, (label, command)) in answers.into_iter().enumerate() {
            view.ask_if(if nth == 0 { primary(ui, view, label) } else { ui.button(label) }.clicked(), command);
        }
    });
}
