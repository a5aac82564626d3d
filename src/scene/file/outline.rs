//! Maps between a field's path and its place in RON or JSON text, which serde forgets once it has read a value.
//!
//! It follows only brackets, commas and colons, so it also works on text that does not parse.

use std::fmt::Write;

use super::tokens::{Tokens, is_text, name_in};
use crate::scene::{InputError, limits};

impl InputError {
    /// Places the error where `text` holds its field, or else the nearest field around it.
    pub fn placed_in(self, text: &str) -> Self {
        let Some(field) = &self.field else { return self };
        let (mut outline, mut closest) = (Outline::new(text), None);
        while let Some(offset) = outline.next_value() {
            let rest = field.strip_prefix(&outline.path);
            if rest == Some("") {
                return self.at(text, offset);
            } else if rest.is_some_and(|rest| outline.path.is_empty() || rest.starts_with(['.', '['])) {
                closest = Some(offset);
            }
        }
        self.at(text, closest.unwrap_or_default())
    }
}

/// The first token of the value at `path`, and so a slice of `text`.
pub fn value_of<'a>(text: &'a str, path: &str) -> Option<&'a str> {
    let mut outline = Outline::new(text);
    while let Some(offset) = outline.next_value() {
        if outline.path == path {
            return Tokens { rest: &text[offset..] }.next();
        }
    }
    None
}

/// A bracket that has not been closed yet.
pub struct Bracket<'a> {
    pub token: &'a str,
    /// How much of the path names the bracket itself.
    path_length: usize,
    items: usize,
    /// `Some(..)` is no step in a path.
    is_option: bool,
}

/// A walk over the values of a text, in order.
pub struct Outline<'a> {
    text: &'a str,
    tokens: Tokens<'a>,
    /// The latest token.
    pub previous: &'a str,
    /// The path of the latest value.
    path: String,
    /// Outermost first. The walk ends where they pass the limit on nesting.
    pub open: Vec<Bracket<'a>>,
}

impl<'a> Outline<'a> {
    fn new(text: &'a str) -> Self {
        Self { text, tokens: Tokens { rest: text }, previous: ",", path: String::new(), open: Vec::new() }
    }

    /// The state at the end of `text`.
    pub fn after(text: &'a str) -> Self {
        let mut outline = Self::new(text);
        while outline.next_value().is_some() {}
        outline
    }

    /// The path of the value that the walk is in or has just left.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The path of the innermost open bracket.
    pub fn container(&self) -> &str {
        &self.path[..self.open.last().map_or(0, |bracket| bracket.path_length)]
    }

    /// Moves to the next value and gives its offset; for a map's entry, that of its quoted key.
    fn next_value(&mut self) -> Option<usize> {
        while self.open.len() <= limits::NESTING {
            let token = self.tokens.next()?;
            let previous = std::mem::replace(&mut self.previous, token);
            let offset = self.text.len() - self.tokens.rest.len() - token.len();
            if matches!(token, ")" | "]" | "}") {
                let closed = self.open.pop();
                self.path.truncate(closed.map_or(0, |bracket| bracket.path_length));
                continue;
            }
            let starts_item = matches!(previous, "(" | "[" | "{" | ",");
            let is_key = starts_item && !is_opener(token) && self.tokens.clone().next() == Some(":");
            if starts_item {
                self.enter_item(is_key.then_some(token));
            }
            if is_opener(token) {
                self.open.push(Bracket {
                    token,
                    path_length: self.path.len(),
                    items: 0,
                    is_option: previous == "Some",
                });
            }
            if previous == ":" || (starts_item && (!is_key || is_text(token))) {
                return Some(offset);
            }
        }
        None
    }

    fn enter_item(&mut self, key: Option<&str>) {
        let Some(bracket) = self.open.last_mut() else { return };
        self.path.truncate(bracket.path_length);
        if let Some(key) = key {
            self.path.extend([if self.path.is_empty() { "" } else { "." }, &name_in(key)]);
        } else if !bracket.is_option {
            // Writing to a string cannot fail.
            let _ = write!(self.path, "[{}]", bracket.items);
        }
        bracket.items += 1;
    }
}

fn is_opener(token: &str) -> bool {
    matches!(token, "(" | "[" | "{")
}
