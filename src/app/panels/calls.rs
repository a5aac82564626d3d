//! The line above the map of a recursive search: which search this step is in, and how to step through calls.

use egui::{Button, Rect, RichText, Ui};

use super::glossary::{self, Explained};
use super::widgets::strong;
use super::{View, card, theme};
use crate::app::state::{Move, Workspace};
use crate::narrate;
use crate::trace::{Cursor, Direction, Stride};

pub const HEIGHT: f32 = 30.0;
/// In less width, the buttons have short names.
const LONG_NAMES_FROM: f32 = 560.0;
/// Further searches between the outermost and these are left out.
const INNERMOST_NAMED: usize = 2;

/// It stays for the whole search, so that the map never jumps.
pub fn is_shown(view: &View<'_>) -> bool {
    let shows_search = matches!(view.app.workspace, Workspace::Watch | Workspace::Debug) && !view.shows_plan();
    shows_search && view.run.scene.solver.is_recursive()
}

pub fn show(ui: &mut Ui, view: &View<'_>, rect: Rect) {
    let Some(at) = view.at else { return };
    let mut buttons = card::row_from_right(ui, "stepping through calls", rect);
    buttons.spacing_mut().item_spacing.x = 4.0;
    for (stride, names, meaning) in [
        (Stride::Out, ["Step out", "Out"], "To the answer of this group’s search (U)"),
        (Stride::Over, ["Step over", "Over"], "One step, or from a call straight to its answer (O)"),
        (Stride::Into, ["Step into", "Into"], "To the next call of a group’s search, and into it (I)"),
    ] {
        let name = RichText::new(names[usize::from(rect.width() < LONG_NAMES_FROM)]).size(theme::BODY - 1.0);
        let button = buttons.add_enabled(at.stride(stride, Direction::Forward).is_some(), Button::new(name).small());
        view.ask_if(button.on_hover_text(meaning).clicked(), Move::Stride(stride, Direction::Forward));
    }
    let rest = rect.with_max_x(buttons.min_rect().left() - 2.0 * theme::GAP);
    breadcrumb(&mut card::row(ui, "breadcrumb", rest), view, at);
}

fn breadcrumb(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>) {
    let (stack, trace) = (at.call_stack(), at.trace);
    let innermost = if ui.available_width() < 420.0 { 1 } else { INNERMOST_NAMED };
    ui.spacing_mut().item_spacing.x = 5.0;
    if ui.available_width() >= if stack.len() < 2 { 150.0 } else { 280.0 } {
        ui.weak("Searching").explained(&glossary::GROUP);
    }
    for (depth, search) in stack.iter().enumerate() {
        match stack.get(depth + 1) {
            None => _ = ui.add(egui::Label::new(strong(narrate::search_name(search))).truncate()),
            Some(_) if depth > 0 && depth + innermost < stack.len() => _ = (depth == 1).then(|| ui.weak("… ›")),
            Some(called) => {
                let link =
                    ui.link(narrate::search_name(search)).on_hover_text("Back to the expansion that made the call");
                trace.calling_step(called).filter(|_| link.clicked()).into_iter().for_each(|step| view.visit(step));
                ui.weak("›");
            }
        }
    }
}
