//! What drew an agent into the search: the collision, and the backpropagations that brought the news.

use super::{Cursor, Happening, NodeId, Step};
use crate::model::Collision;
use crate::scene::AgentId;

/// One backpropagation in a chain.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub step: Step,
    pub vertex: NodeId,
    pub from: NodeId,
    /// Who joined the set of `vertex`.
    pub agent: AgentId,
    /// Who was passed back; not `agent` when that was blamed for riding along.
    pub passed: AgentId,
    /// The vertex that had `agent` in its set from the start, because of this earlier backpropagation.
    pub heir: Option<NodeId>,
}

/// How an agent came into a set: backpropagations from the vertex down to a collision.
#[derive(Clone, Debug)]
pub struct Chain {
    pub links: Vec<Link>,
    pub collision: Step,
}

impl<'t> Cursor<'t> {
    /// `None` if `agent` did not come into the set of `vertex` by backpropagation.
    pub fn chain(self, mut vertex: NodeId, mut agent: AgentId) -> Option<Chain> {
        let (trace, mut at, mut links) = (self.trace, self, Vec::new());
        vertex = trace.origin_of(vertex);
        loop {
            let adds_agent = |earlier: Self| match earlier.happening() {
                Happening::Backprop { from, added, blamed, .. } if added.contains(agent) => {
                    Some((earlier, from, blamed))
                }
                _ => None,
            };
            let own = at.history(vertex).find_map(adds_agent);
            let heir = Some(vertex).filter(|_| own.is_none() && at.groups(vertex).group_of(agent).is_some());
            let (joined, from, blamed) = own.or_else(|| heir.and(adds_agent(trace.at(trace.joining_step(agent)))))?;
            vertex = joined.subject()?;
            at = trace.at(joined.step.previous());
            let collided = match at.happening() {
                Happening::Collision { agents, .. } => Some(agents),
                _ => None,
            };
            let hop = |agent| [vertex, from].map(|end| trace.standing(end, agent).map(|standing| standing.stop()));
            let passed = match blamed.contains(agent) {
                true => collided.unwrap_or_else(|| at.set(from)).iter().find(|&member| hop(member) == hop(agent))?,
                false => agent,
            };
            links.push(Link { step: joined.step, vertex, from, agent, passed, heir });
            if collided.is_some() {
                return Some(Chain { links, collision: at.step });
            }
            (vertex, agent) = (from, passed);
        }
    }

    /// The backpropagation by which `agent` first came into a set, if it has by now.
    pub fn first_backprop_of(self, agent: AgentId) -> Option<Self> {
        let mut so_far = self.trace.backprops.iter().take_while(|backprop| backprop.step <= self.step);
        so_far
            .find(|backprop| self.trace.sets[backprop.added].contains(agent))
            .map(|backprop| self.trace.at(backprop.step))
    }

    /// The collision that first drew `agent` in, and who announced it.
    pub fn cause_of_joining(self, agent: AgentId) -> Option<(Step, AgentId)> {
        let joined = self.trace.at(self.trace.joining_step(agent));
        if let Happening::Backprop { vertex, .. } = joined.happening() {
            let chain = joined.chain(vertex, agent)?;
            return Some((chain.collision, chain.links.last()?.passed));
        }
        let (step, clash) = joined.last_clash_of(agent).or_else(|| joined.clashes().next_back())?;
        Some((
            step,
            clash.announcers.iter().copied().find(|&other| other == agent).or(clash.announcers.first().copied())?,
        ))
    }

    /// The last collision that `agent` took part in before it took its final path.
    pub fn last_clash_of(self, agent: AgentId) -> Option<(Step, &'t Collision)> {
        let until = self.last_reroute(agent).unwrap_or(self.step);
        self.trace.at(until).clashes().rfind(|(_, clash)| clash.riders.contains(&agent))
    }

    pub fn clashes(self) -> impl DoubleEndedIterator<Item = (Step, &'t Collision)> {
        let so_far = &self.trace.collisions[..self.trace.collisions.partition_point(|&step| step <= self.step)];
        let so_far = if self.trace.clashes.is_empty() { &[] } else { so_far };
        so_far.iter().filter_map(move |&step| match self.trace.at(step).happening() {
            Happening::Clash(collision) => Some((step, collision)),
            _ => None,
        })
    }
}
