//! The maps and scenarios that CBSH2-RTC and its kin make themselves: the two halves of a course instance, with commas.

use super::course::{has_digits, looks_like_course, reader, values, words};
use super::lines::filled_lines;
use super::map::is_wall;
use crate::scene::{Agent, Grid, InputError};

pub fn looks_like_map(head: &str) -> bool {
    let mut lines = filled_lines(head);
    looks_like_course(head) && lines.next().is_some_and(|size| size.contains(',')) && !lines.any(has_digits)
}

pub fn looks_like_scenario(head: &str) -> bool {
    let (mut lines, is_number) = (filled_lines(head), |word: &str| word.parse::<i64>().is_ok());
    lines.next().and_then(words).is_some_and(|[count]| is_number(count))
        && lines.next().is_some_and(|trip| values(trip).take(4).filter(|word| is_number(word)).count() == 4)
}

pub fn read_map(text: &str) -> Result<Grid, InputError> {
    let mut reader = reader(text);
    // To these solvers every terrain but `.` is a wall.
    let grid = reader.grid(|terrain| is_wall(terrain).map(|_| terrain != '.'))?;
    let cause = format!("the map has more rows than the {} of its first line", grid.height());
    reader.lines.next().map_or(Ok(grid), |extra| {
        Err(InputError::new(cause).mend("Remove them, or correct the first line").at_part(text, extra))
    })
}

/// All trips, or the `first` few.
pub fn read_trips(
    text: &str,
    grid: &Grid,
    first: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<Vec<Agent>, InputError> {
    reader(text).trips(grid, first, notes)
}

pub fn count_trips(text: &str) -> Result<usize, InputError> {
    reader(text).agent_count()
}
