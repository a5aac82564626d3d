//! Finds the map of a scenario, and the scenarios of a map, by the names of the files around them.

use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::notes::warning;
use super::recognise::{Contents, Format};
use super::scenario::{map_name, map_names, needs_its_map};
use crate::scene::store::{files_beside, is_file};
use crate::scene::{InputError, printable_name, quoted};

/// The map that a scenario's first trip is for.
pub fn map_of(scenario: &Path) -> Result<PathBuf, InputError> {
    map_beside(scenario, &Contents::read(scenario)?, Some(1), &mut Vec::new())
}

/// The map for all trips, or the `first` few. A note says so if it was chosen under another name.
pub fn map_beside(
    scenario: &Path,
    contents: &Contents,
    first: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<PathBuf, InputError> {
    let files = files_beside(scenario);
    let files = files.iter().filter(|file| is_file(file) && *file != scenario);
    let map = if contents.format == Some(Format::CbshScenario) {
        let maps = files.filter(|map| original(map).ends_with(".map") && is_named_after(scenario, map));
        maps.max_by_key(|map| original(map).len()).ok_or_else(|| {
            needs_its_map("this scenario does not name its map, and no map beside it is named as it is")
        })?
    } else {
        let name = map_name(&contents.text, first)?;
        let maps = files.filter(|file| is_called(file, name));
        if let Some(exact) = maps.clone().find(|map| map.file_name().is_some_and(|found| found == name)) {
            return Ok(exact.clone());
        }
        // A pair that was downloaded again has the same mark on both names.
        let rank = |map: &&PathBuf| (map.file_stem() == scenario.file_stem(), !is_copy(map, name));
        let map = maps.max_by_key(rank).ok_or_else(|| {
            needs_its_map(format!("a scenario holds only trips, and its map {} is not beside it", quoted(name)))
                .mend_in_terminal("Put the map in the same folder, or open the map and give this file with --scen")
                .at_part(&contents.text, name)
        })?;
        if !is_copy(map, name) {
            return Ok(map.clone());
        }
        map
    };
    notes.push(format!("Took {} for the scenario's map.", quoted(&printable_name(map))));
    Ok(map.clone())
}

/// The warning that a scenario is for another map than the one that it was given with, which may well be of that size.
pub fn other_map(scenario: &Contents, first: Option<usize>, map: &Path) -> Option<String> {
    // A pipe has no name to go by.
    let names = map_names(&scenario.text, first).ok().filter(|_| map.extension().is_some())?;
    let other = names.into_iter().find(|name| !is_called(map, name))?;
    Some(warning(format!("the scenario is for the map {}, not {}", quoted(other), quoted(&printable_name(map)))))
}

/// The scenario files in a map's folder that are named after it, such as `den312d-random-1.scen`.
pub fn scenarios_beside(map: &Path) -> Vec<PathBuf> {
    let is_scenario = |file: &Path| [".scen", ".agents"].iter().any(|ending| original(file).ends_with(ending));
    files_beside(map).into_iter().filter(|file| is_scenario(file) && is_named_after(file, map)).collect()
}

/// CBSH2 names the scenarios of `lak503d.map` like `lak503dmap-100agents-0.agents`.
fn is_named_after(scenario: &Path, map: &Path) -> bool {
    let (scenario, map) = (original(scenario), original(map));
    let rest = scenario.strip_prefix(map.rsplit_once('.').map_or(&*map, |(stem, _)| stem));
    rest.is_some_and(|rest| !rest.trim_start_matches("map").starts_with(char::is_alphanumeric))
}

/// Whether `file` is the map that a scenario calls `name`, with or without `.map`.
fn is_called(file: &Path, name: &str) -> bool {
    let (found, name) = (original(file), original(name.as_ref()));
    let Some(stem) = found.strip_suffix(".map") else { return found == name };
    let name = name.strip_suffix(".map").unwrap_or(&name);
    stem == name || without_safaris_mark(stem) == Some(name)
}

/// Safari calls a second download `NAME-2`. Many maps are named so themselves, so [`original`] leaves that on.
fn without_safaris_mark(stem: &str) -> Option<&str> {
    stem.strip_suffix(|letter: char| letter.is_ascii_digit())?.strip_suffix('-')
}

/// Whether a map that is called `name` differs from that by more than its case and its endings.
fn is_copy(map: &Path, name: &str) -> bool {
    let (found, name) = (lower_name(map), lower_name(name.as_ref()));
    found.strip_prefix(&name).is_none_or(|endings| !endings.split('.').all(|it| ["", "map", "gz", "zip"].contains(&it)))
}

fn lower_name(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().nfc().collect::<String>().to_lowercase()
}

/// A file's name in lower case, as it was before it was packed, downloaded or copied.
fn original(file: &Path) -> String {
    let lower = lower_name(file);
    let mut name = lower.strip_prefix("copy of ").unwrap_or(&lower);
    for packing in [".gz", ".zip"] {
        name = name.strip_suffix(packing).map_or(name, without_copy_mark);
    }
    // A browser adds `.txt` to an ending that it does not know.
    name = name.strip_suffix(".txt").map(without_copy_mark).filter(|rest| rest.contains('.')).unwrap_or(name);
    match name.rsplit_once('.') {
        Some((stem, ending)) => format!("{}.{ending}", without_copy_mark(stem)),
        None => name.into(),
    }
}

/// `a` for `a (1)`, `a(2)`, `a copy`, `a copy 2`, `a (copy)` and `a - copy (2)`.
fn without_copy_mark(stem: &str) -> &str {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let bracketed = stem.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
    let stem = match bracketed {
        Some((before, mark)) if mark.chars().all(is_digit) || mark.contains("copy") => before.trim_end(),
        _ => stem,
    };
    let copied = stem.trim_end_matches(is_digit).trim_end().strip_suffix(" copy");
    copied.map_or(stem, |before| before.trim_end_matches(" -"))
}
