//! What agents, searches, events and constraints are called.

use crate::scene::{AgentId, Scene};
use crate::search::{AgentSet, Answer, Bar};
use crate::trace::{Breakpoint, Cursor, Happening, NodeId, Search};

/// More agents than this are counted, not named.
const MOST_NAMED: usize = 3;

/// Agents as the subject of a sentence.
pub struct Who(pub Vec<AgentId>);

impl Who {
    pub fn of(agents: &AgentSet) -> Self {
        Self(agents.iter().collect())
    }

    /// The word that agrees with them.
    pub fn says<'w>(&self, one: &'w str, several: &'w str) -> &'w str {
        if self.0.len() == 1 { one } else { several }
    }
}

impl std::fmt::Display for Who {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.0.len() {
            0..=MOST_NAMED => out.write_str(&AgentId::list(self.0.iter().copied())),
            count => write!(out, "{count} agents"),
        }
    }
}

/// "everyone", or a group in braces.
pub fn search_name(search: &Search) -> String {
    if search.called_from.is_some() { search.agents.braced() } else { "everyone".into() }
}

/// "everyone › {A0, A1}", inside a call.
pub fn breadcrumb(at: Cursor<'_>) -> Option<String> {
    at.is_in_call().then(|| at.call_stack().into_iter().map(search_name).collect::<Vec<_>>().join(" › "))
}

/// The collision set in words, or as its groups.
pub fn set_in_words(at: Cursor<'_>, node: NodeId) -> String {
    if at.groups(node).is_empty() { at.set(node).to_string() } else { at.groups(node).to_string() }
}

/// A step in a few words, for lists.
pub fn headline(at: Cursor<'_>) -> String {
    let name = |node| at.trace.name(node);
    match at.happening() {
        Happening::Policies => "own best ways".into(),
        Happening::Start { root } => format!("start at {}", name(root)),
        Happening::Expand { vertex, is_repeat: false, .. } => format!("expand {}", name(vertex)),
        Happening::Expand { vertex, .. } => format!("expand {} again", name(vertex)),
        Happening::Generate { vertex, from, .. } => format!("generate {} from {}", name(vertex), name(from)),
        Happening::Collision { vertex, agents, .. } => format!("collision of {agents} at {}", name(vertex)),
        Happening::Backprop { vertex, .. } if !at.groups(vertex).is_empty() => {
            format!("{} has {}", name(vertex), at.groups(vertex))
        }
        Happening::Call { root } => format!("call {}", at.trace.search_of(root).agents.braced()),
        Happening::Return(Answer::Plan { cost, .. }) => format!("return a plan of cost {cost}"),
        Happening::Return(Answer::AtLeast(floor)) => format!("return early, at f = {floor}"),
        Happening::Return(Answer::NoPlan) => "return no plan".into(),
        Happening::Defer { vertex, put_off } => format!("put off {} until f = {}", name(vertex), put_off.f),
        Happening::Backprop { vertex, added, .. } => format!("{} gains {added}", name(vertex)),
        Happening::Arrive { vertex } => format!("arrive at {}", name(vertex)),
        Happening::Route { agent, .. } => format!("new path for {agent}"),
        Happening::Clash(collision) => {
            format!("collision of {}", AgentId::list(collision.announcers.iter().copied()))
        }
        Happening::Merge { agents } => format!("merge {agents}"),
        Happening::Branch { bar, .. } => format!("constrain {}", bar.agent),
        Happening::End => "end".into(),
    }
}

/// "A1 from (2, 3) at time 4".
pub fn describe_bar(Bar { agent, stop, step, from }: Bar, scene: &Scene) -> String {
    let stop = scene.network.label(stop);
    match from {
        Some(from) => format!("{agent} from the edge {} → {stop} at time {step}", scene.network.label(from)),
        None => format!("{agent} from {stop} at time {step}"),
    }
}

pub fn describe_breakpoint(breakpoint: Breakpoint, scene: &Scene) -> String {
    match breakpoint {
        Breakpoint::AnyCollision => "any collision".into(),
        Breakpoint::Joins(None) => "any agent joins a set".into(),
        Breakpoint::Joins(Some(agent)) => format!("{agent} joins a set"),
        Breakpoint::SetReaches(size) => format!("a set reaches size {size}"),
        Breakpoint::Called(None) => "a group's search is called".into(),
        Breakpoint::Called(Some(agent)) => format!("a search with {agent} is called"),
        Breakpoint::GroupsMerge => "two groups merge".into(),
        Breakpoint::PutsOff => "an expansion is put off".into(),
        Breakpoint::Reexpanded => "a vertex is expanded again".into(),
        Breakpoint::Reaches(agent, stop) => format!("{agent} reaches {}", scene.network.label(stop)),
    }
}
