//! A better estimate for a vertex that is about to be expanded in full.
//!
//! A large group is mostly a chain of collisions of which few cost anything. Groups within it that share no agent cost
//! together no more than the whole does, so the dearest such choice is an estimate, and often an exact one.

use std::cmp::Reverse;

use super::frame::{Frame, VisitId};
use super::memory::Part;
use super::search::{Inheritance, Search};
use crate::model::Cost;
use crate::search::{AgentSet, GroupsId, Limit};

/// The best choice is found by trying all, so only the dearest few take part.
const MOST_CANDIDATES: usize = 12;

/// A group, and what it costs alone beyond its agents' policies.
type Candidate = (AgentSet, Cost);

impl Search<'_, '_> {
    /// Remembers the groups of a collision that are pairs.
    pub fn note_rivals(&mut self, groups: GroupsId) {
        for group in self.groups[groups].iter() {
            if let [first, second] = *group.as_slice() {
                self.rivals[first.index()].insert(second);
            }
        }
    }

    /// Raises the estimate of a vertex by the pairs in it that have collided anywhere, and by its earlier witnesses.
    pub fn sharpen(&mut self, frame: &mut Frame, visit: VisitId) -> Result<(), Limit> {
        let (whole, agents) = (frame.part(visit), self.memories[frame.memory].agents.clone());
        let pairs = agents.iter().flat_map(|first| {
            let others = self.rivals[first.index()].iter().filter(|&other| agents.contains(other));
            others.map(move |other| AgentSet::from_iter([first, other]))
        });
        let mut groups: Vec<AgentSet> = pairs.collect();
        let slack = frame.horizon(visit) - frame[visit].g - self.memories[whole].h;
        for pair in &groups {
            let part = self.memories.part_of(whole, pair);
            let budget = self.memories[part].h + slack;
            if !self.memories[part].has_plan() && self.memories[part].estimate <= budget {
                self.call(frame, part, budget)?;
            }
            if self.memories[part].estimate > budget {
                break;
            }
        }

        groups.extend(self.groups[self.memories[whole].witnesses].iter().cloned());
        let mut candidates: Vec<Candidate> = Vec::new();
        while let Some(group) = groups.pop() {
            let known = self.memories.find_part(whole, &group).filter(|known| known.estimate > known.h);
            if let Some(known) = known.filter(|_| candidates.iter().all(|(other, _)| *other != group)) {
                groups.extend(self.groups[known.witnesses].iter().cloned());
                candidates.push((group, known.surplus()));
            }
        }
        candidates.sort_by_key(|(group, surplus)| (Reverse(*surplus), group.len()));
        candidates.truncate(MOST_CANDIDATES);
        let (surplus, chosen) = dearest_apart(&candidates, &AgentSet::default());
        let known = &mut self.memories[whole];
        known.witnesses = self.groups.intern(&chosen.into_iter().cloned().collect());
        known.raise_estimate(known.h + surplus);
        self.spend(frame, agents.len() * (1 + candidates.len()))
    }

    /// What a neighbour takes on from the `witnesses` of its parent. A group that has no plan from there yet stays a
    /// group, so that its search is asked before anybody walks into the same collision again.
    pub fn recall(&mut self, neighbour: Part, witnesses: GroupsId) -> Inheritance {
        let (mut estimate, mut groups) = (self.memories[neighbour].h, GroupsId::EMPTY);
        for group in self.groups[witnesses].clone().iter() {
            let known = self.memories.find_part(neighbour, group);
            estimate += known.map_or(Cost::ZERO, |known| known.surplus());
            let own = match known.filter(|known| known.has_plan()) {
                Some(known) => known.groups,
                None => self.groups.alone(group),
            };
            groups = self.groups.join(groups, own);
        }
        Inheritance { estimate, witnesses, groups }
    }
}

/// The candidates with the greatest sum that share no agent with each other or with `taken`. Of equal sums, the one
/// with the fewest agents.
fn dearest_apart<'c>(candidates: &'c [Candidate], taken: &AgentSet) -> (Cost, Vec<&'c AgentSet>) {
    let Some(((group, surplus), rest)) = candidates.split_first() else { return (Cost::ZERO, Vec::new()) };
    if group.overlaps(taken) {
        return dearest_apart(rest, taken);
    }
    let (sum, mut chosen) = dearest_apart(rest, &taken.union(group));
    chosen.push(group);
    let with = (sum + *surplus, chosen);
    if rest.iter().all(|(other, _)| !other.overlaps(group)) {
        return with;
    }
    let merit =
        |(sum, chosen): &(Cost, Vec<&AgentSet>)| (*sum, Reverse(chosen.iter().map(|it| it.len()).sum::<usize>()));
    std::cmp::max_by_key(dearest_apart(rest, taken), with, merit)
}
