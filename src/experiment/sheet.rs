//! What an experiment's CSV file holds: the rows of a run, and any columns that the user has added to them.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::io::{self, Write};

use super::row::{Row, RowKey};

#[derive(Debug, Default, PartialEq)]
pub struct Sheet {
    /// The names of the user's columns, which follow ours.
    added: Vec<String>,
    /// Each with its values in those columns.
    rows: BTreeMap<RowKey, (Row, Vec<String>)>,
}

impl Sheet {
    pub fn with_added(added: Vec<String>) -> Self {
        Self { added, rows: BTreeMap::new() }
    }

    /// Whether the row's trial is new. If it is not, nothing changes.
    pub fn insert(&mut self, row: Row, mut added: Vec<String>) -> bool {
        let Entry::Vacant(place) = self.rows.entry(row.key()) else { return false };
        added.resize(self.added.len(), String::new());
        place.insert((row, added));
        true
    }

    /// Inserts the row of a new trial, and writes its line.
    pub fn append(&mut self, row: &Row, out: impl Write) -> io::Result<()> {
        if !self.insert(row.clone(), Vec::new()) {
            return Ok(());
        }
        let mut writer = csv_writer(out);
        writer.serialize(&self.rows[&row.key()])?;
        writer.flush()
    }

    /// Sorted, so that their order does not depend on the threads.
    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.rows.values().map(|(row, _)| row)
    }

    pub fn text(&self) -> io::Result<Vec<u8>> {
        let mut writer = csv_writer(Vec::new());
        writer.serialize((Row::columns(), &self.added))?;
        self.rows.values().try_for_each(|row| writer.serialize(row))?;
        writer.into_inner().map_err(csv::IntoInnerError::into_error)
    }
}

fn csv_writer<W: Write>(out: W) -> csv::Writer<W> {
    csv::WriterBuilder::new().has_headers(false).from_writer(out)
}
