//! A search as a trace for Posthoc (<https://posthoc.pathfinding.ai>), format 1.4.0.

#[cfg(test)]
mod tests;
mod views;
mod writer;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::trace::{Step, Trace};
use views::{Views, pivot, views};
pub use writer::MOST_EVENTS as MOST_POSTHOC_EVENTS;
use writer::Writer;

const ENDING: &str = ".trace.json";

/// `path` with its ending in lower case, the only one that Posthoc opens.
pub fn posthoc_path(path: &Path) -> PathBuf {
    let name = path.file_name().and_then(|name| name.to_str()).unwrap_or_default();
    match name.split_at_checked(name.len().saturating_sub(ENDING.len())) {
        Some((stem, ending)) if ending.eq_ignore_ascii_case(ENDING) => path.with_file_name(format!("{stem}{ENDING}")),
        _ => path.to_owned(),
    }
}

/// Writes event by event, and returns a note on what is left out, if anything is. A long search is cut off, as is one
/// that `is_late`, but its last event, with the plan, is always there.
pub fn write_posthoc(trace: &Trace, out: &mut dyn Write, is_late: &dyn Fn() -> bool) -> io::Result<Option<String>> {
    let Views { views, map_shapes, is_whole } = views(trace.scene());
    write!(out, r#"{{"version":"1.4.0","views":{views},"pivot":{},"events":["#, pivot())?;
    drop(views);
    let mut writer = Writer::new(trace, map_shapes);
    let (mut step, last) = (Step(0), trace.last_step());
    // Step 0 draws the map.
    while step < last && writer.has_room() && (step == Step(0) || !is_late()) {
        for event in writer.events(trace.at(step)) {
            serde_json::to_writer(&mut *out, &event)?;
            out.write_all(b",")?;
        }
        step = step.next();
    }
    let why = if step < last && writer.has_room() { "The time ran out" } else { "The search is too long for Posthoc" };
    let cut = (step < last || trace.is_cut_short())
        .then(|| format!("{why}: the trace holds its first {} steps and its end.", step.0));
    let thinned = (!is_whole).then(|| "The map is too large for Posthoc, and is drawn only in part.".to_owned());
    let note = cut.into_iter().chain(thinned).reduce(|cut, thinned| format!("{cut} {thinned}"));
    let mut end = writer.event(trace.at(last));
    end.message.extend(note.iter().flat_map(|note| [" ", note]));
    serde_json::to_writer(&mut *out, &end)?;
    out.write_all(b"]}").map(|()| note)
}
