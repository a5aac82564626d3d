//! CSV as agencies and spreadsheets write it, read one row at a time.

mod header;
mod line_ends;
mod recorded;
mod values;

use std::borrow::Cow;
use std::io::{Cursor, Read, Take};

use csv::ByteRecord;
use encoding_rs_io::DecodeReaderBytesBuilder;
use unicode_normalization::UnicodeNormalization;

use crate::scene::{InputError, TextPlace, limits};
use header::{Header, csv_reader};
use line_ends::LineEnds;
use recorded::Recorded;
use values::text;

/// How many bytes at the start must hold the header.
const HEAD: u64 = 1 << 16;

/// Where a value stands in each row. In a column that the table lacks, every value is blank.
#[derive(Clone, Copy, Debug)]
pub struct Column(Option<usize>);

pub struct Table<'a> {
    reader: csv::Reader<Take<Recorded<Box<dyn Read + 'a>>>>,
    header: Header,
    row: ByteRecord,
}

impl<'a> Table<'a> {
    /// Finds the header, which is the first row that has all the `required` columns.
    pub fn new(source: impl Read + 'a, required: &[&str]) -> Result<Self, InputError> {
        let decoded = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(source);
        let mut source = LineEnds::new(decoded.chain(&b"\n"[..]));
        let mut head = Vec::new();
        (&mut source).take(HEAD).read_to_end(&mut head)?;
        let header = Header::find(&head, required)?;
        let mut head = Cursor::new(head);
        head.set_position(header.bytes);
        let rest: Box<dyn Read> = Box::new(head.chain(source));
        Ok(Self { reader: csv_reader(Recorded::new(rest).take(0), header.delimiter), header, row: ByteRecord::new() })
    }

    pub fn column(&self, name: &str) -> Column {
        Column(self.header.names.iter().position(|found| found.eq_ignore_ascii_case(name)))
    }

    /// Refuses a table that lacks one of these columns, or has it twice.
    pub fn require(&self, columns: &[&str]) -> Result<(), InputError> {
        self.header.require(columns)
    }

    pub fn has_column(&self, name: &str) -> bool {
        self.column(name).0.is_some()
    }

    /// The line on which the header ends.
    pub fn header_line(&self) -> usize {
        self.header.lines
    }

    /// Whether any words stand above the header, but for Excel's `sep=;`.
    pub fn has_title(&self) -> bool {
        self.header.has_title
    }

    /// Whether the row has a value in a column without a name.
    pub fn has_unnamed_value(&self) -> bool {
        let is_unnamed = |index: usize| self.header.names.get(index).is_none_or(String::is_empty);
        self.row.iter().enumerate().any(|(index, value)| is_unnamed(index) && !text(value).is_empty())
    }

    /// How many rows of several values stand above the header, as after sorting a sheet. They are not read.
    pub fn rows_above_header(&self) -> usize {
        self.header.rows_above
    }

    /// The columns that have a name, which is none of the `known`.
    pub fn other_columns(&self, known: &[&str]) -> Vec<(String, Column)> {
        let is_other = |name: &String| !name.is_empty() && !known.iter().any(|known| name.eq_ignore_ascii_case(known));
        let names = self.header.names.iter().enumerate().filter(|(_, name)| is_other(name));
        names.map(|(index, name)| (name.clone(), Column(Some(index)))).collect()
    }

    /// Moves to the next row that holds something, and tells whether there is one.
    pub fn advance(&mut self) -> Result<bool, InputError> {
        loop {
            self.reader.get_mut().get_mut().row_start = self.reader.position().byte();
            self.reader.get_mut().set_limit(limits::ROW_BYTES);
            if !self.reader.read_byte_record(&mut self.row).map_err(from_csv)? && self.reader.get_ref().limit() > 0 {
                return Ok(false);
            }
            if self.reader.get_ref().limit() == 0 {
                let cause = format!("no row ends within {} MiB of here", limits::ROW_BYTES >> 20);
                return Err(self.placed(InputError::new(cause).mend("Look for a quotation mark that is never closed")));
            }
            if values::runs_on(&self.row, self.header.delimiter, self.header.names.len()) {
                let error = InputError::new("a quotation mark opens in this row and is not closed");
                return Err(self.placed(error.mend("Close it, or remove it")));
            }
            let written = self.reader.get_ref().get_ref().row(self.reader.position().byte());
            values::mend_quotations(&mut self.row, written, self.header.delimiter);
            if self.row.as_slice().iter().any(|byte| *byte > b' ') {
                return Ok(true);
            }
        }
    }

    /// Without the spaces around it. What is not UTF-8 is taken for Windows-1252.
    pub fn get(&self, column: Column) -> Cow<'_, str> {
        text(column.0.and_then(|index| self.row.get(index)).unwrap_or_default())
    }

    /// A value that should be a number, with the wide digits of East Asian keyboards made ordinary.
    pub fn numeral(&self, column: Column) -> Cow<'_, str> {
        let value = self.get(column);
        if value.is_ascii() { value } else { value.nfkc().collect::<String>().into() }
    }

    pub fn number(&self, column: Column) -> Option<f64> {
        self.numeral(column).parse().ok().filter(|number: &f64| number.is_finite())
    }

    pub fn is_utf8(&self, column: Column) -> bool {
        column.0.and_then(|index| self.row.get(index)).is_none_or(|bytes| str::from_utf8(bytes).is_ok())
    }

    /// Whether the row has a value beyond the header's last column.
    pub fn overflows(&self) -> bool {
        self.row.iter().skip(self.header.names.len()).any(|value| !text(value).is_empty())
    }

    /// The line on which the row begins.
    pub fn line(&self) -> usize {
        let inside = self.row.as_slice().iter().filter(|byte| **byte == b'\n').count();
        // A quotation that is never closed has taken the row's own line end in.
        let is_cut_off = self.reader.get_ref().limit() == 0 || self.row.as_slice().ends_with(b"\n");
        let lines_read = self.reader.position().line() as usize - 1;
        (self.header.lines + lines_read + usize::from(is_cut_off)).saturating_sub(inside)
    }

    pub fn placed(&self, error: InputError) -> InputError {
        InputError { place: Some(TextPlace { line: self.line(), column: 1 }), ..error }
    }
}

fn from_csv(error: csv::Error) -> InputError {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error.into(),
        other => InputError::new(format!("cannot read the table: {other:?}")),
    }
}
