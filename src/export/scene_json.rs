//! A scene as JSON, for programs that cannot read RON: the scene file's fields, with every default written out.

use serde_json::{Map, Value, json};

use crate::scene::{Agent, AgentType, Cdf, Graph, GraphEdge, Network, Point, Resource, Scene, StopId, StopRef, Zone};

/// A network or a zone is told by its fields. `"zones": null` is everywhere.
pub fn scene_json(scene: &Scene) -> Value {
    let stop = |stop| StopRef::of(&scene.network, stop);
    let network = match &scene.network {
        Network::Grid(grid) => {
            json!({ "width": grid.width(), "height": grid.height(), "blocked": list(grid.blocked(), stop) })
        }
        Network::Graph(graph) => graph_json(graph),
    };
    let kind = |(index, kind): (usize, &AgentType)| {
        let minded = scene.resources.iter().zip(&kind.cdfs);
        let cdfs: Map<_, _> = minded.filter_map(|(it, cdf)| Some((it.name.clone(), cdf_json((*cdf)?)))).collect();
        json!({ "name": kind.name, "cdfs": cdfs, "delta": scene.delta_of(index) })
    };
    let agent =
        |it: &Agent| json!({ "from": stop(it.from), "to": stop(it.to), "kind": scene.agent_types[it.kind].name });
    json!({
        "version": 1,
        "title": scene.title,
        "network": network,
        "resources": list(&scene.resources, resource_json),
        "agent_types": list(scene.agent_types.iter().enumerate(), kind),
        "threshold": scene.threshold,
        "delta": scene.delta,
        "waiting": scene.waiting,
        "wait_cost": scene.wait_cost,
        "turn_cost": scene.turn_cost,
        "solver": scene.solver.name(),
        "inflation": scene.inflation,
        "agents": list(&scene.agents, agent),
    })
}

/// Lines and labels are only for the eye, and a closed edge is as good as none.
fn graph_json(graph: &Graph) -> Value {
    let name = |stop: StopId| &graph.stops[stop.index()].name;
    let edge = |&GraphEdge { from, to, length, one_way, capacity, .. }| json!({ "from": name(from), "to": name(to), "length": length, "one_way": one_way, "capacity": capacity });
    json!({
        "stops": list(&graph.stops, |stop| json!({ "name": stop.name, "at": pair(stop.at) })),
        "edges": list(graph.edges.iter().filter(|edge| !edge.closed), edge),
    })
}

fn resource_json(Resource { name, supply, satisfying, lack_cost, zones }: &Resource) -> Value {
    let zone = |zone: &Zone| match *zone {
        Zone::Rect { min, max } => json!({ "min": pair(min), "max": pair(max) }),
        Zone::Circle { center, radius } => json!({ "center": pair(center), "radius": radius }),
    };
    let zones = zones.as_ref().map(|zones| list(zones, zone));
    json!({ "name": name, "supply": supply, "satisfying": satisfying, "lack_cost": lack_cost, "zones": zones })
}

fn cdf_json(cdf: Cdf) -> Value {
    match cdf {
        Cdf::Sigmoid => "Sigmoid".into(),
        Cdf::Linear => "Linear".into(),
    }
}

fn pair(Point { x, y }: Point) -> [f64; 2] {
    [x, y]
}

fn list<T, U>(items: impl IntoIterator<Item = T>, convert: impl Fn(T) -> U) -> Vec<U> {
    items.into_iter().map(convert).collect()
}
