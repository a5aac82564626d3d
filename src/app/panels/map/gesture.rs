//! What clicks and drags on the map mean with each tool.

use std::sync::Arc;

use egui::{CursorIcon, PointerButton, Response, Ui};

use super::hit::{Hit, edge_under, hit, nearest_stop, next_agent_under, stop_under};
use super::zone_handle::{ZoneHandle, tidy_point};
use crate::app::panels::View;
use crate::app::panels::paint::from_egui;
use crate::app::state::{AnswerTab, Command, Notice, PARTY, Selection, Tool, Workspace};
use crate::picture::{Pos, Viewport};
use crate::scene::{Agent, AgentId, Edit, GraphEdge, Network, Point, Renumbering, Scene, StopId, Zone};

#[derive(Default)]
pub struct Gesture {
    drag: Option<Drag>,
    /// The first of the two clicks that add an agent or an edge, with the tool that made it.
    first_click: Option<(Tool, StopId)>,
    /// The scene whose numbers those two hold.
    scene: Option<Arc<Scene>>,
    /// What new zones belong to, if the user has chosen.
    pub zone_resource: Option<usize>,
    /// The type of new agents.
    pub agent_type: usize,
}

#[derive(Clone, Copy)]
enum Drag {
    Pan,
    Source(AgentId),
    Destination(AgentId),
    Stop(StopId),
    /// `zone` is as it was at `start`. A new zone has no index until it has a size.
    Zone {
        resource: usize,
        index: Option<usize>,
        zone: Zone,
        handle: ZoneHandle,
        start: Point,
    },
    Walls {
        last: Point,
    },
}

impl Gesture {
    pub fn is_panning(&self) -> bool {
        matches!(self.drag, Some(Drag::Pan))
    }

    pub fn is_dragging(&self) -> bool {
        self.drag.is_some()
    }

    pub fn may_move_stops(&self, view: &View<'_>) -> bool {
        matches!(self.drag, Some(Drag::Stop(_))) || view.app.tool == Tool::Stop
    }

    pub fn first_click(&self) -> Option<StopId> {
        self.first_click.map(|(_, stop)| stop)
    }

    /// The chosen resource, or else the first with zones. It may be one past the last, for a new resource.
    pub fn zone_resource(&self, scene: &Scene) -> usize {
        let zoned = scene.resources.iter().position(|resource| resource.zones.is_some());
        self.zone_resource.filter(|&chosen| chosen < scene.resources.len()).or(zoned).unwrap_or(scene.resources.len())
    }

