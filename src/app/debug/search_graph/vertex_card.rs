//! A vertex as what it is: where it has the agents, its g and h, and its collision set.

use std::sync::Arc;

use egui::{Align2, Rect, StrokeKind, Ui, pos2, vec2};

use crate::app::debug::graph_drawing::{CHIP_HEIGHT, Drawing};
use crate::app::panels::card::{self, Side};
use crate::app::panels::map::Maps;
use crate::app::panels::paint::{area, colour};
use crate::app::panels::theme;
use crate::app::panels::widgets::text_width;
use crate::narrate::Who;
use crate::picture::{Canvas, Viewport, draw_vertex, shortened};
use crate::scene::{AgentId, StopId};
use crate::trace::{Cursor, NodeId};

const LINE: f32 = 15.0;
const MARGIN: f32 = 5.0;
/// A tiny map needs this height, and so many pixels between stops, to say more than words would.
const LOWEST_MAP: f32 = 34.0;
const FINEST_UNIT: f32 = 4.0;
const COARSEST_UNIT: f32 = 26.0;

/// The width that the card of `vertex` needs.
pub fn width(at: Cursor<'_>, vertex: NodeId) -> f32 {
    let header = text_width(&at.trace.name(vertex), &theme::bold(theme::SMALL + 1.0)) + 62.0;
    header.max(text_width(&costs(at, vertex), &theme::regular(theme::SMALL))).max(84.0) + 2.0 * MARGIN
}

fn costs(at: Cursor<'_>, vertex: NodeId) -> String {
    match at.g(vertex) {
        Some(cost) if at.trace.search_of(vertex).is_tree => format!("cost {cost}"),
        Some(g) => format!("g {g}  h {}", at.trace.h(vertex)),
        None => "collides".into(),
    }
}

/// What all the cards of one picture share.
pub struct Cards<'a> {
    pub drawing: &'a Drawing<'a>,
    /// Those whom the step is about, or else everyone.
    pub leads: Vec<AgentId>,
    /// Where any card has them. All show the same part of the map, so that the eye sees who has moved.
    pub stops: Vec<StopId>,
}

impl Cards<'_> {
    /// `parent` comes before it in the picture, and `time` counts whole steps.
    pub fn show(&self, ui: &Ui, maps: &mut Maps, rect: Rect, [parent, vertex]: [NodeId; 2], time: usize) {
        let (drawing, at, palette) = (self.drawing, self.drawing.at, self.drawing.view.palette);
        let ink = if at.is_cross(vertex) { palette.alarm } else { palette.stop };
        drawing.painter.rect_stroke(rect, 7.0, (1.0, colour(ink)), StrokeKind::Inside);
        drawing.highlight(vertex, rect.shrink(3.0), 7.0);

        let mut rest = rect.shrink2(vec2(MARGIN, 3.0));
        let header = card::take(&mut rest, Side::Top, LINE + 3.0, 1.0);
        drawing.vertex(vertex, header.left_center() + vec2(7.0, 0.0), 5.5, palette.ink);
        let (name, font) = (at.trace.name(vertex), theme::bold(theme::SMALL + 1.0));
        drawing.painter.text(
            header.left_center() + vec2(16.0, 0.0),
            Align2::LEFT_CENTER,
            name,
            font,
            colour(palette.ink),
        );
        let when = match at.trace.moved(vertex) {
            Some(_) => "partial".into(),
            None => format!("{} {time}", if drawing.is_tree() { "depth" } else { "time" }),
        };
        drawing.write(header.right_center(), Align2::RIGHT_CENTER, when, palette.quiet_ink);

        card::take(&mut rest, Side::Bottom, if drawing.is_tree() { 0.0 } else { CHIP_HEIGHT / 2.0 - 3.0 }, 0.0);
        let footer = card::take(&mut rest, Side::Bottom, LINE, 1.0);
        drawing.write(footer.center(), Align2::CENTER_CENTER, costs(at, vertex), palette.ink);
        match self.viewport(rest).filter(|_| !drawing.is_tree()) {
            Some(viewport) => {
                let mut canvas = Canvas::small_through(at.trace.scene(), viewport, palette);
                draw_vertex(&mut canvas, at.trace, [parent, vertex], &self.leads);
                maps.add_layer(ui, rest, Arc::new(canvas.shapes));
            }
            None => self.in_words(rest, vertex),
        }
        if !drawing.is_tree() && !at.is_cross(vertex) {
            let needed = drawing.chips_width(vertex);
            match needed <= rect.width() + 16.0 {
                true => drawing.chips(vertex, pos2(rect.center().x - needed / 2.0, rect.bottom() + 1.0)),
                false => drawing.dots(at.set(vertex), rect.center_bottom(), vec2(6.0, 0.0)),
            }
        }
    }

    fn viewport(&self, rect: Rect) -> Option<Viewport> {
        let network = &self.drawing.at.trace.scene().network;
        // A tiny scene would be lost in a large card.
        let coarsest = COARSEST_UNIT.max(rect.size().min_elem() / 2.5);
        let viewport = Viewport::framing(network, &self.stops, area(rect.shrink(1.0)), 10.0, coarsest)?;
        let finest = if self.leads.len() as f32 * LINE <= rect.height() { 2.0 * FINEST_UNIT } else { FINEST_UNIT };
        (rect.height() >= LOWEST_MAP && viewport.unit(network) >= finest && network.city().is_none())
            .then_some(viewport)
    }

    /// The leading agents' stops, or a node's newest constraint.
    fn in_words(&self, rect: Rect, vertex: NodeId) {
        let (at, palette) = (self.drawing.at, self.drawing.view.palette);
        let stop = |stop| shortened(&at.trace.scene().network.label(stop));
        let lines: Vec<_> = match (self.drawing.is_tree(), at.trace.moved(vertex)) {
            (true, _) => at.bars(vertex).pop().map_or(vec![("no constraint".into(), palette.quiet_ink)], |bar| {
                let words =
                    [format!("not {}", bar.agent), format!("at {}", stop(bar.stop)), format!("at time {}", bar.step)];
                words.map(|line| (line, palette.legible(palette.agent(bar.agent)))).into()
            }),
            (false, moved) => {
                let standings = self.leads.iter().filter_map(|&agent| at.trace.standing(vertex, agent));
                let places = standings
                    .map(|it| (format!("{} {}", it.agent, stop(it.stop())), palette.legible(palette.agent(it.agent))));
                moved
                    .map(|moved| (format!("{} moved", Who::of(moved)), palette.quiet_ink))
                    .into_iter()
                    .chain(places)
                    .collect()
            }
        };
        let count = lines.len().min((rect.height() / LINE) as usize);
        let fits = |(line, _): &(String, _)| text_width(line, &theme::regular(theme::SMALL)) <= rect.width();
        for (nth, (line, ink)) in lines.into_iter().take(count).enumerate().filter(|(_, line)| fits(line)) {
            let y = rect.center().y + (nth as f32 - (count - 1) as f32 / 2.0) * LINE;
            self.drawing.write(pos2(rect.center().x, y), Align2::CENTER_CENTER, line, ink);
        }
    }
}
