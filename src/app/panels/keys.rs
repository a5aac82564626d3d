//! The keyboard.

use egui::{Context, Event, FocusDirection, Key, Modifiers};

use super::View;
use crate::app::state::{
    Command, Departure, Dialog, FileCommand, LessonCommand, Move, Purpose, Selection, Settings, Tool, UI_SCALES,
};
use crate::trace::Direction::{Back, Forward};
use crate::trace::Stride;

/// For the help: each key and what it does.
pub const KEYS: &[(&str, &str)] = &[
    ("Space", "play or pause"),
    ("← →", "one step back or forward"),
    ("Shift+← →", "one expansion back or forward"),
    ("Home, End", "the start, the result"),
    ("N, Shift+N", "next and previous collision"),
    ("B, Shift+B", "next and previous breakpoint"),
    ("Tab, Shift+Tab", "next and previous agent, then all"),
    ("PageDown, PageUp", "next and previous card or step"),
    ("F", "fit the map"),
    ("P, F5", "present: hide the panels"),
    ("F11", "full screen"),
    ("Esc", "back to selecting; stop presenting"),
    ("Delete", "delete what is selected"),
    ("Ctrl+Z, Ctrl+Shift+Z", "undo, redo"),
    ("Ctrl+O, Ctrl+S", "open, save"),
    ("Ctrl++, Ctrl+−", "larger and smaller interface"),
    ("F1", "this help"),
];

/// Keys as this system's keyboard names them.
pub fn key_names(keys: &str) -> String {
    if cfg!(target_os = "macos") { keys.replace("Ctrl", "Cmd") } else { keys.into() }
}

pub fn listen(context: &Context, view: &View<'_>) {
    for file in context.input(|input| input.raw.dropped_files.clone()) {
        view.ask(FileCommand::Dropped(file.path().to_owned()));
    }
    if context.text_edit_focused() || context.any_popup_open() || view.app.dialog.is_some() {
        return;
    }
    // Here Tab, Space and the arrows are ours, not egui's for walking between widgets.
    context.memory_mut(|memory| {
        memory.move_focus(FocusDirection::None);
        memory.stop_text_input();
    });
    for event in context.input(|input| input.events.clone()) {
        if let Event::Key { key, pressed: true, modifiers, .. } = event {
            let command =
                if modifiers.command { shortcut(key, modifiers, view) } else { plain_key(key, modifiers, view) };
            command.into_iter().for_each(|command| view.ask(command));
        }
    }
}

fn shortcut(key: Key, modifiers: Modifiers, view: &View<'_>) -> Option<Command> {
    let settings = &view.app.settings;
    let scaled = |scale: f32| {
        Settings { ui_scale: scale.clamp(*UI_SCALES.start(), *UI_SCALES.end()), ..settings.clone() }.into()
    };
    Some(match (key, modifiers.shift) {
        (Key::Z, false) => Command::Undo,
        (Key::Z, true) | (Key::Y, _) => Command::Redo,
        (Key::N, _) => Dialog::NewScene.into(),
        (Key::O, _) => FileCommand::Browse(Purpose::OpenScene).into(),
        (Key::S, false) => FileCommand::Save.into(),
        (Key::S, true) => FileCommand::Browse(Purpose::SaveScene).into(),
        (Key::E, _) => Dialog::Export.into(),
        (Key::Q, _) => FileCommand::Leave(Departure::Quit).into(),
        (Key::Plus | Key::Equals, _) => scaled(settings.ui_scale + 0.125),
        (Key::Minus, _) => scaled(settings.ui_scale - 0.125),
        (Key::Num0, _) => scaled(1.0),
        _ => return None,
    })
}

fn plain_key(key: Key, modifiers: Modifiers, view: &View<'_>) -> Option<Command> {
    let app = view.app;
    let direction = if modifiers.shift { Back } else { Forward };
    let stride = if modifiers.shift { Stride::Expansion } else { app.settings.stride };
    Some(match key {
        Key::Space => Move::TogglePlay.into(),
        Key::PageDown if app.lesson.is_some() => LessonCommand::Turn(Forward).into(),
        Key::PageUp if app.lesson.is_some() => LessonCommand::Turn(Back).into(),
        Key::ArrowRight | Key::PageDown => Move::Stride(stride, Forward).into(),
        Key::ArrowLeft | Key::PageUp => Move::Stride(stride, Back).into(),
        Key::Home => Move::ToStart.into(),
        Key::End => Move::ToEnd.into(),
        Key::N => Move::Stride(Stride::Collision, direction).into(),
        Key::B => Move::RunToBreakpoint(direction).into(),
        Key::Tab => Command::FocusNext(direction),
        Key::F => Command::Look(None),
        Key::P | Key::F5 => Command::Present(!app.is_presenting),
        Key::F11 => Command::FullScreen(!app.is_full_screen),
        Key::F1 => Dialog::Help.into(),
        Key::Delete | Key::Backspace => Command::DeleteSelection,
        Key::Escape if app.tool != Tool::Select => Tool::Select.into(),
        Key::Escape if app.is_presenting => Command::Present(false),
        Key::Escape if app.picked.is_some() => Command::PickVertex(None),
        Key::Escape if app.focus.is_some() || app.selection != Selection::Nothing => Command::Focus(None),
        Key::Escape => Command::FullScreen(false),
        _ => return None,
    })
}
