//! The classic mistakes that `sc-mstar` can be told to make.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{InputError, Solver};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Bug {
    OneParent,
    OneStep,
    NoInherit,
    NoReopen,
    Overwrite,
}

impl Bug {
    /// The one solver that makes them.
    pub const SOLVER: Solver = Solver::ScMstar;
    pub const ALL: [Self; 5] = [Self::OneParent, Self::OneStep, Self::NoInherit, Self::NoReopen, Self::Overwrite];

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::OneParent => "one-parent",
            Self::OneStep => "one-step",
            Self::NoInherit => "no-inherit",
            Self::NoReopen => "no-reopen",
            Self::Overwrite => "overwrite",
        }
    }

    /// One sentence on what the search does wrong.
    pub fn mistake(self) -> &'static str {
        match self {
            Self::OneParent => "A collision set travels back along the cheapest parent only.",
            Self::OneStep => "A collision set travels back no further than the parent.",
            Self::NoInherit => "A neighbour that was seen before does not pass its collision set on.",
            Self::NoReopen => "A vertex whose collision set grows does not return to the open list.",
            Self::Overwrite => "Each new way to the same stops overwrites the experience, as in the paper's line 21.",
        }
    }

    /// The built-in scene on which the mistake does harm.
    pub fn scene(self) -> &'static str {
        match self {
            Self::OneParent => "bug-one-parent",
            Self::OneStep => "bug-one-step",
            Self::NoInherit => "bug-no-inherit",
            Self::NoReopen => "bug-no-reopen",
            Self::Overwrite => "bug-overwrite",
        }
    }

    /// The label that goes with every result of such a search.
    pub fn warning(self) -> String {
        format!("This search is broken on purpose, by the bug {self}. {}", self.mistake())
    }
}

impl fmt::Display for Bug {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Bug {
    type Err = InputError;

    fn from_str(name: &str) -> Result<Self, InputError> {
        InputError::one_of("bug", name, &Self::ALL, Self::name)
    }
}
