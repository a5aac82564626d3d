//! A search as a story: the passages that it falls into, noted as its events arrive.
//!
//! A round begins whenever somebody new is drawn into the search, and has a collision, its news and a wider search.

use super::{Cursor, Happening, NodeId, Step, Trace};
use crate::model::Collision;
use crate::scene::{AgentId, Family, Solver};
use crate::search::{AgentSet, Event};

/// Later rounds only lengthen the last passage, which bounds the work of laying out a timeline.
const MOST_ROUNDS: usize = 40;
/// So many calls in a round get a passage of their own.
const MOST_APART: usize = 3;

/// What a passage is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    OwnWays,
    /// `sc-astar`, which is as wide as can be from the start.
    Everything,
    Collision,
    /// Backpropagation.
    News,
    Wider,
    /// One of the first calls with which a recursive solver answers the news.
    Apart,
    /// Its search of everyone goes on with the groups' plans.
    Combined,
    /// `fast` plans a group.
    Together,
    /// Whole paths change: a sidestep of `fast`, or the branches of `sc-cbs`.
    Replanning,
    Plan,
    NoPlan,
    /// A limit was reached, or the search was stopped.
    Unfinished,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Passage {
    pub topic: Topic,
    pub start: Step,
    /// 0 before the first collision.
    pub round: usize,
    /// Those who collide, join, search wider or are replanned.
    pub agents: AgentSet,
}

pub(super) struct Story {
    pub passages: Vec<Passage>,
    /// For each agent, when it first joined a collision set or a group, or was first replanned.
    joined: Vec<Step>,
    /// The same agents, earliest first.
    joiners: Vec<AgentId>,
    /// How many searches wait for the present one.
    depth: usize,
}

impl Story {
    pub fn new(solver: Solver, agents: usize) -> Self {
        let topic = match solver.family() {
            Family::Astar => Topic::Everything,
            Family::Mstar | Family::Recursive(_) | Family::IndependentGroups | Family::ConflictTree => Topic::OwnWays,
        };
        let passages = vec![Passage { topic, start: Step(0), round: 0, agents: AgentSet::default() }];
        let joined = vec![Step::NEVER; agents];
        let mut story = Self { passages, joined, joiners: Vec::new(), depth: 0 };
        if topic == Topic::Everything {
            story.join((0..agents).map(AgentId::new), Step(0));
        }
        story
    }

    /// Takes in the event of `step`.
    pub fn note(&mut self, solver: Solver, event: &Event<'_>, step: Step) {
        let topic = self.latest().topic;
        match *event {
            Event::Collision { agents, .. } if !solver.works_on_paths() && self.has_newcomer(agents.iter()) => {
                self.begin_round(Topic::Collision, agents.clone(), step);
            }
            Event::Backprop { added, .. } if !solver.works_on_paths() && self.has_newcomer(added.iter()) => {
                let newcomers = self.join(added.iter(), step);
                match (topic, self.passages.last_mut()) {
                    (Topic::News, Some(news)) => news.agents = news.agents.union(&newcomers),
                    (Topic::Collision, _) => self.turn_to(Topic::News, newcomers, step),
                    // Blame can draw somebody in without a new collision.
                    _ => self.begin_round(Topic::News, newcomers, step),
                }
            }
            Event::Expand { groups: None, .. } if topic == Topic::News => {
                self.turn_to(Topic::Wider, self.joiners.iter().copied().collect(), step);
            }
            Event::Expand { set, groups: Some(groups), .. }
                if topic == Topic::News && groups.largest() == self.joined.len() =>
            {
                self.turn_to(Topic::Wider, set.clone(), step);
            }
            Event::Call { agents, .. } => self.call(agents, step),
            Event::Return(_) => self.depth -= 1,
            Event::Generate { grouping: Some(_), .. } | Event::Defer { .. } => self.combine(step),
            Event::Clash(collision)
                if topic != Topic::Collision && self.has_newcomer(collision.announcers.iter().copied()) =>
            {
                self.begin_round(Topic::Collision, collision.announcers.iter().copied().collect(), step);
            }
            Event::Merge { agents } => self.answer(Topic::Together, agents.clone(), step),
            Event::Route { agent, .. } => self.answer(Topic::Replanning, [agent].into_iter().collect(), step),
            Event::Branch { bar, .. } => self.answer(Topic::Replanning, [bar.agent].into_iter().collect(), step),
            _ => {}
        }
    }

    /// Begins the last passage, unless it has begun.
    pub fn close(&mut self, topic: Topic, start: Step) {
        let Passage { topic: latest, round, start: began, .. } = *self.latest();
        if latest != topic {
            self.passages.pop_if(|_| began >= start);
            self.passages.push(Passage { topic, start, round, agents: AgentSet::default() });
        }
    }

    fn latest(&self) -> &Passage {
        &self.passages[self.passages.len() - 1]
    }

    fn has_newcomer(&self, agents: impl IntoIterator<Item = AgentId>) -> bool {
        agents.into_iter().any(|agent| self.joined[agent.index()] == Step::NEVER)
    }

    /// Gives those who had not joined before.
    fn join(&mut self, agents: impl Iterator<Item = AgentId>, step: Step) -> AgentSet {
        let newcomers: AgentSet = agents.filter(|agent| self.joined[agent.index()] == Step::NEVER).collect();
        for agent in newcomers.iter() {
            self.joined[agent.index()] = step;
            self.joiners.push(agent);
        }
        newcomers
    }

