//! A file's name as this system's terminal takes it.

use std::path::Path;

pub fn quoted(path: &Path) -> Option<String> {
    let text = path.to_str()?;
    if cfg!(windows) { Some(for_windows(text)) } else { shlex::try_quote(text).ok().map(String::from) }
}

/// cmd and PowerShell both take double quotes. Where those would expand something, it is for PowerShell alone.
fn for_windows(text: &str) -> String {
    if text.chars().all(|letter| letter.is_alphanumeric() || r":\/._-".contains(letter)) {
        text.into()
    } else if text.contains(['$', '`', '%']) {
        format!("'{}'", text.replace('\'', "''"))
    } else {
        format!("\"{text}\"")
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn windows_keeps_its_backslashes_and_takes_double_quotes() {
        let quoted = [r"C:\maps\a.ron", r"C:\Ann's maps\a (2).ron", r"C:\Ann's $5\a.ron"].map(super::for_windows);
        assert_eq!(quoted, [r"C:\maps\a.ron", r#""C:\Ann's maps\a (2).ron""#, r"'C:\Ann''s $5\a.ron'"]);
    }
}
