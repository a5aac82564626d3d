//! The values of a row, where a file strays from RFC 4180.

use std::borrow::Cow;

use csv::ByteRecord;
use encoding_rs::WINDOWS_1252;

pub fn text(bytes: &[u8]) -> Cow<'_, str> {
    let is_padding = |letter: char| letter.is_whitespace() || letter.is_control() || letter == '\u{feff}';
    match str::from_utf8(bytes) {
        Ok(text) => text.trim_matches(is_padding).into(),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0.trim_matches(is_padding).to_owned().into(),
    }
}

/// Whether a quotation has swallowed the rows after it. A value may span lines, but then it closes properly.
pub fn runs_on(row: &ByteRecord, delimiter: u8, columns: usize) -> bool {
    let delimiters = |text: &[u8]| text.iter().filter(|byte| **byte == delimiter).count();
    let has_swallowed = |(index, value): (usize, &[u8])| {
        let Some(line_end) = value.iter().position(|byte| *byte == b'\n') else { return false };
        let ends_with_file = index + 1 == row.len() && value.ends_with(b"\n");
        let ends_with_next_quotation = value.ends_with(b"\"") && delimiters(value) + 1 >= columns;
        let was_whole_on_first_line = index + 1 + delimiters(&value[..line_end]) == columns;
        ends_with_next_quotation
            || (ends_with_file && (delimiters(value) > 0 || row.len() < columns))
            || (was_whole_on_first_line && row.len() != columns)
    };
    row.as_slice().contains(&b'\n') && row.iter().enumerate().any(has_swallowed)
}

/// In `1, "North, East"` the quotation follows a space, so CSV keeps its marks and splits it. This undoes both.
pub fn unquote_after_spaces(row: &mut ByteRecord, delimiter: u8) {
    if !row.as_slice().contains(&b'"') {
        return;
    }
    let values: Vec<&[u8]> = row.iter().collect();
    let closes = |value: &[u8]| value.trim_ascii_end().ends_with(b"\"");
    let last_closing = values.iter().rposition(|value| closes(value));
    let (mut mended, mut first) = (ByteRecord::new(), 0);
    while let Some(&value) = values.get(first) {
        let opened = value.strip_prefix(b" ").and_then(|value| value.trim_ascii_start().strip_prefix(b"\""));
        let last = opened.and_then(|rest| match closes(rest) {
            true => Some(first),
            false => (first + 1..=last_closing?).find(|&index| closes(values[index])),
        });
        match last {
            Some(last) => mended.push_field(&unquoted(values[first..=last].join(&delimiter).trim_ascii())),
            None => mended.push_field(value),
        }
        first = last.unwrap_or(first) + 1;
    }
    *row = mended;
}

fn unquoted(quotation: &[u8]) -> Vec<u8> {
    let mut inner = quotation[1..quotation.len() - 1].to_vec();
    let mut is_first_of_pair = false;
    inner.retain(|byte| {
        is_first_of_pair = *byte == b'"' && !is_first_of_pair;
        *byte != b'"' || is_first_of_pair
    });
    inner
}
