//! A moment of a search, in the words of its solver's narrator.

use super::caption::Caption;
use super::family::Narrator;
use super::fault::fault_caption;
use super::meaning::meaning;
use super::names::Who;
use crate::trace::{Cursor, Kind, Topic};

/// What this step does, for someone who is watching.
pub fn sentence(at: Cursor<'_>) -> String {
    match ((Narrator::of(at.trace).caption)(at), at.kind()) {
        (Some(Caption { meaning, detail }), Kind::Call | Kind::Defer) => format!("{meaning} {detail}"),
        (Some(caption), _) => caption.detail,
        (None, _) => super::sentence::sentence(at),
    }
}

/// This very step.
pub fn caption(at: Cursor<'_>) -> Caption {
    if let Some(finding) = at.finding() {
        return fault_caption(finding, at.trace);
    }
    match at.trace.outcome().filter(|_| at.is_at_end()).and_then(|outcome| outcome.best.as_ref()) {
        Some(best) => Caption::of_best(best, &sentence(at)),
        None => (Narrator::of(at.trace).caption)(at).unwrap_or_else(|| Caption::new(meaning(at), sentence(at))),
    }
}

/// The passage that this step belongs to: for steps that pass too quickly to be read one by one.
pub fn gist(at: Cursor<'_>) -> Caption {
    let passage = at.passage();
    match passage.topic {
        _ if at.is_at_end() || at.trace.is_suspect() || passage.is_open_ended() => caption(at),
        Topic::OwnWays => gist_of_own_ways(at),
        Topic::Plan => Caption::new(
            if passage.round == 0 {
                "Everyone arrives."
            } else {
                "From here on nobody collides, so this becomes the plan."
            },
            match passage.round {
                0 => "Everyone follows their own best way from here, and the search is one line.",
                _ => "Everyone follows their own best way again. The crosses are earlier tries, which were dropped.",
            },
        ),
        topic => (Narrator::of(at.trace).gist)(at, topic).unwrap_or_else(|| caption(at)),
    }
}

fn gist_of_own_ways(at: Cursor<'_>) -> Caption {
    let scene = at.trace.scene();
    let crowded = Who(scene.agent_ids().filter(|&agent| at.worst_score(agent) > 0.0).collect());
    if crowded.0.is_empty() {
        return Caption::new(
            "Everyone follows their own best way, as if they were alone.",
            "Until somebody collides, the search is just one line for each agent.",
        );
    }
    Caption::new(
        format!(
            "{crowded} {} crowded, so {}.",
            crowded.says("is", "are"),
            crowded.says("its score rises", "their scores rise")
        ),
        format!("Crowding is allowed. It becomes a collision only when a score reaches T = {}.", scene.threshold),
    )
}
