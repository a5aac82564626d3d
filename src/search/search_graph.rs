//! The vertices that SC-M* has generated, the back edges between them, and its open list.

use std::cmp::Reverse;
use std::ops::{Index, IndexMut};

use super::joint_store::JointStore;
use super::open_list::OpenList;
use super::{AgentState, SetId, VertexId};
use crate::model::{Cost, Plan};

pub struct Vertex {
    pub g: Cost,
    pub h: Cost,
    /// The collision set C.
    pub set: SetId,
    /// The set at its last expansion.
    pub expanded_with: Option<SetId>,
    /// The parent on the cheapest known way.
    pub trace_back: VertexId,
    newest_back_edge: u32,
    is_open: bool,
}

/// One link in a vertex's list of parents.
struct BackEdge {
    parent: VertexId,
    older: u32,
}

const NO_EDGE: u32 = u32::MAX;

/// The duties that the classic bugs get wrong. The defaults do them right, and compile to nothing.
pub trait Bookkeeping {
    /// The vertex with these states, and whether it is new.
    fn intern(&mut self, store: &mut JointStore, states: &[AgentState]) -> (VertexId, bool) {
        store.intern(states)
    }

    fn states<'s>(&'s self, store: &'s JointStore, vertex: VertexId) -> &'s [AgentState] {
        store.states(vertex)
    }

    /// Whether the grown set of a child travels on to this parent.
    fn passes_back(&self, _child: &Vertex, _parent: VertexId) -> bool {
        true
    }

    /// Whether a new parent takes the set that its child has already.
    fn inherits(&self) -> bool {
        true
    }

    fn reopens(&self) -> bool {
        true
    }

    fn bytes(&self) -> usize {
        0
    }
}

pub struct Sound;

impl Bookkeeping for Sound {}

pub struct SearchGraph<B> {
    books: B,
    store: JointStore,
    vertices: Vec<Vertex>,
    back_edges: Vec<BackEdge>,
    /// Least f first, then the larger g.
    open: OpenList<(Cost, Reverse<Cost>), VertexId>,
    inflation: f64,
}

impl<B: Bookkeeping> SearchGraph<B> {
    pub fn new(agents: usize, inflation: f64, books: B) -> Self {
        let (vertices, back_edges) = (Vec::new(), Vec::new());
        Self { books, store: JointStore::new(agents), vertices, back_edges, open: OpenList::default(), inflation }
    }

    /// The vertex with these states. A new one starts as in lines 1–6, with `set` as its collision set.
    pub fn vertex(&mut self, states: &[AgentState], h: Cost, set: SetId) -> VertexId {
        let (id, is_new) = self.books.intern(&mut self.store, states);
        if is_new {
            let (g, trace_back) = (Cost::INFINITE, VertexId::ROOT);
            self.vertices.push(Vertex {
                g,
                h,
                set,
                expanded_with: None,
                trace_back,
                newest_back_edge: NO_EDGE,
                is_open: false,
            });
        }
        id
    }

    pub fn states(&self, vertex: VertexId) -> &[AgentState] {
        self.books.states(&self.store, vertex)
    }

    /// Adds a back edge, and gives the set that `parent` inherits over it.
    pub fn link(&mut self, parent: VertexId, child: VertexId) -> SetId {
        let link = self.back_edges.len() as u32;
        let older = std::mem::replace(&mut self[child].newest_back_edge, link);
        self.back_edges.push(BackEdge { parent, older });
        if self.books.inherits() { self[child].set } else { SetId::EMPTY }
    }

    pub fn parents(&self, child: VertexId) -> impl Iterator<Item = VertexId> + '_ {
        let edge = |link: u32| self.back_edges.get(link as usize);
        std::iter::successors(edge(self[child].newest_back_edge), move |newer| edge(newer.older))
            .map(|edge| edge.parent)
            .filter(move |&parent| self.books.passes_back(&self[child], parent))
    }

    /// Puts `vertex` in the open list at the new cost `g`, reached from `parent`.
    pub fn open(&mut self, vertex: VertexId, g: Cost, parent: VertexId) {
        let f = g + self[vertex].h.inflated(self.inflation);
        (self[vertex].g, self[vertex].trace_back, self[vertex].is_open) = (g, parent, true);
        self.open.push((f, Reverse(g)), vertex);
    }

    /// Puts `vertex` back in the open list; false if it is there already.
    pub fn reopen(&mut self, vertex: VertexId) -> bool {
        let Vertex { g, trace_back, is_open, .. } = self[vertex];
        let reopens = !is_open && self.books.reopens();
        if reopens {
            self.open(vertex, g, trace_back);
        }
        reopens
    }

    /// The best open vertex. Entries that a cheaper way has replaced are passed over.
    pub fn pop(&mut self) -> Option<VertexId> {
        loop {
            let ((_, Reverse(g)), vertex) = self.open.pop()?;
            if self[vertex].g == g {
                self[vertex].is_open = false;
                return Some(vertex);
            }
        }
    }

    pub fn plan_to(&self, last: VertexId) -> Plan {
        self.store.plan_to(last, |vertex| self[vertex].trace_back)
    }

    pub fn bytes(&self) -> usize {
        let graph = size_of_val(&self.vertices[..]) + size_of_val(&self.back_edges[..]);
        graph + self.store.bytes() + self.open.bytes() + self.books.bytes()
    }
}

impl<B> Index<VertexId> for SearchGraph<B> {
    type Output = Vertex;

    fn index(&self, vertex: VertexId) -> &Vertex {
        &self.vertices[vertex.index()]
    }
}

impl<B> IndexMut<VertexId> for SearchGraph<B> {
    fn index_mut(&mut self, vertex: VertexId) -> &mut Vertex {
        &mut self.vertices[vertex.index()]
    }
}
