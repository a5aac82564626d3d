//! The one error of the library.

use std::fmt;

use crate::scene::InputError;

/// Bad input or a refused change. The message names the cause, the place and the mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    place: Option<(usize, usize)>,
}

impl Error {
    pub(super) fn refusal(message: String) -> Self {
        Self { message, place: None }
    }

    /// Line and column, counted from 1, when the fault lies in a text.
    pub fn place(&self) -> Option<(usize, usize)> {
        self.place
    }
}

#[doc(hidden)]
impl From<InputError> for Error {
    fn from(error: InputError) -> Self {
        Self { message: error.to_string(), place: error.place.map(|place| (place.line, place.column)) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
