//! Finds words a place on the map where they cover as little as possible.

use super::trips::label_reach;
use super::{Anchor, Canvas, Colour, Pos, Rect, Shape};
use crate::scene::{Graph, Network, Point, Scene, StopId};

const UP: Pos = Pos::new(0.0, -1.0);
const DOWN: Pos = Pos::new(0.0, 1.0);
const UP_RIGHT: Pos = Pos::new(1.0, -1.0);
/// The sides of a point, best first.
const SIDES: [Pos; 8] = [
    UP,
    DOWN,
    UP_RIGHT,
    Pos::new(-1.0, -1.0),
    Pos::new(1.0, 1.0),
    Pos::new(-1.0, 1.0),
    Pos::new(1.0, 0.0),
    Pos::new(-1.0, 0.0),
];
/// In a graph with more stops and edges, looking for a stop's free sides would take too long.
const MOST_SCANNED: usize = 2000;
const MOST_NAMES_AVOIDED: usize = 60;

/// A user's name for something, cut to what a label can hold.
pub fn shortened(name: &str) -> String {
    match name.char_indices().nth(16) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name.into(),
    }
}

/// Half the width and height of a line of text, near enough without asking a font.
pub(super) fn half_extent(text: &str, size: f32) -> Pos {
    Pos::new(0.29 * size * text.chars().count() as f32 + 1.0, 0.5 * size)
}

/// The box that stands on that `side` of a point and keeps about `reach` away from it.
pub(super) fn beside(at: Pos, side: Pos, reach: f32, half: Pos) -> Rect {
    let center = at + side.unit() * reach + Pos::new(side.x * half.x, side.y * half.y);
    Rect { min: center - half, max: center + half }
}

/// The sides of a stop that its edges and neighbours leave free: one for its name, and one for the agents who start or end there.
pub(super) fn free_sides(scene: &Scene, stop: StopId) -> [Pos; 2] {
    let (network, here) = (&scene.network, scene.network.position(stop));
    let offset = |other: Point| Pos::new((other.x - here.x) as f32, (other.y - here.y) as f32);
    let graph = match network {
        Network::Graph(graph) if graph.edges.len() + graph.stops.len() <= MOST_SCANNED => graph,
        Network::Graph(_) => return [DOWN, UP],
        Network::Grid(_) => {
            let trip_ends = || scene.agents.iter().flat_map(|agent| [agent.from, agent.to]);
            let is_free = |side: &Pos| trip_ends().all(|end| offset(network.position(end)) != *side);
            return [DOWN, SIDES[2..6].iter().copied().find(is_free).unwrap_or(UP_RIGHT)];
        }
    };
    let edges = graph.edges.iter().filter(|edge| edge.from == stop || edge.to == stop);
    let ends = edges.map(|edge| offset(network.position(if edge.from == stop { edge.to } else { edge.from })));
    let shortest = ends.clone().map(Pos::length).fold(f32::MAX, f32::min);
    let close_stops = graph.stops.iter().map(|other| offset(other.at)).filter(|other| other.length() < shortest);
    let mut taken: Vec<Pos> = ends.chain(close_stops).map(Pos::unit).collect();
    [DOWN, UP].map(|preferred| {
        // Any side that is 60° clear is as good as any other.
        let crowding = |side: &Pos| taken.iter().map(|other| other.dot(side.unit())).fold(0.5, f32::max);
        let sides = [preferred].into_iter().chain(SIDES);
        let side = sides.min_by(|first, next| crowding(first).total_cmp(&crowding(next))).unwrap_or(preferred);
        taken.push(side.unit());
        side
    })
}

impl Canvas<'_> {
    /// Asks later tags to keep off `rect`.
    pub(super) fn keep_clear(&mut self, rect: Rect) {
        self.kept_clear.push(rect);
    }

    /// The names of a small graph's stops, which are drawn with the network, perhaps on another canvas.
    fn stop_names(&self) -> Vec<Rect> {
        let Network::Graph(graph) = &self.scene.network else { return Vec::new() };
        let count = if graph.stops.len() <= MOST_NAMES_AVOIDED { graph.stops.len() } else { 0 };
        (0..count).map(|index| self.stop_name(graph, StopId::new(index)).1).collect()
    }

    /// A stop's name as it is shown, and where.
    pub(super) fn stop_name(&self, graph: &Graph, stop: StopId) -> (String, Rect) {
        let (name, [side, _]) = (shortened(&graph.stops[stop.index()].name), free_sides(self.scene, stop));
        let place = beside(self.at(stop), side, label_reach(self, stop), half_extent(&name, self.text_size()));
        (name, place)
    }

    /// Text on a filled box, moved inside the picture if its place is near the border.
    pub fn tag(&mut self, at: Pos, text: String, backing: Colour) {
        if self.viewport.area.grown(2.0 * self.unit).meets(&[at]) {
            let rect = self.inside(beside(at, Pos::default(), 0.0, self.tag_half(&text)));
            let (size, colour) = (self.tag_size(), backing.lettering());
            self.keep_clear(rect);
            self.add(Shape::Text {
                at: rect.center(),
                text,
                size,
                colour,
                anchor: Anchor::Middle,
                backing: Some(backing),
            });
        }
    }

    /// A tag about `target`, at least `reach` from it, wherever it hides least. A thread ties it to its target.
    pub(super) fn callout(&mut self, target: Pos, reach: f32, text: String, backing: Colour) {
        if !self.viewport.area.meets(&[target]) {
            return;
        }
        let half = self.tag_half(&text);
        let reaches = [0.0, 2.0, 4.5].map(|rows| reach + 3.0 + rows * half.y);
        let vicinity = Rect::around(target, reaches[2] + 2.0 * half.x);
        let near: Vec<Rect> = self
            .kept_clear
            .iter()
            .copied()
            .chain(self.stop_names())
            .filter(|rect| rect.overlap(vicinity) > 0.0)
            .collect();
        let places = reaches.into_iter().flat_map(|reach| SIDES.map(|side| beside(target, side, reach, half)));
        let harm = |rect: Rect| {
            let hidden: f32 = near.iter().map(|other| other.overlap(rect)).sum();
            let distance = (rect.nearest(target) - target).length() + 0.1 * (rect.center() - target).length();
            (hidden + 4.0 * rect.overlap(Rect::around(target, reach)) + 2.0 * distance) as u32
        };
        if let Some(rect) = places.map(|rect| self.inside(rect)).min_by_key(|&rect| harm(rect)) {
            let end = rect.grown(-4.0).nearest(target);
            self.line(vec![target + (end - target).unit() * (reach * 0.8), end], 1.5, backing);
            self.tag(rect.center(), text, backing);
        }
    }

    fn tag_size(&self) -> f32 {
        self.text_size().min(15.0) + 1.0
    }

    fn tag_half(&self, text: &str) -> Pos {
        half_extent(text, self.tag_size()) + Pos::new(8.0, 4.0)
    }

    fn inside(&self, rect: Rect) -> Rect {
        let (area, half) = (self.viewport.area, rect.size() * 0.5);
        let center = Rect { min: area.min + half, max: area.max - half }.nearest(rect.center());
        Rect { min: center - half, max: center + half }
    }
}
