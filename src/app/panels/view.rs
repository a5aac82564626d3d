//! What every panel reads in one frame, and where it leaves its commands.

use std::cell::RefCell;

use egui::Color32;

use super::paint::colour;
use crate::app::state::{App, Command, Move, Run, Settings, Showing};
use crate::picture::{Palette, Playback};
use crate::scene::{AgentId, Scene};
use crate::trace::{Cursor, NodeId, Step, Trace};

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
    commands: RefCell<Vec<Command>>,
}

impl<'a> View<'a> {
    pub fn new(app: &'a App, run: &'a Run, trace: Option<&'a Trace>, rival: Option<&'a Trace>) -> Self {
        let cursor =
            |trace: &'a Trace, step| (step != Step::NEVER || trace.outcome().is_some()).then(|| trace.at(step));
        Self {
            app,
            scene: app.scene(),
            palette: app.settings.palette(),
            run,
            trace,
            at: trace.and_then(|trace| cursor(trace, app.player.step)),
            rival: rival.and_then(|rival| cursor(rival, app.player.rival_step.unwrap_or(app.player.step))),
            playback: app.playback(run),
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

    pub fn into_commands(self) -> Vec<Command> {
        self.commands.into_inner()
    }

    pub fn shows_plan(&self) -> bool {
        self.app.player.showing != Showing::Search
    }

    /// In a plan, in steps.
    pub fn time(&self) -> f32 {
        self.app.player.time.min(self.playback.map_or(0.0, Playback::duration))
    }

    /// The agent in focus, if the search on view has it.
    pub fn focus(&self) -> Option<AgentId> {
        self.app.focus.filter(|agent| agent.index() < self.run.scene.agents.len())
    }

    pub fn picked(&self) -> Option<NodeId> {
        self.app.picked.filter(|&picked| self.at.is_some_and(|at| at.knows(picked)))
    }

    /// The vertex that the inspector tells of: the picked one, or else the one this step is about.
    pub fn inspected(&self) -> Option<NodeId> {
        self.picked().or_else(|| self.at.and_then(|at| at.subject().or(at.present_vertex())))
    }

    pub fn agent_colour(&self, agent: AgentId) -> Color32 {
        colour(self.palette.agent(agent))
    }
}
