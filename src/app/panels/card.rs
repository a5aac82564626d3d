//! The cards that a workspace is made of, and the gutters between them.

use egui::{Align, CursorIcon, Key, Layout, Rect, Sense, StrokeKind, Ui, UiBuilder, WidgetInfo, vec2};

use super::paint::colour;
use super::{View, theme};

/// The height of a card's row of tabs.
pub const HEADER: f32 = 34.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Left,
    Right,
    Top,
    Bottom,
}

/// Cuts a strip off one side of `rest`, and a gap after it. It never takes more than there is.
pub fn take(rest: &mut Rect, side: Side, size: f32, gap: f32) -> Rect {
    let (axis, mut strip) = (usize::from(matches!(side, Side::Top | Side::Bottom)), *rest);
    let whole = rest.size()[axis].max(0.0);
    let (size, used) = (size.min(whole), (size + gap).min(whole));
    match side {
        Side::Left | Side::Top => (strip.max[axis], rest.min[axis]) = (strip.min[axis] + size, rest.min[axis] + used),
        _ => (strip.min[axis], rest.max[axis]) = (strip.max[axis] - size, rest.max[axis] - used),
    }
    strip
}

/// Whether cards must be stacked, as on a phone, rather than stand side by side.
pub fn is_upright(rect: Rect) -> bool {
    rect.width() < theme::NARROW_WINDOW && rect.height() > 0.8 * rect.width()
}

/// Left and right or, in an upright place, top and bottom.
pub fn halves(mut rect: Rect, gap: f32) -> [Rect; 2] {
    let (side, whole) = if is_upright(rect) { (Side::Top, rect.height()) } else { (Side::Left, rect.width()) };
    [take(&mut rect, side, (whole - gap) / 2.0, gap), rect]
}

/// A card has no fill, since its map lies under the panels. The gutter around it is painted instead.
pub fn frame(ui: &Ui, view: &View<'_>, rect: Rect) {
    let (painter, gutter) = (ui.painter(), colour(view.palette.panel));
    let mut around = rect.expand(theme::GUTTER);
    for side in [Side::Top, Side::Bottom, Side::Left, Side::Right] {
        let mut mesh = egui::Mesh::default();
        mesh.add_colored_rect(take(&mut around, side, theme::GUTTER, 0.0), gutter);
        painter.add(mesh);
    }
    painter.rect_stroke(rect, theme::CARD_RADIUS, (5.0, gutter), StrokeKind::Outside);
    painter.rect_stroke(rect, theme::CARD_RADIUS, (1.0, colour(view.palette.line)), StrokeKind::Inside);
}

/// A column of widgets that can neither grow past `rect` nor paint far outside it.
pub fn inside(ui: &mut Ui, salt: impl egui::AsIdSalt, rect: Rect) -> Ui {
    child(ui, salt, rect, Layout::top_down(Align::Min))
}

/// A row of widgets from the left, centred in height.
pub fn row(ui: &mut Ui, salt: impl egui::AsIdSalt, rect: Rect) -> Ui {
    child(ui, salt, rect, Layout::left_to_right(Align::Center))
}

pub fn row_from_right(ui: &mut Ui, salt: impl egui::AsIdSalt, rect: Rect) -> Ui {
    child(ui, salt, rect, Layout::right_to_left(Align::Center))
}

fn child(ui: &mut Ui, salt: impl egui::AsIdSalt, rect: Rect, layout: Layout) -> Ui {
    let rect = Rect::from_min_size(rect.min, rect.size().max(vec2(1.0, 1.0)));
    let mut child = ui.new_child(UiBuilder::new().id(ui.id().with(salt)).max_rect(rect).layout(layout));
    child.shrink_clip_rect(rect.expand2(vec2(8.0, 3.0)));
    child
}

/// Frames a card, and gives the row for its tabs and the place for its contents.
pub fn with_header(ui: &mut Ui, view: &View<'_>, salt: &str, rect: Rect) -> (Ui, Rect) {
    frame(ui, view, rect);
    let mut body = rect.shrink2(vec2(theme::PADDING, 0.0));
    let header = take(&mut body, Side::Top, HEADER, 0.0).translate(vec2(0.0, 2.0));
    take(&mut body, Side::Bottom, 8.0, 0.0);
    (row(ui, (salt, "header"), header), body)
}

/// The gutter on one side of `card` as a handle. Gives the card's new size while it is dragged, or moved by keys.
pub fn splitter(ui: &Ui, name: &str, card: Rect, side: Side) -> Option<f32> {
    let is_upright = matches!(side, Side::Left | Side::Right);
    let mut around = card.expand2(if is_upright { vec2(theme::GUTTER, 0.0) } else { vec2(0.0, theme::GUTTER) });
    let handle = take(&mut around, side, theme::GUTTER, 0.0);
    let cursor = if is_upright { CursorIcon::ResizeHorizontal } else { CursorIcon::ResizeVertical };
    let response = ui.interact(handle, ui.id().with(name), Sense::drag()).on_hover_and_drag_cursor(cursor);
    response.widget_info(|| WidgetInfo::labeled(egui::WidgetType::ResizeHandle, true, name));
    let by_keys =
        super::widgets::arrow_presses(&response, [Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown]);
    let dragged =
        response.interact_pointer_pos().filter(|_| response.dragged()).map(|pointer| pointer - handle.center());
    let axis = usize::from(!is_upright);
    let moved =
        dragged.unwrap_or(by_keys * 20.0)[axis] * if matches!(side, Side::Left | Side::Top) { -1.0 } else { 1.0 };
    (moved.abs() >= 1.0).then(|| (card.size()[axis] + moved).max(0.0).round())
}
