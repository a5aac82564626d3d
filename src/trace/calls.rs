//! Searches inside searches. A caller goes on after each call, so its steps and vertices come in several stretches.

use super::event::Tag;
use super::{Cursor, Direction, Happening, NodeId, Search, Standing, Step, Trace};
use crate::search::VertexId;

/// Steps in a row that all belong to one search.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub began: Step,
    pub search: usize,
    /// The first vertex that it generates, and what its search calls that.
    pub first_node: NodeId,
    pub first_number: u32,
    /// The expansion that a call had interrupted.
    pub expansion: Option<usize>,
}

impl Stretch {
    pub fn number_of(&self, node: NodeId) -> u32 {
        self.first_number + (node.0 - self.first_node.0)
    }
}

/// A search that is being recorded, or that waits for one.
pub(super) struct Running {
    pub search: usize,
    pub stretches: Vec<Stretch>,
    pub vertices: u32,
    pub expansion: Option<usize>,
}

impl Running {
    pub fn node(&self, VertexId(number): VertexId) -> NodeId {
        let stretch = &self.stretches[self.stretches.partition_point(|stretch| stretch.first_number <= number) - 1];
        NodeId(stretch.first_node.0 + (number - stretch.first_number))
    }
}

impl Trace {
    pub(super) fn stretch_at(&self, step: Step) -> Option<&Stretch> {
        self.stretches[..self.stretches.partition_point(|stretch| stretch.began <= step)].last()
    }

    pub(super) fn stretch_of(&self, node: NodeId) -> &Stretch {
        &self.stretches[self.stretches.partition_point(|stretch| stretch.first_node <= node) - 1]
    }

    pub fn caller_of(&self, search: &Search) -> Option<&Search> {
        search.called_from.map(|vertex| self.search_of(vertex))
    }

    /// The step at which the caller began the expansion that called `search`.
    pub fn calling_step(&self, search: &Search) -> Option<Step> {
        let mut history = self.touches(search.called_from?, search.began);
        history.find(|(_, tag)| matches!(tag, Tag::Expand(_))).map(|(step, _)| step)
    }
}

impl<'t> Cursor<'t> {
    /// The present search, after all that wait for it.
    pub fn call_stack(self) -> Vec<&'t Search> {
        let mut stack: Vec<_> = std::iter::successors(self.search(), |search| self.trace.caller_of(search)).collect();
        stack.reverse();
        stack
    }

    /// Whether the present search was called by another.
    pub fn is_in_call(self) -> bool {
        self.search().is_some_and(|search| search.called_from.is_some())
    }

    /// Where the agents outside the present search wait for it.
    pub fn waiting_agents(self) -> Vec<Standing<'t>> {
        let calls = self.call_stack().into_iter().filter_map(|search| Some((search, search.called_from?)));
        let outside = |(search, vertex): (&'t Search, NodeId)| {
            self.trace.standings(vertex).into_iter().filter(move |standing| !search.agents.contains(standing.agent))
        };
        calls.flat_map(outside).collect()
    }

    /// The nearest other step at which a search is called. From such a step, forwards, the first inside it.
    pub(super) fn step_into(self, direction: Direction) -> Option<Step> {
        let searches = &self.trace.searches;
        let (before, after) = searches.split_at(searches.partition_point(|search| search.began < self.step));
        let is_called = |search: &&Search| search.called_from.is_some();
        match direction {
            Direction::Forward => after.iter().find(is_called).map(|search| search.began.max(self.step.next())),
            Direction::Back => before.iter().rfind(is_called).map(|search| search.began),
        }
    }

    /// From a call straight to its answer, or back. Elsewhere, one event.
    pub(super) fn step_over(self, direction: Direction) -> Option<Step> {
        match (self.happening(), direction) {
            (Happening::Call { .. }, Direction::Forward) | (Happening::Return(_), Direction::Back) => {
                self.step_out(direction)
            }
            (_, Direction::Forward) => Some(self.step.next()).filter(|&next| next <= self.trace.last_step()),
            (_, Direction::Back) => self.step.0.checked_sub(1).map(Step),
        }
    }

    /// The answer of the present search, or the call that began it. From there, one event further out.
    pub(super) fn step_out(self, direction: Direction) -> Option<Step> {
        let search = self.search().filter(|search| search.called_from.is_some())?;
        Some(match direction {
            Direction::Forward if search.answer.is_some() => search.ended.previous().max(self.step.next()),
            Direction::Forward => self.trace.last_step(),
            Direction::Back => search.began.min(self.step.previous()),
        })
    }
}
