//! A network's directed edges. A grid's are implicit, so that a large map costs next to nothing to prepare.

use smallvec::SmallVec;

use super::edge_classes::ClassTable;
use super::{Cost, Coverage, EdgeFacts, Heading};
use crate::scene::{Graph, Grid, Network, Point, Resource, Scene, StopId};

const EDGES_BETWEEN_LOOKS: usize = 256;

/// An edge in one direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EdgeId(u32);

impl EdgeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub id: EdgeId,
    pub from: StopId,
    pub to: StopId,
    /// `Heading::NONE` on a graph.
    pub heading: Heading,
}

pub type EdgeList = SmallVec<[Edge; 4]>;

pub struct Edges {
    layout: Layout,
    /// The different facts that edges have; most edges share a few.
    classes: Vec<EdgeFacts>,
    /// By edge. Empty when there is one class.
    class_of: Vec<u32>,
}

enum Layout {
    /// `exits` has a bit for each heading in which a stop can be left.
    Grid { width: u32, exits: Vec<u8> },
    Graph {
        leaving: Vec<EdgeList>,
        /// The start and the cost of every edge, by its end. The policies of a city run through it thousands of times.
        entering: Vec<(StopId, Cost)>,
        /// By stop, where its part of `entering` begins.
        first_entering: Vec<usize>,
    },
}

impl Edges {
    /// `None` when `give_up` said so. It is asked often, since thousands of zones may lie over each edge.
    pub(super) fn of(scene: &Scene, give_up: &dyn Fn() -> bool) -> Option<Self> {
        match &scene.network {
            _ if give_up() => None,
            Network::Grid(grid) => Self::of_grid(grid, &scene.resources, give_up),
            Network::Graph(graph) => Self::of_graph(graph, &scene.resources, give_up),
        }
    }

    /// About what the edges of `scene` take.
    pub(super) fn bytes_for(scene: &Scene) -> usize {
        let stops = scene.network.stop_count();
        match &scene.network {
            Network::Grid(_) => stops * (1 + if is_zoned(&scene.resources) { size_of::<[u32; 4]>() } else { 0 }),
            Network::Graph(graph) => {
                let facts = size_of::<EdgeFacts>() + scene.resources.len() * size_of::<(Coverage, u32)>();
                stops * size_of::<EdgeList>() + graph.edges.len() * (facts + 2 * size_of::<(Edge, Cost)>())
            }
        }
    }

    /// One more than the largest [`EdgeId`].
    pub fn id_count(&self) -> usize {
        match &self.layout {
            Layout::Grid { exits, .. } => 4 * exits.len(),
            Layout::Graph { .. } => self.class_of.len(),
        }
    }

    /// In the order that breaks ties: as listed on a graph; +x, +y, −x, −y on a grid.
    #[inline]
    pub fn leaving(&self, stop: StopId) -> EdgeList {
        let mut edges = EdgeList::new();
        self.for_each_leaving(stop, |edge| edges.push(edge));
        edges
    }

    /// [`Self::leaving`] without the list, for the inner loops of searches.
    #[inline]
    pub fn for_each_leaving(&self, stop: StopId, mut visit: impl FnMut(Edge)) {
        match &self.layout {
            Layout::Grid { width, exits } => {
                open_headings(exits[stop.index()]).for_each(|heading| visit(grid_edge(*width, stop, heading)));
            }
            Layout::Graph { leaving, .. } => leaving[stop.index()].iter().copied().for_each(visit),
        }
    }

    /// Gives each edge's start, heading and cost.
    #[inline]
    pub(super) fn for_each_entering(&self, stop: StopId, mut visit: impl FnMut(StopId, Heading, Cost)) {
        match &self.layout {
            Layout::Grid { width, exits } => open_headings(exits[stop.index()]).for_each(|heading| {
                let edge = grid_edge(*width, grid_edge(*width, stop, heading).to, heading.opposite());
                visit(edge.from, edge.heading, self.facts(edge.id).cost);
            }),
            Layout::Graph { entering, first_entering, .. } => {
                let edges = &entering[first_entering[stop.index()]..first_entering[stop.index() + 1]];
                edges.iter().for_each(|&(from, cost)| visit(from, Heading::NONE, cost));
            }
        }
    }

    pub fn between(&self, from: StopId, to: StopId) -> Option<Edge> {
        let mut found = None;
        self.for_each_leaving(from, |edge| found = found.or((edge.to == to).then_some(edge)));
        found
    }

