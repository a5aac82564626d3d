//! The collision sets as they should be and as the trace has them, and the rule `backprop`.

use std::collections::VecDeque;

use smallvec::SmallVec;

use super::fault::{Agents, Fault, Judged, Rule, names};
use super::numbering::{VertexId, Vertices};
use super::riding::JointMove;
use crate::model::Model;

#[derive(Clone, Default)]
struct Bounds {
    /// Those who collide on a move that safe moves lead to.
    due: Agents,
    /// Those too who collide beyond a swap. Algorithm 2 passes them back, though no plan goes that way.
    allowed: Agents,
}

#[derive(Default)]
struct Set {
    bounds: Bounds,
    /// What the trace has added.
    held: Agents,
}

#[derive(Clone, Copy)]
struct Parent {
    vertex: VertexId,
    is_safe: bool,
}

#[derive(Default)]
struct Node {
    /// Most vertices never have one.
    set: Option<Box<Set>>,
    parents: SmallVec<[Parent; 2]>,
}

/// Why a set had to grow.
#[derive(Clone, Copy)]
enum Origin {
    Collision,
    SeenBefore,
    Wave,
}

struct Growth {
    vertex: VertexId,
    child: VertexId,
    added: Agents,
    origin: Origin,
    line: usize,
}

pub struct Sets<'a> {
    model: &'a Model,
    /// By vertex.
    nodes: Vec<Node>,
    /// In this expansion, nearest to its cause first.
    growths: Vec<Growth>,
    /// What the trace has added in this expansion, and on which line.
    claims: Vec<(VertexId, Agents, usize)>,
    /// Whether any wave of the trace has gone beyond the vertex being expanded.
    travels: bool,
    links: usize,
}

