//! A scene and a moment of its search as a list of shapes. The window, SVG, PNG and GIF all draw that same list.

mod annotations;
mod canvas;
mod cast;
mod collision;
mod fonts;
mod graphs;
mod labels;
mod legend;
mod moment;
mod network;
mod occupancy;
mod palette;
mod paths;
mod playback;
mod result;
mod rich_text;
mod search;
mod shape;
mod small_map;
mod snapshot;
mod strip;
mod symbol;
#[cfg(test)]
mod tests;
mod trips;
mod viewport;

pub use canvas::Canvas;
pub use fonts::{RAISED_SIZE, SMALLEST_TEXT, TextStyle, faces};
pub use labels::shortened;
pub use legend::{Key, LegendEntry, Subject, legend};
pub use moment::{Look, draw_moment};
pub use network::draw_network;
pub use palette::{Colour, Palette};
pub use paths::{PathStyle, draw_ghost, draw_paths};
pub use playback::{Playback, draw_playback};
pub use rich_text::runs;
pub use shape::{Anchor, Pos, Rect, Shape, Stroke};
pub use snapshot::Snapshot;
pub use strip::Strip;
pub use symbol::{Symbol, arrow};
pub use trips::draw_trips;
pub use viewport::Viewport;
