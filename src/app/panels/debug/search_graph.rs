//! The joint vertices in layers by step, with the edges along which collision sets travel back.

use egui::{Align2, FontId, Painter, Pos2, Rect, Response, Sense, Stroke, Ui, Vec2, pos2, vec2};
use rustc_hash::FxHashSet;

use crate::app::panels::paint::{colour, from_egui, paint_shapes};
use crate::app::panels::widgets::{grouped, hint, waiting};
use crate::app::panels::{View, theme};
use crate::app::state::{Command, SideTab};
use crate::picture::Symbol;
use crate::search::Fate;
use crate::trace::{Cursor, Happening, Mark, NodeId, Seat, Step};

/// The room of one seat at zoom 1.
const CELL: Vec2 = vec2(92.0, 40.0);
const ZOOMS: std::ops::RangeInclusive<f32> = 0.25..=2.0;
/// Names and chips need at least this zoom.
const DETAILS_FROM: f32 = 0.7;
const MOST_PARENTS: usize = 6;

pub struct GraphCamera {
    /// The top left of the view, in seats.
    corner: Vec2,
    zoom: f32,
    /// The vertex that the view last moved to.
    followed: Option<NodeId>,
    goal: Option<Vec2>,
}

impl Default for GraphCamera {
    fn default() -> Self {
        Self { corner: vec2(-0.5, -1.0), zoom: 1.0, followed: None, goal: None }
    }
}

impl GraphCamera {
    fn cell(&self) -> Vec2 {
        CELL * self.zoom
    }

    fn steer(&mut self, ui: &Ui, response: &Response, followed: Option<Seat>, eases: bool) {
        let in_view = response.rect.size() / self.cell();
        if let Some(seat) = followed.filter(|seat| self.followed.replace(seat.node) != Some(seat.node)) {
            // Only as far as it takes to bring the vertex in, with its neighbours around it.
            let (at, margin) = (vec2(seat.layer as f32, seat.row as f32), vec2(3.4, 1.6).min(in_view / 2.0));
            self.goal = Some(
                self.goal
                    .unwrap_or(self.corner)
                    .min(at - margin)
                    .max(at + margin - in_view)
                    .max(Self::default().corner),
            );
        }
        if let Some(goal) = self.goal {
            let share = if eases && (goal - self.corner).length() > 0.02 {
                (12.0 * ui.input(|input| input.stable_dt)).min(1.0)
            } else {
                1.0
            };
            self.corner += (goal - self.corner) * share;
            self.goal.take_if(|_| share == 1.0);
            ui.ctx().request_repaint();
        }
        if response.dragged() {
            (self.corner, self.goal) = (self.corner - response.drag_delta() / self.cell(), None);
        }
        if let Some(pointer) = response.hover_pos().map(|pointer| pointer - response.rect.min) {
            let factor = ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / 300.0).exp());
            let under = self.corner + pointer / self.cell();
            self.zoom = (self.zoom * factor).clamp(*ZOOMS.start(), *ZOOMS.end());
            self.corner = under - pointer / self.cell();
        }
    }
}

struct Drawing<'a> {
    view: &'a View<'a>,
    at: Cursor<'a>,
    painter: Painter,
    origin: Pos2,
    cell: Vec2,
    zoom: f32,
}

