//! Makes a find smaller, one change at a time, for as long as the same kind of fault remains.

use std::collections::HashSet;
use std::time::Duration;

use super::case::Case;
use super::draw::Variety;
use super::find::{Find, Trial};
use super::in_order::first_in_order;
use super::judge::Flaw;
use super::smaller::smaller;
use super::subject::{Patience, Subject};
use super::walling::{cropped, walled_out};
use crate::scene::Scene;
use crate::search::Control;

/// A run that takes so many times the usual, and this much more, is taken to have no end.
const UNUSUAL: u32 = 5;
const SLACK: Duration = Duration::from_millis(150);

pub struct Shrinker<'a> {
    pub subject: &'a dyn Subject,
    pub variety: Variety,
    pub timeout: Duration,
    /// How long most runs have taken.
    pub usual: Duration,
    pub threads: usize,
    pub control: &'a Control,
    /// Is told of each smaller find.
    pub watch: &'a (dyn Fn(&Find) + Sync),
}

impl Shrinker<'_> {
    /// `None` if the fault was a timeout that does not happen again.
    pub fn shrink(&self, find: Find) -> Option<Find> {
        if find.flaw != Flaw::Timeout {
            // A faulty solver often has no end on some of the smaller scenes, and those are not worth the wait.
            // Nothing confirms that, so the wait is long enough for a busy machine not to change the result.
            let timeout = self.fitted(self.usual.max(find.answer.time)).max(self.timeout / UNUSUAL);
            return Some(self.descend(find, timeout));
        } else if !self.subject.can_be_ended() {
            return Some(find);
        }
        let first = find.case.clone();
        let hasty = self.descend(find, self.fitted(self.usual));
        let confirmed = |case: &Case| self.again(&hasty, case.clone(), self.timeout, &|| false);
        match confirmed(&hasty.case) {
            Some(find) => Some(Find { is_smallest: hasty.is_smallest, ..find }),
            None if self.control.is_stopped() => Some(Find { is_smallest: false, ..hasty }),
            // The solver is merely slow on the smaller scene.
            None => confirmed(&first).map(|find| self.descend(find, self.timeout)),
        }
    }

    fn descend(&self, mut find: Find, timeout: Duration) -> Find {
        let mut tried = HashSet::new();
        loop {
            (self.watch)(&find);
            let mut listed = HashSet::new();
            let mut scenes = self.candidates(&find.case.scene);
            scenes.retain(|(text, _)| !tried.contains(text) && listed.insert(text.clone()));
            let attempt = |index: usize, is_overtaken: &dyn Fn() -> bool| {
                let case = Case::of(scenes[index].1.clone());
                self.again(&find, case, timeout, is_overtaken)
            };
            let Some((index, next)) =
                first_in_order(0..scenes.len(), self.threads, || self.control.is_stopped(), attempt)
            else {
                return Find { is_smallest: !self.control.is_stopped(), ..find };
            };
            // Later ones were tried too, but which of them depends on the number of threads.
            tried.extend(scenes.into_iter().take(index).map(|(text, _)| text));
            find = next;
        }
    }

    /// Each with its text, by which it is known again.
    fn candidates(&self, scene: &Scene) -> Vec<(String, Scene)> {
        let size = self.variety.size;
        let scenes = smaller(&if size.is_some() { cropped(scene) } else { scene.clone() });
        scenes.into_iter().map(|scene| walled_out(scene, size)).map(|scene| (scene.to_ron(), scene)).collect()
    }

    /// The same kind of fault as `find` has, on another scene.
    fn again(&self, find: &Find, case: Case, timeout: Duration, is_overtaken: &dyn Fn() -> bool) -> Option<Find> {
        if !self.variety.admits(&case) || (find.flaw == Flaw::Timeout && !case.is_easy()) {
            return None;
        }
        let is_moot = || is_overtaken() || self.control.is_stopped();
        let trial = Trial::run(self.subject, case, find.promise, Patience { timeout, is_moot: &is_moot }).ok()??;
        let next = trial.into_find().filter(|next| next.flaw.kind() == find.flaw.kind())?;
        Some(Find { drawn: find.drawn.clone(), ..next })
    }

    fn fitted(&self, usual: Duration) -> Duration {
        self.timeout.min(usual * UNUSUAL + SLACK)
    }
}
