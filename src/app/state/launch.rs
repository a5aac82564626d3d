//! What the command line or the page asks the window to open.

use std::path::PathBuf;

use crate::formats::Playable;
use crate::formats::link::Link;
use crate::lesson::Lesson;
use crate::scene::{InputError, Opened, Overrides};
use crate::search::Limits;
use crate::trace::Step;

pub struct Launch {
    /// An error is shown in the window, over an empty scene.
    pub opened: Result<Opened, InputError>,
    /// That of `--plan-file`. Its scene equals the one in `opened`.
    pub plan: Option<Playable>,
    /// Whether the least plan is to stand beside it.
    pub beside_least: bool,
    pub trace_file: Option<PathBuf>,
    /// A lesson, or a moment of the scene in `opened`.
    pub link: Option<Link>,
    /// A lesson file, behind which the scene in `opened` waits.
    pub lesson: Option<Lesson>,
    pub overrides: Overrides,
    pub limits: Limits,
    pub step: Option<Step>,
    /// The folder for settings and recovery files.
    pub home: Option<PathBuf>,
    pub has_native_dialogs: bool,
}

impl Launch {
    /// Plays the search of a scene, and remembers nothing.
    pub fn of(opened: Result<Opened, InputError>) -> Self {
        Self {
            opened,
            plan: None,
            beside_least: false,
            trace_file: None,
            link: None,
            lesson: None,
            overrides: Overrides::default(),
            limits: Limits::default(),
            step: None,
            home: None,
            has_native_dialogs: false,
        }
    }
}
