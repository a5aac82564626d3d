//! The open list as it should be, and the rules `reopen` and `order`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::fault::{Judged, Rule};
use super::numbering::{Vertex, VertexId, Vertices};
use crate::model::Cost;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Closed,
    /// It is new, or a cheaper way to it was found.
    Reached,
    /// Its set grew after it was expanded.
    Grown,
}

/// What a search does next.
#[derive(Clone, Copy)]
pub enum Taken {
    Vertex(VertexId),
    NoPlan,
}

pub struct Open {
    inflation: f64,
    /// By vertex, with the line from which it has held.
    standings: Vec<(Standing, usize)>,
    /// By f. An entry whose vertex has changed since is dropped when it comes to the top.
    reached: BinaryHeap<Reverse<(Cost, VertexId)>>,
    grown: BinaryHeap<Reverse<(Cost, VertexId)>>,
}

impl Open {
    pub fn new(inflation: f64) -> Self {
        Self { inflation, standings: Vec::new(), reached: BinaryHeap::new(), grown: BinaryHeap::new() }
    }

    /// The g of `vertex` has fallen.
    pub fn reach(&mut self, vertices: &Vertices<'_>, vertex: VertexId, line: usize) {
        let entry = Reverse((self.f(vertices, vertex), vertex));
        match self.standing(vertex) {
            (Standing::Grown, _) => self.grown.push(entry),
            standing => {
                *standing = (Standing::Reached, line);
                self.reached.push(entry);
            }
        }
    }

    /// The set of `vertex` has grown.
    pub fn grow(&mut self, vertices: &Vertices<'_>, vertex: VertexId, line: usize) {
        if self.standing(vertex).0 != Standing::Grown {
            *self.standing(vertex) = (Standing::Grown, line);
            self.grown.push(Reverse((self.f(vertices, vertex), vertex)));
        }
    }

    /// A closed vertex may be taken again, as a heap's stale entry is: that wastes time and changes nothing.
    pub fn take(&mut self, vertices: &Vertices<'_>, taken: Taken, line: usize) -> Judged {
        let (f, was) = match taken {
            Taken::Vertex(vertex) => {
                (self.f(vertices, vertex), std::mem::replace(&mut self.standing(vertex).0, Standing::Closed))
            }
            Taken::NoPlan => (Cost::INFINITE, Standing::Closed),
        };
        let found = || match taken {
            Taken::Vertex(vertex) if f == Cost::INFINITE => {
                format!("{}, a dead end, is taken", vertices[vertex].number)
            }
            Taken::Vertex(vertex) => format!("{} is taken, with f = {f}", vertices[vertex].number),
            Taken::NoPlan => "the search ends with no plan".into(),
        };
        if let Some((least, vertex, since)) = self.least_below(vertices, Standing::Grown, f) {
            let number = vertices[vertex].number;
            let due = format!("the set of {number} grew on line {since}, so it is due again at f = {least}");
            let cause = "a vertex whose set grows is not put back in the open list, or is passed over there as closed";
            return Rule::Reopen.broken(line, due, found()).at(number).because(cause);
        }
        let passed_over = self.least_below(vertices, Standing::Reached, f).filter(|_| was != Standing::Grown);
        let Some((least, vertex, since)) = passed_over else { return Ok(()) };
        let Vertex { number, line: first_line, .. } = vertices[vertex];
        let due = format!("{number} has been open since line {since}, with f = {least}");
        let (at, cause) = match taken {
            Taken::Vertex(taken) if since == first_line => (
                vertices[taken].number,
                "the open list is not ordered by g + h, or the search inflates h by another factor than the scene's inflation",
            ),
            Taken::Vertex(taken) => (vertices[taken].number, NOT_QUEUED),
            Taken::NoPlan if since == first_line => (number, "the search gives up early, or loses an open vertex"),
            Taken::NoPlan => (number, NOT_QUEUED),
        };
        Rule::Order.broken(line, due, found()).at(at).because(cause)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.standings[..]) + size_of_val(self.reached.as_slice()) + size_of_val(self.grown.as_slice())
    }

    fn f(&self, vertices: &Vertices<'_>, vertex: VertexId) -> Cost {
        vertices[vertex].g + vertices[vertex].h.inflated(self.inflation)
    }

    fn standing(&mut self, vertex: VertexId) -> &mut (Standing, usize) {
        if self.standings.len() <= vertex.index() {
            self.standings.resize(vertex.index() + 1, (Standing::Closed, 0));
        }
        &mut self.standings[vertex.index()]
    }

    /// The least f among those of one standing, with its vertex and line, if that is less than `bound`.
    fn least_below(
        &mut self,
        vertices: &Vertices<'_>,
        wanted: Standing,
        bound: Cost,
    ) -> Option<(Cost, VertexId, usize)> {
        // Programs round an inflated h in different ways, or not at all.
        let slack = Cost(u64::from(self.inflation != 1.0));
        loop {
            let Reverse((f, vertex)) = *self.heap(wanted).peek()?;
            let (standing, since) = *self.standing(vertex);
            if standing == wanted && f == self.f(vertices, vertex) {
                return (f + slack < bound).then_some((f, vertex, since));
            }
            self.heap(wanted).pop();
        }
    }

    fn heap(&mut self, standing: Standing) -> &mut BinaryHeap<Reverse<(Cost, VertexId)>> {
        if standing == Standing::Grown { &mut self.grown } else { &mut self.reached }
    }
}

const NOT_QUEUED: &str =
    "a vertex seen before is not queued anew when a cheaper way, or the first safe one, reaches it";
