//! How large the search grows: the collision set over time, and its vertices against the whole joint space.

use egui::{Align2, FontId, Rect, Sense, Ui, pos2, vec2};

use crate::app::panels::paint::colour;
use crate::app::panels::widgets::grouped;
use crate::app::panels::{View, theme};
use crate::trace::{Cursor, Search, Step, full_joint_space};

const BAR_HEIGHT: f32 = 17.0;

pub fn show(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, search: &Search) {
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.small(format!("Agents in the collision set: {} of {}", at.present_set().len(), search.agents.len()));
    set_sizes(ui, view, at, search, (ui.available_height() - 2.0 * BAR_HEIGHT - 24.0).max(24.0));
    ui.small("Vertices, on a logarithmic scale");
    let full = full_joint_space(at.trace, search).max(0.1);
    let whole = if full < 9.0 {
        grouped(10f64.powf(full).round() as u64)
    } else {
        format!("a number with {} digits", full.floor() + 1.0)
    };
    bar(
        ui,
        view,
        ((at.vertex_count() as f64).log10() / full) as f32,
        format!("generated: {}", grouped(at.vertex_count())),
    );
    bar(ui, view, 1.0, format!("all ways to place the agents: {whole}"));
}

fn set_sizes(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, search: &Search, height: f32) {
    let (response, painter) = ui.allocate_painter(vec2(ui.available_width(), height), Sense::click_and_drag());
    let (rect, palette) = (response.rect, view.palette);
    painter.rect_filled(rect, 3.0, colour(palette.background));
    let (first, last) = (search.began.0, search.ended.previous().min(at.trace.last_step()).0.max(search.began.0 + 1));
    let step_at = |x: f32| {
        Step(
            first
                + (f64::from(((x - rect.left()) / rect.width()).clamp(0.0, 1.0)) * f64::from(last - first)).round()
                    as u32,
        )
    };
    let columns = (0..(rect.width() / 2.0) as u32).map(|column| rect.left() + 2.0 * column as f32);
    let sizes: Vec<(f32, usize)> = columns.map(|x| (x, at.trace.at(step_at(x)).present_set().len())).collect();
    let most = sizes.iter().map(|&(_, size)| size).max().unwrap_or(0).max(search.agents.len().min(4));
    let mut mesh = egui::Mesh::default();
    for (x, size) in sizes {
        let top = rect.bottom() - 1.0 - (rect.height() - 4.0) * size as f32 / most as f32;
        let ink = if step_at(x) <= at.step { palette.faded(palette.pick, 0.6) } else { palette.line };
        mesh.add_colored_rect(Rect::from_min_max(pos2(x, top), pos2(x + 2.0, rect.bottom())), colour(ink));
    }
    painter.add(mesh);
    let font = FontId::proportional(theme::SMALL - 1.0);
    painter.text(
        rect.left_top() + vec2(3.0, 1.0),
        Align2::LEFT_TOP,
        most.to_string(),
        font.clone(),
        colour(palette.quiet_ink),
    );
    painter.text(rect.right_top() + vec2(-3.0, 1.0), Align2::RIGHT_TOP, "steps →", font, colour(palette.quiet_ink));
    if let Some(pointer) = response.interact_pointer_pos() {
        view.visit(step_at(pointer.x));
    }
}

fn bar(ui: &mut Ui, view: &View<'_>, share: f32, text: String) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), BAR_HEIGHT), Sense::hover());
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Label, true, &text));
    let (palette, painter) = (view.palette, ui.painter_at(rect));
    painter.rect_filled(rect, 3.0, colour(palette.background));
    painter.rect_filled(
        rect.split_left_right_at_fraction(share.clamp(0.01, 1.0)).0,
        3.0,
        colour(palette.faded(palette.pick, 0.25)),
    );
    painter.text(
        rect.left_center() + vec2(5.0, 0.0),
        Align2::LEFT_CENTER,
        text,
        FontId::proportional(theme::SMALL),
        colour(palette.ink),
    );
}
