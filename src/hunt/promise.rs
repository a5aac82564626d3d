//! What a solver is held to.

use std::fmt;
use std::str::FromStr;

use crate::model::Cost;
use crate::scene::{InputError, limits};

/// What a solver is held to. Whatever it promises, a plan that it gives must be valid.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Promise {
    /// A plan of the least cost, whenever there is one.
    #[default]
    Least,
    /// A plan of at most so many times the least cost, whenever there is one.
    Within(f64),
    /// Some plan, whenever there is one.
    Complete,
    /// Nothing more. This is all that a prioritized planner promises.
    Valid,
}

impl Promise {
    pub(crate) fn allows(self, cost: Cost, least: Cost) -> bool {
        match self {
            Self::Least => cost <= least,
            // 1.15 × 20 falls just short of 23 in binary.
            Self::Within(factor) => cost <= least || cost.as_f64() <= factor * least.as_f64() + 1e-6,
            Self::Complete | Self::Valid => true,
        }
    }

    pub(crate) fn named(text: &str) -> Result<Self, InputError> {
        match (text, f64::from_str(text)) {
            ("least", _) => Ok(Self::Least),
            ("complete", _) => Ok(Self::Complete),
            ("valid", _) => Ok(Self::Valid),
            (_, Ok(factor)) => limits::INFLATION.check(factor).map(|()| Self::Within(factor)),
            _ => Err(InputError::new("this is no promise").mend("Use least, complete, valid, or a factor such as 1.2")),
        }
    }
}

impl fmt::Display for Promise {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Least => out.write_str("the least cost"),
            Self::Within(factor) => write!(out, "at most {factor} times the least cost"),
            Self::Complete => out.write_str("a plan whenever there is one"),
            Self::Valid => out.write_str("valid plans"),
        }
    }
}
