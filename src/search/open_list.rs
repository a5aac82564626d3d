//! The queue of every best-first search here.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// Gives the smallest key first and, among equals, the older entry.
pub struct OpenList<Key, Item> {
    heap: BinaryHeap<Entry<Key, Item>>,
    pushes: u32,
}

struct Entry<Key, Item> {
    key: Key,
    age: u32,
    item: Item,
}

impl<Key: Ord, Item> Default for OpenList<Key, Item> {
    fn default() -> Self {
        Self { heap: BinaryHeap::new(), pushes: 0 }
    }
}

impl<Key: Ord, Item> OpenList<Key, Item> {
    pub fn push(&mut self, key: Key, item: Item) {
        self.heap.push(Entry { key, age: self.pushes, item });
        self.pushes = self.pushes.saturating_add(1);
    }

    pub fn pop(&mut self) -> Option<(Key, Item)> {
        self.heap.pop().map(|entry| (entry.key, entry.item))
    }

    pub fn peek(&self) -> Option<(&Key, &Item)> {
        self.heap.peek().map(|entry| (&entry.key, &entry.item))
    }

    pub fn bytes(&self) -> usize {
        self.heap.len() * size_of::<Entry<Key, Item>>()
    }
}

impl<Key: Ord, Item> Ord for Entry<Key, Item> {
    fn cmp(&self, other: &Self) -> Ordering {
        (&other.key, other.age).cmp(&(&self.key, self.age))
    }
}

impl<Key: Ord, Item> PartialOrd for Entry<Key, Item> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<Key: Ord, Item> PartialEq for Entry<Key, Item> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<Key: Ord, Item> Eq for Entry<Key, Item> {}
