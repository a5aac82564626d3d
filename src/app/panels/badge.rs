//! A transit line's name on its colour.

use egui::{Button, Response, Sense, Ui, vec2};

use super::paint::colour;
use super::widgets::strong;
use super::{View, theme};
use crate::picture::Colour;
use crate::scene::{Graph, Line, LineId, printable};

pub fn line_badge(ui: &mut Ui, view: &View<'_>, graph: &Graph, line: LineId) -> Response {
    badge(ui, &graph.lines[line.index()], view.palette.line_colour(graph.colour_of(line).0))
}

pub fn badge(ui: &mut Ui, line: &Line, fill: Colour) -> Response {
    let text = strong(printable(line.shown())).size(theme::SMALL).color(colour(fill.lettering()));
    let badge = Button::new(text).fill(colour(fill)).corner_radius(7).small().min_size(vec2(0.0, 18.0));
    ui.add(badge.sense(Sense::hover()).truncate()).on_hover_text(line.mode.name())
}
