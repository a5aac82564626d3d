//! The keyboard.

use egui::{Context, Event, Key, Modifiers};

use super::View;
use super::paint::colour;
use crate::app::state::{
    Command, Departure, Dialog, FileCommand, LessonCommand, Move, Purpose, Selection, Settings, Tool, UI_SCALES,
    Workspace,
};
use crate::formats::link::Link;
use crate::trace::Direction::{Back, Forward};
use crate::trace::Stride;

/// For the help: each key and what it does.
pub const KEYS: &[(&str, &str)] = &[
    ("1, 2, 3, 4", "Watch, Edit, Debug, Compare"),
    ("5, Ctrl+F", "in a city: before and after, find a stop"),
    ("Space", "play or pause"),
    ("← →", "one step back or forward"),
    ("Shift+← →", "one expansion back or forward"),
    ("Home, End", "the start, the result"),
    ("N, Shift+N", "next and previous collision"),
    ("B, Shift+B", "next and previous breakpoint"),
    ("I, O, U", "step into, over or out of a group’s search"),
    ("↓ ↑", "make the next or previous agent lead"),
    ("Tab, Shift+Tab", "walk the controls; Enter presses one"),
    ("PageDown, PageUp", "next and previous card or step"),
    ("F, A", "show the whole map, follow the action"),
    ("M", "fill the window with the pane under the pointer"),
    ("P, F5", "present: hide the bars"),
    ("F11", "full screen"),
    ("Esc", "let go of a control, tool or agent"),
    ("Delete", "delete what is selected"),
    ("Ctrl+Z, Ctrl+Shift+Z", "undo, redo"),
    ("Ctrl+O, Ctrl+S", "open, save"),
    ("Ctrl+V", "open a copied link"),
    ("Ctrl++, Ctrl+−", "larger and smaller interface"),
    ("F1", "this help"),
];

/// Gives the shortcut that was pressed in a field or a menu. It must wait until the field has given up what was typed.
pub fn listen(context: &Context, view: &View<'_>) -> Option<Command> {
    for file in context.input(|input| input.raw.dropped_files.clone()) {
        view.ask(FileCommand::Dropped(file.path().to_owned()));
    }
    if view.app.dialog.is_some() {
        return None;
    }
    if context.text_edit_focused() || context.any_popup_open() {
        return context.input(|input| input.events.clone()).into_iter().find_map(|event| match event {
            // Undo and redo are the field's own. AltGr, which types letters, comes as Ctrl and Alt.
            Event::Key { key, pressed: true, modifiers, .. }
                if modifiers.command && !modifiers.alt && !matches!(key, Key::Z | Key::Y) =>
            {
                shortcut(key, modifiers, view)
            }
            _ => None,
        });
    }
    let has_focus = context.memory(|memory| memory.focused().is_some());
    for event in context.input(|input| input.events.clone()) {
        if let Event::Paste(text) = &event {
            let link = Link::given_as(text.trim().as_ref()).filter(|_| !view.app.is_embedded);
            link.into_iter().for_each(|link| view.ask(Command::following(link)));
        }
        let Event::Key { key, pressed: true, modifiers, .. } = event else { continue };
        // These belong to the control that Tab has reached.
        let is_taken =
            has_focus && matches!(key, Key::Space | Key::ArrowLeft | Key::ArrowRight | Key::ArrowUp | Key::ArrowDown);
        let command = if modifiers.command { shortcut(key, modifiers, view) } else { plain_key(key, modifiers, view) };
        command.filter(|_| !is_taken).into_iter().for_each(|command| view.ask(command));
    }
    None
}

/// Whether `key` was pressed alone, and no field, menu or dialog has a claim to it.
pub fn is_pressed(context: &Context, view: &View<'_>, key: Key) -> bool {
    let is_claimed = view.app.dialog.is_some() || context.text_edit_focused() || context.any_popup_open();
    !is_claimed && context.input_mut(|input| input.consume_key(Modifiers::NONE, key))
}

/// Makes a field give up what was typed into it, and closes the menus.
pub fn let_go(context: &Context) {
    context.memory_mut(egui::Memory::stop_text_input);
    egui::Popup::close_all(context);
}

/// A ring around the control that has the keyboard. A click gives the keyboard back to the player.
pub fn show_focus(context: &Context, view: &View<'_>) {
    let Some(focused) = context.memory(|memory| memory.focused()).and_then(|id| context.read_response(id)) else {
        return;
    };
    if context.text_edit_focused() {
        return;
    }
    if context.input(|input| input.pointer.any_released()) {
        return focused.surrender_focus();
    }
    if focused.gained_focus() {
        focused.scroll_to_me(None);
    }
    let painter = context.layer_painter(egui::LayerId::new(egui::Order::Tooltip, egui::Id::new("focus ring")));
    painter.rect_stroke(
        focused.interact_rect.expand(1.0),
        6.0,
        (2.0, colour(view.palette.pick)),
        egui::StrokeKind::Outside,
    );
}

fn shortcut(key: Key, modifiers: Modifiers, view: &View<'_>) -> Option<Command> {
    if view.app.is_embedded && !matches!(key, Key::Z | Key::Y) {
        return None;
    }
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
        (Key::Q, _) if crate::app::host::OWNS_WINDOW => FileCommand::Leave(Departure::Quit).into(),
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
        Key::I if view.run.scene.solver.is_recursive() => Move::Stride(Stride::Into, direction).into(),
        Key::O if view.run.scene.solver.is_recursive() => Move::Stride(Stride::Over, direction).into(),
        Key::U if view.run.scene.solver.is_recursive() => Move::Stride(Stride::Out, direction).into(),
        Key::B => Move::RunToBreakpoint(direction).into(),
        Key::ArrowDown => Command::FocusNext(Forward),
        Key::ArrowUp => Command::FocusNext(Back),
        Key::Num1 => Workspace::Watch.into(),
        Key::Num2 => Workspace::Edit.into(),
        Key::Num3 => Workspace::Debug.into(),
        Key::Num4 => Workspace::Compare.into(),
        Key::Num5 => Workspace::City.into(),
        Key::F => Command::Look(None),
        Key::A => Command::Follow(true),
        Key::P | Key::F5 => Command::Present(!app.is_presenting),
        Key::F11 => Command::FullScreen(!app.is_full_screen),
        Key::F1 => Dialog::Help.into(),
        Key::Delete | Key::Backspace if app.workspace == Workspace::Edit || app.lesson.is_some() => {
            Command::DeleteSelection
        }
        Key::Escape if app.tool != Tool::Select => Tool::Select.into(),
        Key::Escape if app.filled.is_some() => Command::Fill(None),
        Key::Escape if app.is_presenting => Command::Present(false),
        Key::Escape if app.picked_vertex.is_some() => Command::PickVertex(None),
        Key::Escape if app.focus.is_some() || app.selection != Selection::Nothing => Command::Focus(None),
        Key::Escape => Command::FullScreen(false),
        _ => return None,
    })
}
