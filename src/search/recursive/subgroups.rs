//! An additive heuristic, for a vertex that is about to be expanded in full under the bounded strategy.
//!
//! A large group is mostly a chain of collisions of which few cost anything. Subgroups that share no agent cost
//! together no more than the whole does, so the dearest such choice is an estimate, and often an exact one.

use std::cmp::Reverse;

use super::frame::{Frame, VisitId};
use super::planner::Part;
use super::search::{Inheritance, Search};
use crate::model::Cost;
use crate::search::{AgentSet, GroupsId, Limit};

/// The best choice is found by trying all, so only the dearest few take part.
const MOST_CANDIDATES: usize = 12;

/// A group, and what it costs alone beyond its agents' policies.
type Candidate = (AgentSet, Cost);

impl Search<'_, '_> {
    /// Remembers the groups of a collision that are pairs.
    pub fn note_pairs(&mut self, groups: GroupsId) {
        for group in self.groups[groups].iter() {
            if let [first, second] = *group.as_slice() {
                self.colliding_pairs[first.index()].insert(second);
            }
        }
    }

    /// Raises the estimate of a vertex by the pairs in it that have collided anywhere, and by its earlier subgroups.
    pub fn estimate_by_subgroups(&mut self, frame: &mut Frame, visit: VisitId) -> Result<(), Limit> {
        let (whole, agents) = (frame.part(visit), self.planners[frame.planner].agents.clone());
        let pairs = agents.iter().flat_map(|first| {
            let others = self.colliding_pairs[first.index()].iter().filter(|&other| agents.contains(other));
            others.map(move |other| AgentSet::from_iter([first, other]))
        });
        let mut groups: Vec<AgentSet> = pairs.collect();
        let slack = frame.horizon(visit) - frame[visit].g - self.planners[whole].h;
        for pair in &groups {
            let part = self.planners.part_of(whole, pair);
            let budget = self.planners[part].h + slack;
            if !self.planners[part].has_plan() && self.planners[part].estimate <= budget {
                self.call(frame, part, budget)?;
            }
            if self.planners[part].estimate > budget {
                break;
            }
        }

        groups.extend(self.groups[self.planners[whole].subgroups].iter().cloned());
        let mut candidates: Vec<Candidate> = Vec::new();
        while let Some(group) = groups.pop() {
            let known = self.planners.find_part(whole, &group).filter(|known| known.estimate > known.h);
            if let Some(known) = known.filter(|_| candidates.iter().all(|(other, _)| *other != group)) {
                groups.extend(self.groups[known.subgroups].iter().cloned());
                candidates.push((group, known.excess()));
            }
        }
        candidates.sort_by_key(|(group, excess)| (Reverse(*excess), group.len()));
        candidates.truncate(MOST_CANDIDATES);
        let (excess, chosen) = dearest_disjoint(&candidates, &AgentSet::default());
        let known = &mut self.planners[whole];
        known.subgroups = self.groups.intern(&chosen.into_iter().cloned().collect());
        known.raise_estimate(known.h + excess);
        self.spend(frame, agents.len() * (1 + candidates.len()))
    }

    /// What a neighbour takes on from the `subgroups` of its parent. A group that has no plan from there yet stays a
    /// group, so that its search is asked before anybody walks into the same collision again.
    pub fn recall(&mut self, neighbour: Part, subgroups: GroupsId) -> Inheritance {
        let (mut estimate, mut groups) = (self.planners[neighbour].h, GroupsId::EMPTY);
        for group in self.groups[subgroups].clone().iter() {
            let known = self.planners.find_part(neighbour, group);
            estimate += known.map_or(Cost::ZERO, |known| known.excess());
            let own = match known.filter(|known| known.has_plan()) {
                Some(known) => known.groups,
                None => self.groups.alone(group),
            };
            groups = self.groups.join(groups, own);
        }
        Inheritance { estimate, subgroups, groups }
    }
}

/// The candidates with the greatest sum that share no agent with each other or with `taken`. Of equal sums, the one
/// with the fewest agents.
fn dearest_disjoint<'c>(candidates: &'c [Candidate], taken: &AgentSet) -> (Cost, Vec<&'c AgentSet>) {
    let Some(((group, excess), rest)) = candidates.split_first() else { return (Cost::ZERO, Vec::new()) };
    if group.overlaps(taken) {
        return dearest_disjoint(rest, taken);
    }
    let (sum, mut chosen) = dearest_disjoint(rest, &taken.union(group));
    chosen.push(group);
    let with = (sum + *excess, chosen);
    if rest.iter().all(|(other, _)| !other.overlaps(group)) {
        return with;
    }
    let merit =
        |(sum, chosen): &(Cost, Vec<&AgentSet>)| (*sum, Reverse(chosen.iter().map(|it| it.len()).sum::<usize>()));
    std::cmp::max_by_key(dearest_disjoint(rest, taken), with, merit)
}
