//! What every panel reads in one frame, and where it leaves its commands.

use std::cell::{Cell, OnceCell, RefCell};

use egui::Color32;

use super::paint::colour;
use crate::app::state::{App, Command, Move, OpenLesson, PlanKind, Reel, Run, Settings, Showing, Workspace};
use crate::picture::{Diptych, Palette, Phase, Playback, Snapshot};
use crate::scene::{AgentId, Scene, StopId};
use crate::search::{Best, Outcome};
use crate::trace::{Cursor, Finding, NodeId, Reports, Step, Trace};

/// What the pointer rests on in one pane. Every pane lights it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pointed {
    Vertex(NodeId),
    Agent(AgentId),
    Stop(StopId),
}

pub struct View<'a> {
    pub app: &'a App,
    /// As edited. For a moment after an edit, the cursors may still be in a search of the scene before.
    pub scene: &'a Scene,
    pub palette: &'static Palette,
    pub run: &'a Run,
    pub trace: Option<&'a Trace>,
    /// `None` while there is no search to show yet, or its result is awaited.
    pub at: Option<Cursor<'a>>,
    pub rival: Option<Cursor<'a>>,
    pub playback: Option<&'a Playback>,
    /// The best plan of a search that has not proven it to be the cheapest.
    pub best: Option<&'a Best>,
    /// In the frame before, and in this one.
    pointed: (Option<Pointed>, Cell<Option<Pointed>>),
    rival_trace: Option<&'a Trace>,
    reports: OnceCell<Option<Reports>>,
    commands: RefCell<Vec<Command>>,
}

