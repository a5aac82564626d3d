//! The whole paths that `fast` and `sc-cbs` work with, and the groups and bars that shape them.

use super::event::Tag;
use super::record::RouteId;
use super::{Cursor, Happening, NodeId, Step};
use crate::model::Path;
use crate::scene::{AgentId, StopId};
use crate::search::{AgentSet, Bar, SetId};

pub(super) struct RouteLog {
    routes: Vec<(AgentId, Path)>,
    stops: usize,
    /// For each agent, when it took which route outside a conflict tree.
    taken: Vec<Vec<(Step, RouteId)>>,
    /// For each agent, when it entered which group.
    groups: Vec<Vec<(Step, SetId)>>,
}

impl RouteLog {
    pub fn new(agents: usize) -> Self {
        Self { routes: Vec::new(), stops: 0, taken: vec![Vec::new(); agents], groups: vec![Vec::new(); agents] }
    }

    pub fn add(&mut self, agent: AgentId, path: &[StopId]) -> RouteId {
        self.stops += path.len();
        self.routes.push((agent, path.to_vec()));
        RouteId(self.routes.len() as u32 - 1)
    }

    pub fn take(&mut self, agent: AgentId, path: &[StopId], step: Step) -> RouteId {
        let route = self.add(agent, path);
        self.taken[agent.index()].push((step, route));
        route
    }

    pub fn merge(&mut self, agents: &AgentSet, group: SetId, step: Step) {
        agents.iter().for_each(|agent| self.groups[agent.index()].push((step, group)));
    }

    pub fn get(&self, route: RouteId) -> (AgentId, &[StopId]) {
        let (agent, path) = &self.routes[route.0 as usize];
        (*agent, path)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.routes[..]) + self.stops * size_of::<StopId>()
    }
}

fn in_force<T: Copy>(changes: &[(Step, T)], step: Step) -> Option<T> {
    changes[..changes.partition_point(|&(since, _)| since <= step)].last().map(|&(_, value)| value)
}

impl<'t> Cursor<'t> {
    /// Every agent's present path: its policy's until a solver replans it.
    pub fn routes(self) -> Vec<&'t [StopId]> {
        let (trace, log) = (self.trace, &self.trace.routes);
        let outside_trees = |agent: AgentId| match in_force(&log.taken[agent.index()], self.step) {
            Some(route) => log.get(route).1,
            None => trace.naive_plan.path(agent),
        };
        let mut routes: Vec<_> = trace.scene().agent_ids().map(outside_trees).collect();
        for (bar, route) in self.tree_node().map(|node| self.branches_to(node)).unwrap_or_default() {
            routes[bar.agent.index()] = log.get(route).1;
        }
        routes
    }

    /// The bars on the way from a conflict tree's root to `node`.
    pub fn bars(self, node: NodeId) -> Vec<Bar> {
        self.branches_to(node).into_iter().map(|(bar, _)| bar).collect()
    }

    /// The node whose paths are the present ones, while a conflict tree is searched.
    pub fn tree_node(self) -> Option<NodeId> {
        self.running_search().filter(|search| search.is_tree)?;
        match self.happening() {
            Happening::Branch { child: Some(child), .. } => Some(child),
            _ => self.present_vertex(),
        }
    }

    /// The group that `agent` has been merged into, if any.
    pub fn group_of(self, agent: AgentId) -> Option<&'t AgentSet> {
        in_force(&self.trace.routes.groups[agent.index()], self.step).map(|group| &self.trace.sets[group])
    }

    /// The step at which `agent` first joined a group.
    pub fn first_merge(self, agent: AgentId) -> Option<Step> {
        self.trace.routes.groups[agent.index()].first().map(|&(step, _)| step).filter(|&step| step <= self.step)
    }

    /// The step at which `agent` last changed its path outside a conflict tree.
    pub(super) fn last_reroute(self, agent: AgentId) -> Option<Step> {
        self.trace.routes.taken[agent.index()].iter().map(|&(step, _)| step).rfind(|&step| step <= self.step)
    }

    fn branches_to(self, node: NodeId) -> Vec<(Bar, RouteId)> {
        let trace = self.trace;
        let branch = |node: NodeId| match trace.records[trace.born(node).index()].tag {
            Tag::Branch(index) => {
                let branch = &trace.branches[index as usize];
                branch.child.map(|(_, route)| (branch.bar, route))
            }
            _ => None,
        };
        trace.first_way_to(node).into_iter().filter_map(branch).collect()
    }
}
