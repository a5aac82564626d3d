//! What a recursive search adds to a vertex: its set as groups, who has moved in it, and what it has put off.

use super::event::Tag;
use super::{Cursor, Happening, NodeId, PutOff, Trace};
use crate::scene::AgentId;
use crate::search::{AgentSet, Groups, GroupsId, SetId};

impl Trace {
    /// For a partial vertex, the agents who have made their move.
    pub fn moved(&self, node: NodeId) -> Option<&AgentSet> {
        self.births.get(node.index()).filter(|birth| birth.moved != SetId::EMPTY).map(|birth| &self.sets[birth.moved])
    }

    /// The agents who have yet to move in a partial vertex.
    pub fn unmoved(&self, node: NodeId) -> AgentSet {
        self.moved(node).map(|moved| self.search_of(node).agents.without(moved)).unwrap_or_default()
    }

    /// The whole vertex that a partial one comes from. A whole vertex is its own origin.
    pub fn origin_of(&self, node: NodeId) -> NodeId {
        let earlier = |&node: &NodeId| self.moved(node).and_then(|_| self.first_parent(node));
        std::iter::successors(Some(node), earlier).last().unwrap_or(node)
    }
}

impl<'t> Cursor<'t> {
    /// The collision set as its groups. There are none unless the solver is recursive.
    pub fn groups(self, node: NodeId) -> &'t Groups {
        let trace = self.trace;
        let Some(birth) = trace.births.get(node.index()) else { return &trace.groups[GroupsId::EMPTY] };
        let grown = trace.touches(node, self.step).find_map(|(_, tag)| match tag {
            Tag::Backprop(index) => Some(trace.backprops[index as usize].groups),
            _ => None,
        });
        &trace.groups[grown.unwrap_or(birth.groups)]
    }

    /// Whether one group holds all the agents of the vertex, so that it is expanded in full.
    pub fn is_one_group(self, node: NodeId) -> bool {
        self.groups(node).largest() == self.trace.search_of(node).agents.len()
    }

    /// The group in which a recursive search has `agent` now: in the set in hand, in a call, or else at the source.
    pub fn present_group_of(self, agent: AgentId) -> Option<&'t AgentSet> {
        let mut stack = self.trace.scene().solver.is_recursive().then(|| self.call_stack())?;
        let (source, mut vertex) = (stack.first()?.root, self.vertex_in_hand()?);
        while let Some(search) = stack.pop() {
            let called = Some(&search.agents).filter(|agents| search.called_from.is_some() && agents.contains(agent));
            if let Some(group) = self.groups(vertex).group_of(agent).or(called) {
                return Some(group);
            }
            vertex = search.called_from.unwrap_or(source);
        }
        self.groups(source).group_of(agent)
    }

    /// The group into which this step has merged two or more.
    pub fn merged_group(self) -> Option<&'t AgentSet> {
        let Happening::Backprop { vertex, .. } = self.happening() else { return None };
        let before = self.trace.at(self.step.previous()).groups(vertex);
        self.groups(vertex).iter().find(|group| before.iter().filter(|old| old.overlaps(group)).count() > 1)
    }

    /// Those whose moves are tried between two vertices, one or both of which may be partial.
    pub fn movers(self, vertex: NodeId, from: NodeId) -> AgentSet {
        let moved = self.trace.moved(vertex).unwrap_or(self.present_set());
        self.trace.moved(from).map_or_else(|| moved.clone(), |before| moved.without(before))
    }

    /// What the newest expansion of `node` has left for later, if anything.
    pub fn put_off(self, node: NodeId) -> Option<PutOff> {
        let trace = self.trace;
        let mut since_expanded = trace.touches(node, self.step).take_while(|(_, tag)| !matches!(tag, Tag::Expand(_)));
        since_expanded.find_map(|(_, tag)| match tag {
            Tag::Defer(index) => Some(trace.deferrals[index as usize].put_off),
            _ => None,
        })
    }

    /// The cheapest known way to `node` within its search, without the partial vertices.
    pub fn whole_way_to(self, node: NodeId) -> Vec<NodeId> {
        let mut way = self.way_to(node);
        way.retain(|&node| self.trace.moved(node).is_none());
        way
    }

    /// The steps that the agents have taken from their sources. A partial vertex is still at the time of its origin.
    pub fn time_of(self, node: NodeId) -> usize {
        self.trace.search_of(node).time + self.whole_way_to(node).len() - 1
    }
}
