//! A floor for agents who queue at narrow edges, from tolls.
//!
//! On some edges one ride with too many others is enough to announce, so each step of such an edge has a capacity. Put
//! any tolls on those: what the agents then pay alone, less the tolls of full edges, is at most any plan's cost. A
//! linear program over the routes found so far suggests the tolls (column generation). The floor itself is worked out
//! in whole numbers, so it holds however the program rounds.

use std::collections::BTreeMap;

use super::effort::{Effort, Halt};
use super::lookahead::Node;
use super::simplex::Simplex;
use crate::model::Cost;
use crate::scene::AgentId;
use crate::search::routing::{Aim, Hop, Route, TOLL_SCALE, Tolls};

/// Shares and loads that differ by less are the same.
pub const SLACK: f64 = 1e-3;
/// Numbers that the simplex method touches in the time of one agent move.
const NUMBERS_PER_WORK: usize = 200;

/// At most `most` of the agents who bear no more than that can make `hop`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Capacity {
    pub hop: Hop,
    most: u32,
}

/// A route that some tolls have made worthwhile.
#[derive(Clone, PartialEq)]
pub struct Offer {
    pub agent: AgentId,
    pub route: Route,
    /// Its narrow edges, each with the most riders that the agent bears there.
    pub narrows: Vec<Capacity>,
}

/// The best mix of routes under some rules.
pub struct Relaxation {
    /// No plan that obeys the rules costs less.
    pub floor: Cost,
    /// Positions among the offers, each with its share of its agent.
    pub mix: Vec<(usize, f64)>,
}

#[derive(Default)]
pub struct Market {
    pub offers: Vec<Offer>,
    /// Those that some mix has passed.
    capacities: Vec<Capacity>,
}

/// The linear program of one node.
struct Program {
    simplex: Simplex,
    /// For each of its routes, the position among the offers.
    offers: Vec<usize>,
}

impl Market {
    /// Keeps the routes, which spare the next group most of its searches.
    pub fn begin_group(&mut self) {
        self.capacities.clear();
    }

    /// `None` when the node's rules leave some agent no route. Its floor is known to be `floor` or more.
    pub fn relax(
        &mut self,
        node: &mut Node<'_, '_>,
        effort: Effort,
        mut floor: Cost,
    ) -> Result<Option<Relaxation>, Halt> {
        let Some(mut open) = self.open_offers(node)? else { return Ok(None) };
        let mut program = self.program(node, &open);
        loop {
            while program.simplex.improve() {
                let size = program.simplex.size();
                effort.spend(node.run, 1 + size / NUMBERS_PER_WORK, || size * size_of::<f64>())?;
            }
            let mix = program.simplex.mix().filter(|&(_, share)| share > SLACK);
            let mix: Vec<_> = mix.map(|(route, share)| (program.offers[route], share)).collect();
            if self.note_passed_capacities(&mix) {
                program = self.program(node, &open);
                continue;
            }
            if program.simplex.cost() < floor.0 as f64 + 0.5 {
                return Ok(Some(Relaxation { floor, mix }));
            }
            let (tolled_floor, replies) = self.charge(node, &program.simplex.prices())?;
            floor = floor.max(tolled_floor);
            let known = program.offers.len();
            for (member, offer) in replies.into_iter().enumerate() {
                if !open[member].contains(&offer) {
                    open[member].push(offer);
                    self.add_route(&mut program, member, offer);
                }
            }
            if program.offers.len() == known {
                return Ok(Some(Relaxation { floor, mix }));
            }
        }
    }

    pub fn bytes(&self) -> usize {
        let bytes = |offer: &Offer| size_of::<Offer>() + offer.route.bytes() + size_of_val(&offer.narrows[..]);
        self.offers.iter().map(bytes).sum()
    }

    /// For each member, the offers that obey its rules; at least one.
    fn open_offers(&mut self, node: &mut Node<'_, '_>) -> Result<Option<Vec<Vec<usize>>>, Halt> {
        let mut open = Vec::new();
        for agent in node.group.iter() {
            let rules = node.rules.of(agent);
            let obeys = |offer: &Offer| offer.agent == agent && rules.iter().all(|rule| rule.allows(&offer.route.path));
            let mut offers: Vec<usize> = (0..self.offers.len()).filter(|&index| obeys(&self.offers[index])).collect();
            node.run.spend(1 + offers.len(), || 0)?;
            if offers.is_empty() {
                let Ok((route, _)) = node.traffic.find_route(node.run, agent, &rules, Aim::Cheapest)? else {
                    return Ok(None);
                };
                offers.push(self.offer(node, agent, route));
            }
            open.push(offers);
        }
        Ok(Some(open))
    }

