//! Draws vertices and the edges between them, wherever one of the two views of the search graph has put them.

use egui::epaint::CubicBezierShape;
use egui::{Align2, Color32, Painter, Pos2, Rect, Response, Stroke, StrokeKind, Ui, Vec2, vec2};

use crate::app::panels::paint::{colour, from_egui, paint_shapes};
use crate::app::panels::widgets::{fitted, text_width};
use crate::app::panels::{Pointed, View, theme};
use crate::app::state::{AnswerTab, Command};
use crate::narrate;
use crate::picture::{Colour, Symbol, arrow};
use crate::scene::AgentId;
use crate::search::AgentSet;
use crate::trace::{Cursor, Finding, Mark, NodeId, Spotlight};

/// The height of the key under the graph.
pub const KEY_HEIGHT: f32 = 18.0;
pub const CHIP_HEIGHT: f32 = 18.0;

pub struct Drawing<'a> {
    pub view: &'a View<'a>,
    pub at: Cursor<'a>,
    pub lit: Spotlight,
    pub painter: Painter,
}

impl<'a> Drawing<'a> {
    pub fn new(view: &'a View<'a>, at: Cursor<'a>, painter: Painter) -> Self {
        Self { view, at, lit: at.spotlight(), painter }
    }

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

    /// A backpropagation, which keeps clear of both its ends. Those that do not lead to the present one are paler.
    pub fn news(&self, [from, to]: [Pos2; 2], [before, after]: [f32; 2], is_new: bool) {
        let (palette, direction, length) = (self.view.palette, (to - from).normalized(), from.distance(to));
        let ink = palette.faded(palette.alarm, if is_new { 1.0 } else { 0.5 });
        let head = (length - before - after).min(if is_new { 9.0 } else { 7.0 });
        if head < 4.0 {
            self.painter.line_segment([from, to], (2.0, colour(ink)));
        } else {
            paint_shapes(
                &self.painter,
                &arrow(from_egui(from + direction * before), from_egui(to - direction * after), head, ink),
            );
        }
    }

    /// The first part of a pale backpropagation that has a bend.
    pub fn stem(&self, ends: [Pos2; 2]) {
        self.painter.line_segment(ends, (1.8, colour(self.view.palette.faded(self.view.palette.alarm, 0.5))));
    }

    /// A frame around the vertex at fault, the edge along which a set should have travelled, and words in `strip`.
    /// Gives the place of the words.
    pub fn fault(&self, finding: &Finding, missing: Option<[Pos2; 2]>, vertex: Rect, strip: Rect) -> Rect {
        let (palette, alarm) = (self.view.palette, colour(self.view.palette.alarm));
        self.painter.rect_stroke(vertex.expand(1.0), 9.0, (2.5, alarm), StrokeKind::Outside);
        let spot = missing.map_or(vertex.center_bottom(), |[from, to]| from.lerp(to, 0.5));
        if let Some([start, end]) = missing {
            let back = (end - start).normalized();
            let end = if vertex.shrink(1.0).contains(end) {
                end - back * (vertex.width() / 2.0 + 4.0)
            } else {
                end - back * 4.0
            };
            self.painter.line_segment([start + back * 3.0, end], (4.0, colour(palette.background)));
            self.painter.extend(egui::Shape::dashed_line(&[start, end - back * 6.0], (2.5, alarm), 3.0, 3.0));
            paint_shapes(&self.painter, &arrow(from_egui(end - back * 9.0), from_egui(end), 9.0, palette.alarm));
            self.painter.line_segment([egui::pos2(spot.x, strip.center().y), spot], (1.0, alarm));
        }
        let words = match missing {
            Some(_) => format!("{} should have come back here", narrate::culprits(finding)),
            None => narrate::fault_label(finding),
        };
        let half = chip_width(&words) / 2.0 + 2.0;
        let center = egui::pos2(spot.x.min(strip.right() - half).max(strip.left() + half), strip.center().y);
        let place = Rect::from_center_size(center, vec2(2.0 * half, CHIP_HEIGHT));
        self.painter.rect_filled(place, 7.0, alarm);
        let ink = colour(palette.alarm.lettering());
        self.painter.text(center, Align2::CENTER_CENTER, words, theme::bold(theme::SMALL), ink);
        place
    }

    pub fn cross(&self, center: Pos2, radius: f32) {
        let palette = self.view.palette;
        paint_shapes(&self.painter, &Symbol::Cross.shapes(from_egui(center), radius, palette.alarm, palette));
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

    /// A frame with corners of that `rounding` around a vertex that the step is about or the user has picked, and a
    /// glow on one that the pointer leads to.
    pub fn highlight(&self, node: NodeId, body: Rect, rounding: f32) {
        let (palette, frame) = (self.view.palette, body.expand(3.0));
        if self.view.points_to(node) {
            self.painter.rect_filled(frame.expand(2.0), rounding + 2.0, colour(palette.pick.with_opacity(0.2)));
        }
        let (width, ink) = match self.lit.vertices.iter().position(|&lit| lit == node) {
            _ if self.view.picked() == Some(node) => (2.5, palette.ink),
            Some(0) => (2.5, palette.pick),
            Some(_) => (1.5, palette.pick),
            None => return,
        };
        self.painter.rect_stroke(frame, rounding, (width, colour(ink)), StrokeKind::Middle);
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
                    let is_pointed = agent.is_some_and(|agent| self.view.pointed() == Some(Pointed::Agent(agent)));
                    let outline = (if is_pointed { 2.0 } else { 0.0 }, colour(palette.ink));
                    self.painter.rect(rect, 7.0, colour(fill), outline, StrokeKind::Outside);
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

    /// A set as dots in the agents' colours, `pitch` apart, where chips have no room.
    pub fn dots(&self, set: &AgentSet, middle: Pos2, pitch: Vec2) {
        let count = set.len().min(4);
        for (nth, agent) in set.iter().take(count).enumerate() {
            let offset = vec2(pitch.x * (nth as f32 - (count - 1) as f32 / 2.0), pitch.y * nth as f32);
            self.painter.circle_filled(middle + offset, 2.6, self.view.agent_colour(agent));
        }
    }

    pub fn write(&self, at: Pos2, align: Align2, text: impl ToString, ink: Colour) -> Rect {
        self.painter.text(at, align, text, theme::regular(theme::SMALL), colour(ink))
    }

    /// A click picks the vertex under the pointer, and resting there names it.
    pub fn answer_pointer(&self, response: Response, places: impl Iterator<Item = (NodeId, Rect)>) {
        let (view, at) = (self.view, self.at);
        let hovered = response.hover_pos().and_then(|pointer| {
            let near = places
                .map(|(node, place)| (place.distance_to_pos(pointer), node))
                .filter(|&(distance, _)| distance <= 7.0);
            near.min_by(|first, next| first.0.total_cmp(&next.0)).map(|(_, node)| node)
        });
        if response.clicked_by(egui::PointerButton::Primary) {
            view.ask(Command::PickVertex(hovered));
            if hovered.is_some_and(|node| at.set(node).is_empty()) {
                view.change_settings(|settings| settings.debug_tabs.answer = AnswerTab::Vertex);
            }
        }
        if let Some(node) = hovered {
            view.point_if(true, Pointed::Vertex(node));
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
