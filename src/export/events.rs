//! The solvers' events as plain owned values: the lines of `scmstar trace`, and what library users observe.

use serde::Serialize;

use super::stop_refs;
use crate::scene::{AgentId, Scene, Solver, StopId, StopRef};
use crate::search::{self, Fate, Joint, Observer};

/// One step of a search. Agents count from 0, and a vertex keeps its number until the next `Start` or `Plant`.
///
/// `sc-mstar`, `exact` and `sc-astar` report only the first four kinds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "event", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Event {
    /// `vertex`, with its agents `at` these stops, leaves the open list. Those in `set` may leave their policies.
    #[non_exhaustive]
    Expand { vertex: u32, at: Vec<StopRef>, g: f64, h: f64, set: Vec<usize> },
    /// A limited neighbour of `from`, new or seen before. `opened` says that it enters the open list.
    #[non_exhaustive]
    Generate { vertex: u32, from: u32, at: Vec<StopRef>, g: f64, h: f64, opened: bool },
    /// `agents` collide on the joint edge just generated.
    #[non_exhaustive]
    Collision { vertex: u32, from: u32, agents: Vec<usize> },
    /// The collision set of `vertex` grows by `added`, passed back from its child. Of those, the `blamed` join by
    /// the blame rule. `reopened` says that `vertex` returns to the open list.
    #[non_exhaustive]
    Backprop { vertex: u32, from: u32, added: Vec<usize>, blamed: Vec<usize>, reopened: bool },

    /// A joint search of one group begins at vertex 0. Until it ends, `at` lists just these agents.
    #[non_exhaustive]
    Start { agents: Vec<usize>, at: Vec<StopRef>, h: f64 },
    /// The search of a group ends at `vertex`, with all its agents at their destinations.
    #[non_exhaustive]
    Arrive { vertex: u32 },
    /// `agent` takes `path` from now on.
    #[non_exhaustive]
    Route { agent: usize, path: Vec<StopRef> },
    /// The present paths collide at `step`, on the way `from` one stop `to` the next. `agents` announce it.
    #[non_exhaustive]
    Clash { step: usize, from: StopRef, to: StopRef, agents: Vec<usize>, riders: Vec<usize> },
    /// The groups of `agents` become one.
    #[non_exhaustive]
    Merge { agents: Vec<usize> },

    /// A conflict tree over `agents` begins; its node 0 has their present paths.
    #[non_exhaustive]
    Plant { agents: Vec<usize>, cost: f64 },
    /// `node` leaves the open list, and its paths become the present ones.
    #[non_exhaustive]
    Take { node: u32, cost: f64 },
    /// The node last taken bars `agent` from `stop` at `step`, or only from arriving there `from` one stop.
    /// The child's `node`, `path` and `cost` are absent when the agent has no way left.
    #[non_exhaustive]
    Branch {
        agent: usize,
        stop: StopRef,
        step: usize,
        from: Option<StopRef>,
        node: Option<u32>,
        path: Option<Vec<StopRef>>,
        cost: Option<f64>,
    },
}

/// Hands each event of a search on `scene` to `receive`.
pub struct OwnedEvents<'a, F> {
    pub scene: &'a Scene,
    pub receive: F,
}

impl<F: FnMut(Event)> Observer for OwnedEvents<'_, F> {
    fn observe(&mut self, event: &search::Event<'_>) {
        // A solver that runs a single search has no use for the marks between searches.
        let single = matches!(self.scene.solver, Solver::ScMstar | Solver::Exact | Solver::ScAstar);
        if !(single && matches!(event, search::Event::Start { .. } | search::Event::Arrive { .. })) {
            (self.receive)(owned(self.scene, event));
        }
    }
}

fn numbers(agents: &[AgentId]) -> Vec<usize> {
    agents.iter().map(|agent| agent.index()).collect()
}

fn owned(scene: &Scene, event: &search::Event<'_>) -> Event {
    use search::Event as Seen;
    let stop = |stop| StopRef::of(&scene.network, stop);
    let stops = |path: &[StopId]| stop_refs(&scene.network, path.iter().copied());
    let at = |joint: Joint<'_>| stop_refs(&scene.network, joint.states.iter().map(|state| state.place.stop()));
    match *event {
        Seen::Expand { vertex, joint, g, h, set } => Event::Expand {
            vertex: vertex.0,
            at: at(joint),
            g: g.as_f64(),
            h: h.as_f64(),
            set: numbers(set.as_slice()),
        },
        Seen::Generate { vertex, from, joint, g, h, fate } => {
            let opened = fate == Fate::Opened;
            Event::Generate { vertex: vertex.0, from: from.0, at: at(joint), g: g.as_f64(), h: h.as_f64(), opened }
        }
        Seen::Collision { vertex, from, agents } => {
            Event::Collision { vertex: vertex.0, from: from.0, agents: numbers(agents.as_slice()) }
        }
        Seen::Backprop { vertex, from, added, blamed, reopened } => {
            let (added, blamed) = (numbers(added.as_slice()), numbers(blamed.as_slice()));
            Event::Backprop { vertex: vertex.0, from: from.0, added, blamed, reopened }
        }
        Seen::Start { agents, joint, h } => {
            Event::Start { agents: numbers(agents.as_slice()), at: at(joint), h: h.as_f64() }
        }
        Seen::Arrive { vertex } => Event::Arrive { vertex: vertex.0 },
        Seen::Route { agent, path } => Event::Route { agent: agent.index(), path: stops(path) },
        Seen::Clash(clash) => {
            let (agents, riders) = (numbers(&clash.announcers), numbers(&clash.riders));
            Event::Clash { step: clash.step, from: stop(clash.from), to: stop(clash.to), agents, riders }
        }
        Seen::Merge { agents } => Event::Merge { agents: numbers(agents.as_slice()) },
        Seen::Plant { agents, cost } => Event::Plant { agents: numbers(agents.as_slice()), cost: cost.as_f64() },
        Seen::Take { node, cost } => Event::Take { node: node.0, cost: cost.as_f64() },
        Seen::Branch { bar, child } => Event::Branch {
            agent: bar.agent.index(),
            stop: stop(bar.stop),
            step: bar.step,
            from: bar.from.map(stop),
            node: child.map(|child| child.node.0),
            path: child.map(|child| stops(child.path)),
            cost: child.map(|child| child.cost.as_f64()),
        },
    }
}
