//! Looks for system fonts in the background, whenever a scene has letters that ours may lack.

use std::collections::BTreeSet;
use std::sync::{Arc, Weak};

use super::worker::{Mailbox, Worker};
use crate::picture::face_for;
use crate::scene::Scene;

pub struct FontSearch {
    last_scene: Weak<Scene>,
    worker: Worker,
}

impl FontSearch {
    pub fn new(mailbox: &Mailbox) -> Self {
        Self { last_scene: Weak::new(), worker: Worker::new("search for fonts", mailbox) }
    }

    pub fn follow(&mut self, scene: &Arc<Scene>) {
        if std::mem::replace(&mut self.last_scene, Arc::downgrade(scene)).ptr_eq(&Arc::downgrade(scene)) {
            return;
        }
        let letters: BTreeSet<char> = scene.texts().filter(|text| !text.is_ascii()).flat_map(str::chars).collect();
        if !letters.is_empty() {
            self.worker.submit(async move |_| letters.into_iter().for_each(|letter| _ = face_for(letter)));
        }
    }
}
