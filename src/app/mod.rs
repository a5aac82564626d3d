//! The window.
//!
//! `state` holds the scene and the moment that all workspaces share, and `panels` the egui pieces that they
//! share. Each workspace has a folder with its own state and panels. `screen` lays them out, and `shell` runs that
//! in Bevy, which also draws the maps. `host` is all that differs between a desktop and a browser.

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
mod tasks;
#[cfg(test)]
mod tests;
pub mod watch;
