//! At T = 0: a route for one agent that meets nobody, by A* over safe intervals (SIPP; Phillips and Likhachev, 2011).
//! Waiting is part of the move that follows it, so a long wait costs no more to find than a short one.

use std::cmp::Reverse;
use std::iter::successors;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::clear_paths::{ClearPaths, Crowds};
use super::{Hop, Route, Traffic};
use crate::model::{Action, Cost, Place, Problem};
use crate::scene::AgentId;
use crate::search::limits::{table_bytes, vec_bytes};
use crate::search::open_list::OpenList;
use crate::search::{Limit, Run};

const FOREVER: u32 = u32::MAX;

/// One way to arrive on a place.
#[derive(Clone, Copy)]
struct Label {
    place: Place,
    step: u32,
    /// The last step of the safe interval: the agent may stay until then.
    until: u32,
    g: Cost,
    /// The part of g that is not waiting.
    travel: Cost,
    parent: Option<u32>,
    /// The label before it on the same place and interval.
    rival: Option<u32>,
    is_outdone: bool,
}

struct ClearSearch<'t, 'a> {
    problem: &'a Problem,
    agent: AgentId,
    allowance: Cost,
    traffic: &'t Traffic<'a>,
    /// From this step on nobody else moves.
    horizon: u32,
    /// The step after the others' last visit to the destination.
    earliest_finish: u32,
    labels: Vec<Label>,
    newest: FxHashMap<(Place, u32), u32>,
    /// By f, the travel in f, and then what is left to go.
    open: OpenList<(Cost, Cost, Cost, Reverse<u32>), u32>,
}

impl<'a> ClearPaths<'a> for Traffic<'a> {
    fn routes(&self) -> &[Route] {
        &self.routes
    }

    fn take(&mut self, agent: AgentId) -> Route {
        self.lift(agent)
    }

    fn put(&mut self, agent: AgentId, route: Route) {
        self.replace(agent, route);
    }

    fn find_clear(&mut self, run: &mut Run<'a>, agent: AgentId, most: Cost, _: Crowds) -> Result<Option<Route>, Limit> {
        ClearSearch::new(self, agent, most).run(run)
    }

    fn add_hinderers(&self, hop: Hop, action: &Action, hinderers: &mut Vec<AgentId>) {
        let later = if action.to.is_finished() { self.log(hop.to).since(hop.step) } else { &[] };
        hinderers.extend(self.met_on(hop).map(|(_, other)| other).chain(later.iter().map(|visit| visit.agent)));
    }

    fn horizon(&self) -> usize {
        self.last_step() + 1
    }

    fn bytes(&self) -> usize {
        Traffic::bytes(self)
    }
}

impl<'t, 'a> ClearSearch<'t, 'a> {
    fn new(traffic: &'t Traffic<'a>, agent: AgentId, allowance: Cost) -> Self {
        let (problem, horizon) = (traffic.problem, traffic.horizon() as u32);
        let last_visit = traffic.log(problem.scene().agent(agent).to).since(0).last();
        let earliest_finish = last_visit.map_or(0, |visit| visit.step + 1);
        let (labels, newest) = (Vec::with_capacity(256), FxHashMap::with_capacity_and_hasher(256, <_>::default()));
        Self { problem, agent, allowance, traffic, horizon, earliest_finish, labels, newest, open: OpenList::default() }
    }

    fn run(mut self, run: &mut Run<'_>) -> Result<Option<Route>, Limit> {
        let place = self.problem.source(self.agent);
        let next_visit = self.traffic.log(place.stop()).since(1).first();
        let start = Label {
            place,
            step: 0,
            until: next_visit.map_or(FOREVER, |visit| visit.step - 1),
            g: Cost::ZERO,
            travel: Cost::ZERO,
            parent: None,
            rival: None,
            is_outdone: false,
        };
        self.queue(start, self.problem.cost_alone(self.agent));
        while let Some((_, index)) = self.open.pop() {
            let label = self.labels[index as usize];
            if label.is_outdone {
                continue;
            } else if label.place.stop() == self.problem.scene().agent(self.agent).to && label.until == FOREVER {
                return Ok(Some(self.route_to(label)));
            }
            let mut work = 0;
            self.problem.for_each_action(self.agent, label.place, |action| {
                work += action.edge.map_or(0, |_| 1 + self.slip_in(index, &action));
            });
            run.spend(work, || self.bytes())?;
        }
        Ok(None)
    }

