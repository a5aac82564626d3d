//! The collision set of a recursive search: separate groups of agents.

use std::fmt;
use std::ops::Index;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::AgentSet;
use super::interned::{Id, Interned};
use crate::scene::AgentId;

/// Groups that share no agent, in the order of their first agents.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Groups(Vec<AgentSet>);

impl Groups {
    pub fn as_slice(&self) -> &[AgentSet] {
        &self.0
    }

    pub fn iter(&self) -> std::slice::Iter<'_, AgentSet> {
        self.0.iter()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The agents of all the groups.
    pub fn members(&self) -> AgentSet {
        self.iter().flat_map(AgentSet::iter).collect()
    }

    pub fn group_of(&self, agent: AgentId) -> Option<&AgentSet> {
        self.iter().find(|group| group.contains(agent))
    }

    /// The size of the largest group.
    pub fn largest(&self) -> usize {
        self.iter().map(AgentSet::len).max().unwrap_or(0)
    }
}

/// Merges the groups that share an agent. It takes one sort, since ten thousand riders may announce at once.
impl FromIterator<AgentSet> for Groups {
    fn from_iter<I: IntoIterator<Item = AgentSet>>(groups: I) -> Self {
        let mut members = SmallVec::<[(AgentId, usize); 16]>::new();
        // A union-find forest over the given groups.
        let mut parents = SmallVec::<[usize; 16]>::new();
        for (nth, group) in groups.into_iter().enumerate() {
            members.extend(group.iter().map(|agent| (agent, nth)));
            parents.push(nth);
        }
        members.sort_unstable();
        for [(_, first), (_, second)] in members.array_windows().filter(|[first, second]| first.0 == second.0) {
            let [first, second] = [*first, *second].map(|nth| root(&mut parents, nth));
            parents[second] = first;
        }
        let (mut merged, mut places) = (Vec::new(), SmallVec::<[_; 16]>::from_elem(None, parents.len()));
        for (agent, nth) in members {
            let place = *places[root(&mut parents, nth)].get_or_insert(merged.len());
            merged.resize_with(merged.len().max(place + 1), AgentSet::default);
            merged[place].insert(agent);
        }
        Self(merged)
    }
}

fn root(parents: &mut [usize], mut nth: usize) -> usize {
    while parents[nth] != nth {
        parents[nth] = parents[parents[nth]];
        nth = parents[nth];
    }
    nth
}

/// "{A0, A1} {A2, A3}"; a long list ends in "and 4 more groups".
impl fmt::Display for Groups {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NAMED: usize = 3;
        let named = if self.0.len() > NAMED + 1 { NAMED } else { self.0.len() };
        out.write_str(&self.iter().take(named).map(AgentSet::braced).collect::<Vec<_>>().join(" "))?;
        match self.0.len() - named {
            _ if named == 0 => out.write_str("nobody"),
            0 => Ok(()),
            more => write!(out, " and {more} more groups"),
        }
    }
}

pub type GroupsId = Id<Groups>;

/// Stores each different list of groups once, and remembers what two of them give when they are joined.
#[derive(Default)]
pub struct GroupsTable {
    lists: Interned<Groups>,
    joins: FxHashMap<[GroupsId; 2], GroupsId>,
    group_bytes: usize,
}

impl GroupsTable {
    pub fn intern(&mut self, groups: &Groups) -> GroupsId {
        let (known, id) = (self.lists.count(), self.lists.intern(groups));
        if self.lists.count() > known {
            self.group_bytes += groups.iter().map(AgentSet::bytes).sum::<usize>();
        }
        id
    }

    /// The list of just this group.
    pub fn alone(&mut self, group: &AgentSet) -> GroupsId {
        self.intern(&Groups(vec![group.clone()]))
    }

    /// The groups of both lists, merged where they share an agent.
    pub fn join(&mut self, first: GroupsId, second: GroupsId) -> GroupsId {
        if first == GroupsId::EMPTY || first == second {
            return second;
        }
        if second == GroupsId::EMPTY {
            return first;
        }
        self.joins.get(&[first, second]).copied().unwrap_or_else(|| {
            let joined = self.intern(&self[first].iter().chain(self[second].iter()).cloned().collect());
            self.joins.insert([first, second], joined);
            joined
        })
    }

    pub fn bytes(&self) -> usize {
        2 * (self.lists.count() * size_of::<Groups>() + self.group_bytes)
            + self.joins.capacity() * size_of::<[GroupsId; 3]>()
    }
}

impl Index<GroupsId> for GroupsTable {
    type Output = Groups;

    fn index(&self, id: GroupsId) -> &Groups {
        &self.lists[id]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn groups(lists: &[&[u16]]) -> Groups {
        lists.iter().map(|list| list.iter().copied().map(AgentId).collect()).collect()
    }

    #[test]
    fn groups_that_share_an_agent_merge_and_the_rest_stay_apart() {
        assert_eq!(groups(&[&[4, 5], &[0, 1], &[2, 3], &[1, 5]]).to_string(), "{A0, A1, A4, A5} {A2, A3}");
    }

    #[test]
    fn long_lists_are_cut_short() {
        let many = groups(&[&[0, 1, 2, 3, 4, 5, 6], &[7, 8], &[9, 10], &[11, 12], &[13, 14]]);
        assert_eq!(many.to_string(), "{A0, A1, A2, +4} {A7, A8} {A9, A10} and 2 more groups");
    }
}
