//! What is pressed: buttons, menus and tabs.

use egui::{
    Button, Color32, Popup, PopupCloseBehavior, Response, RichText, ScrollArea, Sense, Ui, Vec2, WidgetInfo,
    WidgetType, vec2,
};
use egui_phosphor::regular as icons;

use super::text::{key_names, rich, strong};
use crate::app::panels::paint::colour;
use crate::app::panels::{View, theme};
use crate::app::state::Command;

/// The one button in sight that is the natural next thing to press.
pub fn primary(ui: &mut Ui, view: &View<'_>, label: &str) -> Response {
    let fill = view.palette.pick;
    ui.add(Button::new(strong(label).color(colour(fill.lettering()))).fill(colour(fill)))
}

/// `name` is what a screen reader says.
pub fn icon_button(ui: &mut Ui, icon: &str, size: f32, name: &str) -> Response {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(size + 10.0), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, ui.is_enabled(), name));
    let visuals = ui.style().interact(&response);
    if response.hovered() {
        ui.painter().rect_filled(rect, visuals.corner_radius, visuals.weak_bg_fill);
    }
    ui.painter().text(rect.center(), egui::Align2::CENTER_CENTER, icon, theme::regular(size), visuals.text_color());
    response
}

/// Quiet text that opens a menu. `name` is what a screen reader says. The menu stays open until an item closes it.
pub fn drop_down(ui: &mut Ui, text: RichText, name: &str, menu: impl FnOnce(&mut Ui)) -> Response {
    let padding = std::mem::replace(&mut ui.spacing_mut().button_padding, vec2(4.0, 1.0));
    let caret = RichText::new(icons::CARET_DOWN).size(theme::SMALL).weak();
    let shrinking = egui::AtomExt::atom_shrink(text, true);
    let response = ui.add(Button::new((shrinking, caret)).gap(3.0).frame_when_inactive(false).truncate());
    ui.spacing_mut().button_padding = padding;
    response.widget_info(|| WidgetInfo::labeled(WidgetType::ComboBox, ui.is_enabled(), name));
    Popup::menu(&response).close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| within_screen(ui, menu));
    response
}

/// A menu's contents, which wrap and scroll where the screen is smaller than they are.
pub fn within_screen(ui: &mut Ui, menu: impl FnOnce(&mut Ui)) {
    let room = ui.ctx().content_rect().size() - vec2(32.0, 96.0);
    ui.set_max_width(ui.available_width().min(room.x));
    ScrollArea::vertical().max_height(room.y).min_scrolled_height(room.y).show(ui, menu);
}

pub fn menu_item(ui: &mut Ui, view: &View<'_>, label: &str, keys: &str, command: impl Into<Command>) {
    if ui.add(Button::new(label).shortcut_text(key_names(keys))).clicked() {
        view.ask(command);
        ui.close();
    }
}

/// A card's tabs, as words of which the open one is bold. Gives the one that was clicked.
pub fn tabs<T: Copy + PartialEq>(ui: &mut Ui, open: T, tabs: &[(T, &str, &str)]) -> Option<T> {
    ui.spacing_mut().item_spacing.x = 14.0;
    let clicked = |&&(tab, name, meaning): &&(T, &str, &str)| {
        // Bold or not, a tab keeps its width, so that its neighbours stay under the pointer.
        let lay_out = |font, ink| {
            let mut job = rich(name, font, ink);
            job.wrap = egui::text::TextWrapping::truncate_at_width(ui.available_width());
            ui.painter().layout_job(job)
        };
        let (bold, plain) = (
            lay_out(theme::bold(theme::BODY), Color32::PLACEHOLDER),
            lay_out(theme::regular(theme::BODY), Color32::PLACEHOLDER),
        );
        let (rect, response) = ui.allocate_exact_size(vec2(bold.size().x, theme::ROW), Sense::click());
        response.widget_info(|| WidgetInfo::selected(WidgetType::SelectableLabel, true, open == tab, name));
        let ink =
            if open == tab || response.hovered() { ui.visuals().text_color() } else { ui.visuals().weak_text_color() };
        ui.painter().galley(
            rect.left_center() - vec2(0.0, bold.size().y / 2.0),
            if open == tab { bold } else { plain },
            ink,
        );
        if open == tab && tabs.len() > 1 {
            ui.painter().hline(rect.x_range(), rect.bottom(), (2.0, ui.visuals().hyperlink_color));
        }
        response.on_hover_text(meaning).clicked()
    };
    tabs.iter().filter(clicked).map(|&(tab, ..)| tab).last()
}

/// Buttons of which one is held down. Gives the one that was clicked.
pub fn options<T: Copy + PartialEq>(ui: &mut Ui, chosen: T, options: &[(T, &str, &str)]) -> Option<T> {
    let clicked = |&&(option, name, meaning): &&(T, &str, &str)| {
        ui.selectable_label(chosen == option, name).on_hover_text(meaning).clicked()
    };
    options.iter().filter(clicked).map(|&(option, ..)| option).last()
}
