//! SC-CBS, the paper's baseline: conflict-based search (Sharon, Stern, Felner and Sturtevant, 2015) that bars and
//! replans those who announce.

use super::open_list::OpenList;
use super::routing::{Aim, Clash, ClearPaths, Route, Rule, Traffic};
use super::{AgentSet, Child, Event, Limit, Run, VertexId};
use crate::model::{CollisionKind, Cost, Plan};
use crate::scene::AgentId;

/// A node below the root: its parent with one more bar.
struct Node {
    parent: VertexId,
    agent: AgentId,
    rule: Rule,
    route: Route,
}

struct Tree<'a> {
    everyone: AgentSet,
    /// The paths of the node last taken.
    traffic: Traffic<'a>,
    /// For each agent, the node that planned its path in `traffic`.
    planned_by: Vec<VertexId>,
    policies: Vec<Route>,
    /// Node 1 comes first.
    nodes: Vec<Node>,
    path_bytes: usize,
    /// The cheapest first, then the one with fewer colliding agents.
    open: OpenList<(Cost, usize), VertexId>,
}

/// `None` when the open list runs empty.
pub fn search(run: &mut Run<'_>) -> Result<Option<Plan>, Limit> {
    let mut tree = Tree::plant(run)?;
    while let Some(((cost, _), node)) = tree.open.pop() {
        run.hold(tree.bytes());
        tree.take(node);
        run.stats.expansions += 1;
        run.report(|| Event::Take { node, cost });
        let clashes = tree.traffic.clashes(run, &tree.everyone)?;
        if clashes.is_empty() {
            run.report(|| Event::Arrive { vertex: node });
            return Ok(Some(tree.traffic.plan()));
        }
        let collision = tree.traffic.collision(clashes[0], &clashes, &tree.everyone);
        run.note_set(collision.announcers.len());
        run.report(|| Event::Clash(&collision));
        for &agent in &collision.announcers {
            tree.branch(run, node, agent, collision.kind, collision.step)?;
        }
    }
    Ok(None)
}

impl<'a> Tree<'a> {
    fn plant(run: &mut Run<'a>) -> Result<Self, Limit> {
        let everyone: AgentSet = run.problem.scene().agent_ids().collect();
        let traffic = Traffic::of_policies(run)?;
        let cost = traffic.cost_of(&everyone);
        run.report(|| Event::Plant { agents: &everyone, cost });
        let mut open = OpenList::default();
        open.push((cost, 0), VertexId::ROOT);
        let policies = everyone.iter().map(|agent| traffic.route(agent).clone()).collect();
        let planned_by = vec![VertexId::ROOT; everyone.len()];
        Ok(Self { everyone, traffic, planned_by, policies, nodes: Vec::new(), path_bytes: 0, open })
    }

    fn node(&self, id: VertexId) -> Option<&Node> {
        self.nodes.get(id.index().checked_sub(1)?)
    }

    /// `id` and its ancestors, without the root.
    fn lineage(&self, id: VertexId) -> impl Iterator<Item = (VertexId, &Node)> {
        let entry = |id| Some((id, self.node(id)?));
        std::iter::successors(entry(id), move |(_, node)| entry(node.parent))
    }

    /// Makes the paths of `node` the present ones, changing only those that differ.
    fn take(&mut self, node: VertexId) {
        let mut planned_by = vec![VertexId::ROOT; self.everyone.len()];
        for (id, node) in self.lineage(node) {
            planned_by[node.agent.index()] = planned_by[node.agent.index()].max(id);
        }
        for (agent, &id) in self.everyone.iter().zip(&planned_by) {
            if id != self.planned_by[agent.index()] {
                let route = self.node(id).map_or(&self.policies[agent.index()], |node| &node.route).clone();
                self.traffic.replace(agent, route);
            }
        }
        self.planned_by = planned_by;
    }

    /// Bars `agent` from what it does at `step`, and replans it alone.
    fn branch(
        &mut self,
        run: &mut Run<'a>,
        parent: VertexId,
        agent: AgentId,
        kind: CollisionKind,
        step: usize,
    ) -> Result<(), Limit> {
        let hop = self.traffic.hop(agent, step);
        let rule =
            if kind == CollisionKind::Swap { Rule::AvoidEdge(hop) } else { Rule::AvoidStop { stop: hop.to, step } };
        let bar = rule.bar(agent, hop);
        let inherited = self.lineage(parent).filter(|(_, node)| node.agent == agent).map(|(_, node)| node.rule);
        let rules: Vec<Rule> = inherited.chain([rule]).collect();
        let Ok((route, _)) = self.traffic.find_route(run, agent, &rules, Aim::Cheapest)? else {
            run.report(|| Event::Branch { bar, child: None });
            return Ok(());
        };

        let former = self.traffic.replace(agent, route);
        let colliding = Clash::announcers(&self.traffic.clashes(run, &self.everyone)?).len();
        let cost = self.traffic.cost_of(&self.everyone);
        let route = self.traffic.replace(agent, former);

        let node = VertexId(self.nodes.len() as u32 + 1);
        run.stats.generated += 1;
        run.report(|| Event::Branch { bar, child: Some(Child { node, path: &route.path, cost }) });
        self.path_bytes += route.bytes();
        self.nodes.push(Node { parent, agent, rule, route });
        self.open.push((cost, colliding), node);
        Ok(())
    }

    fn bytes(&self) -> usize {
        self.traffic.bytes() + size_of_val(&self.nodes[..]) + self.path_bytes + self.open.bytes()
    }
}
