//! Every vertex that has a seat, in layers by time, to pan and zoom in.

use egui::{Align2, Pos2, Rect, Response, Sense, Ui, Vec2, pos2, vec2};
use rustc_hash::FxHashSet;

use super::graph_drawing::{Drawing, KEY_HEIGHT};
use crate::app::panels::View;
use crate::app::panels::card::{self, Side};
use crate::app::panels::swipe::Swipe;
use crate::app::panels::widgets::grouped;
use crate::search::Fate;
use crate::trace::{Cursor, Happening, NodeId, Seat, Step};

/// The room of one seat at zoom 1.
const CELL: Vec2 = vec2(92.0, 40.0);
const ZOOMS: std::ops::RangeInclusive<f32> = 0.25..=2.0;
/// Names need at least this zoom.
const DETAILS_FROM: f32 = 0.8;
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
        let Swipe { pan, zoom } = Swipe::over(response);
        if pan + response.drag_delta() != Vec2::ZERO {
            (self.corner, self.goal) = (self.corner - (pan + response.drag_delta()) / self.cell(), None);
        }
        let pointer = response.hover_pos().unwrap_or(response.rect.center()) - response.rect.min;
        let under = self.corner + pointer / self.cell();
        self.zoom = (self.zoom * zoom).clamp(*ZOOMS.start(), *ZOOMS.end());
        self.corner = under - pointer / self.cell();
    }
}

pub fn show(ui: &Ui, view: &View<'_>, at: Cursor<'_>, mut rect: Rect, camera: &mut GraphCamera) {
    let key = card::take(&mut rect, Side::Bottom, KEY_HEIGHT, 2.0);
    let times = card::take(&mut rect, Side::Top, 16.0, 0.0);
    let response = ui.interact(rect, ui.id().with("all vertices"), Sense::click_and_drag());
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Other, true, "Graph of all vertices"));
    // A vertex that is folded away is shown at its parent.
    let seat_of = |node| at.seat(node).or_else(|| at.seat(at.trace.first_parent(node)?));
    let is_here = |node: &NodeId| at.search().is_some_and(|search| search.root == at.trace.search_of(*node).root);
    let followed = match view.app.player.is_playing {
        true => at.vertex_in_hand(),
        false => view.picked().filter(is_here).or(at.finding().and_then(|it| it.vertex)).or(at.vertex_shown()),
    };
    camera.steer(ui, &response, followed.and_then(seat_of), !view.app.settings.reduced_motion);

    let (drawing, cell) = (Drawing::new(view, at, ui.painter_at(rect)), camera.cell());
    let place = |seat: Seat| rect.min + (vec2(seat.layer as f32, seat.row as f32) - camera.corner) * cell;
    let (first, last) = (camera.corner, camera.corner + rect.size() / cell + Vec2::splat(2.0));
    let seats: Vec<Seat> = at.seats(first.x as u32..last.x as u32, first.y as u32..last.y as u32).collect();
    let (radius, has_details) = ((7.0 * camera.zoom).max(2.5), camera.zoom >= DETAILS_FROM);
    let in_view = |node| at.seat(node).map(place).filter(|&place| rect.contains(place));
    let body = |center| Rect::from_center_size(center, Vec2::splat(2.0 * radius));
    edges(&drawing, &seats, if has_details { MOST_PARENTS } else { 1 }, place);
    for step in at.wave().into_iter().flatten().rev().take(200) {
        let Happening::Backprop { vertex, from, .. } = at.trace.at(Step(step)).happening() else { continue };
        if let [Some(from), Some(to)] = [from, vertex].map(in_view) {
            drawing.news([from, to], [radius + 2.0; 2], true);
        }
    }
    for &seat in &seats {
        drawing.vertex(seat.node, place(seat), radius, view.palette.ink);
        drawing.highlight(seat.node, body(place(seat)), radius + 3.0);
        drawing.dots(at.set(seat.node), place(seat) + vec2(0.0, radius + 5.0), vec2(6.0, 0.0));
        if has_details || drawing.lit.vertices.contains(&seat.node) {
            drawing.write(
                place(seat) + vec2(radius + 3.0, -3.0),
                Align2::LEFT_BOTTOM,
                label(&drawing, seat.node),
                view.palette.quiet_ink,
            );
        }
    }
    if let Some((finding, center)) = at.finding().and_then(|it| Some((it, place(seat_of(it.vertex?)?)))) {
        let missing = finding.from.and_then(seat_of).map(|from| [place(from), center]);
        drawing.fault(finding, missing, body(center), rect.with_min_y(center.y + 14.0).with_max_y(center.y + 40.0));
    }
    // Partial vertices take layers of their own, and a search that is called begins later than at time 0.
    let is_by_depth = drawing.is_tree() || at.trace.scene().solver.is_recursive();
    let heading = Drawing::new(view, at, ui.painter_at(times));
    for layer in (first.x as u32..last.x as u32).step_by((64.0 / cell.x).ceil() as usize) {
        let (x, name) =
            (rect.left() + (layer as f32 - camera.corner.x) * cell.x, if is_by_depth { "depth" } else { "time" });
        if times.x_range().shrink(26.0).contains(x) {
            heading.write(
                pos2(x, times.center().y),
                Align2::CENTER_CENTER,
                format!("{name} {layer}"),
                view.palette.quiet_ink,
            );
        }
    }
    drawing.key(ui, key);
    drawing.answer_pointer(response, seats.iter().map(|&seat| (seat.node, body(place(seat)))));
}

fn edges(drawing: &Drawing<'_>, seats: &[Seat], most_parents: usize, place: impl Fn(Seat) -> Pos2) {
    let (at, palette, inspected) = (drawing.at, drawing.view.palette, drawing.view.inspected());
    let way: FxHashSet<[NodeId; 2]> =
        inspected.map(|last| at.way_to(last)).unwrap_or_default().array_windows().copied().collect();
    for &seat in seats {
        let first = at.trace.first_parent(seat.node);
        let others = at
            .parents(seat.node)
            .take(most_parents - 1)
            .filter(|&(parent, fate)| Some(parent) != first && fate != Fate::Collides);
        for (nth, parent) in first.into_iter().chain(others.map(|(parent, _)| parent)).enumerate() {
            let is_on_way = way.contains(&[parent, seat.node]);
            // Lines from far off the card would only hatch it, unless they lead to the vertex of interest.
            let is_near =
                |from: &Pos2| is_on_way || drawing.painter.clip_rect().expand(160.0).y_range().contains(from.y);
            if let Some(from) = at.seat(parent).map(&place).filter(is_near) {
                let (width, ink) = if is_on_way {
                    (2.5, palette.pick)
                } else {
                    (1.0, if nth == 0 { palette.stop } else { palette.line })
                };
                drawing.edge(from, place(seat), width, ink);
            }
        }
    }
}

/// Its name, with a node's cost or the number of a vertex's neighbours, most of which are folded away.
fn label(drawing: &Drawing<'_>, node: NodeId) -> String {
    let (at, name) = (drawing.at, drawing.at.trace.name(node));
    match (at.g(node), at.set(node).len()) {
        (Some(cost), _) if drawing.is_tree() => format!("{name} {cost}"),
        (_, 2..) if at.fan_size(node) > 1 => format!("{name} ×{}", grouped(at.fan_size(node))),
        _ => name,
    }
}
