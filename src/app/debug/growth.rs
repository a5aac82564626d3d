//! How large the search grows: a collision set over time, and its vertices against the whole joint space.

use egui::{Align2, Rect, Sense, Ui, pos2, vec2};

use crate::app::panels::paint::colour;
use crate::app::panels::widgets::{grouped, hint};
use crate::app::panels::{View, theme};
use crate::scene::counted;
use crate::trace::{Cursor, NodeId, Search, Step, full_joint_space};

pub fn show(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, search: &Search) {
    let full = full_joint_space(at.trace, search);
    let whole = match full < 9.0 {
        true => grouped(10f64.powf(full).round() as u64),
        false => format!("a number with {} digits", full.floor() + 1.0),
    };
    let vertices = if at.vertex_count() == 1 {
        "1 vertex".into()
    } else {
        format!("{} different vertices", grouped(at.vertex_count()))
    };
    hint(ui, &format!("The search has met {vertices}. All the ways to place the agents would come to {whole}."));
    if let Some(vertex) = at.vertex_in_hand() {
        let size = counted(at.set_in_hand().len(), "agent");
        hint(ui, &format!("The collision set of {} holds {size}. Its size, step by step:", at.trace.name(vertex)));
        set_sizes(ui, view, at, search, vertex);
    }
}

fn set_sizes(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, search: &Search, vertex: NodeId) {
    let (response, painter) = ui.allocate_painter(vec2(ui.available_width(), 50.0), Sense::CLICK | Sense::DRAG);
    let (whole, palette) = (response.rect, view.palette);
    let rect = Rect::from_min_max(whole.min + vec2(22.0, 5.0), whole.max - vec2(0.0, 15.0));
    let first = at.trace.born(vertex).0;
    let last = search.ended.previous().min(at.trace.last_step()).0.max(first + 1);
    let step_at = |x: f32| {
        let share = f64::from(((x - rect.left()) / rect.width()).clamp(0.0, 1.0));
        Step(first + (share * f64::from(last - first)).round() as u32)
    };
    let columns = (0..(rect.width() / 2.0) as u32).map(|column| rect.left() + 2.0 * column as f32);
    let sizes: Vec<(f32, usize)> = columns.map(|x| (x, at.trace.at(step_at(x)).set(vertex).len())).collect();
    let most = sizes.iter().map(|&(_, size)| size).max().unwrap_or(0).max(search.agents.len().min(4));
    let mut mesh = egui::Mesh::default();
    for (x, size) in sizes.into_iter().filter(|&(x, _)| step_at(x) <= at.step || !view.is_asking()) {
        let top = rect.bottom() - 1.0 - (rect.height() - 1.0) * size as f32 / most as f32;
        let ink = if step_at(x) <= at.step { palette.faded(palette.pick, 0.7) } else { palette.line };
        mesh.add_colored_rect(Rect::from_min_max(pos2(x, top), pos2(x + 2.0, rect.bottom())), colour(ink));
    }
    painter.add(mesh);
    for (at, align, text) in [
        (rect.left_top() - vec2(5.0, 0.0), Align2::RIGHT_CENTER, most.to_string()),
        (rect.left_bottom() - vec2(5.0, 3.0), Align2::RIGHT_CENTER, "0".into()),
        (rect.left_bottom(), Align2::LEFT_TOP, format!("step {}", grouped(first))),
        (rect.right_bottom(), Align2::RIGHT_TOP, grouped(last)),
    ] {
        ui.painter().text(at, align, text, theme::regular(theme::SMALL), colour(palette.quiet_ink));
    }
    if let Some(pointer) = response.interact_pointer_pos() {
        view.visit(step_at(pointer.x));
    }
}
