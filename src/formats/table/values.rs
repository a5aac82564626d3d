//! The values of a row, where a file strays from RFC 4180.

use std::borrow::Cow;

use csv::ByteRecord;
use encoding_rs::WINDOWS_1252;

/// Bounds the search for a closing mark, which a damaged row would repeat for each of its values.
const MOST_INNER_MARKS: usize = 16;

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

/// Splits a row again from its `written` bytes, if a quotation mark has been left in a value.
///
/// CSV knows neither the quotation after a space of `1, "North, East"`, nor the single marks of `"Inn "Swan""`.
pub fn mend_quotations(row: &mut ByteRecord, written: &[u8], delimiter: u8) {
    if !row.as_slice().contains(&b'"') {
        return;
    }
    row.clear();
    let mut rest = Some(&written[written.iter().take_while(|byte| **byte == b'\n').count()..]);
    while let Some(values) = rest {
        let opened = without_spaces(values).strip_prefix(b"\"");
        let (value, after) = opened.and_then(|opened| quotation(opened, delimiter)).unwrap_or_else(|| {
            let (value, after) =
                values.split_at(values.iter().take_while(|byte| ![delimiter, b'\n'].contains(byte)).count());
            (value.to_vec(), after)
        });
        row.push_field(&value);
        rest = without_spaces(after).strip_prefix(&[delimiter]);
    }
}

fn without_spaces(bytes: &[u8]) -> &[u8] {
    &bytes[bytes.iter().take_while(|byte| **byte == b' ').count()..]
}

/// The value whose opening mark stands before `opened`, and what follows its closing one.
fn quotation(opened: &[u8], delimiter: u8) -> Option<(Vec<u8>, &[u8])> {
    let ends_value =
        |mark: usize| without_spaces(&opened[mark + 1..]).first().is_none_or(|next| [delimiter, b'\n'].contains(next));
    let (mut value, mut index) = (Vec::new(), 0);
    while *opened.get(index)? != b'"' || opened.get(index + 1) == Some(&b'"') {
        value.push(opened[index]);
        index += 1 + usize::from(opened[index] == b'"');
    }
    if ends_value(index) {
        return Some((value, &opened[index + 1..]));
    }
    // The inner marks are not doubled, so they stand as they are. They mostly come in pairs.
    let marks = (0..opened.len()).filter(|&index| opened[index] == b'"');
    let mut ends = marks.take(MOST_INNER_MARKS).enumerate().filter(|&(_, mark)| ends_value(mark));
    let (_, end) = ends.clone().find(|(inner, _)| inner % 2 == 0).or_else(|| ends.next())?;
    Some((opened[..end].to_vec(), &opened[end + 1..]))
}
