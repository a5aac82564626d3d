//! The lines of a transit network.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{InputError, quoted};

/// A line: its position in the graph's list of lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineId(pub u32);

impl LineId {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A route of a transit network. Edges say which lines run on them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Line {
    /// Unique among the lines. Edges in files refer to it.
    pub name: String,
    /// What people read in place of the name, unless it is empty.
    pub label: String,
    /// Without one, [`super::Graph::colour_of`] chooses.
    pub colour: Option<LineColour>,
    pub mode: Mode,
}

impl Line {
    pub fn shown(&self) -> &str {
        if self.label.is_empty() { &self.name } else { &self.label }
    }
}

/// The kind of vehicle. It changes only how a line is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Mode {
    #[default]
    Metro,
    Rail,
    Tram,
    Bus,
    Ferry,
    Cable,
    Other,
}

impl Mode {
    pub const ALL: [Self; 7] = [Self::Metro, Self::Rail, Self::Tram, Self::Bus, Self::Ferry, Self::Cable, Self::Other];

    pub fn name(self) -> &'static str {
        match self {
            Self::Metro => "metro",
            Self::Rail => "rail",
            Self::Tram => "tram",
            Self::Bus => "bus",
            Self::Ferry => "ferry",
            Self::Cable => "cable",
            Self::Other => "other",
        }
    }
}

/// Red, green and blue, written `#1E88E5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct LineColour(pub [u8; 3]);

impl LineColour {
    /// For lines that have no colour. Neighbours in the list differ most.
    pub(super) fn nth(index: usize) -> Self {
        const PALETTE: [u32; 12] = [
            0x1F6FC5, 0x1E9E5A, 0x8A4FC7, 0xE0559B, 0x12A5B8, 0x8C5A32, 0x2B3A8F, 0x84A81E, 0xB0246E, 0x0B6E5F,
            0x6FA3EE, 0xC98A12,
        ];
        let [_, red, green, blue] = PALETTE[index % PALETTE.len()].to_be_bytes();
        Self([red, green, blue])
    }
}

impl FromStr for LineColour {
    type Err = InputError;

    /// The `#` may be left out, as GTFS does.
    fn from_str(text: &str) -> Result<Self, InputError> {
        let digits = text.strip_prefix('#').unwrap_or(text);
        let is_colour = digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
        match u32::from_str_radix(digits, 16).map(u32::to_be_bytes) {
            Ok([_, red, green, blue]) if is_colour => Ok(Self([red, green, blue])),
            _ => Err(InputError::new(format!("{} is no colour", quoted(text)))
                .mend("Write six hexadecimal digits, such as \"#1E88E5\"")),
        }
    }
}

impl fmt::Display for LineColour {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(formatter, "#{red:02X}{green:02X}{blue:02X}")
    }
}
