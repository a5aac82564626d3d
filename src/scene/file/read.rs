//! From a scene file's text to a valid scene: defaults applied and names resolved.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::outline::value_of;
use super::schema::{
    AgentFile, CdfFile, EdgeFile, LineFile, NetworkFile, ResourceFile, SceneFile, StopFile, StopRef, TypeFile, VERSION,
    ZoneFile,
};
use super::syntax::parse_ron;
use crate::scene::rules::Names;
use crate::scene::{
    Agent, AgentId, AgentType, Cdf, Graph, GraphEdge, GraphStop, Grid, InputError, Line, LineId, Network, Point,
    Resource, Scene, Solver, StopId, Zone, each, limits, quoted,
};

/// How many bytes of a file that does not parse are searched for its version, so that a huge one is refused at once.
const VERSION_WITHIN: usize = 1 << 20;

impl Scene {
    pub fn from_ron(text: &str) -> Result<Self, InputError> {
        let text = text.trim_start_matches('\u{feff}');
        let file = parse_ron(text).map_err(|error| {
            // What a newer release wrote need not parse here, and its version is the better explanation.
            let head = &text[..text.floor_char_boundary(VERSION_WITHIN)];
            let version = value_of(head, "version").and_then(|version| version.parse().ok());
            check_version(version).map_or_else(|newer| newer.placed_in(text), |()| error)
        })?;
        SceneFile::into_scene(file).map_err(|error| error.placed_in(text))
    }
}

impl SceneFile {
    /// An error has its field, and the caller places it in the text.
    pub fn into_scene(self) -> Result<Scene, InputError> {
        check_version(self.version)?;
        let defaults = Scene::new(network(self.network).map_err(|error| error.under("network"))?);
        let resources: Vec<Resource> = self.resources.0.into_iter().map(resource).collect();
        let mut names = Names::of("resource");
        each("resources", &resources, |resource| names.add(&resource.name))?;
        let mut agent_types = each("agent_types", self.agent_types.0, |kind| agent_type(kind, &resources))?;
        if agent_types.is_empty() {
            agent_types.push(AgentType::default_for(resources.len()));
        }
        let mut names = Names::of("agent type");
        each("agent_types", &agent_types, |kind| names.add(&kind.name))?;
        let stops = StopFinder::new(&defaults.network);
        let agents = each("agents", &self.agents.0, |entry| agent(entry, &stops, &agent_types))?;
        let names = self.agents.0.into_iter().enumerate();
        let agent_names = names.filter_map(|(index, agent)| Some((AgentId::new(index), agent.name?))).collect();
        let solver = self.solver.as_deref().map(Solver::named).transpose().map_err(|error| error.under("solver"))?;
        let scene = Scene {
            title: self.title.unwrap_or(defaults.title),
            network: defaults.network,
            resources,
            agent_types,
            threshold: self.threshold.unwrap_or(defaults.threshold),
            delta: self.delta.unwrap_or(defaults.delta),
            waiting: self.waiting.unwrap_or(defaults.waiting),
            wait_cost: self.wait_cost.unwrap_or(defaults.wait_cost),
            turn_cost: self.turn_cost.unwrap_or(defaults.turn_cost),
            solver: solver.unwrap_or(defaults.solver),
            bug: None,
            inflation: self.inflation.unwrap_or(defaults.inflation),
            agents,
            agent_names,
        };
        scene.check()?;
        Ok(scene)
    }
}

fn check_version(version: Option<f64>) -> Result<(), InputError> {
    let error = match version {
        Some(version) if version > VERSION.into() => {
            InputError::new(format!("this file is version {version}, which needs a newer release of scmstar"))
                .mend(format!("Update scmstar; this release reads version {VERSION}"))
        }
        Some(version) if version != f64::from(VERSION) => {
            InputError::new(format!("there is no version {version}")).mend(format!("Write `version: {VERSION}`"))
        }
        _ => return Ok(()),
    };
    Err(error.under("version"))
}

fn point((x, y): (f64, f64)) -> Point {
    Point::new(x, y)
}

fn network(file: NetworkFile) -> Result<Network, InputError> {
    match file {
        NetworkFile::Grid { width, height, blocked } => {
            let width = limits::grid_side(width).map_err(|error| error.under("width"))?;
            let height = limits::grid_side(height).map_err(|error| error.under("height"))?;
            let mut grid = Grid::new(width, height);
            each("blocked", blocked, |(x, y)| {
                grid.checked_stop(x.into(), y.into()).map(|stop| grid.set_blocked(stop, true))
            })?;
            Ok(Network::Grid(grid))
        }
        NetworkFile::Graph { stops, lines, edges } => Ok(Network::Graph(Arc::new(graph(stops.0, lines.0, edges.0)?))),
    }
}

