//! The graph of some routes: their stations, a one-way edge for each hop, and the walks between.

use std::collections::{BTreeMap, BTreeSet};

use smallvec::SmallVec;

use super::geography::{Position, flatten, pairs_within, to_thousandths};
use super::routes::{Route, as_label};
use super::stations::{Row, Stations};
use super::transfers::Transfers;
use crate::scene::{Graph, GraphEdge, GraphStop, InputError, LineId, StopId, limits};

/// In kilometres, as far as people walk to change without being told to.
const WALK: f64 = 0.15;
/// The least length of an edge, and the cost of waiting, so that no shuttling is cheaper than a wait.
pub const SHORTEST: f64 = 0.2;

pub fn graph_of(routes: &[&Route], stations: &Stations, transfers: &Transfers) -> Result<Graph, InputError> {
    let hops = || routes.iter().flat_map(|route| &route.hops);
    let visited: BTreeSet<Row> = hops().flat_map(|&(from, to)| [from, to]).collect();
    let (rows, positions): (Vec<Row>, Vec<Position>) =
        visited.into_iter().filter_map(|row| Some((row, stations.get(row).position?))).unzip();
    check_count(routes.len(), limits::LINES, "routes")?;
    check_count(rows.len(), limits::GRAPH_STOPS, "stops")?;
    let ends = |&(from, to): &(Row, Row)| Some((rows.binary_search(&from).ok()?, rows.binary_search(&to).ok()?));

    let mut lines_between = BTreeMap::<(usize, usize), SmallVec<_>>::new();
    for (line, route) in routes.iter().enumerate() {
        for hop in route.hops.iter().filter_map(ends).filter(|(from, to)| from != to) {
            lines_between.entry(hop).or_default().push(LineId::new(line));
        }
        check_count(lines_between.len(), limits::GRAPH_EDGES, "edges")?;
    }
    let near = pairs_within(&positions, WALK, limits::GRAPH_EDGES / 2);
    let walks = near.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]).chain(transfers.added.iter().filter_map(ends));
    for walk in walks.filter(|&(from, to)| !transfers.forbidden.contains(&(rows[from], rows[to]))) {
        lines_between.entry(walk).or_default();
    }
    check_count(lines_between.len(), limits::GRAPH_EDGES, "edges, walks included")?;

    let edges = lines_between.into_iter().map(|((from, to), lines)| GraphEdge {
        length: to_thousandths(positions[from].kilometres_to(positions[to])).max(SHORTEST),
        one_way: true,
        capacity: if lines.is_empty() { 0.0 } else { 1.0 },
        lines,
        ..GraphEdge::new(StopId::new(from), StopId::new(to))
    });
    let stops = rows.iter().zip(flatten(&positions)).map(|(&row, at)| {
        let stop = stations.get(row);
        GraphStop { label: as_label(&stop.name), ..GraphStop::new(&stop.id, at) }
    });
    let lines = routes.iter().map(|route| route.line.clone());
    Ok(Graph { stops: stops.collect(), edges: edges.collect(), lines: lines.collect() })
}

fn check_count(count: usize, limit: usize, things: &str) -> Result<(), InputError> {
    if count <= limit {
        return Ok(());
    }
    Err(InputError::new(format!("the network has more than the limit of {limit} {things}"))
        .mend("Choose fewer routes")
        .mend_in_terminal("Choose fewer routes, as with --routes"))
}