    fn offer(&mut self, node: &mut Node<'_, '_>, agent: AgentId, route: Route) -> usize {
        self.offers.iter().position(|offer| offer.agent == agent && offer.route == route).unwrap_or_else(|| {
            let hops = (1..route.path.len()).map(|step| Hop::on(&route.path, step));
            let narrows =
                hops.filter_map(|hop| Some(Capacity { hop, most: node.traffic.most_borne(agent, hop)? })).collect();
            self.offers.push(Offer { agent, route, narrows });
            self.offers.len() - 1
        })
    }

    fn program(&self, node: &Node<'_, '_>, open: &[Vec<usize>]) -> Program {
        let capacities: Vec<u32> = self.capacities.iter().map(|capacity| capacity.most).collect();
        let offers: Vec<usize> = open.iter().map(|offers| offers[0]).collect();
        let first_routes: Vec<_> = offers.iter().map(|&offer| self.column(offer)).collect();
        // The fine only caps the tolls, so any will do that is dearer than a detour.
        let fine = node.group.iter().map(|agent| node.run.problem.cost_alone(agent)).sum::<Cost>().0 as f64;
        let mut program = Program { simplex: Simplex::new(&capacities, fine, &first_routes), offers };
        for (member, offers) in open.iter().enumerate() {
            offers[1..].iter().for_each(|&offer| self.add_route(&mut program, member, offer));
        }
        program
    }

    fn add_route(&self, program: &mut Program, member: usize, offer: usize) {
        let (cost, uses) = self.column(offer);
        program.simplex.add_route(member, cost, &uses);
        program.offers.push(offer);
    }

    fn column(&self, offer: usize) -> (f64, Vec<usize>) {
        let Offer { route, narrows, .. } = &self.offers[offer];
        let from = |narrow| self.capacities.partition_point(|capacity| capacity < narrow)..self.capacities.len();
        let uses =
            narrows.iter().flat_map(|narrow| from(narrow).take_while(|&row| self.capacities[row].hop == narrow.hop));
        (route.cost.0 as f64, uses.collect())
    }

    /// Tells whether the mix passes any capacity that is not yet known.
    fn note_passed_capacities(&mut self, mix: &[(usize, f64)]) -> bool {
        let mut loads: BTreeMap<Capacity, f64> = BTreeMap::new();
        for &(offer, share) in mix {
            self.offers[offer].narrows.iter().for_each(|&narrow| *loads.entry(narrow).or_default() += share);
        }
        let known = self.capacities.len();
        for &capacity in loads.keys() {
            let load: f64 = loads.range(Capacity { most: 0, ..capacity }..=capacity).map(|(_, load)| load).sum();
            if load > f64::from(capacity.most) + SLACK
                && let Err(position) = self.capacities.binary_search(&capacity)
            {
                self.capacities.insert(position, capacity);
            }
        }
        self.capacities.len() > known
    }

    /// The floor that these prices prove, and each member's best offer under them.
    fn charge(&mut self, node: &mut Node<'_, '_>, prices: &[f64]) -> Result<(Cost, Vec<usize>), Halt> {
        let scaled = prices.iter().map(|price| Cost((price * TOLL_SCALE as f64).round() as u64));
        let tolled: Vec<_> =
            self.capacities.iter().copied().zip(scaled).filter(|(_, toll)| *toll > Cost::ZERO).collect();
        let (mut paid, mut replies) = (Cost::ZERO, Vec::new());
        for agent in node.group.iter() {
            let mut tolls = Tolls::default();
            for &(Capacity { hop, most }, toll) in &tolled {
                if node.traffic.most_borne(agent, hop).is_some_and(|borne| borne <= most) {
                    *tolls.entry(hop).or_default() += toll;
                }
            }
            let found = node.traffic.find_route(node.run, agent, &node.rules.of(agent), Aim::Tolled(&tolls))?;
            // Tolls close no route, but on their finer scale the dearest routes do not fit a cost.
            let Ok((route, _)) = found else { return Ok((Cost::ZERO, Vec::new())) };
            let hops = (1..route.path.len()).map(|step| Hop::on(&route.path, step));
            paid += route.cost.times(TOLL_SCALE) + hops.filter_map(|hop| tolls.get(&hop).copied()).sum();
            replies.push(self.offer(node, agent, route));
        }
        let refund: Cost = tolled.iter().map(|(capacity, toll)| toll.times(capacity.most as usize)).sum();
        Ok((Cost((paid - refund).0.div_ceil(TOLL_SCALE as u64)), replies))
    }
}
