//! The words that belong to the network: a grid's axis numbers, a graph's names and lengths, and the room of resources.

use super::label::{Label, Rank};
use super::occupancy::Occupancy;
use super::{Canvas, Pos, Rect, SMALLEST_TEXT, TextStyle, shortened};
use crate::scene::{Graph, Grid, Network, Point, Resource, StopId};

/// Pixels between stops below which names would only be noise.
const NAMES_FROM: f32 = 30.0;
/// In a narrower picture, words in a corner would lie across the grid.
const CORNERS_FROM: f32 = 440.0;
const MOST_NAMED: usize = 300;
const ZONES_LABELLED: usize = 2;
/// The least distance between two axis numbers, in pixels.
const AXIS_PITCH: f64 = 30.0;

impl Canvas<'_> {
    pub(super) fn annotate_network(&mut self, occupancy: &mut Occupancy) {
        let scene = self.scene;
        match &scene.network {
            Network::Grid(grid) => self.number_axes(grid),
            Network::Graph(graph) if graph.lines.is_empty() => self.name_stops(graph, occupancy),
            Network::Graph(graph) => self.annotate_city(graph, occupancy),
        }
        let zoned = scene.resources.iter().filter(|resource| resource.zones.is_some());
        zoned.enumerate().for_each(|(nth, resource)| self.label_zones(resource, nth));
        let is_covered = matches!(scene.network, Network::Grid(_)) && self.viewport.area.size().x < CORNERS_FROM;
        if !scene.is_classic() && !is_covered {
            scene
                .resources
                .iter()
                .filter_map(|it| footnote(it, &scene.network))
                .take(3)
                .for_each(|text| self.label_corner(text, self.small_print(), Rank::Zone));
        }
    }

    /// Whether a graph's stops stand far enough apart for their names.
    pub(super) fn has_stop_names(&self) -> bool {
        self.viewport.unit(&self.scene.network) >= NAMES_FROM
    }

    fn small_print(&self) -> TextStyle {
        TextStyle::regular((self.text_size() - 2.0).clamp(SMALLEST_TEXT, 14.0), self.palette.quiet_ink)
    }

    /// Along the top and the left, or along the picture's border where those are out of view.
    fn number_axes(&mut self, grid: &Grid) {
        let (view, style) = (self.viewport, self.small_print());
        let strides = (0..7).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u32.pow(power)));
        let stride =
            strides.into_iter().find(|&stride| f64::from(stride) * view.scale >= AXIS_PITCH).unwrap_or(u32::MAX);
        let origin = view.to_pixels(Point::default());
        let gap = if grid.has_walls() { view.scale as f32 * 0.5 } else { 0.0 }.max(self.unit * 0.38) + 5.0;
        let (first, last) = (view.to_map(view.area.min), view.to_map(view.area.max));
        let ticks = |from: f64, to: f64, count: u32| {
            ((from.max(0.0) as u32).next_multiple_of(stride)..(to as u32).saturating_add(1).min(count))
                .step_by(stride as usize)
        };
        let across = ticks(first.x, last.x, grid.width()).map(|x| (x, true));
        for (number, is_across) in across.chain(ticks(first.y, last.y, grid.height()).map(|y| (y, false))) {
            let (text, at) = (number.to_string(), view.to_pixels(Point::new(number.into(), number.into())));
            let half = style.half_extent(&text, false);
            let outer = (origin - half - Pos::new(gap, gap), view.area.min + half + Pos::new(1.0, 1.0));
            let place = if is_across {
                Pos::new(at.x, outer.0.y.max(outer.1.y))
            } else {
                Pos::new(outer.0.x.max(outer.1.x), at.y)
            };
            self.labels.push(Label::plain(text, style, Rank::Axis, vec![(place, 0)]));
        }
    }

    fn name_stops(&mut self, graph: &Graph, occupancy: &mut Occupancy) {
        let area = self.viewport.area;
        let in_view = (0..graph.stops.len()).map(StopId::new).filter(|&stop| area.meets(&[self.at(stop)]));
        let stops: Vec<StopId> = in_view.take(MOST_NAMED + 1).collect();
        if stops.len() > MOST_NAMED || !self.has_stop_names() {
            return;
        }
        let is_trip_end = |stop| self.scene.agents.iter().any(|agent| agent.from == stop || agent.to == stop);
        let reaches: Vec<f32> =
            stops.iter().map(|&stop| self.unit * if is_trip_end(stop) { 0.36 } else { 0.14 }).collect();
        for (stop, reach) in stops.into_iter().zip(reaches) {
            let style = TextStyle::regular(self.text_size(), self.palette.ink);
            self.kept_clear.push(Rect::around(self.at(stop), self.unit * 0.08));
            self.label_beside(
                self.at(stop),
                reach,
                shortened(graph.stops[stop.index()].shown()),
                style,
                Rank::StopName,
            );
        }
        for edge in &graph.edges {
            let (start, end) = (self.at(edge.from), self.at(edge.to));
            occupancy.discourage_line([start, end], 4);
            if edge.length != 1.0 && area.meets(&[start, end]) {
                self.label_edge(start, end, ((edge.length * 1000.0).round() / 1000.0).to_string());
            }
        }
    }

    /// On its right first, so that two one-way edges between the same stops each keep to their own side.
    fn label_edge(&mut self, start: Pos, end: Pos, text: String) {
        let style = self.small_print();
        let (half, across) = (style.half_extent(&text, false), (end - start).unit().quarter_turn());
        let reach = self.unit * 0.1 + 3.0 + (across.x * half.x).abs() + (across.y * half.y).abs();
        let places = [0.5, 0.38, 0.62]
            .into_iter()
            .flat_map(|share| [reach, -reach].map(|side| start.towards(end, share) + across * side));
        self.labels.push(Label::plain(text, style, Rank::Detail, places.zip(0..).collect()));
    }

    fn label_zones(&mut self, resource: &Resource, nth: usize) {
        let text = if self.scene.is_classic() { shortened(&resource.name) } else { room_of(resource) };
        let style = TextStyle { colour: self.palette.legible(self.palette.zone(nth)), ..self.small_print() };
        let (area, half) = (self.viewport.area, style.half_extent(&text, false));
        let bounds = resource.zones.iter().flatten().map(|&zone| self.zone_bounds(zone));
        let mut zones: Vec<Rect> =
            bounds.map(|zone| Rect { min: area.nearest(zone.min), max: area.nearest(zone.max) }).collect();
        zones.retain(|zone| zone.overlap(area) > 0.0);
        zones.sort_by(|first, next| next.overlap(area).total_cmp(&first.overlap(area)));
        for zone in zones.into_iter().take(ZONES_LABELLED) {
            let columns = [0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2].map(|share| zone.min.x + zone.size().x * share);
            let inside = [0.5, 0.35, 0.65, 0.2, 0.8].map(|share| (zone.min.y + zone.size().y * share, 0));
            let rows = inside.into_iter().chain([(zone.max.y + half.y + 3.0, 12), (zone.min.y - half.y - 3.0, 12)]);
            let places = rows.flat_map(|(y, drawback)| columns.map(|x| (Pos::new(x, y), drawback)));
            let places = places.zip(0..).map(|((at, drawback), nth)| (at, drawback + nth / 3)).collect();
            self.labels.push(Label::plain(text.clone(), style, Rank::Zone, places));
        }
    }

    pub(super) fn label_corner(&mut self, text: String, style: TextStyle, rank: Rank) {
        let (area, half) = (self.viewport.area.grown(-8.0), style.half_extent(&text, false));
        let corners = Rect { min: area.min + half, max: area.max - half }.corners();
        let stacked = |corner: Pos| {
            let inwards = Pos::new(0.0, (2.0 * half.y + 6.0).copysign(area.center().y - corner.y));
            [0.0, 1.0, 2.0].map(|row| corner + inwards * row)
        };
        let places = [2, 1, 3, 0].into_iter().flat_map(|corner| stacked(corners[corner])).zip(0..).collect();
        self.labels.push(Label::plain(text, style, rank, places));
    }
}

