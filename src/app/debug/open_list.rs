//! The open list, best first.

use egui::{Align2, Sense, Ui, WidgetInfo, vec2};

use crate::app::panels::paint::colour;
use crate::app::panels::widgets::{grouped, hint, quiet};
use crate::app::panels::{Pointed, View, theme};
use crate::app::state::Command;
use crate::narrate;
use crate::trace::Cursor;

const ROWS: usize = 30;
const ROW_HEIGHT: f32 = 20.0;

pub fn show(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>) {
    let (count, is_tree) = (at.open_count(), at.search().is_some_and(|search| search.is_tree));
    if count == 0 {
        quiet(ui, "The open list is empty at this step.");
        return;
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    // A trace does not show the program's own list.
    let (rule, again) = match at.trace.is_foreign() {
        true => ("should be open, by the rules", "due again"),
        false if at.running_search().is_none() => ("left open when the search ended", "reopened"),
        false => ("open. The top one is taken next", "reopened"),
    };
    hint(ui, &format!("{} {rule}.", grouped(count)));
    ui.add_space(2.0);
    let (palette, size, named) = (view.palette, theme::BODY - 1.0, at.spotlight().vertices);
    for entry in at.open_list(ROWS) {
        let (name, is_picked) = (at.trace.name(entry.node), view.picked() == Some(entry.node));
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
        let (state, ink) = match at.is_expanded(entry.node) {
            true if at.put_off(entry.node).is_some() => ("put off", palette.legible(palette.pick)),
            true => (again, palette.legible(palette.alarm)),
            false if at.trace.moved(entry.node).is_some() => ("partial", palette.quiet_ink),
            false => ("new", palette.quiet_ink),
        };
        response.widget_info(|| {
            WidgetInfo::selected(egui::WidgetType::Button, true, is_picked, format!("{name}, f {}, {state}", entry.f))
        });
        view.ask_if(response.clicked(), Command::PickVertex((!is_picked).then_some(entry.node)));
        view.point_if(response.hovered(), Pointed::Vertex(entry.node));
        let is_lit = is_picked || view.points_to(entry.node);
        if is_lit || named.contains(&entry.node) {
            ui.painter().rect_filled(
                rect.expand2(vec2(4.0, 0.0)),
                4.0,
                colour(palette.faded(palette.pick, if is_lit { 0.2 } else { 0.08 })),
            );
        }
        let write = |x: f32, align, text: String, font, ink| {
            ui.painter().text(egui::pos2(x, rect.center().y), align, text, font, colour(ink))
        };
        let written = write(rect.left(), Align2::LEFT_CENTER, name, theme::bold(size), palette.ink);
        let end = write(rect.right(), Align2::RIGHT_CENTER, state.into(), theme::regular(theme::SMALL), ink).left();
        let cost = format!("{} {}", if is_tree { "cost" } else { "f" }, entry.f);
        let cost = write(
            (rect.left() + 48.0).max(written.right() + 8.0),
            Align2::LEFT_CENTER,
            cost,
            theme::regular(size),
            palette.ink,
        );
        let g = ui.painter().layout_no_wrap(format!("g {}", entry.g), theme::regular(size), colour(palette.quiet_ink));
        let left = (rect.left() + 124.0).max(cost.right() + 10.0);
        if !is_tree && left + g.size().x + 6.0 < end {
            ui.painter().galley(egui::pos2(left, rect.center().y - g.size().y / 2.0), g, colour(palette.quiet_ink));
        }
        if !is_tree {
            response.on_hover_ui(|ui| {
                _ = ui.label(format!(
                    "g = {}, and its collision set holds {}.",
                    entry.g,
                    narrate::set_in_words(at, entry.node)
                ))
            });
        }
    }
    if count > ROWS {
        hint(ui, &format!("and {} more", grouped(count - ROWS)));
    }
}
