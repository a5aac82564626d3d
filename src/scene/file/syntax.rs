//! Parses RON, and turns the parser's complaints into a place, a field, a cause and a mend.

use ron::Error;
use ron::extensions::Extensions;
use serde::Deserialize;

use super::outline::Outline;
use super::tokens::{Tokens, endless_comment};
use crate::scene::{InputError, TextPlace, limits, quoted};

/// Whether a text that begins with `head` is meant as one of our RON files, even a faulty one.
pub fn looks_like_ron(head: &str) -> bool {
    let tokens: Vec<&str> = Tokens { rest: head }.take(4096).collect();
    let is_network = |name: &str| name.eq_ignore_ascii_case("grid") || name.eq_ignore_ascii_case("graph");
    match tokens[..] {
        [] => !head.trim().is_empty(),
        ["("] | ["(", ")" | "(" | "version" | "title", ..] | ["(", _, ":", ..] | ["Scene", "(", ..] => true,
        _ => tokens
            .array_windows()
            .any(|&[field, _, value, open]| field == "network" && is_network(value) && open == "("),
    }
}

/// Reads any of our RON files. Optional values are written without `Some(..)`.
pub fn parse_ron<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, InputError> {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    let mut parser = ron::Deserializer::from_str_with_options(text, &options).map_err(|error| {
        if error.code == Error::UnclosedBlockComment {
            return diagnose(&error.code, text, text.len());
        }
        let place = TextPlace { line: error.span.start.line, column: error.span.start.col };
        InputError { place: Some(place), ..in_words(&error.code, "") }
    })?;
    let value = T::deserialize(&mut parser).and_then(|value| parser.end().map(|()| value));
    value.map_err(|error| diagnose(&error, text, text.len() - parser.remainder().len()))
}

/// The parser gave up at `offset`.
fn diagnose(error: &Error, text: &str, offset: usize) -> InputError {
    if *error == Error::UnclosedBlockComment {
        return in_words(error, "").at_part(text, endless_comment(text));
    }
    let (before, after) = text.split_at(offset);
    let outline = Outline::after(before);
    let with_field = |error: InputError, path: &str| if path.is_empty() { error } else { error.under(path) };
    if let Some(error) = broken_structure(error, text, after, &outline) {
        return with_field(error, outline.container());
    }
    let worded = in_words(error, after);
    let named = |name: &str| match outline.previous {
        latest if latest.ends_with(name) => latest,
        _ => after,
    };
    match error {
        Error::NoSuchStructField { found, .. } => with_field(worded, outline.container()).at_part(text, named(found)),
        Error::DuplicateStructField { field, .. } => {
            with_field(worded, outline.container()).at_part(text, named(field))
        }
        Error::NoSuchEnumVariant { found, .. } | Error::ExpectedDifferentStructName { found, .. } => {
            with_field(worded, outline.path()).at_part(text, named(found))
        }
        Error::MissingStructField { .. } => {
            let opened = outline.open.last().map_or(after, |bracket| bracket.token);
            with_field(worded, outline.container()).at_part(text, opened)
        }
        _ if outline.previous == "," || *error == Error::ExpectedMapColon => {
            with_field(worded, outline.container()).at(text, offset)
        }
        _ => with_field(worded, outline.path()).at(text, offset),
    }
}

/// Faults of the file as a whole, of which the parser's complaint is only a symptom.
fn broken_structure(error: &Error, text: &str, after: &str, outline: &Outline<'_>) -> Option<InputError> {
    if (Tokens { rest: text }).next().is_none() {
        return Some(InputError::new("the file is empty").mend("Write its fields between ( and )").at(text, 0));
    }
    // A fault this deep shows within the next few brackets, so a long file need not be walked to its end.
    let nearby = text.floor_char_boundary(text.len() - after.len() + 4096);
    if let Some(deepest) = Outline::after(&text[..nearby]).open.get(limits::NESTING) {
        let error = InputError::new(format!("brackets are nested deeper than the limit of {}", limits::NESTING));
        return Some(error.mend("Remove the extra brackets").at_part(text, deepest.token));
    }
    if outline.previous.starts_with('"') && outline.previous.contains('\n') && *error == Error::ExpectedComma {
        return Some(in_words(&Error::ExpectedStringEnd, after).at_part(text, outline.previous));
    }
    outline
        .open
        .last()
        .filter(|_| *error != Error::ExpectedStringEnd)
        .and_then(|open| unclosed(open.token, text, after))
}

