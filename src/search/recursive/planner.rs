//! A planner for each group: its vertices and its policy, which last from one call to the next.

use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::model::{Cost, Plan, Problem};
use crate::search::joint_store::JointStore;
use crate::search::{AgentSet, AgentState, GroupsId, VertexId};

/// What a vertex takes in its store's hash table, spare room included.
const INDEX_BYTES: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PlannerId(u32);

/// A vertex in the planner of one group.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct KnownId(VertexId);

/// A vertex of one group, which is that group's part of many larger vertices.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Part {
    pub planner: PlannerId,
    pub vertex: KnownId,
}

pub struct Known {
    /// The sum of the policies' costs.
    pub h: Cost,
    /// What the open list counts as left to pay: the inflated h at first, and infinite where there is no plan.
    pub estimate: Cost,
    /// Infinite until a plan from here is known.
    pub plan_cost: Cost,
    /// The next vertex of that plan. At the destinations it is this one.
    pub next: KnownId,
    /// The collision set.
    pub groups: GroupsId,
    /// Disjoint smaller groups whose own searches have raised its estimate.
    pub subgroups: GroupsId,
    /// Its place among the visits of the search that last came here.
    pub visit: u32,
}

impl Known {
    pub fn has_plan(&self) -> bool {
        self.plan_cost != Cost::INFINITE
    }

    /// Whether a search that takes this vertex may end with its plan.
    pub fn is_settled(&self) -> bool {
        self.has_plan() && self.plan_cost <= self.estimate
    }

    pub fn raise_estimate(&mut self, floor: Cost) {
        self.estimate = self.estimate.max(floor).min(self.plan_cost);
    }

    pub fn raise_estimate_by(&mut self, floor: Cost, subgroups: GroupsId) {
        if floor > self.estimate {
            self.subgroups = subgroups;
            self.raise_estimate(floor);
        }
    }

    /// What the agents are known to cost each other.
    pub fn excess(&self) -> Cost {
        if self.estimate == Cost::INFINITE { self.estimate } else { self.estimate - self.h }
    }
}

pub struct Planner {
    pub agents: AgentSet,
    store: JointStore,
    vertices: Vec<Known>,
}

impl Planner {
    pub fn states(&self, vertex: KnownId) -> &[AgentState] {
        self.store.states(vertex.0)
    }

    pub fn find(&self, states: &[AgentState]) -> Option<&Known> {
        self.store.find(states).map(|vertex| &self[KnownId(vertex)])
    }

    fn states_of(&self, vertex: KnownId, group: &AgentSet) -> SmallVec<[AgentState; 8]> {
        let states = self.states(vertex);
        group.iter().filter_map(|agent| self.agents.position(agent)).map(|column| states[column]).collect()
    }

    /// Takes the joint edges that lead to a settled vertex, the last first, each with its ends and its cost.
    pub fn remember_plan(&mut self, edges: impl Iterator<Item = (KnownId, KnownId, Cost)>) {
        for (from, to, cost) in edges {
            let cost = cost + self[to].plan_cost;
            if cost < self[from].plan_cost {
                (self[from].plan_cost, self[from].estimate, self[from].next) = (cost, cost, to);
            }
        }
    }

    /// A search ended with nothing open below `floor`, so from a vertex that it expanded at a cost of g, at least the
    /// rest is left (Adaptive A*; Koenig and Likhachev, 2005).
    pub fn learn(&mut self, expanded: impl Iterator<Item = (KnownId, Cost)>, floor: Cost) {
        for (vertex, g) in expanded {
            self[vertex].raise_estimate(if floor == Cost::INFINITE { floor } else { floor - g });
        }
    }

    pub fn plan_from(&self, start: KnownId) -> Plan {
        let onward = |&vertex: &KnownId| Some(self[vertex].next).filter(|&next| next != vertex);
        let way: Vec<KnownId> = std::iter::successors(Some(start), onward).collect();
        let path = |column: usize| way.iter().map(|&vertex| self.states(vertex)[column].place.stop()).collect();
        Plan::without_padding((0..self.agents.len()).map(path).collect())
    }
}

pub struct Planners<'a> {
    problem: &'a Problem,
    planners: Vec<Planner>,
    ids: FxHashMap<AgentSet, PlannerId>,
    bytes: usize,
}

impl<'a> Planners<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, planners: Vec::new(), ids: FxHashMap::default(), bytes: 0 }
    }

    pub fn of(&mut self, agents: &AgentSet) -> PlannerId {
        self.ids.get(agents).copied().unwrap_or_else(|| {
            let id = PlannerId(self.planners.len() as u32);
            self.planners.push(Planner {
                agents: agents.clone(),
                store: JointStore::new(agents.len()),
                vertices: Vec::new(),
            });
            self.ids.insert(agents.clone(), id);
            self.bytes += 2 * size_of::<Planner>();
            id
        })
    }

    /// The vertex with these states. A new one has an empty collision set.
    pub fn vertex(&mut self, planner: PlannerId, states: &[AgentState]) -> KnownId {
        let (problem, Planner { agents, store, vertices }) = (self.problem, &mut self.planners[planner.0 as usize]);
        let (vertex, is_new) = store.intern(states);
        if is_new {
            let (mut h, mut estimate) = (Cost::ZERO, Cost::ZERO);
            for (agent, state) in agents.iter().zip(states) {
                let to_go = problem.to_go(agent, state.place).expect("no action leads into a dead end");
                (h, estimate) = (h + to_go, estimate + to_go.inflated(problem.scene().inflation));
            }
            // Every edge costs something, so h is zero just when everyone is at their destination.
            let plan_cost = if h == Cost::ZERO { h } else { Cost::INFINITE };
            let (groups, subgroups) = (GroupsId::EMPTY, GroupsId::EMPTY);
            vertices.push(Known { h, estimate, plan_cost, next: KnownId(vertex), groups, subgroups, visit: 0 });
            self.bytes += size_of::<Known>() + size_of_val(states) + INDEX_BYTES;
        }
        KnownId(vertex)
    }

    /// The part that `group` has of a vertex of more agents.
    pub fn part_of(&mut self, whole: Part, group: &AgentSet) -> Part {
        let (states, planner) = (self[whole.planner].states_of(whole.vertex, group), self.of(group));
        Part { planner, vertex: self.vertex(planner, &states) }
    }

    /// The same, if a search has come there.
    pub fn find_part(&self, whole: Part, group: &AgentSet) -> Option<&Known> {
        self[*self.ids.get(group)?].find(&self[whole.planner].states_of(whole.vertex, group))
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}

impl Index<KnownId> for Planner {
    type Output = Known;

    fn index(&self, vertex: KnownId) -> &Known {
        &self.vertices[vertex.0.index()]
    }
}

impl IndexMut<KnownId> for Planner {
    fn index_mut(&mut self, vertex: KnownId) -> &mut Known {
        &mut self.vertices[vertex.0.index()]
    }
}

impl Index<PlannerId> for Planners<'_> {
    type Output = Planner;

    fn index(&self, planner: PlannerId) -> &Planner {
        &self.planners[planner.0 as usize]
    }
}

impl IndexMut<PlannerId> for Planners<'_> {
    fn index_mut(&mut self, planner: PlannerId) -> &mut Planner {
        &mut self.planners[planner.0 as usize]
    }
}

impl Index<Part> for Planners<'_> {
    type Output = Known;

    fn index(&self, part: Part) -> &Known {
        &self[part.planner][part.vertex]
    }
}

impl IndexMut<Part> for Planners<'_> {
    fn index_mut(&mut self, part: Part) -> &mut Known {
        &mut self[part.planner][part.vertex]
    }
}
