//! Shares out the narrow edges of one group at least cost: branch and price over the floors of the [`Market`].
//!
//! Many agents who queue at a few edges can do so in very many orders of equal cost. Demands rule those out one at a
//! time, whereas tolls rule them out all at once.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::effort::{Effort, Halt};
use super::lookahead::Node;
use super::market::{Market, Relaxation, SLACK};
use super::refutation::RuleStack;
use super::split::split;
use crate::model::Cost;
use crate::scene::AgentId;
use crate::search::open_list::OpenList;
use crate::search::routing::{Hop, Rule};

pub struct Auction {
    /// The rules of nodes that cover every plan between them: the lowest floor first, then the deepest.
    open: OpenList<(Cost, Reverse<usize>), RuleStack>,
    /// No plan of the group costs less.
    pub floor: Cost,
    rule_count: usize,
}

impl Auction {
    pub fn new(floor: Cost) -> Self {
        let mut auction = Self { open: OpenList::default(), floor, rule_count: 0 };
        auction.queue(floor, RuleStack::default());
        auction
    }

    /// Puts the group on routes that together cost no more than the floor, and that pass no capacity; they may collide
    /// in other ways. Each call gives other routes, and false when there are none: then no plan exists.
    pub fn propose(&mut self, node: &mut Node<'_, '_>, market: &mut Market, effort: Effort) -> Result<bool, Halt> {
        while let Some(((floor, _), rules)) = self.open.pop() {
            (self.floor, node.rules) = (self.floor.max(floor), rules);
            let relaxed = effort.spend(node.run, 1, || 0).and_then(|()| market.relax(node, effort, self.floor));
            match relaxed.inspect_err(|_| self.queue(self.floor, node.rules.clone()))? {
                None => {}
                Some(Relaxation { floor, .. }) if floor > self.floor => self.queue(floor, node.rules.clone()),
                Some(Relaxation { mix, .. }) => match undecided_ride(market, &mix) {
                    Some((agent, hop)) => {
                        self.branch(&node.rules, &[(agent, Rule::RideEdge(hop)), (agent, Rule::AvoidEdge(hop))])
                    }
                    None => return self.adopt(node, market, &mix).map(|()| true),
                },
            }
        }
        Ok(false)
    }

    pub fn bytes(&self) -> usize {
        self.open.bytes() + self.rule_count * size_of::<(AgentId, Rule)>()
    }

    fn adopt(&mut self, node: &mut Node<'_, '_>, market: &Market, mix: &[(usize, f64)]) -> Result<(), Halt> {
        for &(offer, _) in mix {
            node.traffic.replace(market.offers[offer].agent, market.offers[offer].route.clone());
        }
        match node.traffic.clashes(node.run, node.group)?.first() {
            Some(&clash) => self.branch(&node.rules, &split(node.traffic, clash, node.group, node.group)),
            None => self.queue(self.floor, node.rules.clone()),
        }
        Ok(())
    }

    /// One child for each choice, without the plans that an earlier child covers.
    fn branch(&mut self, rules: &RuleStack, choices: &[(AgentId, Rule)]) {
        let mut remaining = rules.clone();
        for &(agent, rule) in choices {
            let mut child = remaining.clone();
            child.push(agent, rule);
            self.queue(self.floor, child);
            remaining.push_opposite(agent, rule);
        }
    }

    fn queue(&mut self, floor: Cost, rules: RuleStack) {
        self.rule_count += rules.len();
        self.open.push((floor, Reverse(rules.len())), rules);
    }
}

/// The narrow edge that some agent takes with the largest share short of all.
fn undecided_ride(market: &Market, mix: &[(usize, f64)]) -> Option<(AgentId, Hop)> {
    let mut shares: BTreeMap<(AgentId, Hop), f64> = BTreeMap::new();
    for &(offer, share) in mix {
        let offer = &market.offers[offer];
        offer.narrows.iter().for_each(|narrow| *shares.entry((offer.agent, narrow.hop)).or_default() += share);
    }
    let undecided = shares.into_iter().filter(|&(_, share)| share < 1.0 - SLACK);
    undecided.max_by(|first, second| first.1.total_cmp(&second.1)).map(|(ride, _)| ride)
}
