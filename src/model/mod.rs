//! A scene made ready to search: edges, costs, policies, experience, and the plan checker.

mod action;
mod before_after;
mod check;
#[cfg(test)]
mod city_tests;
mod collision;
mod conflict;
mod cost;
mod coverage;
mod edge_classes;
mod edge_facts;
mod edges;
mod fault;
mod flows;
mod frontier;
mod place;
mod plan;
mod policy;
mod problem;
mod replay;
#[cfg(test)]
mod tests;
mod tolerance;
mod what_if;

use std::sync::Arc;

pub use action::Action;
pub use before_after::{After, Before, BeforeAfter, Concession};
pub use check::{Solution, check, faults, path_cost, plan_cost};
pub use collision::{Collision, CollisionKind};
pub use conflict::MOST_IN_A_CONFLICT;
pub use cost::Cost;
pub use coverage::{Coverage, covered_spans};
pub use edge_facts::EdgeFacts;
pub use edges::{Edge, EdgeId, Edges};
pub use fault::{Fault, PlanFault};
pub use flows::{Crowding, Flow, Flows};
pub use place::{Heading, Place};
pub use plan::{Path, Plan, stop_at};
pub use policy::CostsToGo;
pub use problem::{Actions, Problem};
pub use replay::{Replay, Ride};
pub use tolerance::{announces, dissatisfaction, score, score_text, tolerance};
pub use what_if::collision_if;

use crate::scene::{Network, Scene};

/// A scene with its edges and costs worked out.
pub struct Model {
    pub scene: Arc<Scene>,
    pub edges: Edges,
    /// `None` when waiting is off.
    pub wait_cost: Option<Cost>,
    /// Zero on a graph.
    pub turn_cost: Cost,
    /// No move or wait costs less.
    pub cheapest_step: Cost,
    cheapest_edge: Cost,
}

impl Model {
    pub fn new(scene: Arc<Scene>) -> Self {
        Self::unless(scene, &|| false).expect("nothing gives up")
    }

    /// `None` when `give_up` said so.
    fn unless(scene: Arc<Scene>, give_up: &dyn Fn() -> bool) -> Option<Self> {
        let (turn_cost, edges) = (turn_cost(&scene), Edges::of(&scene, give_up)?);
        let wait_cost = scene.waiting.then(|| Cost::rounded(scene.wait_cost));
        let cheapest_edge = edges.least_cost();
        let cheapest_step = cheapest_edge.min(wait_cost.unwrap_or(Cost::INFINITE));
        Some(Self { scene, edges, wait_cost, turn_cost, cheapest_step, cheapest_edge })
    }

    /// What `edge` costs an agent whose last move was `heading`.
    #[inline]
    pub fn move_cost(&self, heading: Heading, edge: Edge) -> Cost {
        self.edges.facts(edge.id).cost + self.cost_of_turn(heading, edge.heading)
    }

    #[inline]
    fn cost_of_turn(&self, from: Heading, to: Heading) -> Cost {
        if from != Heading::NONE && from != to { self.turn_cost } else { Cost::ZERO }
    }

    /// Where `edge` leaves an agent. The heading is kept only where turns cost, so that equal places are one.
    #[inline]
    pub fn arrival(&self, edge: Edge) -> Place {
        Place::new(edge.to, if self.turn_cost == Cost::ZERO { Heading::NONE } else { edge.heading })
    }
}

fn turn_cost(scene: &Scene) -> Cost {
    if matches!(scene.network, Network::Grid(_)) { Cost::rounded(scene.turn_cost) } else { Cost::ZERO }
}

fn heading_count(scene: &Scene) -> usize {
    if turn_cost(scene) == Cost::ZERO { 1 } else { Heading::ALL.len() + 1 }
}
