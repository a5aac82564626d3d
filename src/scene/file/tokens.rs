//! Cuts RON or JSON text into punctuation, strings and words.
//!
//! Where a comment, an attribute or a raw string ends is asked of ron's own parser, so that the two cannot disagree.

use std::borrow::Cow;

use serde::Deserialize;

#[derive(Clone)]
pub struct Tokens<'a> {
    pub rest: &'a str,
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let rest = after_comments(self.rest);
        let length = match rest.chars().next()? {
            '"' => string_length(rest),
            'r' if is_text(rest) => read_string(rest).map_or(rest.len(), |(_, length)| length),
            first if ends_word(first) => first.len_utf8(),
            _ => rest.find(ends_word).unwrap_or(rest.len()),
        };
        let (token, after) = rest.split_at(length);
        self.rest = after;
        Some(token)
    }
}

/// Whether a string, plain or raw, begins here.
pub fn is_text(token: &str) -> bool {
    token.strip_prefix('r').map_or(token, |raw| raw.trim_start_matches('#')).starts_with('"')
}

/// What a key stands for, without its quotes, escapes or `r#`.
pub fn name_in(key: &str) -> Cow<'_, str> {
    match is_text(key).then(|| read_string(key)).flatten() {
        Some((name, _)) => name.into(),
        None => key.trim_start_matches("r#").trim_matches('"').into(),
    }
}

fn after_comments(text: &str) -> &str {
    let text = text.trim_start_matches(is_space);
    if !["//", "/*", "#!["].iter().any(|opening| text.starts_with(opening)) {
        return text;
    }
    match ron::Deserializer::from_str(text) {
        Ok(parser) => parser.remainder(),
        // A comment that never ends, or an attribute that ron refuses: nothing after it counts.
        Err(_) => &text[text.len()..],
    }
}

/// Where the comment that never ends begins, as a slice of `text`. ron tells only where it gave up.
pub fn endless_comment(text: &str) -> &str {
    let mut tokens = Tokens { rest: text };
    tokens.by_ref().for_each(drop);
    let (mut rest, mut outermost, mut depth) = (tokens.rest, tokens.rest, 0_usize);
    while let Some(mark) = rest.find(['/', '*']) {
        rest = &rest[mark..];
        outermost = if depth == 0 { rest } else { outermost };
        let length;
        (length, depth) = match (rest.get(..2), depth) {
            (Some("//"), 0) => (rest.find('\n').unwrap_or(rest.len()), 0),
            (Some("/*"), _) => (2, depth + 1),
            (Some("*/"), 1..) => (2, depth - 1),
            _ => (1, depth),
        };
        rest = &rest[length..];
    }
    outermost
}

/// The string at the start of `text`, and how many bytes it takes there.
fn read_string(text: &str) -> Option<(String, usize)> {
    let mut parser = ron::Deserializer::from_str(text).ok()?;
    let string = String::deserialize(&mut parser).ok()?;
    Some((string, text.len() - parser.remainder().len()))
}

/// The spaces of Rust and so of RON. A no-break space is none.
fn is_space(letter: char) -> bool {
    matches!(letter, ' ' | '\t'..='\r' | '\u{85}' | '\u{200e}' | '\u{200f}' | '\u{2028}' | '\u{2029}')
}

fn ends_word(letter: char) -> bool {
    is_space(letter) || matches!(letter, '(' | ')' | '[' | ']' | '{' | '}' | ',' | ':' | '"' | '/')
}

/// Not left to ron, since JSON has escapes that RON lacks.
fn string_length(text: &str) -> usize {
    let mut escaped = false;
    let closing = text.bytes().skip(1).position(|byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    });
    closing.map_or(text.len(), |position| position + 2)
}