pub fn search_graph(ui: &mut Ui, view: &View<'_>, memory: &mut super::Memory) {
    let Some(at) = view.at else { return waiting(ui, view) };
    if at.search().is_none() {
        hint(ui, "No search has begun at this step: everyone still takes their own best way.");
        return;
    }
    let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::click_and_drag());
    let (rect, camera) = (response.rect, &mut memory.graph);
    painter.rect_filled(rect, 4.0, colour(view.palette.background));
    // A vertex that is folded away is shown at its parent.
    let seat_of = |node| at.seat(node).or_else(|| at.seat(at.trace.first_parent(node)?));
    let is_here = |node: &NodeId| at.search().is_some_and(|search| search.root == at.trace.search_of(*node).root);
    let (picked, subject) =
        (view.picked().filter(is_here).and_then(seat_of), at.subject().or(at.present_vertex()).and_then(seat_of));
    let followed = if view.app.player.is_playing {
        at.present_vertex().filter(|_| at.wave().is_none()).and_then(seat_of).or(subject)
    } else {
        picked.or(subject)
    };
    camera.steer(ui, &response, followed, !view.app.settings.reduced_motion);

    let drawing = Drawing {
        view,
        at,
        painter,
        origin: rect.min - camera.corner * camera.cell(),
        cell: camera.cell(),
        zoom: camera.zoom,
    };
    let (first, last) = (camera.corner, camera.corner + rect.size() / camera.cell() + Vec2::splat(2.0));
    let seats: Vec<Seat> = at.seats(first.x as u32..last.x as u32, first.y as u32..last.y as u32).collect();
    drawing.edges(&seats);
    seats.iter().for_each(|&seat| drawing.vertex(seat));
    for (seat, ink) in [(subject, view.palette.ink), (picked, view.palette.pick)] {
        seat.into_iter().for_each(|seat| {
            _ = drawing.painter.circle_stroke(drawing.place(seat), drawing.radius() + 3.5, (2.0, colour(ink)))
        });
    }
    drawing.layer_names(rect, first.x as u32..last.x as u32);

    let near =
        |pointer: Pos2| seats.iter().find(|&&seat| (drawing.place(seat) - pointer).length() <= drawing.radius() + 6.0);
    let hovered = response.hover_pos().and_then(near).map(|seat| seat.node);
    if response.clicked() {
        view.ask(Command::PickVertex(hovered));
        if hovered.is_some() && view.app.settings.side_tab != SideTab::Why {
            view.change_settings(|settings| settings.side_tab = SideTab::Inspector);
        }
    }
    if let Some(node) = hovered {
        let set =
            if at.trace.search_of(node).is_tree { String::new() } else { format!(", collision set: {}", at.set(node)) };
        response.on_hover_text_at_pointer(format!("{}{set}. Click to inspect it.", at.trace.name(node)));
    }
}

