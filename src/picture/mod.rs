//! A scene and a moment of its search as a list of shapes. The window, SVG, PNG and GIF all draw that same list.

mod canvas;
mod collision;
mod labels;
mod legend;
mod marks;
mod moment;
mod network;
mod palette;
mod paths;
mod playback;
mod rich_text;
mod search;
mod shape;
mod symbol;
#[cfg(test)]
mod tests;
mod trips;
mod viewport;

pub use canvas::Canvas;
pub use labels::shortened;
pub use legend::{Subject, legend};
pub use moment::{Look, draw_moment};
pub use network::draw_network;
pub use palette::{Colour, Palette};
pub use paths::{PathStyle, draw_ghost, draw_paths};
pub use playback::{Playback, draw_playback};
pub use rich_text::runs;
pub use shape::{Anchor, Pos, Rect, Shape, Stroke};
pub use symbol::Symbol;
pub use trips::draw_trips;
pub use viewport::Viewport;
