//! What makes a scene valid. Readers and edits both answer to these rules.

use rustc_hash::FxHashSet;

use super::limits::{self, Range, check_count};
use super::{
    AgentId, AgentType, Graph, GraphEdge, Grid, InputError, Network, Point, Resource, Scene, StopId, Zone, counted,
    each, quoted,
};

type Checked = Result<(), InputError>;

impl Scene {
    /// Every rule. The error's field is the path that the value has in a scene file.
    pub fn check(&self) -> Checked {
        if let Network::Graph(graph) = &self.network {
            check_graph(graph).map_err(|error| error.under("network"))?;
        }
        self.check_on_valid_network()
    }

    /// The agent of this number, or why there is none.
    pub fn checked_agent(&self, index: usize) -> Result<AgentId, InputError> {
        self.agent_ids().nth(index).ok_or_else(|| {
            InputError::new(format!("there is no A{index}: the scene has {}", counted(self.agents.len(), "agent")))
                .mend("Count the agents from 0")
        })
    }

    /// The rules that stay cheap on a large network.
    pub(super) fn check_on_valid_network(&self) -> Checked {
        check_count(self.title.chars().count(), limits::TITLE_CHARS, "characters").map_err(|e| e.under("title"))?;
        check_number("threshold", self.threshold, limits::THRESHOLD)?;
        check_number("delta", self.delta, limits::NOT_NEGATIVE)?;
        check_number("wait_cost", self.wait_cost, limits::STEP)?;
        check_number("turn_cost", self.turn_cost, limits::NOT_NEGATIVE)?;
        check_number("inflation", self.inflation, limits::INFLATION)?;

        let mut names = Names::of("resource");
        check_list("resources", &self.resources, limits::RESOURCES, |resource| {
            names.add(&resource.name).and_then(|()| check_resource(resource))
        })?;
        let mut names = Names::of("agent type");
        check_list("agent_types", &self.agent_types, limits::AGENT_TYPES, |kind| {
            names.add(&kind.name).and_then(|()| check_type(kind, self.resources.len()))
        })?;
        check_list("agents", &self.agents, limits::AGENTS, |agent| {
            check_open(&self.network, agent.from).map_err(|error| error.under("from"))?;
            check_open(&self.network, agent.to).map_err(|error| error.under("to"))?;
            let kind = self.agent_types.get(agent.kind);
            kind.map(drop).ok_or_else(|| InputError::new("there is no such agent type").under("kind"))
        })?;
        self.agent_names.iter().try_for_each(|(agent, name)| {
            limits::check_name(name).map_err(|error| error.under(format_args!("agents[{}].name", agent.index())))
        })?;
        self.check_costs_fit()
    }

    /// Even if every agent took the dearest step at every stop, the total must fit the integers that hold costs.
    fn check_costs_fit(&self) -> Checked {
        let longest = match &self.network {
            Network::Grid(_) => 1.0,
            Network::Graph(graph) => graph.edges.iter().map(|edge| edge.length).fold(0.0, f64::max),
        };
        let lack: f64 = self.resources.iter().map(|resource| resource.lack_cost).sum();
        let dearest = (longest * (1.0 + lack) + self.turn_cost).max(self.wait_cost);
        let (stops, agents) = (self.network.stop_count().max(1), self.agents.len().max(1));
        if 1000.0 * dearest * self.inflation * stops as f64 * agents as f64 <= limits::TOTAL_COST {
            return Ok(());
        }
        let factors = [
            ("network", longest),
            ("resources", lack),
            ("turn_cost", self.turn_cost),
            ("wait_cost", self.wait_cost),
            ("inflation", self.inflation),
        ];
        let largest = factors.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map_or("network", |factor| factor.0);
        let cause =
            format!("costs could overflow: a step may cost {dearest:e}, with {stops} stops and {agents} agents");
        Err(InputError::new(cause).mend("Scale down the lengths, the costs or the inflation").under(largest))
    }
}

impl Grid {
    /// The stop at `(x, y)`, blocked or not, or why there is none.
    pub fn checked_stop(&self, x: i64, y: i64) -> Result<StopId, InputError> {
        self.stop(x, y).ok_or_else(|| {
            let (width, height) = (self.width(), self.height());
            InputError::new(format!("({x}, {y}) is off the {width} × {height} grid")).mend(format!(
                "Use x from 0 to {} and y from 0 to {}",
                width - 1,
                height - 1
            ))
        })
    }
}

/// An agent can stand on `stop`.
pub(super) fn check_open(network: &Network, stop: StopId) -> Checked {
    if network.is_open(stop) {
        Ok(())
    } else if stop.index() < network.stop_count() {
        Err(InputError::new(format!("{} is a wall", network.label(stop)))
            .mend("Choose a free stop, or remove the wall"))
    } else {
        Err(InputError::new("there is no such stop"))
    }
}

pub(super) fn check_point(field: &str, point: Point) -> Checked {
    check_number(field, point.x, limits::COORDINATE).and_then(|()| check_number(field, point.y, limits::COORDINATE))
}

