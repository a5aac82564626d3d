//! Edits, and everything that has to follow when the scene changes.

use std::sync::Arc;

use super::App;
use crate::app::state::document::Document;
use crate::app::state::leftover::Unsaved;
use crate::app::state::{Notice, Player, Selection, Tool, Workspace};
use crate::narrate;
use crate::scene::{AgentId, Edit, History, Network, Renumbering, Scene, StopId};

impl App {
    pub(super) fn edit(&mut self, edit: &Edit) {
        self.begin_change();
        let (before, is_resize) = (self.scene().clone(), matches!(edit, Edit::ResizeGrid { .. }));
        match self.document.history.apply(edit) {
            Ok(note) => note.into_iter().for_each(|note| self.notify(Notice::remark(note))),
            Err(refusal) => return self.notify(Notice::warning(refusal)),
        }
        self.follow_change(edit.removed_agents());
        let scene = self.scene();
        self.selection = match (edit, &scene.network) {
            (&Edit::AddZone { resource, .. }, _) => {
                let count = scene.resources[resource].zones.as_ref().map_or(0, Vec::len);
                Selection::Zone { resource, index: count.saturating_sub(1) }
            }
            (Edit::AddAgent(_), _) => Selection::Agent(AgentId::new(before.agents.len())),
            (Edit::AddStop(_), _) => Selection::Stop(StopId::new(before.network.stop_count())),
            (Edit::AddEdge(_), Network::Graph(graph)) => Selection::Edge(graph.edges.len() - 1),
            _ => self.selection,
        };
        if is_resize {
            self.camera = None;
        }
    }

    pub(super) fn delete_selection(&mut self) {
        let edit = match self.selection {
            Selection::Agent(agent) => Edit::RemoveAgent(agent),
            Selection::Zone { resource, index } => Edit::RemoveZone { resource, index },
            Selection::Stop(stop) if matches!(self.scene().network, Network::Graph(_)) => Edit::RemoveStop(stop),
            Selection::Edge(index) => Edit::RemoveEdge(index),
            Selection::Stop(_) | Selection::Nothing => {
                return self.notify(Notice::remark("Click an agent or a zone first, to delete it."));
            }
        };
        self.edit(&edit);
    }

    /// Undoes or redoes by `travel`, which says whether there was a step.
    pub(super) fn travel(&mut self, travel: fn(&mut History) -> bool, nothing: &str) {
        self.end_gesture();
        self.begin_change();
        if travel(&mut self.document.history) {
            self.follow_change(&[]);
        } else {
            self.notify(Notice::remark(nothing));
        }
        self.end_gesture();
    }

    /// As one step that can be undone.
    pub(super) fn replace_scene(&mut self, scene: Scene) {
        self.end_gesture();
        self.begin_change();
        self.document.history.replace(scene);
        self.follow_change(&[]);
        self.end_gesture();
    }

    fn begin_change(&mut self) {
        if !std::mem::replace(&mut self.is_in_gesture, true) {
            self.searches.keep_ghost();
        }
    }

    pub(super) fn end_gesture(&mut self) {
        self.document.history.end_gesture();
        if std::mem::take(&mut self.is_in_gesture) {
            self.keep_unsaved_work();
        }
    }

    /// Restarts the search if the document's scene is no longer the one being searched.
    fn follow_change(&mut self, removed: &[AgentId]) {
        self.document.note_change();
        if *self.document.scene() == **self.scene() {
            return;
        }
        let (before, foreign) = (self.scene().clone(), self.searches.latest.foreign.clone());
        self.searches.restart(Arc::new(self.document.scene().clone()));
        if let Some(search) = foreign {
            let name = search.name();
            self.notify(Notice::remark(format!(
                "{name} is of the scene as it was. It returns when you undo, or write it anew."
            )));
        }
        let after = self.scene().clone();
        // Nobody has asked for a solver to be set against itself.
        self.comparison.chosen.take_if(|chosen| *chosen == after.solver && before.solver != after.solver);
        self.renumber(Renumbering { before: &before, after: &after, removed });
        self.follow_restart();
    }

    /// Whatever points at an agent or a stop goes on pointing at the same one, or lets go.
    fn renumber(&mut self, change: Renumbering<'_>) {
        self.selection = self.selection.renumbered(change).unwrap_or_default();
        self.focus = self.focus.and_then(|agent| change.agent(agent));
        self.pair = self.pair.and_then(|[across, up]| Some([change.agent(across)?, change.agent(up)?]));
        if change.after.agents.len() < change.before.agents.len() {
            self.searches.ghost.iter_mut().for_each(|ghost| ghost.paths.clear());
        }
        for breakpoint in std::mem::take(&mut self.player.breakpoints) {
            match breakpoint.renumbered(change) {
                Some(moved) => self.player.breakpoints.push(moved),
                None => self.notify(Notice::remark(format!(
                    "The breakpoint “{}” is gone with what it was about.",
                    narrate::describe_breakpoint(breakpoint, change.before)
                ))),
            }
        }
    }

    /// Puts another document in place, and gives back the one that was there.
    pub(super) fn swap_document(&mut self, document: Document) -> Document {
        self.end_gesture();
        let former = std::mem::replace(&mut self.document, document);
        self.document.note_change();
        self.searches.foreign = None;
        self.searches.replace(Arc::new(self.document.scene().clone()));
        self.player = Player::new(None);
        (self.selection, self.focus, self.pair, self.camera, self.tool) = <_>::default();
        (self.solver_before_bug, self.follows) = (None, self.workspace == Workspace::Debug);
        self.city.forget();
        self.follow_restart();
        self.attend_to_file();

        former
    }

    /// Puts away the present scene, and a lesson with it.
    pub(super) fn take_up(&mut self, document: Document) {
        self.end_gesture();
        self.end_lesson();
        self.swap_document(document);
        self.suit_workspace();
        // Only a lesson takes a window without bars to a workspace that has no way out of its own.
        if (self.is_presenting && !self.workspace.presents()) || self.is_embedded {
            self.enter(Workspace::Watch);
        }
        self.keep_unsaved_work();
    }

    pub(super) fn follow_restart(&mut self) {
        let scene = self.scene().clone();
        // A lesson goes back to its card's moment once the new search has ended.
        if self.lesson.is_none() {
            self.player.follow_edit();
        }
        self.comparison.restart(&self.searches);
        (self.picked_vertex, self.opened_plan) = (None, None);
        if !self.tool.suits(&scene.network) {
            self.tool = Tool::Select;
        }
    }

    /// A lesson's scene is not the user's work; the scene that waits behind it is.
    pub(super) fn keep_unsaved_work(&mut self) {
        let own = self.own_document();
        let unsaved = own.has_unsaved_edits.then(|| Unsaved::of(own));
        self.recovery.keep(unsaved);
    }
}
