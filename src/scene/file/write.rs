//! Writes a scene as RON that people can read and diff: one thing a line, and no field that merely repeats a default
//! beyond T and δ.

use std::fmt::{self, Display, Formatter};
use std::path::Path;

use super::schema::VERSION;
use super::{SaveError, write_atomically};
use crate::scene::{
    AgentId, AgentType, Graph, GraphEdge, GraphStop, Grid, Line, Mode, Network, Point, Resource, Scene, StopId, Zone,
    limits,
};

const WALLS_PER_LINE: usize = 8;

impl Scene {
    /// Text that [`Scene::from_ron`] reads back equal.
    pub fn to_ron(&self) -> String {
        fmt::from_fn(|out| write_scene(out, self)).to_string()
    }

    pub fn save(&self, path: &Path) -> Result<(), SaveError> {
        let text = self.to_ron();
        limits::check_file_size(text.len() as u64)
            .map_err(|error| SaveError::new(path, format!("it could not be opened again, as {}", error.reason())))?;
        write_atomically(path, text.as_bytes())
    }
}

fn write_scene(out: &mut Formatter<'_>, scene: &Scene) -> fmt::Result {
    let defaults = Scene::new(scene.network.clone());
    writeln!(out, "(")?;
    field(out, "version", Some(VERSION))?;
    field(out, "title", unless(&scene.title, &defaults.title).map(|title| text(title)))?;
    match &scene.network {
        Network::Grid(grid) => write_grid(out, grid)?,
        Network::Graph(graph) => write_graph(out, graph)?,
    }
    if !scene.resources.is_empty() {
        field(out, "resources", Some(list(1, &scene.resources, write_resource)))?;
    }
    if scene.agent_types != [AgentType::default_for(scene.resources.len())] {
        field(out, "agent_types", Some(list(1, &scene.agent_types, |out, kind| write_type(out, kind, scene))))?;
    }
    field(out, "threshold", Some(scene.threshold))?;
    field(out, "delta", Some(scene.delta))?;
    field(out, "waiting", unless(scene.waiting, defaults.waiting))?;
    field(out, "wait_cost", unless(scene.wait_cost, defaults.wait_cost))?;
    field(out, "turn_cost", unless(scene.turn_cost, defaults.turn_cost))?;
    field(out, "solver", unless(scene.solver, defaults.solver).map(|solver| text(solver.name())))?;
    field(out, "inflation", unless(scene.inflation, defaults.inflation))?;
    let agents: Vec<AgentId> = scene.agent_ids().collect();
    field(out, "agents", Some(list(1, &agents, |out, agent| write_agent(out, *agent, scene))))?;
    writeln!(out, ")")
}

fn write_grid(out: &mut Formatter<'_>, grid: &Grid) -> fmt::Result {
    write!(out, "    network: Grid(width: {}, height: {}", grid.width(), grid.height())?;
    let walls: Vec<StopId> = grid.blocked().collect();
    let lines: Vec<&[StopId]> = walls.chunks(WALLS_PER_LINE).collect();
    let line = |out: &mut Formatter<'_>, line: &&[StopId]| joined(out, line.iter().map(|wall| cell(grid, *wall)));
    inline_field(out, "blocked", (!walls.is_empty()).then(|| list(1, &lines, line)))?;
    writeln!(out, "),")
}

fn write_graph(out: &mut Formatter<'_>, graph: &Graph) -> fmt::Result {
    writeln!(out, "    network: Graph(\n        stops: {},", list(2, &graph.stops, write_stop))?;
    if !graph.lines.is_empty() {
        writeln!(out, "        lines: {},", list(2, &graph.lines, write_line))?;
    }
    writeln!(out, "        edges: {},\n    ),", list(2, &graph.edges, |out, edge| write_edge(out, edge, graph)))
}

fn write_stop(out: &mut Formatter<'_>, stop: &GraphStop) -> fmt::Result {
    write!(out, "(name: {}", text(&stop.name))?;
    inline_field(out, "label", unless(stop.label.as_str(), "").map(text))?;
    write!(out, ", at: {})", point(stop.at))
}

fn write_line(out: &mut Formatter<'_>, line: &Line) -> fmt::Result {
    write!(out, "(name: {}", text(&line.name))?;
    inline_field(out, "label", unless(line.label.as_str(), "").map(text))?;
    inline_field(out, "colour", line.colour.map(|colour| format!("\"{colour}\"")))?;
    inline_field(out, "mode", unless(line.mode, Mode::default()).map(|mode| format!("{mode:?}")))?;
    write!(out, ")")
}

