//! The instances of the USC and SFU course on path finding: a size, the rows, a count and the trips, row first.

use super::lines::{Axes, filled_lines, whole_number};
use super::map::is_wall;
use super::notes::warning;
use crate::scene::{Agent, Grid, InputError, Network, Scene, StopId, TextPlace, counted, limits, quoted};

pub fn looks_like_course(head: &str) -> bool {
    let mut lines = filled_lines(head);
    let is_size = |line| words(line).is_some_and(|size: [_; 2]| size.iter().all(|side| side.parse::<f64>().is_ok()));
    lines.next().is_some_and(is_size) && lines.next().is_some_and(|row| row.contains(['.', '@']) && !has_digits(row))
}

pub fn has_digits(line: &str) -> bool {
    line.contains(|letter: char| letter.is_ascii_digit())
}

/// What stands between spaces, commas or semicolons.
pub fn values(line: &str) -> impl Iterator<Item = &str> {
    line.split(|letter: char| letter.is_whitespace() || ",;".contains(letter)).filter(|word| !word.is_empty())
}

/// The values of a line that has just so many.
pub fn words<const COUNT: usize>(line: &str) -> Option<[&str; COUNT]> {
    values(line).take(COUNT + 1).collect::<Vec<_>>().try_into().ok()
}

pub fn read_course(text: &str, notes: &mut Vec<String>) -> Result<Scene, InputError> {
    let mut reader = reader(text);
    let grid = reader.grid(is_wall)?;
    let agents = reader.trips(&grid, None, notes)?;
    Ok(Scene { agents, ..Scene::new(Network::Grid(grid)) })
}

pub fn reader(text: &str) -> Reader<'_, impl Iterator<Item = &str>> {
    Reader { text, lines: filled_lines(text) }
}

pub struct Reader<'a, Lines> {
    text: &'a str,
    /// Those that are still to be read.
    pub lines: Lines,
}

impl<'a, Lines: Iterator<Item = &'a str>> Reader<'a, Lines> {
    fn line(&mut self, wanted: impl FnOnce() -> String) -> Result<&'a str, InputError> {
        self.lines.next().ok_or_else(|| {
            InputError::new(format!("the file ends before {}", wanted()))
                .mend("If it was cut off, restore the rest; otherwise correct the count")
                .at(self.text, self.text.trim_end().len())
        })
    }

    fn expected(&self, wanted: &str, line: &str) -> InputError {
        InputError::new(format!("expected {wanted}, but found {}", quoted(line))).at_part(self.text, line)
    }

    /// The size, and then the rows.
    pub fn grid(&mut self, is_wall: fn(char) -> Result<bool, InputError>) -> Result<Grid, InputError> {
        let (text, line) = (self.text, self.line(|| "its size".into())?);
        let [rows, columns] = words(line).ok_or_else(|| self.expected("the numbers of rows and columns", line))?;
        let side = |word| whole_number(word).and_then(limits::grid_side).map_err(|error| error.at_part(text, word));
        let (height, width) = (side(rows)?, side(columns)?);
        let mut grid = Grid::new(width, height);
        for y in 0..height {
            let row = self.line(|| format!("row {y} of {height}"))?;
            let terrain = row.char_indices().filter(|(_, letter)| !letter.is_whitespace());
            let found = terrain.clone().count();
            let mend = "The first line gives the number of rows, then that of columns";
            if has_digits(row) {
                return Err(self.expected(&format!("row {y} of {height}"), row).mend(mend));
            } else if found != width as usize {
                let cause = format!("row {y} has {}, but there are {width} columns", counted(found, "stop"));
                return Err(InputError::new(cause).mend(mend).at_part(text, row));
            }
            for (x, (offset, letter)) in (0..).zip(terrain) {
                let blocked = is_wall(letter).map_err(|error| error.at_part(text, &row[offset..]))?;
                grid.set_blocked(StopId(y * width + x), blocked);
            }
        }
        Ok(grid)
    }

    pub fn agent_count(&mut self) -> Result<usize, InputError> {
        let line = self.line(|| "the number of agents".into())?;
        let count = words(line).and_then(|[count]| count.parse().ok()).ok_or_else(|| {
            self.expected("the number of agents", line).mend("It follows as many rows as the first line says")
        })?;
        limits::check_count(count, limits::AGENTS, "agents").map_err(|error| error.at_part(self.text, line))?;
        Ok(count)
    }

    /// The count, and then all trips or the `first` few. The solvers that own this format read no further either.
    pub fn trips(
        mut self,
        grid: &Grid,
        first: Option<usize>,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Agent>, InputError> {
        let count = self.agent_count()?;
        let trip = |index| self.trip(grid, index, count).map_err(|error| error.under(format_args!("agent {index}")));
        let agents: Vec<_> = (0..count).take(first.unwrap_or(count)).map(trip).collect::<Result<_, _>>()?;
        let mut rest = self.lines.skip(count - agents.len()).filter(|line| values(line).next().is_some());
        if let Some(line) = rest.next() {
            let lines = counted(1 + rest.count(), if words::<4>(line).is_some() { "more trip" } else { "more line" });
            let (count, number) = (counted(count, "agent"), TextPlace::of_part(self.text, line).line);
            let line = quoted(line);
            notes.push(warning(format!("passed over {lines} after the count of {count}, from line {number}: {line}")));
        }
        Ok(agents)
    }

    fn trip(&mut self, grid: &Grid, index: usize, count: usize) -> Result<Agent, InputError> {
        let (text, line) = (self.text, self.line(|| format!("trip {} of {count}", index + 1))?);
        let [from_row, from_column, to_row, to_column] = words(line).ok_or_else(|| {
            self.expected("four numbers", line).mend("A trip is start row, start column, goal row and goal column")
        })?;
        let number = |word| whole_number(word).map_err(|error| error.at_part(text, word));
        let stop = |end, row, column| {
            Axes::RowFirst.trip_end(grid, end, (number(row)?, number(column)?)).map_err(|e| e.at_part(text, row))
        };
        Ok(Agent { from: stop("start", from_row, from_column)?, to: stop("goal", to_row, to_column)?, kind: 0 })
    }
}