    #[inline]
    pub fn facts(&self, edge: EdgeId) -> &EdgeFacts {
        &self.classes[self.class_of.get(edge.index()).map_or(0, |&class| class as usize)]
    }

    #[inline]
    pub fn facts_between(&self, from: StopId, to: StopId) -> Option<&EdgeFacts> {
        self.between(from, to).map(|edge| self.facts(edge.id))
    }

    /// Every cost that an edge has, some more than once.
    pub fn costs(&self) -> impl Iterator<Item = Cost> {
        self.classes.iter().map(|class| class.cost)
    }

    /// No edge costs less.
    pub(super) fn least_cost(&self) -> Cost {
        self.costs().min().unwrap_or(Cost::INFINITE)
    }

    /// Whether every edge costs the same.
    pub fn is_uniform(&self) -> bool {
        self.classes.windows(2).all(|pair| pair[0].cost == pair[1].cost)
    }

    fn of_graph(graph: &Graph, resources: &[Resource], give_up: &dyn Fn() -> bool) -> Option<Self> {
        let mut leaving = vec![EdgeList::new(); graph.stops.len()];
        let mut entering = vec![Vec::new(); graph.stops.len()];
        let (mut classes, mut class_of) = (Vec::new(), Vec::new());
        for (nth, listed) in graph.edges.iter().enumerate() {
            if nth % EDGES_BETWEEN_LOOKS == 0 && give_up() {
                return None;
            }
            let [a, b] = [listed.from, listed.to].map(|stop| graph.stops[stop.index()].at);
            let facts = EdgeFacts::between(resources, a, b, listed.length, listed.capacity);
            for (from, to) in listed.directions() {
                let edge = Edge { id: EdgeId(class_of.len() as u32), from, to, heading: Heading::NONE };
                leaving[from.index()].push(edge);
                entering[to.index()].push((from, facts.cost));
                class_of.push(classes.len() as u32);
            }
            classes.push(facts);
        }
        let mut first_entering = vec![0];
        entering.iter().for_each(|edges| first_entering.push(first_entering[first_entering.len() - 1] + edges.len()));
        Some(Self { layout: Layout::Graph { leaving, entering: entering.concat(), first_entering }, classes, class_of })
    }

    fn of_grid(grid: &Grid, resources: &[Resource], give_up: &dyn Fn() -> bool) -> Option<Self> {
        let (width, height) = (grid.width(), grid.height());
        let mut exits = vec![0u8; width as usize * height as usize];
        let mut table = ClassTable::new(resources);
        let zoned = is_zoned(resources);
        let mut class_of = vec![0; if zoned { 4 * exits.len() } else { 0 }];
        for y in 0..height {
            table.enter_row(y.into());
            for x in 0..width {
                let from = StopId(y * width + x);
                if from.index().is_multiple_of(EDGES_BETWEEN_LOOKS) && give_up() {
                    return None;
                }
                for (heading, (to_x, to_y)) in [(Heading::ALL[0], (x + 1, y)), (Heading::ALL[1], (x, y + 1))] {
                    let edge = grid_edge(width, from, heading);
                    if to_x == width || to_y == height || grid.is_blocked(from) || grid.is_blocked(edge.to) {
                        continue;
                    }
                    exits[from.index()] |= 1 << heading.index();
                    exits[edge.to.index()] |= 1 << heading.opposite().index();
                    if zoned {
                        let class = table.class(Point::new(x.into(), y.into()), Point::new(to_x.into(), to_y.into()));
                        class_of[edge.id.index()] = class;
                        class_of[grid_edge(width, edge.to, heading.opposite()).id.index()] = class;
                    }
                }
            }
        }
        Some(Self { layout: Layout::Grid { width, exits }, classes: table.classes, class_of })
    }
}

fn is_zoned(resources: &[Resource]) -> bool {
    resources.iter().any(|resource| resource.zones.as_ref().is_some_and(|zones| !zones.is_empty()))
}

#[inline]
fn open_headings(exits: u8) -> impl Iterator<Item = Heading> {
    Heading::ALL.into_iter().filter(move |heading| exits >> heading.index() & 1 == 1)
}

#[inline]
fn grid_edge(width: u32, from: StopId, heading: Heading) -> Edge {
    let offset = [1, width, 1u32.wrapping_neg(), width.wrapping_neg()][heading.index()];
    Edge { id: EdgeId(4 * from.0 + heading.index() as u32), from, to: StopId(from.0.wrapping_add(offset)), heading }
}
