//! What picture is wanted.

use std::ops::RangeInclusive;
use std::path::Path;
use std::str::FromStr;

use web_time::Instant;

use crate::picture::{Palette, Playback};
use crate::scene::{AgentId, Point, has_extension};
use crate::trace::Step;

#[derive(Clone, Debug)]
pub struct Request {
    pub format: Format,
    pub content: Content,
    /// The agent that leads; with `None`, those whom each step is about do.
    pub focus: Option<AgentId>,
    pub palette: &'static Palette,
    /// `None` suits the content.
    pub size: Option<Size>,
    /// The top left and bottom right of the part of the map to show; `None` shows it all.
    pub region: Option<(Point, Point)>,
    /// From then on, a GIF keeps only its first and last frames.
    pub deadline: Option<Instant>,
}

impl Request {
    /// The whole map with every agent, in the light theme.
    pub fn new(format: Format, content: Content) -> Self {
        Self { format, content, focus: None, palette: &Palette::LIGHT, size: None, region: None, deadline: None }
    }
}

/// Each goes with each format. A step or a time past the end means the end.
#[derive(Clone, Debug)]
pub enum Content {
    /// The search at `step`; in a GIF, from its start until then.
    Search { step: Step },
    /// A sheet of lettered panels; in a GIF, one after the other.
    KeyMoments,
    /// The agents at `time`, in steps; in a GIF, from their sources until then.
    Plan { playback: Playback, time: f32 },
    /// Everyone's own best way beside the plan. It stands still in a GIF.
    BeforeAfter,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Svg,
    Png,
    Gif,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Gif => "gif",
        }
    }

    pub fn of(path: &Path) -> Option<Self> {
        [Self::Svg, Self::Png, Self::Gif].into_iter().find(|format| has_extension(path, format.extension()))
    }
}

/// In pixels. Text and symbols grow with the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub width: u16,
    /// `None` follows the shape of the map.
    pub height: Option<u16>,
}

const SIDES: RangeInclusive<u16> = 200..=4096;

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let side = |text: &str| {
            let (least, most) = SIDES.into_inner();
            let side = text.parse().ok().filter(|side| SIDES.contains(side));
            side.ok_or(format!("give a width such as 1600, or both sides as in 1280x720, each from {least} to {most}"))
        };
        match text.split_once(['x', 'X', '×']) {
            Some((width, height)) => Ok(Self { width: side(width)?, height: Some(side(height)?) }),
            None => Ok(Self { width: side(text)?, height: None }),
        }
    }
}
