//! Setting breakpoints and running to them.

use egui::Ui;

use crate::app::panels::View;
use crate::app::panels::widgets::{hint, named, toggle, whole_number};
use crate::app::state::{Move, Selection};
use crate::narrate;
use crate::trace::{Breakpoint, Direction};

/// The k of "a set reaches size k".
pub struct SetSize(usize);

impl Default for SetSize {
    fn default() -> Self {
        Self(2)
    }
}

pub fn show(ui: &mut Ui, view: &View<'_>, SetSize(size): &mut SetSize) {
    let (set, focus) = (&view.app.player.breakpoints, view.app.focus);
    ui.horizontal(|ui| {
        ui.add_enabled_ui(!set.is_empty(), |ui| {
            view.ask_if(
                ui.button("Run back").on_hover_text("Shift+B").clicked(),
                Move::RunToBreakpoint(Direction::Back),
            );
            view.ask_if(
                ui.button("Run forward").on_hover_text("B").clicked(),
                Move::RunToBreakpoint(Direction::Forward),
            );
        });
    });
    hint(ui, "Playing also pauses when:");
    let stop = if let Selection::Stop(stop) = view.app.selection { Some(stop) } else { None };
    let reaches = focus
        .zip(stop)
        .map(|(agent, stop)| Breakpoint::Reaches(agent, stop))
        .filter(|reaches| reaches.fits(view.scene));
    let mut offered: Vec<_> = focus.map(|agent| Breakpoint::Joins(Some(agent))).into_iter().chain(reaches).collect();
    offered.extend([
        Breakpoint::AnyCollision,
        Breakpoint::Reexpanded,
        Breakpoint::Joins(None),
        Breakpoint::SetReaches(*size),
    ]);
    if view.scene.solver.is_recursive() {
        let calls = [Some(None), focus.map(Some)].into_iter().flatten().map(Breakpoint::Called);
        offered.splice(..0, calls.chain([Breakpoint::GroupsMerge, Breakpoint::PutsOff]));
    }
    let others: Vec<Breakpoint> = set.iter().copied().filter(|breakpoint| !offered.contains(breakpoint)).collect();
    (ui.spacing_mut().interact_size.y, ui.spacing_mut().item_spacing.y, ui.spacing_mut().button_padding.y) =
        (18.0, 2.0, 0.0);
    for breakpoint in offered.into_iter().chain(others) {
        ui.horizontal(|ui| {
            let (is_set, has_field) = (set.contains(&breakpoint), breakpoint == Breakpoint::SetReaches(*size));
            let words = if has_field {
                "a set reaches size".into()
            } else {
                narrate::describe_breakpoint(breakpoint, view.scene)
            };
            view.ask_if(toggle(ui, is_set, &words).is_some(), Move::ToggleBreakpoint(breakpoint));
            if has_field && named(whole_number(ui, size, 1..=100), "Size of the set").changed() && is_set {
                view.ask(Move::ToggleBreakpoint(breakpoint));
                view.ask(Move::ToggleBreakpoint(Breakpoint::SetReaches(*size)));
            }
        });
    }
    match (focus, reaches) {
        (None, _) => _ = hint(ui, "Choose an agent (↓) to pause when that one joins a set or reaches a stop."),
        (Some(agent), None) => _ = hint(ui, &format!("Click a stop on the map to pause when {agent} reaches it.")),
        _ => {}
    }
}
