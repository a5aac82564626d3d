//! The one error for everything that people hand us: what is wrong, where, and how to mend it.

use std::path::Path;
use std::{fmt, io};

use serde::{Deserialize, Serialize};

use super::words::{nearest, printable, quoted, shortened, without_middle};

/// A position in a text, counted from 1 as editors do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TextPlace {
    pub line: usize,
    pub column: usize,
}

impl TextPlace {
    pub fn of(text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        Self { line: before.matches('\n').count() + 1, column: before[line_start..].chars().count() + 1 }
    }

    /// Where `part`, which is a slice of `text`, begins.
    pub fn of_part(text: &str, part: &str) -> Self {
        Self::of(text, part.as_ptr().addr().saturating_sub(text.as_ptr().addr()))
    }
}

/// Reads as `file:line:column: field: cause. mend.`, less the parts that do not apply.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct InputError {
    pub file: Option<String>,
    pub place: Option<TextPlace>,
    /// A path such as `agents[3].from`.
    pub field: Option<String>,
    /// It names no flag, so that it can be shown anywhere.
    pub cause: String,
    pub mend: Box<Mend>,
}

/// What to do about an error.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mend {
    /// It names no flag, command or folder, since a page has none of them.
    pub anywhere: Option<String>,
    /// It takes the other's place, except in the window.
    pub in_terminal: Option<String>,
}

impl InputError {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { file: None, place: None, field: None, cause: cause.into(), mend: Box::default() }
    }

    /// `name` is no `kind` that we know: suggests the nearest of `known`.
    pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        const LISTED: usize = 12;
        let known: Vec<&str> = known.into_iter().collect();
        let error = Self::new(format!("there is no {kind} {}", quoted(name)));
        let Some(nearest) = nearest(name, &known) else {
            return error.mend(format!("Add that {kind} first"));
        };
        if known.len() == 1 || known.len() > LISTED {
            return error.mend(format!("Did you mean {}?", quoted(nearest)));
        }
        let choices: Vec<String> = known.iter().map(|name| quoted(name)).collect();
        error.mend(format!("Did you mean {}? The choices are {}", quoted(nearest), choices.join(", ")))
    }

    /// Where `name` stands among the `known` names of its `kind`.
    pub fn position<'a>(kind: &str, name: &str, known: impl Iterator<Item = &'a str> + Clone) -> Result<usize, Self> {
        known.clone().position(|known| known == name).ok_or_else(|| Self::unknown(kind, name, known))
    }

    /// The one of `all` that is called `name`, in either case.
    pub fn one_of<T: Copy>(kind: &str, name: &str, all: &[T], name_of: fn(T) -> &'static str) -> Result<T, Self> {
        let found = all.iter().copied().find(|&known| name_of(known).eq_ignore_ascii_case(name));
        found.ok_or_else(|| Self::unknown(kind, name, all.iter().copied().map(name_of)))
    }

    /// Advice that can be followed anywhere.
    pub fn mend(mut self, mend: impl Into<String>) -> Self {
        self.mend.anywhere = Some(mend.into());
        self
    }

    /// Advice that names a flag, a command or a folder.
    pub fn mend_in_terminal(mut self, mend: impl Into<String>) -> Self {
        self.mend.in_terminal = Some(mend.into());
        self
    }

    /// The error as the window and the page show it: without the advice for a terminal.
    pub fn for_window(&self) -> Self {
        let mut error = self.clone();
        error.mend.in_terminal = None;
        error
    }

    /// Puts `parent` in front of the field's path.
    pub fn under(self, parent: impl fmt::Display) -> Self {
        let field = self.field.map_or_else(|| parent.to_string(), |field| format!("{parent}.{field}"));
        Self { field: Some(field), ..self }
    }

    /// Places the error at a byte `offset` of `text`.
    pub fn at(self, text: &str, offset: usize) -> Self {
        Self { place: Some(TextPlace::of(text, offset)), ..self }
    }

    /// Places the error at `part`, which is a slice of `text`.
    pub fn at_part(self, text: &str, part: &str) -> Self {
        Self { place: Some(TextPlace::of_part(text, part)), ..self }
    }

    /// Names the file, unless a reader further in has done so.
    pub fn in_file(self, path: &Path) -> Self {
        Self { file: self.file.or_else(|| Some(path.display().to_string())), ..self }
    }

    /// The cause and the mend, without the whereabouts.
    pub fn reason(&self) -> String {
        // A parser's own complaint may quote a value whole, however long it is.
        let cause = printable(&without_middle(&self.cause));
        match self.mend.in_terminal.as_ref().or(self.mend.anywhere.as_ref()) {
            Some(mend) if mend.ends_with('?') => format!("{cause}. {mend}"),
            Some(mend) => format!("{cause}. {mend}."),
            None => format!("{cause}."),
        }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.file.as_deref().map(printable), self.place) {
            (Some(file), Some(TextPlace { line, column })) => write!(formatter, "{file}:{line}:{column}: ")?,
            (Some(file), None) => write!(formatter, "{file}: ")?,
            (None, Some(TextPlace { line, column })) => write!(formatter, "line {line}, column {column}: ")?,
            (None, None) => {}
        }
        if let Some(field) = &self.field {
            write!(formatter, "{}: ", printable(&shortened(field)))?;
        }
        formatter.write_str(&self.reason())
    }
}

impl std::error::Error for InputError {}

/// A failure to read. A source may fail with an [`InputError`] of its own, which is handed on.
impl From<io::Error> for InputError {
    fn from(error: io::Error) -> Self {
        error.downcast().unwrap_or_else(|error| match error.kind() {
            io::ErrorKind::NotFound => Self::new("no such file").mend_in_terminal("Check the name and the folder"),
            _ => Self::new(format!("cannot read the file: {error}")),
        })
    }
}

/// Converts the items of the list `field`; an error names its item.
pub fn each<T, U>(
    field: &str,
    items: impl IntoIterator<Item = T>,
    mut convert: impl FnMut(T) -> Result<U, InputError>,
) -> Result<Vec<U>, InputError> {
    let numbered = items.into_iter().enumerate();
    numbered.map(|(index, item)| convert(item).map_err(|error| error.under(format_args!("{field}[{index}]")))).collect()
}
