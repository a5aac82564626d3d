//! The maps of the MovingAI benchmarks.

use super::lines::{filled_lines, first_word, whole_number};
use crate::scene::{Grid, InputError, StopId, limits, quoted};

pub fn looks_like_map(head: &str) -> bool {
    let is_header_line = |line: &str| line.split_whitespace().count() <= 2;
    matches!(first_word(head).as_str(), "type" | "height" | "width") && filled_lines(head).take(3).any(is_header_line)
}

pub fn read_map(text: &str) -> Result<Grid, InputError> {
    let mut lines = filled_lines(text);
    let mut grid = read_header(text, &mut lines)?;
    let (width, height) = (grid.width() as usize, grid.height() as usize);
    for y in 0..height {
        let row = lines.next().ok_or_else(|| {
            InputError::new(format!("the map ends after {y} rows, but its height is {height}"))
                .mend("If it was cut off, restore the rest; otherwise correct the height")
                .at(text, text.trim_end().len())
        })?;
        if row.chars().count() != width {
            let cause = format!("row {y} has {} stops, but the width is {width}", row.chars().count());
            return Err(InputError::new(cause).mend("Complete the row, or correct the width").at_part(text, row));
        }
        for (x, terrain) in row.char_indices() {
            let blocked = is_wall(terrain).map_err(|error| error.at_part(text, &row[x..]))?;
            grid.set_blocked(StopId::new(y * width + x), blocked);
        }
    }
    lines.next().map_or(Ok(grid), |extra| {
        Err(InputError::new(format!("the map has more rows than its height of {height}"))
            .mend("Remove them, or correct the height")
            .at_part(text, extra))
    })
}

/// Reads through the line `map`, and gives a grid of the declared size.
fn read_header<'a>(text: &'a str, lines: &mut impl Iterator<Item = &'a str>) -> Result<Grid, InputError> {
    let (mut width, mut height) = (None, None);
    let mend = "A map starts with the lines `height H`, `width W` and `map`";
    for line in lines {
        let value = line.split_once(char::is_whitespace).map_or(line, |(_, value)| value.trim());
        let side = |field| {
            let side = whole_number(value).and_then(limits::grid_side);
            side.map(Some).map_err(|error| error.under(field).at_part(text, value))
        };
        match (first_word(line).as_str(), width.zip(height)) {
            ("type", _) => {}
            ("width", _) => width = side("width")?,
            ("height", _) => height = side("height")?,
            ("map", Some((width, height))) => return Ok(Grid::new(width, height)),
            ("map", None) => {
                let missing = if width.is_none() { "width" } else { "height" };
                return Err(InputError::new(format!("the {missing} is missing")).mend(mend).at_part(text, line));
            }
            _ => {
                let cause = format!("{} is not a line of a map's header", quoted(line));
                return Err(InputError::new(cause).mend(mend).at_part(text, line));
            }
        }
    }
    Err(InputError::new("the file ends before the line `map`").mend(mend).at(text, text.trim_end().len()))
}

/// Only `@` and `.`, the two letters on which all readers of maps agree.
pub fn map_text(grid: &Grid) -> String {
    let (width, height) = (grid.width(), grid.height());
    let terrain = |x, y| if grid.is_blocked(StopId(y * width + x)) { '@' } else { '.' };
    let rows: String = (0..height).flat_map(|y| (0..width).map(move |x| terrain(x, y)).chain(['\n'])).collect();
    format!("type octile\nheight {height}\nwidth {width}\nmap\n{rows}")
}

pub fn is_wall(terrain: char) -> Result<bool, InputError> {
    match terrain {
        '.' | 'G' | 'S' | 'E' => Ok(false),
        '@' | 'O' | 'T' | 'W' => Ok(true),
        _ => Err(InputError::new(format!("{terrain:?} is no terrain"))
            .mend("Use one of . G S E for a free stop, or one of @ O T W for a wall")),
    }
}
