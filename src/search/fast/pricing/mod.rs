//! Branch and price (Barnhart and others, 1998), for a group that queues above T = 0.
//!
//! Many agents can pass a few edges in very many orders of equal cost. Cores rule those out one at a time, whereas the
//! dual prices of the [`Master`] problem rule them out all at once. Where its mix of routes is not yet a plan, a node
//! branches on whether a hop is crowded, which names no agent, and only then on who rides a hop.

mod column;
mod master;
mod mix;
mod restrictions;
mod simplex;

use std::cmp::Reverse;

pub use master::Master;
use mix::Mix;
use restrictions::Restrictions;

use super::effort::{Effort, Halt};
use crate::model::Cost;
use crate::search::open_list::OpenList;
use crate::search::routing::Route;
use crate::search::{AgentSet, Run};

pub struct BranchAndPrice {
    /// Nodes that cover every plan between them, up to the order of twins: the lowest floor first, then the deepest.
    open: OpenList<(Cost, Reverse<usize>), Restrictions>,
    open_bytes: usize,
    /// No plan of the group costs less.
    pub floor: Cost,
}

impl BranchAndPrice {
    pub fn new(floor: Cost) -> Self {
        let mut tree = Self { open: OpenList::default(), open_bytes: 0, floor };
        tree.queue(floor, Restrictions::default());
        tree
    }

    /// Goes on until it has a plan of least cost, as a route for each member, or has raised the floor.
    pub fn search(
        &mut self,
        run: &mut Run<'_>,
        master: &mut Master<'_>,
        group: &AgentSet,
        effort: Effort,
    ) -> Result<PricingEnding, Halt> {
        while let Some(((floor, _), node)) = self.open.pop() {
            self.open_bytes -= node.bytes();
            if floor > self.floor {
                self.floor = floor;
                self.queue(floor, node);
                return Ok(PricingEnding::Raised);
            }
            let relaxed = effort
                .spend(run, 1, || self.bytes())
                .and_then(|()| master.relax(run, effort, group, &node, self.floor));
            match relaxed {
                Err(halt) => {
                    self.queue(floor, node);
                    return Err(halt);
                }
                Ok(None) => {}
                Ok(Some((floor, _))) if floor > self.floor => self.queue(floor, node),
                Ok(Some((_, mix))) => match mix.plan().filter(|routes| cost_of(routes) <= self.floor) {
                    Some(routes) => return Ok(PricingEnding::Planned(routes)),
                    None => self.branch(&node, &mix),
                },
            }
        }
        Ok(PricingEnding::NoPlan)
    }

    pub fn bytes(&self) -> usize {
        self.open.bytes() + self.open_bytes
    }

    /// Every child is more restricted than `node` or has a higher floor, so no node comes back unchanged.
    fn branch(&mut self, node: &Restrictions, mix: &Mix) {
        if let Some(capacity) = mix.contested(node) {
            node.by_load(capacity).into_iter().for_each(|child| self.queue(self.floor, child));
        } else if let Some((twins, hop)) = mix.undecided_ride(node) {
            node.by_rider(twins, hop).into_iter().for_each(|child| self.queue(self.floor, child));
        } else if let Some(routes) = mix.plan() {
            // The rules dictate these routes. So nothing in the node costs less, and if they collide, so does all of it.
            self.queue(cost_of(&routes), node.clone());
        }
    }

    fn queue(&mut self, floor: Cost, node: Restrictions) {
        self.open_bytes += node.bytes();
        self.open.push((floor, Reverse(node.depth())), node);
    }
}

pub enum PricingEnding {
    Planned(Vec<Route>),
    Raised,
    NoPlan,
}

fn cost_of(routes: &[Route]) -> Cost {
    routes.iter().map(|route| route.cost).sum()
}
