//! One task in every format: two agents pass each other by the stem of a T, at a least cost of 11.

use crate::formats::read_scene;
use crate::scene::Scene;

macro_rules! tee_file {
    ($name:literal) => {
        include_str!(concat!("../../../tests/data/tee/", $name))
    };
}

pub const MAP: &str = tee_file!("tee.map");
pub const SCEN: &str = tee_file!("tee.scen");
pub const COURSE: &str = tee_file!("course.txt");
pub const YAML: &str = tee_file!("instance.yaml");
pub const ROADMAP: &str = tee_file!("roadmap.yaml");
pub const STEPS: &str = tee_file!("plan.txt");
pub const HEADINGS: &str = tee_file!("headings.txt");
pub const PATHS: &str = tee_file!("paths.txt");
pub const SCHEDULE: &str = tee_file!("schedule.yaml");
pub const JSON: &str = r#"{"paths": [[[0, 0], [1, 0], [2, 0], [2, 1], [2, 0], [3, 0], [4, 0]],
    [[4, 0], [3, 0], [3, 0], [2, 0], [1, 0], [0, 0]]]}"#;
pub const GZ: &[u8] = include_bytes!("../../../tests/data/tee/tee.map.gz");
pub const ZIP: &[u8] = include_bytes!("../../../tests/data/tee/tee.map.zip");

#[track_caller]
pub fn scene(text: &str) -> Scene {
    read_scene(text.as_bytes()).unwrap()
}
