//! The stops and edges that agents travel on.

use std::sync::Arc;

use smallvec::SmallVec;

use super::{Line, LineColour, LineId, StopId};

/// A position on the map: origin top left, y down, one unit between grid stops.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn distance(self, other: Self) -> f64 {
        (self.x - other.x).hypot(self.y - other.y)
    }

    /// The point `share` of the way to `other`.
    pub fn towards(self, other: Self, share: f64) -> Self {
        Self::new(self.x + (other.x - self.x) * share, self.y + (other.y - self.y) * share)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Network {
    Grid(Grid),
    /// Shared, so that copying a scene for undo or for a search stays cheap.
    Graph(Arc<Graph>),
}

impl Network {
    pub fn grid(&self) -> Option<&Grid> {
        if let Self::Grid(grid) = self { Some(grid) } else { None }
    }

    pub fn graph(&self) -> Option<&Graph> {
        if let Self::Graph(graph) = self { Some(graph) } else { None }
    }

    /// The graph, if it has lines and so is drawn as a transit map.
    pub fn city(&self) -> Option<&Graph> {
        self.graph().filter(|graph| !graph.lines.is_empty())
    }

    /// One more than the largest [`StopId`]; walls count.
    pub fn stop_count(&self) -> usize {
        match self {
            Self::Grid(grid) => grid.width() as usize * grid.height() as usize,
            Self::Graph(graph) => graph.stops.len(),
        }
    }

    pub fn open_stop_count(&self) -> usize {
        match self {
            Self::Grid(grid) => {
                self.stop_count() - grid.walls.iter().map(|word| word.count_ones() as usize).sum::<usize>()
            }
            Self::Graph(graph) => graph.stops.len(),
        }
    }

    /// Whether `stop` exists and is no wall.
    pub fn is_open(&self, stop: StopId) -> bool {
        stop.index() < self.stop_count() && !matches!(self, Self::Grid(grid) if grid.is_blocked(stop))
    }

    pub fn position(&self, stop: StopId) -> Point {
        match self {
            Self::Grid(grid) => {
                let (x, y) = grid.cell(stop);
                Point::new(x.into(), y.into())
            }
            Self::Graph(graph) => graph.stops[stop.index()].at,
        }
    }

    /// How people read a stop: `(3, 4)`, its label, or else its name.
    pub fn label(&self, stop: StopId) -> String {
        match self {
            Self::Grid(grid) => format!("{:?}", grid.cell(stop)),
            Self::Graph(graph) => graph.stops[stop.index()].shown().to_owned(),
        }
    }
}

/// Stops at whole coordinates, each joined to its four neighbours unless blocked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    width: u32,
    height: u32,
    /// One bit a stop, shared between copies until one of them changes.
    walls: Arc<Vec<u64>>,
}

impl Grid {
    pub fn new(width: u32, height: u32) -> Self {
        Self { width, height, walls: Arc::new(vec![0; (width as usize * height as usize).div_ceil(64)]) }
    }

    pub fn width(&self) -> u32 {
        self.width
    }

    pub fn height(&self) -> u32 {
        self.height
    }

    /// The stop at `(x, y)`, blocked or not, if that lies on the grid.
    pub fn stop(&self, x: i64, y: i64) -> Option<StopId> {
        let (width, height) = (i64::from(self.width), i64::from(self.height));
        ((0..width).contains(&x) && (0..height).contains(&y)).then(|| StopId((y * width + x) as u32))
    }

    pub fn cell(&self, stop: StopId) -> (u32, u32) {
        (stop.0 % self.width, stop.0 / self.width)
    }

    pub fn is_blocked(&self, stop: StopId) -> bool {
        self.walls[stop.index() / 64] >> (stop.index() % 64) & 1 == 1
    }

    pub fn set_blocked(&mut self, stop: StopId, blocked: bool) {
        if self.is_blocked(stop) != blocked {
            Arc::make_mut(&mut self.walls)[stop.index() / 64] ^= 1 << (stop.index() % 64);
        }
    }

