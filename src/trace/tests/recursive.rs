//! Traces of searches inside searches, against a plain replay of their events.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::{STEPS_CHECKED, limits, steps, trace_of};
use crate::model::{Cost, Place};
use crate::scene::{AgentId, BuiltIn, Scene, Solver};
use crate::search::samples::sized_scene;
use crate::search::{Event, Fate, Grouping, Groups, Joint, Limits, Observer, solve};
use crate::trace::{Breakpoint, Cursor, Direction, Happening, Kind, Step, Stride, Trace, record};

pub fn scenes() -> impl Iterator<Item = Arc<Scene>> {
    let scene = |seed, solver| {
        Arc::new(Scene { solver, inflation: if seed % 5 == 0 { 1.3 } else { 1.0 }, ..sized_scene(seed, 5, 4) })
    };
    (0..25).flat_map(move |seed| Solver::recursive().map(move |solver| scene(seed, solver)))
}

pub fn two_pairs(solver: Solver) -> Trace {
    trace_of(Arc::new(Scene { solver, ..BuiltIn::named("two-pairs").unwrap().scene().unwrap() }))
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Vertex {
    places: Vec<Place>,
    groups: Groups,
}

#[derive(Default)]
struct Frame {
    vertices: Vec<Vertex>,
    /// Each with its f.
    open: BTreeMap<u32, Cost>,
    neighbours: usize,
}

#[derive(Debug, PartialEq)]
struct Snapshot {
    depth: usize,
    open: BTreeMap<String, Cost>,
    vertex_count: usize,
    subject: Option<Vertex>,
    /// Of the present expansion, while it generates them.
    neighbours: Option<usize>,
}

#[derive(Default)]
struct Stepper {
    stack: Vec<Frame>,
    inflation: f64,
    /// How many steps pass before the first snapshot.
    skipped: usize,
    snapshots: Vec<Snapshot>,
}

fn vertex(joint: Joint<'_>, groups: &Groups) -> Vertex {
    Vertex { places: joint.states.iter().map(|state| state.place).collect(), groups: groups.clone() }
}

impl Observer for Stepper {
    fn observe(&mut self, event: &Event<'_>) {
        if self.snapshots.len() == STEPS_CHECKED {
            return;
        }
        let root = |vertex, f| Frame { vertices: vec![vertex], open: [(0, f)].into(), neighbours: 0 };
        match *event {
            Event::Start { joint, h, .. } => {
                self.stack.push(root(vertex(joint, &Groups::default()), h.inflated(self.inflation)));
            }
            Event::Call { joint, f, groups, .. } => self.stack.push(root(vertex(joint, groups), f)),
            _ => {}
        }
        let (depth, frame) = (self.stack.len(), self.stack.last_mut().unwrap());
        let subject = match *event {
            Event::Expand { vertex, .. }
            | Event::Arrive { vertex }
            | Event::Return(crate::search::Answer::Plan { vertex, .. }) => {
                let least = frame.open.values().min().copied();
                assert_eq!(frame.open.remove(&vertex.0), least, "the vertex taken has the least f");
                frame.neighbours = 0;
                Some(vertex.0)
            }
            Event::Generate { vertex: number, joint, fate, grouping: Some(Grouping { groups, f, .. }), .. } => {
                frame.vertices.extend((number.index() == frame.vertices.len()).then(|| vertex(joint, groups)));
                frame.open.extend((fate == Fate::Opened).then_some((number.0, f)));
                frame.neighbours += 1;
                Some(number.0)
            }
            Event::Backprop { vertex, reopened, grouping: Some(Grouping { groups, f, .. }), .. } => {
                frame.vertices[vertex.index()].groups = groups.clone();
                frame.open.extend(reopened.then_some((vertex.0, f)));
                Some(vertex.0)
            }
            Event::Defer { vertex, f, .. } => {
                frame.open.insert(vertex.0, f);
                Some(vertex.0)
            }
            Event::Collision { vertex, .. } => Some(vertex.0),
            Event::Return(_) => None,
            _ => Some(0),
        };
        if self.skipped > 0 {
            self.skipped -= 1;
            self.stack.pop_if(|_| matches!(event, Event::Return(_)));
            return;
        }
        self.snapshots.push(Snapshot {
            depth,
            open: frame.open.iter().map(|(number, &f)| (format!("v{number}"), f)).collect(),
            vertex_count: frame.vertices.len(),
            subject: subject.map(|number| frame.vertices[number as usize].clone()),
            neighbours: matches!(event, Event::Generate { .. } | Event::Defer { .. }).then_some(frame.neighbours),
        });
        self.stack.pop_if(|_| matches!(event, Event::Return(_)));
    }
}

fn snapshot(at: Cursor<'_>) -> Snapshot {
    let trace = at.trace;
    let places = |node| trace.standings(node).iter().map(|standing| standing.place).collect();
    Snapshot {
        depth: at.call_stack().len(),
        open: at.open_list(at.open_count()).iter().map(|entry| (trace.name(entry.node), entry.f)).collect(),
        vertex_count: at.vertex_count(),
        subject: at.subject().map(|node| Vertex { places: places(node), groups: at.groups(node).clone() }),
        neighbours: matches!(at.kind(), Kind::Generate | Kind::Defer)
            .then(|| at.fan_size(at.present_vertex().unwrap())),
    }
}

#[test]
fn each_search_keeps_its_own_vertices_and_open_list_across_calls() {
    let mut deepest = 0;
    for scene in scenes() {
        let mut stepper = Stepper { inflation: scene.inflation, ..Stepper::default() };
        solve(scene.clone(), &limits(), Some(&mut stepper));
        let trace = trace_of(scene);
        for (at, expected) in steps(&trace).zip(&stepper.snapshots) {
            assert_eq!(&snapshot(at), expected, "step {} of {}", at.step, trace.scene().solver);
            deepest = deepest.max(expected.depth);
        }
    }
    assert!(deepest >= 3);
}

pub fn large_scene() -> Arc<Scene> {
    let scene = Scene::from_ron(include_str!("../../../tests/cases/transit/wifi-70-T0.2-d6-a.ron")).unwrap();
    Arc::new(Scene { solver: Solver::ScOdrmstar, ..scene })
}

/// Here its search stops early and puts off what is dear.
pub const LARGE_STEPS: Range<usize> = 15_000..15_000 + STEPS_CHECKED;

#[test]
fn a_large_search_records_its_early_stops_and_what_it_puts_off() {
    let mut stepper = Stepper { inflation: 1.0, skipped: LARGE_STEPS.start, ..Stepper::default() };
    solve(large_scene(), &Limits::default(), Some(&mut stepper));
    let trace = record(large_scene(), &Limits::default()).1.unwrap();
    for (at, expected) in LARGE_STEPS.map(|step| trace.at(Step::new(step))).zip(&stepper.snapshots) {
        assert_eq!(&snapshot(at), expected, "step {}", at.step);
    }
}

#[test]
fn every_member_of_a_group_has_a_chain() {
    let mut remembered = 0;
    for trace in scenes().map(trace_of) {
        for at in steps(&trace).take(400) {
            if let Happening::Expand { vertex, set, .. } = at.happening() {
                for chain in set.iter().map(|agent| at.chain(vertex, agent).expect("a member has a chain")) {
                    assert_eq!(trace.at(chain.collision).kind(), Kind::Collision);
                    remembered += chain.links.iter().filter(|link| link.heir.is_some()).count();
                }
            }
        }
    }
    assert!(remembered > 0);
}

#[test]
fn a_call_is_stepped_into_over_and_out_of() {
    let trace = two_pairs(Solver::ScRmstar);
    let forward = |at: Cursor<'_>, stride| trace.at(at.stride(stride, Direction::Forward).unwrap());
    let call = forward(trace.at(Step(0)), Stride::Into);
    assert_eq!(Some(call.step), trace.at(Step(0)).run_to(&[Breakpoint::Called(Some(AgentId(1)))], Direction::Forward));
    let (inside, answer) = (forward(call, Stride::Into), forward(call, Stride::Over));
    let called = |at: Cursor<'_>| Vec::from_iter(at.call_stack()[1..].iter().map(|search| search.agents.braced()));
    assert_eq!(called(inside), ["{A0, A1}"]);
    assert_eq!((inside.step, forward(inside, Stride::Out).step), (call.step.next(), answer.step));
    assert_eq!(answer.stride(Stride::Over, Direction::Back), Some(call.step));
    assert_eq!(called(forward(answer, Stride::Over)), ["{A2, A3}"]);
    let groups = inside.reports().agents.into_iter().map(|report| report.group.unwrap().braced());
    assert_eq!(Vec::from_iter(groups), ["{A0, A1}", "{A0, A1}", "{A2, A3}", "{A2, A3}"]);
}
