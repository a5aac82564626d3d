//! Each reader with its samples, and what must hold of whatever it accepts.

use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use super::fuzz;
use crate::audit::{audit, claims};
use crate::experiment::{Experiment, Settings, charts, read_rows};
use crate::export::OwnedEvents;
use crate::formats::link::{Link, Moment, Target};
use crate::formats::{Playable, add_scenario, play_plan, read_scene, set_trips, zipped};
use crate::lesson::Lesson;
use crate::model::Problem;
use crate::scene::{InputError, Scene, decode};
use crate::search::samples::built_in;
use crate::search::{Limits, solve};

/// The files of these names, which spaces separate, in a folder of the package.
fn files(folder: &str, names: &str) -> Vec<Vec<u8>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    names.split(' ').map(|name| fs::read(folder.join(name)).unwrap()).collect()
}

fn data(names: &str) -> Vec<Vec<u8>> {
    files("tests/data", names)
}

fn scene(name: &str) -> Scene {
    read_scene(&data(name)[0]).unwrap()
}

fn assert_saves(scene: Scene) {
    assert_eq!(Scene::from_ron(&scene.to_ron()), Ok(scene));
}

fn read_and_save(bytes: &[u8]) -> Result<(), InputError> {
    read_scene(bytes).map(assert_saves)
}

#[test]
fn scene_files() {
    fuzz("scenes", &data("version-1-grid.ron version-1-graph.ron version-1-city.ron"), read_and_save);
}

#[test]
fn maps_and_course_instances() {
    fuzz("maps", &data("yard.map tee/tee.map tee/course.txt awkward/pocket-commas.map"), read_and_save);
}

#[test]
fn yaml_instances() {
    let mut samples = data("tee/instance.yaml tee/roadmap.yaml");
    samples.push("a: &a {dimensions: [2, 2]}\nmap:\n  <<: *a\n  obstacles:\n  - !!python/tuple [1, 1]\n".into());
    samples.push("roadmap: {vertices: {a: [0, 1], b: {pos: [2, 3]}}, edges: [[a, b], [a, a]], conflicts: [[]]}".into());
    fuzz("yaml", &samples, read_and_save);
}

#[test]
fn archives() {
    let feed: Vec<_> = FEED.split(' ').zip(files("tests/data/harbour", FEED)).collect();
    fuzz("archives", &[data("tee/tee.map.gz tee/tee.map.zip"), vec![zipped(&feed).unwrap()]].concat(), read_and_save);
}

#[test]
fn scenarios() {
    let (samples, map) = (data("tee/tee.scen tee/no-length.scen awkward/count-and-commas.scen"), scene("tee/tee.map"));
    fuzz("scenarios", &samples, move |bytes: &[u8]| add_scenario(bytes, &map, None).map(assert_saves));
}

