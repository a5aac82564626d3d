//! Scrolling, keys and the pointer in a view that draws itself.

use egui::{EventFilter, Key, Response, Ui, Vec2, vec2};

/// The presses of `arrows` while the widget has the focus, which they then do not move. Right and down count up.
pub fn arrow_presses<const N: usize>(response: &Response, arrows: [Key; N]) -> Vec2 {
    if !response.has_focus() {
        return Vec2::ZERO;
    }
    let filter =
        EventFilter { horizontal_arrows: true, vertical_arrows: arrows.contains(&Key::ArrowUp), ..<_>::default() };
    response.ctx.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
    let count =
        |key| if arrows.contains(&key) { response.ctx.input(|input| input.num_presses(key)) as f32 } else { 0.0 };
    vec2(count(Key::ArrowRight) - count(Key::ArrowLeft), count(Key::ArrowDown) - count(Key::ArrowUp))
}

/// The column and row under the pointer, in a plot whose rows count upwards.
pub fn hovered_cell(response: &Response, plot: egui::Rect, cell: Vec2) -> Option<[usize; 2]> {
    let offset = (response.hover_pos().filter(|&pointer| plot.contains(pointer))? - plot.left_bottom()).abs() / cell;
    Some([offset.x as usize, offset.y as usize])
}

/// Fills the rest of a panel. Text wraps at the panel's width, and only what cannot wrap scrolls sideways.
pub fn scrolling(ui: &mut Ui, salt: impl egui::AsIdSalt, add: impl FnOnce(&mut Ui)) {
    let width = ui.available_width() - 8.0;
    egui::ScrollArea::both().id_salt(salt).auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
        ui.set_max_width(width);
        add(ui);
    });
}
