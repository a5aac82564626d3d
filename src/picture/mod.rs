//! A scene and a moment of its search as a list of shapes. The window, SVG, PNG and GIF all draw that same list.

mod annotations;
mod before_after;
mod canvas;
mod cast;
mod collision;
mod flows;
mod fonts;
mod graphs;
mod labels;
mod legend;
mod memo;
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
mod stroke_runs;
mod symbol;
mod system_fonts;
#[cfg(test)]
mod tests;
mod transit;
mod trips;
mod viewport;

pub use before_after::{Diptych, Phase};
pub use canvas::Canvas;
pub use fonts::{RAISED_SIZE, SMALLEST_TEXT, TextStyle, faces};
pub use labels::shortened;
pub use legend::{Key, LegendEntry, Subject, legend};
pub use moment::{Look, draw_moment};
pub use network::{draw_network, draw_zones};
pub use palette::{Colour, Palette};
#[cfg(feature = "gui")]
pub use paths::draw_ghost;
pub use paths::{PathStyle, draw_paths};
pub use playback::{Playback, draw_playback};
pub use rich_text::runs;
pub use shape::{Anchor, Pos, Rect, Shape, Stroke};
pub use snapshot::Snapshot;
pub use strip::Strip;
pub use symbol::{Symbol, arrow};
pub use system_fonts::{face_for, loaded_faces};
pub use transit::is_rush;
pub use trips::draw_trips;
pub use viewport::Viewport;
