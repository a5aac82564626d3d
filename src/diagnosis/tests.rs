use std::path::Path;
use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use super::*;
use crate::export::OwnedEvents;
use crate::narrate;
use crate::picture::Snapshot;
use crate::render::{Content, Format, Request, render};
use crate::scene::{Bug, BuiltIn, Solver};
use crate::search;
use crate::trace::{Finding, Neighbourhood, Step, Trace, record, record_with};

fn built_in(name: &str) -> Scene {
    Scene { solver: Solver::ScMstar, ..BuiltIn::named(name).unwrap().scene().unwrap() }
}

fn lines_of(scene: &Scene) -> Vec<Value> {
    let mut lines = Vec::new();
    let receive = |event| lines.push(json!(event));
    let outcome = search::solve(Arc::new(scene.clone()), &Limits::default(), Some(&mut OwnedEvents { scene, receive }));
    lines.push(json!(outcome.done_event()));
    lines
}

fn shown(scene: &Scene, lines: &[Value]) -> Option<Trace> {
    let text: String = lines.iter().map(|line| format!("{line}\n")).collect();
    let search = ForeignSearch::of(Path::new("mine.jsonl"), text.into(), scene, &Limits::default()).ok()?;
    record_with(|recorder| Subject::Foreign(Arc::new(search)).record(recorder, &Limits::default())).1
}

fn headlines(trace: &Trace) -> Vec<String> {
    (0..=trace.last_step().0).map(|step| narrate::headline(trace.at(Step(step)))).collect()
}

#[test]
fn our_own_trace_is_shown_as_the_search_itself_is() {
    for scene in ["one-bus", "figure-1", "figure-3", "figure-8", "bystander", "rush-hour"].map(built_in) {
        let (outcome, own) = record(Arc::new(scene.clone()), &Limits::default());
        let (own, foreign) = (own.unwrap(), shown(&scene, &lines_of(&scene)).unwrap());
        assert_eq!((foreign.parting_from(&own), foreign.finding()), (None, None), "{}", scene.title);
        assert_eq!(foreign.outcome().unwrap().solution(), outcome.solution());
        for step in (0..own.last_step().0).map(Step) {
            assert_eq!(foreign.at(step).reports(), own.at(step).reports());
        }
    }
}

#[test]
fn vertices_keep_the_numbers_that_the_program_gave_them() {
    let scene = built_in("figure-3");
    let mut lines = lines_of(&scene);
    for (line, field) in (0..lines.len()).flat_map(|line| [(line, "vertex"), (line, "from")]) {
        if let Some(number) = lines[line][field].as_u64() {
            lines[line][field] = json!(if number == 0 { 70 } else { 9_000_012_340 + number });
        }
    }
    assert_eq!(headlines(&shown(&scene, &lines).unwrap())[1..3], ["expand v70", "generate v…12341 from v70"]);
}

#[test]
fn a_bug_is_found_at_the_same_step_in_our_run_and_in_its_trace() {
    for bug in Bug::ALL {
        let scene = Scene { bug: Some(bug), ..built_in(bug.scene()) };
        let own = record_with(|recorder| Subject::Own(Arc::new(scene.clone())).record(recorder, &Limits::default()))
            .1
            .unwrap();
        let finding = own.finding().unwrap_or_else(|| panic!("{bug} went unnoticed"));
        let place = |finding: &Finding| (finding.step, finding.vertex, finding.from, finding.fault.rule);
        let foreign = shown(&scene, &lines_of(&scene)).unwrap();
        assert_eq!(foreign.finding().map(place), Some(place(finding)), "{bug}");
        assert_eq!(foreign.outcome().unwrap().shown_plan(), own.outcome().unwrap().shown_plan(), "{bug}");
        let at = own.at(finding.step);
        assert!(narrate::caption(at).meaning.starts_with("Fault: "));
        let around = Neighbourhood::of(at, None, 4);
        assert!(finding.vertex.into_iter().chain(finding.from).all(|node| around.member(node).is_some()), "{bug}");
    }
}

#[test]
fn a_fault_of_our_own_counts_steps_and_leaves_names_alone() {
    let mut scene = Scene { bug: Some(Bug::Overwrite), ..built_in(Bug::Overwrite.scene()) };
    scene.resources[0].name = "Red line online time".into();
    let trace = record_with(|recorder| Subject::Own(Arc::new(scene)).record(recorder, &Limits::default())).1.unwrap();
    let due = &trace.finding().unwrap().fault.due;
    assert!(due.starts_with("since step ") && due.contains("of Red line online time"), "{due}");
}

#[test]
fn a_missing_backpropagation_is_shown_where_the_wave_stopped() {
    let scene = built_in("one-bus");
    let mut lines = lines_of(&scene);
    let first = lines.iter().position(|line| line["event"] == "backprop").unwrap();
    let next = first + lines[first..].iter().position(|line| line["event"] == "expand").unwrap();
    let lost = lines.drain(first + 2..next).next().unwrap();
    let trace = shown(&scene, &lines).unwrap();
    let finding = trace.finding().unwrap();
    assert_eq!(finding.step, Step::new(first + 2));
    assert_eq!(
        narrate::caption(trace.at(finding.step)).meaning,
        format!("Fault: A1 was not passed back from v{} to v{}.", lost["from"], lost["vertex"])
    );
}

#[test]
fn every_step_of_a_damaged_trace_can_be_told_and_drawn() {
    let (mut random, mut faulty) = (rand::rngs::ChaCha8Rng::seed_from_u64(13), 0);
    for scene in ["one-bus", "figure-1", "figure-3", "figure-8"].map(built_in) {
        let sound = lines_of(&scene);
        for _ in 0..40 {
            let mut lines = sound.clone();
            for _ in 0..random.random_range(1..4) {
                let [line, other] = [(); 2].map(|()| random.random_range(1..lines.len()));
                let field = ["vertex", "from", "at", "set", "agents", "added", "g"][random.random_range(0..7)];
                match random.random_range(0..5) {
                    0 => _ = lines.remove(line),
                    1 => lines.swap(line, other),
                    2 => lines.insert(
                        line,
                        json!({ "event": "collision", "vertex": lines[line - 1]["vertex"], "agents": [0] }),
                    ),
                    _ if lines[other][field].is_null() => {}
                    _ => lines[line][field] = lines[other][field].clone(),
                }
            }
            let Some(trace) = shown(&scene, &lines) else { continue };
            for at in (0..=trace.last_step().0).map(|step| trace.at(Step(step))) {
                assert!(
                    !narrate::caption(at).meaning.is_empty() && !narrate::testimony(at, None, None).answer.is_empty()
                );
                assert_eq!(Snapshot::Search(at).reports().agents.len(), scene.agents.len());
                assert!(Neighbourhood::of(at, None, 4).columns() > 0);
            }
            for step in trace.finding().map(|finding| finding.step).into_iter().chain([trace.last_step()]) {
                let request = Request::new(Format::Svg, Content::Search { step });
                assert!(render(&trace, &request, &mut |_, _| (), &Default::default()).is_ok());
            }
            faulty += usize::from(trace.finding().is_some());
        }
    }
    assert!(faulty > 50, "{faulty}");
}

#[test]
fn the_end_of_another_programs_search_promises_nothing_about_the_least_cost() {
    let scene = built_in("swap-by-an-alcove");
    let trace = shown(&scene, &lines_of(&scene)).unwrap();
    assert_eq!(narrate::sentence(trace.at(Step::NEVER)), "The plan costs 7; everyone travelling alone would cost 4.");
}
