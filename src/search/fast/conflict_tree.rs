//! Looks for a plan in which each agent of a group keeps within its allowance, by splitting on collisions, depth
//! first: conflict-based search (Sharon and others, 2015) with disjoint splitting. Every dead end says what it rests on,
//! so the search jumps back over splits that played no part in it (conflict-directed backjumping; Prosser, 1993).

use super::effort::{Effort, Halt};
use super::hitting_set::Core;
use super::lookahead::{Lookahead, Node};
use super::refutation::Refutation;
use super::split::Split;
use crate::model::CollisionKind;
use crate::scene::AgentId;
use crate::search::routing::{Clash, Route, Rule};
use crate::search::{Bar, Child, Event, Limit, VertexId};

pub enum TreeEnding {
    /// The group's routes are now a plan.
    Plan,
    /// The allowances do not meet this core.
    TooTight(Core),
    /// No allowances would do.
    NoPlan,
}

/// A node on the way from the root, with the children it has yet to try.
struct Fork {
    id: VertexId,
    /// The most promising last.
    untried: Split,
    /// The route of the most promising, if it was found in comparing them.
    first_route: Option<Route>,
    /// Of the children tried so far.
    refutation: Refutation,
    /// The height of the rule stack at this node.
    height: usize,
    trying: Option<Trial>,
}

struct Trial {
    agent: AgentId,
    rule: Rule,
    former: Route,
}

pub struct ConflictTree<'n, 'a> {
    node: Node<'n, 'a>,
    lookahead: &'n mut Lookahead,
    forks: Vec<Fork>,
    newest: VertexId,
    last_taken: VertexId,
    /// The routes of the node with the fewest collisions so far: a better start for the next tree than the root's.
    best: (usize, Vec<Route>),
}

impl<'n, 'a> ConflictTree<'n, 'a> {
    /// The group's present routes must keep within their allowances.
    pub fn new(node: Node<'n, 'a>, lookahead: &'n mut Lookahead) -> Self {
        let (newest, last_taken) = (VertexId::ROOT, VertexId::ROOT);
        Self { node, lookahead, forks: Vec::new(), newest, last_taken, best: (usize::MAX, Vec::new()) }
    }

    pub fn search(mut self, effort: Effort) -> Result<TreeEnding, Halt> {
        let (agents, cost) = (self.node.group, self.node.traffic.cost_of(self.node.group));
        self.node.run.report(|| Event::Plant { agents, cost });
        let ending = self.descend(effort);
        for (agent, route) in agents.iter().zip(self.best.1) {
            if route != *self.node.traffic.route(agent) {
                self.node.traffic.replace(agent, route);
            }
        }
        ending
    }

    fn descend(&mut self, effort: Effort) -> Result<TreeEnding, Halt> {
        loop {
            self.take(self.newest);
            let clashes = self.node.traffic.clashes(self.node.run, self.node.group)?;
            if clashes.len() < self.best.0 {
                let routes = self.node.group.iter().map(|agent| self.node.traffic.route(agent).clone());
                self.best = (clashes.len(), routes.collect());
            }
            if clashes.is_empty() {
                self.node.run.report(|| Event::Arrive { vertex: self.newest });
                return Ok(TreeEnding::Plan);
            }
            let held = || self.forks.len() * size_of::<[Fork; 4]>();
            effort.spend(self.node.run, self.node.group.len(), held)?;
            let fork = self.fork(&clashes)?;
            self.forks.push(fork);
            while !self.enter_next_child()? {
                if let Some(refutation) = self.retreat() {
                    let core = refutation.into_core();
                    return Ok(if core.is_empty() { TreeEnding::NoPlan } else { TreeEnding::TooTight(core) });
                }
            }
        }
    }

    /// Splits one of the present node's collisions. Children that break an allowance are refuted at once.
    fn fork(&mut self, clashes: &[Clash]) -> Result<Fork, Limit> {
        let (chosen, split) = self.lookahead.choose(&mut self.node, clashes)?;
        let collision = self.node.traffic.collision(clashes[chosen], clashes, self.node.group);
        self.node.run.report(|| Event::Clash(&collision));

        let (mut refutation, mut untried) = (Refutation::default(), Vec::new());
        for (agent, rule) in split {
            match self.lookahead.obstacle(&mut self.node, agent, rule)? {
                Some(obstacle) => {
                    refutation.absorb(&obstacle);
                    let bar = self.bar(agent, rule);
                    self.node.run.report(|| Event::Branch { bar, child: None });
                }
                None => untried.push((agent, rule)),
            }
        }
        let Clash { kind, agent, other, .. } = clashes[chosen];
        if kind != CollisionKind::Crowding
            && !untried.is_empty()
            && let Some(of_pair) = self.lookahead.refute_pair(&mut self.node, [agent, other])?
        {
            (refutation, untried) = (of_pair, Vec::new());
        }
        let mut first_route = None;
        match untried.len() {
            0 => self.lookahead.note_dead_end(&refutation),
            1 => {}
            _ => (untried, first_route) = self.by_promise(untried)?,
        }
        Ok(Fork { id: self.newest, untried, first_route, refutation, height: self.node.rules.len(), trying: None })
    }

