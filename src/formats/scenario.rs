//! The scenarios of the MovingAI benchmarks: a row for each trip.

use super::lines::{Axes, filled_lines, first_word, whole_number};
use crate::scene::{Agent, Grid, InputError, limits, quoted};

pub const ROW: &str = "A row holds bucket, map, width, height, start x, start y, goal x, goal y and length";
/// No row is cut into more words than this, however long it is.
const MOST_WORDS: usize = 256;

pub fn looks_like_scenario(head: &str) -> bool {
    let first = filled_lines(head).next().unwrap_or_default();
    match first.split_whitespace().take(3).collect::<Vec<_>>()[..] {
        [version, number] => version.eq_ignore_ascii_case("version") && is_number(number),
        [bucket, map, _] => is_number(bucket) && !is_number(map) && Row::of(first).is_some(),
        _ => false,
    }
}

fn is_number(word: &str) -> bool {
    word.parse::<f64>().is_ok()
}

pub fn trip_rows(text: &str) -> impl Iterator<Item = &str> + Clone {
    let mut lines = filled_lines(text).peekable();
    lines.next_if(|line| first_word(line) == "version");
    lines
}

/// The columns that matter, as slices of the text.
struct Row<'a> {
    map: &'a str,
    size: Option<[&'a str; 2]>,
    trip: [&'a str; 4],
    has_length: bool,
}

impl<'a> Row<'a> {
    /// A row is read from its end, since the map's name may hold spaces. The length is for eight neighbours.
    fn of(line: &'a str) -> Option<Self> {
        let words: Vec<&str> = line.split_whitespace().take(MOST_WORDS + 1).collect();
        let (last, between) = words.get(2..).filter(|_| words.len() <= MOST_WORDS)?.split_last()?;
        let (name, numbers) =
            between.split_at(between.iter().rposition(|word| !is_number(word)).map_or(0, |name| name + 1));
        let is_name_whole = name.last().unwrap_or(&words[1]).to_lowercase().ends_with(".map");
        let (size, trip) = match *numbers {
            // Further columns would shift the trip.
            [_, _, _, _, _, _, _, ..] if is_name_whole => return None,
            [.., width, height, from_x, from_y, to_x, to_y] => (Some([width, height]), [from_x, from_y, to_x, to_y]),
            [width, height, from_x, from_y, to_x] => (Some([width, height]), [from_x, from_y, to_x, last]),
            [from_x, from_y, to_x, to_y] => (None, [from_x, from_y, to_x, to_y]),
            [from_x, from_y, to_x] => (None, [from_x, from_y, to_x, last]),
            _ => return None,
        };
        let offset = |word: &str| word.as_ptr().addr() - line.as_ptr().addr();
        let map = line[offset(words[1])..offset(size.map_or(trip[0], |size| size[0]))].trim_end();
        whole_number(trip[3]).is_ok().then_some(Self { map, size, trip, has_length: offset(trip[3]) < offset(last) })
    }

    /// Whether this row, which seems to state no size or no length, is rather one like `other` that was cut off.
    fn is_stump_of(&self, other: &Self, ends_the_file: bool) -> bool {
        let lacks_columns = self.size.is_none() && other.size.is_some_and(|size| size == self.trip[..2]);
        lacks_columns || (ends_the_file && other.has_length && !self.has_length)
    }
}

/// The rows of all trips, or of the `first` few.
fn rows<'a>(text: &'a str, first: Option<usize>) -> Result<Vec<Row<'a>>, InputError> {
    if filled_lines(text).next().is_none() {
        return Err(InputError::new("the file is empty").mend("A scenario has one row for each trip"));
    }
    let lines = trip_rows(text).take(first.unwrap_or(usize::MAX));
    limits::check_count(lines.clone().count(), limits::AGENTS, "trips").map_err(|error| {
        error.mend_in_terminal(format!("The limit is {}; take the first few with --agents", limits::AGENTS))
    })?;
    let fullest = lines.clone().filter_map(Row::of).max_by_key(|row| (row.size.is_some(), row.has_length));
    let read = |(index, line): (usize, &'a str)| {
        let ends_the_file = line.as_bytes().as_ptr_range().end == text.as_bytes().as_ptr_range().end;
        let is_whole = |row: &Row<'_>| fullest.as_ref().is_none_or(|other| !row.is_stump_of(other, ends_the_file));
        Row::of(line).filter(is_whole).ok_or_else(|| {
            let error = InputError::new(format!("{} is not a whole trip", quoted(line))).mend(ROW);
            in_row(error, index).at_part(text, line)
        })
    };
    lines.enumerate().map(read).collect()
}

