//! Words that wait for a place on the map.

use super::{Colour, Pos, TextStyle};

/// Who chooses a place first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// The name of something that the caption names.
    Tag,
    Axis,
    StopName,
    Agent,
    Zone,
    Callout,
    /// A callout's shorter wording, for when it has found no room itself.
    Fallback,
    Detail,
}

pub(super) struct Label {
    pub text: String,
    pub style: TextStyle,
    pub rank: Rank,
    /// Where its middle may be, each with how much worse than the best that is.
    pub places: Vec<(Pos, u32)>,
    /// For a callout: the colour of its box, and the spot and distance at which its thread ends.
    pub callout: Option<(Colour, Pos, f32)>,
    /// A city's stop, which gets a dot with its name unless it has a mark.
    pub dot: Option<Pos>,
}

impl Label {
    pub fn plain(text: String, style: TextStyle, rank: Rank, places: Vec<(Pos, u32)>) -> Self {
        Self { text, style, rank, places, callout: None, dot: None }
    }
}

/// A user's name for something, cut to what a label can hold.
pub fn shortened(name: &str) -> String {
    cut_to(name, 16)
}

pub(super) fn cut_to(name: &str, letters: usize) -> String {
    match name.char_indices().nth(letters) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name.into(),
    }
}
