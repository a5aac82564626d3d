//! Streams a feed's tables under the limits, and tells a watcher how far it is.

use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::Path;

use super::files::{AREAS, FeedFiles, REQUIRED, STOP_TIMES, STOPS, TRANSFERS};
use super::notes::{Notes, Remark};
use crate::formats::table::{Column, Table};
use crate::scene::{InputError, limits};

/// The watcher hears of every so many bytes.
const REPORT_BYTES: u64 = 1 << 18;

/// How far the reading of a feed is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    /// Such as `stop_times.txt`.
    pub table: &'static str,
    /// Unpacked bytes, of all tables together.
    pub done: u64,
    pub total: u64,
}

/// Is called every few milliseconds while a feed is read. `Break` cancels the reading, which then fails.
pub type Watcher<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;

pub fn unwatched(_: Progress) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

pub struct Reading<'a> {
    files: &'a FeedFiles<'a>,
    watcher: Watcher<'a>,
    progress: Progress,
    pub notes: Notes,
}

impl<'a> Reading<'a> {
    /// Fails at once if a table is missing or says that it is too large.
    pub fn new(files: &'a FeedFiles<'a>, watcher: Watcher<'a>) -> Result<Self, InputError> {
        let is_needed = |table: &&str| *table != STOPS || files.bytes(AREAS).is_none();
        let missing: Vec<&str> =
            REQUIRED.into_iter().filter(is_needed).filter(|table| files.bytes(table).is_none()).collect();
        if !missing.is_empty() {
            return Err(InputError::new(format!("the feed has no {}", missing.join(" and no ")))
                .mend("Fetch the whole feed, and open its zip")
                .mend_in_terminal("Fetch the whole feed, and name its zip or its folder"));
        }
        let mut total = 0;
        for table in REQUIRED.into_iter().chain([TRANSFERS]) {
            let bytes = files.bytes(table).unwrap_or_default();
            check_size(table, bytes).map_err(|error| error.in_file(Path::new(table)))?;
            total += bytes;
        }
        Ok(Self { files, watcher, progress: Progress { table: REQUIRED[0], done: 0, total }, notes: Notes::default() })
    }

    pub fn has_areas(&self) -> bool {
        self.files.bytes(AREAS).is_some()
    }

    /// Lets `read` go through the rows of a table. An error names the table.
    pub fn table<T>(
        &mut self,
        name: &'static str,
        required: &[&str],
        read: impl FnOnce(&mut Rows<'_>) -> Result<T, InputError>,
    ) -> Result<T, InputError> {
        self.progress.table = name;
        let Self { files, watcher, progress, notes } = self;
        let result = files.open(name).and_then(|source| {
            let metered = Metered { source, files, watcher: &mut **watcher, progress, bytes: 0, next_report: 0 };
            let table = Table::new(metered, required)?;
            (0..table.rows_above_header()).for_each(|_| notes.count(name, Remark::AboveHeader, || (1, String::new())));
            read(&mut Rows { table, name, count: 0, notes })
        });
        result.map_err(|error| error.in_file(Path::new(name)))
    }
}

/// A table that is being read.
pub struct Rows<'a> {
    pub table: Table<'a>,
    name: &'static str,
    count: usize,
    notes: &'a mut Notes,
}

impl Rows<'_> {
    pub fn advance(&mut self) -> Result<bool, InputError> {
        let limit = if self.name == STOP_TIMES { limits::STOP_TIMES_ROWS } else { limits::TABLE_ROWS };
        let has_row = self.table.advance()?;
        self.count += usize::from(has_row);
        if self.count > limit {
            return Err(InputError::new("the table has too many rows").mend(format!("The limit is {limit}")));
        }
        Ok(has_row)
    }

    /// A value of one of GTFS's lists of choices, which a script may have written as 1.0.
    pub fn choice(&self, column: Column) -> Option<u16> {
        let number = self.table.number(column)?;
        Some(number as u16).filter(|choice| f64::from(*choice) == number)
    }

    pub fn is_blank(&self, column: Column) -> bool {
        self.table.get(column).is_empty()
    }

    /// Counts the row among those of which the same is to be said. The first shows its value in `column`.
    pub fn note(&mut self, remark: Remark, column: Column) {
        self.notes.count(self.name, remark, || (self.table.line(), self.table.get(column).into_owned()));
    }
}

fn check_size(table: &str, bytes: u64) -> Result<(), InputError> {
    let limit = if table == STOP_TIMES { limits::STOP_TIMES_BYTES } else { limits::TABLE_BYTES };
    if bytes <= limit {
        return Ok(());
    }
    Err(InputError::new("the table is too large").mend(format!("The limit is {} MiB once unpacked", limit >> 20)))
}

struct Metered<'a> {
    source: Box<dyn Read + 'a>,
    files: &'a FeedFiles<'a>,
    watcher: Watcher<'a>,
    progress: &'a mut Progress,
    bytes: u64,
    next_report: u64,
}

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.source.read(buffer).map_err(|error| io::Error::other(self.files.failure(error)))?;
        self.bytes += read as u64;
        self.progress.done = self.progress.total.min(self.progress.done + read as u64);
        // An archive may understate a size.
        check_size(self.progress.table, self.bytes).map_err(io::Error::other)?;
        if self.bytes >= self.next_report || read == 0 {
            self.next_report = self.bytes + REPORT_BYTES;
            if (self.watcher)(*self.progress).is_break() {
                return Err(io::Error::other(InputError::new("the reading was cancelled")));
            }
        }
        Ok(read)
    }
}
