//! A* for one agent through stops and steps: it obeys its rules and keeps out of the others' way.

use rustc_hash::FxHashMap;

use super::{Friction, Gauge, Hop, Progress, Route, Rule, Rulebook, Shortfall, Traffic};
use crate::model::{Action, Cost, Place};
use crate::scene::AgentId;
use crate::search::limits::{table_bytes, vec_bytes};
use crate::search::open_list::OpenList;
use crate::search::{ExperienceId, Limit, Run};

/// Once no path fits the allowance, the search goes on for this many times its labels so far, and a few more,
/// to learn how much a path would cost.
const OVERRUN: usize = 3;
const LEAST_OVERRUN: usize = 200;

#[derive(Clone, Copy)]
pub enum Aim {
    /// The cheapest path; among those, the one with the least friction.
    Cheapest,
    /// The fewest collisions that this allowance can buy; among those, the cheapest.
    Within(Cost),
    /// Any path that this allowance can buy, whoever is in its way.
    Any(Cost),
}

#[derive(Clone, Copy)]
struct Label {
    progress: Progress,
    step: u32,
    parent: u32,
    friction: Friction,
    experience: ExperienceId,
}

/// What is known of one place at one step.
struct Best {
    queued: (Cost, Friction),
    expanded: Cost,
}

/// The cost beyond the allowance, which alone decides what is proven. Then, packed to compare quickly: collisions, f,
/// crowding, and the larger g.
type Priority = (Cost, u128);

struct PathSearch<'t, 'a> {
    agent: AgentId,
    aim: Aim,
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
    pub fn find_route(&mut self, run: &mut Run<'a>, agent: AgentId, rules: &[Rule], aim: Aim) -> Result<Found, Limit> {
        let present = (!matches!(aim, Aim::Any(_))).then(|| self.lift(agent));
        let rulebook = Rulebook::new(self.problem, agent, rules);
        let horizon = rulebook.horizon.max(self.last_step() + 1);
        let (labels, best) = (Vec::with_capacity(256), FxHashMap::with_capacity_and_hasher(256, <_>::default()));
        let (gauge, open) = (Gauge::new(self), OpenList::default());
        let found = PathSearch { agent, aim, rulebook, gauge, horizon, labels, best, open }.run(run);
        if let Some(present) = present {
            self.replace(agent, present);
        }
        found
    }
}

impl PathSearch<'_, '_> {
    fn run(mut self, run: &mut Run<'_>) -> Result<Found, Limit> {
        let mut moves = self.rulebook.starts();
        for &(action, progress) in &moves {
            let (friction, experience) = (Friction::default(), ExperienceId::NONE);
            self.queue(Label { progress, step: 0, parent: 0, friction, experience }, action.to, &action);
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
                Some(best) if label.progress.g < best.expanded => best.expanded = label.progress.g,
                _ => continue,
            }
            self.rulebook.list_moves(label.progress, label.step as usize + 1, &mut moves);
            run.spend(moves.len(), || self.bytes())?;
            for &(action, progress) in &moves {
                self.queue(Label { progress, step: label.step + 1, parent: index, ..label }, place, &action);
            }
        }
        Ok(Err(self.rulebook.shortfall(Cost::INFINITE)))
    }

    /// Adds the friction of `action` to `label`, and queues it unless a label as good is known.
    fn queue(&mut self, mut label: Label, from: Place, action: &Action) {
        let Progress { place, g, f } = label.progress;
        let hop = Hop { step: label.step as usize, from: from.stop(), to: place.stop() };
        if self.ignores_others(f) {
            label.friction = Friction::default();
        } else {
            label.friction = label.friction + self.gauge.measure(self.agent, &mut label.experience, hop, action);
        }
        let unknown = Best { queued: (Cost::INFINITE, Friction::default()), expanded: Cost::INFINITE };
        let best = self.best.entry(self.key(&label)).or_insert(unknown);
        if best.expanded <= g || (best.queued.0 <= g && best.queued.1 <= label.friction) {
            return;
        }
        best.queued = best.queued.min((g, label.friction));
        let beyond = match self.aim {
            Aim::Cheapest => f,
            Aim::Within(allowance) | Aim::Any(allowance) => f - allowance,
        };
        let Friction { collisions, crowding } = label.friction;
        let narrow = |cost: Cost| u128::from(cost.0.min((1 << 48) - 1));
        let ties = u128::from(collisions) << 112 | narrow(f) << 64 | u128::from(crowding) << 48 | narrow(f - g);
        self.open.push((beyond, ties), self.labels.len() as u32);
        self.labels.push(label);
    }

    fn is_too_dear(&self, f: Cost) -> bool {
        matches!(self.aim, Aim::Within(allowance) | Aim::Any(allowance) if f > allowance)
    }

    /// The others do not matter to a path that is too dear to be taken.
    fn ignores_others(&self, f: Cost) -> bool {
        matches!(self.aim, Aim::Any(_)) || self.is_too_dear(f)
    }

    /// Where the others do not matter, steps merge sooner.
    fn key(&self, label: &Label) -> (Place, u32) {
        let horizon = if self.ignores_others(label.progress.f) { self.rulebook.horizon } else { self.horizon };
        (label.progress.place, label.step.min(horizon as u32))
    }

    fn route_to(&self, last: Label) -> Route {
        let earlier = |label: &Label| (label.step > 0).then(|| self.labels[label.parent as usize]);
        let mut path: Vec<_> = std::iter::successors(Some(last), earlier).map(|at| at.progress.place.stop()).collect();
        path.reverse();
        Route { path, cost: last.progress.g }
    }

    fn bytes(&self) -> usize {
        vec_bytes(&self.labels) + table_bytes::<((Place, u32), Best)>(self.best.capacity()) + self.open.bytes()
    }
}
