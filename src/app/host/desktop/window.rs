//! What Bevy leaves undone about a desktop's window.

use std::path::PathBuf;

use crate::render::icon;

const ICON_SIDE: u32 = 64;

/// Once the window exists. False until then.
pub fn dress_window(entity: bevy::ecs::entity::Entity) -> bool {
    bevy::winit::WINIT_WINDOWS.with_borrow(|windows| {
        let Some(window) = windows.get_window(entity) else { return false };
        window.set_window_icon(winit::window::Icon::from_rgba(icon(ICON_SIDE), ICON_SIDE, ICON_SIDE).ok());
        #[cfg(target_os = "macos")]
        super::macos::let_quit_close_the_window();
        true
    })
}

pub fn set_title(window: &mut bevy::window::Window, title: String) {
    window.title = title;
}

/// A desktop has no address to reload.
pub fn keep_card(_: Option<&str>) {}

/// The file that `SCMSTAR_PROBE` names.
pub struct Probe(PathBuf);

impl Probe {
    pub fn wanted() -> Option<Self> {
        std::env::var_os("SCMSTAR_PROBE").map(|file| Self(file.into()))
    }

    pub fn tell(&self, report: &str) {
        // Renamed into place, so that a reader never sees half of it.
        let draft = self.0.with_extension("draft");
        _ = std::fs::write(&draft, report).and_then(|()| std::fs::rename(&draft, &self.0));
    }
}