fn graph(stops: Vec<StopFile>, lines: Vec<LineFile>, edges: Vec<EdgeFile>) -> Result<Graph, InputError> {
    let stops: Vec<GraphStop> =
        stops.into_iter().map(|stop| GraphStop { name: stop.name, label: stop.label, at: point(stop.at) }).collect();
    // A repeated name is the cause when an edge then misses the name that was meant.
    let mut names = Names::of("stop");
    each("stops", &stops, |stop| names.add(&stop.name))?;
    let named = NamedStops::new(&stops);
    let lines = each("lines", lines, line)?;
    let mut names = Names::of("line");
    each("lines", &lines, |line| names.add(&line.name))?;
    let line_names = || lines.iter().map(|line| line.name.as_str());
    let line_ids: FxHashMap<&str, LineId> = line_names().zip((0..).map(LineId)).collect();
    let find_line = |name: String| {
        line_ids.get(name.as_str()).copied().ok_or_else(|| InputError::unknown("line", &name, line_names()))
    };
    let edges = each("edges", edges, |edge| {
        Ok(GraphEdge {
            from: named.find(&edge.from).map_err(|error| error.under("from"))?,
            to: named.find(&edge.to).map_err(|error| error.under("to"))?,
            length: edge.length.unwrap_or(1.0),
            one_way: edge.one_way,
            capacity: edge.capacity.unwrap_or(1.0),
            closed: edge.closed,
            lines: each("lines", edge.lines.0, find_line)?.into(),
        })
    })?;
    Ok(Graph { stops, edges, lines })
}

fn line(LineFile { name, label, colour, mode }: LineFile) -> Result<Line, InputError> {
    let colour = colour.map(|text| text.parse()).transpose().map_err(|error: InputError| error.under("colour"))?;
    Ok(Line { name, label, colour, mode })
}

fn resource(file: ResourceFile) -> Resource {
    let zone = |zone| match zone {
        ZoneFile::Rect { min, max } => Zone::Rect { min: point(min), max: point(max) },
        ZoneFile::Circle { center, radius } => Zone::Circle { center: point(center), radius },
    };
    let ResourceFile { name, supply, satisfying, lack_cost, zones } = file;
    Resource { name, supply, satisfying, lack_cost, zones: zones.map(|zones| zones.0.into_iter().map(zone).collect()) }
}

fn agent_type(file: TypeFile, resources: &[Resource]) -> Result<AgentType, InputError> {
    let mut cdfs = vec![None; resources.len()];
    for (name, cdf) in file.cdfs.0 {
        let at_entry = |error: InputError| error.under(format_args!("cdfs.{name}"));
        let index = InputError::position("resource", &name, resources.iter().map(|known| known.name.as_str()))
            .map_err(at_entry)?;
        let cdf = match cdf {
            CdfFile::Sigmoid => Cdf::Sigmoid,
            CdfFile::Linear => Cdf::Linear,
        };
        if cdfs[index].replace(cdf).is_some() {
            return Err(at_entry(
                InputError::new(format!("duplicate entry: {} has two CDFs", quoted(&name))).mend("Keep one"),
            ));
        }
    }
    Ok(AgentType { name: file.name, cdfs, delta: file.delta })
}

fn agent(file: &AgentFile, stops: &StopFinder<'_>, types: &[AgentType]) -> Result<Agent, InputError> {
    let kind = |name| InputError::position("agent type", name, types.iter().map(|known| known.name.as_str()));
    Ok(Agent {
        from: stops.find(&file.from).map_err(|error| error.under("from"))?,
        to: stops.find(&file.to).map_err(|error| error.under("to"))?,
        kind: file.kind.as_deref().map_or(Ok(0), kind).map_err(|error| error.under("kind"))?,
    })
}

struct NamedStops<'a> {
    stops: &'a [GraphStop],
    ids: FxHashMap<&'a str, StopId>,
}

impl<'a> NamedStops<'a> {
    fn new(stops: &'a [GraphStop]) -> Self {
        let ids = stops.iter().enumerate().map(|(index, stop)| (stop.name.as_str(), StopId::new(index))).collect();
        Self { stops, ids }
    }

    fn find(&self, name: &str) -> Result<StopId, InputError> {
        let known = self.stops.iter().map(|stop| stop.name.as_str());
        self.ids.get(name).copied().ok_or_else(|| InputError::unknown("stop", name, known))
    }
}

/// Resolves the stops that a file names.
pub struct StopFinder<'a> {
    network: &'a Network,
    named: NamedStops<'a>,
}

impl<'a> StopFinder<'a> {
    pub fn new(network: &'a Network) -> Self {
        let stops = match network {
            Network::Grid(_) => &[][..],
            Network::Graph(graph) => &graph.stops,
        };
        Self { network, named: NamedStops::new(stops) }
    }

    /// Each agent's stops, as a plan names them.
    pub fn find_paths(&self, paths: &[Vec<StopRef>]) -> Result<Vec<Vec<StopId>>, InputError> {
        let numbered = paths.iter().enumerate();
        numbered.map(|(agent, path)| each(&format!("paths[{agent}]"), path, |stop| self.find(stop))).collect()
    }

    /// The stop, which may be a wall.
    pub fn find(&self, stop: &StopRef) -> Result<StopId, InputError> {
        match (self.network, stop) {
            (Network::Grid(grid), &StopRef::Cell(x, y)) => grid.checked_stop(x, y),
            (Network::Graph(_), StopRef::Name(name)) => self.named.find(name),
            (Network::Grid(_), StopRef::Name(name)) => {
                Err(InputError::new(format!("a grid has no stop named {}", quoted(name))).mend("Give its x and y"))
            }
            (Network::Graph(_), StopRef::Cell(x, y)) => {
                Err(InputError::new(format!("a graph has no stop ({x}, {y})")).mend("Give its name, in quotes"))
            }
        }
    }
}