impl Drawing<'_> {
    fn place(&self, seat: Seat) -> Pos2 {
        self.origin + vec2(seat.layer as f32, seat.row as f32) * self.cell
    }

    fn radius(&self) -> f32 {
        (6.0 * self.zoom).max(2.5)
    }

    fn edges(&self, seats: &[Seat]) {
        let (at, palette, inspected) = (self.at, self.view.palette, self.view.inspected());
        let arrived =
            at.present_vertex().filter(|_| matches!(at.happening(), Happening::Arrive { .. }) || self.shows_plan());
        let plan: FxHashSet<_> = arrived
            .map(|last| at.way_to(last))
            .unwrap_or_default()
            .array_windows()
            .map(|&[parent, child]| (parent, child))
            .collect();
        for &seat in seats {
            let most = if self.zoom < DETAILS_FROM { 1 } else { MOST_PARENTS };
            let first = at.trace.first_parent(seat.node).map(|parent| (parent, Fate::Opened));
            let others = at
                .parents(seat.node)
                .take(most - 1)
                .filter(|(parent, _)| first.is_none_or(|(first, _)| first != *parent));
            for (nth, (parent, fate)) in first.into_iter().chain(others).enumerate() {
                let stroke = match fate {
                    _ if plan.contains(&(parent, seat.node)) => Stroke::new(3.0, colour(palette.pick)),
                    Fate::Collides => continue,
                    _ => Stroke::new(1.0, colour(if nth == 0 { palette.stop } else { palette.line })),
                };
                // Lines from far off the panel would only hatch it, unless they lead to the vertex of interest.
                let is_wanted = |from: &Seat| {
                    let is_near =
                        self.painter.clip_rect().expand(4.0 * self.cell.y).y_range().contains(self.place(*from).y);
                    is_near || stroke.width > 1.0 || inspected == Some(seat.node)
                };
                if let Some(from) = at.seat(parent).filter(is_wanted) {
                    self.painter.line_segment([self.place(from), self.place(seat)], stroke);
                }
            }
        }
        for step in at.wave().into_iter().flatten().rev().take(200) {
            let Happening::Backprop { vertex, from, .. } = at.trace.at(Step(step)).happening() else { continue };
            if let [Some(start), Some(end)] = [from, vertex].map(|node| at.seat(node).map(|seat| self.place(seat))) {
                let (direction, alarm) = ((end - start).normalized(), colour(palette.alarm));
                let tip = end - direction * (self.radius() + 3.0);
                self.painter.line_segment([start, tip], (2.0, alarm));
                let head = vec![
                    tip,
                    tip - direction * 9.0 + direction.rot90() * 4.5,
                    tip - direction * 9.0 - direction.rot90() * 4.5,
                ];
                self.painter.add(egui::Shape::convex_polygon(head, alarm, Stroke::NONE));
            }
        }
    }

    fn shows_plan(&self) -> bool {
        self.at.is_at_end()
            && !self.at.trace.is_cut_short()
            && self.at.trace.outcome().is_some_and(|outcome| outcome.solution().is_some())
    }

    fn vertex(&self, seat: Seat) {
        let (at, palette, node, center) = (self.at, self.view.palette, seat.node, self.place(seat));
        let (is_expanded, has_details) = (at.is_expanded(node), self.zoom >= DETAILS_FROM);
        let symbol = match is_expanded {
            true => Symbol::Mark(Mark::Expanded),
            false if at.is_cross(node) => Symbol::Cross,
            false => Symbol::Mark(Mark::Neighbour),
        };
        paint_shapes(&self.painter, &symbol.shapes(from_egui(center), self.radius(), palette.quiet_ink, palette));
        if is_expanded && at.is_open(node) {
            // Back in the open list.
            self.painter.circle_filled(center, self.radius() * 0.5, colour(palette.background));
        }
        let font = FontId::proportional((10.5 * self.zoom).round().max(9.0));
        let set = at.set(node);
        let chip = if has_details { 6.0 * self.zoom } else { 1.8 };
        for (nth, agent) in set.iter().take(4).enumerate() {
            let place = center
                + vec2((nth as f32 - (set.len().min(4) - 1) as f32 / 2.0) * chip * 2.1, self.radius() + chip + 1.5);
            let is_more = nth == 3 && set.len() > 4;
            let fill = if is_more { palette.quiet_ink } else { palette.agent(agent) };
            self.painter.circle_filled(place, chip, colour(fill));
            if has_details {
                let text = if is_more { "+".into() } else { agent.0.to_string() };
                self.painter.text(
                    place,
                    Align2::CENTER_CENTER,
                    text,
                    FontId::proportional(font.size - 1.5),
                    colour(fill.lettering()),
                );
            }
        }
        if !has_details {
            return;
        }
        let above = center + vec2(self.radius() + 4.0, -3.0);
        let name =
            self.painter.text(above, Align2::LEFT_BOTTOM, at.trace.name(node), font.clone(), colour(palette.ink));
        let is_tree = at.trace.search_of(node).is_tree;
        let (fan, bar) =
            (if set.len() > 1 { at.fan_size(node) } else { 0 }, if is_tree { at.bars(node).pop() } else { None });
        if fan > 1 {
            self.painter.text(
                name.right_bottom(),
                Align2::LEFT_BOTTOM,
                format!(" ×{}", grouped(fan)),
                font,
                colour(palette.quiet_ink),
            );
        } else if let Some(cost) = at.g(node).filter(|_| is_tree) {
            self.painter.text(
                name.right_bottom(),
                Align2::LEFT_BOTTOM,
                format!(" {cost}"),
                font.clone(),
                colour(palette.quiet_ink),
            );
            if let Some(bar) = bar {
                let text = format!("bars {}", bar.agent);
                self.painter.text(
                    center + vec2(0.0, self.radius() + 4.0),
                    Align2::CENTER_TOP,
                    text,
                    font,
                    self.view.agent_colour(bar.agent),
                );
            }
        }
    }

    fn layer_names(&self, rect: Rect, layers: std::ops::Range<u32>) {
        let (palette, font) = (self.view.palette, FontId::proportional(theme::SMALL - 1.5));
        let strip = |rect: Rect| _ = self.painter.rect_filled(rect, 0.0, colour(palette.background));
        let is_tree = self.at.search().is_some_and(|search| search.is_tree);
        strip(rect.split_top_bottom_at_y(rect.top() + 14.0).0);
        for layer in layers.step_by((60.0 / self.cell.x).ceil() as usize) {
            let (place, name) = (
                pos2(self.origin.x + layer as f32 * self.cell.x, rect.top() + 1.0),
                if is_tree { "depth" } else { "time" },
            );
            self.painter.text(
                place,
                Align2::CENTER_TOP,
                format!("{name} {layer}"),
                font.clone(),
                colour(palette.quiet_ink),
            );
        }
        let key = if is_tree {
            "Drag to pan, scroll to zoom."
        } else {
            "Chips: the collision set.  Hollow: back in the open list.  ×25: that many neighbours, mostly folded away."
        };
        strip(rect.split_top_bottom_at_y(rect.bottom() - 15.0).1);
        self.painter.text(
            rect.left_bottom() + vec2(6.0, -1.0),
            Align2::LEFT_BOTTOM,
            key,
            font,
            colour(palette.quiet_ink),
        );
    }
}