impl<'a> Sets<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self { model, nodes: Vec::new(), growths: Vec::new(), claims: Vec::new(), travels: false, links: 0 }
    }

    /// The move from `from` to `to` is generated on `line`, and these agents are `colliding` on it.
    pub fn link(&mut self, vertices: &Vertices<'_>, from: VertexId, to: VertexId, colliding: &Agents, line: usize) {
        let parent = Parent { vertex: from, is_safe: colliding.is_empty() };
        self.node(to).parents.push(parent);
        self.links += 1;
        let mut grown = VecDeque::new();
        if !parent.is_safe {
            let bounds = Bounds { due: colliding.clone(), allowed: colliding.clone() };
            grown.extend(self.receive(vertices, from, to, bounds, (Origin::Collision, line)).then_some(from));
        }
        grown.extend(self.pass_back(vertices, parent, to, (Origin::SeenBefore, line)).then_some(from));
        while let Some(child) = grown.pop_front() {
            for parent in self.node(child).parents.clone() {
                grown.extend(self.pass_back(vertices, parent, child, (Origin::Wave, line)).then_some(parent.vertex));
            }
        }
    }

    /// The trace adds agents to the set of `vertex`. True if it grows.
    pub fn claim(&mut self, vertex: VertexId, added: Agents, is_being_expanded: bool, line: usize) -> bool {
        self.travels |= !is_being_expanded;
        let held = &mut self.node(vertex).set.get_or_insert_default().held;
        let new = &added - held;
        if new.is_empty() {
            return false;
        }
        held.extend(&new);
        self.claims.push((vertex, new, line));
        true
    }

    /// Every wave has had its time by `line`.
    pub fn check(&mut self, vertices: &Vertices<'_>, line: usize) -> Judged {
        if let Some(growth) = self.growths.iter().find(|growth| !growth.added.is_subset(self.held(growth.vertex))) {
            let (number, held) = (vertices[growth.vertex].number, self.held(growth.vertex));
            let (missing, child, since) = (&growth.added - held, vertices[growth.child].number, growth.line);
            let way = match growth.origin {
                Origin::Collision => format!("from its colliding neighbour {child}, generated on line {since}"),
                Origin::SeenBefore => format!("from its neighbour {child}, generated again on line {since}"),
                Origin::Wave => {
                    format!("from its neighbour {child}, in the wave from the move generated on line {since}")
                }
            };
            let due = format!("{} should have joined the set of {number} {way}", names(&missing));
            let fault = Rule::Backprop.broken(line, due, format!("that set holds {}", names(held)));
            let fault = Fault { from: Some(child), ..fault };
            return fault.at(number).about(missing.clone()).because(self.why_missing(growth, &missing));
        }
        for (vertex, added, since) in &self.claims {
            let allowed = self.set(*vertex).map_or(NOBODY, |set| &set.bounds.allowed);
            if !added.is_subset(allowed) {
                let (number, extra) = (vertices[*vertex].number, added - allowed);
                let due = format!("the collisions that can be reached from {number} put {} in its set", names(allowed));
                let fault = Rule::Backprop.broken(line, due, format!("line {since} adds {}", names(&extra)));
                return fault.at(number).about(extra).because(
                    "others than the announcers join (for the blame rule, choose the solver exact), vertices share one set, \
                     or a set goes to a vertex that is no ancestor of the collision",
                );
            }
        }
        self.growths.clear();
        self.claims.clear();
        Ok(())
    }

    pub fn check_expanded_with(&self, vertices: &Vertices<'_>, vertex: VertexId, set: &Agents, line: usize) -> Judged {
        let (number, held) = (vertices[vertex].number, self.held(vertex));
        if set == held {
            return Ok(());
        }
        let due = format!("the set of {number} holds {}", names(held));
        let fault = Rule::Backprop.broken(line, due, format!("it is expanded with {}", names(set))).at(number);
        fault.about(set ^ held).because(if set.is_subset(held) {
            "the set is reset or overwritten, or the open list keeps an old copy of it"
        } else {
            "a vertex starts with its parent's set, or keeps the agents of a swap, which belong to the parent only"
        })
    }

    fn held(&self, vertex: VertexId) -> &Agents {
        self.set(vertex).map_or(NOBODY, |set| &set.held)
    }

    /// Leaves out the sets, which only expanded vertices have.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..]) + self.links * size_of::<Parent>()
    }

    fn why_missing(&self, growth: &Growth, missing: &Agents) -> &'static str {
        let parents = &self.nodes[growth.child.index()].parents;
        let has_them = |parent: &Parent| parent.vertex != growth.child && missing.is_subset(self.held(parent.vertex));
        match growth.origin {
            Origin::Collision => {
                "a collision is not passed to the parent in full, or no \"backprop\" is printed for it"
            }
            Origin::SeenBefore => "a neighbour that was seen before does not pass its set on to its new parent",
            Origin::Wave if self.travels && parents.iter().any(has_them) => {
                "the set goes back to one parent only, such as the cheapest, and not to every vertex that generated it"
            }
            Origin::Wave if self.travels => "the wave stops early, or the set goes back to one parent only",
            // No wave has travelled yet, and the parent that has them may have got them another way.
            Origin::Wave if parents.iter().any(has_them) => {
                "the set goes no further than the parent, or back to one parent only"
            }
            Origin::Wave => "the set goes no further than the parent: a vertex whose set grows must pass it on in turn",
        }
    }

    fn pass_back(&mut self, vertices: &Vertices<'_>, parent: Parent, child: VertexId, why: (Origin, usize)) -> bool {
        let Some(Set { bounds, .. }) = self.set(child) else { return false };
        let due = if parent.is_safe { &bounds.due } else { NOBODY };
        let has_all = |set: &Set| due.is_subset(&set.bounds.due) && bounds.allowed.is_subset(&set.bounds.allowed);
        if !self.blames() && self.set(parent.vertex).is_some_and(has_all) {
            return false;
        }
        let bounds = Bounds { due: due.clone(), allowed: bounds.allowed.clone() };
        self.receive(vertices, parent.vertex, child, bounds, why)
    }

    /// `passed` comes over the move from `vertex` to `child`. True if that adds anyone.
    fn receive(
        &mut self,
        vertices: &Vertices<'_>,
        vertex: VertexId,
        child: VertexId,
        mut passed: Bounds,
        (origin, line): (Origin, usize),
    ) -> bool {
        if self.blames() {
            let stops = |vertex| vertices.states(vertex).iter().map(|state| state.place.stop());
            let joint = JointMove::new(stops(vertex).zip(stops(child)));
            joint.blame(self.model, &mut passed.due);
            joint.blame(self.model, &mut passed.allowed);
        }
        let bounds = &mut self.node(vertex).set.get_or_insert_default().bounds;
        if passed.due.is_subset(&bounds.due) && passed.allowed.is_subset(&bounds.allowed) {
            return false;
        }
        let added = &passed.due - &bounds.due;
        bounds.due.extend(passed.due);
        bounds.allowed.extend(passed.allowed);
        self.growths.push(Growth { vertex, child, added, origin, line });
        true
    }

    fn blames(&self) -> bool {
        self.model.scene.solver.description().is_audited_with_blame && !self.model.scene.is_classic()
    }

    fn set(&self, vertex: VertexId) -> Option<&Set> {
        self.nodes.get(vertex.index())?.set.as_deref()
    }

    fn node(&mut self, vertex: VertexId) -> &mut Node {
        if self.nodes.len() <= vertex.index() {
            self.nodes.resize_with(vertex.index() + 1, Node::default);
        }
        &mut self.nodes[vertex.index()]
    }
}

const NOBODY: &Agents = &Agents::new();
