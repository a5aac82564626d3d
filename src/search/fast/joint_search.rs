//! A* over one group's joint space, with operator decomposition (Standley, 2010): the agents move one at a time, and
//! a partial move that collides is dropped with all its completions.

use std::cmp::Reverse;

use super::effort::{Effort, Halt};
use crate::model::{Action, Cost, Plan};
use crate::search::joint_store::JointStore;
use crate::search::open_list::OpenList;
use crate::search::referee::Referee;
use crate::search::routing::{Friction, Gauge, Hop};
use crate::search::{AgentSet, AgentState, Event, ExperienceId, Fate, Joint, Limit, Run, VertexId};

struct Vertex {
    g: Cost,
    h: Cost,
    step: usize,
    parent: VertexId,
}

/// A vertex in which the first few agents have moved on.
#[derive(Clone, Copy)]
struct Partial {
    vertex: VertexId,
    /// The g of the vertex when this began; a cheaper way to it makes the partial move stale.
    began_at: Cost,
    last_move: Option<u32>,
    g: Cost,
    h: Cost,
    friction: Friction,
}

pub struct JointSearch<'s, 'a> {
    run: &'s mut Run<'a>,
    group: &'s AgentSet,
    /// The members are off the map, so this tells how much they are in the other groups' way.
    gauge: Gauge<'s, 'a>,
    /// No plan costs less, so all f up to it are ties.
    floor: Cost,
    referee: Referee<'a>,
    store: JointStore,
    vertices: Vec<Vertex>,
    /// Single agents' actions, each with the one before it in its partial move.
    moves: Vec<(Action, Option<u32>)>,
    open: OpenList<(Cost, Friction, Cost, Reverse<Cost>), Partial>,
    last_expanded: VertexId,
}

impl<'s, 'a> JointSearch<'s, 'a> {
    pub fn new(run: &'s mut Run<'a>, group: &'s AgentSet, gauge: Gauge<'s, 'a>, floor: Cost) -> Self {
        let (referee, store) = (Referee::new(run.problem, group), JointStore::new(group.len()));
        let (vertices, moves, open) = (Vec::new(), Vec::new(), OpenList::default());
        Self { run, group, gauge, floor, referee, store, vertices, moves, open, last_expanded: VertexId::ROOT }
    }

    /// A path for each member; `None` when the group has no plan.
    pub fn run(mut self, effort: Effort) -> Result<Option<Plan>, Halt> {
        self.start();
        let (mut actions, mut states) = (Vec::new(), Vec::new());
        while let Some((_, partial)) = self.open.pop() {
            let vertex = partial.vertex;
            if partial.began_at != self.vertices[vertex.index()].g {
                continue;
            }
            if partial.last_move.is_none() && partial.h == Cost::ZERO {
                self.run.report(|| Event::Arrive { vertex });
                return Ok(Some(self.store.plan_to(vertex, |vertex| self.vertices[vertex.index()].parent)));
            }
            if effort.is_spent(self.run) {
                return Err(Halt::EffortSpent);
            }
            if partial.last_move.is_none() {
                self.report_expansion(vertex);
            }
            self.move_next_agent(partial, &mut actions, &mut states)?;
        }
        Ok(None)
    }

    fn start(&mut self) {
        let (problem, agents) = (self.run.problem, self.group);
        let states = AgentState::at_sources(problem, agents);
        let h = agents.iter().map(|agent| problem.cost_alone(agent)).sum();
        let (vertex, _) = self.store.intern(&states);
        let (g, friction) = (Cost::ZERO, Friction::default());
        self.vertices.push(Vertex { g, h, step: 0, parent: vertex });
        self.queue(Partial { vertex, began_at: g, last_move: None, g, h, friction });
        let joint = Joint { states: &states, experiences: &self.referee.experiences };
        self.run.report(|| Event::Start { agents, joint, h });
    }

    fn move_next_agent(
        &mut self,
        partial: Partial,
        actions: &mut Vec<Action>,
        states: &mut Vec<AgentState>,
    ) -> Result<(), Limit> {
        let earlier = |&link: &u32| self.moves[link as usize].1;
        actions.clear();
        actions.extend(std::iter::successors(partial.last_move, earlier).map(|link| self.moves[link as usize].0));
        actions.reverse();
        let (problem, moved) = (self.run.problem, actions.len());
        let (agent, place) = (self.group.as_slice()[moved], self.store.states(partial.vertex)[moved].place);
        let step = self.vertices[partial.vertex.index()].step + 1;
        let others_h = partial.h - problem.to_go(agent, place).unwrap_or_default();
        for action in problem.actions(agent, place) {
            let bytes = || self.store.bytes() + size_of_val(&self.vertices[..]) + size_of_val(&self.moves[..]);
            self.run.spend(1 + moved / 2, || bytes() + self.open.bytes() + self.referee.experiences.bytes())?;
            actions.truncate(moved);
            actions.push(action);
            let from = self.store.states(partial.vertex);
            let colliding = self.referee.step(&from[..=moved], actions, states);
            states.extend_from_slice(&from[moved + 1..]);

            let mut next = Partial { g: partial.g + action.cost, h: others_h + action.to_go, ..partial };
            if !place.is_finished() {
                let hop = Hop { step, from: place.stop(), to: action.to.stop() };
                next.friction = next.friction + self.gauge.measure(agent, &mut { ExperienceId::NONE }, hop, &action);
            }
            if !colliding.is_empty() || actions.len() == self.group.len() {
                self.generate(next, states, &colliding);
            } else {
                self.moves.push((action, partial.last_move));
                self.queue(Partial { last_move: Some(self.moves.len() as u32 - 1), ..next });
            }
        }
        Ok(())
    }

    /// Ends a partial move, because everyone has moved or some collide.
    fn generate(&mut self, partial: Partial, states: &[AgentState], colliding: &AgentSet) {
        let Partial { vertex: from, g, h, .. } = partial;
        if self.last_expanded != from {
            self.report_expansion(from);
        }
        let step = self.vertices[from.index()].step + 1;
        let (vertex, is_new) = self.store.intern(states);
        if is_new {
            self.vertices.push(Vertex { g: Cost::INFINITE, h, step, parent: from });
        }
        let known = &mut self.vertices[vertex.index()];
        let fate = match colliding.is_empty() {
            false => Fate::Collides,
            true if g < known.g => Fate::Opened,
            true => Fate::NoBetter,
        };
        if fate == Fate::Opened {
            *known = Vertex { g, h, step, parent: from };
            self.queue(Partial { vertex, began_at: g, last_move: None, ..partial });
        }
        self.run.stats.generated += 1;
        let joint = Joint { states, experiences: &self.referee.experiences };
        self.run.report(|| Event::Generate { vertex, from, joint, g, h, fate });
        if fate == Fate::Collides {
            self.run.report(|| Event::Collision { vertex, from, agents: colliding });
        }
    }

    fn queue(&mut self, partial: Partial) {
        let f = partial.g + partial.h.inflated(self.run.problem.scene().inflation);
        self.open.push((f.max(self.floor), partial.friction, partial.h, Reverse(partial.g)), partial);
    }

    fn report_expansion(&mut self, vertex: VertexId) {
        self.last_expanded = vertex;
        self.run.stats.expansions += 1;
        let Vertex { g, h, .. } = self.vertices[vertex.index()];
        let joint = Joint { states: self.store.states(vertex), experiences: &self.referee.experiences };
        self.run.report(|| Event::Expand { vertex, joint, g, h, set: self.group });
    }
}
