//! Undo and redo: whole scenes, one for each gesture.

use std::collections::VecDeque;
use std::mem;

use super::{Edit, Refusal};
use crate::scene::{Network, Scene};

pub(super) const MOST_STEPS: usize = 500;
/// Large scenes keep fewer steps, so that the history stays near this size.
const MOST_BYTES: usize = 256 << 20;

#[derive(Clone, Debug)]
pub struct History {
    scene: Scene,
    /// The scene before the gesture that is still going on.
    gesture_start: Option<Scene>,
    /// Oldest first.
    past: VecDeque<Scene>,
    future: Vec<Scene>,
}

impl History {
    pub fn new(scene: Scene) -> Self {
        Self { scene, gesture_start: None, past: VecDeque::new(), future: Vec::new() }
    }

    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// Applies `edit` as part of the present gesture, and gives its note.
    pub fn apply(&mut self, edit: &Edit) -> Result<Option<String>, Refusal> {
        let edited = self.scene.edited(edit)?;
        self.replace(edited.scene);
        Ok(edited.note)
    }

    /// Puts a whole scene in place, such as a reloaded file, as part of the present gesture.
    pub fn replace(&mut self, scene: Scene) {
        let before = mem::replace(&mut self.scene, scene);
        self.gesture_start.get_or_insert(before);
    }

    /// Makes one step of everything since the last call, unless it changed nothing.
    pub fn end_gesture(&mut self) {
        if let Some(start) = self.gesture_start.take().filter(|start| *start != self.scene) {
            let kept = (MOST_BYTES / rough_bytes(&start)).clamp(1, MOST_STEPS);
            self.past.push_back(start);
            self.past.drain(..self.past.len().saturating_sub(kept));
            self.future.clear();
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty() || self.gesture_changed_scene()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty() && !self.gesture_changed_scene()
    }

    /// Whether there was a step to undo.
    pub fn undo(&mut self) -> bool {
        self.end_gesture();
        let Some(earlier) = self.past.pop_back() else { return false };
        self.future.push(mem::replace(&mut self.scene, earlier));
        true
    }

    /// Whether there was a step to redo.
    pub fn redo(&mut self) -> bool {
        self.end_gesture();
        let Some(later) = self.future.pop() else { return false };
        self.past.push_back(mem::replace(&mut self.scene, later));
        true
    }

    fn gesture_changed_scene(&self) -> bool {
        self.gesture_start.as_ref().is_some_and(|start| *start != self.scene)
    }
}

/// What a step holds if it shares nothing with its neighbours.
fn rough_bytes(scene: &Scene) -> usize {
    let network = match &scene.network {
        Network::Grid(_) => scene.network.stop_count() / 8,
        Network::Graph(graph) => size_of_val(graph.stops.as_slice()) + size_of_val(graph.edges.as_slice()),
    };
    let zones = scene.resources.iter().filter_map(|resource| resource.zones.as_deref()).map(size_of_val);
    size_of::<Scene>() + network + zones.sum::<usize>() + size_of_val(scene.agents.as_slice())
}
