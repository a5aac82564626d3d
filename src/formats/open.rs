//! Opens whatever the user named: a built-in scene, or a file of any format with the files that belong to it.

use std::path::{Path, PathBuf};

use super::archive::is_packed;
use super::gtfs::{Feed, FeedFiles, Watcher, is_table_name, unwatched};
use super::instance::{scene_in, with_trips};
use super::link::Link;
use super::plan::{ReadPlan, read_plan};
use super::recognise::{Contents, Format};
use super::riders::{feed_scene, with_riders};
use super::scenario;
use crate::scene::store::{files_beside, is_file};
use crate::scene::{BuiltIn, InputError, Opened, Origin, Overrides, Scene, has_extension, nearest, quoted, read_bytes};

/// Opens the file `name`, or else the built-in scene of that name.
pub fn open_scene(name: &Path, overrides: &Overrides) -> Result<Opened, InputError> {
    open_watched(name, overrides, &mut unwatched)
}

/// The `watcher` follows the reading of a feed, and may cancel it.
pub fn open_watched(name: &Path, overrides: &Overrides, watcher: Watcher<'_>) -> Result<Opened, InputError> {
    let Opened { scene, origin, notes } = read(name, overrides, watcher)?;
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
        return link?.opened().and_then(|opened| with_riders(opened.scene, opened.origin, overrides));
    }
    let opened = match name.to_str().and_then(BuiltIn::named).filter(|_| !is_file(name) && !is_feed(name)) {
        Some(_) if overrides.scen.is_some() => Err(needless_scenario(Format::Ron.name())),
        Some(built_in) => {
            built_in.scene().and_then(|scene| with_riders(scene, Origin::BuiltIn(built_in.name), overrides))
        }
        None => read_file(name, overrides, watcher),
    };
    opened.map_err(|error| error.in_file(name))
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
    let mut scene = match (contents.format, &overrides.scen) {
        (Some(Format::Map), Some(scen)) => {
            let map = scene_in(&contents)?;
            with_trips(&contents_of(scen)?, &map, overrides.agents).map_err(|error| error.in_file(scen))?
        }
        (Some(other), Some(_)) => return Err(needless_scenario(other.name())),
        (None, _) if is_table_name(path) => {
            return Err(InputError::new("this is one table of a GTFS feed")
                .mend("Open the feed's zip")
                .mend_in_terminal("Name the feed's folder or zip"));
        }
        (Some(Format::Scenario), None) => {
            let map = map_beside(path, &contents.text, overrides.agents)?;
            let scene = scene_in(&contents_of(&map)?).map_err(|error| error.in_file(&map))?;
            with_trips(&contents, &scene, overrides.agents)?
        }
        _ => scene_in(&contents)?,
    };
    let is_ron = contents.format == Some(Format::Ron);
    if !is_ron {
        scene.title = stem(path);
    }
    let origin = if is_ron && !is_packed { Origin::File(path.to_owned()) } else { Origin::Imported(path.to_owned()) };
    with_riders(scene, origin, overrides)
}

fn contents_of(path: &Path) -> Result<Contents, InputError> {
    read_bytes(path).and_then(|bytes| Contents::of(&bytes)).map_err(|error| error.in_file(path))
}

fn needless_scenario(found: &str) -> InputError {
    InputError::new(format!("a scenario goes with a map, but this is {found}"))
        .mend("Open it without the scenario")
        .mend_in_terminal("Leave --scen out")
}

/// `den312d.map` for `den312d.map.gz`, and for itself.
fn unpacked_name(path: &Path) -> &Path {
    let is_packed = has_extension(path, "gz") || has_extension(path, "zip");
    Path::new(if is_packed { path.file_stem() } else { path.file_name() }.unwrap_or_default())
}

fn stem(path: &Path) -> String {
    unpacked_name(path).file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// The file of just the name that the scenario gives, or else one that is packed, in another case, or has `.map` added.
fn map_beside(scenario: &Path, text: &str, first: Option<usize>) -> Result<PathBuf, InputError> {
    let name = scenario::map_name(text, first)?;
    let (files, lower) = (files_beside(scenario), name.to_lowercase());
    let files = files.iter().filter(|file| is_file(file) && *file != scenario);
    let is_alike = |file: &&PathBuf| {
        let found = unpacked_name(file).to_string_lossy().to_lowercase();
        found == lower || found.strip_suffix(".map") == Some(&lower)
    };
    let exact = files.clone().find(|file| file.file_name().is_some_and(|found| found == name));
    exact.or_else(|| files.clone().find(is_alike)).cloned().ok_or_else(|| {
        InputError::new(format!("a scenario holds only trips, and its map {} is not beside it", quoted(name)))
            .mend("Open the map and the scenario together")
            .mend_in_terminal("Put the map in the same folder, or open the map and give this file with --scen")
            .at_part(text, name)
    })
}

/// The map that a scenario's first trip is for.
pub fn map_of(scenario: &Path) -> Result<PathBuf, InputError> {
    map_beside(scenario, &contents_of(scenario)?.text, Some(1))
}

/// The scenario files in a map's folder that are named after it, such as `den312d-random-1.scen`.
pub fn scenarios_beside(map: &Path) -> Vec<PathBuf> {
    let belongs = |path: &PathBuf| {
        let named_after = |rest: &str| !rest.starts_with(char::is_alphanumeric);
        has_extension(unpacked_name(path), "scen")
            && stem(path).to_lowercase().strip_prefix(&stem(map).to_lowercase()).is_some_and(named_after)
    };
    files_beside(map).into_iter().filter(belongs).collect()
}

/// How many trips a scenario file offers.
pub fn count_trips(scenario: &Path) -> Result<usize, InputError> {
    Ok(scenario::trip_rows(&contents_of(scenario)?.text).count())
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
