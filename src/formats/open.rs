//! Opens whatever the user named: a built-in scene, or a file of any format with the files that belong to it.

use std::path::Path;

use super::archive::is_packed;
use super::beside::{map_beside, other_map};
use super::gtfs::{Feed, FeedFiles, Watcher, is_table_name, unwatched};
use super::instance::{scene_in, with_trips};
use super::link::Link;
use super::plan::{ReadPlan, read_plan};
use super::recognise::{Contents, Format};
use super::riders::{feed_scene, with_riders};
use super::{cbsh, scenario};
use crate::scene::store::is_file;
use crate::scene::{
    BuiltIn, InputError, Opened, Origin, Overrides, Scene, has_extension, looks_like_ron, nearest, read_bytes, value_of,
};

/// Opens the file `name`, or else the built-in scene of that name.
pub fn open_scene(name: &Path, overrides: &Overrides) -> Result<Opened, InputError> {
    open_watched(name, overrides, &mut unwatched)
}

/// The `watcher` follows the reading of a feed, and may cancel it.
pub fn open_watched(name: &Path, overrides: &Overrides, watcher: Watcher<'_>) -> Result<Opened, InputError> {
    let Opened { scene, origin, mut notes } = read(name, overrides, watcher)?;
    let too_small = scene.resources.iter().filter(|it| it.room(1.0) > 0).filter_map(|it| scene.rides_without_room(it));
    notes.extend(too_small.map(|words| super::notes::warning(words.trim_end_matches('.'))));
    let scene = match overrides.agents {
        Some(1..) if scene.agents.is_empty() && overrides.scen.is_none() && matches!(origin, Origin::Imported(_)) => {
            Err(InputError::new("a map has no agents")
                .mend("Open it together with a scenario")
                .mend_in_terminal("Give its trips with --scen"))
        }
        _ => overrides.applied_to(scene),
    };
    Ok(Opened { scene: scene.map_err(|error| error.in_file(name))?, origin, notes })
}

/// Opens a plan with its scene, that scene's origin and the notes on it.
/// If the plan gives the trips, `--agents` takes the first of its paths.
pub fn open_with_plan(
    name: &Path,
    overrides: &Overrides,
    plan: &Path,
    watcher: Watcher<'_>,
) -> Result<(ReadPlan, Origin, Vec<String>), InputError> {
    let Opened { scene, origin, notes } = read(name, overrides, watcher)?;
    let applied_to = |scene| overrides.applied_to(scene).map_err(|error| error.in_file(name));
    let read_for = |scene: &Scene| read_plan(&read_bytes(plan)?, scene);
    if !scene.agents.is_empty() || overrides.agents == Some(0) {
        let scene = applied_to(scene)?;
        let read = read_for(&scene).map_err(|error| error.in_file(plan))?;
        return Ok((ReadPlan { scene, ..read }, origin, notes));
    }
    let mut read = read_for(&scene).map_err(|error| error.in_file(plan))?;
    read.scene = applied_to(read.scene)?;
    read.plan.paths.truncate(read.scene.agents.len());
    Ok((read, origin, notes))
}

fn read(name: &Path, overrides: &Overrides, watcher: Watcher<'_>) -> Result<Opened, InputError> {
    if let Some(link) = Link::given_as(name) {
        if overrides.scen.is_some() {
            return Err(needless_scenario("a link"));
        }
        return link?.opened().and_then(|opened| with_riders(opened, overrides));
    }
    let opened = match name.to_str().and_then(BuiltIn::named).filter(|_| !is_file(name) && !is_feed(name)) {
        Some(_) if overrides.scen.is_some() => Err(needless_scenario(Format::Ron.name())),
        Some(built_in) => built_in.scene().and_then(|scene| {
            with_riders(Opened { scene, origin: Origin::BuiltIn(built_in.name), notes: Vec::new() }, overrides)
        }),
        None => read_file(name, overrides, watcher),
    };
    opened.map_err(|error| error.in_file(name))
}

/// Whether the text is meant as a lesson, sound or not.
pub fn is_lesson(text: &str) -> bool {
    looks_like_ron(text) && value_of(text, "cards").is_some()
}

fn lesson() -> InputError {
    InputError::new("this is a lesson, not a scene").mend_in_terminal("Open it in the window: scmstar FILE")
}

/// Whether `path` is the folder or the zip of a GTFS feed.
pub fn is_feed(path: &Path) -> bool {
    matches!(FeedFiles::at(path), Ok(Some(_)))
}

fn open_feed(
    path: &Path,
    files: &FeedFiles<'_>,
    overrides: &Overrides,
    watcher: Watcher<'_>,
) -> Result<Opened, InputError> {
    if overrides.scen.is_some() {
        return Err(needless_scenario("a GTFS feed"));
    }
    opened_feed(path, &read_feed(path, files, watcher)?, overrides)
}