    pub fn prompt(&self, tool: Tool) -> Option<&'static str> {
        Some(match (tool, self.first_click) {
            _ if self.drag.is_some() => return None,
            (Tool::Select, _) => return None,
            (Tool::Agent, None) => "Click the new agent's source. Esc ends.",
            (Tool::Agent, Some(_)) => "Now click its destination.",
            (Tool::Party, None) => "Click the stop where the riders start. Esc ends.",
            (Tool::Party, Some(_)) => "Now click where they go.",
            (Tool::Close, _) => "Click an edge to close it, or to open it again. Esc ends.",
            (Tool::RectZone, _) => "Drag from corner to corner.",
            (Tool::RoundZone, _) => "Drag from the centre outwards.",
            (Tool::Wall, _) => "Click or drag to paint walls. Esc ends.",
            (Tool::EraseWall, _) => "Click or drag to erase walls. Esc ends.",
            (Tool::Stop, _) => "Click to add a stop. Esc ends.",
            (Tool::Edge, None) => "Click the stop that the edge leaves. Esc ends.",
            (Tool::Edge, Some(_)) => "Now click the stop that it leads to.",
        })
    }

    pub fn follow(&mut self, ui: &Ui, view: &View<'_>, response: &Response, viewport: Viewport) {
        let tool = view.app.tool;
        if let Some(before) =
            self.scene.replace(view.app.scene().clone()).filter(|it| !Arc::ptr_eq(it, view.app.scene()))
        {
            self.renumber(Renumbering { before: &before, after: view.scene, removed: &[] });
        }
        self.first_click.take_if(|(made_by, stop)| *made_by != tool || !view.scene.network.is_open(*stop));
        if let Some(origin) =
            ui.input(|input| input.pointer.press_origin()).filter(|_| response.drag_started_by(PointerButton::Primary))
        {
            self.drag = Some(self.take_hold(view, viewport, from_egui(origin)));
        }
        // A second finger makes it a pinch, which must not drag what the first one happened to touch.
        if ui.ctx().multi_touch().is_some() {
            self.drag = None;
        }
        if let Some(pointer) = response.interact_pointer_pos().map(from_egui) {
            if response.clicked_by(PointerButton::Primary) {
                self.click(view, viewport, pointer);
            } else if response.dragged_by(PointerButton::Primary) || response.drag_stopped_by(PointerButton::Primary) {
                self.drag = self.drag.map(|drag| drag.moved(view, viewport, viewport.to_map(pointer)));
            }
        }
        if response.drag_stopped() {
            // A zone that has just been drawn is ready to be moved.
            view.ask_if(matches!(self.drag.take(), Some(Drag::Zone { .. })), Tool::Select);
        }
        if let Some(pointer) = response.hover_pos() {
            ui.ctx().set_cursor_icon(self.cursor(view, viewport, from_egui(pointer)));
        }
    }

    fn renumber(&mut self, change: Renumbering<'_>) {
        self.first_click = self.first_click.and_then(|(tool, stop)| Some((tool, change.stop(stop)?)));
        self.drag = self.drag.and_then(|drag| match drag {
            Drag::Source(agent) => change.agent(agent).map(Drag::Source),
            Drag::Destination(agent) => change.agent(agent).map(Drag::Destination),
            Drag::Stop(stop) => change.stop(stop).map(Drag::Stop),
            Drag::Pan | Drag::Zone { .. } | Drag::Walls { .. } => Some(drag),
        });
    }

    fn cursor(&self, view: &View<'_>, viewport: Viewport, pointer: Pos) -> CursorIcon {
        match self.drag.unwrap_or_else(|| self.take_hold(view, viewport, pointer)) {
            _ if view.app.tool != Tool::Select => CursorIcon::Crosshair,
            Drag::Zone { handle, .. } => handle.cursor(),
            _ if self.drag.is_some() => CursorIcon::Grabbing,
            Drag::Pan => CursorIcon::Default,
            _ => CursorIcon::Grab,
        }
    }

    fn take_hold(&self, view: &View<'_>, viewport: Viewport, pointer: Pos) -> Drag {
        let (scene, start) = (view.scene, viewport.to_map(pointer));
        let (corner, resource) = (tidy_point(start, viewport), self.zone_resource(scene));
        let new_zone = |zone, handle| Drag::Zone { resource, index: None, zone, handle, start };
        match (view.app.tool, hit(view, viewport, pointer)) {
            (Tool::RectZone, _) => new_zone(Zone::Rect { min: corner, max: corner }, ZoneHandle::NEW_CORNER),
            (Tool::RoundZone, _) => new_zone(Zone::Circle { center: corner, radius: 0.0 }, ZoneHandle::Rim),
            (Tool::Wall | Tool::EraseWall, _) => Drag::Walls { last: start },
            (_, Some(Hit::Source(agent))) => Drag::Source(agent),
            (_, Some(Hit::Destination(agent))) => Drag::Destination(agent),
            // Outside Edit only trips can be moved, so that a pan never spoils the scene.
            _ if !view.app.workspace.edits() => Drag::Pan,
            (_, Some(Hit::Stop(stop))) if matches!(scene.network, Network::Graph(_)) => Drag::Stop(stop),
            (Tool::Select, Some(Hit::Zone { resource, index, handle })) if handle != ZoneHandle::Inside => {
                hold_zone(scene, resource, index, handle, start)
            }
            // Only a selected zone moves by its inside, so that a map full of zones can still be panned.
            (Tool::Select, _) => match view.app.selection {
                Selection::Zone { resource, index }
                    if scene
                        .zone(resource, index)
                        .is_some_and(|zone| ZoneHandle::at(zone, viewport, pointer).is_some()) =>
                {
                    hold_zone(scene, resource, index, ZoneHandle::Inside, start)
                }
                _ => Drag::Pan,
            },
            _ => Drag::Pan,
        }
    }

    fn click(&mut self, view: &View<'_>, viewport: Viewport, pointer: Pos) {
        let (scene, at, tool) = (view.scene, viewport.to_map(pointer), view.app.tool);
        match tool {
            Tool::Select => match (hit(view, viewport, pointer), next_agent_under(view, viewport, pointer)) {
                (None | Some(Hit::Stop(_)), Some(agent)) => view.ask(Command::Focus(Some(agent))),
                (hit, _) => select(view, hit),
            },
            Tool::RectZone | Tool::RoundZone => {
                view.ask(Notice::remark("Hold the button down and drag to draw a zone."))
            }
            Tool::Wall | Tool::EraseWall => paint_walls(view, at, at),
            Tool::Stop => match stop_under(scene, viewport, pointer) {
                Some(stop) => view.ask(Selection::Stop(stop)),
                None => view.ask(Edit::AddStop(tidy_point(at, viewport))),
            },
            Tool::Close => {
                match edge_under(view, viewport, pointer).and_then(|edge| edge.index).zip(scene.network.graph()) {
                    Some((index, graph)) => {
                        let edge = &graph.edges[index];
                        view.ask(Edit::SetClosed([edge.from, edge.to], !edge.closed));
                    }
                    None => view.ask(Notice::remark("There is no edge here.")),
                }
            }
            Tool::Agent | Tool::Party | Tool::Edge => {
                match (nearest_stop(scene, at).filter(|&stop| scene.network.is_open(stop)), self.first_click.take()) {
                    (None, first) => {
                        self.first_click = first;
                        view.ask(Notice::warning("There is no free stop here."));
                    }
                    (Some(stop), None) => self.first_click = Some((tool, stop)),
                    (Some(to), Some((Tool::Agent | Tool::Party, from))) => {
                        let agent = Agent { from, to, kind: self.agent_type.min(scene.agent_types.len() - 1) };
                        view.ask(if tool == Tool::Party {
                            Edit::AddParty(agent, PARTY)
                        } else {
                            Edit::AddAgent(agent)
                        });
                    }
                    (Some(to), Some((_, from))) => view.ask(Edit::AddEdge(GraphEdge::new(from, to))),
                }
            }
        }
    }
}

