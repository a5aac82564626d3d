//! The window's state, and the one place where commands change it. It knows neither Bevy nor egui.

mod browse;
mod command;
mod comparison;
mod document;
mod editing;
mod exporting;
mod files;
mod lesson;
mod player;
mod recovery;
mod run;
mod searches;
mod settings;
mod studies;
#[cfg(test)]
pub mod tests;
mod watcher;
mod worker;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

pub use browse::{Browser, Purpose};
pub use command::{Camera, Command, Dialog, Notice, Selection, Tool};
pub use comparison::TABLE_TIME;
pub use document::Trouble;
pub use exporting::{Export, Sight};
pub use files::{Departure, FileCommand};
pub use lesson::{LessonCommand, OpenLesson};
pub use player::{Move, PlanKind, Player, Reel, SPEEDS, Showing};
pub use recovery::Leftover;
pub use run::Run;
pub use settings::{LowerTab, Settings, SideTab, UI_SCALES, home};
pub use studies::{Study, StudyCommand};
pub use worker::Waker;

use crate::picture::Playback;
use crate::scene::{AgentId, History, InputError, Opened, Overrides, Scene, Solver, Transit};
use crate::search::Limits;
use crate::trace::{Direction, NodeId, Step};
use document::Document;
use exporting::Exporting;
use studies::Studies;
use worker::{Mailbox, Worker};

/// How often the window looks at a search that is still running.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);
/// A frame after a long rest counts as no longer than this.
const LONGEST_FRAME: f32 = 0.1;

/// What the command line asks the window to open.
pub struct Launch {
    /// An error is shown in the window, over an empty scene.
    pub opened: Result<Opened, InputError>,
    /// That of `--plan-file`. Its scene equals the one in `opened`.
    pub plan: Option<crate::formats::Playable>,
    pub overrides: Overrides,
    pub limits: Limits,
    pub step: Option<Step>,
    /// The folder for settings and recovery files.
    pub home: Option<PathBuf>,
    pub has_native_dialogs: bool,
}

pub struct App {
    pub document: Document,
    pub searches: searches::Searches,
    pub comparison: comparison::Comparison,
    pub player: Player,
    pub selection: Selection,
    pub focus: Option<AgentId>,
    pub picked: Option<NodeId>,
    pub pair: Option<[AgentId; 2]>,
    pub tool: Tool,
    pub camera: Option<Camera>,
    /// Whether the map follows the agent in focus along a plan.
    pub follows: bool,
    pub opened_plan: Option<Arc<files::OpenedPlan>>,
    pub lesson: Option<OpenLesson>,
    pub studies: Studies,
    pub exporting: Exporting,
    pub settings: Settings,
    pub dialog: Option<Dialog>,
    /// With the seconds that it still shows.
    pub notice: Option<(Notice, f32)>,
    pub is_presenting: bool,
    pub is_full_screen: bool,
    pub has_closed: bool,
    is_in_gesture: bool,
    files: files::Files,
    recovery: recovery::Recovery,
    home: Option<PathBuf>,
    stored_settings: Settings,
    settings_worker: Worker,
    mailbox: Mailbox,
    inbox: Receiver<Command>,
}