/// An error in a table names it under `path`.
pub fn read_feed(path: &Path, files: &FeedFiles<'_>, watcher: Watcher<'_>) -> Result<Feed, InputError> {
    let in_feed = |table: String| path.join(table).display().to_string();
    Feed::read(files, watcher).map_err(|error| InputError { file: error.file.map(in_feed), ..error })
}

/// The routes and riders that the `overrides` choose from the feed that was read from `path`.
pub fn opened_feed(path: &Path, feed: &Feed, overrides: &Overrides) -> Result<Opened, InputError> {
    let (scene, notes) = feed_scene(feed, overrides)?;
    Ok(Opened { scene: Scene { title: stem(path), ..scene }, origin: Origin::Imported(path.to_owned()), notes })
}

fn read_file(path: &Path, overrides: &Overrides, watcher: Watcher<'_>) -> Result<Opened, InputError> {
    if let Some(files) = FeedFiles::at(path)? {
        return open_feed(path, &files, overrides, watcher);
    }
    if path.is_dir() {
        return Err(InputError::new("this is a folder, and it has no stop_times.txt as a GTFS feed would")
            .mend("Name a file inside it"));
    }
    let bytes = read_bytes(path).map_err(|error| suggest_built_in(error, path))?;
    // A feed may also come through a pipe.
    if let Some(files) = FeedFiles::in_bytes(&bytes)? {
        return open_feed(path, &files, overrides, watcher);
    }
    let (contents, is_packed) = (Contents::of(&bytes)?, is_packed(&bytes));
    drop(bytes);
    let mut notes = Vec::new();
    let mut scene = match (contents.format, &overrides.scen) {
        (Some(Format::Map | Format::CbshMap), Some(scen)) => {
            let (map, scenario) = (scene_in(&contents, &mut notes)?, Contents::read(scen)?);
            notes.extend(other_map(&scenario, overrides.agents, path));
            with_trips(&scenario, &map, overrides.agents, &mut notes).map_err(|error| error.in_file(scen))?
        }
        (Some(other), Some(_)) => return Err(needless_scenario(other.name())),
        (None, _) if is_table_name(path) => {
            return Err(InputError::new("this is one table of a GTFS feed")
                .mend("Open the feed's zip")
                .mend_in_terminal("Name the feed's folder or zip"));
        }
        (Some(Format::Scenario | Format::CbshScenario), None) => {
            let map = map_beside(path, &contents, overrides.agents, &mut notes)?;
            let scene = scene_in(&Contents::read(&map)?, &mut notes).map_err(|error| error.in_file(&map))?;
            with_trips(&contents, &scene, overrides.agents, &mut notes)?
        }
        _ => {
            scene_in(&contents, &mut notes).map_err(|error| if is_lesson(&contents.text) { lesson() } else { error })?
        }
    };
    let is_ron = contents.format == Some(Format::Ron);
    if !is_ron {
        scene.title = stem(path);
    }
    let origin = if is_ron && !is_packed { Origin::File(path.to_owned()) } else { Origin::Imported(path.to_owned()) };
    with_riders(Opened { scene, origin, notes }, overrides)
}

fn needless_scenario(found: &str) -> InputError {
    InputError::new(format!("a scenario goes with a map, but this is {found}"))
        .mend("Open it without the scenario")
        .mend_in_terminal("Leave --scen out")
}

/// `den312d` for `den312d.map` and for `den312d.map.gz`.
fn stem(path: &Path) -> String {
    let is_packed = has_extension(path, "gz") || has_extension(path, "zip");
    let name = Path::new(if is_packed { path.file_stem() } else { path.file_name() }.unwrap_or_default());
    name.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// How many trips a scenario file offers.
pub fn count_trips(scenario: &Path) -> Result<usize, InputError> {
    let Contents { text, format } = Contents::read(scenario)?;
    match format {
        Some(Format::CbshScenario) => cbsh::count_trips(&text).map_err(|error| error.in_file(scenario)),
        _ => Ok(scenario::trip_rows(&text).count()),
    }
}

/// A bare word that names no file was probably meant as a built-in scene.
fn suggest_built_in(error: InputError, name: &Path) -> InputError {
    let is_bare_word = name.extension().is_none() && name.components().count() == 1 && name != Path::new("-");
    let names: Vec<&str> = BuiltIn::ALL.iter().map(|scene| scene.name).collect();
    match nearest(&name.to_string_lossy(), &names) {
        Some(nearest) if is_bare_word && !name.exists() => InputError::new("no such file or built-in scene")
            .mend(format!("Did you mean {nearest}?"))
            .mend_in_terminal(format!("Did you mean {nearest}? `scmstar scenes` lists the built-in ones")),
        _ => error,
    }
}
