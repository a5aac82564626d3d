//! The maps and scenarios of the MovingAI benchmarks.

use std::fs;
use std::path::{Path, PathBuf};

use super::{has_extension, read_text};
use crate::scene::{Agent, Grid, InputError, StopId, limits, quoted};

/// The lines that hold something, without the spaces around them.
fn filled_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

fn first_word(text: &str) -> String {
    text.split_whitespace().next().unwrap_or_default().to_lowercase()
}

pub fn looks_like_map(text: &str) -> bool {
    matches!(first_word(text).as_str(), "type" | "height" | "width")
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

impl Grid {
    /// The text of a MovingAI map.
    pub fn to_map(&self) -> String {
        let (width, height) = (self.width(), self.height());
        let terrain = |x, y| if self.is_blocked(StopId(y * width + x)) { '@' } else { '.' };
        let rows: String = (0..height).flat_map(|y| (0..width).map(move |x| terrain(x, y)).chain(['\n'])).collect();
        format!("type octile\nheight {height}\nwidth {width}\nmap\n{rows}")
    }
}

fn is_wall(terrain: char) -> Result<bool, InputError> {
    match terrain {
        '.' | 'G' | 'S' | 'E' => Ok(false),
        '@' | 'O' | 'T' | 'W' => Ok(true),
        _ => Err(InputError::new(format!("{terrain:?} is no terrain"))
            .mend("Use one of . G S E for a free stop, or one of @ O T W for a wall")),
    }
}

fn whole_number(word: &str) -> Result<i64, InputError> {
    word.parse().map_err(|_| InputError::new(format!("expected a whole number, but found {}", quoted(word))))
}

fn trip_rows(text: &str) -> impl Iterator<Item = &str> + Clone {
    let mut lines = filled_lines(text).peekable();
    lines.next_if(|line| first_word(line) == "version");
    lines
}

/// The trips of a scenario: all of them, or the `first` few.
pub fn read_trips(text: &str, grid: &Grid, first: Option<usize>) -> Result<Vec<Agent>, InputError> {
    if filled_lines(text).next().is_none() {
        return Err(InputError::new("the file is empty").mend("A scenario has one row for each trip"));
    }
    let rows = trip_rows(text).take(first.unwrap_or(usize::MAX));
    limits::check_count(rows.clone().count(), limits::AGENTS, "trips")
        .map_err(|error| error.mend(format!("The limit is {}; take the first few with --agents", limits::AGENTS)))?;
    let trip =
        |(index, row)| read_trip(text, row, grid).map_err(|error| error.under(format_args!("row {}", index + 1)));
    rows.enumerate().map(trip).collect()
}

/// A row is read from its end, since the map's name may hold spaces. Its last word, the length, is ignored.
fn read_trip(text: &str, row: &str, grid: &Grid) -> Result<Agent, InputError> {
    let words: Vec<&str> = row.split_whitespace().collect();
    let after_name = words.get(2..words.len() - 1).unwrap_or_default();
    let numbers = after_name.iter().rev().take_while(|word| word.parse::<f64>().is_ok()).count();
    let number = |word| whole_number(word).map_err(|error| error.at_part(text, word));
    let stop = |end, x, y| trip_end(grid, end, number(x)?, number(y)?).map_err(|error| error.at_part(text, x));
    let (size, trip) = match after_name[after_name.len() - numbers..] {
        [.., width, height, from_x, from_y, to_x, to_y] => (Some((width, height)), [from_x, from_y, to_x, to_y]),
        [from_x, from_y, to_x, to_y] => (None, [from_x, from_y, to_x, to_y]),
        _ => {
            return Err(InputError::new(format!("{} is not a whole trip", quoted(row)))
                .mend("A row holds bucket, map, width, height, start x, start y, goal x, goal y and length")
                .at_part(text, row));
        }
    };
    if let Some((width, height)) = size
        && (number(width)?, number(height)?) != (grid.width().into(), grid.height().into())
    {
        let cause = format!("the trip is for a {width} × {height} map, not {} × {}", grid.width(), grid.height());
        return Err(InputError::new(cause).mend("Use the scenario that belongs to this map").at_part(text, width));
    }
    Ok(Agent { from: stop("start", trip[0], trip[1])?, to: stop("goal", trip[2], trip[3])?, kind: 0 })
}

fn trip_end(grid: &Grid, end: &str, x: i64, y: i64) -> Result<StopId, InputError> {
    let free = |x, y| grid.stop(x, y).filter(|stop| !grid.is_blocked(*stop));
    free(x, y).ok_or_else(|| {
        let cause = grid.checked_stop(x, y).map_or_else(|off| off.cause, |_| format!("({x}, {y}) is a wall"));
        InputError::new(format!("the {end} {cause}")).mend(match free(y, x) {
            Some(_) => format!("Are x and y swapped? ({y}, {x}) is free; x is the column and comes first"),
            None => "Check that the scenario belongs to this map; x is the column and y the row".into(),
        })
    })
}

/// How many trips a scenario file offers.
pub fn count_trips(scenario: &Path) -> Result<usize, InputError> {
    Ok(trip_rows(&read_text(scenario)?).count())
}

/// The scenario files in a map's folder that are named after it, such as `den312d-random-1.scen`.
pub fn scenarios_beside(map: &Path) -> Vec<PathBuf> {
    let stem = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    let belongs = |path: &PathBuf| {
        let named_after = |rest: &str| !rest.starts_with(char::is_alphanumeric);
        has_extension(path, "scen") && stem(path).strip_prefix(&stem(map)).is_some_and(named_after)
    };
    let entries = fs::read_dir(map.with_file_name(".")).into_iter().flatten().flatten();
    let mut found: Vec<PathBuf> = entries.map(|entry| map.with_file_name(entry.file_name())).filter(belongs).collect();
    found.sort();
    found
}