fn write_edge(out: &mut Formatter<'_>, edge: &GraphEdge, graph: &Graph) -> fmt::Result {
    let name = |stop: StopId| text(&graph.stops[stop.index()].name);
    write!(out, "(from: {}, to: {}", name(edge.from), name(edge.to))?;
    inline_field(out, "length", unless(edge.length, 1.0))?;
    inline_field(out, "one_way", unless(edge.one_way, false))?;
    inline_field(out, "capacity", unless(edge.capacity, 1.0))?;
    inline_field(out, "closed", unless(edge.closed, false))?;
    let lines = fmt::from_fn(|out| joined(out, edge.lines.iter().map(|line| text(&graph.lines[line.index()].name))));
    inline_field(out, "lines", (!edge.lines.is_empty()).then_some(format_args!("[{lines}]")))?;
    write!(out, ")")
}

fn write_resource(out: &mut Formatter<'_>, resource: &Resource) -> fmt::Result {
    let Resource { name, supply, satisfying, lack_cost, zones } = resource;
    write!(out, "(name: {}, supply: {supply}, satisfying: {satisfying}", text(name))?;
    inline_field(out, "lack_cost", unless(*lack_cost, 0.0))?;
    inline_field(out, "zones", zones.as_ref().map(|zones| list(2, zones, write_zone)))?;
    write!(out, ")")
}

fn write_zone(out: &mut Formatter<'_>, zone: &Zone) -> fmt::Result {
    match *zone {
        Zone::Rect { min, max } => write!(out, "Rect(min: {}, max: {})", point(min), point(max)),
        Zone::Circle { center, radius } => write!(out, "Circle(center: {}, radius: {radius})", point(center)),
    }
}

fn write_type(out: &mut Formatter<'_>, kind: &AgentType, scene: &Scene) -> fmt::Result {
    write!(out, "(name: {}, cdfs: {{", text(&kind.name))?;
    let cdfs = scene.resources.iter().zip(&kind.cdfs);
    joined(out, cdfs.filter_map(|(resource, cdf)| cdf.map(|cdf| format!("{}: {cdf:?}", text(&resource.name)))))?;
    write!(out, "}}")?;
    inline_field(out, "delta", kind.delta)?;
    write!(out, ")")
}

fn write_agent(out: &mut Formatter<'_>, id: AgentId, scene: &Scene) -> fmt::Result {
    let agent = scene.agent(id);
    let stop = |stop: StopId| match &scene.network {
        Network::Grid(grid) => cell(grid, stop).to_string(),
        Network::Graph(graph) => text(&graph.stops[stop.index()].name).to_string(),
    };
    write!(out, "(from: {}, to: {}", stop(agent.from), stop(agent.to))?;
    inline_field(out, "kind", (scene.agent_types.len() > 1).then(|| text(&scene.agent_types[agent.kind].name)))?;
    inline_field(out, "name", scene.agent_name(id).map(text))?;
    write!(out, ")")
}

fn unless<T: PartialEq>(value: T, default: T) -> Option<T> {
    (value != default).then_some(value)
}

fn field(out: &mut Formatter<'_>, name: &str, value: Option<impl Display>) -> fmt::Result {
    value.map_or(Ok(()), |value| writeln!(out, "    {name}: {value},"))
}

fn inline_field(out: &mut Formatter<'_>, name: &str, value: Option<impl Display>) -> fmt::Result {
    value.map_or(Ok(()), |value| write!(out, ", {name}: {value}"))
}

/// One item a line, closed at an indentation of `depth`.
fn list<T>(depth: usize, items: &[T], write_item: impl Fn(&mut Formatter<'_>, &T) -> fmt::Result) -> impl Display {
    fmt::from_fn(move |out| {
        if items.is_empty() {
            return write!(out, "[]");
        }
        let indent = "    ".repeat(depth);
        writeln!(out, "[")?;
        for item in items {
            writeln!(out, "{indent}    {},", fmt::from_fn(|out| write_item(out, item)))?;
        }
        write!(out, "{indent}]")
    })
}

fn joined(out: &mut Formatter<'_>, items: impl Iterator<Item = impl Display>) -> fmt::Result {
    items.enumerate().try_for_each(|(index, item)| write!(out, "{}{item}", if index == 0 { "" } else { ", " }))
}

fn cell(grid: &Grid, stop: StopId) -> impl Display {
    fmt::from_fn(move |out| write!(out, "{:?}", grid.cell(stop)))
}

fn point(point: Point) -> impl Display {
    fmt::from_fn(move |out| write!(out, "({}, {})", point.x, point.y))
}

/// Rust escapes a string as RON does.
fn text(text: &str) -> impl Display {
    fmt::from_fn(move |out| write!(out, "{text:?}"))
}

/// Between a page and its Web Worker a scene travels as its file, together with the bug that no file keeps.
impl serde::Serialize for Scene {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.to_ron(), self.bug).serialize(serializer)
    }
}

impl<'de> serde::Deserialize<'de> for Scene {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (text, bug) = <(String, _)>::deserialize(deserializer)?;
        Ok(Self { bug, ..Self::from_ron(&text).map_err(serde::de::Error::custom)? })
    }
}
