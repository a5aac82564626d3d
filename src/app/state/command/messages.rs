//! What the window tells or asks the user.

use std::path::PathBuf;

use crate::app::state::leftover::Leftover;
use crate::app::state::purpose::{Browser, Purpose};
use crate::formats::is_warning;
use crate::scene::InputError;

const MOST_WARNINGS: usize = 6;

/// A passing message over the map.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_warning: bool,
}

impl Notice {
    pub fn remark(text: impl ToString) -> Self {
        Self { text: text.to_string(), is_warning: false }
    }

    /// What a reader has to say, with its warnings first. Past the `most`, `rest` says how many more there are.
    pub fn of_notes(notes: &[String], most: usize, rest: impl Fn(usize) -> String) -> Option<Self> {
        let (warnings, remarks): (Vec<_>, Vec<_>) = notes.iter().cloned().partition(|note| is_warning(note));
        let (is_warning, most) = (!warnings.is_empty(), most.max(warnings.len().min(MOST_WARNINGS)));
        let more = (notes.len() > most).then(|| rest(notes.len() - most));
        let told: Vec<String> = warnings.into_iter().chain(remarks).take(most).chain(more).collect();
        (!told.is_empty()).then(|| Self { text: told.join(" "), is_warning })
    }

    pub fn warning(text: impl ToString) -> Self {
        Self { text: text.to_string(), is_warning: true }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Dialog {
    Error {
        title: String,
        text: String,
    },
    Unsaved,
    Replace {
        purpose: Purpose,
        file: PathBuf,
        /// It is the scene's own file, and somebody else has written to it.
        has_changed: bool,
    },
    Recover(Box<Leftover>),
    Browse(Browser),
    /// The desktop's own file dialog is open.
    DesktopPicker,
    /// Which of a map's scenarios to take, and how much of it.
    Trips {
        map: PathBuf,
        scenarios: Vec<Scenario>,
    },
    /// The modes and routes of the feed that was read last.
    Feed,
    NewScene,
    Gallery,
    Export,
    Share,
    Help,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    pub file: PathBuf,
    /// How many it offers.
    pub trips: Result<usize, InputError>,
}

impl Dialog {
    pub fn unopened(error: &InputError) -> Self {
        let what = if error.file.as_deref() == Some(crate::formats::link::NAME) { "link" } else { "file" };
        Self::refusal(format!("The {what} cannot be opened"), error)
    }

    pub fn refusal(title: impl ToString, error: &InputError) -> Self {
        Self::error(title, error.for_window())
    }

    pub fn error(title: impl ToString, text: impl ToString) -> Self {
        Self::Error { title: title.to_string(), text: text.to_string() }
    }
}