impl App {
    /// `waker` is called from any thread when there is news to show.
    pub fn new(launch: Launch, waker: Waker) -> Self {
        let Launch { opened, plan, overrides, limits, step, home, has_native_dialogs } = launch;
        let (sender, inbox) = channel();
        let mailbox = Mailbox { sender, waker };
        let mut dialog = home.as_deref().and_then(Leftover::newest).map(|leftover| Dialog::Recover(Box::new(leftover)));
        let document = match opened {
            Ok(Opened { scene, origin }) => Document::new(scene, Some(origin), overrides),
            Err(error) => {
                dialog = Some(Dialog::error("The file cannot be opened", error));
                Document::new(Scene::transit(Transit::WiFiAndSpace), None, Overrides::default())
            }
        };
        let settings = home.as_deref().map(Settings::load).unwrap_or_default();
        let mut app = Self {
            searches: searches::Searches::new(Arc::new(document.scene().clone()), limits, &mailbox),
            document,
            comparison: comparison::Comparison::new(&mailbox),
            player: Player::new(step),
            selection: Selection::Nothing,
            focus: None,
            picked: None,
            pair: None,
            tool: Tool::Select,
            camera: None,
            follows: false,
            opened_plan: None,
            lesson: None,
            studies: Studies::new(&mailbox),
            exporting: Exporting::new(&mailbox),
            stored_settings: settings.clone(),
            settings,
            dialog,
            notice: None,
            is_presenting: false,
            is_full_screen: false,
            has_closed: false,
            is_in_gesture: false,
            files: files::Files::new(has_native_dialogs, &mailbox),
            recovery: recovery::Recovery::new(home.as_deref(), &mailbox),
            home,
            settings_worker: Worker::new("settings file", &mailbox),
            mailbox,
            inbox,
        };
        app.attend_to_file();
        if let Some(plan) = plan {
            let plan = files::judged(plan.plan, app.scene().clone());
            app.apply(FileCommand::LoadedPlan(Arc::new(plan)).into());
        }
        app
    }

    /// The scene as it is now.
    pub fn scene(&self) -> &Arc<Scene> {
        &self.searches.latest.scene
    }

    /// The searches of the scene as it is now: its own, and the rival's in a comparison.
    pub fn runs(&self) -> impl Iterator<Item = &Arc<Run>> {
        [&self.searches.latest].into_iter().chain(&self.comparison.rival)
    }

    pub fn apply(&mut self, command: Command) {
        let agents = self.scene().agents.len();
        match command {
            Command::Edit(edit) => self.edit(&edit),
            Command::EndGesture => self.end_gesture(),
            Command::Undo => self.travel(History::undo, "There is nothing to undo."),
            Command::Redo => self.travel(History::redo, "There is nothing to redo."),
            Command::Select(selection) => {
                self.selection = Some(selection).filter(|it| it.fits(self.scene())).unwrap_or_default()
            }
            Command::DeleteSelection => self.delete_selection(),
            Command::Focus(agent) => {
                self.focus = agent.filter(|agent| agent.index() < agents);
                self.selection = self.focus.map_or(Selection::Nothing, Selection::Agent);
            }
            Command::FocusNext(direction) => {
                // Everyone at once comes after the last agent.
                let turn = if direction == Direction::Forward { 1 } else { agents };
                let next = (self.focus.map_or(agents, AgentId::index) + turn) % (agents + 1);
                self.apply(Command::Focus(Some(AgentId::new(next))));
            }
            Command::PickVertex(vertex) => self.picked = vertex,
            Command::Pair(pair) => {
                self.pair = Some(pair).filter(|pair| pair.iter().all(|agent| agent.index() < agents))
            }
            Command::UseTool(tool) => self.tool = if tool.suits(&self.scene().network) { tool } else { Tool::Select },
            Command::Look(camera) => self.camera = camera,
            Command::Follow(follows) => self.follows = follows,
            Command::Move(command) => {
                if let Some(remark) = self.with_reel(|player, reel| player.apply(command, reel)) {
                    self.notify(Notice::remark(remark));
                }
            }
            Command::StopSearch => self.runs().for_each(|run| run.control.stop()),
            Command::RestartSearch => {
                self.searches.restart(self.scene().clone());
                self.follow_restart();
            }
            Command::Compare(solver) => self.comparison.set_rival(solver, &self.searches),
            Command::File(command) => self.apply_to_files(command),
            Command::Lesson(command) => self.apply_to_lesson(command),
            Command::Study(command) => self.apply_to_studies(command),
            Command::CancelExport => self.exporting.cancel(),
            Command::Settings(settings) => self.settings = *settings,
            Command::Present(is_presenting) => (self.is_presenting, self.camera) = (is_presenting, None),
            Command::FullScreen(is_full_screen) => self.is_full_screen = is_full_screen,
            Command::Show(dialog) => self.dialog = Some(dialog),
            Command::Notify(notice) => self.notify(notice),
        }
    }

