//! What the solvers report: it follows the algorithm, repeats exactly, and keeps the order that the trace relies on.

use std::sync::Arc;

use super::cases::known_case;
use super::{limits_for, with_solver};
use crate::model::{Place, Plan, Problem};
use crate::scene::{AgentId, Scene, Solver};
use crate::search::samples::{sample_scene, sized_scene};
use crate::search::{AgentSet, Answer, Event, Fate, Joint, Observer, Outcome, VertexId, solve};

/// An event with what it borrowed copied.
#[derive(Clone, Debug, PartialEq)]
enum Seen {
    Begin,
    Call,
    Return(Answer),
    Expand { vertex: VertexId, places: Vec<Place>, set: AgentSet },
    Generate { vertex: VertexId, from: VertexId, places: Vec<Place>, fate: Fate },
    Collision(VertexId),
    Take(VertexId),
    Child(VertexId),
    Other(String),
}

#[derive(Default)]
struct Log {
    problem: Option<Arc<Problem>>,
    seen: Vec<Seen>,
    routes: Plan,
}

impl Observer for Log {
    fn prepared(&mut self, problem: &Arc<Problem>) {
        (self.problem, self.routes) = (Some(problem.clone()), problem.naive_plan());
    }

    fn observe(&mut self, event: &Event<'_>) {
        let places = |joint: Joint<'_>| joint.states.iter().map(|state| state.place).collect();
        self.seen.push(match *event {
            Event::Start { .. } | Event::Plant { .. } => Seen::Begin,
            Event::Expand { vertex, joint, set, .. } => {
                Seen::Expand { vertex, places: places(joint), set: set.clone() }
            }
            Event::Call { .. } => Seen::Call,
            Event::Return(answer) => Seen::Return(answer),
            Event::Defer { vertex, f, .. } => Seen::Other(format!("{vertex} waits until {f}")),
            Event::Backprop { vertex, grouping: Some(it), .. } => Seen::Other(format!("{vertex} has {}", it.groups)),
            Event::Generate { vertex, from, joint, fate, .. } => {
                Seen::Generate { vertex, from, places: places(joint), fate }
            }
            Event::Collision { vertex, .. } => Seen::Collision(vertex),
            Event::Take { node, .. } => Seen::Take(node),
            Event::Branch { child: Some(child), .. } => Seen::Child(child.node),
            Event::Branch { bar, .. } => Seen::Other(format!("{bar:?}")),
            Event::Backprop { vertex, added, .. } => Seen::Other(format!("{vertex} gains {added}")),
            Event::Arrive { vertex } => Seen::Other(format!("{vertex} arrives")),
            Event::Clash(collision) => Seen::Other(format!("{collision:?}")),
            Event::Merge { agents } => Seen::Other(format!("{agents} merge")),
            Event::Route { agent, path } => {
                self.routes.paths[agent.index()] = path.to_vec();
                Seen::Other(format!("{agent} takes {path:?}"))
            }
        });
    }
}

fn observed(scene: &Scene, solver: Solver) -> (Outcome, Log) {
    let mut log = Log::default();
    (solve(with_solver(scene, solver), &limits_for(solver), Some(&mut log)), log)
}

/// Small scenes for every solver; for `fast`, also some that need its conflict trees, its dual prices and its incumbent.
fn runs() -> impl Iterator<Item = (Scene, Solver)> {
    let small = (0..40).flat_map(|seed| Solver::ALL.map(|solver| (sample_scene(seed), solver)));
    let crowded = known_case("transit", "wifi-150-T0.35-d6-b");
    let large =
        [Scene { inflation: 1.1, ..crowded.clone() }, crowded, Scene { waiting: true, ..sized_scene(1, 12, 12) }];
    small.chain(large.map(|scene| (scene, Solver::Fast)))
}

#[test]
fn every_expansion_generates_the_limited_neighbours_of_equation_4_in_order() {
    for (seed, solver) in (0..60).flat_map(|seed| [Solver::ScMstar, Solver::Exact].map(|solver| (seed, solver))) {
        let (_, log) = observed(&sample_scene(seed), solver);
        let problem = log.problem.unwrap();
        for expansion in log.seen.chunk_by(|_, next| !matches!(next, Seen::Expand { .. })).skip(1) {
            let Seen::Expand { places, set, .. } = &expansion[0] else { unreachable!() };
            let mut expected = vec![Vec::new()];
            for (agent, &place) in (0..).map(AgentId).zip(places) {
                let mut actions = problem.actions(agent, place);
                actions.retain(|action| set.contains(agent) || Some(*action) == problem.policy(agent, place));
                let extend = |start: &Vec<Place>| {
                    actions.iter().map(|action| [&start[..], &[action.to]].concat()).collect::<Vec<_>>()
                };
                expected = expected.iter().flat_map(extend).collect();
            }
            let generated = expansion.iter().filter_map(|seen| match seen {
                Seen::Generate { places, .. } => Some(places.clone()),
                _ => None,
            });
            assert_eq!(generated.collect::<Vec<_>>(), expected, "{solver}, seed {seed}");
        }
    }
}

#[test]
fn equal_input_gives_equal_events_and_listening_changes_nothing() {
    for (scene, solver) in runs() {
        let ((outcome, first), (_, second)) = (observed(&scene, solver), observed(&scene, solver));
        assert!(first.seen == second.seen, "{solver} on {scene:?}");
        assert_eq!(outcome.status, super::outcome(&scene, solver).status);
    }
}

#[test]
fn events_keep_the_order_that_the_trace_relies_on() {
    for (scene, solver) in runs() {
        let (outcome, log) = observed(&scene, solver);
        let (mut newest, mut expanded, mut callers) = (VertexId::ROOT, None, Vec::new());
        for (index, seen) in log.seen.iter().enumerate() {
            match *seen {
                Seen::Begin => (newest, expanded) = (VertexId::ROOT, None),
                Seen::Call => callers.push((std::mem::replace(&mut newest, VertexId::ROOT), expanded.take())),
                Seen::Return(answer) => {
                    assert!(!matches!(answer, Answer::Plan { vertex, .. } if vertex > newest));
                    (newest, expanded) = callers.pop().expect("a search that returns was called");
                }
                Seen::Expand { vertex, .. } | Seen::Take(vertex) => {
                    assert!(vertex <= newest);
                    expanded = Some(vertex);
                }
                Seen::Generate { vertex, from, fate, .. } => {
                    assert!(vertex.0 <= newest.0 + 1 && Some(from) == expanded);
                    assert_eq!(fate == Fate::Collides, log.seen.get(index + 1) == Some(&Seen::Collision(vertex)));
                    newest = newest.max(vertex);
                }
                Seen::Child(node) => assert_eq!(node.0, std::mem::replace(&mut newest, node).0 + 1),
                Seen::Collision(_) | Seen::Other(_) => {}
            }
        }
        if let Some(solution) = outcome.solution().filter(|_| solver == Solver::Fast) {
            assert_eq!(log.routes, solution.plan);
        }
    }
}

#[test]
fn at_one_everybody_keeps_their_policy() {
    for (seed, solver) in (0..40).flat_map(|seed| Solver::ALL.map(|solver| (seed, solver))) {
        let (outcome, log) = observed(&Scene { threshold: 1.0, ..sample_scene(seed) }, solver);
        assert_eq!(outcome.solution().map(|solution| solution.cost), outcome.lower_bound, "{solver}, seed {seed}");
        if let Some(solution) = outcome.solution().filter(|_| solver != Solver::ScAstar) {
            assert_eq!(solution.plan, log.problem.unwrap().naive_plan(), "{solver}, seed {seed}");
        }
    }
}