/// Whether the text goes on with `after` in a way that leaves `bracket` open. Both are slices of `text`.
fn unclosed(bracket: &str, text: &str, after: &str) -> Option<InputError> {
    let opened = format!("the {bracket} of line {}", TextPlace::of_part(text, bracket).line);
    let mut remaining = Tokens { rest: after };
    match (bracket, remaining.next()) {
        ("(", Some(")")) | ("[", Some("]")) | ("{", Some("}")) => None,
        (_, Some(closer @ (")" | "]" | "}"))) => {
            let error = InputError::new(format!("found {closer} while {opened} is still open"));
            Some(error.mend("Add the missing bracket, or remove the extra one").at_part(text, closer))
        }
        _ => remaining.next().is_none().then(|| {
            InputError::new(format!("the file ends before {opened} is closed"))
                .mend("If it was cut off, restore the rest; otherwise add the missing bracket")
                .at(text, text.trim_end().len())
        }),
    }
}

/// `after` is the text from where the parser stopped.
fn in_words(error: &Error, after: &str) -> InputError {
    let found = Tokens { rest: after }.next().unwrap_or_default();
    let expected = |what: &str| {
        let error = InputError::new(format!("expected {what}, but found {}", quoted(found.trim_matches('"'))));
        match found.chars().next() {
            Some('“' | '”' | '„' | '‘' | '’' | '\'') => {
                error.mend("Use straight double quotes: \"like this\"")
            }
            Some('#' | ';' | '%') => error.mend("Separate values with commas, and start a comment with //"),
            Some(space) if space.is_whitespace() => error.mend("Replace this special space with an ordinary one"),
            Some('"') => error.mend(format!("Write {what} here, not text in quotes")),
            _ => error.mend(format!("Write {what} here")),
        }
    };
    match error {
        Error::NoSuchStructField { expected, found, .. } => {
            InputError::unknown("field", found, expected.iter().copied())
        }
        Error::NoSuchEnumVariant { expected, found, .. } => {
            // The list includes the all-lower-case and all-upper-case spellings that we merely accept.
            let proper = |name: &&str| name.contains(char::is_lowercase) && name.contains(char::is_uppercase);
            InputError::unknown("choice", found, expected.iter().copied().filter(proper))
        }
        Error::MissingStructField { field, .. } => {
            InputError::new(format!("the field \"{field}\" is missing")).mend(format!("Add `{field}: …`"))
        }
        Error::DuplicateStructField { field, .. } => {
            InputError::new(format!("duplicate field: \"{field}\" is given twice")).mend("Keep one")
        }
        Error::ExpectedDifferentStructName { found, .. } => {
            InputError::new(format!("expected (, but found {}", quoted(found))).mend("Write the fields between ( and )")
        }
        Error::ExpectedComma | Error::ExpectedStructLikeEnd if found.starts_with('.') => {
            InputError::new("expected a whole number").mend("Leave out the decimals")
        }
        Error::SuggestRawIdentifier(_) if found.starts_with(|c: char| c.is_ascii_digit()) => {
            expected("a field's name").mend("If these are decimals, write them after a point, as in 0.35")
        }
        Error::ExpectedStringEnd => InputError::new("this text has no closing quote")
            .mend("Add the \", or restore the rest if the file was cut off"),
        Error::InvalidEscape(_) => InputError::new("a backslash starts no known escape").mend("Write it as \\\\"),
        Error::IntegerOutOfBounds => InputError::new("the number is out of range").mend("Use a smaller one"),
        Error::TrailingCharacters => InputError::new("there is more text after the last bracket")
            .mend("Remove it, or look for a ) too many above"),
        Error::ExpectedComma => expected("a comma or the matching closing bracket"),
        Error::UnclosedBlockComment => InputError::new("a comment that starts with /* never ends")
            .mend("Close it with */, and so each one inside it"),
        Error::ExpectedFloat => expected("a number"),
        Error::ExpectedInteger | Error::InvalidIntegerDigit { .. } => expected("a whole number"),
        Error::ExpectedBoolean => expected("true or false"),
        Error::ExpectedString => expected("text in double quotes"),
        Error::ExpectedIdentifier | Error::SuggestRawIdentifier(_) => expected("a bare name"),
        Error::ExpectedArray => expected("a list in [ and ]"),
        Error::ExpectedMap => expected("entries in { and }"),
        Error::ExpectedMapColon => expected("a colon"),
        Error::ExpectedStructLike | Error::ExpectedNamedStructLike(_) => expected("values in ( and )"),
        Error::ExpectedStructLikeEnd => expected("a closing )"),
        other => InputError::new(other.to_string()),
    }
}