    /// Takes in the news from the background, and lets `seconds` pass.
    pub fn advance(&mut self, seconds: f32) {
        self.notice = self.notice.take().map(|(notice, left)| (notice, left - seconds)).filter(|(_, left)| *left > 0.0);
        while let Ok(command) = self.inbox.try_recv() {
            self.apply(command);
        }
        let (seconds, latest) = (seconds.min(LONGEST_FRAME), &self.searches.latest);
        let is_ready = match self.player.showing {
            Showing::Plan(_) => latest.naive_playback.get().is_some(),
            Showing::Search if self.player.is_on_result() => latest.has_ended(),
            Showing::Search => latest.has_begun(),
        };
        self.searches.advance(seconds, is_ready);
        self.follow_lower_tab();
        self.follow_lesson();
        if !self.searches.is_standing_in()
            && let Some(breakpoint) = self.with_reel(|player, reel| player.advance(seconds, reel))
        {
            self.notify(Notice::remark(format!("Paused at a breakpoint: {}.", breakpoint.describe(self.scene()))));
        }
        if self.searches.latest.has_ended() && self.searches.latest.trace().is_none() {
            self.player.is_playing = false;
        }
        self.store_settings();
    }

    /// The views under the map work only while they are open.
    fn follow_lower_tab(&mut self) {
        let compares = self.settings.lower_tab == Some(LowerTab::Compare);
        if compares != self.comparison.rival.is_some() {
            let other = if self.scene().solver == Solver::ScMstar { Solver::Exact } else { Solver::ScMstar };
            self.comparison.set_rival(compares.then_some(other), &self.searches);
        }
        self.follow_tolerance_map();
    }

    /// How long the window may sleep unless the user or the background wakes it.
    pub fn rest(&self) -> Duration {
        if self.player.is_moving() || self.searches.is_standing_in() {
            Duration::ZERO
        } else if self.runs().any(|run| !run.has_ended())
            || self.studies.is_busy()
            || self.exporting.progress().is_some()
        {
            PROGRESS_INTERVAL
        } else {
            self.notice.as_ref().map_or(Duration::MAX, |(_, left)| Duration::from_secs_f32(*left))
        }
    }

    /// The plan of `run` that is being played.
    pub fn playback<'a>(&'a self, run: &'a Run) -> Option<&'a Playback> {
        playback(self.player.showing, run, self.opened_plan.as_deref())
    }

    fn with_reel<T>(&mut self, act: impl FnOnce(&mut Player, Reel<'_>) -> T) -> T {
        let run = self.searches.shown();
        let (main, rival) = (run.trace(), self.comparison.rival.as_ref().and_then(|rival| rival.trace()));
        let playback = playback(self.player.showing, run, self.opened_plan.as_deref());
        act(&mut self.player, Reel { main: main.as_deref(), rival: rival.as_deref(), playback })
    }

    fn notify(&mut self, notice: Notice) {
        let reading_time = 3.0 + notice.text.len() as f32 / 20.0;
        self.notice = Some((notice, reading_time));
    }

    fn store_settings(&mut self) {
        if let Some(home) = self.home.clone().filter(|_| self.settings != self.stored_settings && self.lesson.is_none())
        {
            self.stored_settings = self.settings.clone();
            let settings = self.settings.clone();
            self.settings_worker.submit(move |_| settings.store(&home));
        }
    }

    fn close(&mut self) {
        self.recovery.close();
        self.home.iter().for_each(|home| self.settings.store(home));
        self.has_closed = true;
    }
}

fn playback<'a>(showing: Showing, run: &'a Run, opened: Option<&'a files::OpenedPlan>) -> Option<&'a Playback> {
    match showing {
        Showing::Search => None,
        Showing::Plan(PlanKind::Found) => run.found_playback.get(),
        Showing::Plan(PlanKind::Naive) => run.naive_playback.get(),
        Showing::Plan(PlanKind::Opened) => {
            opened.filter(|plan| Arc::ptr_eq(&plan.scene, &run.scene)).map(|plan| &plan.playback)
        }
    }
}