#[test]
fn plans() {
    let mut samples = data("tee/plan.txt tee/headings.txt tee/paths.txt tee/schedule.yaml awkward/pocket-printed.txt");
    samples
        .push([b"agents=2\nsolved=1\nstarts=(0,0),(4,0),\ngoals=(4,0),(0,0),\nsolution=\n", &samples[0][..]].concat());
    samples.push(r#"{"status": "limit", "best": {"paths": [[[0, 0], [1, 0]], [[4, 0]]]}}"#.into());
    let scenes = ["tee/roadmap.yaml", "tee/instance.yaml", "tee/tee.map"].map(scene);
    let assert_plays = |Playable { scene, plan, faults, .. }| {
        assert_eq!(plan.paths.len(), scene.agents.len());
        assert!(plan.paths.iter().all(|path| !path.is_empty() && path.iter().all(|stop| stop.index() < 15)));
        assert!(faults.iter().all(|fault| fault.step <= plan.last_step() && fault.stop.is_some()));
    };
    fuzz("plans", &samples, move |bytes: &[u8]| {
        let [.., on_map] = scenes.each_ref().map(|scene| play_plan(bytes, scene).map(assert_plays));
        on_map
    });
}

const FEED: &str = "stops.txt routes.txt trips.txt stop_times.txt transfers.txt";

/// The tables are one input, with a form feed between each two.
#[test]
fn feeds() {
    let harbour = files("tests/data/harbour", FEED).join(&b'\x0c');
    let quotes = files("tests/data/awkward/inner-quotes", FEED.trim_end_matches(" transfers.txt")).join(&b'\x0c');
    fuzz("feeds", &[harbour, quotes], |bytes: &[u8]| {
        read_and_save(&zipped(&FEED.split(' ').zip(bytes.split(|byte| *byte == b'\x0c')).collect::<Vec<_>>())?)
    });
}

#[test]
fn trips() {
    let samples =
        ["from,to,count,kind\nBasel,Zürich,3,\n \"Zürich\",Basel\n", "Peak\r\nTo;From\r\n\"basel\";Zürich\r\n"];
    let graph = scene("version-1-graph.ron");
    fuzz("trips", &samples, move |bytes: &[u8]| {
        let mut scene = graph.clone();
        set_trips(&decode(bytes)?, &mut scene, None).map(|_| assert_saves(scene))
    });
}

#[test]
fn lessons() {
    let samples = files("assets/lessons", "1-one-agent.ron 2-classic-m-star.ron 6-blame.ron 9-find-the-bug.ron");
    fuzz("lessons", &samples, |bytes: &[u8]| {
        Lesson::from_ron(&decode(bytes)?, None).map(|lesson| assert!(!lesson.cards.is_empty()))
    });
}

#[test]
fn links() {
    let own = Link { target: Target::Scene(scene("tee/course.txt").into(), Moment::default()), is_embedded: false };
    let samples = [
        "#scene=figure-3&solver=exact&threshold=0.2&delta=3&inflation=2&workspace=compare&step=7&agent=1&rival=fast",
        "https://example.org/?a#v=1&amp;scene=figure-8&bug=one-step&plan=naive&time=1%2E5&embed",
        "#lesson=2&card=3",
        &own.fragment().unwrap(),
    ];
    fuzz("links", &samples, |bytes: &[u8]| {
        let link = Link::read(&String::from_utf8_lossy(bytes))?;
        assert_eq!(Link::read(&link.fragment()?), Ok(link));
        Ok(())
    });
}

#[test]
fn traces() {
    for name in ["swap-by-an-alcove", "figure-8"] {
        let (scene, mut trace) = (built_in(name), String::from("a debug print\n"));
        let receive = |event| trace += &(serde_json::to_string(&event).unwrap() + "\n");
        let outcome =
            solve(Arc::new(scene.clone()), &Limits::default(), Some(&mut OwnedEvents { scene: &scene, receive }));
        trace += &serde_json::to_string(&outcome.done_event()).unwrap();
        fuzz("traces", &[trace], move |bytes: &[u8]| {
            assert!(claims(&scene, bytes).map(|(line, _)| line).is_sorted());
            audit(&Problem::of(scene.clone()), bytes, &|_| false).verdict.map(drop)
        });
    }
}

#[test]
fn experiment_rows() {
    let ours = String::from_utf8(data("first-release/path-cost.csv").remove(0)).unwrap();
    let spreadsheets = ours
        .replace("reason", "reason,Mine")
        .replace(',', ";")
        .replace('.', ",")
        .replace("true", "WAHR")
        .replace('\n', "\r\n");
    fuzz("rows", &[ours, spreadsheets], |bytes: &[u8]| {
        let settings = Settings { time_limit: Duration::from_secs(5), ..Settings::default_for(Experiment::PathCost) };
        let read = |bytes: &[u8]| read_rows(bytes, Experiment::PathCost, &settings);
        let sheet = read(bytes)?;
        let (written, rows) = (sheet.text()?, sheet.rows().cloned().collect::<Vec<_>>());
        assert_eq!(read(&written).unwrap().text()?, written);
        assert!(rows.is_empty() || !charts(Experiment::PathCost, &rows).is_empty());
        Ok(())
    });
}
