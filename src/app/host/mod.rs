//! The one place that knows whether this is a desktop or a browser. Both folders offer the same names.
//!
//! A job is a future. On the desktop it has a thread, and blocks it whenever it waits. On a page all jobs share the
//! one thread that also draws, so each hands its long work to a Web Worker, through `perform` or `record`.

#[cfg(target_arch = "wasm32")]
mod browser;
#[cfg(not(target_arch = "wasm32"))]
mod desktop;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page calls it, but it is tested here"))]
mod remote;
pub mod tasks;
mod terms;

#[cfg(target_arch = "wasm32")]
pub use browser::*;
#[cfg(not(target_arch = "wasm32"))]
pub use desktop::*;
pub use terms::{Chosen, FileRequest, Job};
