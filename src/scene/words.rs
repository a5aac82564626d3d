//! Counts and users' text, made fit for a message.

/// "1 wall", "3 walls".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A user's text, fit for a message: in quotes, short, and with control characters spelled out.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", printable(&shortened(text)))
}

/// A user's text with its control characters spelled out, so that it cannot steer a terminal.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// A file's own name, without its folder, fit to be shown.
pub fn printable_name(file: &std::path::Path) -> String {
    printable(&file.file_name().unwrap_or_default().to_string_lossy())
}

pub fn shortened(text: &str) -> String {
    const SHOWN: usize = 60;
    text.char_indices().nth(SHOWN).map_or_else(|| text.to_owned(), |(cut, _)| format!("{}…", &text[..cut]))
}

/// Both ends of a text that is far longer than any sentence of ours.
pub fn without_middle(text: &str) -> String {
    const KEPT_BYTES: usize = 300;
    let (start, end) =
        (text.floor_char_boundary(KEPT_BYTES), text.ceil_char_boundary(text.len().saturating_sub(KEPT_BYTES)));
    if start < end { format!("{}…{}", &text[..start], &text[end..]) } else { text.to_owned() }
}

/// The most similar of `known`, the first among equals.
pub fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let name = shortened(name).to_lowercase();
    let likeness = |known: &str| strsim::jaro_winkler(&name, &shortened(known).to_lowercase());
    known.iter().rev().map(|known| (likeness(known), *known)).max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
}
