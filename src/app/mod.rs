//! The window: its state, the egui panels that read it, and the Bevy shell that runs them and draws the map.

pub mod panels;
pub mod shell;
pub mod state;
