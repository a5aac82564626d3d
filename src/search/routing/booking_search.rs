//! Above T = 0: a route for one agent that makes nobody announce, by A* over departures. Waiting is part of the ride
//! that follows it, and of an edge's departures only two can be worth taking: the first that has room, and the first
//! crowded one before it that everyone bears.

use std::cmp::Reverse;
use std::iter::successors;

use rustc_hash::FxHashMap;
use smallvec::smallvec;

use super::bookings::{Bookings, Departure};
use super::clear_paths::{ClearPaths, Crowds};
use super::{Hop, Route};
use crate::model::{Action, Cost, EdgeFacts, EdgeId, Place};
use crate::scene::AgentId;
use crate::search::limits::{table_bytes, vec_bytes};
use crate::search::open_list::OpenList;
use crate::search::{Amounts, Limit, Run};

/// One way to arrive on a place.
#[derive(Clone, Copy)]
struct Label {
    place: Place,
    step: u32,
    g: Cost,
    /// The part of g that is not waiting.
    travel: Cost,
    /// The part of g that is spent on crowded edges.
    strain: Cost,
    /// The last crowded ride on the way.
    squeeze: Option<u32>,
    parent: Option<u32>,
    /// The label before it on the same place.
    rival: Option<u32>,
    is_outdone: bool,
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
    labels: Vec<Label>,
    squeezes: Vec<Squeeze<'b>>,
    /// By place and, where waiting is off, by step.
    newest: FxHashMap<(Place, u32), u32>,
    /// By f, the travel in f, strain, and then what is left to go.
    open: OpenList<(Cost, Cost, Cost, Cost, Reverse<u32>), u32>,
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
        let (labels, newest) = (Vec::with_capacity(128), FxHashMap::with_capacity_and_hasher(100, <_>::default()));
        let (wait_cost, open) = (self.problem.model.wait_cost.unwrap_or_default(), OpenList::default());
        BookingSearch {
            bookings: self,
            agent,
            allowance,
            crowds,
            wait_cost,
            labels,
            squeezes: Vec::new(),
            newest,
            open,
        }
        .run(run)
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
        let start = Label {
            place: problem.source(self.agent),
            step: 0,
            g: Cost::ZERO,
            travel: Cost::ZERO,
            strain: Cost::ZERO,
            squeeze: None,
            parent: None,
            rival: None,
            is_outdone: false,
        };
        self.queue(start, problem.cost_alone(self.agent));
        while let Some((_, index)) = self.open.pop() {
            let label = self.labels[index as usize];
            if label.is_outdone {
                continue;
            } else if label.place.stop() == problem.scene().agent(self.agent).to {
                return Ok(Some(self.route_to(label)));
            }
            let mut work = 0;
            problem.for_each_action(self.agent, label.place, |action| {
                work += action.edge.map_or(0, |edge| 1 + self.board(index, edge, &action));
            });
            run.spend(work, || self.bytes())?;
        }
        Ok(None)
    }

    /// Queues the departures by `action` that are worth taking. Returns how many it looked at.
    fn board(&mut self, from: u32, edge: EdgeId, action: &Action) -> usize {
        let (label, facts) = (self.labels[from as usize], self.bookings.problem.model.edges.facts(edge));
        let (g, travel) = (label.g + action.cost, label.travel + action.cost);
        let mut next = Label { place: action.to, step: label.step + 1, g, travel, parent: Some(from), ..label };
        // From this load on, a crowded departure is not worth a look.
        let mut too_many = if self.crowds == Crowds::Borne { usize::MAX } else { 0 };
        while next.g + action.to_go <= self.allowance {
            let riders = self.riders(facts, (edge, next.step));
            if riders.len() < facts.comfortable_load as usize {
                self.queue(next, action.to_go);
                break;
            }
            let squeeze = Squeeze { edge: facts, riders, earlier: label.squeeze };
            if riders.len() < too_many {
                if !self.is_bearable(squeeze) {
                    too_many = riders.len();
                } else if self.spares_the_others(squeeze) {
                    too_many = 0;
                    let (strain, index) = (label.strain + facts.cost, self.squeezes.len() as u32);
                    self.squeezes.push(squeeze);
                    self.queue(Label { strain, squeeze: Some(index), ..next }, action.to_go);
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

    fn queue(&mut self, label: Label, to_go: Cost) {
        let index = self.labels.len() as u32;
        let key = (label.place, if self.wait_cost == Cost::ZERO { label.step.min(self.bookings.horizon) } else { 0 });
        let newest = self.newest.entry(key).or_insert(index);
        let rival = Some(*newest).filter(|rival| *rival != index);
        let outdoes = |first: &Label, second: &Label| {
            let waits = second.step.min(self.bookings.horizon).saturating_sub(first.step);
            first.step.min(self.bookings.horizon) <= second.step
                && first.strain <= second.strain
                && (first.g + self.wait_cost.times(waits as usize), first.travel) <= (second.g, second.travel)
        };
        let mut next = rival;
        while let Some(other) = next.map(|index| &mut self.labels[index as usize]) {
            if outdoes(other, &label) {
                return;
            }
            other.is_outdone |= outdoes(&label, other);
            next = other.rival;
        }
        *newest = index;
        self.open.push((label.g + to_go, label.travel + to_go, label.strain, to_go, Reverse(label.step)), index);
        self.labels.push(Label { rival, is_outdone: false, ..label });
    }

    fn route_to(&self, last: Label) -> Route {
        let way = successors(Some(last), |label| Some(self.labels[label.parent? as usize]));
        Route::back_through(way.map(|label| (label.place.stop(), label.step)), last.g)
    }

    fn bytes(&self) -> usize {
        let newest = table_bytes::<((Place, u32), u32)>(self.newest.capacity());
        vec_bytes(&self.labels) + vec_bytes(&self.squeezes) + newest + self.open.bytes()
    }
}
