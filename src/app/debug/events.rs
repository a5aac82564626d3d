//! The events around the present step, filtered by kind and agent.

use egui::{Button, RichText, Ui};

use crate::app::panels::paint::colour;
use crate::app::panels::widgets::{drop_down, grouped, hint, toggle};
use crate::app::panels::{Pointed, View};
use crate::app::state::Command;
use crate::narrate;
use crate::trace::{Cursor, Direction, Kind, Step};

const BEFORE: usize = 3;
const AFTER: usize = 20;
/// How many steps each way are looked at in a frame.
const REACH: u32 = 10_000;

/// The kinds that are left out. The agent is the one in focus.
#[derive(Default)]
pub struct Filter(Vec<Kind>);

pub fn show(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, Filter(hidden): &mut Filter) {
    ui.horizontal(|ui| {
        let kinds = if hidden.is_empty() { "All kinds" } else { "Some kinds" };
        drop_down(ui, RichText::new(kinds).small(), "Kinds of event", |ui| {
            let occurs = |kind: &Kind| view.scene.solver.is_recursive() || !matches!(kind, Kind::Call | Kind::Defer);
            for kind in Kind::ALL.into_iter().filter(occurs) {
                if let Some(is_shown) = toggle(ui, !hidden.contains(&kind), &format!("{kind:?}").to_lowercase()) {
                    hidden.retain(|&other| other != kind);
                    hidden.extend((!is_shown).then_some(kind));
                }
            }
        });
        let name = |focus: Option<_>| focus.map_or("of any agent".into(), |agent| format!("of {agent}"));
        drop_down(ui, RichText::new(name(view.app.focus)).small(), "Whose events", |ui| {
            egui::ScrollArea::vertical().max_height(260.0).show(ui, |ui| {
                for focus in [None].into_iter().chain(view.scene.agent_ids().map(Some)) {
                    view.ask_if(ui.radio(focus == view.app.focus, name(focus)).clicked(), Command::Focus(focus));
                }
            });
        });
    });
    let wanted =
        |kind, event: Cursor<'_>| !hidden.contains(&kind) && view.focus().is_none_or(|agent| event.involves(agent));
    let (before, after) =
        (at.nearby(Direction::Back, REACH, BEFORE, wanted), at.nearby(Direction::Forward, REACH, AFTER, wanted));
    ui.spacing_mut().item_spacing.y = 1.0;
    for &step in before.iter().rev().chain([&at.step]).chain(&after) {
        if row(ui, view, at, at.trace.at(step)) {
            view.visit(step);
        }
    }
    let farthest = Step(at.step.0 + REACH);
    if after.len() < AFTER && farthest < at.trace.last_step() {
        hint(ui, &format!("No more within {} steps.", grouped(REACH)));
        if ui.button("Skip those").clicked() {
            view.visit(farthest);
        }
    }
}

/// One event, seen from `now`. True when it is clicked.
pub fn row(ui: &mut Ui, view: &View<'_>, now: Cursor<'_>, event: Cursor<'_>) -> bool {
    let ink = match event.kind() {
        Kind::Collision => ui.visuals().error_fg_color,
        _ if event.step > now.step => ui.visuals().weak_text_color(),
        _ => ui.visuals().text_color(),
    };
    let indent = "   ".repeat(event.call_stack().len().clamp(1, 5));
    let text = RichText::new(format!("{}{indent}{}", event.step, narrate::headline(event)))
        .size(crate::app::panels::theme::BODY - 1.0)
        .color(ink);
    let button = Button::selectable(event.step == now.step, (text, egui::Atom::grow()))
        .truncate()
        .min_size(egui::vec2(ui.available_width(), 0.0));
    let is_lit = event.subject().is_some_and(|vertex| now.knows(vertex) && view.points_to(vertex));
    let glow = colour(view.palette.faded(view.palette.pick, 0.2));
    let row = ui.add(if is_lit { button.small().fill(glow).frame_when_inactive(true) } else { button.small() });
    event.subject().into_iter().for_each(|vertex| view.point_if(row.hovered(), Pointed::Vertex(vertex)));
    row.on_hover_ui(|ui| _ = ui.label(narrate::sentence(event))).clicked()
}
