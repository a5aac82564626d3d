//! What the line-based formats share.

use crate::scene::{Grid, InputError, StopId, quoted};

/// The lines that hold something, without the spaces around them.
pub fn filled_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

pub fn first_word(text: &str) -> String {
    text.split_whitespace().next().unwrap_or_default().to_lowercase()
}

pub fn whole_number(word: &str) -> Result<i64, InputError> {
    word.parse().map_err(|_| InputError::new(format!("expected a whole number, but found {}", quoted(word))))
}

/// Scripts often write 3.0 for 3.
pub fn coordinate(word: &str) -> Option<i64> {
    word.strip_suffix(".0").unwrap_or(word).parse().ok()
}

/// The two numbers of `(5,16)`. A third part is a heading, which no cost here depends on.
pub fn bracketed_pair(cell: &str) -> Option<(i64, i64)> {
    let mut parts = cell.strip_prefix('(')?.strip_suffix(')')?.split(',').map(str::trim);
    let pair = (coordinate(parts.next()?)?, coordinate(parts.next()?)?);
    let is_heading = |part: &str| !part.is_empty() && !part.contains(['(', ')']);
    (parts.next().is_none_or(is_heading) && parts.next().is_none()).then_some(pair)
}

/// Each cell of `(5,16),(21,29),` as it is written, with its numbers.
pub fn bracketed_pairs(cells: &str) -> impl Iterator<Item = (&str, Option<(i64, i64)>)> {
    let cells = cells.split_inclusive(')').map(|cell| cell.trim_start_matches([',', ' ', '\t']));
    cells.filter(|cell| !cell.is_empty()).map(|cell| (cell, bracketed_pair(cell)))
}

/// A text that was copied from a web page may have a no-break space after a key, which YAML takes for a letter.
pub fn no_break_space(text: &str) -> Option<InputError> {
    let error = InputError::new("a no-break space follows this colon").mend("Replace it with an ordinary space");
    text.find(":\u{a0}").map(|colon| error.at(text, colon))
}

/// In which order a format writes the two numbers of a stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axes {
    XFirst,
    RowFirst,
}

impl Axes {
    pub fn swapped(self) -> Self {
        match self {
            Self::XFirst => Self::RowFirst,
            Self::RowFirst => Self::XFirst,
        }
    }

    pub fn rule(self) -> &'static str {
        match self {
            Self::XFirst => "x is the column and comes first",
            Self::RowFirst => "the row, y, comes first in this format",
        }
    }

    /// The stop, which may be a wall. An error shows the numbers as the file has them.
    pub fn stop(self, grid: &Grid, (first, second): (i64, i64)) -> Result<StopId, InputError> {
        match self {
            Self::XFirst => grid.checked_stop(first, second),
            Self::RowFirst => grid.stop(second, first).ok_or_else(|| {
                let (rows, columns) = (grid.height(), grid.width());
                InputError::new(format!("({first}, {second}) is off the grid of {rows} rows and {columns} columns"))
                    .mend(format!("Use a row from 0 to {} and a column from 0 to {}", rows - 1, columns - 1))
            }),
        }
    }

    /// The free stop at which a trip has its `end`: "start" or "goal".
    pub fn trip_end(self, grid: &Grid, end: &str, written: (i64, i64)) -> Result<StopId, InputError> {
        let free = |axes: Self| axes.stop(grid, written).ok().filter(|stop| !grid.is_blocked(*stop));
        free(self).ok_or_else(|| {
            let cause = self.stop(grid, written).map_or_else(|off| off.cause, |_| format!("{written:?} is a wall"));
            InputError::new(format!("the {end} {cause}")).mend(match free(self.swapped()) {
                Some(_) => format!("Are x and y swapped? {:?} is free; {}", (written.1, written.0), self.rule()),
                None => format!("Check that the trip belongs to this map; {}", self.rule()),
            })
        })
    }
}
