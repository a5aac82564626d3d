//! Reads a trace line by line, so that one of any length can be judged, and tells events from debug prints.

use std::borrow::Cow;
use std::io::{BufRead, BufReader, Read};

use encoding_rs::WINDOWS_1252;
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use super::event::Event;
use crate::scene::{InputError, TextPlace, counted, limits};

pub struct Lines<R> {
    source: BufReader<DecodeReaderBytes<R, Vec<u8>>>,
    bytes: Vec<u8>,
    /// Of the line last read, from 1.
    pub number: usize,
    skipped: usize,
    first_skipped: usize,
    /// The first skipped line that has an event after other text.
    buried_event: Option<usize>,
    ends_inside_event: bool,
}

impl<R: Read> Lines<R> {
    pub fn new(source: R) -> Self {
        // PowerShell's `>` writes UTF-16.
        let decoded = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(source);
        let (source, bytes) = (BufReader::with_capacity(1 << 16, decoded), Vec::new());
        Self { source, bytes, number: 0, skipped: 0, first_skipped: 0, buried_event: None, ends_inside_event: false }
    }

    /// The next line's event, which is of no known kind if there is nothing to judge. `None` at the end.
    pub fn next_event(&mut self) -> Result<Option<Event>, InputError> {
        self.bytes.clear();
        let read = (&mut self.source).take(limits::FILE_BYTES as u64).read_until(b'\n', &mut self.bytes);
        if read.map_err(|error| InputError::new(format!("cannot read the file: {error}")))? == 0 {
            return Ok(None);
        }
        self.number += 1;
        if self.bytes.len() == limits::FILE_BYTES {
            return Err(self.placed(InputError::new("the line is too long").mend(ONE_A_LINE)));
        }
        let text = str::from_utf8(&self.bytes).map_or_else(|_| WINDOWS_1252.decode(&self.bytes).0, Cow::from);
        let line = text
            .trim_start_matches('\u{feff}')
            .trim_end_matches(|letter: char| letter.is_whitespace() || letter.is_control());
        if is_debug_print(line.trim_start()) {
            self.buried_event = self.buried_event.or(line.contains("{\"event\"").then_some(self.number));
            self.first_skipped = if self.skipped == 0 { self.number } else { self.first_skipped };
            self.skipped += 1;
        } else if !line.is_empty() {
            if let Ok(event) = serde_json::from_str(line) {
                return Ok(Some(event));
            }
            match serde_json::from_str(line).or_else(|error| serde_json::from_str(&finite(line)).map_err(|_| error)) {
                Ok(object) => return Event::from_object(object).map(Some).map_err(|error| self.placed(error)),
                // A program that is stopped leaves its last line half written.
                Err(error) if error.is_eof() && !text.ends_with('\n') => self.ends_inside_event = true,
                Err(error) => return Err(malformed(&error, line, self.number)),
            }
        }
        Ok(Some(Event::default()))
    }

    pub fn placed(&self, error: InputError) -> InputError {
        InputError { place: Some(TextPlace { line: self.number, column: 1 }), ..error }
    }

    pub fn warnings(&self) -> Vec<String> {
        let skipped = (self.skipped > 0).then(|| {
            let buried = self.buried_event.map(|line| format!("; the event on line {line} needs a line of its own"));
            let (lines, first) = (counted(self.skipped, "line"), self.first_skipped);
            format!("skipped {lines} of other output, from line {first}{}", buried.unwrap_or_default())
        });
        let cut = self.ends_inside_event.then(|| format!("line {} is cut off, and was left out", self.number));
        skipped.into_iter().chain(cut).collect()
    }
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
