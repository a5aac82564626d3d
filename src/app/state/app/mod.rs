//! All of the state, and the one place where commands change it.

mod editing;
mod files;
mod foreign;
mod frame;
mod lesson;
mod links;
mod start;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::Receiver;

use super::document::Document;
use super::work::{
    City, Comparison, Exporting, Feeds, Files, FontSearch, Mailbox, Plans, Recovery, Run, Searches, Studies, Suspects,
    Worker,
};
use super::{
    Camera, Card, Command, CompareTab, Dialog, FileCommand, Move, Notice, OpenLesson, OpenedPlan, PlanKind, Player,
    Reel, Selection, Settings, Showing, Tool, Workspace,
};
use crate::picture::{Diptych, Playback};
use crate::scene::{AgentId, History, Scene, Solver};
use crate::trace::{Direction, NodeId};

pub struct App {
    pub document: Document,
    pub searches: Searches,
    pub player: Player,
    pub workspace: Workspace,
    /// It is [`Tool::Select`] in a workspace without tools.
    pub tool: Tool,
    pub picked_vertex: Option<NodeId>,
    /// The two agents of the joint space.
    pub pair: Option<[AgentId; 2]>,
    pub comparison: Comparison,
    pub studies: Studies,
    pub city: City,
    pub selection: Selection,
    /// The agent that the user has made lead.
    pub focus: Option<AgentId>,
    pub camera: Option<Camera>,
    /// Whether the map keeps to what the present step is about, or to the leading agent along a plan.
    pub follows: bool,
    /// The pane that has the workspace to itself.
    pub filled: Option<Card>,
    pub opened_plan: Option<Arc<OpenedPlan>>,
    pub lesson: Option<OpenLesson>,
    pub exporting: Exporting,
    pub feeds: Feeds,
    pub settings: Settings,
    pub dialog: Option<Dialog>,
    /// With the seconds that it still shows.
    pub notice: Option<(Notice, f32)>,
    /// The bars above and below are hidden, and the caption is larger.
    pub is_presenting: bool,
    /// In a frame on another page there is no top bar, and so no other workspace.
    pub is_embedded: bool,
    pub is_full_screen: bool,
    pub has_closed: bool,
    is_in_gesture: bool,
    solver_before_bug: Option<Solver>,
    /// An opened plan is to be paused where it parts from the least plan, as soon as that is known.
    awaits_parting: bool,
    files: Files,
    fonts: FontSearch,
    plans: Plans,
    suspects: Suspects,
    pub recovery: Recovery,
    home: Option<PathBuf>,
    stored_settings: Settings,
    settings_worker: Worker,
    pub mailbox: Mailbox,
    inbox: Receiver<Command>,
}

impl App {
    /// The scene as it is now.
    pub fn scene(&self) -> &Arc<Scene> {
        &self.searches.latest.scene
    }

    /// The user's own work, which waits behind a lesson if one is open.
    pub fn own_document(&self) -> &Document {
        self.lesson.as_ref().map_or(&self.document, |open| &open.own_document)
    }

    /// The searches of the scene as it is now: its own, and the rival's in a comparison.
    pub fn runs(&self) -> impl Iterator<Item = &Arc<Run>> {
        [&self.searches.latest].into_iter().chain(&self.comparison.rival)
    }

    pub fn apply(&mut self, command: Command) {
        let agents = self.scene().agents.len();
        match command {
            Command::Enter(_) | Command::File(FileCommand::Browse(_) | FileCommand::Dropped(_)) if self.is_embedded => {
            }
            Command::Enter(workspace) => self.enter(workspace),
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
            Command::PickVertex(vertex) => self.picked_vertex = vertex,
            Command::Pair(pair) => {
                self.pair = Some(pair).filter(|pair| pair.iter().all(|agent| agent.index() < agents))
            }
            Command::UseTool(tool) => {
                let is_usable = tool.belongs_in(self.workspace) && tool.suits(&self.scene().network);
                self.tool = if is_usable { tool } else { Tool::Select };
            }
            Command::Look(camera) => (self.camera, self.follows) = (camera, false),
            Command::Fill(card) => self.filled = card,
            Command::Break(bug) => self.plant(bug),
            Command::Follow(follows) => self.follows = follows,
            Command::Move(Move::ToggleBreakpoint(breakpoint)) if !breakpoint.fits(self.scene()) => {}
            Command::Move(command) => {
                // Edit and City show no moment, so whoever moves it wants to see it.
                if self.workspace.edits() {
                    self.enter(Workspace::Watch);
                    self.player.is_playing = false;
                }
                if let Some(remark) = self.with_reel(|player, reel| player.apply(command, reel)) {
                    self.notify(Notice::remark(remark));
                }
            }
            Command::StopSearch => self.runs().for_each(|run| run.control.stop()),
            Command::RestartSearch => {
                self.searches.restart(self.scene().clone());
                self.follow_restart();
            }
            Command::Compare(solver) => {
                self.comparison.chosen = Some(solver);
                self.follow_compare();
            }
            Command::File(command) => self.apply_to_files(command),
            Command::Feed(command) => {
                let next = self.feeds.apply(command, &self.document);
                self.apply_all(next);
            }
            Command::Plan(command) => self.apply_to_plans(command),
            Command::Trace(command) => self.apply_to_suspects(command),
            Command::Lesson(command) => self.apply_to_lesson(command),
            Command::Study(command) => {
                let next = self.studies.apply(command);
                self.apply_all(next);
            }
            Command::City(command) => {
                let next = self.city.apply(command, &self.searches.latest);
                self.apply_all(next);
            }
            Command::CancelExport => self.exporting.cancel(),
            Command::Settings(settings) => self.settings = *settings,
            Command::Present(is_presenting) => {
                // A lesson's card chooses its own workspace.
                if is_presenting && self.lesson.is_none() && !self.workspace.presents() {
                    self.enter(Workspace::Watch);
                }
                (self.is_presenting, self.camera) = (is_presenting, None);
            }
            Command::FullScreen(is_full_screen) => self.is_full_screen = is_full_screen,
            Command::Show(dialog) => self.dialog = Some(dialog),
            Command::Notify(notice) => self.notify(notice),
        }
    }

