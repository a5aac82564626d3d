//! One joint move by the model's rules: whose experience grows, who collides, and who is to blame.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::fault::Agents;
use crate::model::{Cost, EdgeFacts, Model, announces, score};
use crate::scene::{AgentId, StopId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ExperienceId(u32);

impl ExperienceId {
    pub const NONE: Self = Self(0);
}

#[derive(Clone, Copy)]
struct Hop {
    to: StopId,
    from: StopId,
    agent: AgentId,
}

impl Hop {
    fn key(&self) -> u64 {
        edge_key(self.from, self.to)
    }
}

/// Orders edges by where they end, in one comparison.
fn edge_key(from: StopId, to: StopId) -> u64 {
    u64::from(to.0) << 32 | u64::from(from.0)
}

/// Everyone's hop, sorted, so that those who meet or ride together stand side by side.
pub struct JointMove(SmallVec<[Hop; 16]>);

impl JointMove {
    pub fn new(hops: impl Iterator<Item = (StopId, StopId)>) -> Self {
        let hop = |(agent, (from, to))| Hop { to, from, agent: AgentId::new(agent) };
        let mut hops: SmallVec<_> = hops.enumerate().map(hop).collect();
        hops.sort_unstable_by_key(Hop::key);
        Self(hops)
    }

    /// Those who end on one stop.
    pub fn meeting(&self) -> impl Iterator<Item = AgentId> {
        self.0.chunk_by(|a, b| a.to == b.to).filter(|met| met.len() > 1).flatten().map(|hop| hop.agent)
    }

    /// Those who trade places.
    pub fn swapping(&self) -> impl Iterator<Item = AgentId> {
        let is_opposed = |hop: &Hop| self.0.binary_search_by_key(&edge_key(hop.to, hop.from), Hop::key).is_ok();
        self.0.iter().filter(move |hop| hop.from != hop.to && is_opposed(hop)).map(|hop| hop.agent)
    }

    /// The blame rule: adds to `members` all who ride a crowded edge with one of them.
    pub fn blame(&self, model: &Model, members: &mut Agents) {
        for (_, riders) in self.crowds(model) {
            if riders.iter().any(|rider| members.contains(&rider.agent)) {
                members.extend(riders.iter().map(|rider| rider.agent));
            }
        }
    }

    fn crowds<'a>(&'a self, model: &'a Model) -> impl Iterator<Item = (&'a EdgeFacts, &'a [Hop])> {
        let shared = self.0.chunk_by(|a, b| a.key() == b.key()).filter(|riders| riders.len() > 1);
        shared.filter_map(|riders| {
            let facts = model.edges.facts_between(riders[0].from, riders[0].to)?;
            facts.crowded(riders.len() as u32).next().map(|_| (facts, riders))
        })
    }
}

type Amounts = SmallVec<[Cost; 2]>;

/// Each different experience, stored once.
pub struct Experiences {
    amounts: Vec<Amounts>,
    ids: FxHashMap<Amounts, ExperienceId>,
}

impl Experiences {
    pub fn new(model: &Model) -> Self {
        Self { amounts: vec![Amounts::from_elem(Cost::ZERO, model.scene.resources.len())], ids: FxHashMap::default() }
    }

    /// One for each resource.
    pub fn amounts(&self, id: ExperienceId) -> &[Cost] {
        &self.amounts[id.0 as usize]
    }

    /// Above T = 0: tells `grow` of each experience that grows from what an agent `had`, and gives the announcers.
    pub fn ride(
        &mut self,
        model: &Model,
        joint: &JointMove,
        had: impl Fn(AgentId) -> ExperienceId,
        mut grow: impl FnMut(AgentId, ExperienceId),
    ) -> Agents {
        let (scene, mut announcers) = (&model.scene, Agents::new());
        for (facts, riders) in joint.crowds(model) {
            for &Hop { agent, .. } in riders {
                let (kind, before) = (scene.agent(agent).kind, self.amounts(had(agent)));
                let mut amounts = Amounts::from_slice(before);
                let minded = |&resource: &usize| scene.agent_types[kind].cdfs[resource].is_some();
                facts.crowded(riders.len() as u32).filter(minded).for_each(|resource| amounts[resource] += facts.cost);
                if amounts[..] != *before {
                    if announces(scene.threshold, score(scene, kind, &amounts)) {
                        announcers.insert(agent);
                    }
                    grow(agent, self.id(amounts));
                }
            }
        }
        announcers
    }

    fn id(&mut self, amounts: Amounts) -> ExperienceId {
        *self.ids.entry(amounts).or_insert_with_key(|amounts| {
            self.amounts.push(amounts.clone());
            ExperienceId(self.amounts.len() as u32 - 1)
        })
    }
}
