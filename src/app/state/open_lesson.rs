//! How far the user is in a lesson, and what waits behind it.

use std::sync::{Arc, Weak};

use super::document::Document;
use super::work::Rehearsal;
use super::{CompareTab, DebugTabs, Run};
use crate::lesson::{Lesson, Resolved, Script, View};
use crate::scene::{Scene, Solver};

pub struct OpenLesson {
    pub lesson: Lesson,
    pub built_in: Option<usize>,
    pub card: usize,
    pub answer: Option<usize>,
    /// The card's words, once its own scene has been searched.
    pub script: Option<Script>,
    pub(super) rehearsal: Option<Rehearsal>,
    /// The card against the last run that ended.
    pub resolved: Option<Resolved>,
    pub(super) resolved_for: Weak<Run>,
    /// The second solver that it was compared with.
    pub(super) resolved_beside: Option<Solver>,
    pub(super) own_document: Document,
    pub(super) own_tabs: (DebugTabs, CompareTab),
}

impl OpenLesson {
    pub fn view(&self) -> View {
        self.lesson.cards[self.card].view
    }

    /// Whether a question awaits its answer, which nothing on the screen may give away.
    pub fn is_asking(&self) -> bool {
        self.answer.is_none() && self.lesson.cards[self.card].has_question()
    }

    pub fn is_edited(&self, scene: &Scene) -> bool {
        *self.lesson.cards[self.card].scene() != *scene
    }

    pub fn is_resolved_for(&self, run: &Arc<Run>) -> bool {
        self.resolved_for.ptr_eq(&Arc::downgrade(run))
    }
}
