//! SC-M*: Algorithm 2 of Shi, Steenkiste and Veloso, "SC-M*: A Multi-Agent Path Planning Algorithm with
//! Soft-Collision Constraint on Allocation of Common Resources", Applied Sciences, 2019. Line numbers are the paper's.
//!
//! `exact` and `sc-astar` are the same loop with another [`Coupling`].

use std::collections::VecDeque;

use super::neighbours::LimitedNeighbours;
use super::referee::Referee;
use super::search_graph::{Bookkeeping, SearchGraph};
use super::{AgentSet, AgentState, Event, Fate, Joint, Limit, Run, SetId, SetTable, VertexId};
use crate::model::{Cost, Plan};

/// Who may leave their policy.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Coupling {
    /// `sc-mstar`: those who announce a collision further on.
    Announcers,
    /// `exact`: they, and those who ride a crowded edge with them on the way there.
    Blame,
    /// `sc-astar`: everyone, from the start.
    Everyone,
}

/// `None` when the open list runs empty.
pub fn search(run: &mut Run<'_>, coupling: Coupling, books: impl Bookkeeping) -> Result<Option<Plan>, Limit> {
    let mut search = Search::start(run, coupling, books); // Lines 1–8
    // Lines 9–11
    while let Some(vertex) = search.graph.pop() {
        // Lines 12–14. Every edge costs something, so h is zero just when everyone is at their destination.
        if search.graph[vertex].h == Cost::ZERO {
            search.run.report(|| Event::Arrive { vertex });
            return Ok(Some(search.graph.plan_to(vertex)));
        }
        // Lines 15–17 have nothing to skip: line 24 keeps every colliding vertex out of the open list.
        search.expand(vertex)?;
    }
    Ok(None) // Line 31
}

struct Search<'r, 'a, B> {
    run: &'r mut Run<'a>,
    coupling: Coupling,
    graph: SearchGraph<B>,
    referee: Referee<'a>,
    sets: SetTable,
    /// What a new vertex's collision set holds.
    first_set: SetId,
}

impl<'r, 'a, B: Bookkeeping> Search<'r, 'a, B> {
    fn start(run: &'r mut Run<'a>, coupling: Coupling, books: B) -> Self {
        let problem = run.problem;
        let everyone: AgentSet = problem.scene().agent_ids().collect();
        let mut sets = SetTable::default();
        let first_set = if coupling == Coupling::Everyone { sets.intern(&everyone) } else { SetId::EMPTY };
        run.note_set(sets[first_set].len());

        let states = AgentState::at_sources(problem, &everyone);
        let h = problem.lower_bound().unwrap_or(Cost::INFINITE);
        let mut graph = SearchGraph::new(states.len(), problem.scene().inflation, books);
        let source = graph.vertex(&states, h, first_set);
        graph.open(source, Cost::ZERO, source);

        let referee = Referee::new(problem, &everyone);
        let joint = Joint { states: &states, experiences: &referee.experiences };
        run.report(|| Event::Start { agents: &everyone, joint, h });
        Self { run, coupling, graph, referee, sets, first_set }
    }

    fn expand(&mut self, from: VertexId) -> Result<(), Limit> {
        let mut neighbours = self.limited_neighbours(from); // Line 18
        let mut states = Vec::new();
        // Line 19
        while neighbours.advance() {
            let actions = neighbours.actions();
            self.run.spend(actions.len(), || self.graph.bytes() + self.referee.experiences.bytes())?;
            self.run.stats.generated += 1;

            // Line 21, before line 20, because here experience is part of the vertex.
            let colliding = self.referee.step(self.graph.states(from), actions, &mut states);
            let g = self.graph[from].g + actions.iter().map(|action| action.cost).sum();
            let h = actions.iter().map(|action| action.to_go).sum();
            let vertex = self.graph.vertex(&states, h, self.first_set); // Line 20

            // Line 24's test
            let fate = match colliding.is_empty() {
                false => Fate::Collides,
                true if g < self.graph[vertex].g => Fate::Opened,
                true => Fate::NoBetter,
            };
            let joint = Joint { states: &states, experiences: &self.referee.experiences };
            self.run.report(|| Event::Generate { vertex, from, joint, g, h, fate, grouping: None });

            // Lines 22 and 23. ψ belongs to the joint edge: a vertex entered by a swap may be safe by another way.
            if fate == Fate::Collides {
                self.run.report(|| Event::Collision { vertex, from, agents: &colliding });
                self.backpropagate(from, vertex, &colliding)?;
            } else if self.coupling != Coupling::Everyone && !neighbours.is_repeat() {
                let inherited = self.graph.link(from, vertex);
                if inherited != SetId::EMPTY {
                    self.backpropagate(from, vertex, &self.sets[inherited].clone())?;
                }
            }

            if fate == Fate::Opened {
                self.graph.open(vertex, g, from); // Lines 25–27
            }
        }
        Ok(())
    }

    fn limited_neighbours(&mut self, vertex: VertexId) -> LimitedNeighbours {
        let (g, h, set) = (self.graph[vertex].g, self.graph[vertex].h, self.graph[vertex].set);
        let former = self.graph[vertex].expanded_with.replace(set).map(|former| &self.sets[former]);
        let (states, set) = (self.graph.states(vertex), &self.sets[set]);
        self.run.stats.expansions += 1;
        let joint = Joint { states, experiences: &self.referee.experiences };
        self.run.report(|| Event::Expand { vertex, joint, g, h, set, groups: None });
        LimitedNeighbours::new(self.run.problem, states, set, former)
    }

    /// Line 23: passes `agents` from `child` to `parent`, and on to every ancestor whose set grows by it.
    /// A queue stands in for recursion, since a plan may be longer than the call stack is deep.
    fn backpropagate(&mut self, parent: VertexId, child: VertexId, agents: &AgentSet) -> Result<(), Limit> {
        let mut grown = VecDeque::new();
        if self.pass_back(parent, child, agents) {
            grown.push_back(parent);
        }
        while let Some(child) = grown.pop_front() {
            let set = self.sets[self.graph[child].set].clone();
            for parent in self.graph.parents(child).collect::<Vec<_>>() {
                self.run.spend(set.len(), || self.graph.bytes())?;
                if self.pass_back(parent, child, &set) {
                    grown.push_back(parent);
                }
            }
        }
        Ok(())
    }

    /// Passes `agents` over one joint edge. If the set of `vertex` grows, it returns to the open list.
    fn pass_back(&mut self, vertex: VertexId, from: VertexId, agents: &AgentSet) -> bool {
        let held = &self.sets[self.graph[vertex].set];
        let blamed = match self.coupling {
            Coupling::Blame => {
                self.referee.blame(self.graph.states(vertex), self.graph.states(from), agents).without(held)
            }
            _ => AgentSet::default(),
        };
        let added = agents.without(held).union(&blamed);
        if added.is_empty() {
            return false;
        }
        let grown = held.union(&added);
        self.run.note_set(grown.len());
        self.graph[vertex].set = self.sets.intern(&grown);
        let reopened = self.graph.reopen(vertex);
        self.run.report(|| Event::Backprop { vertex, from, added: &added, blamed: &blamed, reopened, grouping: None });
        true
    }
}
