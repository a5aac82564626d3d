//! What the window can export.

use crate::render::Format;
use crate::scene::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Export {
    Picture { sight: Sight, format: Format, width: u16, region: Option<(Point, Point)> },
    Posthoc,
    Visualizer,
    Scenario,
    Ron,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sight {
    /// What the map shows.
    Now,
    KeyMoments,
    Search,
    Plan,
    NaivePlan,
}

impl Export {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Picture { format, .. } => format.extension(),
            Self::Posthoc => "trace.json",
            Self::Visualizer => "txt",
            Self::Scenario => "scen",
            Self::Ron => "ron",
        }
    }
}
