//! A page in a browser. The browser's own interfaces are called from `assets/web/host.js`.

mod files;
mod jobs;
mod js;
pub mod storage;

pub use files::{Arrival, Watch, choose_file, next_arrival, watch};
pub use jobs::{Lane, discard, pause, perform, record, serve};
pub use js::{is_apple, keep_card};

use crate::search::MIB;

pub const HAS_DISK: bool = false;
pub const OWNS_WINDOW: bool = false;

/// A search's share of what a browser lets a page have.
pub fn most_memory() -> usize {
    512 * MIB
}

pub fn site() -> Option<String> {
    js::address().split('#').next().map(String::from)
}

/// Makes this the page, and gives its address.
pub fn begin_page() -> String {
    std::panic::set_hook(Box::new(|panic| js::show_fault(panic.payload_as_str().unwrap_or("an unknown error"))));
    files::stand_in_for_the_disk();
    js::address()
}

pub fn renderer(_: &bevy::ecs::world::World) -> bevy::render::settings::RenderCreation {
    Default::default()
}

pub fn dress_window(_: bevy::ecs::entity::Entity) -> bool {
    js::show_canvas();
    true
}

pub fn set_title(window: &mut bevy::window::Window, title: String) {
    js::set_title(&title);
    window.title = title;
}

/// The function that a test has put in `globalThis.scmstarProbe`.
pub struct Probe;

impl Probe {
    pub fn wanted() -> Option<Self> {
        js::is_probed().then_some(Self)
    }

    pub fn tell(&self, report: &str) {
        js::tell_probe(report);
    }
}
