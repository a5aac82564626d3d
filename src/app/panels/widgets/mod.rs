//! Small pieces that several panels use.

mod areas;
mod buttons;
mod fields;
mod mentions;
mod text;
mod typed;

pub use areas::*;
pub use buttons::*;
pub use fields::*;
pub use mentions::*;
pub use text::*;
