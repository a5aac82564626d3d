//! One call of a search: the vertices that it has visited, the ways between them, and its open list.

use std::cmp::Reverse;
use std::ops::{Index, IndexMut};

use super::operators::{OperatorTree, Partial};
use super::planner::{KnownId, Part, Planner, PlannerId};
use crate::model::Cost;
use crate::search::limits::vec_bytes;
use crate::search::open_list::OpenList;
use crate::search::{GroupsId, VertexId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct VisitId(u32);

impl VisitId {
    pub const START: Self = Self(0);
}

pub struct Visit {
    pub known: KnownId,
    /// What the events call it.
    pub number: VertexId,
    pub g: Cost,
    /// Of its newest entry in the open list.
    pub f: Cost,
    pub is_open: bool,
    pub is_expanded: bool,
    /// In a partial expansion: the neighbours whose bound is at most this have been generated.
    pub covered: Option<Cost>,
    /// The parent on the cheapest known way, and the cost of the joint edge from it.
    trace_back: (VisitId, Cost),
    newest_back_edge: u32,
}

/// A member of a vertex's backpropagation set: a parent whose groups may still grow.
#[derive(Clone, Copy)]
pub struct BackEdge {
    pub parent: VisitId,
    /// The riders of each crowded edge on the way.
    pub crowds: GroupsId,
    older: u32,
}

#[derive(Clone, Copy)]
pub enum Taken {
    Whole(VisitId),
    /// Its place in [`Frame::partials`].
    Partial(u32),
}

pub struct Frame {
    pub planner: PlannerId,
    /// The caller has no use for a plan that costs more.
    budget: Cost,
    visits: Vec<Visit>,
    back_edges: Vec<BackEdge>,
    /// Least f first, then the larger g.
    open: OpenList<(Cost, Reverse<Cost>), Taken>,
    pub trees: Vec<OperatorTree>,
    tree_bytes: usize,
    pub partials: Vec<Partial>,
    numbers: u32,
}

impl Frame {
    pub fn new(Part { planner: id, vertex: start }: Part, budget: Cost, planner: &mut Planner) -> Self {
        let (visits, back_edges, trees, partials) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let open = OpenList::default();
        let mut frame =
            Self { planner: id, budget, visits, back_edges, open, trees, tree_bytes: 0, partials, numbers: 0 };
        let visit = frame.visit(start, planner);
        frame[visit].g = Cost::ZERO;
        frame.reopen(visit, planner[start].estimate);
        frame
    }

    pub fn part(&self, visit: VisitId) -> Part {
        Part { planner: self.planner, vertex: self[visit].known }
    }

    /// The number of a new vertex.
    pub fn next_number(&mut self) -> VertexId {
        self.numbers = self.numbers.wrapping_add(1);
        VertexId(self.numbers.wrapping_sub(1))
    }

    pub fn visit(&mut self, known: KnownId, planner: &mut Planner) -> VisitId {
        if self.visits.get(planner[known].visit as usize).is_none_or(|visit| visit.known != known) {
            planner[known].visit = self.visits.len() as u32;
            let number = self.next_number();
            self.visits.push(Visit {
                known,
                number,
                g: Cost::INFINITE,
                f: Cost::INFINITE,
                is_open: false,
                is_expanded: false,
                covered: None,
                trace_back: (VisitId::START, Cost::ZERO),
                newest_back_edge: u32::MAX,
            });
        }
        VisitId(planner[known].visit)
    }

    /// Puts `visit` in the open list, reached more cheaply than before by a joint edge from `parent`.
    pub fn open(&mut self, visit: VisitId, parent: VisitId, cost: Cost, estimate: Cost) {
        let g = self[parent].g + cost;
        (self[visit].g, self[visit].trace_back, self[visit].covered) = (g, (parent, cost), None);
        self.reopen(visit, g + estimate);
    }

    pub fn reopen(&mut self, visit: VisitId, f: Cost) {
        (self[visit].f, self[visit].is_open) = (f, true);
        self.open.push((f, Reverse(self[visit].g)), Taken::Whole(visit));
    }

    pub fn open_partial(&mut self, partial: Partial) {
        self.open.push((partial.f, Reverse(partial.g)), Taken::Partial(self.partials.len() as u32));
        self.partials.push(partial);
    }

    pub fn keep_tree(&mut self, tree: OperatorTree) -> usize {
        self.tree_bytes += tree.bytes();
        self.trees.push(tree);
        self.trees.len() - 1
    }

    /// The best open vertex, unless its f is infinite or above `most`.
    pub fn take(&mut self, most: Cost) -> Option<Taken> {
        Some(self.least_f()).filter(|&f| f != Cost::INFINITE && f <= most)?;
        let (_, taken) = self.open.pop()?;
        if let Taken::Whole(visit) = taken {
            self[visit].is_open = false;
        }
        Some(taken)
    }

    /// The f beyond which the vertex in hand would no longer be the one to work on.
    pub fn horizon(&mut self, in_hand: VisitId) -> Cost {
        self.least_f().min(self.budget).max(self[in_hand].f)
    }

    /// Infinite if nothing is open. Entries that a newer one has replaced are dropped on the way.
    pub fn least_f(&mut self) -> Cost {
        while let Some((&(f, Reverse(g)), &taken)) = self.open.peek() {
            match taken {
                Taken::Whole(visit) if !self[visit].is_open || (self[visit].f, self[visit].g) != (f, g) => {}
                _ => return f,
            }
            self.open.pop();
        }
        Cost::INFINITE
    }

    pub fn link(&mut self, parent: VisitId, child: VisitId, crowds: GroupsId) {
        if self.back_edges(child).all(|edge| edge.parent != parent) {
            let link = self.back_edges.len() as u32;
            let older = std::mem::replace(&mut self[child].newest_back_edge, link);
            self.back_edges.push(BackEdge { parent, crowds, older });
        }
    }

    pub fn back_edges(&self, child: VisitId) -> impl Iterator<Item = BackEdge> + '_ {
        let edge = |link: u32| self.back_edges.get(link as usize).copied();
        std::iter::successors(edge(self[child].newest_back_edge), move |newer| edge(newer.older))
    }

    /// The joint edges of the cheapest known way to `last`, the last first, each with its ends and its cost.
    pub fn way_back(&self, last: VisitId) -> impl Iterator<Item = (KnownId, KnownId, Cost)> + '_ {
        let way = std::iter::successors(Some(last), |&visit| Some(self[visit].trace_back.0));
        way.take_while(|&visit| visit != VisitId::START).map(|visit| {
            let (parent, cost) = self[visit].trace_back;
            (self[parent].known, self[visit].known, cost)
        })
    }

    /// The vertices that have been expanded, each with its g.
    pub fn expanded(&self) -> impl Iterator<Item = (KnownId, Cost)> + '_ {
        self.visits.iter().filter(|visit| visit.is_expanded).map(|visit| (visit.known, visit.g))
    }

    pub fn bytes(&self) -> usize {
        let lists = vec_bytes(&self.visits) + vec_bytes(&self.back_edges) + vec_bytes(&self.partials);
        lists + vec_bytes(&self.trees) + self.tree_bytes + 2 * self.open.bytes()
    }
}

impl Index<VisitId> for Frame {
    type Output = Visit;

    fn index(&self, visit: VisitId) -> &Visit {
        &self.visits[visit.0 as usize]
    }
}

impl IndexMut<VisitId> for Frame {
    fn index_mut(&mut self, visit: VisitId) -> &mut Visit {
        &mut self.visits[visit.0 as usize]
    }
}
