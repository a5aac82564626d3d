//! Finds a table's header, and with it the character that separates values.

use std::cmp::Reverse;
use std::io::Read;

use csv::ByteRecord;

use super::values::{mend_quotations, text};
use crate::scene::{InputError, TextPlace, quoted};

const DELIMITERS: [u8; 4] = *b",;\t|";
/// A title or a comment may stand above the header.
const ROWS_TRIED: usize = 20;

pub struct Header {
    pub names: Vec<String>,
    pub delimiter: u8,
    /// Up to the first row of values.
    pub bytes: u64,
    pub lines: usize,
    /// Those that stand above it. A title has one value, so these have more.
    pub rows_above: usize,
    pub has_title: bool,
}

impl Header {
    pub fn find(head: &[u8], required: &[&str]) -> Result<Self, InputError> {
        let candidates = DELIMITERS.into_iter().flat_map(|delimiter| Self::candidates(head, delimiter));
        let rank = |header: &Self| {
            let (named, is_title) = (header.named(), header.named() < 2);
            (header.missing(required).len(), is_title, header.lines, Reverse(named))
        };
        let header = match candidates.min_by_key(rank) {
            Some(header) => header,
            None if required.is_empty() => Self {
                names: Vec::new(),
                delimiter: DELIMITERS[0],
                bytes: 0,
                lines: 0,
                rows_above: 0,
                has_title: false,
            },
            None => return Err(InputError::new("the file is empty")),
        };
        header.require(required).map(|()| header)
    }

    /// Each of the `required` columns must be there, once.
    pub fn require(&self, required: &[&str]) -> Result<(), InputError> {
        let place = Some(TextPlace { line: self.lines.max(1), column: 1 });
        let missing = self.missing(required);
        if !missing.is_empty() {
            let error = InputError::new(format!("there is no column {}", missing.join(" and no column ")));
            let (found, needed) = (quoted(&self.names.join(",")), required.join(", "));
            return Err(InputError { place, ..error.mend(format!("The header is {found}, and needs {needed}")) });
        }
        let twice = required.iter().find(|name| self.count(name) > 1);
        twice.map_or(Ok(()), |name| {
            Err(InputError { place, ..InputError::new(format!("two columns are called {name}")).mend("Keep one") })
        })
    }

    fn candidates(head: &[u8], delimiter: u8) -> impl Iterator<Item = Self> {
        let (mut reader, mut row) = (csv_reader(head, delimiter), ByteRecord::new());
        let (mut rows_above, mut has_title) = (0, false);
        let next = move || {
            let start = reader.position().byte() as usize;
            reader.read_byte_record(&mut row).ok().filter(|is_read| *is_read)?;
            let end = reader.position();
            mend_quotations(&mut row, &head[start..end.byte() as usize], delimiter);
            let names = row.iter().map(|name| text(name).into_owned()).collect();
            let header =
                Self { names, delimiter, bytes: end.byte(), lines: end.line() as usize - 1, rows_above, has_title };
            rows_above += usize::from(header.named() > 1);
            has_title |= header.names.iter().any(|name| !name.is_empty() && name != "sep=");
            Some(header)
        };
        std::iter::from_fn(next).take(ROWS_TRIED)
    }

    fn count(&self, name: &str) -> usize {
        self.names.iter().filter(|found| found.eq_ignore_ascii_case(name)).count()
    }

    fn named(&self) -> usize {
        self.names.iter().filter(|name| !name.is_empty()).count()
    }

    fn missing<'n>(&self, required: &[&'n str]) -> Vec<&'n str> {
        required.iter().copied().filter(|name| self.count(name) == 0).collect()
    }
}

pub fn csv_reader<R: Read>(source: R, delimiter: u8) -> csv::Reader<R> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter).buffer_capacity(1 << 16).from_reader(source)
}
