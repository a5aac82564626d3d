//! What is written reads back equal, and what is damaged gives an error or something sound.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::json;

use super::tee::*;
use crate::formats::*;
use crate::model::{Model, Plan, check, faults};
use crate::scene::samples::{mutated, seeded};
use crate::scene::{Agent, Grid, Network, Scene, StopId};

/// A scene at T = 0, and a plan that makes its trips by any hops at all.
#[derive(Debug)]
struct Task {
    grid: Grid,
    scene: Scene,
    plan: Plan,
}

fn task() -> impl Strategy<Value = Task> {
    let stops = || prop::collection::vec(any::<Index>(), 1..6);
    (1..7_u32, 1..7_u32, stops(), prop::collection::vec(stops(), 1..13)).prop_map(|(width, height, walls, paths)| {
        let stop = |index: &Index| StopId::new(index.index((width * height) as usize));
        let plan = Plan::without_padding(paths.iter().map(|path| path.iter().map(stop).collect()).collect());
        let trip = |path: &Vec<StopId>| Agent { from: path[0], to: path[path.len() - 1], kind: 0 };
        let agents: Vec<Agent> = plan.paths.iter().map(trip).collect();
        let mut grid = Grid::new(width, height);
        walls.iter().for_each(|wall| grid.set_blocked(stop(wall), true));
        agents.iter().flat_map(|agent| [agent.from, agent.to]).for_each(|end| grid.set_blocked(end, false));
        Task { scene: Scene { agents, threshold: 0.0, ..Scene::new(Network::Grid(grid.clone())) }, grid, plan }
    })
}

impl Task {
    fn course(&self) -> String {
        let Self { grid, scene, .. } = self;
        let rows: String = map_text(grid).split_inclusive('\n').skip(4).collect();
        let trip = |agent: &Agent| {
            let ((from_x, from_y), (to_x, to_y)) = (grid.cell(agent.from), grid.cell(agent.to));
            format!("{from_y} {from_x} {to_y} {to_x}\n")
        };
        let trips: String = scene.agents.iter().map(trip).collect();
        format!("{} {}\n{rows}{}\n{trips}", grid.height(), grid.width(), scene.agents.len())
    }

    fn yaml(&self) -> String {
        let Self { grid, scene, .. } = self;
        let cell = |stop| json!(grid.cell(stop));
        let walls: String = grid.blocked().map(|wall| format!("  - {}\n", cell(wall))).collect();
        let trip = |agent: &Agent| format!("- start: {}\n  goal: {}\n", cell(agent.from), cell(agent.to));
        let trips: String = scene.agents.iter().map(trip).collect();
        format!("agents:\n{trips}map:\n  dimensions: [{}, {}]\n  obstacles:\n{walls}", grid.width(), grid.height())
    }

    fn plan_texts(&self) -> [String; 4] {
        let paths: Vec<Vec<_>> =
            self.plan.paths.iter().map(|path| path.iter().map(|stop| self.grid.cell(*stop)).collect()).collect();
        let (mut lines, mut entries) = (String::new(), Vec::new());
        for (agent, path) in paths.iter().enumerate() {
            let cells: String = path.iter().map(|(x, y)| format!("({y},{x})->")).collect();
            lines += &format!("Agent {agent}: {cells}\n");
            let states = path.iter().enumerate().map(|(t, (x, y))| format!("  - {{x: {x}, y: {y}, t: {t}}}\n"));
            entries.push(format!("  agent{agent}:\n{}", states.collect::<String>()));
        }
        // As Python writes them: agent10 comes before agent2.
        entries.sort();
        let schedule = format!("schedule:\n{}", entries.concat());
        [steps_text(&self.grid, &self.plan), lines, schedule, json!({ "paths": paths }).to_string()]
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn an_instance_reads_back_from_every_format(task in task()) {
        let scenario = scenario_text("a b.map", &task.grid, &task.scene.agents);
        prop_assert_eq!(scenario::map_name(&scenario, None)?, "a b.map");
        prop_assert_eq!(&add_scenario(scenario.as_bytes(), &scene(&map_text(&task.grid)), None)?, &task.scene);
        for text in [task.course(), task.yaml(), task.scene.to_ron()] {
            prop_assert_eq!(&scene(&text), &task.scene, "{}", text);
        }
    }

    #[test]
    fn a_plan_reads_back_from_every_format_and_gives_a_map_its_trips(task in task()) {
        for text in task.plan_texts() {
            prop_assert_eq!(&read_plan(text.as_bytes(), &task.scene)?.plan, &task.plan, "{}", text);
            let on_map = read_plan(text.as_bytes(), &scene(&map_text(&task.grid)))?;
            prop_assert_eq!((&on_map.plan, &on_map.scene.agents), (&task.plan, &task.scene.agents), "{}", text);
        }
    }

    #[test]
    fn the_list_of_faults_agrees_with_the_checker(task in task(), agents in 1..3_usize) {
        let Task { mut scene, mut plan, .. } = task;
        scene.keep_first_agents(agents);
        plan.paths.truncate(agents);
        let model = Model::new(Arc::new(scene));
        let all = faults(&model, &plan);
        prop_assert!(all.is_sorted_by_key(|fault| fault.step));
        match check(&model, plan) {
            Ok(_) => prop_assert_eq!(all, []),
            Err(first) => prop_assert!(all.iter().any(|listed| listed.fault == first)),
        }
    }
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn a_damaged_instance_is_refused_at_a_place(text in select(&[MAP, COURSE, YAML, ROADMAP][..]).prop_flat_map(mutated)) {
        if let Err(error) = read_scene(text.as_bytes()) {
            prop_assert!(error.place.is_some() || kind_of(text.as_bytes()) == FileKind::Unknown, "{}", error);
        }
    }

    #[test]
    fn a_damaged_archive_never_gives_another_map(whole in select(&[GZ, ZIP][..]), at: Index, byte: u8, cut: bool) {
        let mut bytes = whole.to_vec();
        if cut { bytes.truncate(at.index(whole.len())) } else { *at.get_mut(&mut bytes) = byte }
        if let Ok(read) = read_scene(&bytes) {
            prop_assert_eq!(read, scene(MAP));
        }
    }
}
