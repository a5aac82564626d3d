//! Key presses in egui's terms.
//!
//! bevy_egui gives every key of a frame the modifiers held at that frame's end, so a quick Ctrl+Z during a slow
//! frame would arrive as a plain Z. Here each key has the modifiers of its own moment.

use bevy::input::keyboard::{Key, KeyboardFocusLost, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::helpers::{bevy_to_egui_key, bevy_to_egui_physical_key};
use bevy_egui::input::ModifierKeysState;
use bevy_egui::{EguiClipboard, EguiInput};
use egui::Event;

pub fn pass_keys(
    mut keys: MessageReader<KeyboardInput>,
    mut focus_losses: MessageReader<KeyboardFocusLost>,
    mut input: Single<&mut EguiInput>,
    mut clipboard: ResMut<EguiClipboard>,
    mut held: Local<ModifierKeysState>,
) {
    // The release of a modifier goes to whichever window has the focus by then.
    if focus_losses.read().count() > 0 {
        *held = default();
    }
    for KeyboardInput { logical_key, key_code, state, text, .. } in keys.read() {
        let pressed = state.is_pressed();
        match logical_key {
            Key::Shift => held.shift = pressed,
            Key::Control => held.ctrl = pressed,
            Key::Alt => held.alt = pressed,
            Key::Super | Key::Meta => held.win = pressed,
            _ => {}
        }
        let typed =
            text.as_ref().filter(|text| pressed && held.text_input_is_allowed() && !text.contains(char::is_control));
        input.events.extend(typed.map(|text| Event::Text(text.to_string())));

        // On a layout without Latin letters, shortcuts go by the key's place.
        let (physical_key, modifiers) = (bevy_to_egui_physical_key(key_code), held.to_egui_modifiers());
        let Some(key) = bevy_to_egui_key(logical_key).or(physical_key) else { continue };
        input.events.push(Event::Key { key, physical_key, pressed, repeat: false, modifiers });
        if pressed && modifiers.command {
            input.events.extend(match key {
                egui::Key::C => Some(Event::Copy),
                egui::Key::X => Some(Event::Cut),
                egui::Key::V => clipboard.get_text().map(Event::Paste),
                _ => None,
            });
        }
    }
}