fn check_number(field: &str, value: f64, range: Range) -> Checked {
    range.check(value).map_err(|error| error.under(field))
}

fn check_list<'a, T>(field: &str, items: &'a [T], limit: usize, check: impl FnMut(&'a T) -> Checked) -> Checked {
    check_count(items.len(), limit, &field.replace('_', " ")).map_err(|error| error.under(field))?;
    each(field, items, check).map(drop)
}

/// The names given so far to one kind of thing.
pub(super) struct Names<'a> {
    kind: &'static str,
    taken: FxHashSet<&'a str>,
}

impl<'a> Names<'a> {
    pub fn of(kind: &'static str) -> Self {
        Self { kind, taken: FxHashSet::default() }
    }

    pub fn add(&mut self, name: &'a str) -> Checked {
        let checked = if name.trim().is_empty() {
            Err(InputError::new(format!("the {} has no name", self.kind)).mend("Give it one"))
        } else if !self.taken.insert(name) {
            Err(InputError::new(format!("duplicate name: another {} is already called {}", self.kind, quoted(name)))
                .mend("Give each its own name"))
        } else {
            limits::check_name(name)
        };
        checked.map_err(|error| error.under("name"))
    }

    fn add_labelled(&mut self, name: &'a str, label: &str) -> Checked {
        self.add(name)?;
        limits::check_name(label).map_err(|error| error.under("label"))
    }
}

fn check_graph(graph: &Graph) -> Checked {
    let mut names = Names::of("stop");
    check_list("stops", &graph.stops, limits::GRAPH_STOPS, |stop| {
        names.add_labelled(&stop.name, &stop.label).and_then(|()| check_point("at", stop.at))
    })?;
    let mut names = Names::of("line");
    check_list("lines", &graph.lines, limits::LINES, |line| names.add_labelled(&line.name, &line.label))?;
    let mut directions = FxHashSet::default();
    check_list("edges", &graph.edges, limits::GRAPH_EDGES, |edge| check_edge(graph, edge, &mut directions))
}

fn check_lines(graph: &Graph, edge: &GraphEdge) -> Checked {
    let mut lines = edge.lines.clone();
    lines.sort_unstable();
    if lines.last().is_some_and(|line| line.index() >= graph.lines.len()) {
        return Err(InputError::new("the edge has a line that does not exist"));
    }
    lines.array_windows().find(|[line, next]| line == next).map_or(Ok(()), |[line, _]| {
        let name = quoted(&graph.lines[line.index()].name);
        Err(InputError::new(format!("the line {name} is listed twice")).mend("Keep one"))
    })
}

fn check_edge(graph: &Graph, edge: &GraphEdge, directions: &mut FxHashSet<(StopId, StopId)>) -> Checked {
    let (Some(from), Some(to)) = (graph.stops.get(edge.from.index()), graph.stops.get(edge.to.index())) else {
        return Err(InputError::new("the edge ends at a stop that does not exist"));
    };
    if edge.from == edge.to {
        return Err(InputError::new(format!("an edge cannot lead from {} to itself", quoted(&from.name)))
            .mend("Join two different stops; agents stay on a stop by waiting"));
    }
    if !directions.insert((edge.from, edge.to)) || (!edge.one_way && !directions.insert((edge.to, edge.from))) {
        let (from, to) = (quoted(&from.name), quoted(&to.name));
        return Err(InputError::new(format!("duplicate edge: {from} and {to} are already joined in that direction"))
            .mend("Keep one edge, or make them one-way in opposite directions"));
    }
    check_number("length", edge.length, limits::STEP)?;
    check_number("capacity", edge.capacity, limits::NOT_NEGATIVE)?;
    check_lines(graph, edge).map_err(|error| error.under("lines"))
}

fn check_resource(resource: &Resource) -> Checked {
    check_number("supply", resource.supply, limits::NOT_NEGATIVE)?;
    check_number("satisfying", resource.satisfying, limits::POSITIVE)?;
    check_number("lack_cost", resource.lack_cost, limits::NOT_NEGATIVE)?;
    check_list("zones", resource.zones.as_deref().unwrap_or_default(), limits::ZONES, check_zone)
}

fn check_zone(zone: &Zone) -> Checked {
    match *zone {
        Zone::Circle { center, radius } => {
            check_point("center", center).and_then(|()| check_number("radius", radius, limits::POSITIVE))
        }
        Zone::Rect { min, max } => {
            check_point("min", min).and_then(|()| check_point("max", max))?;
            if min.x <= max.x && min.y <= max.y {
                return Ok(());
            }
            Err(InputError::new(format!("({}, {}) lies left of or above the min corner", max.x, max.y))
                .mend("Put the smaller x and y in min, and the larger in max")
                .under("max"))
        }
    }
}

fn check_type(kind: &AgentType, resources: usize) -> Checked {
    if kind.cdfs.len() != resources {
        return Err(InputError::new("a type needs one entry for each resource").under("cdfs"));
    }
    kind.delta.map_or(Ok(()), |delta| check_number("delta", delta, limits::NOT_NEGATIVE))
}
