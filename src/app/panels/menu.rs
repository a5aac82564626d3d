//! The menu bar.

use egui::{Button, Ui};

use super::View;
use super::keys::key_names;
use super::widgets::toggle;
use crate::app::state::{Command, Departure, Dialog, FileCommand, LessonCommand, LowerTab, Notice, Purpose, Selection};
use crate::lesson::Lesson;
use crate::scene::{Edit, printable};

pub fn show(ui: &mut Ui, view: &View<'_>) {
    egui::MenuBar::new().ui(ui, |ui| {
        ui.menu_button("File", |ui| file(ui, view));
        ui.menu_button("Edit", |ui| edit(ui, view));
        ui.menu_button("View", |ui| appearance(ui, view));
        ui.menu_button("Lessons", |ui| lessons(ui, view));
        ui.menu_button("Experiments", |ui| {
            item(ui, view, "The paper's experiments…", "", Dialog::Experiments);
            if ui.button("T–δ map of this scene").clicked() {
                view.change_settings(|settings| settings.lower_tab = Some(LowerTab::ToleranceMap));
            }
        });
        ui.menu_button("Help", |ui| item(ui, view, "Keys and symbols", "F1", Dialog::Help));
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            let document = &view.app.document;
            let unsaved = if document.has_unsaved_edits && view.app.lesson.is_none() { " (unsaved edits)" } else { "" };
            ui.add(egui::Label::new(egui::RichText::new(format!("{}{unsaved}", document.name())).weak()).truncate());
        });
    });
}

fn item(ui: &mut Ui, view: &View<'_>, label: &str, keys: &str, command: impl Into<Command>) {
    view.ask_if(ui.add(Button::new(label).shortcut_text(key_names(keys))).clicked(), command);
}

fn file(ui: &mut Ui, view: &View<'_>) {
    item(ui, view, "New scene…", "Ctrl+N", Dialog::NewScene);
    item(ui, view, "Open…", "Ctrl+O", FileCommand::Browse(Purpose::OpenScene));
    ui.add_enabled_ui(!view.app.settings.recent.is_empty(), |ui| {
        ui.menu_button("Open recent", |ui| {
            for file in &view.app.settings.recent {
                let name = printable(&file.file_name().unwrap_or_default().to_string_lossy());
                let clicked = ui.button(name).on_hover_text(file.display().to_string()).clicked();
                view.ask_if(clicked, FileCommand::Use(Purpose::OpenScene, file.clone()));
            }
        });
    });
    item(ui, view, "Gallery…", "", Dialog::Gallery);
    item(ui, view, "Open a plan…", "", FileCommand::Browse(Purpose::OpenPlan));
    ui.separator();
    item(ui, view, "Save", "Ctrl+S", FileCommand::Save);
    item(ui, view, "Save as…", "Ctrl+Shift+S", FileCommand::Browse(Purpose::SaveScene));
    item(ui, view, "Export a picture or data…", "Ctrl+E", Dialog::Export);
    ui.separator();
    item(ui, view, "Quit", "Ctrl+Q", FileCommand::Leave(Departure::Quit));
}

fn edit(ui: &mut Ui, view: &View<'_>) {
    let history = &view.app.document.history;
    ui.add_enabled_ui(history.can_undo(), |ui| item(ui, view, "Undo", "Ctrl+Z", Command::Undo));
    ui.add_enabled_ui(history.can_redo(), |ui| item(ui, view, "Redo", "Ctrl+Shift+Z", Command::Redo));
    ui.separator();
    let is_selected = view.app.selection != Selection::Nothing;
    ui.add_enabled_ui(is_selected, |ui| item(ui, view, "Delete the selection", "Delete", Command::DeleteSelection));
    item(ui, view, "Remove all agents", "", Edit::ClearAgents);
    ui.separator();
    if ui.button("Copy the command for this moment").clicked() {
        copy_moment(ui, view);
    }
}

pub fn copy_moment(ui: &Ui, view: &View<'_>) {
    match view.app.document.command_for(view.at.map_or(0, |at| at.step.0)) {
        Some(command) => {
            view.ask(Notice::remark(format!("Copied: {command}")));
            ui.ctx().copy_text(command);
        }
        None => view.ask(Notice::warning("Save the scene first: the command has to name a file that holds it.")),
    }
}

fn appearance(ui: &mut Ui, view: &View<'_>) {
    let (app, settings) = (view.app, &view.app.settings);
    item(ui, view, "Fit the map", "F", Command::Look(None));
    item(ui, view, "Present", "P", Command::Present(true));
    item(
        ui,
        view,
        if app.is_full_screen { "Leave full screen" } else { "Full screen" },
        "F11",
        Command::FullScreen(!app.is_full_screen),
    );
    ui.separator();
    if let Some(dark) = toggle(ui, settings.dark, "Dark theme") {
        view.change_settings(|settings| settings.dark = dark);
    }
    if let Some(reduced) = toggle(ui, settings.reduced_motion, "Reduced motion") {
        view.change_settings(|settings| settings.reduced_motion = reduced);
    }
    ui.menu_button("Interface size", |ui| {
        for scale in [0.75, 1.0, 1.25, 1.5, 2.0] {
            if ui.radio(settings.ui_scale == scale, format!("{} %", scale * 100.0)).clicked() {
                view.change_settings(|settings| settings.ui_scale = scale);
            }
        }
    });
}

fn lessons(ui: &mut Ui, view: &View<'_>) {
    for (index, lesson) in Lesson::builtins().iter().enumerate() {
        let clicked = ui.button(format!("{}. {}", index + 1, lesson.title)).on_hover_text(&lesson.summary).clicked();
        view.ask_if(clicked, LessonCommand::Start(index));
    }
    ui.separator();
    item(ui, view, "Open a lesson file…", "", FileCommand::Browse(Purpose::OpenLesson));
    ui.add_enabled_ui(view.app.lesson.is_some(), |ui| item(ui, view, "Leave the lesson", "", LessonCommand::Leave));
}
