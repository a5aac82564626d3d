//! The instances of the USC and SFU course on path finding: a size, the rows, a count and the trips, row first.

use super::lines::{Axes, filled_lines, whole_number};
use super::map::is_wall;
use crate::scene::{Agent, Grid, InputError, Network, Scene, StopId, counted, limits, quoted};

pub fn looks_like_course(head: &str) -> bool {
    let mut lines = filled_lines(head);
    let is_size = |line| words(line).is_some_and(|size: [_; 2]| size.iter().all(|side| side.parse::<f64>().is_ok()));
    lines.next().is_some_and(is_size) && lines.next().is_some_and(|row| row.contains(['.', '@']) && !has_digits(row))
}

fn has_digits(line: &str) -> bool {
    line.contains(|letter: char| letter.is_ascii_digit())
}

/// The words of a line that has just so many.
fn words<const COUNT: usize>(line: &str) -> Option<[&str; COUNT]> {
    line.split_whitespace().take(COUNT + 1).collect::<Vec<_>>().try_into().ok()
}

/// Lines after the last trip are ignored, as the course's own reader does.
pub fn read_course(text: &str) -> Result<Scene, InputError> {
    let mut reader = Reader { text, lines: filled_lines(text) };
    let grid = reader.grid()?;
    let count = reader.agent_count()?;
    let trip = |index| reader.trip(&grid, index, count).map_err(|error| error.under(format_args!("agent {index}")));
    let agents = (0..count).map(trip).collect::<Result<_, _>>()?;
    Ok(Scene { agents, ..Scene::new(Network::Grid(grid)) })
}

struct Reader<'a, Lines> {
    text: &'a str,
    lines: Lines,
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

    fn grid(&mut self) -> Result<Grid, InputError> {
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

    fn agent_count(&mut self) -> Result<usize, InputError> {
        let line = self.line(|| "the number of agents".into())?;
        let count = line.parse().map_err(|_| {
            self.expected("the number of agents", line).mend("It follows as many rows as the first line says")
        })?;
        limits::check_count(count, limits::AGENTS, "agents").map_err(|error| error.at_part(self.text, line))?;
        Ok(count)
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
