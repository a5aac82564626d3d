pub mod recursive;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, OnceLock};

use super::*;
use crate::model::{Cost, Place};
use crate::scene::{AgentId, Solver, StopId};
use crate::search::samples::sample_scene;
use crate::search::{AgentSet, Event, Fate, Limits, Observer, solve};

const SEEDS: u64 = 60;
/// Checking a step against a replay takes time in proportion to the trace, so long ones are cut.
const STEPS_CHECKED: usize = 1500;

pub fn scenes(solvers: &[Solver]) -> impl Iterator<Item = Arc<Scene>> {
    (0..SEEDS).flat_map(move |seed| solvers.iter().map(move |&solver| Arc::new(Scene { solver, ..sample_scene(seed) })))
}

fn limits() -> Limits {
    Limits { memory: 1 << 20, ..Limits::default() }
}

pub fn trace_of(scene: Arc<Scene>) -> Trace {
    record(scene, &limits()).1.expect("a small scene has its policies in time")
}

pub fn steps(trace: &Trace) -> impl DoubleEndedIterator<Item = Cursor<'_>> {
    (0..trace.records.len().min(STEPS_CHECKED)).map(|step| trace.at(Step::new(step)))
}

#[derive(Debug, PartialEq)]
struct Snapshot {
    marks: BTreeMap<(StopId, AgentId), Mark>,
    open: Vec<u32>,
    open_count: usize,
}

/// Follows a search the plain way, by changing its state at each event, and notes the state after each.
#[derive(Default)]
struct Stepper {
    problem: Option<Arc<Problem>>,
    places: Vec<Vec<Place>>,
    expanded: BTreeSet<u32>,
    neighbours: BTreeSet<u32>,
    costs: BTreeMap<u32, (Cost, Cost)>,
    open: Vec<u32>,
    snapshots: Vec<Snapshot>,
}

impl Stepper {
    fn generate(&mut self, vertex: u32, places: Vec<Place>, g: Cost, h: Cost, fate: Fate) {
        if vertex as usize == self.places.len() {
            self.places.push(places);
        }
        if fate != Fate::Collides && !self.expanded.contains(&vertex) {
            self.neighbours.insert(vertex);
        }
        if fate == Fate::Opened {
            self.costs.insert(vertex, (g, h));
            self.open.retain(|&other| other != vertex);
            self.open.push(vertex);
        }
    }

    fn snapshot(&self, problem: &Problem) -> Snapshot {
        let mut marks = BTreeMap::new();
        let standings = |vertex: &u32| problem.scene().agent_ids().zip(self.places[*vertex as usize].clone());
        for (agent, place) in self.neighbours.iter().flat_map(standings) {
            marks.extend(problem.policy_places(agent, place).map(|place| ((place.stop(), agent), Mark::Policy)));
        }
        for (vertices, mark) in [(&self.neighbours, Mark::Neighbour), (&self.expanded, Mark::Expanded)] {
            marks.extend(vertices.iter().flat_map(standings).map(|(agent, place)| ((place.stop(), agent), mark)));
        }
        let mut open = self.open.clone();
        open.sort_by_key(|vertex| {
            (self.costs[vertex].0 + self.costs[vertex].1, std::cmp::Reverse(self.costs[vertex].0))
        });
        open.truncate(10);
        Snapshot { marks, open, open_count: self.open.len() }
    }
}

impl Observer for Stepper {
    fn prepared(&mut self, problem: &Arc<Problem>) {
        self.problem = Some(problem.clone());
    }