    fn call(&mut self, agents: &AgentSet, step: Step) {
        let told = self.passages.iter().rev().take_while(|passage| passage.topic == Topic::Apart).count();
        match self.depth == 0 && matches!(self.latest().topic, Topic::News | Topic::Apart) && told < MOST_APART {
            true => self.turn_to(Topic::Apart, agents.clone(), step),
            false => self.combine(step),
        }
        self.depth += 1;
    }

    fn combine(&mut self, step: Step) {
        if self.depth == 0 && matches!(self.latest().topic, Topic::News | Topic::Apart) {
            self.turn_to(Topic::Combined, AgentSet::default(), step);
        }
    }

    /// What a solver that works on whole paths does about a collision.
    fn answer(&mut self, topic: Topic, agents: AgentSet, step: Step) {
        self.join(agents.iter(), step);
        match self.passages.last_mut() {
            Some(latest) if latest.topic == Topic::Replanning && topic == Topic::Replanning => {
                agents.iter().for_each(|agent| latest.agents.insert(agent));
            }
            Some(latest) if latest.topic == Topic::Collision => self.turn_to(topic, agents, step),
            Some(latest) if latest.topic == Topic::OwnWays || topic == Topic::Together => {
                self.begin_round(topic, agents, step);
            }
            _ => {}
        }
    }

    fn begin_round(&mut self, topic: Topic, agents: AgentSet, start: Step) {
        let round = self.latest().round + 1;
        if round <= MOST_ROUNDS {
            self.passages.push(Passage { topic, start, round, agents });
        }
    }

    fn turn_to(&mut self, topic: Topic, agents: AgentSet, start: Step) {
        self.passages.push(Passage { topic, start, round: self.latest().round, agents });
    }
}

impl Passage {
    /// Whether later rounds are folded into it, so that `agents` tells only how it begins.
    pub fn is_open_ended(&self) -> bool {
        self.round == MOST_ROUNDS && matches!(self.topic, Topic::Wider | Topic::Together | Topic::Replanning)
    }
}

impl Trace {
    pub fn passages(&self) -> &[Passage] {
        &self.story.passages
    }

    /// When `agent` first joined a collision set or a group, or was first replanned.
    pub(super) fn joining_step(&self, agent: AgentId) -> Step {
        self.story.joined[agent.index()]
    }

    /// Where the last unbroken run to the destinations begins, as the search arrives at `last`. Nobody in it has a
    /// set or collides, so it is the plan being followed to its end.
    pub(super) fn home_straight(&self, last: NodeId, arrival: Step) -> Step {
        let (way, latest) = (self.at(arrival).way_to(last), self.story.latest());
        let expansions = self.expansions.iter().rev().zip(way.iter().rev().skip(1));
        let unbroken = expansions.take_while(|&(expansion, &node)| {
            expansion.node == node && self.sets[expansion.set].is_empty() && expansion.step > latest.start
        });
        unbroken.last().filter(|_| latest.round > 0).map_or(arrival, |(expansion, _)| expansion.step)
    }
}

impl<'t> Cursor<'t> {
    pub fn passage(self) -> &'t Passage {
        let passages = self.trace.passages();
        &passages[passages.partition_point(|passage| passage.start <= self.step) - 1]
    }

    /// Those who have joined a collision set or a group by now, or been replanned; earliest first.
    pub fn joiners(self) -> &'t [AgentId] {
        let Story { joined, joiners, .. } = &self.trace.story;
        &joiners[..joiners.partition_point(|agent| joined[agent.index()] <= self.step)]
    }

    /// The collision that began the present round.
    pub fn first_collision_of_round(self) -> Option<Collision> {
        let is_it = |passage: &&Passage| (passage.round, passage.topic) == (self.passage().round, Topic::Collision);
        self.trace.at(self.trace.passages().iter().find(is_it)?.start).collisions().into_iter().next()
    }

    pub fn has_joined(self, agent: AgentId) -> bool {
        self.trace.joining_step(agent) <= self.step
    }

    /// The agents whom this moment is about, most important first. Empty while it is about everyone alike.
    ///
    /// In a joint search they stay the same through a passage, or the picture would flicker as it plays.
    pub fn protagonists(self) -> Vec<AgentId> {
        let searched = || self.running_search().map(|search| search.agents.iter().collect()).unwrap_or_default();
        match self.happening() {
            Happening::Route { agent, .. } => vec![agent],
            Happening::Branch { bar, .. } => vec![bar.agent],
            Happening::Merge { agents } => agents.iter().collect(),
            Happening::Clash(collision) => collision.announcers.iter().copied().chain(collision.bystanders()).collect(),
            _ if self.is_in_call() => searched(),
            happening => match (self.trace.scene().solver.family(), happening) {
                (Family::IndependentGroups, _) => searched(),
                (Family::ConflictTree, _) => Vec::new(),
                (_, Happening::Collision { agents, .. }) if self.passage().topic == Topic::Collision => {
                    agents.iter().collect()
                }
                (Family::Mstar | Family::Astar | Family::Recursive(_), _) => {
                    self.joiners().iter().rev().copied().collect()
                }
            },
        }
    }
}
