//! What is remembered between starts.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::picture::Palette;
use crate::scene::{parse_ron, read_text, write_atomically};
use crate::trace::Stride;

const FILE_NAME: &str = "settings.ron";
const MOST_RECENT: usize = 10;
pub const UI_SCALES: std::ops::RangeInclusive<f32> = 0.75..=2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SideTab {
    Algorithm,
    OpenList,
    Inspector,
    Why,
    Events,
    Breakpoints,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LowerTab {
    SearchGraph,
    JointSpace,
    Compare,
    ToleranceMap,
}

/// A field that a file lacks takes its default, and one that this release does not know is passed over.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub dark: bool,
    pub ui_scale: f32,
    pub reduced_motion: bool,
    pub window_size: [f32; 2],
    /// The widths of the left and right panels, and the height of the one under the map.
    pub panel_sizes: [f32; 3],
    pub side_tab: SideTab,
    pub lower_tab: Option<LowerTab>,
    pub stride: Stride,
    pub recent: Vec<PathBuf>,
    pub offers_lessons: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            dark: false,
            ui_scale: 1.0,
            reduced_motion: false,
            window_size: [1280.0, 720.0],
            panel_sizes: [272.0, 316.0, 216.0],
            side_tab: SideTab::Algorithm,
            lower_tab: None,
            stride: Stride::Event,
            recent: Vec::new(),
            offers_lessons: true,
        }
    }
}

impl Settings {
    /// Damaged settings give the defaults.
    pub fn load(home: &Path) -> Self {
        let read = read_text(&home.join(FILE_NAME)).and_then(|text| parse_ron::<Self>(&text));
        read.ok().filter(Self::is_sound).unwrap_or_default()
    }

    fn is_sound(&self) -> bool {
        UI_SCALES.contains(&self.ui_scale)
            && self.window_size.iter().all(|side| (200.0..=8192.0).contains(side))
            && self.panel_sizes.iter().all(|size| (0.0..=8192.0).contains(size))
    }

    /// Settings are a convenience: where they cannot be kept, the window works without.
    pub fn store(&self, home: &Path) {
        if let (Ok(()), Ok(text)) = (std::fs::create_dir_all(home), ron::ser::to_string_pretty(self, <_>::default())) {
            _ = write_atomically(&home.join(FILE_NAME), text.as_bytes());
        }
    }

    pub fn remember(&mut self, file: &Path) {
        // A path that is not Unicode cannot be written, and would take all the settings with it.
        let Some(file) = std::path::absolute(file).ok().filter(|file| file.to_str().is_some()) else { return };
        self.recent.retain(|recent| *recent != file);
        self.recent.insert(0, file);
        self.recent.truncate(MOST_RECENT);
    }

    pub fn palette(&self) -> &'static Palette {
        if self.dark { &Palette::DARK } else { &Palette::LIGHT }
    }
}

/// The folder for settings and recovery files: `SCMSTAR_HOME`, or the system's usual one.
pub fn home() -> Option<PathBuf> {
    let usual = || directories::ProjectDirs::from("", "", "scmstar").map(|folders| folders.config_dir().to_owned());
    std::env::var_os("SCMSTAR_HOME").map(PathBuf::from).or_else(usual)
}
