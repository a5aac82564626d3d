//! Finds a table's header, and with it the character that separates values.

use std::cmp::Reverse;
use std::io::Read;

use csv::ByteRecord;

use super::values::{text, unquote_after_spaces};
use crate::scene::{InputError, TextPlace, quoted};

const DELIMITERS: [u8; 4] = *b",;\t|";
/// A title or a comment may stand above the header.
const ROWS_TRIED: usize = 20;

pub struct Header {
    /// In lower case.
    pub names: Vec<String>,
    pub delimiter: u8,
    /// Up to the first row of values.
    pub bytes: u64,
    pub lines: usize,
}

impl Header {
    pub fn find(head: &[u8], required: &[&str]) -> Result<Self, InputError> {
        let candidates = DELIMITERS.into_iter().flat_map(|delimiter| Self::candidates(head, delimiter));
        let rank = |header: &Self| {
            let named = header.names.iter().filter(|name| !name.is_empty()).count();
            let is_title = named < 2;
            (header.missing(required).len(), is_title, header.lines, Reverse(named))
        };
        let header = match candidates.min_by_key(rank) {
            Some(header) => header,
            None if required.is_empty() => Self { names: Vec::new(), delimiter: DELIMITERS[0], bytes: 0, lines: 0 },
            None => return Err(InputError::new("the file is empty")),
        };
        let place = Some(TextPlace { line: header.lines.max(1), column: 1 });
        let missing = header.missing(required);
        if !missing.is_empty() {
            let error = InputError::new(format!("there is no column {}", missing.join(" and no column ")));
            let (found, needed) = (quoted(&header.names.join(",")), required.join(", "));
            return Err(InputError { place, ..error.mend(format!("The header is {found}, and needs {needed}")) });
        }
        match required.iter().find(|name| header.names.iter().filter(|found| found == name).count() > 1) {
            Some(name) => {
                Err(InputError { place, ..InputError::new(format!("two columns are called {name}")).mend("Keep one") })
            }
            None => Ok(header),
        }
    }

    fn candidates(head: &[u8], delimiter: u8) -> impl Iterator<Item = Self> {
        let (mut reader, mut row) = (csv_reader(head, delimiter), ByteRecord::new());
        let next = move || {
            reader.read_byte_record(&mut row).ok().filter(|is_read| *is_read)?;
            unquote_after_spaces(&mut row, delimiter);
            let names = row.iter().map(|name| text(name).to_lowercase()).collect();
            let end = reader.position();
            Some(Self { names, delimiter, bytes: end.byte(), lines: end.line() as usize - 1 })
        };
        std::iter::from_fn(next).take(ROWS_TRIED)
    }

    fn missing<'n>(&self, required: &[&'n str]) -> Vec<&'n str> {
        required.iter().copied().filter(|name| !self.names.iter().any(|found| found == name)).collect()
    }
}

pub fn csv_reader<R: Read>(source: R, delimiter: u8) -> csv::Reader<R> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter).buffer_capacity(1 << 16).from_reader(source)
}
