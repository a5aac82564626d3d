//! Draws vertices and the edges between them, wherever one of the two views of the search graph has put them.

use egui::epaint::CubicBezierShape;
use egui::{Align2, Color32, Painter, Pos2, Rect, Response, Stroke, Ui, Vec2, vec2};

use crate::app::panels::paint::{colour, from_egui, paint_shapes};
use crate::app::panels::widgets::{fitted, text_width};
use crate::app::panels::{View, theme};
use crate::app::state::{AnswerTab, Command};
use crate::narrate;
use crate::picture::{Colour, Symbol, arrow};
use crate::scene::AgentId;
use crate::search::AgentSet;
use crate::trace::{Cursor, Finding, Mark, NodeId};

/// The height of the key under the graph.
pub const KEY_HEIGHT: f32 = 18.0;
pub const CHIP_HEIGHT: f32 = 18.0;

pub struct Drawing<'a> {
    pub view: &'a View<'a>,
    pub at: Cursor<'a>,
    pub painter: Painter,
}

impl Drawing<'_> {
    pub fn is_tree(&self) -> bool {
        self.at.search().is_some_and(|search| search.is_tree)
    }

    /// It leaves and arrives level, so that the edges of one vertex fan out.
    pub fn edge(&self, from: Pos2, to: Pos2, width: f32, ink: Colour) {
        let (stroke, bend) = (Stroke::new(width, colour(ink)), vec2((to.x - from.x) * 0.55, 0.0));
        if from.y == to.y {
            self.painter.line_segment([from, to], stroke);
        } else {
            self.painter.add(CubicBezierShape::from_points_stroke(
                [from, from + bend, to - bend, to],
                false,
                Color32::TRANSPARENT,
                stroke,
            ));
        }
    }

    /// A backpropagation. Those of earlier waves are paler.
    pub fn news(&self, from: Pos2, to: Pos2, clearance: f32, is_new: bool) {
        let (palette, direction, length) = (self.view.palette, (to - from).normalized(), from.distance(to));
        let ink = palette.faded(palette.alarm, if is_new { 1.0 } else { 0.5 });
        let head = (length - 2.0 * clearance).min(if is_new { 9.0 } else { 7.0 });
        if head < 4.0 {
            self.painter.line_segment([from, to], (2.0, colour(ink)));
        } else {
            paint_shapes(
                &self.painter,
                &arrow(from_egui(from + direction * clearance), from_egui(to - direction * clearance), head, ink),
            );
        }
    }

    /// A ring around the vertex at fault, the edge along which a set should have travelled, and words in `above`.
    pub fn fault(&self, finding: &Finding, from: Option<Pos2>, vertex: Pos2, radius: f32, above: Rect) {
        let (palette, alarm) = (self.view.palette, colour(self.view.palette.alarm));
        self.painter.circle_stroke(vertex, radius + 3.5, (2.5, alarm));
        let spot = from.map_or(vertex, |from| from.lerp(vertex, 0.5));
        if let Some(from) = from {
            let back = (vertex - from).normalized();
            let (start, end) = (from + back * radius, vertex - back * (radius + 5.0));
            self.painter.line_segment([start, end], (4.0, colour(palette.background)));
            self.painter.extend(egui::Shape::dashed_line(&[start, end - back * 6.0], (2.5, alarm), 4.0, 4.0));
            paint_shapes(&self.painter, &arrow(from_egui(end - back * 9.0), from_egui(end), 9.0, palette.alarm));
            self.painter.line_segment([egui::pos2(spot.x, above.center().y), spot - vec2(0.0, 5.0)], (1.0, alarm));
        }
        let words = match from {
            Some(_) => format!("{} should have come back here", narrate::culprits(finding)),
            None => narrate::fault_label(finding),
        };
        let half = chip_width(&words) / 2.0 + 2.0;
        let center = egui::pos2(spot.x.min(above.right() - half).max(above.left() + half), above.center().y);
        self.painter.rect_filled(Rect::from_center_size(center, vec2(2.0 * half, CHIP_HEIGHT)), 7.0, alarm);
        let ink = colour(palette.alarm.lettering());
        self.painter.text(center, Align2::CENTER_CENTER, words, theme::bold(theme::SMALL), ink);
    }

    pub fn vertex(&self, node: NodeId, center: Pos2, radius: f32, ink: Colour) {
        let (at, palette) = (self.at, self.view.palette);
        // A partial vertex is only part of a step.
        let radius = if at.trace.moved(node).is_some() { radius * 0.72 } else { radius };
        let symbol = match at.is_expanded(node) {
            true if at.is_open(node) => {
                self.painter.circle(
                    center,
                    radius - 1.0,
                    colour(palette.background),
                    ((radius * 0.26).max(1.2), colour(ink)),
                );
                return;
            }
            true => Symbol::Mark(Mark::Expanded),
            false if at.is_cross(node) => Symbol::Cross,
            false => Symbol::Mark(Mark::Neighbour),
        };
        let radius = if symbol == Symbol::Mark(Mark::Neighbour) { radius * 0.8 } else { radius };
        paint_shapes(&self.painter, &symbol.shapes(from_egui(center), radius, ink, palette));
    }

    /// A ring around the vertex that the step is about, and brackets around the picked one.
    pub fn highlight(&self, node: NodeId, center: Pos2, radius: f32) {
        let palette = self.view.palette;
        if self.at.vertex_shown() == Some(node) {
            self.painter.circle_stroke(center, radius + 3.0, (2.0, colour(palette.pick)));
        }
        if self.view.picked() == Some(node) {
            paint_shapes(
                &self.painter,
                &Symbol::Pointer.shapes(from_egui(center), radius + 6.0, palette.pick, palette),
            );
        }
    }

    /// The width that the chips of a vertex's set need.
    pub fn chips_width(&self, node: NodeId) -> f32 {
        self.chips_of(node).iter().map(|chip| chip.width() + 2.0).sum::<f32>() - 2.0
    }

    /// The set of a vertex as chips in a row, from `left`.
    pub fn chips(&self, node: NodeId, mut left: Pos2) {
        let palette = self.view.palette;
        // Braces have no fill of their own to keep lines out.
        if !self.at.groups(node).is_empty() {
            let row = Align2::LEFT_CENTER.anchor_size(left, vec2(self.chips_width(node), CHIP_HEIGHT));
            self.painter.rect_filled(row.expand(1.0), 4.0, colour(palette.background));
        }
        for chip in self.chips_of(node) {
            let rect = Align2::LEFT_CENTER.anchor_size(left, vec2(chip.width(), CHIP_HEIGHT));
            let write = |text: &str, font, ink| {
                self.painter.text(rect.center(), Align2::CENTER_CENTER, text, font, colour(ink))
            };
            match chip {
                Chip::Name(name, agent) => {
                    let fill = agent.map_or(palette.quiet_ink, |agent| palette.agent(agent));
                    self.painter.rect_filled(rect, 7.0, colour(fill));
                    write(&name, theme::bold(theme::SMALL), fill.lettering());
                }
                Chip::Brace(brace) => _ = write(brace, theme::regular(CHIP_HEIGHT), palette.ink),
            }
            left.x = rect.right() + 2.0;
        }
    }

    /// Where the set has groups, the first two stand in braces.
    fn chips_of(&self, node: NodeId) -> Vec<Chip> {
        let groups = self.at.groups(node).as_slice();
        if groups.is_empty() {
            return chips(self.at.set(node));
        }
        let braced = |group| [Chip::Brace("{")].into_iter().chain(chips(group)).chain([Chip::Brace("}")]);
        let more = (groups.len() > 2).then(|| Chip::Name(format!("+{}", groups.len() - 2), None));
        groups.iter().take(2).flat_map(braced).chain(more).collect()
    }

    /// A set as dots in the agents' colours, where chips have no room.
    pub fn dots(&self, set: &AgentSet, middle: Pos2) {
        let count = set.len().min(4);
        for (nth, agent) in set.iter().take(count).enumerate() {
            let offset = Vec2::X * (nth as f32 - (count - 1) as f32 / 2.0) * 6.0;
            self.painter.circle_filled(middle + offset, 2.6, self.view.agent_colour(agent));
        }
    }

    pub fn write(&self, at: Pos2, align: Align2, text: impl ToString, ink: Colour) -> Rect {
        self.painter.text(at, align, text, theme::regular(theme::SMALL), colour(ink))
    }

    /// A click picks the vertex under the pointer, and resting there names it.
    pub fn answer_pointer(&self, response: Response, places: impl Iterator<Item = (NodeId, Pos2)>) {
        let (view, at) = (self.view, self.at);
        let hovered = response.hover_pos().and_then(|pointer| {
            let near =
                places.map(|(node, place)| (place.distance(pointer), node)).filter(|&(distance, _)| distance <= 14.0);
            near.min_by(|first, next| first.0.total_cmp(&next.0)).map(|(_, node)| node)
        });
        if response.clicked_by(egui::PointerButton::Primary) {
            view.ask(Command::PickVertex(hovered));
            if hovered.is_some_and(|node| at.set(node).is_empty()) {
                view.change_settings(|settings| settings.debug_tabs.answer = AnswerTab::Vertex);
            }
        }
        if let Some(node) = hovered {
            let set = if self.is_tree() {
                String::new()
            } else {
                format!(" has {} in its collision set", narrate::set_in_words(at, node))
            };
            response.on_hover_text_at_pointer(format!("{}{set}. Click to pick it.", at.trace.name(node)));
        }
    }

    /// What the marks mean, as far as `rect` has room.
    pub fn key(&self, ui: &Ui, rect: Rect) {
        let (palette, painter) = (self.view.palette, ui.painter());
        let marks = [
            (Some(Symbol::Mark(Mark::Expanded)), "expanded"),
            (None, "reopened"),
            (Some(Symbol::Mark(Mark::Neighbour)), "open"),
            (Some(Symbol::Cross), "collision"),
            (Some(Symbol::News), "set passed back"),
        ];
        let mut left = rect.left_center();
        for (symbol, name) in
            marks.into_iter().step_by(if self.is_tree() { 2 } else { 1 }).take(if self.is_tree() { 2 } else { 5 })
        {
            let (center, width) = (left + vec2(6.0, 0.0), 17.0 + text_width(name, &theme::regular(theme::SMALL)));
            if left.x + width > rect.right() {
                return;
            }
            let radius = if symbol == Some(Symbol::News) { 6.5 } else { 4.5 };
            match symbol {
                Some(symbol) => paint_shapes(painter, &symbol.shapes(from_egui(center), radius, palette.ink, palette)),
                None => _ = painter.circle_stroke(center, 3.5, (1.5, colour(palette.ink))),
            }
            painter.text(
                left + vec2(17.0, 0.0),
                Align2::LEFT_CENTER,
                name,
                theme::regular(theme::SMALL),
                colour(palette.quiet_ink),
            );
            left.x += width + 12.0;
        }
        let note = "Colours: its collision set";
        if !self.is_tree() && left.x + text_width(note, &theme::regular(theme::SMALL)) < rect.right() - 2.0 {
            fitted(ui, rect.with_min_x(left.x), note, theme::regular(theme::SMALL), palette.quiet_ink);
        }
    }
}

enum Chip {
    /// Of an agent, or the count of those left out.
    Name(String, Option<AgentId>),
    Brace(&'static str),
}

impl Chip {
    fn width(&self) -> f32 {
        if let Self::Name(name, _) = self { chip_width(name) } else { 7.0 }
    }
}

fn chips(set: &AgentSet) -> Vec<Chip> {
    let named = if set.len() > 3 { 2 } else { 3 };
    let more = (set.len() > 3).then(|| Chip::Name(format!("+{}", set.len() - named), None));
    set.iter().take(named).map(|agent| Chip::Name(agent.to_string(), Some(agent))).chain(more).collect()
}

fn chip_width(name: &str) -> f32 {
    text_width(name, &theme::bold(theme::SMALL)) + 10.0
}
