//! What a reader has to say of a file that it accepts.
//!
//! Notes are whole sentences. They travel with the scene or the plan to the command line, the library and the window.

use std::fmt::Display;

const WARNING: &str = "Warning: ";

/// How many names a message lists.
const LISTED: usize = 20;

/// The note on something that was passed over, and that may matter.
pub fn warning(sentence: impl Display) -> String {
    format!("{WARNING}{sentence}.")
}

/// The first few of `items`, and how many more there are.
pub fn listed<T>(items: impl IntoIterator<Item = T>, in_words: impl Fn(T) -> String) -> String {
    let mut items = items.into_iter();
    let first = items.by_ref().take(LISTED).map(in_words).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => first,
        more => format!("{first} and {more} more"),
    }
}

pub fn is_warning(note: &str) -> bool {
    note.starts_with(WARNING)
}