    fn observe(&mut self, event: &Event<'_>) {
        if self.snapshots.len() == STEPS_CHECKED {
            return;
        }
        let places = |joint: crate::search::Joint<'_>| joint.states.iter().map(|state| state.place).collect();
        match *event {
            Event::Start { joint, h, .. } => self.generate(0, places(joint), Cost::ZERO, h, Fate::Opened),
            Event::Generate { vertex, joint, g, h, fate, .. } => self.generate(vertex.0, places(joint), g, h, fate),
            Event::Expand { vertex, .. } => {
                self.open.retain(|&other| other != vertex.0);
                self.neighbours.remove(&vertex.0);
                self.expanded.insert(vertex.0);
            }
            Event::Arrive { vertex } => self.open.retain(|&other| other != vertex.0),
            Event::Backprop { vertex, reopened: true, .. } => self.open.push(vertex.0),
            _ => {}
        }
        self.snapshots.push(self.snapshot(self.problem.as_ref().expect("prepared comes first")));
    }
}

fn all_marks(at: Cursor<'_>) -> BTreeMap<(StopId, AgentId), Mark> {
    let marks = |agent| at.graph_of(agent).marks.into_iter().map(move |(stop, mark)| ((stop, agent), mark));
    at.trace.scene().agent_ids().flat_map(marks).collect()
}

#[test]
fn seeking_backwards_gives_the_states_that_stepping_forwards_gave() {
    let mut compared = 0;
    for scene in scenes(&[Solver::Exact]) {
        let mut stepper = Stepper::default();
        solve(scene.clone(), &limits(), Some(&mut stepper));
        let trace = trace_of(scene);
        for (step, expected) in stepper.snapshots.iter().enumerate().rev() {
            let at = trace.at(Step::new(step));
            let open = at.open_list(10).iter().map(|entry| entry.node.0).collect();
            assert_eq!(&Snapshot { marks: all_marks(at), open, open_count: at.open_count() }, expected, "step {step}");
            compared += 1;
        }
    }
    assert!(compared > 1000);
}

/// Those who ride a crowded edge with one of `members` between two vertices.
fn fellow_riders(trace: &Trace, from: NodeId, to: NodeId, members: &AgentSet) -> AgentSet {
    let hops: Vec<_> =
        trace.standings(from).iter().zip(trace.standings(to)).map(|(a, b)| (a.stop(), b.stop())).collect();
    let edges = &trace.problem.model.edges;
    let is_crowded = |hop: (StopId, StopId)| {
        let load = hops.iter().filter(|&&other| other == hop).count() as u32;
        edges.facts_between(hop.0, hop.1).is_some_and(|edge| edge.crowded(load).count() > 0)
    };
    let with_member = |hop| members.iter().any(|member| hops[member.index()] == hop) && is_crowded(hop);
    trace.scene().agent_ids().filter(|agent| with_member(hops[agent.index()])).collect()
}

#[test]
fn at_each_expansion_every_set_holds_those_who_collide_further_on() {
    let mut sets_seen = 0;
    for trace in scenes(&[Solver::ScMstar, Solver::Exact]).map(trace_of) {
        let blames = trace.scene().solver == Solver::Exact && !trace.scene().is_classic();
        let mut joint_edges: BTreeMap<(NodeId, NodeId), Option<AgentSet>> = BTreeMap::new();
        let mut sets: BTreeMap<NodeId, AgentSet> = BTreeMap::new();
        for at in steps(&trace) {
            match at.happening() {
                Happening::Generate { vertex, from, .. } => drop(joint_edges.insert((from, vertex), None)),
                Happening::Collision { vertex, from, agents } => {
                    drop(joint_edges.insert((from, vertex), Some(agents.clone())))
                }
                Happening::Expand { .. } => {
                    let mut grew = true;
                    while std::mem::take(&mut grew) {
                        for (&(from, to), colliding) in &joint_edges {
                            let Some(mut passed) = colliding.clone().or_else(|| sets.get(&to).cloned()) else {
                                continue;
                            };
                            if blames {
                                passed = passed.union(&fellow_riders(&trace, from, to, &passed));
                            }
                            let set = sets.entry(from).or_default();
                            grew |= !passed.without(set).is_empty();
                            *set = set.union(&passed);
                        }
                    }
                    for node in (0..at.vertex_count() as u32).map(NodeId) {
                        assert_eq!(at.set(node), &sets.get(&node).cloned().unwrap_or_default(), "step {}", at.step);
                    }
                    sets_seen += sets.len();
                }
                _ => {}
            }
        }
    }
    assert!(sets_seen > 1000);
}

