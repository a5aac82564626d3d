//! The window.
//!
//! Each part uses only those before it. `host` is all that differs between a desktop and a browser, `state` holds the
//! scene and the moment, and `panels` the egui pieces that workspaces share. Each workspace has a folder of its own.
//! `screen` lays them out, and `shell` runs that in Bevy, which also draws the maps.

pub mod city;
pub mod compare;
pub mod debug;
pub mod edit;
pub mod host;
#[cfg(target_arch = "wasm32")]
mod page;
pub mod panels;
pub mod screen;
pub mod shell;
pub mod state;
#[cfg(test)]
mod tests;
pub mod watch;
