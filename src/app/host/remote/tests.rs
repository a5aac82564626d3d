use std::sync::{Mutex, OnceLock};

use super::receiver::Receiver;
use super::*;
use crate::experiment::{Experiment, Settings};
use crate::export::OwnedEvents;
use crate::formats::open_scene;
use crate::scene::{Bug, BuiltIn, Scene, Solver};
use crate::search::{self, Control, Event, Limit, MIB, Observer, Outcome, ReadEvent, Stats, Status};
use crate::trace::{Recorder, Step, Trace, record_with};

/// Only memory ends these searches, so each ends at the same event every time.
fn limits() -> Limits {
    Limits { memory: MIB, time: Duration::MAX, control: Arc::default() }
}

fn built_in(name: &str) -> Scene {
    BuiltIn::named(name).unwrap().scene().unwrap()
}

fn posted(work: impl FnOnce(sender::Post)) -> Vec<Vec<u8>> {
    let replies = Arc::new(Mutex::new(Vec::new()));
    let shared = replies.clone();
    work(Arc::new(move |reply| shared.lock().unwrap().push(reply.to_vec())));
    std::mem::take(&mut replies.lock().unwrap())
}

fn received(subject: &Subject, batches: &[Vec<u8>]) -> (Outcome, Option<Trace>) {
    let (trace, control) = (OnceLock::new(), Control::default());
    let mut receiver = Receiver::new(subject, Recorder::new(&trace, usize::MAX), &control);
    for batch in batches {
        assert!(!receiver.has_ended(), "a page reads nothing after the end");
        receiver.take(batch);
    }
    (receiver.finish(), trace.into_inner().map(|trace| trace.into_inner().unwrap()))
}

fn assert_recorded_alike(subject: &Subject) {
    let timeless = |outcome: Outcome| Outcome { stats: Stats { seconds: 0.0, ..outcome.stats }, ..outcome };
    let (near, near_trace) = record_with(|recorder| subject.record(recorder, &limits()));
    let (far, far_trace) = received(subject, &posted(|post| serve(&order(subject, &limits()), post)));
    assert_eq!(timeless(far), timeless(near));
    let (near, far) = (near_trace.unwrap(), far_trace.unwrap());
    assert_eq!((far.parting_from(&near), far.last_step(), far.finding()), (None, near.last_step(), near.finding()));
    for step in (0..near.last_step().0).step_by(1 + near.last_step().index() / 40).map(Step) {
        assert_eq!(far.at(step).reports(), near.at(step).reports());
    }
}

/// Holds each event to the one that comes out at the other end.
struct Courier<'a>(&'a Scene, joint::Packer, joint::Unpacker, usize);

impl Observer for Courier<'_> {
    fn observe(&mut self, event: &Event<'_>) {
        let printed = |event: &Event<'_>| {
            let mut lines = Vec::new();
            OwnedEvents { scene: self.0, receive: |line| lines.push(line) }.observe(event);
            lines
        };
        let sent: ReadEvent<_> = decode(&encode(&event.lend(|joint| self.1.pack(joint))));
        assert_eq!(printed(&sent.lend(|changes| self.2.unpack(changes))), printed(event));
        self.3 += 1;
    }
}

#[test]
fn every_solver_arrives_event_for_event() {
    for name in ["figure-3", "figure-8", "two-seats", "only-the-patient-can-move", "rush-hour"] {
        for solver in Solver::ALL {
            let scene = Arc::new(Scene { solver, ..built_in(name) });
            let mut courier = Courier(&scene, <_>::default(), joint::Unpacker::new(&scene), 0);
            search::solve(scene.clone(), &limits(), Some(&mut courier));
            assert!(courier.3 > 0, "{solver} on {name}");
            assert_recorded_alike(&Subject::Own(scene.clone()));
        }
    }
}

#[test]
fn a_broken_search_arrives_with_its_fault() {
    for bug in Bug::ALL {
        assert_recorded_alike(&Subject::Own(Arc::new(Scene { bug: Some(bug), ..built_in(bug.scene()) })));
    }
}

#[test]
fn another_programs_trace_is_judged_and_replayed_over_there() {
    let (scene, mut lines) = (Arc::new(built_in("figure-3")), Vec::new());
    let receive = |event| lines.push(serde_json::to_string(&event).unwrap());
    search::solve(scene.clone(), &limits(), Some(&mut OwnedEvents { scene: &scene, receive }));
    lines.retain(|line| !line.contains("backprop"));
    let task = Judging { file: "mine.jsonl".into(), text: lines.join("\n").into(), scene };
    let replies = posted(|post| serve(&order(&task, &limits()), post));
    let Reply::<(), <Judging as Task>::Answer>::Answer(Ok(foreign)) = decode(&replies[0]) else { panic!("no answer") };
    assert!(foreign.verdict.contains("breaks the rule “backprop”"), "{foreign:?}");
    assert_recorded_alike(&Subject::Foreign(Arc::new(foreign)));
}

#[test]
fn past_its_cap_the_trace_is_cut_short_and_the_plan_still_comes() {
    let subject = Subject::Own(Arc::new(built_in("figure-3")));
    let (outcome, trace) = received(&subject, &posted(|post| sender::search(&subject, limits(), 5, post)));
    let trace = trace.unwrap();
    assert!(trace.is_cut_short() && trace.last_step() <= Step(6));
    assert_eq!(outcome.solution().unwrap().cost.as_f64(), 11.0);
}

#[test]
fn a_search_whose_end_never_comes_counts_as_stopped() {
    let subject = Subject::Own(Arc::new(Scene { solver: Solver::ScAstar, ..built_in("rush-hour") }));
    let batches = posted(|post| serve(&order(&subject, &Limits { memory: 8 * MIB, ..limits() }), post));
    let (outcome, trace) = received(&subject, &batches[..2]);
    assert!(matches!(outcome.status, Status::Limit { limit: Limit::Stopped, .. }) && outcome.lower_bound.is_some());
    assert!(trace.unwrap().last_step() > Step(0));
}

#[test]
fn an_experiment_tells_each_row_and_then_answers() {
    let experiment = Experiment::PathCost;
    let settings = Settings { trials: 1, memory_limit: MIB, ..Settings::default_for(experiment) };
    let replies = posted(|post| serve(&order(&Trials(experiment, settings), &limits()), post));
    let replies: Vec<Reply<<Trials as Task>::News, <Trials as Task>::Answer>> =
        replies.iter().map(|it| decode(it)).collect();
    assert!(matches!(replies[..], [.., Reply::News(_), Reply::Answer(Ok(()))]));
    assert_eq!(replies.len(), experiment.row_count(1) + 1);
}

#[test]
fn a_feed_is_read_with_progress_and_comes_back_whole() {
    use crate::app::host::tasks::FeedReading;

    let path = std::path::Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/harbour"));
    let replies = posted(|post| serve(&order(&FeedReading::of(path).unwrap(), &limits()), post));
    let replies: Vec<Reply<u8, <FeedReading as Task>::Answer>> = replies.iter().map(|it| decode(it)).collect();
    let [.., Reply::News(100), Reply::Answer(Ok(feed))] = &replies[..] else { panic!("no feed came") };
    assert_eq!(crate::formats::opened_feed(path, feed, &<_>::default()), open_scene(path, &<_>::default()));
}
