//! What was skipped or made good in a feed, counted by kind.

use crate::scene::{counted, quoted};

/// What there is to say of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remark {
    AboveHeader,
    NoId,
    RepeatedId,
    NotUtf8,
    UnknownTrip,
    UnknownStop,
    UnknownRoute,
    UnknownParent,
    NoStop,
    OnDemand,
    Closed,
    NoSequence,
    NoPosition,
    BorrowedPosition,
    UnknownTransfer,
    TransferWithoutStops,
    PartialBan,
}

impl Remark {
    /// What was done with such rows, what they are, and what is wrong with them.
    fn words(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::AboveHeader => ("Skipped", "row", "above its header"),
            Self::NoId => ("Skipped", "row", "without an id"),
            Self::RepeatedId => ("Took", "row", "in place of an earlier one of the same id"),
            Self::NotUtf8 => ("Read", "row", "as Windows-1252 for want of valid UTF-8"),
            Self::UnknownTrip => ("Skipped", "row", "with an unknown trip"),
            Self::UnknownStop => ("Skipped", "row", "with an unknown stop"),
            Self::UnknownRoute => ("Kept", "row", "with a route that routes.txt lacks"),
            Self::UnknownParent => ("Kept", "stop", "with a parent_station that is not listed"),
            Self::NoStop => ("Skipped", "row", "without a stop_id"),
            Self::OnDemand => ("Skipped", "row", "for a service on demand in an area"),
            Self::Closed => ("Skipped", "row", "at which riders may neither board nor leave"),
            Self::NoSequence => ("Skipped", "row", "with a stop_sequence that is no number"),
            Self::NoPosition => ("Skipped", "stop", "with no position, or with 0,0 for one"),
            Self::BorrowedPosition => ("Placed", "station", "by the platforms, for want of a position"),
            Self::UnknownTransfer => ("Skipped", "row", "with an unknown transfer_type"),
            Self::TransferWithoutStops => ("Skipped", "row", "between trips, without stops"),
            Self::PartialBan => ("Skipped", "row", "with a ban for some routes or trips only"),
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

    pub fn has(&self, remark: Remark) -> bool {
        self.0.iter().any(|tally| tally.remark == remark)
    }

    pub fn sentences(&self) -> Vec<String> {
        let sentence = |Tally { table, remark, rows, first_line, first_value }: &Tally| {
            let ((verb, noun, trouble), from) = (remark.words(), if *rows > 1 { "the first on" } else { "on" });
            let value = if first_value.is_empty() { String::new() } else { format!(": {}", quoted(first_value)) };
            format!("{verb} {} of {table} {trouble}, {from} line {first_line}{value}.", counted(*rows, noun))
        };
        self.0.iter().map(sentence).collect()
    }
}
