//! What each frame does to the state, and when the next one is due.

use std::time::Duration;

use super::App;
use crate::app::state::{Notice, Showing, Workspace};
use crate::narrate;

/// How often the window looks at a search that is still running.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);
/// A frame after a long rest counts as no longer than this.
const LONGEST_FRAME: f32 = 0.1;

impl App {
    /// Takes in the news from the background, and lets `seconds` pass.
    pub fn advance(&mut self, seconds: f32) {
        self.notice = self.notice.take().map(|(notice, left)| (notice, left - seconds)).filter(|(_, left)| *left > 0.0);
        while let Ok(command) = self.inbox.try_recv() {
            self.apply(command);
        }
        let (seconds, latest) = (seconds.min(LONGEST_FRAME), &self.searches.latest);
        let is_ready = match self.player.showing {
            _ if self.workspace.edits() => latest.has_ended(),
            Showing::Plan(_) => latest.naive_playback.get().is_some(),
            Showing::Search if self.player.is_on_result() => latest.has_ended(),
            Showing::Search => latest.has_begun(),
        };
        self.searches.advance(seconds, is_ready);
        self.runs().for_each(|run| run.sample_gap());
        self.follow_compare();
        self.follow_lesson();
        self.follow_suspects();
        self.follow_parting();
        if self.workspace == Workspace::City && self.scene().network.city().is_none() {
            self.enter(Workspace::Edit);
        }
        self.city.follow(self.workspace == Workspace::City, &self.searches, self.selection);
        self.fonts.follow(&self.searches.latest.scene);
        if !self.searches.is_standing_in()
            && !self.workspace.edits()
            && let Some(breakpoint) = self.with_reel(|player, reel| player.advance(seconds, reel))
        {
            self.notify(Notice::remark(format!(
                "Paused at a breakpoint: {}.",
                narrate::describe_breakpoint(breakpoint, self.scene())
            )));
        }
        if self.searches.latest.has_ended() && self.searches.latest.trace().is_none() {
            self.player.is_playing = false;
        }
        self.store_settings();
    }

    /// How long the window may sleep unless the user or the background wakes it.
    pub fn rest(&self) -> Duration {
        if (self.player.is_moving() && !self.workspace.edits()) || self.searches.is_standing_in() {
            Duration::ZERO
        } else if self.runs().any(|run| !run.has_ended())
            || self.studies.is_busy()
            || self.exporting.progress().is_some()
            || self.feeds.progress().is_some()
        {
            PROGRESS_INTERVAL
        } else {
            self.notice.as_ref().map_or(Duration::MAX, |(_, left)| Duration::from_secs_f32(*left))
        }
    }
}
