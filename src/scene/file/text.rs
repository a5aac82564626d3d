//! The one place where a file's bytes become text.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::store;
use crate::scene::{InputError, limits};

/// The text of a file in any common encoding, with `\n` ending its lines. `-` is standard input.
pub fn read_text(path: &Path) -> Result<String, InputError> {
    read_bytes(path).and_then(|bytes| decode(&bytes)).map_err(|error| error.in_file(path))
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, InputError> {
    if path == Path::new("-") {
        return read_bounded(io::stdin().lock());
    }
    if store::SUBSTITUTE.get().is_none() {
        check_on_disk(path)?;
    }
    read_bounded(store::open(path)?)
}

fn check_on_disk(path: &Path) -> Result<(), InputError> {
    let metadata = fs::metadata(path)?;
    if metadata.is_dir() {
        return Err(InputError::new("this is a folder").mend("Name a file inside it"));
    }
    // Opening a named pipe waits for a writer that may never come. One that the shell hands over has its writer.
    if !metadata.is_file() && !path.starts_with("/dev/fd") && path != Path::new("/dev/stdin") {
        return Err(InputError::new("this is a device or a pipe").mend("Name a regular file, or - for standard input"));
    }
    limits::check_file_size(metadata.len())
}

/// Stops at the limit on a file's size, however much more the source holds.
pub fn read_bounded(source: impl Read) -> Result<Vec<u8>, InputError> {
    let mut bytes = Vec::new();
    source.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    limits::check_file_size(bytes.len() as u64)?;
    Ok(bytes)
}

pub fn decode(bytes: &[u8]) -> Result<String, InputError> {
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
    let save_again = "Save it as UTF-8 text";
    if damaged {
        let error = InputError::new(format!("the file is cut off or is not valid {}", encoding.name()));
        return Err(error.mend(save_again).at(&text, text.find(char::REPLACEMENT_CHARACTER).unwrap_or_default()));
    }
    // Tools add a second byte-order mark, DOS's end-of-file mark, or padding.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') {
        return Err(InputError::new("this is not text in UTF-8, UTF-16 or Windows-1252").mend(save_again));
    }
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() })
}

/// Every format we read starts with an ASCII character, which UTF-16 pairs with a zero byte.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() || is_mostly_utf8(bytes) => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// UTF-8 with a stray byte is damaged; reading it as Windows-1252 would silently garble its other accents.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut accented, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        accented += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        stray += usize::from(!chunk.invalid().is_empty());
    }
    stray <= accented
}
