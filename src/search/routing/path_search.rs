//! A* for one agent through stops and steps: it obeys its rules and keeps out of the others' way.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::{Friction, Gauge, Hop, Progress, Route, Rule, Rulebook, Shortfall, Traffic};
use crate::model::{Action, Cost, Place};
use crate::scene::AgentId;
use crate::search::limits::table_bytes;
use crate::search::open_list::OpenList;
use crate::search::{ExperienceId, Limit, Run};

/// Once no path fits the allowance, the search goes on for this many times its labels so far, and a few more,
/// to learn how much a path would cost.
const OVERRUN: usize = 3;
const LEAST_OVERRUN: usize = 200;

/// Tolls are this many times finer than costs, since the best ones may be fractions.
pub const TOLL_SCALE: usize = 720;

pub type Tolls = FxHashMap<Hop, Cost>;

#[derive(Clone, Copy)]
pub enum Aim<'t> {
    /// The cheapest path; among those, the one with the least friction.
    Cheapest,
    /// The fewest collisions that this allowance can buy; among those, the cheapest.
    Within(Cost),
    /// The cheapest path with these tolls counted in, whoever is in its way.
    Tolled(&'t Tolls),
}

#[derive(Clone, Copy)]
struct Label {
    progress: Progress,
    step: u32,
    parent: u32,
    tolls: Cost,
    friction: Friction,
    experience: ExperienceId,
}

impl Label {
    /// What it has cost to get here, on the scale of tolls if there are any.
    fn paid(&self, aim: Aim<'_>) -> Cost {
        if matches!(aim, Aim::Tolled(_)) { self.progress.g.times(TOLL_SCALE) + self.tolls } else { self.progress.g }
    }
}

/// What is known of one place at one step.
struct Best {
    queued: (Cost, Friction),
    expanded: Cost,
}

/// The cost beyond the allowance, collisions, f, crowding, and then the larger g.
type Priority = (Cost, u16, Cost, u16, Reverse<Cost>);

struct PathSearch<'t, 'a> {
    agent: AgentId,
    aim: Aim<'t>,
    rulebook: Rulebook<'t>,
    gauge: Gauge<'t, 'a>,
    /// From this step on nobody else moves and the rules stay the same, so later steps count as one.
    horizon: usize,
    labels: Vec<Label>,
    best: FxHashMap<(Place, u32), Best>,
    open: OpenList<Priority, u32>,
}

/// A route, and how much it is in the way.
pub type Found = Result<(Route, Friction), Shortfall>;

impl<'a> Traffic<'a> {
    /// Looks for a new route for `agent`, and leaves everyone's as they are.
    pub fn find_route(
        &mut self,
        run: &mut Run<'a>,
        agent: AgentId,
        rules: &[Rule],
        aim: Aim<'_>,
    ) -> Result<Found, Limit> {
        let present = self.lift(agent);
        let rulebook = Rulebook::new(self.problem, agent, rules);
        let last_toll = if let Aim::Tolled(tolls) = aim { tolls.keys().map(|hop| hop.step).max() } else { None };
        let horizon = rulebook.horizon.max(self.last_step().max(last_toll.unwrap_or(0)) + 1);
        let (labels, best) = (Vec::with_capacity(256), FxHashMap::with_capacity_and_hasher(256, <_>::default()));
        let (gauge, open) = (Gauge::new(self), OpenList::default());
        let found = PathSearch { agent, aim, rulebook, gauge, horizon, labels, best, open }.run(run);
        self.replace(agent, present);
        found
    }
}

impl PathSearch<'_, '_> {
    fn run(mut self, run: &mut Run<'_>) -> Result<Found, Limit> {
        for (action, progress) in self.rulebook.starts() {
            let (friction, experience) = (Friction::default(), ExperienceId::NONE);
            self.queue(
                Label { progress, step: 0, parent: 0, tolls: Cost::ZERO, friction, experience },
                action.to,
                &action,
            );
        }
        let mut label_limit = None;
        while let Some((_, index)) = self.open.pop() {
            let label = self.labels[index as usize];
            let Progress { place, f, .. } = label.progress;
            if self.is_too_dear(f) {
                let limit = *label_limit.get_or_insert((1 + OVERRUN) * self.labels.len() + LEAST_OVERRUN);
                if place.is_finished() || self.labels.len() > limit {
                    return Ok(Err(self.rulebook.shortfall(f)));
                }
            } else if place.is_finished() {
                return Ok(Ok((self.route_to(label), label.friction)));
            }
            match self.best.get_mut(&self.key(&label)) {
                Some(best) if label.paid(self.aim) < best.expanded => best.expanded = label.paid(self.aim),
                _ => continue,
            }
            let moves = self.rulebook.moves(label.progress, label.step as usize + 1);
            run.spend(moves.len(), || self.bytes())?;
            for (action, progress) in moves {
                self.queue(Label { progress, step: label.step + 1, parent: index, ..label }, place, &action);
            }
        }
        Ok(Err(self.rulebook.shortfall(Cost::INFINITE)))
    }

    /// Adds the friction of `action` to `label`, and queues it unless a label as good is known.
    fn queue(&mut self, mut label: Label, from: Place, action: &Action) {
        let Progress { place, g, f } = label.progress;
        let hop = Hop { step: label.step as usize, from: from.stop(), to: place.stop() };
        if let Aim::Tolled(tolls) = self.aim {
            label.tolls += tolls.get(&hop).copied().unwrap_or_default();
        } else if self.is_too_dear(f) {
            label.friction = Friction::default();
        } else {
            label.friction = label.friction + self.gauge.measure(self.agent, &mut label.experience, hop, action);
        }
        let unknown = Best { queued: (Cost::INFINITE, Friction::default()), expanded: Cost::INFINITE };
        let best = self.best.entry(self.key(&label)).or_insert(unknown);
        let paid = label.paid(self.aim);
        if best.expanded <= paid || (best.queued.0 <= paid && best.queued.1 <= label.friction) {
            return;
        }
        best.queued = best.queued.min((paid, label.friction));
        let beyond = match self.aim {
            Aim::Cheapest => f,
            Aim::Within(allowance) => f - allowance,
            Aim::Tolled(_) => f.times(TOLL_SCALE) + label.tolls,
        };
        let Friction { collisions, crowding } = label.friction;
        self.open.push((beyond, collisions, f, crowding, Reverse(g)), self.labels.len() as u32);
        self.labels.push(label);
    }

    fn is_too_dear(&self, f: Cost) -> bool {
        matches!(self.aim, Aim::Within(allowance) if f > allowance)
    }

    /// The others do not matter to a path that is too dear to be taken, so its steps merge sooner.
    fn key(&self, label: &Label) -> (Place, u32) {
        let horizon = if self.is_too_dear(label.progress.f) { self.rulebook.horizon } else { self.horizon };
        (label.progress.place, label.step.min(horizon as u32))
    }

    fn route_to(&self, last: Label) -> Route {
        let earlier = |label: &Label| (label.step > 0).then(|| self.labels[label.parent as usize]);
        let mut path: Vec<_> = std::iter::successors(Some(last), earlier).map(|at| at.progress.place.stop()).collect();
        path.reverse();
        Route { path, cost: last.progress.g }
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.labels[..]) + table_bytes::<((Place, u32), Best)>(self.best.capacity()) + self.open.bytes()
    }
}
