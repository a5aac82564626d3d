//! Keeps names from steering the terminal. All that a command prints passes through here.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::scene::printable;

/// A control character, one that turns the direction of text, or a separator of lines or paragraphs.
fn steers(letter: char) -> bool {
    letter.is_control()
        || matches!(letter, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Writes `text` and a line end. Of the characters that steer, only its own line ends stay.
pub fn write_lines(out: &mut impl Write, text: impl Display) -> io::Result<()> {
    let mut safe = String::new();
    for letter in text.to_string().chars().chain(['\n']) {
        if steers(letter) && letter != '\n' { safe.extend(letter.escape_default()) } else { safe.push(letter) }
    }
    out.write_all(safe.as_bytes())
}

/// A path for a message, in which a line end would pass for the message's own.
pub fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

pub fn write_json_line(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    value.serialize(&mut Serializer::with_formatter(&mut *out, Escaping))?;
    writeln!(out)
}

/// JSON asks for escapes only below U+0020, but allows them anywhere.
struct Escaping;

impl Formatter for Escaping {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, mut text: &str) -> io::Result<()> {
        while let Some((at, letter)) = text.char_indices().find(|&(_, letter)| steers(letter)) {
            write!(out, "{}\\u{:04x}", &text[..at], u32::from(letter))?;
            text = &text[at + letter.len_utf8()..];
        }
        out.write_all(text.as_bytes())
    }
}
