//! Tells a crash from "no plan", for a program that ended without a plan.

use std::process::ExitStatus;

use crate::scene::without_middle;

/// A clause that says how it crashed, if it did.
pub fn in_ending(status: ExitStatus, errors: &str) -> Option<String> {
    let lines: Vec<&str> = errors.lines().filter(|it| !it.trim().is_empty() && !it.starts_with("Node.js v")).collect();
    let dying_words = python_traceback(&lines).or_else(|| stack_trace(&lines)).or_else(|| panic(&lines));
    let last_line = lines.last().map(|line| format!(", after printing \"{}\"", line.trim())).unwrap_or_default();
    let how = dying_words.or_else(|| match status.code() {
        Some(0 | 1) => None,
        _ => Some(format!("it ends with {}{last_line}", status.to_string().replacen(": ", " ", 1))),
    });
    how.map(|how| without_middle(&how))
}

fn is_indented(line: &str) -> bool {
    line.starts_with([' ', '\t'])
}

/// The error's line, and the innermost place of those indented above it.
fn python_traceback(lines: &[&str]) -> Option<String> {
    let (before, error) = lines.split_at(lines.iter().rposition(|line| !is_indented(line))?);
    let (header, frames) = before.split_at(before.iter().rposition(|line| !is_indented(line)).map_or(0, |it| it + 1));
    let place = frames.iter().rev().find_map(|line| line.trim_start().strip_prefix("File \""));
    let has_header = header.last().into_iter().chain(error).any(|line| line.contains("Traceback (most recent call"));
    let place =
        place.map(|place| format!(", in {}", place.rsplit(['/', '\\']).next().unwrap_or(place).replace('"', "")));
    (has_header || place.is_some()).then(|| format!("{}{}", error[0], place.unwrap_or_default()))
}

/// Java, JavaScript and C# put the error first, and the innermost place below it.
fn stack_trace(lines: &[&str]) -> Option<String> {
    let error = lines.iter().rposition(|line| !is_indented(line))?;
    let place = lines.get(error + 1)?.trim_start().strip_prefix("at ")?;
    Some(format!("{}, in {place}", lines[error]))
}

/// Rust's has its place, its message and a note. Go's has its message, and then its stack.
fn panic(lines: &[&str]) -> Option<String> {
    let start = lines.iter().rposition(|line| line.contains("panicked at") || line.starts_with("panic:"))?;
    let rest = &lines[start + 1..];
    let is_last = rest.len() <= 1
        || rest.last().is_some_and(|line| is_indented(line) || line.starts_with("note: ") || line.starts_with("exit "));
    // The thread's number differs from run to run.
    let first =
        lines[start].find("panicked at").map_or(lines[start].into(), |at| format!("it {}", &lines[start][at..]));
    let message = rest.first().filter(|_| first.ends_with(':')).map(|it| format!(" {it}")).unwrap_or_default();
    is_last.then(|| first + &message)
}
