//! What holds a value: numbers, names, choices and ticks.

use egui::{Checkbox, ComboBox, DragValue, Id, Response, Ui};
use egui_phosphor::regular as icons;

use crate::app::panels::theme;
use crate::scene::limits::{GRID_SIDE, Range};

/// The new value, if the user changed it.
pub fn number(ui: &mut Ui, label: Id, value: f64, range: Range, speed: f64) -> Option<f64> {
    let mut edited = value;
    let field = DragValue::new(&mut edited)
        .range(range.min.max(range.min.min(1.0) * 1e-3)..=range.max)
        .clamp_existing_to_range(false);
    let field = field.custom_formatter(|value, _| value.to_string());
    ui.add(field.speed(speed).max_decimals(3).update_while_editing(false))
        .labelled_by(label)
        .changed()
        .then_some(edited)
        .filter(|&edited| edited != value)
}

/// A field for a whole number. It drags slowly, but an arrow key must still move it by one.
pub fn whole_number<T: egui::emath::Numeric>(
    ui: &mut Ui,
    value: &mut T,
    range: std::ops::RangeInclusive<T>,
) -> Response {
    let has_keys = ui.memory(|memory| memory.has_focus(ui.next_auto_id()));
    let field = DragValue::new(value).range(range).clamp_existing_to_range(false).update_while_editing(false);
    ui.add(field.speed(if has_keys { 1.0 } else { 0.08 }))
}

/// A row of a two-column grid.
pub fn number_row(ui: &mut Ui, (label, meaning): (&str, &str), value: f64, range: Range, speed: f64) -> Option<f64> {
    let label = ui.label(label).on_hover_text(meaning);
    let edited = number(ui, label.id, value, range, speed);
    ui.end_row();
    edited
}

/// The new text, once the user has finished with it. Half-typed names would be refused or restart the search.
pub fn text_field(ui: &mut Ui, name: &str, text: &str, width: f32) -> Option<String> {
    let id = ui.make_persistent_id(name);
    let mut typed = ui.data_mut(|data| data.remove_temp::<String>(id)).unwrap_or_else(|| text.into());
    let response = ui.add(egui::TextEdit::singleline(&mut typed).id(id.with("field")).desired_width(width));
    ui.ctx().accesskit_node_builder(response.id, |node| node.set_label(name));
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, typed.clone()));
    }
    (response.lost_focus() && typed != text).then_some(typed)
}

/// The new choice, if the user made one. `label` is what a screen reader says.
pub fn choice<T: Copy + PartialEq>(
    ui: &mut Ui,
    label: &str,
    chosen: T,
    options: impl IntoIterator<Item = T>,
    name: impl Fn(T) -> String,
) -> Option<T> {
    let list = ComboBox::from_id_salt(label)
        .icon(|ui, rect, visuals, _| {
            ui.painter().text(
                rect.center(),
                egui::Align2::CENTER_CENTER,
                icons::CARET_DOWN,
                theme::regular(theme::SMALL),
                visuals.text_color(),
            );
        })
        .selected_text(name(chosen))
        .wrap_mode(egui::TextWrapMode::Extend)
        .height(320.0)
        .show_ui(ui, |ui| {
            options.into_iter().filter(|&option| ui.selectable_label(option == chosen, name(option)).clicked()).last()
        });
    ui.ctx().accesskit_node_builder(list.response.id, |node| node.set_label(label));
    list.inner.flatten().filter(|&option| option != chosen)
}

/// The new state, if the user changed it.
pub fn toggle(ui: &mut Ui, mut is_on: bool, label: &str) -> Option<bool> {
    tick_box(ui, Checkbox::new(&mut is_on, label)).changed().then_some(is_on)
}

/// With the corners of a button, so small a box would pass for a radio button.
pub fn tick_box(ui: &mut Ui, checkbox: Checkbox<'_>) -> Response {
    let (usual, outline) = (ui.visuals().widgets.clone(), egui::Stroke::new(1.0, ui.visuals().weak_text_color()));
    let egui::Visuals { widgets, extreme_bg_color, .. } = ui.visuals_mut();
    for widget in [&mut widgets.inactive, &mut widgets.hovered, &mut widgets.active] {
        (widget.corner_radius, widget.bg_stroke, widget.bg_fill) = (3.into(), outline, *extreme_bg_color);
    }
    let response = ui.add(checkbox);
    ui.visuals_mut().widgets = usual;
    response
}

/// The new width and height, if the user changed one.
pub fn grid_size(ui: &mut Ui, size: [u32; 2]) -> Option<[u32; 2]> {
    let mut edited = size;
    for (side, name) in edited.iter_mut().zip(["Width", "Height"]) {
        if name == "Height" {
            ui.label("×");
        }
        named(whole_number(ui, side, 1..=GRID_SIDE), name);
    }
    (edited != size).then_some(edited)
}

/// Gives a field without a label of its own a name, for the tooltip and for screen readers.
pub fn named(response: Response, name: &str) -> Response {
    response.ctx.accesskit_node_builder(response.id, |node| node.set_label(name));
    response.on_hover_text(name)
}
