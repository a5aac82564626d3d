//! What a node of branch and price has decided.

use crate::scene::AgentId;
use crate::search::routing::{Hop, Rule};

/// At most `most` agents make `hop`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Capacity {
    pub hop: Hop,
    pub most: u32,
}

/// What is decided about the load of a hop, if anybody makes it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Load {
    pub more_than: u32,
    pub at_most: u32,
}

impl Load {
    pub const ANY: Self = Self { more_than: 0, at_most: u32::MAX };

    pub fn admits(self, load: u32) -> bool {
        self.more_than < load && load <= self.at_most
    }
}

#[derive(Clone, Default)]
pub struct Restrictions {
    /// In the order of the hops.
    loads: Vec<(Hop, Load)>,
    rules: Vec<(AgentId, Rule)>,
    depth: usize,
}

impl Restrictions {
    pub fn load(&self, hop: Hop) -> Load {
        self.loads.binary_search_by_key(&hop, |&(hop, _)| hop).map_or(Load::ANY, |position| self.loads[position].1)
    }

    /// The last step at which a load is decided.
    pub fn last_step(&self) -> usize {
        self.loads.last().map_or(0, |(hop, _)| hop.step)
    }

    pub fn rules_of(&self, agent: AgentId) -> Vec<Rule> {
        self.rules.iter().filter(|(bound, _)| *bound == agent).map(|&(_, rule)| rule).collect()
    }

    /// Either `capacity` is kept or it is passed.
    pub fn by_load(&self, Capacity { hop, most }: Capacity) -> [Self; 2] {
        [Load { at_most: most, ..self.load(hop) }, Load { more_than: most, ..self.load(hop) }].map(|load| {
            let mut child = self.child();
            child.loads.retain(|&(other, _)| other != hop);
            child.loads.insert(child.loads.partition_point(|&(other, _)| other < hop), (hop, load));
            child
        })
    }

    /// Either one of `twins` makes `hop`, who may as well be the first, or none does (orbital branching).
    pub fn by_rider(&self, twins: &[AgentId], hop: Hop) -> [Self; 2] {
        let [mut one, mut none] = [self.child(), self.child()];
        one.rules.push((twins[0], Rule::RideEdge(hop)));
        none.rules.extend(twins.iter().map(|&twin| (twin, Rule::AvoidEdge(hop))));
        [one, none]
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    pub fn bytes(&self) -> usize {
        2 * (size_of_val(&self.loads[..]) + size_of_val(&self.rules[..]))
    }

    fn child(&self) -> Self {
        Self { depth: self.depth + 1, ..self.clone() }
    }
}
