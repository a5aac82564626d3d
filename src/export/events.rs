//! The solvers' events as plain owned values: the lines of `scmstar trace`, and what library users observe.

use serde::Serialize;

use super::stop_refs;
use crate::scene::{AgentId, Scene, StopId, StopRef};
use crate::search::{self, AgentSet, Answer, Fate, Groups, Joint, Observer};

/// One step of a search. Agents count from 0, and a vertex keeps its number until the next `Start` or `Plant`.
///
/// `sc-mstar`, `exact` and `sc-astar` report only the first four kinds. The recursive solvers add `Call`, `Return` and
/// `Defer`, and fill the optional fields of the others.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "event", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Event {
    /// `vertex`, with its agents `at` these stops, leaves the open list. Those in `set` may leave their policies.
    /// `groups` is the same set, as its separate groups.
    #[non_exhaustive]
    Expand {
        vertex: u32,
        at: Vec<StopRef>,
        g: f64,
        h: f64,
        set: Vec<usize>,
        #[serde(skip_serializing_if = "Option::is_none")]
        groups: Option<Vec<Vec<usize>>>,
    },
    /// A limited neighbour of `from`, new or seen before. `opened` says that it enters the open list, with `f`.
    /// `groups` is the collision set that it has already. In a partial vertex only some agents have `moved`.
    #[non_exhaustive]
    Generate {
        vertex: u32,
        from: u32,
        at: Vec<StopRef>,
        g: f64,
        h: f64,
        opened: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        f: Option<f64>,
        #[serde(skip_serializing_if = "Option::is_none")]
        groups: Option<Vec<Vec<usize>>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        moved: Option<Vec<usize>>,
    },
    /// `agents` collide on the joint edge just generated.
    #[non_exhaustive]
    Collision { vertex: u32, from: u32, agents: Vec<usize> },
    /// The collision set of `vertex` grows by `added`, passed back from its child. Of those, the `blamed` join by
    /// the blame rule. `reopened` says that `vertex` returns to the open list. `groups` is the set afterwards.
    #[non_exhaustive]
    Backprop {
        vertex: u32,
        from: u32,
        added: Vec<usize>,
        blamed: Vec<usize>,
        reopened: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        groups: Option<Vec<Vec<usize>>>,
    },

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

    /// The vertex being expanded needs a plan for the group of `agents`, whose own search begins at its vertex 0 with
    /// the set `groups`. Until it returns, the numbers are those of its vertices, and `at` lists just these agents.
    #[non_exhaustive]
    Call { agents: Vec<usize>, at: Vec<StopRef>, h: f64, f: f64, groups: Vec<Vec<usize>> },
    /// The search called last ends with a plan through `vertex` that has this `cost`, or with what a plan costs
    /// `at_least`. With neither, the group has no plan.
    #[non_exhaustive]
    Return { vertex: Option<u32>, cost: Option<f64>, at_least: Option<f64> },
    /// `vertex` waits in the open list with a new `f`. It has put off so many `neighbours`, or else its whole expansion.
    #[non_exhaustive]
    Defer { vertex: u32, f: f64, neighbours: Option<u64> },
}

/// Hands each event of a search on `scene` to `receive`.
pub struct OwnedEvents<'a, F> {
    pub scene: &'a Scene,
    pub receive: F,
}

impl<F: FnMut(Event)> Observer for OwnedEvents<'_, F> {
    fn observe(&mut self, event: &search::Event<'_>) {
        // A solver with one search of everyone has no use for the marks between searches.
        let single = !self.scene.solver.works_on_paths();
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
    let list = |set: &AgentSet| numbers(set.as_slice());
    let lists = |groups: &Groups| groups.iter().map(list).collect();
    match *event {
        Seen::Expand { vertex, joint, g, h, set, groups } => {
            let (g, h, groups) = (g.as_f64(), h.as_f64(), groups.map(lists));
            Event::Expand { vertex: vertex.0, at: at(joint), g, h, set: list(set), groups }
        }
        Seen::Generate { vertex, from, joint, g, h, fate, grouping } => {
            let (opened, g, h) = (fate == Fate::Opened, g.as_f64(), h.as_f64());
            let f = grouping.filter(|_| opened).map(|it| it.f.as_f64());
            let (groups, moved) = (grouping.map(|it| lists(it.groups)), grouping.and_then(|it| it.moved).map(list));
            Event::Generate { vertex: vertex.0, from: from.0, at: at(joint), g, h, opened, f, groups, moved }
        }
        Seen::Collision { vertex, from, agents } => {
            Event::Collision { vertex: vertex.0, from: from.0, agents: list(agents) }
        }
        Seen::Backprop { vertex, from, added, blamed, reopened, grouping } => {
            let (added, blamed, groups) = (list(added), list(blamed), grouping.map(|it| lists(it.groups)));
            Event::Backprop { vertex: vertex.0, from: from.0, added, blamed, reopened, groups }
        }
        Seen::Call { agents, joint, h, f, groups } => {
            Event::Call { agents: list(agents), at: at(joint), h: h.as_f64(), f: f.as_f64(), groups: lists(groups) }
        }
        Seen::Return(Answer::Plan { vertex, cost }) => {
            Event::Return { vertex: Some(vertex.0), cost: Some(cost.as_f64()), at_least: None }
        }
        Seen::Return(Answer::AtLeast(floor)) => {
            Event::Return { vertex: None, cost: None, at_least: Some(floor.as_f64()) }
        }
        Seen::Return(Answer::NoPlan) => Event::Return { vertex: None, cost: None, at_least: None },
        Seen::Defer { vertex, f, neighbours } => Event::Defer { vertex: vertex.0, f: f.as_f64(), neighbours },
        Seen::Start { agents, joint, h } => Event::Start { agents: list(agents), at: at(joint), h: h.as_f64() },
        Seen::Arrive { vertex } => Event::Arrive { vertex: vertex.0 },
        Seen::Route { agent, path } => Event::Route { agent: agent.index(), path: stops(path) },
        Seen::Clash(clash) => {
            let (agents, riders) = (numbers(&clash.announcers), numbers(&clash.riders));
            Event::Clash { step: clash.step, from: stop(clash.from), to: stop(clash.to), agents, riders }
        }
        Seen::Merge { agents } => Event::Merge { agents: list(agents) },
        Seen::Plant { agents, cost } => Event::Plant { agents: list(agents), cost: cost.as_f64() },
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
