//! What Python prints for a list of paths, as the solvers of courses return it: `[[(0, 0), (0, 1)], …]`, row first.

use super::lines::coordinate;
use super::plan_stops::{PlanStops, check_path_count};
use crate::model::Path;
use crate::scene::{InputError, StopId, StopRef, quoted};

const EXAMPLE: &str = "Print the paths and nothing else, as in [[(16, 5), (17, 5)], [(3, 0)]]";

/// What was printed.
#[derive(Clone, Copy)]
enum Shape {
    PathOnEachLine,
    Paths,
    /// Some solvers return their statistics after the paths.
    FirstOfTuple,
}

pub fn looks_like_printed(head: &str) -> bool {
    shape_of(without_label(head)).is_some()
}

/// Leaves out the first word of `print("Paths:", paths)`.
fn without_label(text: &str) -> &str {
    let is_label = |letter: char| letter.is_alphabetic() || " _:=".contains(letter);
    let rest = text.trim_start().trim_start_matches(is_label);
    if rest.starts_with("[[(") { rest } else { text.trim_start() }
}

/// Goes by the brackets that are open around the first stop.
fn shape_of(text: &str) -> Option<Shape> {
    let (opening, first) = text.split_at(text.find(|letter: char| !"[](), \t\n".contains(letter))?);
    let depth = opening.matches(['[', '(']).count().checked_sub(opening.matches([']', ')']).count())?;
    let is_number =
        first.starts_with(|letter: char| letter.is_ascii_digit() || letter == '-') || first.starts_with("np.");
    let lists = if first.starts_with(['\'', '"']) { depth } else { depth.checked_sub(1).filter(|_| is_number)? };
    match lists {
        1 if text.starts_with("[(") && is_number => Some(Shape::PathOnEachLine),
        2 if opening.contains('[') => Some(Shape::Paths),
        3 if text.starts_with("([") => Some(Shape::FirstOfTuple),
        _ => None,
    }
}

pub fn read_printed(text: &str, stops: &PlanStops<'_>) -> Result<Vec<Path>, InputError> {
    let mut reader = Reader { text, rest: without_label(text), stops };
    let mut paths = Vec::new();
    match shape_of(reader.rest) {
        Some(Shape::PathOnEachLine) => {
            while !reader.rest.is_empty() {
                paths.push(reader.path()?);
            }
        }
        Some(Shape::FirstOfTuple) => {
            reader.take("(");
            paths = reader.list("a list of paths", Reader::path)?;
            // The rest of the tuple is no part of the plan.
            reader.rest = reader.rest.split_once('\n').unwrap_or_default().1.trim_start();
        }
        _ => paths = reader.list("a list of paths", Reader::path)?,
    }
    if !reader.rest.is_empty() {
        return Err(reader.expected("nothing after the paths"));
    }
    check_path_count(paths.len()).map(|()| paths)
}

struct Reader<'a> {
    text: &'a str,
    /// The end of `text` that is still to be read. It never begins with a space.
    rest: &'a str,
    stops: &'a PlanStops<'a>,
}

impl Reader<'_> {
    fn take(&mut self, mark: &str) -> bool {
        self.rest.strip_prefix(mark).inspect(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn expected(&self, wanted: &str) -> InputError {
        let found = self.rest.lines().next().map_or("the end of the file".into(), quoted);
        InputError::new(format!("expected {wanted}, but found {found}")).mend(EXAMPLE).at_part(self.text, self.rest)
    }

    /// The items of a list or a tuple.
    fn list<T>(&mut self, wanted: &str, item: fn(&mut Self) -> Result<T, InputError>) -> Result<Vec<T>, InputError> {
        let brackets = [("[", "]"), ("(", ")")].into_iter().find(|(opening, _)| self.take(opening));
        let (_, closing) = brackets.ok_or_else(|| self.expected(wanted))?;
        let mut items = Vec::new();
        while !self.take(closing) {
            items.push(item(self)?);
            if !self.take(",") && !self.rest.starts_with(closing) {
                return Err(self.expected(&format!("a comma or {closing}")));
            }
        }
        Ok(items)
    }

    /// `None` is how a solver says that it found no path.
    fn path(&mut self) -> Result<Path, InputError> {
        if self.take("None") { Ok(Path::new()) } else { self.list("a path", Self::stop) }
    }

    fn stop(&mut self) -> Result<StopId, InputError> {
        const STOP: &str = "a stop as (row, column)";
        let start = self.rest;
        let name = ['\'', '"'].into_iter().find_map(|quote| start.strip_prefix(quote)?.split_once(quote));
        let stop = match name {
            Some((name, rest)) => {
                self.rest = rest.trim_start();
                name.into()
            }
            None => match self.list(STOP, Self::number)?[..] {
                [row, column] => StopRef::Cell(row, column),
                _ => return Err(Self { rest: start, ..*self }.expected(STOP)),
            },
        };
        self.stops.find(&stop).map_err(|error| error.at_part(self.text, start))
    }

    /// NumPy prints 3 as `np.int64(3)`.
    fn number(&mut self) -> Result<i64, InputError> {
        let wrapped = self.rest.strip_prefix("np.").and_then(|rest| rest.split_once('(')?.1.split_once(')'));
        let end = self.rest.find(|letter: char| letter.is_whitespace() || ",)]".contains(letter));
        let (digits, rest) = wrapped.unwrap_or(self.rest.split_at(end.unwrap_or(self.rest.len())));
        let number = coordinate(digits).ok_or_else(|| self.expected("a whole number"))?;
        self.rest = rest.trim_start();
        Ok(number)
    }
}
