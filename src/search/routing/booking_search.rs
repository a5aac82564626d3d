//! Above T = 0: a route for one agent that makes nobody announce, by A* over departures. Waiting is part of the ride
//! that follows it, and of an edge's departures only two can be worth taking: the first that has room, and the first
//! crowded one before it that everyone bears.

use std::cmp::Reverse;
use std::iter::successors;

use smallvec::smallvec;

use super::bookings::{Bookings, Departure};
use super::clear_paths::{ClearPaths, Crowds};
use super::labels::{Label, Labels};
use super::{Hop, Route};
use crate::model::{Action, Cost, EdgeFacts, EdgeId};
use crate::scene::AgentId;
use crate::search::limits::vec_bytes;
use crate::search::{Amounts, Limit, Run};

/// The crowded rides on the way to a label.
#[derive(Clone, Copy, Default)]
struct Strain {
    /// The part of g that is spent on them.
    cost: Cost,
    last: Option<u32>,
}

/// A crowded ride, with those who are on it already.
#[derive(Clone, Copy)]
struct Squeeze<'b> {
    edge: &'b EdgeFacts,
    riders: &'b [AgentId],
    earlier: Option<u32>,
}

struct BookingSearch<'b> {
    bookings: &'b Bookings<'b>,
    agent: AgentId,
    allowance: Cost,
    crowds: Crowds,
    wait_cost: Cost,
    squeezes: Vec<Squeeze<'b>>,
    /// By f, the travel in f, strain, and then what is left to go.
    labels: Labels<Strain, (Cost, Cost, Cost, Cost, Reverse<u32>)>,
}

impl<'a> ClearPaths<'a> for Bookings<'a> {
    fn routes(&self) -> &[Route] {
        &self.routes
    }

    fn take(&mut self, agent: AgentId) -> Route {
        self.cancel(agent)
    }

    fn put(&mut self, agent: AgentId, route: Route) {
        self.book(agent, route);
    }

    fn find_clear(
        &mut self,
        run: &mut Run<'a>,
        agent: AgentId,
        allowance: Cost,
        crowds: Crowds,
    ) -> Result<Option<Route>, Limit> {
        let wait_cost = self.problem.model.wait_cost.unwrap_or_default();
        let (squeezes, labels) = (Vec::new(), Labels::with_capacity(100));
        BookingSearch { bookings: self, agent, allowance, crowds, wait_cost, squeezes, labels }.run(run)
    }

    fn add_hinderers(&self, hop: Hop, action: &Action, hinderers: &mut Vec<AgentId>) {
        let Some(edge) = action.edge else { return };
        let riders = self.riders((edge, hop.step as u32));
        if riders.len() >= self.problem.model.edges.facts(edge).comfortable_load as usize {
            hinderers.extend(riders);
        }
    }

    fn horizon(&self) -> usize {
        self.horizon as usize
    }

    fn bytes(&self) -> usize {
        self.held_bytes()
    }
}

impl<'b> BookingSearch<'b> {
    fn run(mut self, run: &mut Run<'_>) -> Result<Option<Route>, Limit> {
        let problem = self.bookings.problem;
        self.queue(Label::start(problem.source(self.agent), Strain::default()), problem.cost_alone(self.agent));
        while let Some((index, label)) = self.labels.pop() {
            if label.place.stop() == problem.scene().agent(self.agent).to {
                return Ok(Some(self.labels.route_to(label)));
            }
            let mut work = 0;
            problem.for_each_action(self.agent, label.place, |action| {
                work += action.edge.map_or(0, |edge| 1 + self.board(index, label, edge, &action));
            });
            run.spend(work, || self.labels.bytes() + vec_bytes(&self.squeezes))?;
        }
        Ok(None)
    }

    /// Queues the departures by `action` that are worth taking. Returns how many it looked at.
    fn board(&mut self, index: u32, label: Label<Strain>, edge: EdgeId, action: &Action) -> usize {
        let (mut next, facts) = (label.moved(index, action), self.bookings.problem.model.edges.facts(edge));
        // From this load on, a crowded departure is not worth a look.
        let mut too_many = if self.crowds == Crowds::Borne { usize::MAX } else { 0 };
        while next.g + action.to_go <= self.allowance {
            let riders = self.riders(facts, (edge, next.step));
            if riders.len() < facts.comfortable_load as usize {
                self.queue(next, action.to_go);
                break;
            }
            let squeeze = Squeeze { edge: facts, riders, earlier: label.note.last };
            if riders.len() < too_many {
                if !self.is_bearable(squeeze) {
                    too_many = riders.len();
                } else if self.spares_the_others(squeeze) {
                    too_many = 0;
                    let note = Strain { cost: label.note.cost + facts.cost, last: Some(self.squeezes.len() as u32) };
                    self.squeezes.push(squeeze);
                    self.queue(Label { note, ..next }, action.to_go);
                }
            }
            if self.wait_cost == Cost::ZERO {
                break;
            }
            (next.step, next.g) = (next.step + 1, next.g + self.wait_cost);
        }
        (next.step - label.step) as usize
    }

    fn riders(&self, edge: &EdgeFacts, departure: Departure) -> &'b [AgentId] {
        if edge.comfortable_load == u32::MAX { &[] } else { self.bookings.riders(departure) }
    }

    fn up_to(&self, last: Squeeze<'b>) -> impl Iterator<Item = Squeeze<'b>> {
        successors(Some(last), |squeeze| Some(self.squeezes[squeeze.earlier? as usize]))
    }

    fn is_bearable(&self, last: Squeeze<'b>) -> bool {
        let mut experience: Amounts = smallvec![Cost::ZERO; last.edge.room.len()];
        for Squeeze { edge, riders, .. } in self.up_to(last) {
            edge.crowded(riders.len() as u32 + 1).for_each(|resource| experience[resource] += edge.cost);
        }
        self.bookings.bears(self.agent, &experience)
    }

    /// The others lose only where the agent is the one too many, but that may happen to them more than once.
    fn spares_the_others(&self, last: Squeeze<'b>) -> bool {
        let is_spared = |rider: &AgentId| {
            let mut experience = Amounts::from_slice(self.bookings.experience(*rider));
            for Squeeze { edge, riders, .. } in self.up_to(last).filter(|squeeze| squeeze.riders.contains(rider)) {
                let filled = experience.iter_mut().zip(&edge.room).filter(|(_, room)| **room as usize == riders.len());
                filled.for_each(|(amount, _)| *amount += edge.cost);
            }
            self.bookings.bears(*rider, &experience)
        };
        !last.edge.room.contains(&(last.riders.len() as u32)) || last.riders.iter().all(is_spared)
    }

    fn queue(&mut self, label: Label<Strain>, to_go: Cost) {
        let (horizon, wait_cost) = (self.bookings.horizon, self.wait_cost);
        let period = if wait_cost == Cost::ZERO { label.step.min(horizon) } else { 0 };
        let rank = (label.g + to_go, label.travel + to_go, label.note.cost, to_go, Reverse(label.step));
        self.labels.queue(label, period, rank, |first, second| {
            let waits = second.step.min(horizon).saturating_sub(first.step);
            first.step.min(horizon) <= second.step
                && first.note.cost <= second.note.cost
                && (first.g + wait_cost.times(waits as usize), first.travel) <= (second.g, second.travel)
        });
    }
}
