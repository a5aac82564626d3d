//! What holds a value: numbers, names, choices and ticks.

use std::ops::RangeInclusive;

use egui::emath::Numeric;
use egui::{Checkbox, ComboBox, Context, DragValue, Id, Response, Ui};
use egui_phosphor::regular as icons;

use super::typed::typed_number;
use crate::app::panels::theme;
use crate::scene::limits::{GRID_SIDE, Range};

const COMPLAINT: &str = "complaint of a field";

/// The new value, if the user changed it.
pub fn number(ui: &mut Ui, label: Id, value: f64, range: Range, speed: f64) -> Option<f64> {
    let (mut edited, range) = (value, range.min.max(range.min.min(1.0) * 1e-3)..=range.max);
    let field = number_field(ui, &mut edited, range).custom_formatter(|value, _| value.to_string());
    ui.add(field.speed(speed).max_decimals(3))
        .labelled_by(label)
        .changed()
        .then_some(edited)
        .filter(|&edited| edited != value)
}

/// A field for a whole number. It drags slowly, but an arrow key must still move it by one.
pub fn whole_number<T: Numeric>(ui: &mut Ui, value: &mut T, range: RangeInclusive<T>) -> Response {
    let has_keys = ui.memory(|memory| memory.has_focus(ui.next_auto_id()));
    let field = number_field(ui, value, range);
    ui.add(field.speed(if has_keys { 1.0 } else { 0.08 }))
}

/// What is typed into it is taken as it stands, or else refused with a [`complaint`].
pub fn number_field<'a, T: Numeric>(ui: &Ui, value: &'a mut T, range: RangeInclusive<T>) -> DragValue<'a> {
    let (context, bounds) = (ui.ctx().clone(), range.start().to_f64()..=range.end().to_f64());
    let complain = move |why: String| _ = context.data_mut(|data| data.insert_temp(Id::new(COMPLAINT), why));
    let field = DragValue::new(value).range(range).clamp_existing_to_range(false).update_while_editing(false);
    field.custom_parser(move |text| typed_number(text, T::INTEGRAL, &bounds).map_err(&complain).ok())
}

/// Why a field has just refused what was typed.
pub fn complaint(context: &Context) -> Option<String> {
    context.data_mut(|data| data.remove_temp(Id::new(COMPLAINT)))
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