fn in_row(error: InputError, index: usize) -> InputError {
    error.under(format_args!("row {}", index + 1))
}

/// The trips of a scenario: all of them, or the `first` few.
pub fn read_trips(text: &str, grid: &Grid, first: Option<usize>) -> Result<Vec<Agent>, InputError> {
    let trip = |(index, row)| read_trip(text, row, grid).map_err(|error| in_row(error, index));
    rows(text, first)?.iter().enumerate().map(trip).collect()
}

fn read_trip(text: &str, row: &Row<'_>, grid: &Grid) -> Result<Agent, InputError> {
    const UNSTATED: (i64, i64) = (0, 0);
    let number = |word| whole_number(word).map_err(|error| error.at_part(text, word));
    if let Some([width, height]) = row.size
        && ![UNSTATED, (grid.width().into(), grid.height().into())].contains(&(number(width)?, number(height)?))
    {
        let cause = format!("the trip is for a {width} × {height} map, not {} × {}", grid.width(), grid.height());
        return Err(InputError::new(cause).mend("Use the scenario that belongs to this map").at_part(text, width));
    }
    let stop = |end, x, y| Axes::XFirst.trip_end(grid, end, (number(x)?, number(y)?)).map_err(|e| e.at_part(text, x));
    let [from_x, from_y, to_x, to_y] = row.trip;
    Ok(Agent { from: stop("start", from_x, from_y)?, to: stop("goal", to_x, to_y)?, kind: 0 })
}

/// The maps that all trips, or the `first` few, are for. They are slices of `text`, and have no folders.
pub fn map_names(text: &str, first: Option<usize>) -> Result<Vec<&str>, InputError> {
    let rows = rows(text, first.map(|first| first.max(1)))?;
    let mut names: Vec<&str> = rows.iter().map(|row| row.map.rsplit(['/', '\\']).next().unwrap_or(row.map)).collect();
    names.dedup();
    Ok(names)
}

/// The one of [`map_names`].
pub fn map_name(text: &str, first: Option<usize>) -> Result<&str, InputError> {
    match map_names(text, first)?[..] {
        [] => Err(needs_its_map("the scenario has no trips, and so no map")),
        [name] => Ok(name),
        [name, other, ..] => {
            let cause = format!("the scenario names two maps, {} and {}", quoted(name), quoted(other));
            Err(needs_its_map(cause).at_part(text, other))
        }
    }
}

pub fn needs_its_map(cause: impl Into<String>) -> InputError {
    InputError::new(cause)
        .mend("Open the map and the scenario together")
        .mend_in_terminal("Open the map, and give this file with --scen")
}

/// Bucket and length are 0: both describe moves to eight neighbours, and solvers for many agents skip them.
pub fn scenario_text(map_name: &str, grid: &Grid, agents: &[Agent]) -> String {
    let row = |agent: &Agent| {
        let ((from_x, from_y), (to_x, to_y)) = (grid.cell(agent.from), grid.cell(agent.to));
        format!("0\t{map_name}\t{}\t{}\t{from_x}\t{from_y}\t{to_x}\t{to_y}\t0\n", grid.width(), grid.height())
    };
    format!("version 1\n{}", agents.iter().map(row).collect::<String>())
}
