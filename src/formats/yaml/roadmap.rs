//! A roadmap: named vertices, joined by edges that each take one step and cost 1.

use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::lay_out;
use super::node::Node;
use crate::scene::{Graph, GraphEdge, GraphStop, InputError, Network, Point, Scene, StopId, limits, quoted};

/// A scene with no agents yet.
pub fn read_roadmap(roadmap: &Node<'_>) -> Result<Scene, InputError> {
    let one_way = !roadmap.optional("undirected", Node::flag)?.unwrap_or(true);
    let mut stops = Stops::default();
    roadmap.optional("vertices", |vertices| vertices.entries()?.iter().try_for_each(|entry| stops.declare(entry)))?;
    let placed = stops.list.len();
    roadmap.required("edges", Node::list)?;
    let hops = roadmap.each("edges", limits::GRAPH_EDGES, |edge| {
        let [from, to] = edge.pair("an edge as [from, to]")?;
        Ok((stops.named(from.name()?)?, stops.named(to.name()?)?))
    })?;

    // An edge may be listed again, as it often is for its other direction. One that leads nowhere is a wait.
    let (mut edges, mut joined, mut loops) = (Vec::new(), FxHashSet::default(), FxHashSet::default());
    for (from, to) in hops {
        if from == to {
            loops.insert(from);
        } else if joined.insert(if one_way { (from, to) } else { (from.min(to), from.max(to)) }) {
            edges.push(GraphEdge { one_way, ..GraphEdge::new(from, to) });
        }
    }
    let may_wait = roadmap.optional("allow_wait_actions", Node::flag)?.unwrap_or(true);
    if !may_wait && !loops.is_empty() && loops.len() < stops.list.len() {
        return Err(InputError::new("only some vertices have an edge to themselves, so agents could wait only there")
            .mend("Waiting is for all stops or none: set allow_wait_actions, or remove those edges"));
    }
    let mut graph = Graph { stops: stops.list, edges, lines: Vec::new() };
    if placed < graph.stops.len() {
        lay_out(&mut graph);
    }
    Ok(Scene { waiting: may_wait || !loops.is_empty(), ..Scene::new(Network::Graph(graph.into())) })
}

#[derive(Default)]
struct Stops<'n> {
    list: Vec<GraphStop>,
    ids: FxHashMap<&'n str, StopId>,
}

impl<'n> Stops<'n> {
    /// Adds the stop if it is new.
    fn named(&mut self, name: &'n str) -> Result<StopId, InputError> {
        let next = StopId::new(self.list.len());
        let stop = *self.ids.entry(name).or_insert(next);
        if stop == next {
            self.list.push(GraphStop::new(name, Point::default()));
            limits::check_count(self.list.len(), limits::GRAPH_STOPS, "vertices")?;
        }
        Ok(stop)
    }

    fn declare(&mut self, [key, value]: &'n [Node<'_>; 2]) -> Result<(), InputError> {
        let name = key.name()?;
        if self.ids.contains_key(name) {
            let error = InputError::new(format!("duplicate vertex: {} is given twice", quoted(name)));
            return Err(key.placed(error.mend("Keep one")));
        }
        let at = if value.is_mapping() { value.required("pos", position) } else { position(value) };
        let stop = self.named(name).map_err(|error| key.placed(error))?;
        self.list[stop.index()].at = at.map_err(|error| error.under(name))?;
        Ok(())
    }
}

/// A roadmap in space is seen from above.
fn position(node: &Node<'_>) -> Result<Point, InputError> {
    match node.list() {
        Ok([x, y] | [x, y, _]) => Ok(Point::new(x.number()?, y.number()?)),
        _ => Err(node.expected("a position as [x, y]")),
    }
}