/// What a zone's label cannot say. Most collisions are on edges that a zone covers only in part.
fn footnote(resource: &Resource, network: &Network) -> Option<String> {
    let edges = network.graph().map_or(&[][..], |graph| &graph.edges);
    let capacities = edges.iter().map(|edge| edge.capacity).filter(|&capacity| capacity > 0.0);
    let (least, most) = capacities.fold((f64::INFINITY, 0.0), |(least, most), it| (it.min(least), it.max(most)));
    match &resource.zones {
        None if edges.iter().any(|edge| edge.capacity != 1.0) => {
            let (name, [least, most]) = (shortened(&resource.name), [least, most].map(|it| resource.room(it)));
            let range = if least < most { format!("{least} to {most}") } else { most.to_string() };
            (most > 0).then(|| format!("{name} · room for {range} on a ride"))
        }
        None => Some(format!("{} on every edge", room_of(resource))),
        Some(zones) if zones.is_empty() || resource.room(1.0) < 2 => None,
        Some(_) => Some(format!("{}, less at rims", room_of(resource))),
    }
}

fn room_of(resource: &Resource) -> String {
    match resource.room(1.0) {
        0 => format!("{} · too little for anyone", shortened(&resource.name)),
        room => format!("{} · room for {room}", shortened(&resource.name)),
    }
}
