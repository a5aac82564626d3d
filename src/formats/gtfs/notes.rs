//! What was skipped or made good in a feed, counted by kind.

use crate::scene::{counted, quoted};

/// What there is to say of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remark {
    NoId,
    RepeatedId,
    UnknownTrip,
    UnknownStop,
    NoStop,
    UnknownRoute,
    NoPosition,
    NoSequence,
    NotUtf8,
}

impl Remark {
    /// What was done with such rows, and what is wrong with them.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::NoId => ("Skipped", "without an id"),
            Self::RepeatedId => ("Took", "in place of an earlier one of the same id"),
            Self::UnknownTrip => ("Skipped", "with an unknown trip"),
            Self::UnknownStop => ("Skipped", "with an unknown stop"),
            Self::NoStop => ("Skipped", "without a stop_id, as for a service on demand"),
            Self::UnknownRoute => ("Kept", "with a route that routes.txt lacks"),
            Self::NoPosition => ("Skipped", "with a stop whose stop_lat or stop_lon is no position"),
            Self::NoSequence => ("Skipped", "with a stop_sequence that is no number"),
            Self::NotUtf8 => ("Read", "as Windows-1252 for want of valid UTF-8"),
        }
    }
}

#[derive(Debug, Default)]
pub struct Notes(Vec<Tally>);

#[derive(Debug)]
struct Tally {
    table: &'static str,
    remark: Remark,
    rows: usize,
    first_line: usize,
    first_value: String,
}

impl Notes {
    /// `first` gives the line and the value, and is asked only for the first row of a kind.
    pub fn count(&mut self, table: &'static str, remark: Remark, first: impl FnOnce() -> (usize, String)) {
        match self.0.iter_mut().find(|tally| tally.remark == remark && tally.table == table) {
            Some(tally) => tally.rows += 1,
            None => {
                let (first_line, first_value) = first();
                self.0.push(Tally { table, remark, rows: 1, first_line, first_value });
            }
        }
    }

    pub fn sentences(&self) -> Vec<String> {
        let sentence = |Tally { table, remark, rows, first_line, first_value }: &Tally| {
            let ((verb, trouble), from) = (remark.words(), if *rows > 1 { "the first on" } else { "on" });
            let value = if first_value.is_empty() { String::new() } else { format!(": {}", quoted(first_value)) };
            format!("{verb} {} of {table} {trouble}, {from} line {first_line}{value}.", counted(*rows, "row"))
        };
        self.0.iter().map(sentence).collect()
    }
}
