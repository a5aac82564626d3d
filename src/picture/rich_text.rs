//! The superscripts in the names of the three graphs.

/// Splits text into runs, each with whether it is raised. Only `G^exp`, `G^nbh` and `G^φ` are markup.
pub fn runs(text: &str) -> Vec<(&str, bool)> {
    let (mut runs, mut start) = (Vec::new(), 0);
    for (found, _) in text.match_indices("G^") {
        if let Some(raised) = ["exp", "nbh", "φ"].into_iter().find(|name| text[found + 2..].starts_with(name)) {
            runs.extend([(&text[start..=found], false), (raised, true)]);
            start = found + 2 + raised.len();
        }
    }
    runs.extend((start < text.len()).then(|| (&text[start..], false)));
    runs
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_graph_names_are_raised() {
        assert_eq!(super::runs("G^φ and G^2"), [("G", false), ("φ", true), (" and G^2", false)]);
    }
}
