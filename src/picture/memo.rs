//! Remembers the last few results of something that every frame asks for again.

use std::sync::{Arc, Mutex, PoisonError, Weak};

/// Two maps side by side, and one that is being exported.
const KEPT: usize = 3;

/// Results belong to a shared source, which is told by its address, and to a variant of the question.
pub(super) struct Memo<Source, Value>(Mutex<Vec<Entry<Source, Value>>>);

type Entry<Source, Value> = (Weak<Source>, u64, Arc<Value>);

impl<Source, Value> Memo<Source, Value> {
    pub const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    pub fn get(&self, source: &Arc<Source>, variant: u64, make: impl FnOnce() -> Value) -> Arc<Value> {
        let (source, entries) = (Arc::downgrade(source), || self.0.lock().unwrap_or_else(PoisonError::into_inner));
        if let Some((.., value)) = entries().iter().find(|entry| entry.0.ptr_eq(&source) && entry.1 == variant) {
            return value.clone();
        }
        let (value, mut entries) = (Arc::new(make()), entries());
        entries.insert(0, (source, variant, value.clone()));
        entries.truncate(KEPT);
        value
    }
}
