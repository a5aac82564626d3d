//! Moments of a search, tied to its events so that they survive a change of scene or solver.

use std::fmt;

use serde::Deserialize;

use super::view::check_agent;
use crate::scene::{AgentId, InputError, Scene};
use crate::trace::{Breakpoint, Cursor, Happening, Kind, Step, Trace};

/// Numbers count from 1. An expansion is shown when it is complete: until then its neighbours are missing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum Moment {
    #[default]
    Start,
    Expansion(usize),
    Reexpansion(usize),
    Collision(usize),
    /// The last backpropagation that the collision of that number sets off.
    WaveEnd(usize),
    Blame(usize),
    Merge(usize),
    Branch(usize),
    /// A recursive solver calls the search of a group.
    Call(usize),
    Return(usize),
    /// The expansion of a partial vertex.
    Partial(usize),
    PutOff(usize),
    Joins(AgentId),
    /// The first expansion that has the agent off its own best way.
    Strays(AgentId),
    /// The first expansion that has the agent at its destination.
    Arrives(AgentId),
    /// Where a search with a bug first breaks a rule.
    Fault,
    End,
}

impl Moment {
    pub fn check(self, scene: &Scene) -> Result<(), InputError> {
        match self {
            Self::Joins(agent) | Self::Strays(agent) | Self::Arrives(agent) => check_agent(scene, agent),
            Self::Expansion(0)
            | Self::Reexpansion(0)
            | Self::Collision(0)
            | Self::WaveEnd(0)
            | Self::Blame(0)
            | Self::Merge(0)
            | Self::Call(0)
            | Self::Return(0)
            | Self::Partial(0)
            | Self::PutOff(0)
            | Self::Branch(0) => Err(InputError::new("events count from 1").mend("Write 1 for the first")),
            _ => Ok(()),
        }
    }

    /// `None` when this run has no such moment.
    pub fn find(self, trace: &Trace) -> Option<Cursor<'_>> {
        self.check(trace.scene()).ok()?;
        let nth = |number: usize, wanted: &dyn Fn(Cursor<'_>) -> bool| {
            onwards(trace.at(Step(0))).filter(|&at| wanted(at)).nth(number - 1)
        };
        let breaks = |number, breakpoint: Breakpoint| nth(number, &|at| breakpoint.holds(at));
        let collision = |number: usize| trace.collision_steps().get(number - 1).map(|&step| trace.at(step));
        match self {
            Self::Start => Some(trace.at(Step(0))),
            Self::Expansion(number) => nth(number, &|at| at.kind() == Kind::Expand).map(completed),
            Self::Reexpansion(number) => breaks(number, Breakpoint::Reexpanded).map(completed),
            Self::Collision(number) => collision(number),
            Self::WaveEnd(number) => onwards(collision(number)?).find(|at| !at.wave_goes_on()),
            Self::Blame(number) => {
                nth(number, &|at| matches!(at.happening(), Happening::Backprop { blamed, .. } if !blamed.is_empty()))
            }
            Self::Merge(number) => breaks(number, Breakpoint::GroupsMerge),
            Self::Call(number) => breaks(number, Breakpoint::Called(None)),
            Self::Return(number) => nth(number, &|at| matches!(at.happening(), Happening::Return(_))),
            Self::Partial(number) => {
                let is_partial = |at: Cursor<'_>| at.subject().is_some_and(|vertex| trace.moved(vertex).is_some());
                nth(number, &|at| at.kind() == Kind::Expand && is_partial(at)).map(completed)
            }
            Self::PutOff(number) => breaks(number, Breakpoint::PutsOff),
            Self::Branch(number) => nth(number, &|at| matches!(at.happening(), Happening::Branch { .. })),
            Self::Joins(agent) => breaks(1, Breakpoint::Joins(Some(agent))),
            Self::Strays(agent) => nth(1, &|at| strays(at, agent)).map(completed),
            Self::Arrives(agent) => breaks(1, Breakpoint::Reaches(agent, trace.scene().agent(agent).to)).map(completed),
            Self::Fault => trace.finding().map(|finding| trace.at(finding.step)),
            Self::End => Some(trace.at(Step::NEVER)),
        }
    }
}

/// From `start` to the end of the trace.
pub fn onwards(start: Cursor<'_>) -> impl Iterator<Item = Cursor<'_>> {
    (start.step.0..=start.trace.last_step().0).map(move |step| start.trace.at(Step(step)))
}

/// The last event of the expansion that begins at `expansion`.
fn completed(expansion: Cursor<'_>) -> Cursor<'_> {
    let rest = onwards(expansion).skip(1).take_while(|at| at.kind().is_in_fan());
    rest.last().unwrap_or(expansion)
}

fn strays(at: Cursor<'_>, agent: AgentId) -> bool {
    let Happening::Expand { vertex, .. } = at.happening() else { return false };
    let own_way = at.trace.naive_plan.path(agent);
    at.trace.standing(vertex, agent).is_some_and(|standing| !own_way.contains(&standing.stop()))
}

impl fmt::Display for Moment {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Start => write!(out, "the start"),
            Self::Expansion(number) => write!(out, "expansion {number}"),
            Self::Reexpansion(number) => write!(out, "repeated expansion {number}"),
            Self::Collision(number) | Self::WaveEnd(number) => write!(out, "collision {number}"),
            Self::Blame(number) => write!(out, "blame {number}"),
            Self::Merge(number) => write!(out, "merge {number}"),
            Self::Branch(number) => write!(out, "branch {number}"),
            Self::Call(number) | Self::Return(number) => write!(out, "call {number}"),
            Self::Partial(number) => write!(out, "partial vertex {number}"),
            Self::PutOff(number) => write!(out, "partial expansion {number}"),
            Self::Joins(agent) => write!(out, "{agent} joining a set"),
            Self::Strays(agent) => write!(out, "{agent} leaving its own best way"),
            Self::Arrives(agent) => write!(out, "{agent} arriving"),
            Self::Fault => write!(out, "a fault"),
            Self::End => write!(out, "the end"),
        }
    }
}
