//! Reads a trace line by line, so that one of any length can be judged, and tells events from debug prints.

use std::borrow::Cow;
use std::io::{BufRead, BufReader, Read};

use encoding_rs::WINDOWS_1252;
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use serde::Deserialize;
use serde_json::{Map, Value};

use super::event::{Event, Kind};
use crate::scene::{InputError, TextPlace, counted, limits, quoted};

#[allow(clippy::large_enum_variant, reason = "nearly every line is an event, and none is stored")]
pub enum Line {
    Event(Event),
    /// A blank, a debug print, or an event that no rule is about.
    Other,
    End,
}

pub struct Lines<R> {
    source: BufReader<DecodeReaderBytes<R, Vec<u8>>>,
    bytes: Vec<u8>,
    is_grid: bool,
    /// Of the line last read, from 1.
    pub number: usize,
    skipped: Skipped,
    ends_inside_event: bool,
    /// Whether the first event has its set as `groups`, as that of a recursive solver does.
    pub is_recursive: Option<bool>,
}

#[derive(Default)]
struct Skipped {
    count: usize,
    first: Option<usize>,
    /// About the first that seems meant as an event, since its loss would look like a fault of the search.
    hint: Option<String>,
}

impl Skipped {
    fn add(&mut self, line: usize, hint: Option<String>) -> Line {
        self.count += 1;
        self.first.get_or_insert(line);
        self.hint = self.hint.take().or(hint);
        Line::Other
    }
}

impl<R: Read> Lines<R> {
    pub fn new(source: R, is_grid: bool) -> Self {
        // PowerShell's `>` writes UTF-16.
        let decoded = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(source);
        let (source, bytes) = (BufReader::with_capacity(1 << 16, decoded), Vec::new());
        Self {
            source,
            bytes,
            is_grid,
            number: 0,
            skipped: Skipped::default(),
            ends_inside_event: false,
            is_recursive: None,
        }
    }

    pub fn read(&mut self) -> Result<Line, InputError> {
        self.bytes.clear();
        let read = (&mut self.source).take(limits::FILE_BYTES as u64).read_until(b'\n', &mut self.bytes);
        if read? == 0 {
            return Ok(Line::End);
        }
        self.number += 1;
        if self.bytes.len() == limits::FILE_BYTES {
            return Err(self.placed(InputError::new("the line is too long").mend(ONE_A_LINE)));
        }
        let text = str::from_utf8(&self.bytes).map_or_else(|_| WINDOWS_1252.decode(&self.bytes).0, Cow::from);
        let line = text.trim_start_matches('\u{feff}');
        let line = line.trim_end_matches(|letter: char| letter.is_whitespace() || letter.is_control());
        if line.is_empty() {
            return Ok(Line::Other);
        }
        if is_debug_print(line.trim_start()) {
            let hint = || format!("the event on line {} needs a line of its own", self.number);
            return Ok(self.skipped.add(self.number, line.contains("{\"event\"").then(hint)));
        }
        self.is_recursive.get_or_insert_with(|| line.contains("\"groups\""));
        if let Some(event) = Event::from_line(line, self.is_grid) {
            return Ok(Line::Event(event));
        }
        match serde_json::from_str(line).or_else(|error| serde_json::from_str(&finite(line)).map_err(|_| error)) {
            Ok(object) => self.sort_out(object),
            // A program that is stopped leaves its last line half written.
            Err(error) if error.is_eof() && !text.ends_with('\n') => {
                self.ends_inside_event = true;
                Ok(Line::End)
            }
            Err(error) => Err(malformed(&error, line, self.number)),
        }
    }

    pub fn placed(&self, error: InputError) -> InputError {
        InputError { place: Some(TextPlace { line: self.number, column: 1 }), ..error }
    }

    pub fn warnings(&self) -> Vec<String> {
        let skipped = self.skipped.first.map(|first| {
            let hint = self.skipped.hint.as_ref().map(|hint| format!("; {hint}")).unwrap_or_default();
            format!("skipped {} of other output, from line {first}{hint}", counted(self.skipped.count, "line"))
        });
        let cut = self.ends_inside_event.then(|| format!("line {} is cut off, and was left out", self.number));
        skipped.into_iter().chain(cut).collect()
    }

    fn sort_out(&mut self, object: Map<String, Value>) -> Result<Line, InputError> {
        let line = self.number;
        let Some(name @ Value::String(text)) = object.get("event").filter(|&name| name != "") else {
            let hint = object.contains_key("vertex").then(|| format!("line {line} has no \"event\""));
            return Ok(self.skipped.add(line, hint));
        };
        if let Ok(kind) = Kind::deserialize(name) {
            return Event::from_object(kind, object).map(Line::Event).map_err(|error| self.placed(error));
        }
        let Some(meant) = misspelt(text) else { return Ok(Line::Other) };
        Ok(self.skipped.add(line, Some(format!("line {line} has {} for \"{meant}\"", quoted(text)))))
    }
}

/// The event that an unknown `name` was probably meant to be.
fn misspelt(name: &str) -> Option<&'static str> {
    let name = name.trim().to_lowercase();
    let is_close = |known: &&str| name.starts_with(known) || strsim::osa_distance(&name, known) <= known.len() / 4;
    Kind::NAMES.into_iter().find(is_close)
}

const ONE_A_LINE: &str = "Write each event as one JSON object on a line of its own";

/// Whatever opens with a brace is meant as an event, but for a set or a dictionary as Python prints it.
fn is_debug_print(line: &str) -> bool {
    let Some(inside) = line.strip_prefix('{') else { return !line.is_empty() };
    inside.starts_with(|letter: char| letter.is_ascii_digit() || "'(".contains(letter)) && !line.contains("event")
}

/// Python's `json` writes the cost from a dead end as `Infinity`, which JSON lacks.
fn finite(line: &str) -> String {
    line.replace(": Infinity", ": 1e300").replace(":Infinity", ":1e300")
}

fn malformed(error: &serde_json::Error, text: &str, line: usize) -> InputError {
    let message = error.to_string();
    let detail = message.rsplit_once(" at line ").map_or(message.as_str(), |(detail, _)| detail);
    let mend = if text.contains("'event'") { "JSON has double quotes; in Python, use json.dumps" } else { ONE_A_LINE };
    let place = Some(TextPlace { line, ..TextPlace::of(text, error.column().saturating_sub(1)) });
    InputError { place, ..InputError::new(format!("this line is not valid JSON: {detail}")).mend(mend) }
}