#[test]
fn every_chain_ends_at_a_collision_of_the_agent_passed_back() {
    let (mut chains, mut by_blame) = (0, 0);
    for trace in scenes(&[Solver::ScMstar, Solver::Exact]).map(trace_of) {
        for at in steps(&trace) {
            let Happening::Expand { vertex, set, .. } = at.happening() else { continue };
            for agent in set.iter() {
                let chain = at.chain(vertex, agent).expect("a member has a chain");
                let last = chain.links[chain.links.len() - 1];
                let end = trace.at(chain.collision).happening();
                assert!(matches!(end, Happening::Collision { vertex, from, agents }
                    if (vertex, from) == (last.from, last.vertex) && agents.contains(last.passed)));
                assert!(chain.links.array_windows().all(|[a, b]| (a.from, a.passed) == (b.vertex, b.agent)));
                chains += 1;
                by_blame += chain.links.iter().filter(|link| link.agent != link.passed).count();
            }
        }
    }
    assert!(chains > 100 && by_blame > 0);
}

#[test]
fn every_collision_has_its_place_and_the_last_routes_are_the_plan() {
    for trace in scenes(&Solver::ALL).map(trace_of) {
        for at in steps(&trace).take(200) {
            assert_eq!(at.kind() == Kind::Collision, !at.collisions().is_empty());
        }
        let solution =
            trace.outcome().and_then(|outcome| outcome.solution()).filter(|_| trace.scene().solver == Solver::Fast);
        if let Some(solution) = solution {
            assert_eq!(trace.at(Step::NEVER).routes(), solution.plan.paths);
        }
    }
}

#[test]
fn a_fan_counts_its_children() {
    for trace in scenes(&[Solver::Exact]).map(trace_of) {
        for at in steps(&trace).take(300) {
            let Some(vertex) = at.present_vertex().filter(|&vertex| at.fans_of(vertex) == 1) else { continue };
            assert_eq!(at.fan_size(vertex), at.children(vertex).count());
        }
    }
}

impl Cursor<'_> {
    fn fans_of(self, vertex: NodeId) -> usize {
        self.history(vertex).filter(|at| at.kind() == Kind::Expand).count()
    }
}

pub fn figure_3(solver: Solver) -> Arc<Scene> {
    Arc::new(Scene {
        solver,
        ..Scene::from_ron(include_str!("../../../scenes/figure-3.ron")).expect("a built-in scene reads")
    })
}

#[test]
fn breakpoints_are_found_in_both_directions() {
    let trace = trace_of(figure_3(Solver::ScMstar));
    let again =
        trace.at(Step(0)).run_to(&[Breakpoint::Reexpanded], Direction::Forward).expect("a vertex is expanded again");
    let collision = trace.at(again).run_to(&[Breakpoint::AnyCollision], Direction::Back);
    assert_eq!(collision, trace.collision_steps().first().copied());
    let joins = |agent| trace.at(Step(0)).run_to(&[Breakpoint::Joins(Some(AgentId(agent)))], Direction::Forward);
    assert_eq!((joins(0), joins(2)), (collision.map(Step::next), None));
}

#[test]
fn past_the_cap_the_search_goes_on_unrecorded() {
    let shared = OnceLock::new();
    let outcome = Recorder::new(&shared, 5).solve(figure_3(Solver::ScMstar), &Limits::default());
    let trace = shared.get().expect("the policies were ready").read().expect("nobody panicked");
    assert_eq!((outcome.solution().map(|solution| solution.cost), trace.last_step()), (Some(Cost(11_000)), Step(5)));
    assert!(trace.is_cut_short() && trace.at(Step::NEVER).is_at_end());
}