fn hold_zone(scene: &Scene, resource: usize, index: usize, handle: ZoneHandle, start: Point) -> Drag {
    scene.zone(resource, index).map_or(Drag::Pan, |zone| Drag::Zone {
        resource,
        index: Some(index),
        zone,
        handle,
        start,
    })
}

fn select(view: &View<'_>, hit: Option<Hit>) {
    let is_editing = view.app.workspace.edits();
    if matches!(hit, Some(Hit::Stop(_))) && view.app.workspace == Workspace::Debug {
        view.change_settings(|settings| settings.debug_tabs.answer = AnswerTab::Vertex);
    }
    view.ask(match hit {
        Some(Hit::Source(agent) | Hit::Destination(agent)) if is_editing => Selection::Agent(agent).into(),
        Some(Hit::Source(agent) | Hit::Destination(agent))
            if view.app.selection == Selection::Agent(agent) && view.app.focus == Some(agent) =>
        {
            Command::Focus(None)
        }
        Some(Hit::Source(agent) | Hit::Destination(agent)) => Command::Focus(Some(agent)),
        Some(Hit::Stop(stop)) if view.app.workspace == Workspace::Debug => Selection::Stop(stop).into(),
        _ if !is_editing => Selection::Nothing.into(),
        Some(Hit::Zone { resource, index, .. }) => Selection::Zone { resource, index }.into(),
        Some(Hit::Stop(stop)) => Selection::Stop(stop).into(),
        Some(Hit::Edge(edge)) => edge.index.map_or(Selection::Nothing, Selection::Edge).into(),
        None => Selection::Nothing.into(),
    });
}

impl Drag {
    fn moved(self, view: &View<'_>, viewport: Viewport, now: Point) -> Self {
        let scene = view.scene;
        let free_stop = || nearest_stop(scene, now).filter(|&stop| scene.network.is_open(stop));
        match self {
            Self::Pan => {}
            Self::Source(agent) => free_stop().into_iter().for_each(|stop| view.ask(Edit::MoveSource(agent, stop))),
            Self::Destination(agent) => {
                free_stop().into_iter().for_each(|stop| view.ask(Edit::MoveDestination(agent, stop)))
            }
            Self::Stop(stop) => view.ask(Edit::MoveStop(stop, tidy_point(now, viewport))),
            Self::Walls { last } => {
                paint_walls(view, last, now);
                return Self::Walls { last: now };
            }
            Self::Zone { resource, index: Some(index), zone, handle, start } => {
                view.ask(Edit::ChangeZone { resource, index, zone: handle.dragged(zone, start, now, viewport) });
                view.ask(Selection::Zone { resource, index });
            }
            Self::Zone { resource, index: None, zone, handle, start } => {
                view.ask_if(resource == scene.resources.len(), Edit::AddResource(scene.new_zoned_resource()));
                view.ask(Edit::AddZone { resource, zone: handle.dragged(zone, start, now, viewport) });
                let index =
                    scene.resources.get(resource).and_then(|resource| resource.zones.as_ref()).map_or(0, Vec::len);
                return Self::Zone { resource, index: Some(index), zone, handle, start };
            }
        }
        self
    }
}

/// Every stop along the way, so that a quick hand leaves no gaps.
fn paint_walls(view: &View<'_>, from: Point, to: Point) {
    let samples = (from.distance(to) * 3.0).clamp(1.0, 20_000.0) as u32;
    let along = (0..=samples)
        .filter_map(|sample| nearest_stop(view.scene, from.towards(to, f64::from(sample) / f64::from(samples))));
    let paints = view.app.tool == Tool::Wall;
    let mut stops: Vec<StopId> = along.filter(|&stop| view.scene.network.is_open(stop) == paints).collect();
    stops.dedup();
    view.ask_if(!stops.is_empty(), if paints { Edit::PaintWalls(stops) } else { Edit::EraseWalls(stops) });
}
