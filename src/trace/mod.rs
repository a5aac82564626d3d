//! A search's recorded events, and a cursor that moves both ways through them.
//!
//! Everything is stored with the step at which it became true, so a [`Cursor`] is only a step number: seeking
//! costs nothing, and stepping back cannot differ from never having stepped forward.

mod breakpoint;
mod calls;
mod cause;
mod cursor;
mod event;
mod finding;
mod footprint;
mod groups;
mod joint_space;
mod layout;
mod move_table;
mod neighbourhood;
mod open_log;
mod pace;
mod record;
mod record_groups;
mod recorder;
mod report;
mod routes;
mod spotlight;
mod state_log;
mod story;
#[cfg(test)]
pub mod tests;
mod vertex;

use std::sync::Arc;

pub use breakpoint::Breakpoint;
pub use cause::{Chain, Link};
pub use event::{Happening, Kind};
pub use finding::{Audit, Finding};
pub use footprint::{AgentGraph, Mark};
pub use joint_space::{PairKind, PairPlane};
pub use layout::Seat;
pub use move_table::{Action, MoveTable, Tried};
pub use neighbourhood::{Member, Neighbourhood, Relation};
pub use pace::{Direction, Stride};
pub use record::{NodeId, PutOff, Search, Step};
#[cfg(any(test, feature = "bench"))]
pub use recorder::record;
pub use recorder::{MOST_EVENTS, Recorder, record_with};
pub use report::{Part, Report, Reports};
pub use spotlight::Spotlight;
pub use state_log::Standing;
pub use story::{Passage, Topic};

use crate::model::{Collision, Plan, Problem};
use crate::scene::Scene;
use crate::search::{GroupsTable, Outcome, SetTable};
use event::{Record, Tag};
use record::{Backprop, Birth, Branch, Deferral, Expansion, Node};

pub struct Trace {
    pub problem: Arc<Problem>,
    /// Everyone's own best way.
    pub naive_plan: Plan,
    records: Vec<Record>,
    searches: Vec<Search>,
    stretches: Vec<calls::Stretch>,
    /// The search being recorded, after those that wait for it.
    running: Vec<calls::Running>,
    nodes: Vec<Node>,
    /// One for each node of a recursive solver.
    births: Vec<Birth>,
    deferrals: Vec<Deferral>,
    expansions: Vec<Expansion>,
    backprops: Vec<Backprop>,
    branches: Vec<Branch>,
    clashes: Vec<Collision>,
    /// The steps of all collisions and clashes.
    collisions: Vec<Step>,
    sets: SetTable,
    groups: GroupsTable,
    states: state_log::StateLog,
    open: open_log::OpenLog,
    layout: layout::Layout,
    routes: routes::RouteLog,
    story: story::Story,
    /// For each agent, earliest first.
    peaks: Vec<Vec<report::Peak>>,
    is_cut_short: bool,
    outcome: Option<Outcome>,
    audit: Option<Audit>,
    finding: Option<Finding>,
}

/// One moment of a recorded search.
#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    pub trace: &'t Trace,
    pub step: Step,
    /// For while a student is looking for it.
    pub hides_fault: bool,
}

impl Trace {
    pub fn scene(&self) -> &Scene {
        self.problem.scene()
    }

    /// The newest step. Step 0 is the state before the search, so there always is one.
    pub fn last_step(&self) -> Step {
        Step::new(self.records.len() - 1)
    }

    /// A step past the end gives the end.
    pub fn at(&self, step: Step) -> Cursor<'_> {
        Cursor { trace: self, step: step.min(self.last_step()), hides_fault: false }
    }

    /// `None` while the search runs.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.outcome.as_ref()
    }

    /// Whether the search went on unrecorded past the cap.
    pub fn is_cut_short(&self) -> bool {
        self.is_cut_short
    }

    pub fn collision_steps(&self) -> &[Step] {
        &self.collisions
    }

    /// The first step at which two searches of one scene do something different, once both have got that far.
    pub fn parting_from(&self, other: &Self) -> Option<Step> {
        let deed = |trace: &Self, record: &Record| match record.tag {
            Tag::Backprop(index) => {
                let Backprop { from, set, reopened, .. } = trace.backprops[index as usize];
                (record.node, record.tag, Some((from, set, reopened)))
            }
            tag => (record.node, tag, None),
        };
        let differ = |(own, others)| deed(self, own) != deed(other, others);
        self.records.iter().zip(&other.records).position(differ).map(Step::new)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.records[..])
            + size_of_val(&self.searches[..])
            + size_of_val(&self.stretches[..])
            + size_of_val(&self.nodes[..])
            + size_of_val(&self.births[..])
            + size_of_val(&self.deferrals[..])
            + self.groups.bytes()
            + size_of_val(&self.expansions[..])
            + size_of_val(&self.backprops[..])
            + size_of_val(&self.branches[..])
            + size_of_val(&self.clashes[..])
            + size_of_val(&self.collisions[..])
            + self.states.bytes()
            + self.open.bytes()
            + self.layout.bytes()
            + self.routes.bytes()
    }
}

/// The base-10 logarithm of the number of ways to put a search's agents on stops.
pub fn full_joint_space(trace: &Trace, search: &Search) -> f64 {
    search.agents.len() as f64 * (trace.scene().network.open_stop_count().max(1) as f64).log10()
}