    pub fn has_walls(&self) -> bool {
        self.blocked().next().is_some()
    }

    /// The walls, row by row.
    pub fn blocked(&self) -> impl Iterator<Item = StopId> + '_ {
        let words = self.walls.iter().enumerate().filter(|(_, word)| **word != 0);
        words.flat_map(|(index, word)| {
            (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| StopId::new(index * 64 + bit))
        })
    }
}

/// Named stops with positions, joined by edges with lengths.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    pub stops: Vec<GraphStop>,
    pub edges: Vec<GraphEdge>,
    pub lines: Vec<Line>,
}

impl Graph {
    /// The line's own colour, or else one from a palette.
    pub fn colour_of(&self, line: LineId) -> LineColour {
        self.lines[line.index()].colour.unwrap_or(LineColour::nth(line.index()))
    }

    /// For each line, the least capacity among its edges; `None` if it has no edge.
    pub fn line_capacities(&self) -> Vec<Option<f64>> {
        let mut least = vec![None; self.lines.len()];
        for (edge, line) in self.edges.iter().flat_map(|edge| edge.lines.iter().map(move |line| (edge, line.index()))) {
            least[line] = Some(least[line].map_or(edge.capacity, |known: f64| known.min(edge.capacity)));
        }
        least
    }

    /// The stop at which the most lines leave and arrive; among equals, the nearest to the mean of all stops.
    pub fn hub(&self) -> Option<StopId> {
        let mut calls = vec![0; self.stops.len()];
        self.edges.iter().for_each(|it| [it.from, it.to].iter().for_each(|end| calls[end.index()] += it.lines.len()));
        let mean = |part: fn(&GraphStop) -> f64| self.stops.iter().map(part).sum::<f64>() / self.stops.len() as f64;
        let middle = Point::new(mean(|stop| stop.at.x), mean(|stop| stop.at.y));
        let distance = |stop: usize| self.stops[stop].at.distance(middle);
        let stops = 0..self.stops.len();
        stops.max_by(|&a, &b| calls[a].cmp(&calls[b]).then(distance(b).total_cmp(&distance(a)))).map(StopId::new)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct GraphStop {
    /// Unique among the stops. Files, plans and JSON refer to it.
    pub name: String,
    /// What people read in place of the name, unless it is empty.
    pub label: String,
    pub at: Point,
}

impl GraphStop {
    pub fn new(name: impl Into<String>, at: Point) -> Self {
        Self { name: name.into(), label: String::new(), at }
    }

    pub fn shown(&self) -> &str {
        if self.label.is_empty() { &self.name } else { &self.label }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct GraphEdge {
    pub from: StopId,
    pub to: StopId,
    pub length: f64,
    pub one_way: bool,
    /// Multiplies every resource's supply. 0 is a walk, which never crowds.
    pub capacity: f64,
    /// Nobody can take it, but it stays on the map.
    pub closed: bool,
    /// The lines that run on it, each once.
    pub lines: SmallVec<[LineId; 4]>,
}

impl GraphEdge {
    /// With every other field at the file format's default.
    pub fn new(from: StopId, to: StopId) -> Self {
        Self { from, to, length: 1.0, one_way: false, capacity: 1.0, closed: false, lines: SmallVec::new() }
    }

    pub fn is_walk(&self) -> bool {
        self.capacity == 0.0 && self.lines.is_empty()
    }

    /// Whether it lies between these two stops, in either direction.
    pub fn joins(&self, [a, b]: [StopId; 2]) -> bool {
        [(a, b), (b, a)].contains(&(self.from, self.to))
    }

    /// The ways in which it can be taken, each as from and to.
    pub fn directions(&self) -> impl Iterator<Item = (StopId, StopId)> + use<> {
        let count = if self.closed { 0 } else { 2 - usize::from(self.one_way) };
        [(self.from, self.to), (self.to, self.from)].into_iter().take(count)
    }
}
