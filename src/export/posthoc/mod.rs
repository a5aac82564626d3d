//! A search as a trace for Posthoc (<https://posthoc.pathfinding.ai>), format 1.4.0.

#[cfg(test)]
mod tests;
mod views;
mod writer;

use std::path::{Path, PathBuf};

use serde::Serialize;
use serde_json::Value;

use crate::trace::{Step, Trace};
use views::{Views, pivot, views};
use writer::{Event, Writer};

const ENDING: &str = ".trace.json";

pub struct PosthocTrace {
    pub bytes: Vec<u8>,
    /// What is left out, if anything is.
    pub note: Option<String>,
}

#[derive(Serialize)]
struct Document {
    version: &'static str,
    views: Value,
    pivot: Value,
    events: Vec<Event>,
}

/// `path` with its ending in lower case, the only one that Posthoc opens.
pub fn posthoc_path(path: &Path) -> PathBuf {
    let name = path.file_name().and_then(|name| name.to_str()).unwrap_or_default();
    match name.split_at_checked(name.len().saturating_sub(ENDING.len())) {
        Some((stem, ending)) if ending.eq_ignore_ascii_case(ENDING) => path.with_file_name(format!("{stem}{ENDING}")),
        _ => path.to_owned(),
    }
}

/// A long search is cut off, but its last event, with the plan, is always there.
pub fn posthoc_trace(trace: &Trace) -> PosthocTrace {
    let Views { views, map_shapes, is_whole } = views(trace.scene());
    let mut writer = Writer::new(trace, map_shapes);
    let (mut step, last) = (Step(0), trace.last_step());
    while step < last && writer.has_room() {
        writer.write(trace.at(step));
        step = step.next();
    }
    let cut = (step < last || trace.is_cut_short()).then(|| {
        format!("The search is too long for Posthoc: the trace holds its first {} steps and its end.", step.0)
    });
    let thinned = (!is_whole).then(|| "The map is too large for Posthoc, and is drawn only in part.".to_owned());
    let note = cut.into_iter().chain(thinned).reduce(|cut, thinned| format!("{cut} {thinned}"));
    let mut end = writer.event(trace.at(last));
    end.message.extend(note.iter().flat_map(|note| [" ", note]));
    writer.events.push(end);
    let document = Document { version: "1.4.0", views, pivot: pivot(), events: writer.events };
    // Only a map whose keys are no strings could fail, and there is none.
    PosthocTrace { bytes: serde_json::to_vec(&document).unwrap_or_default(), note }
}
