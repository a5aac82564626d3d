//! A solution of the master problem, and what keeps it from being a plan.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::column::Column;
use super::restrictions::{Capacity, Restrictions};
use crate::model::Problem;
use crate::scene::AgentId;
use crate::search::routing::{Hop, Route, Rule};
use crate::search::{ExperienceId, Experiences};

/// Shares and loads that differ by less are the same.
pub const SLACK: f64 = 1e-3;

/// Agents with one trip, one type and the same rules, who are therefore interchangeable.
pub type Twins = Vec<AgentId>;

/// How many of some twins take a column; it need not be a whole number.
pub struct Share {
    pub twins: usize,
    pub column: Rc<Column>,
    pub amount: f64,
}

/// How a capacity is used.
#[derive(Clone, Copy)]
struct Use {
    counted_on: f64,
    load: f64,
}

pub struct Mix {
    twins: Vec<Twins>,
    pub shares: Vec<Share>,
    /// The passed capacities that are counted on by columns which, with the loads of the mix, would announce.
    broken: BTreeMap<Capacity, Use>,
}

impl Mix {
    pub fn new(problem: &Problem, experiences: &mut Experiences, twins: Vec<Twins>, mut shares: Vec<Share>) -> Self {
        // Rounding in the linear program must not make an agent more or less than one.
        let mut totals = vec![0.0; twins.len()];
        shares.iter().for_each(|share| totals[share.twins] += share.amount);
        shares.iter_mut().for_each(|share| share.amount *= twins[share.twins].len() as f64 / totals[share.twins]);
        let mut riders: FxHashMap<Hop, SmallVec<[(u32, f64); 4]>> = FxHashMap::default();
        for Share { column, amount, .. } in &shares {
            column.counts_on.iter().for_each(|ride| riders.entry(ride.hop).or_default().push((ride.most, *amount)));
        }
        let up_to = |hop, most| riders[&hop].iter().filter(|rider| rider.0 <= most).map(|rider| rider.1).sum::<f64>();
        let load = |hop| (up_to(hop, u32::MAX) - SLACK).ceil() as u32;
        let (scene, edges, mut broken) = (problem.scene(), &problem.model.edges, BTreeMap::new());
        for Share { twins: row, column, .. } in &shares {
            let kind = scene.agent(twins[*row][0]).kind;
            let ride_on = |had, ride: &Capacity| match edges.facts_between(ride.hop.from, ride.hop.to) {
                Some(edge) => experiences.after_ride(scene, kind, had, edge, load(ride.hop)),
                None => had,
            };
            let passed = || column.counts_on.iter().filter(|ride| load(ride.hop) > ride.most);
            let had = passed().next().map(|_| column.counts_on.iter().fold(ExperienceId::NONE, ride_on));
            if had.is_some_and(|had| experiences.announces(had)) {
                let usage = |hop, most| Use { counted_on: up_to(hop, most), load: up_to(hop, u32::MAX) };
                broken.extend(passed().map(|&ride| (ride, usage(ride.hop, ride.most))));
            }
        }
        Self { twins, shares, broken }
    }

    /// Capacities that more agents count on than they hold.
    pub fn overbooked(&self) -> impl Iterator<Item = Capacity> {
        let is_overbooked = |(capacity, usage): &(&Capacity, &Use)| usage.counted_on > f64::from(capacity.most) + SLACK;
        self.broken.iter().filter(is_overbooked).map(|(&capacity, _)| capacity)
    }

    /// The capacity that is most counted on by some while others crowd it.
    pub fn contested(&self, node: &Restrictions) -> Option<Capacity> {
        let open = self.broken.iter().filter(|(capacity, usage)| {
            node.load(capacity.hop).at_most > capacity.most && usage.load > usage.counted_on + SLACK
        });
        let strife = |usage: &Use| usage.counted_on * (usage.load - usage.counted_on);
        open.max_by(|first, second| strife(first.1).total_cmp(&strife(second.1))).map(|(&capacity, _)| capacity)
    }

    /// A hop of the mix that the rules do not yet dictate to its twins: the one that lacks least of a whole number of
    /// riders, if any is fractional.
    pub fn undecided_ride(&self, node: &Restrictions) -> Option<(&Twins, Hop)> {
        let mut amounts: BTreeMap<(usize, Hop), f64> = BTreeMap::new();
        for Share { twins, column, amount } in &self.shares {
            let (rules, path) = (node.rules_of(self.twins[*twins][0]), &column.route.path);
            let hops = (1..path.len()).map(|step| Hop::on(path, step));
            for hop in hops.filter(|&hop| !rules.contains(&Rule::RideEdge(hop))) {
                *amounts.entry((*twins, hop)).or_default() += amount;
            }
        }
        let rank = |(&(twins, hop), &amount): (&(usize, Hop), &f64)| {
            let fraction = ((amount + SLACK).fract() - 2.0 * SLACK).max(0.0);
            let is_broken = self.broken.range(Capacity { hop, most: 0 }..=Capacity { hop, most: u32::MAX }).count() > 0;
            let is_divided = amount < self.twins[twins].len() as f64 - SLACK;
            ((fraction / SLACK) as u32, is_broken, is_divided)
        };
        amounts.iter().max_by_key(|&entry| rank(entry)).map(|(&(twins, hop), _)| (&self.twins[twins], hop))
    }

    /// A route for each member in order, if everyone takes just one and nobody announces.
    pub fn plan(&self) -> Option<Vec<Route>> {
        let mut routes = BTreeMap::new();
        for (row, twins) in self.twins.iter().enumerate() {
            // Columns may differ only in what they count on.
            let mut amounts: BTreeMap<&[_], (&Route, f64)> = BTreeMap::new();
            for Share { column, amount, .. } in self.shares.iter().filter(|share| share.twins == row) {
                amounts.entry(&column.route.path).or_insert((&column.route, 0.0)).1 += amount;
            }
            let whole = |(route, amount): (&Route, f64)| vec![route.clone(); (amount + SLACK) as usize];
            let taken: Vec<Route> = amounts.into_values().flat_map(whole).collect();
            if taken.len() != twins.len() {
                return None;
            }
            routes.extend(twins.iter().copied().zip(taken));
        }
        self.broken.is_empty().then(|| routes.into_values().collect())
    }
}
