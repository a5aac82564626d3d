//! What the map shows about the user's own doing: the selection, a half-added agent, the edge under the pointer.

use egui::Response;

use super::gesture::Gesture;
use super::hit::{edge_under, nearest_stop, stop_under};
use crate::app::panels::paint::from_egui;
use crate::app::panels::{Pointed, View};
use crate::app::state::{Selection, Tool, Workspace};
use crate::picture::{Canvas, Pos, Rect, Shape, Stroke, Symbol};
use crate::scene::{AgentId, Network, Zone};

pub fn draw(canvas: &mut Canvas<'_>, view: &View<'_>, gesture: &Gesture, response: &Response) {
    draw_selection(canvas, view);
    if let Some(pointer) = response.hover_pos().filter(|_| !gesture.is_dragging()) {
        draw_preview(canvas, view, gesture, from_egui(pointer));
    }
}

/// What the pointer rests on, in this pane or another. A vertex belongs to the main search alone.
pub fn light_pointed(canvas: &mut Canvas<'_>, view: &View<'_>, is_main: bool) {
    let spots = match view.pointed().filter(|_| !view.app.workspace.edits() && !view.app.searches.is_standing_in()) {
        Some(Pointed::Vertex(vertex)) => {
            let standings = view.trace.filter(|_| is_main).map(|trace| trace.standings(vertex)).unwrap_or_default();
            standings.iter().map(|standing| canvas.at(standing.stop())).collect()
        }
        Some(Pointed::Agent(agent)) => vec![canvas.place_of(agent)],
        Some(Pointed::Stop(stop)) => vec![canvas.at(stop)],
        None => Vec::new(),
    };
    spots.into_iter().for_each(|spot| canvas.halo(spot));
}

fn draw_selection(canvas: &mut Canvas<'_>, view: &View<'_>) {
    let (scene, viewport, pick) = (view.scene, canvas.viewport, view.palette.pick);
    match (view.app.selection, &scene.network) {
        (Selection::Stop(stop), network) if view.app.workspace == Workspace::Debug || network.graph().is_some() => {
            canvas.point_at(&[canvas.at(stop)])
        }
        _ if !view.app.workspace.edits() => {}
        (Selection::Stop(stop), _) => canvas.point_at(&[canvas.at(stop)]),
        (Selection::Agent(agent), _) => {
            [scene.agent(agent).from, scene.agent(agent).to]
                .into_iter()
                .for_each(|stop| canvas.point_at(&[canvas.at(stop)]));
        }
        (Selection::Edge(index), Network::Graph(graph)) if view.app.workspace == Workspace::City => {
            let ends = [graph.edges[index].from, graph.edges[index].to].map(|stop| canvas.at(stop));
            canvas.line(ends.to_vec(), 7.0, view.palette.background);
            canvas.line(ends.to_vec(), 4.0, pick);
            canvas.point_at(&ends);
        }
        (Selection::Edge(index), Network::Graph(graph)) => {
            canvas.line(
                vec![canvas.at(graph.edges[index].from), canvas.at(graph.edges[index].to)],
                8.0,
                pick.with_opacity(0.35),
            );
        }
        (Selection::Zone { resource, index }, _) => {
            let handles = match scene.zone(resource, index) {
                Some(Zone::Rect { min, max }) => {
                    let rect = Rect { min: viewport.to_pixels(min), max: viewport.to_pixels(max) };
                    canvas.frame(rect, 1.5, pick);
                    rect.corners()
                }
                Some(Zone::Circle { center, radius }) => {
                    let (center, radius) = (viewport.to_pixels(center), (radius * viewport.scale) as f32);
                    canvas.ring(center, radius, 1.5, pick);
                    (0..4).map(|quarter| center + Pos::clockwise(quarter as f32 / 4.0) * radius).collect()
                }
                None => Vec::new(),
            };
            for handle in handles {
                let (fill, stroke) = (Some(view.palette.background), Some(Stroke::new(1.5, pick)));
                canvas.add(Shape::Polygon { points: Rect::around(handle, 3.5).corners(), fill, stroke });
            }
        }
        _ => {}
    }
}

fn draw_preview(canvas: &mut Canvas<'_>, view: &View<'_>, gesture: &Gesture, pointer: Pos) {
    let (scene, viewport, pick) = (canvas.scene, canvas.viewport, canvas.palette.pick);
    let stop = nearest_stop(scene, viewport.to_map(pointer));
    let (first, next) = (gesture.first_click().map(|stop| canvas.at(stop)), stop.map(|stop| canvas.at(stop)));
    if let (Some(first), Some(next)) = (first, next) {
        canvas.add(Shape::Line { points: vec![first, next], stroke: Stroke::new(1.5, pick), dash: Some(5.0) });
    }
    match (view.app.tool, next) {
        (Tool::Select | Tool::Close, _) => {
            if let Some(edge) =
                edge_under(view, viewport, pointer).filter(|_| stop_under(scene, viewport, pointer).is_none())
            {
                canvas.line(edge.ends.map(|stop| canvas.at(stop)).to_vec(), 5.0, pick.with_opacity(0.3));
            }
        }
        (Tool::Agent | Tool::Party, Some(next)) => {
            let (colour, radius) = (canvas.palette.agent(AgentId::new(scene.agents.len())), canvas.unit * 0.38);
            canvas.symbol(Symbol::Source, first.unwrap_or(next), radius, colour);
            if first.is_some() {
                canvas.symbol(Symbol::Destination, next, radius, colour);
            }
        }
        (Tool::Edge, Some(next)) => canvas.ring(next, canvas.unit * 0.25, 2.0, pick),
        (Tool::Wall | Tool::EraseWall, Some(next)) => {
            canvas.frame(Rect::around(next, (viewport.scale as f32 / 2.0).max(2.0)), 1.5, pick)
        }
        _ => {}
    }
}
