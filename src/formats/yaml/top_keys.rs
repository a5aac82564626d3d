//! What a YAML or JSON text holds, going by its outermost keys.

use granit_parser::Event;

use super::parse::events;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Document {
    Instance,
    Schedule,
    /// What `solve --json` prints.
    Outcome,
    /// The first line of what `trace` prints.
    Event,
}

/// A faulty text is judged by its keys before the fault, so that the right reader gets to explain it.
pub fn document_in(text: &str) -> Option<Document> {
    let (mut depth, mut key, mut likely) = (0, None, None);
    for (event, _) in events(text).map_while(Result::ok) {
        if depth == 1 && event.is_node() {
            match key.take() {
                None => {
                    let name = event.scalar().map_or("", |(name, _)| name);
                    likely = likely.or(suggested_by(name));
                    key = Some(name.to_owned());
                }
                Some(key) => match (key.as_str(), &event) {
                    ("map" | "roadmap", Event::MappingStart { .. }) => return Some(Document::Instance),
                    ("schedule", Event::MappingStart { .. }) => return Some(Document::Schedule),
                    ("paths", Event::SequenceStart { .. }) => return Some(Document::Outcome),
                    ("event", Event::Scalar { .. }) => return Some(Document::Event),
                    _ => {}
                },
            }
        }
        match event {
            Event::SequenceStart { .. } if depth == 0 => return None,
            Event::SequenceStart { .. } | Event::MappingStart { .. } => depth += 1,
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => depth -= 1,
            Event::DocumentEnd { .. } => return likely,
            _ => {}
        }
    }
    // The parser reads ahead, so a fault may also hide the key just before it.
    likely.or_else(|| suggested_by(text.trim_start().split_once(':')?.0))
}

fn suggested_by(key: &str) -> Option<Document> {
    match key {
        "map" | "roadmap" | "agents" => Some(Document::Instance),
        "schedule" | "statistics" => Some(Document::Schedule),
        "guaranteed" => Some(Document::Outcome),
        _ => None,
    }
}
