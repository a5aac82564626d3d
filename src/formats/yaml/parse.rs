//! Gathers the parser's events into a tree, within the limits on nesting and on what aliases may stand for.

use granit_parser::{ErrorKind, Event, Marker, Parser, ScalarStyle, ScanError, Span};
use rustc_hash::FxHashMap;

use super::node::{Node, Value};
use crate::formats::lines::no_break_space;
use crate::scene::{InputError, TextPlace, limits, printable};

const NO_ANCHOR: usize = 0;
/// A long text counts as several values, so that aliases cannot multiply it freely.
const BYTES_A_VALUE: usize = 32;

pub fn events(text: &str) -> impl Iterator<Item = Result<(Event<'_>, Span), ScanError>> {
    let options = granit_parser::options! { flow_nesting_limit: limits::NESTING, block_nesting_limit: limits::NESTING };
    Parser::new_from_str_with_options(text, options)
}

/// Tags, such as `!!python/tuple`, are ignored.
pub fn parse(text: &str) -> Result<Node<'_>, InputError> {
    // There is a value for each of these marks, and counting them is far quicker than parsing up to the limit.
    check_value_count(text.bytes().filter(|byte| matches!(byte, b',' | b':' | b'[' | b'-')).count())?;
    let mut builder = Builder::default();
    for event in events(text) {
        let (event, span) = event.map_err(|error| no_break_space(text).unwrap_or_else(|| in_words(&error)))?;
        let place = place_of(&span.start);
        builder.take(event, place).map_err(|error| InputError { place: Some(place), ..error })?;
    }
    builder.root.ok_or_else(|| InputError::new("the file is empty"))
}

fn place_of(marker: &Marker) -> TextPlace {
    TextPlace { line: marker.line(), column: marker.col() + 1 }
}

fn in_words(error: &ScanError) -> InputError {
    let worded = match error.kind() {
        ErrorKind::RecursionLimitExceeded => too_deep(),
        _ => InputError::new(format!("this is not valid YAML: {}", printable(&error.info())))
            .mend("Check the indentation and the brackets; if the file was cut off, restore the rest"),
    };
    InputError { place: Some(place_of(error.marker())), ..worded }
}

fn check_value_count(values: usize) -> Result<(), InputError> {
    if values <= limits::YAML_VALUES {
        return Ok(());
    }
    Err(InputError::new("the file has too many values").mend(format!(
        "The limit for YAML is {}, with an alias counted as all that it stands for",
        limits::YAML_VALUES
    )))
}

fn too_deep() -> InputError {
    InputError::new(format!("values are nested deeper than the limit of {}", limits::NESTING))
}

/// What a node would take with its aliases written out.
#[derive(Clone, Copy)]
struct Bulk {
    values: usize,
    depth: usize,
}

/// A list or a mapping that has not ended yet.
struct Open<'a> {
    place: TextPlace,
    anchor: usize,
    items: Vec<Node<'a>>,
    bulk: Bulk,
}

#[derive(Default)]
struct Builder<'a> {
    open: Vec<Open<'a>>,
    anchored: FxHashMap<usize, (Node<'a>, Bulk)>,
    values: usize,
    root: Option<Node<'a>>,
}

impl<'a> Builder<'a> {
    fn take(&mut self, event: Event<'a>, place: TextPlace) -> Result<(), InputError> {
        match event {
            Event::Scalar { value, style, anchor_id, .. } => {
                let bulk = Bulk { values: 1 + value.len() / BYTES_A_VALUE, depth: 0 };
                let is_null = matches!(style, ScalarStyle::Plain { .. }) && matches!(&*value, "" | "~" | "null");
                self.count(bulk)?;
                self.add(Node::new(if is_null { Value::Null } else { Value::Text(value) }, place), anchor_id, bulk)
            }
            Event::Alias { anchor_id, .. } => {
                let known = self.anchored.get(&anchor_id).cloned();
                let (node, bulk) = known.ok_or_else(|| InputError::new("this alias stands inside its own anchor"))?;
                self.count(bulk)?;
                self.add(node, NO_ANCHOR, bulk)
            }
            Event::SequenceStart { anchor_id: anchor, .. } | Event::MappingStart { anchor_id: anchor, .. } => {
                let bulk = Bulk { values: 1, depth: 1 };
                self.count(bulk).map(|()| self.open.push(Open { place, anchor, items: Vec::new(), bulk }))
            }
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => {
                let Some(Open { place, anchor, items, bulk }) = self.open.pop() else { return Ok(()) };
                let kind = if matches!(event, Event::SequenceEnd { .. }) { Value::List } else { Value::Mapping };
                self.add(Node::new(kind(items.into()), place), anchor, bulk)
            }
            _ => Ok(()),
        }
    }

    fn count(&mut self, bulk: Bulk) -> Result<(), InputError> {
        self.values += bulk.values;
        check_value_count(self.values)?;
        if self.open.len() + bulk.depth > limits::NESTING { Err(too_deep()) } else { Ok(()) }
    }

    fn add(&mut self, node: Node<'a>, anchor: usize, bulk: Bulk) -> Result<(), InputError> {
        if anchor != NO_ANCHOR {
            self.anchored.insert(anchor, (node.clone(), bulk));
        }
        match (self.open.last_mut(), &self.root) {
            (Some(parent), _) => {
                parent.items.push(node);
                parent.bulk.values += bulk.values;
                parent.bulk.depth = parent.bulk.depth.max(bulk.depth + 1);
            }
            (None, _) if node.is_null() => {}
            (None, None) => self.root = Some(node),
            (None, Some(_)) => return Err(InputError::new("a second document begins").mend("Keep one in each file")),
        }
        Ok(())
    }
}
