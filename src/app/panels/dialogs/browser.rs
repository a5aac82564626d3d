//! The file dialog inside the window.

use std::path::PathBuf;

use egui::text::{CCursor, CCursorRange};
use egui::{Key, ScrollArea, TextEdit, Ui};

use super::answers;
use crate::app::panels::widgets::hint;
use crate::app::panels::{View, theme};
use crate::app::state::{Browser, FileCommand};
use crate::scene::printable;

/// The name in the field, and the folder and suggestion that it was typed for.
#[derive(Default)]
pub struct Typed {
    name: String,
    begun_for: Option<(PathBuf, String, &'static str)>,
}

pub fn show(ui: &mut Ui, view: &View<'_>, browser: &Browser, typed: &mut Typed) {
    let occasion = Some((browser.folder.clone(), browser.name.clone(), browser.purpose.title()));
    let is_new = std::mem::replace(&mut typed.begun_for, occasion.clone()) != occasion;
    if is_new {
        typed.name.clone_from(&browser.name);
    }
    let enter = |folder: PathBuf, name: &str| {
        let name = if browser.purpose.writes() { name.into() } else { String::new() };
        view.ask(FileCommand::Enter(browser.purpose.clone(), folder, name));
    };
    ui.horizontal(|ui| {
        let parent = browser.folder.parent();
        if let Some(parent) = parent.filter(|_| ui.button("Up").clicked()) {
            enter(parent.to_owned(), &typed.name);
        }
        if let Some(home) = std::env::home_dir().filter(|_| ui.button("Home").clicked()) {
            enter(home, &typed.name);
        }
        ui.add(egui::Label::new(printable(&browser.folder.display().to_string())).truncate());
    });
    let mut is_confirmed = false;
    theme::inset_frame(view.palette).show(ui, |ui| {
        let list =
            ScrollArea::vertical().id_salt("files").auto_shrink(false).max_height(260.0).min_scrolled_height(260.0);
        let entries = browser.entries.as_deref().unwrap_or_default();
        match &browser.entries {
            Err(error) => {
                _ = ui.colored_label(ui.visuals().error_fg_color, format!("This folder cannot be listed: {error}"))
            }
            Ok(entries) if entries.is_empty() => _ = hint(ui, "No folders here, and no files of this kind."),
            Ok(_) => {}
        }
        ui.spacing_mut().item_spacing.y = 1.0;
        list.show_rows(ui, ui.spacing().interact_size.y, entries.len(), |ui, rows| {
            for (name, is_folder) in &entries[rows] {
                let entry = ui.selectable_label(
                    *name == typed.name,
                    if *is_folder {
                        format!("{} {}", egui_phosphor::regular::FOLDER, printable(name))
                    } else {
                        printable(name)
                    },
                );
                match is_folder {
                    true if entry.clicked() => enter(browser.folder.join(name), &typed.name),
                    false if entry.clicked() => (typed.name, is_confirmed) = (name.clone(), entry.double_clicked()),
                    _ => {}
                }
            }
        });
    });
    ui.horizontal(|ui| {
        let label = ui.label("Name or path");
        let field = ui.add(TextEdit::singleline(&mut typed.name).desired_width(f32::INFINITY)).labelled_by(label.id);
        is_confirmed |= field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if is_new || (!is_confirmed && ui.memory(|memory| memory.focused().is_none())) {
            field.request_focus();
        }
        // Typing replaces a suggested name.
        if let Some(mut state) = TextEdit::load_state(ui.ctx(), field.id).filter(|_| is_new) {
            state
                .cursor
                .set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(typed.name.chars().count()))));
            state.store(ui.ctx(), field.id);
        }
    });
    let path = browser.folder.join(typed.name.trim());
    let confirm = match path.is_dir() {
        true => FileCommand::Enter(browser.purpose.clone(), path, browser.name.clone()),
        false => FileCommand::Choose(browser.purpose.clone(), path),
    };
    view.ask_if(is_confirmed, confirm.clone());
    answers(
        ui,
        view,
        [(if browser.purpose.writes() { "Save" } else { "Open" }, confirm), ("Cancel", FileCommand::Cancel)],
    );
}
