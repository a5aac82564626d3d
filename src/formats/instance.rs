//! From the bytes of any file that holds a network to a scene.

use super::gtfs::{Feed, FeedFiles, unwatched};
use super::recognise::{Contents, FileKind, Format};
use super::{cbsh, course, map, scenario, yaml};
use crate::scene::{InputError, Network, Scene};

/// A scene file, a map, an instance, or a whole feed with its usual riders. Only a scene file has a title.
pub fn read_with_notes(bytes: &[u8]) -> Result<(Scene, Vec<String>), InputError> {
    let Some(files) = FeedFiles::in_bytes(bytes)? else {
        let mut notes = Vec::new();
        return scene_in(&Contents::of(bytes)?, &mut notes).map(|scene| (scene, notes));
    };
    let feed = Feed::read(&files, &mut unwatched)?;
    let scene = feed.scene(&feed.choice(&[])?.0)?;
    let notes = feed.report(&scene);
    Ok((scene, notes))
}

#[cfg(any(test, feature = "bench"))]
pub fn read_scene(bytes: &[u8]) -> Result<Scene, InputError> {
    read_with_notes(bytes).map(|(scene, _)| scene)
}

pub(super) fn scene_in(contents: &Contents, notes: &mut Vec<String>) -> Result<Scene, InputError> {
    let text = &contents.text;
    let scene = match contents.format.ok_or_else(|| contents.unknown())? {
        Format::Ron => return Scene::from_ron(text),
        Format::Map => Scene::new(Network::Grid(map::read_map(text)?)),
        Format::CbshMap => Scene::new(Network::Grid(cbsh::read_map(text)?)),
        Format::Course => course::read_course(text, notes)?,
        Format::YamlInstance => yaml::read_instance(text, notes)?,
        other => {
            let error = InputError::new(format!("this is {}, not a scene", other.name()));
            return Err(match other.kind() {
                FileKind::Scenario => error.mend("Open its map first"),
                FileKind::Plan => error.mend("Open its map or scene first").mend_in_terminal(
                    "Open its map or scene first, as in `scmstar check MAP PLAN` or with --plan-file",
                ),
                _ => error.mend("Open the scene that was searched first"),
            });
        }
    };
    // Other programs know only hard collisions.
    let scene = Scene { threshold: 0.0, ..scene };
    scene.check().map(|()| scene)
}

/// `map` with the trips of a scenario for its agents: all of them, or the `first` few.
#[cfg(any(test, feature = "bench"))]
pub fn add_scenario(bytes: &[u8], map: &Scene, first: Option<usize>) -> Result<Scene, InputError> {
    with_trips(&Contents::of(bytes)?, map, first, &mut Vec::new())
}

pub(super) fn with_trips(
    scenario: &Contents,
    map: &Scene,
    first: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<Scene, InputError> {
    if let Some(other) = scenario.format.filter(|format| format.kind() != FileKind::Scenario) {
        return Err(InputError::new(format!("this is {}, not a scenario", other.name()))
            .mend("Give the .scen file that goes with the map"));
    }
    let Network::Grid(grid) = &map.network else {
        return Err(InputError::new("a scenario's trips need a grid, but the scene is a graph").mend("Open its map"));
    };
    let text = &scenario.text;
    let no_scenario = |error: InputError| InputError {
        place: error.place,
        ..InputError::new("this is no scenario").mend(scenario::ROW)
    };
    let agents = match scenario.format {
        Some(Format::CbshScenario) => cbsh::read_trips(text, grid, first, notes)?,
        None if !text.trim().is_empty() => scenario::read_trips(text, grid, first).map_err(no_scenario)?,
        _ => scenario::read_trips(text, grid, first)?,
    };
    let scene = Scene { agents, agent_names: <_>::default(), ..map.clone() };
    scene.check().map(|()| scene)
}
