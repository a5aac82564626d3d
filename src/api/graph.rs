//! Building a graph. Stops and edges come in batches, since each change checks the whole network.

use std::sync::Arc;

use super::error::Error;
use super::scene::Scene;
use crate::scene::{self, Graph, GraphEdge, GraphStop, InputError, Network, Point, StopFinder, StopRef as Stop};

/// An edge for [`Scene::add_edges`].
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Edge {
    ends: [Stop; 2],
    length: f64,
    one_way: bool,
    capacity: f64,
}

impl Edge {
    /// Between two named stops. It runs both ways, and has length 1 and capacity 1.
    pub fn new(from: &str, to: &str) -> Self {
        Self { ends: [from.into(), to.into()], length: 1.0, one_way: false, capacity: 1.0 }
    }

    pub fn with_length(self, length: f64) -> Self {
        Self { length, ..self }
    }

    /// Multiplies every resource's supply on it. With 0 it never crowds, which suits a walk.
    pub fn with_capacity(self, capacity: f64) -> Self {
        Self { capacity, ..self }
    }

    pub fn one_way(self) -> Self {
        Self { one_way: true, ..self }
    }
}

impl Scene {
    /// A graph of named stops, each with its x and y, and nothing else yet.
    ///
    /// ```
    /// use scmstar::{Edge, Scene};
    ///
    /// let mut scene = Scene::graph([("dock", (0.0, 0.0)), ("hill", (2.0, 1.0)), ("mill", (4.0, 0.0))])?;
    /// scene.add_edges([Edge::new("dock", "hill"), Edge::new("hill", "mill").with_length(2.5).one_way()])?;
    /// let outcome = scene.add_agent("dock", "mill")?.solve(Default::default());
    /// assert_eq!(outcome.plan().map(|plan| plan.cost()), Some(3.5));
    /// # Ok::<(), scmstar::Error>(())
    /// ```
    pub fn graph(stops: impl IntoIterator<Item = (impl Into<String>, (f64, f64))>) -> Result<Self, Error> {
        let stops = stops.into_iter().map(|(name, (x, y))| GraphStop::new(name, Point::new(x, y))).collect();
        Self::checked(scene::Scene::new(Network::Graph(Arc::new(Graph { stops, ..Graph::default() }))))
    }

    /// Adds edges to a graph. Among equally cheap ways, a policy takes the edge that was added first.
    pub fn add_edges(&mut self, edges: impl IntoIterator<Item = Edge>) -> Result<&mut Self, Error> {
        let no_graph = || InputError::new("only a graph has edges to add, and this scene is a grid");
        let (mut graph, stops) =
            (self.0.network.graph().ok_or_else(no_graph)?.clone(), StopFinder::new(&self.0.network));
        for Edge { ends: [from, to], length, one_way, capacity } in edges {
            graph.edges.push(GraphEdge {
                length,
                one_way,
                capacity,
                ..GraphEdge::new(stops.find(&from)?, stops.find(&to)?)
            });
        }
        *self =
            Self::checked(scene::Scene { network: Network::Graph(Arc::new(graph)), ..scene::Scene::clone(&self.0) })?;
        Ok(self)
    }

    /// What people call a stop: its label if a file or a feed gave it one, or else its name or its x and y.
    pub fn stop_label(&self, stop: impl Into<Stop>) -> Result<String, Error> {
        Ok(self.0.network.label(self.find(stop)?))
    }

    fn checked(scene: scene::Scene) -> Result<Self, Error> {
        scene.check()?;
        Ok(Self::of(scene, Vec::new()))
    }
}
