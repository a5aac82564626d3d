//! Edits, and everything that has to follow when the scene changes.

use std::path::Path;
use std::sync::Arc;

use super::App;
use crate::app::state::document::Document;
use crate::app::state::{Notice, Player, Selection, Tool};
use crate::scene::{AgentId, Edit, History, Network, Scene, StopId};

impl App {
    pub(super) fn edit(&mut self, edit: &Edit) {
        self.begin_change();
        let (before, is_resize) = (self.scene().clone(), matches!(edit, Edit::ResizeGrid { .. }));
        match self.document.history.apply(edit) {
            Ok(note) => note.into_iter().for_each(|note| self.notify(Notice::remark(note))),
            Err(refusal) => return self.notify(Notice::warning(refusal)),
        }
        self.follow_change();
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
            self.follow_change();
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
        self.follow_change();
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
    pub(super) fn follow_change(&mut self) {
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
        // Once something is gone, the numbers of what is picked may name something else.
        if has_lost_something(&before, self.scene()) {
            self.selection = Selection::Nothing;
        }
        if self.scene().agents.len() < before.agents.len() {
            self.focus = None;
            self.searches.ghost.iter_mut().for_each(|ghost| ghost.paths.clear());
        }
        self.follow_restart();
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
        self.city.forget();
        self.follow_restart();
        self.attend_to_file();

        former
    }

    pub(super) fn take_up(&mut self, document: Document) {
        self.swap_document(document);
        self.suit_workspace();
        self.keep_unsaved_work();
    }

    pub(super) fn follow_restart(&mut self) {
        let scene = self.scene().clone();
        // A lesson goes back to its card's moment once the new search has ended.
        if self.lesson.is_none() {
            self.player.follow_edit();
        }
        self.player.breakpoints.retain(|breakpoint| breakpoint.fits(&scene));
        self.comparison.restart(&self.searches);
        (self.picked_vertex, self.opened_plan) = (None, None);
        self.pair = self.pair.filter(|pair| pair.iter().all(|agent| agent.index() < scene.agents.len()));
        if !self.tool.suits(&scene.network) {
            self.tool = Tool::Select;
        }
    }

    /// A lesson's scene is not the user's work; the scene that waits behind it is.
    pub(super) fn keep_unsaved_work(&mut self) {
        let own = self.lesson.as_ref().map_or(&self.document, |lesson| &lesson.own_document);
        self.recovery.keep(own.has_unsaved_edits.then(|| (own.scene().clone(), own.save_target().map(Path::to_owned))));
    }
}

fn has_lost_something(before: &Scene, after: &Scene) -> bool {
    let counts = |scene: &Scene| {
        let zones = scene.resources.iter().filter_map(|resource| resource.zones.as_ref()).map(Vec::len).sum();
        let edges = if let Network::Graph(graph) = &scene.network { graph.edges.len() } else { 0 };
        [scene.agents.len(), scene.resources.len(), zones, edges, scene.network.stop_count()]
    };
    let width = |scene: &Scene| if let Network::Grid(grid) = &scene.network { grid.width() } else { 0 };
    width(before) != width(after) || counts(before).into_iter().zip(counts(after)).any(|(before, after)| after < before)
}