impl<'a> View<'a> {
    pub fn new(
        app: &'a App,
        run: &'a Run,
        trace: Option<&'a Trace>,
        rival: Option<&'a Trace>,
        best: Option<&'a Best>,
        pointed: Option<Pointed>,
    ) -> Self {
        let hides_fault = app.lesson.as_ref().is_some_and(OpenLesson::is_asking);
        let cursor = |trace: &'a Trace, step| {
            (step != Step::NEVER || trace.outcome().is_some()).then(|| Cursor { hides_fault, ..trace.at(step) })
        };
        // Edit and City always show the plan, and leave the moment as it is for the other workspaces.
        let is_editing = app.workspace.edits();
        Self {
            app,
            scene: app.scene(),
            palette: app.settings.palette(),
            run,
            trace,
            at: trace.and_then(|trace| cursor(trace, if is_editing { Step::NEVER } else { app.player.step })),
            rival: rival.and_then(|rival| cursor(rival, app.player.rival_step.unwrap_or(app.player.step))),
            playback: app.playback(run).filter(|_| !is_editing),
            best,
            pointed: (pointed, Cell::new(None)),
            rival_trace: rival,
            reports: OnceCell::new(),
            commands: RefCell::default(),
        }
    }

    pub fn ask(&self, command: impl Into<Command>) {
        self.commands.borrow_mut().push(command.into());
    }

    pub fn ask_if(&self, wanted: bool, command: impl Into<Command>) {
        if wanted {
            self.ask(command);
        }
    }

    pub fn change_settings(&self, change: impl FnOnce(&mut Settings)) {
        let mut commands = self.commands.borrow_mut();
        // Builds on a change asked for earlier in this frame, which has not been applied yet.
        let asked = commands
            .iter()
            .rev()
            .find_map(|command| if let Command::Settings(settings) = command { Some(&**settings) } else { None });
        let mut settings = asked.unwrap_or(&self.app.settings).clone();
        change(&mut settings);
        commands.push(settings.into());
    }

    pub fn visit(&self, step: Step) {
        self.ask(Move::Seek(step));
    }

    pub fn point_if(&self, is_hovered: bool, thing: Pointed) {
        if is_hovered {
            self.pointed.1.set(Some(thing));
        }
    }

    /// Only what the search on view has.
    pub fn pointed(&self) -> Option<Pointed> {
        self.pointed.0.filter(|pointed| match *pointed {
            Pointed::Vertex(vertex) => self.at.is_some_and(|at| at.knows(vertex)),
            Pointed::Agent(agent) => agent.index() < self.run.scene.agents.len(),
            Pointed::Stop(stop) => stop.index() < self.run.scene.network.stop_count(),
        })
    }

    /// Whether the pointer is on `vertex`, on an agent of its set, or on a stop where it has somebody.
    pub fn points_to(&self, vertex: NodeId) -> bool {
        self.at.zip(self.pointed()).is_some_and(|(at, pointed)| match pointed {
            Pointed::Vertex(other) => other == vertex,
            Pointed::Agent(agent) => at.set(vertex).contains(agent),
            Pointed::Stop(stop) => at.trace.standings(vertex).iter().any(|standing| standing.stop() == stop),
        })
    }

    /// Whether steps fly by, too quickly to be read one by one.
    pub fn is_flying(&self) -> bool {
        self.app.player.is_playing && self.app.player.speed >= 0.5 && self.app.workspace != Workspace::Debug
    }

    /// What the user has asked for, and what they point at.
    pub fn into_wishes(self) -> (Vec<Command>, Option<Pointed>) {
        (self.commands.into_inner(), self.pointed.1.get())
    }

    pub fn shows_plan(&self) -> bool {
        self.app.player.showing != Showing::Search && !self.app.workspace.edits()
    }

    pub fn showing_name(&self) -> &'static str {
        match self.app.player.showing {
            Showing::Search => "The search",
            Showing::Plan(PlanKind::Found) => "The plan",
            Showing::Plan(PlanKind::Naive) => "Own best ways",
            Showing::Plan(PlanKind::Opened) => "The plan from a file",
        }
    }

    pub fn reel(&self) -> Reel<'a> {
        Reel {
            main: self.trace,
            rival: self.rival_trace,
            playback: self.playback,
            rival_playback: self.app.rival_playback(),
        }
    }

    /// What the main map, the small maps and the caption show.
    pub fn snapshot(&self) -> Option<Snapshot<'a>> {
        // Whoever waits for the result is shown the best plan so far.
        let interim = || Some(Snapshot::Interim(self.trace?, self.best?)).filter(|_| !self.shows_plan());
        self.snapshot_of(self.trace?, self.at, self.playback).or_else(interim)
    }

    pub fn rival_snapshot(&self) -> Option<Snapshot<'a>> {
        self.snapshot_of(self.rival_trace?, self.rival, self.app.rival_playback())
    }

    fn snapshot_of(
        &self,
        trace: &'a Trace,
        at: Option<Cursor<'a>>,
        playback: Option<&'a Playback>,
    ) -> Option<Snapshot<'a>> {
        if !self.shows_plan() {
            return at.map(Snapshot::Search);
        }
        let time = self.app.player.time.min(playback?.duration());
        Some(Snapshot::Plan(trace, playback?, if self.app.settings.reduced_motion { time.ceil() } else { time }))
    }

    /// What City shows on that side. A lesson's open question hides the plan.
    pub fn diptych_for(&self, phase: Phase) -> Option<&'a Diptych> {
        let is_hidden = self.app.workspace != Workspace::City || (phase == Phase::After && self.is_asking());
        self.app.city.diptych().filter(|_| !is_hidden)
    }

    /// How each agent stands. Every panel reads this one, so that they cannot disagree.
    pub fn reports(&self) -> Option<&Reports> {
        self.reports.get_or_init(|| self.snapshot().map(Snapshot::reports)).as_ref()
    }

    /// Whether a lesson's question is open, so that the end of the search must stay hidden.
    pub fn is_asking(&self) -> bool {
        self.app.lesson.as_ref().is_some_and(OpenLesson::is_asking)
    }

    /// What a complete solver makes of the scene. A lesson leaves that to its cards.
    pub fn second_opinion(&self) -> Option<&'a Outcome> {
        self.run.second_opinion.get().filter(|_| self.app.lesson.is_none())
    }

    /// The fault to point the way to. In a lesson, finding it is the student's task.
    pub fn fault(&self) -> Option<&'a Finding> {
        self.reel().main?.finding().filter(|_| self.app.lesson.is_none())
    }

    /// In a plan, in steps.
    pub fn time(&self) -> f32 {
        self.app.player.time.min(self.reel().duration())
    }

    /// The agent in focus, if the search on view has it.
    pub fn focus(&self) -> Option<AgentId> {
        self.app.focus.filter(|agent| agent.index() < self.run.scene.agents.len())
    }

    pub fn picked(&self) -> Option<NodeId> {
        self.app
            .picked_vertex
            .filter(|&picked| self.app.workspace == Workspace::Debug && self.at.is_some_and(|at| at.knows(picked)))
    }

    /// The vertex that the inspector tells of: the picked one, or else the one this step is about.
    pub fn inspected(&self) -> Option<NodeId> {
        self.picked().or_else(|| self.at.and_then(Cursor::vertex_shown))
    }

    pub fn agent_colour(&self, agent: AgentId) -> Color32 {
        colour(self.palette.agent(agent))
    }
}
