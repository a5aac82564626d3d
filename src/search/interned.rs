//! A table that stores each different value once, so that millions of vertices can hold a number in its place.

use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::Index;

use rustc_hash::FxHashMap;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Id<T>(u32, PhantomData<T>);

impl<T: Clone> Copy for Id<T> {}

impl<T> Id<T> {
    /// The default value, which every table begins with.
    pub const EMPTY: Self = Self(0, PhantomData);
}

pub struct Interned<T> {
    values: Vec<T>,
    ids: FxHashMap<T, Id<T>>,
}

impl<T: Default + Eq + Hash> Default for Interned<T> {
    fn default() -> Self {
        Self { values: vec![T::default()], ids: FxHashMap::from_iter([(T::default(), Id::EMPTY)]) }
    }
}

impl<T: Clone + Eq + Hash> Interned<T> {
    pub fn intern(&mut self, value: &T) -> Id<T> {
        self.ids.get(value).copied().unwrap_or_else(|| {
            let id = Id(self.values.len() as u32, PhantomData);
            self.values.push(value.clone());
            self.ids.insert(value.clone(), id);
            id
        })
    }

    pub(super) fn count(&self) -> usize {
        self.values.len()
    }
}

impl<T> Index<Id<T>> for Interned<T> {
    type Output = T;

    fn index(&self, id: Id<T>) -> &T {
        &self.values[id.0 as usize]
    }
}