    fn apply_all(&mut self, commands: impl IntoIterator<Item = Command>) {
        commands.into_iter().for_each(|command| self.apply(command));
    }

    /// A rush opens in City, and any other scene leaves it.
    fn suit_workspace(&mut self) {
        if crate::picture::is_rush(self.scene()) {
            self.enter(Workspace::City);
        } else if self.workspace == Workspace::City {
            self.enter(Workspace::Watch);
        }
    }

    fn enter(&mut self, workspace: Workspace) {
        if !Workspace::offered(self.scene()).any(|offered| offered == workspace) {
            return;
        }
        if std::mem::replace(&mut self.workspace, workspace) != workspace {
            // Each workspace gives the map another size.
            (self.camera, self.tool, self.filled) = (None, Tool::Select, None);
            self.follows = workspace == Workspace::Debug;
            self.is_presenting &= self.lesson.is_some() || workspace.presents();
        }
        self.follow_compare();
    }

    /// Compare's work goes on only while it is on view.
    fn follow_compare(&mut self) {
        let tab = (self.workspace == Workspace::Compare).then_some(self.settings.compare_tab);
        let is_on_view = tab.is_some_and(|tab| tab != CompareTab::Experiments);
        self.comparison.follow(is_on_view, self.opened_plan.is_some(), &self.searches);
        match tab {
            Some(CompareTab::ToleranceMap) => self.studies.map_for(&self.searches.latest.scene, &self.searches.limits),
            _ => self.studies.drop_map(),
        }
    }

    /// The city before and after planning, if that is known for the scene as it is now.
    pub fn present_diptych(&self) -> Option<&Diptych> {
        self.city.diptych_of(&self.searches.latest)
    }

    /// Whether the map shows a plan, and not a step on the way to it.
    pub fn is_on_result(&self) -> bool {
        self.workspace.edits() || self.player.is_on_result()
    }

    /// The plan of `run` that is being played.
    pub fn playback<'a>(&'a self, run: &'a Run) -> Option<&'a Playback> {
        playback(self.player.showing, run, self.opened_plan.as_deref())
    }

    /// The plan beside it in Compare.
    pub fn rival_playback(&self) -> Option<&Playback> {
        rival_playback(self.player.showing, self.comparison.rival.as_ref()?)
    }

    fn with_reel<T>(&mut self, act: impl FnOnce(&mut Player, Reel<'_>) -> T) -> T {
        let run = self.searches.shown();
        let (main, rival) = (run.trace(), self.comparison.rival.as_ref().and_then(|rival| rival.trace()));
        let playback = playback(self.player.showing, run, self.opened_plan.as_deref());
        let rival_playback =
            self.comparison.rival.as_ref().and_then(|rival| rival_playback(self.player.showing, rival));
        act(&mut self.player, Reel { main: main.as_deref(), rival: rival.as_deref(), playback, rival_playback })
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
            self.settings_worker.submit(async move |_| settings.store(&home));
        }
    }

    fn close(&mut self) {
        self.end_lesson();
        self.recovery.close();
        self.home.iter().for_each(|home| self.settings.store(home));
        self.has_closed = true;
    }
}

fn playback<'a>(showing: Showing, run: &'a Run, opened: Option<&'a OpenedPlan>) -> Option<&'a Playback> {
    match showing {
        Showing::Search => None,
        Showing::Plan(PlanKind::Found) => run.found_playback.get(),
        Showing::Plan(PlanKind::Naive) => run.naive_playback.get(),
        Showing::Plan(PlanKind::Opened) => {
            opened.filter(|plan| Arc::ptr_eq(&plan.scene, &run.scene)).map(|plan| &plan.playback)
        }
    }
}

/// A plan from a file stands beside the second solver's own.
fn rival_playback(showing: Showing, rival: &Run) -> Option<&Playback> {
    let is_opened = showing == Showing::Plan(PlanKind::Opened);
    playback(if is_opened { Showing::Plan(PlanKind::Found) } else { showing }, rival, None)
}