    /// The earliest arrival by `action` in each safe interval of its stop. Returns how many there were.
    fn slip_in(&mut self, from: u32, action: &Action) -> usize {
        let (label, traffic) = (self.labels[from as usize], self.traffic);
        let (log, latest) = (traffic.log(action.to.stop()), self.latest_arrival(&label, action));
        let mut arrivals = SmallVec::<[(u32, u32); 8]>::new();
        let (mut step, mut visits) = (label.step + 1, log.since(label.step as usize + 1).iter());
        while step <= latest && log.holder_at(step as usize).is_none() {
            let until = visits.next().map_or(FOREVER, |visit| visit.step - 1);
            let oncoming = Hop { step: step as usize, from: action.to.stop(), to: label.place.stop() };
            if step <= until && (step <= label.until || traffic.riders(oncoming).next().is_none()) {
                arrivals.push((step, until));
            }
            let Some(after_visit) = until.checked_add(2) else { break };
            step = after_visit;
        }
        for &(step, until) in &arrivals {
            self.queue(Label { until, ..self.moved(from, action, step) }, action.to_go);
        }
        arrivals.len()
    }

    /// As far as the safe interval and the allowance let the agent wait before `action`.
    fn latest_arrival(&self, label: &Label, action: &Action) -> u32 {
        let spare = self.allowance - (label.g + action.cost + action.to_go);
        let waits = self.problem.model.wait_cost.map_or(0, |wait| spare.0 / wait.0);
        label.step.saturating_add(waits.try_into().unwrap_or(FOREVER)).min(label.until).saturating_add(1)
    }

    fn moved(&self, from: u32, action: &Action, step: u32) -> Label {
        let label = self.labels[from as usize];
        let g = self.g_at(&label, step - 1) + action.cost;
        Label { place: action.to, step, g, travel: label.travel + action.cost, parent: Some(from), ..label }
    }

    /// What `label` has cost once it has waited until `step`.
    fn g_at(&self, label: &Label, step: u32) -> Cost {
        label.g + self.problem.model.wait_cost.unwrap_or_default().times((step - label.step) as usize)
    }

    fn queue(&mut self, label: Label, to_go: Cost) {
        let delay = self.problem.model.cheapest_step.times(self.earliest_finish.saturating_sub(label.step) as usize);
        let f = label.g + to_go.max(delay);
        if f > self.allowance {
            return;
        }
        let interval = if self.problem.scene().waiting { label.until } else { label.step.min(self.horizon) };
        let rival = self.newest.get(&(label.place, interval)).copied();
        let mut next = rival;
        while let Some(index) = next {
            let other = self.labels[index as usize];
            if self.outdoes(&other, &label) {
                return;
            }
            self.labels[index as usize].is_outdone |= self.outdoes(&label, &other);
            next = other.rival;
        }
        let index = self.labels.len() as u32;
        self.newest.insert((label.place, interval), index);
        self.open.push((f, label.travel + to_go, to_go, Reverse(label.step)), index);
        self.labels.push(Label { rival, is_outdone: false, ..label });
    }

    fn outdoes(&self, first: &Label, second: &Label) -> bool {
        first.step.min(self.horizon) <= second.step
            && first.travel <= second.travel
            && self.g_at(first, second.step.min(self.horizon).max(first.step)) <= second.g
    }

    fn route_to(&self, last: Label) -> Route {
        let way = successors(Some(last), |label| Some(self.labels[label.parent? as usize]));
        Route::back_through(way.map(|label| (label.place.stop(), label.step)), last.g)
    }

    fn bytes(&self) -> usize {
        vec_bytes(&self.labels) + table_bytes::<((Place, u32), u32)>(self.newest.capacity()) + self.open.bytes()
    }
}
