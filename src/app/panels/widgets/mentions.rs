//! Agents, vertices and steps that a click leads to.

use egui::{Button, Response, Ui, vec2};

use super::text::strong;
use crate::app::panels::paint::colour;
use crate::app::panels::{Pointed, View, theme};
use crate::app::state::Command;
use crate::narrate::Reason;
use crate::scene::AgentId;
use crate::search::AgentSet;
use crate::trace::{Cursor, NodeId};

/// An agent's name on its colour. A click makes that agent lead, and a second ends that.
pub fn agent_chip(ui: &mut Ui, view: &View<'_>, agent: AgentId) -> Response {
    let (fill, is_focus) = (view.palette.agent(agent), view.app.focus == Some(agent));
    let text = strong(agent.to_string()).size(theme::SMALL).color(colour(fill.lettering()));
    let is_lit = is_focus || view.pointed() == Some(Pointed::Agent(agent));
    let outline = (if is_lit { 2.0 } else { 0.0 }, colour(view.palette.ink));
    let padding = std::mem::replace(&mut ui.spacing_mut().button_padding.x, 6.0);
    let response =
        ui.add(Button::new(text).fill(colour(fill)).stroke(outline).corner_radius(7).small().min_size(vec2(0.0, 18.0)));
    ui.spacing_mut().button_padding.x = padding;
    view.point_if(response.hovered(), Pointed::Agent(agent));
    view.ask_if(response.clicked(), Command::Focus((!is_focus).then_some(agent)));
    response.on_hover_text(lead_hint(agent, is_focus))
}

pub fn lead_hint(agent: AgentId, is_focus: bool) -> String {
    if is_focus {
        "Click again to let each step choose who leads".into()
    } else {
        format!("Click to make {agent} lead on the map")
    }
}

pub fn set_chips(ui: &mut Ui, view: &View<'_>, set: &AgentSet, most: usize) {
    if set.is_empty() {
        ui.weak("empty");
    }
    set.iter().take(most).for_each(|agent| _ = agent_chip(ui, view, agent));
    if set.len() > most {
        ui.weak(format!("+{}", set.len() - most));
    }
}

pub fn vertex_link(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, vertex: NodeId) {
    let mut name = egui::RichText::new(at.trace.name(vertex));
    if view.points_to(vertex) {
        name = name.background_color(colour(view.palette.faded(view.palette.pick, 0.2)));
    }
    let link = ui.link(name).on_hover_text("Pick this vertex");
    view.point_if(link.hovered(), Pointed::Vertex(vertex));
    view.ask_if(link.clicked(), Command::PickVertex(Some(vertex)));
}

/// Sentences, each with a link to the step that shows it.
pub fn reasons(ui: &mut Ui, view: &View<'_>, reasons: &[Reason]) {
    ui.spacing_mut().interact_size.y = 0.0;
    for reason in reasons {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.label(&reason.text);
            if let Some(step) = reason.step.filter(|step| ui.link(format!("step\u{a0}{step}")).clicked()) {
                view.visit(step);
            }
        });
    }
}
