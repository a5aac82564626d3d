//! The columns of the master problem, and the pricing problem that finds them: a shortest path with the agent's
//! tolerance as a limited resource.
//!
//! A column is a route that *counts on* a capacity at each hop: that the load stays within one of the edge's rooms. It
//! pays the dual price of what it counts on. Where that is dear it may count on less and take the experience instead,
//! as long as it would not announce.

use std::cmp::Reverse;
use std::iter::successors;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::restrictions::{Capacity, Load, Restrictions};
use crate::model::{Action, Cost, Place, Problem};
use crate::scene::AgentId;
use crate::search::limits::{table_bytes, vec_bytes};
use crate::search::open_list::OpenList;
use crate::search::routing::{Hop, Progress, Route, Rule, Rulebook};
use crate::search::{ExperienceId, Experiences, Limit, Run};

/// Prices are this many times finer than costs, since the best ones may be fractions.
pub const PRICE_SCALE: u128 = 720;

/// For each hop, the capacities that have a price.
pub type Prices = FxHashMap<Hop, SmallVec<[(u32, u64); 2]>>;

#[derive(PartialEq)]
pub struct Column {
    pub route: Route,
    /// One for each ride. Where the agent bears any load, `most` is the largest number.
    pub counts_on: Vec<Capacity>,
}

impl Column {
    pub fn obeys(&self, node: &Restrictions, rules: &[Rule]) -> bool {
        rules.iter().all(|rule| rule.allows(&self.route.path))
            && self.counts_on.iter().all(|capacity| node.load(capacity.hop).admits(capacity.most))
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.route.bytes() + vec_bytes(&self.counts_on)
    }
}

#[derive(Clone, Copy)]
struct Label {
    progress: Progress,
    step: u32,
    parent: Option<u32>,
    /// The prices so far.
    paid: u128,
    experience: ExperienceId,
    /// What the last hop counts on, if it was a ride.
    most: Option<u32>,
    /// The label before it on the same place and step.
    rival: Option<u32>,
}

impl Label {
    fn total(&self, cost: Cost) -> u128 {
        u128::from(cost.0) * PRICE_SCALE + self.paid
    }
}

pub struct Pricing<'p> {
    problem: &'p Problem,
    kind: usize,
    node: &'p Restrictions,
    prices: &'p Prices,
    experiences: &'p mut Experiences,
    /// From this step on nothing has a price or a rule, so later steps count as one.
    horizon: u32,
    labels: Vec<Label>,
    newest: FxHashMap<(Place, u32), u32>,
    open: OpenList<(u128, Reverse<Cost>), u32>,
}

impl<'p> Pricing<'p> {
    /// The column of `agent` for which cost and prices are least, with that sum on the scale of prices.
    pub fn cheapest(
        run: &mut Run<'_>,
        experiences: &mut Experiences,
        agent: AgentId,
        node: &Restrictions,
        prices: &Prices,
    ) -> Result<Option<(Column, u128)>, Limit> {
        let (problem, rules) = (run.problem, node.rules_of(agent));
        let rulebook = Rulebook::new(problem, agent, &rules);
        let last_step = prices.keys().map(|hop| hop.step).max().unwrap_or(0).max(node.last_step());
        let (kind, horizon) = (problem.scene().agent(agent).kind, rulebook.horizon.max(last_step + 1) as u32);
        let (labels, newest) = (Vec::with_capacity(256), FxHashMap::with_capacity_and_hasher(256, <_>::default()));
        Pricing { problem, kind, node, prices, experiences, horizon, labels, newest, open: OpenList::default() }
            .run(run, rulebook)
    }

    fn run(mut self, run: &mut Run<'_>, mut rulebook: Rulebook<'_>) -> Result<Option<(Column, u128)>, Limit> {
        let mut moves = rulebook.starts();
        for &(_, progress) in &moves {
            let experience = ExperienceId::NONE;
            self.queue(Label { progress, step: 0, parent: None, paid: 0, experience, most: None, rival: None });
        }
        while let Some(((total, _), index)) = self.open.pop() {
            let label = self.labels[index as usize];
            if label.progress.place.is_finished() {
                return Ok(Some((self.column_to(label), total)));
            }
            rulebook.list_moves(label.progress, label.step as usize + 1, &mut moves);
            run.spend(moves.len(), || self.bytes())?;
            for &(action, progress) in &moves {
                let next = Label { progress, step: label.step + 1, parent: Some(index), most: None, ..label };
                let hop = Hop { step: next.step as usize, from: label.progress.place.stop(), to: action.to.stop() };
                self.take(next, hop, &action);
            }
        }
        Ok(None)
    }

    /// Queues `label` once for each capacity that it could count on in making `hop`.
    fn take(&mut self, label: Label, hop: Hop, action: &Action) {
        let Some(edge) = action.edge.map(|edge| self.problem.model.edges.facts(edge)) else { return self.queue(label) };
        let (scene, Load { more_than, at_most }) = (self.problem.scene(), self.node.load(hop));
        let minded = edge.room.iter().zip(&scene.agent_types[self.kind].cdfs).filter(|(_, cdf)| cdf.is_some());
        let prices = self.prices.get(&hop).map_or(&[][..], |prices| prices);
        let mut above = more_than;
        while above < at_most {
            let most = minded.clone().map(|(&room, _)| room).filter(|&room| room > above).fold(at_most, u32::min);
            let experience = self.experiences.after_ride(scene, self.kind, label.experience, edge, most);
            if self.experiences.announces(experience) {
                return;
            }
            let price: u128 = prices.iter().filter(|price| price.0 >= most).map(|price| u128::from(price.1)).sum();
            self.queue(Label { paid: label.paid + price, experience, most: Some(most), ..label });
            above = if price == 0 { at_most } else { most };
        }
    }

    fn queue(&mut self, label: Label) {
        let key = (label.progress.place, label.step.min(self.horizon));
        let rival = self.newest.get(&key).copied();
        let mut rivals =
            successors(rival, |&index| self.labels[index as usize].rival).map(|at| &self.labels[at as usize]);
        if rivals.any(|other| {
            other.total(other.progress.g) <= label.total(label.progress.g)
                && self.experiences.is_at_most(other.experience, label.experience)
        }) {
            return;
        }
        self.newest.insert(key, self.labels.len() as u32);
        self.open.push((label.total(label.progress.f), Reverse(label.progress.g)), self.labels.len() as u32);
        self.labels.push(Label { rival, ..label });
    }

    fn column_to(&self, last: Label) -> Column {
        let mut way: Vec<Label> = successors(Some(last), |label| Some(self.labels[label.parent? as usize])).collect();
        way.reverse();
        let path: Vec<_> = way.iter().map(|label| label.progress.place.stop()).collect();
        let capacity = |label: &Label| Some(Capacity { hop: Hop::on(&path, label.step as usize), most: label.most? });
        Column { counts_on: way.iter().filter_map(capacity).collect(), route: Route { path, cost: last.progress.g } }
    }

    fn bytes(&self) -> usize {
        vec_bytes(&self.labels) + table_bytes::<((Place, u32), u32)>(self.newest.capacity()) + self.open.bytes()
    }
}
