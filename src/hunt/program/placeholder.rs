//! The files that a command can name.

use crate::export::{course_text, scene_json, yaml_text};
use crate::formats::{map_text, scenario_text};
use crate::scene::Scene;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placeholder {
    Map,
    Scen,
    Course,
    Yaml,
    Ron,
    Json,
    Plan,
    Trace,
    /// Our script that calls a course's solver.
    CourseRunner,
}

impl Placeholder {
    pub const SCENES: [Self; 6] = [Self::Map, Self::Scen, Self::Course, Self::Yaml, Self::Ron, Self::Json];
    pub const ALL: [Self; 9] = [
        Self::Map,
        Self::Scen,
        Self::Course,
        Self::Yaml,
        Self::Ron,
        Self::Json,
        Self::Plan,
        Self::Trace,
        Self::CourseRunner,
    ];

    pub fn name(self) -> &'static str {
        self.name_and_file().0
    }

    pub fn file(self) -> &'static str {
        self.name_and_file().1
    }

    fn name_and_file(self) -> (&'static str, &'static str) {
        match self {
            Self::Map => ("{map}", "instance.map"),
            Self::Scen => ("{scen}", "instance.scen"),
            Self::Course => ("{course}", "instance.txt"),
            Self::Yaml => ("{yaml}", "instance.yaml"),
            Self::Ron => ("{ron}", "instance.ron"),
            Self::Json => ("{json}", "instance.json"),
            Self::Plan => ("{plan}", "answer.txt"),
            Self::Trace => ("{trace}", "trace.jsonl"),
            Self::CourseRunner => ("{course-runner}", "run_course.py"),
        }
    }

    /// `None` for a file that the program writes, and for a format that cannot hold the network.
    pub fn text(self, scene: &Scene) -> Option<String> {
        Some(match self {
            Self::Map => map_text(scene.network.grid()?),
            Self::Scen => scenario_text(Self::Map.file(), scene.network.grid()?, &scene.agents),
            Self::Course => course_text(scene.network.grid()?, &scene.agents),
            Self::Yaml => yaml_text(scene.network.grid()?, &scene.agents),
            Self::Ron => scene.to_ron(),
            Self::Json => format!("{}\n", scene_json(scene)),
            Self::CourseRunner => include_str!("run_course.py").into(),
            Self::Plan | Self::Trace => return None,
        })
    }
}

/// Whether walls and trips are all there is to know of a scene.
pub fn is_plain_grid(scene: &Scene) -> bool {
    let has_unit_costs =
        scene.wait_cost == 1.0 && scene.turn_cost == 0.0 && scene.resources.iter().all(|it| it.lack_cost == 0.0);
    scene.network.grid().is_some() && scene.is_classic() && scene.waiting && has_unit_costs
}
