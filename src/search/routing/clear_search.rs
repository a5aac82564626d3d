//! At T = 0: a route for one agent that meets nobody, by A* over safe intervals (SIPP; Phillips and Likhachev, 2011).
//! Waiting is part of the move that follows it, so a long wait costs no more to find than a short one.

use std::cmp::Reverse;

use super::clear_paths::{ClearPaths, Crowds};
use super::labels::{Label, Labels};
use super::{Hop, Route, Traffic};
use crate::model::{Action, Cost, Problem};
use crate::scene::AgentId;
use crate::search::{Limit, Run};

/// The last step of a safe interval: an agent who has arrived in it may stay until then.
type Until = u32;

const FOREVER: Until = u32::MAX;

struct ClearSearch<'t, 'a> {
    problem: &'a Problem,
    agent: AgentId,
    allowance: Cost,
    traffic: &'t Traffic<'a>,
    /// From this step on nobody else moves.
    horizon: u32,
    /// The step after the others' last visit to the destination.
    earliest_finish: u32,
    wait_cost: Cost,
    /// By f, the travel in f, and then what is left to go.
    labels: Labels<Until, (Cost, Cost, Cost, Reverse<u32>)>,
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
        let (wait_cost, labels) = (problem.model.wait_cost.unwrap_or_default(), Labels::with_capacity(256));
        Self { problem, agent, allowance, traffic, horizon, earliest_finish, wait_cost, labels }
    }

    fn run(mut self, run: &mut Run<'_>) -> Result<Option<Route>, Limit> {
        let place = self.problem.source(self.agent);
        let next_visit = self.traffic.log(place.stop()).since(1).first();
        let until = next_visit.map_or(FOREVER, |visit| visit.step - 1);
        self.queue(Label::start(place, until), self.problem.cost_alone(self.agent));
        while let Some((index, label)) = self.labels.pop() {
            if label.place.stop() == self.problem.scene().agent(self.agent).to && label.note == FOREVER {
                return Ok(Some(self.labels.route_to(label)));
            }
            let mut work = 0;
            self.problem.for_each_action(self.agent, label.place, |action| {
                work += action.edge.map_or(0, |_| 1 + self.slip_in(index, label, &action));
            });
            run.spend(work, || self.labels.bytes())?;
        }
        Ok(None)
    }

    /// Queues the earliest arrival by `action` in each safe interval of its stop. Returns how many there were.
    fn slip_in(&mut self, index: u32, label: Label<Until>, action: &Action) -> usize {
        let (traffic, at_once, mut arrivals) = (self.traffic, label.moved(index, action), 0);
        let (log, latest) = (traffic.log(action.to.stop()), self.latest_arrival(&label, action));
        let (mut step, mut visits) = (at_once.step, log.since(at_once.step as usize).iter());
        while step <= latest && log.holder_at(step as usize).is_none() {
            let until = visits.next().map_or(FOREVER, |visit| visit.step - 1);
            let oncoming = Hop { step: step as usize, from: action.to.stop(), to: label.place.stop() };
            if step <= until && (step <= label.note || traffic.riders(oncoming).next().is_none()) {
                let g = at_once.g + self.wait_cost.times((step - at_once.step) as usize);
                self.queue(Label { step, g, note: until, ..at_once }, action.to_go);
                arrivals += 1;
            }
            let Some(after_visit) = until.checked_add(2) else { break };
            step = after_visit;
        }
        arrivals
    }

    /// As far as the safe interval and the allowance let the agent wait before `action`.
    fn latest_arrival(&self, label: &Label<Until>, action: &Action) -> u32 {
        let spare = self.allowance - (label.g + action.cost + action.to_go);
        let waits = spare.0.checked_div(self.wait_cost.0).unwrap_or(0);
        label.step.saturating_add(waits.try_into().unwrap_or(FOREVER)).min(label.note).saturating_add(1)
    }

    fn queue(&mut self, label: Label<Until>, to_go: Cost) {
        let delay = self.problem.model.cheapest_step.times(self.earliest_finish.saturating_sub(label.step) as usize);
        let f = label.g + to_go.max(delay);
        if f > self.allowance {
            return;
        }
        let period = if self.problem.scene().waiting { label.note } else { label.step.min(self.horizon) };
        self.labels.queue(label, period, (f, label.travel + to_go, to_go, Reverse(label.step)), |first, second| {
            let waits = second.step.min(self.horizon).saturating_sub(first.step);
            first.step.min(self.horizon) <= second.step
                && first.travel <= second.travel
                && first.g + self.wait_cost.times(waits as usize) <= second.g
        });
    }
}
