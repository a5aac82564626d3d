//! What is remembered between starts.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{AnswerTab, CompareTab, DebugTabs, GraphTab, ListTab};
use crate::app::host::storage;
use crate::picture::Palette;
use crate::scene::parse_ron;
use crate::trace::Stride;

const FILE_NAME: &str = "settings.ron";
const MOST_RECENT: usize = 10;
pub const UI_SCALES: std::ops::RangeInclusive<f32> = 0.75..=2.0;

/// A field that a file lacks takes its default, and one that this release does not know is passed over.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub dark: bool,
    pub ui_scale: f32,
    pub reduced_motion: bool,
    pub window_size: [f32; 2],
    /// The widths of the side columns in Edit and in Watch, and the height of the lower row in Debug and Compare.
    pub panel_sizes: [f32; 3],
    /// The map's share of the width in Debug.
    pub map_share: f32,
    pub debug_tabs: DebugTabs,
    pub compare_tab: CompareTab,
    pub stride: Stride,
    pub recent: Vec<PathBuf>,
    /// Until a lesson has been started, their button stands out.
    pub offers_lessons: bool,
    /// The address of the page that shared links open.
    pub site: String,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            dark: false,
            ui_scale: 1.0,
            reduced_motion: false,
            window_size: [1280.0, 720.0],
            panel_sizes: [324.0, 324.0, 216.0],
            map_share: 0.42,
            debug_tabs: DebugTabs::default(),
            compare_tab: CompareTab::default(),
            stride: Stride::Event,
            recent: Vec::new(),
            offers_lessons: true,
            site: String::new(),
        }
    }
}

impl Settings {
    /// Damaged settings give the defaults.
    pub fn load(home: &Path) -> Self {
        let read = storage::read(&home.join(FILE_NAME)).and_then(|text| {
            let settings = parse_ron::<Self>(&text).ok()?;
            Some(parse_ron::<FirstTabs>(&text).map_or(settings.clone(), |tabs| tabs.laid_over(settings)))
        });
        read.filter(Self::is_sound).unwrap_or_default()
    }

    fn is_sound(&self) -> bool {
        UI_SCALES.contains(&self.ui_scale)
            && self.window_size.iter().all(|side| (200.0..=8192.0).contains(side))
            && (0.0..=1.0).contains(&self.map_share)
            && self.panel_sizes.iter().all(|size| (0.0..=8192.0).contains(size))
    }

    /// Settings are a convenience: where they cannot be kept, the window works without.
    pub fn store(&self, home: &Path) {
        if let Ok(text) = ron::ser::to_string_pretty(self, <_>::default()) {
            _ = storage::write(&home.join(FILE_NAME), &text);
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

/// How version 1 kept its tabs: one beside the map, and one under it.
#[derive(Deserialize)]
struct FirstTabs {
    side_tab: SideTab,
    #[serde(default)]
    lower_tab: Option<LowerTab>,
}

#[derive(Deserialize)]
enum SideTab {
    Algorithm,
    OpenList,
    Inspector,
    Why,
    Events,
    Breakpoints,
}

#[derive(Deserialize)]
enum LowerTab {
    SearchGraph,
    JointSpace,
    Compare,
    ToleranceMap,
}

impl FirstTabs {
    fn laid_over(self, mut settings: Settings) -> Settings {
        let tabs = &mut settings.debug_tabs;
        match self.side_tab {
            SideTab::Algorithm => tabs.list = ListTab::Code,
            SideTab::OpenList => tabs.list = ListTab::OpenList,
            SideTab::Events => tabs.list = ListTab::Events,
            SideTab::Breakpoints => tabs.list = ListTab::Breakpoints,
            SideTab::Inspector => tabs.answer = AnswerTab::Vertex,
            SideTab::Why => tabs.answer = AnswerTab::Why,
        }
        match self.lower_tab {
            Some(LowerTab::JointSpace) => tabs.graph = GraphTab::JointSpace,
            Some(LowerTab::ToleranceMap) => settings.compare_tab = CompareTab::ToleranceMap,
            Some(LowerTab::SearchGraph | LowerTab::Compare) | None => {}
        }
        settings
    }
}