    /// The most promising last, and its route.
    fn by_promise(&mut self, children: Split) -> Result<(Split, Option<Route>), Limit> {
        let mut rated = Vec::new();
        for (agent, rule) in children {
            rated.push((self.node.replan(agent, rule)?.ok(), (agent, rule)));
        }
        rated.sort_by_key(|(found, _)| found.as_ref().map(|&(_, friction)| friction));
        let first_route = rated[0].0.take().map(|(route, _)| route);
        Ok((rated.into_iter().rev().map(|(_, child)| child).collect(), first_route))
    }

    /// Makes the next child of the deepest fork the present node; false when it has none left.
    fn enter_next_child(&mut self) -> Result<bool, Limit> {
        let Some(mut fork) = self.forks.pop() else { return Ok(false) };
        while let Some((agent, rule)) = fork.untried.pop_if(|_| fork.trying.is_none()) {
            if self.last_taken != fork.id {
                self.take(fork.id);
            }
            let bar = self.bar(agent, rule);
            let found = match fork.first_route.take() {
                Some(route) => Ok(route),
                None => self.node.replan(agent, rule)?.map(|(route, _)| route),
            };
            match found {
                Ok(route) => {
                    fork.trying = Some(Trial { agent, rule, former: self.node.traffic.replace(agent, route) });
                    self.node.rules.push(agent, rule);
                    self.report_child(bar);
                }
                Err(shortfall) => {
                    fork.refutation.absorb(&self.node.rules.explain(agent, &shortfall));
                    self.node.run.report(|| Event::Branch { bar, child: None });
                }
            }
        }
        let entered = fork.trying.is_some();
        self.forks.push(fork);
        Ok(entered)
    }

    /// Leaves the deepest fork, all of whose children are refuted, for the nearest one that its refutation rests on.
    /// Where there is none, the refutation holds for the root, and is returned.
    ///
    /// A refutation that does not use the rule of the child it came from holds for that child's siblings too, so trying
    /// them would only meet the same dead end again. A group's collisions mostly have nothing to do with each other:
    /// without the jump, the last would be refuted once for every way of resolving all the earlier ones.
    fn retreat(&mut self) -> Option<Refutation> {
        let spent = self.forks.pop()?;
        let mut refutation = spent.refutation;
        refutation.discharge(spent.height);
        self.node.rules.truncate(spent.height);
        while let Some(mut fork) = self.forks.pop() {
            let Trial { agent, rule, former } = fork.trying.take()?;
            self.node.traffic.replace(agent, former);
            let position = self.node.rules.len() - 1;
            self.node.rules.truncate(position);
            if refutation.rests_on(position) {
                refutation.discharge(position);
                fork.refutation.absorb(&refutation);
                // The other children need not cover this one's plans again.
                self.node.rules.push_opposite(agent, rule);
                self.forks.push(fork);
                return None;
            }
            // If it uses the opposites of earlier siblings, it covers only the plans that they left: theirs are needed too.
            if refutation.discharge(fork.height) {
                refutation.absorb(&fork.refutation);
                refutation.discharge(fork.height);
            }
            self.node.rules.truncate(fork.height);
        }
        Some(refutation)
    }

    fn take(&mut self, node: VertexId) {
        self.last_taken = node;
        self.node.run.stats.expansions += 1;
        self.node.run.report(|| Event::Take { node, cost: self.node.traffic.cost_of(self.node.group) });
    }

    fn report_child(&mut self, bar: Bar) {
        self.newest.0 += 1;
        let Node { run, traffic, group, .. } = &mut self.node;
        run.stats.generated += 1;
        let child =
            || Child { node: self.newest, path: &traffic.route(bar.agent).path[..], cost: traffic.cost_of(group) };
        run.report(|| Event::Branch { bar, child: Some(child()) });
    }

    /// What `rule` forbids on the agent's present path.
    fn bar(&self, agent: AgentId, rule: Rule) -> Bar {
        rule.bar(agent, self.node.traffic.hop(agent, rule.step()))
    }
}
