//! The cost of the cheapest way to one destination from every place, travelling alone.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::frontier::Frontier;
use super::{Cost, Heading, Model, Place, heading_count};
use crate::scene::StopId;

/// How many places are settled between two looks at the caller's limits.
const PATIENCE: usize = 1 << 14;

#[derive(Serialize, Deserialize)]
pub struct CostsToGo {
    headings: usize,
    table: Table,
}

/// Most scenes' costs fit 32 bits, which halves the memory of many agents on a large map.
#[derive(Serialize, Deserialize)]
enum Table {
    Narrow(Vec<u32>),
    Wide(Vec<Cost>),
}

impl CostsToGo {
    /// `None` when `give_up` said so.
    pub(super) fn towards(model: &Model, destination: StopId, give_up: &dyn Fn() -> bool) -> Option<Self> {
        let costs = if heading_count(&model.scene) == 1 && model.edges.is_uniform() {
            breadth_first(model, destination, give_up)?
        } else {
            cheapest_first(model, destination, give_up)?
        };
        let fits = costs.iter().all(|&cost| cost == Cost::INFINITE || cost.0 < u32::MAX.into());
        let table =
            if fits { Table::Narrow(costs.iter().map(|cost| cost.0 as u32).collect()) } else { Table::Wide(costs) };
        Some(Self { headings: heading_count(&model.scene), table })
    }

    /// `None` where the destination cannot be reached.
    #[inline]
    pub fn from(&self, place: Place) -> Option<Cost> {
        let slot = slot(self.headings, place);
        match &self.table {
            Table::Narrow(costs) => (costs[slot] != u32::MAX).then(|| Cost(costs[slot].into())),
            Table::Wide(costs) => (costs[slot] != Cost::INFINITE).then(|| costs[slot]),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        match &self.table {
            Table::Narrow(costs) => size_of_val(&costs[..]),
            Table::Wide(costs) => size_of_val(&costs[..]),
        }
    }
}

#[inline]
fn slot(headings: usize, place: Place) -> usize {
    if headings == 1 { place.stop().index() } else { place.stop().index() * headings + place.heading().index() }
}

fn breadth_first(model: &Model, destination: StopId, give_up: &dyn Fn() -> bool) -> Option<Vec<Cost>> {
    let mut costs = vec![Cost::INFINITE; model.scene.network.stop_count()];
    costs[destination.index()] = Cost::ZERO;
    let mut queue = VecDeque::from([destination]);
    for settled in 0.. {
        let Some(stop) = queue.pop_front() else { break };
        if settled % PATIENCE == 0 && give_up() {
            return None;
        }
        model.edges.for_each_entering(stop, |from, _, cost| {
            if costs[from.index()] == Cost::INFINITE {
                costs[from.index()] = costs[stop.index()] + cost;
                queue.push_back(from);
            }
        });
    }
    Some(costs)
}

/// Dijkstra's search backwards from the destination, over stops and, where turns cost, headings.
fn cheapest_first(model: &Model, destination: StopId, give_up: &dyn Fn() -> bool) -> Option<Vec<Cost>> {
    let count = heading_count(&model.scene);
    let headings = &[Heading::NONE, Heading::ALL[0], Heading::ALL[1], Heading::ALL[2], Heading::ALL[3]][..count];
    let mut costs = vec![Cost::INFINITE; model.scene.network.stop_count() * count];
    let mut queue = Frontier::new(model.cheapest_edge);
    for place in headings.iter().map(|&heading| Place::new(destination, heading)) {
        costs[slot(count, place)] = Cost::ZERO;
        queue.push(Cost::ZERO, place);
    }
    for settled in 0.. {
        let Some((cost, place)) = queue.pop() else { break };
        if settled % PATIENCE == 0 && give_up() {
            return None;
        }
        if cost > costs[slot(count, place)] {
            continue;
        }
        let mut offer = |before: Place, through: Cost| {
            if through < costs[slot(count, before)] {
                costs[slot(count, before)] = through;
                queue.push(through, before);
            }
        };
        if count == 1 {
            let offer = |from, _, edge_cost| offer(Place::new(from, Heading::NONE), cost + edge_cost);
            model.edges.for_each_entering(place.stop(), offer);
            continue;
        }
        model.edges.for_each_entering(place.stop(), |from, along, edge_cost| {
            for &heading in headings.iter().filter(|_| along == place.heading()) {
                offer(Place::new(from, heading), cost + edge_cost + model.cost_of_turn(heading, along));
            }
        });
    }
    Some(costs)
}
