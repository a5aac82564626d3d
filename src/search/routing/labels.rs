//! The books of a search for one agent's route in which a wait is part of the move that follows it.

use std::iter::successors;

use rustc_hash::FxHashMap;

use super::Route;
use crate::model::{Action, Cost, Place};
use crate::search::limits::{table_bytes, vec_bytes};
use crate::search::open_list::OpenList;

/// One way to arrive on a place, with what the search notes of it.
#[derive(Clone, Copy)]
pub struct Label<Note> {
    pub place: Place,
    pub step: u32,
    pub g: Cost,
    /// The part of g that is not waiting.
    pub travel: Cost,
    pub parent: Option<u32>,
    pub note: Note,
}

impl<Note> Label<Note> {
    pub fn start(place: Place, note: Note) -> Self {
        Self { place, step: 0, g: Cost::ZERO, travel: Cost::ZERO, parent: None, note }
    }

    /// The way on by `action` without a wait. This label's own number is `index`.
    pub fn moved(self, index: u32, action: &Action) -> Self {
        let (g, travel) = (self.g + action.cost, self.travel + action.cost);
        Self { place: action.to, step: self.step + 1, g, travel, parent: Some(index), ..self }
    }
}

struct Entry<Note> {
    label: Label<Note>,
    /// The entry before it with the same place and period, or `u32::MAX`.
    rival: u32,
    is_outdone: bool,
}

pub struct Labels<Note, Rank> {
    entries: Vec<Entry<Note>>,
    newest: FxHashMap<(Place, u32), u32>,
    open: OpenList<Rank, u32>,
}

impl<Note: Copy, Rank: Ord> Labels<Note, Rank> {
    pub fn with_capacity(capacity: usize) -> Self {
        let newest = FxHashMap::with_capacity_and_hasher(capacity, <_>::default());
        Self { entries: Vec::with_capacity(capacity), newest, open: OpenList::default() }
    }

    /// Queues `label` unless another of its place and `period` outdoes it, and drops those that it outdoes.
    #[inline]
    pub fn queue(
        &mut self,
        label: Label<Note>,
        period: u32,
        rank: Rank,
        outdoes: impl Fn(&Label<Note>, &Label<Note>) -> bool,
    ) {
        let newest = self.newest.entry((label.place, period)).or_insert(u32::MAX);
        let mut next = *newest;
        while let Some(other) = self.entries.get_mut(next as usize) {
            if outdoes(&other.label, &label) {
                return;
            }
            other.is_outdone |= outdoes(&label, &other.label);
            next = other.rival;
        }
        let index = self.entries.len() as u32;
        self.entries.push(Entry { label, rival: std::mem::replace(newest, index), is_outdone: false });
        self.open.push(rank, index);
    }

    /// The open label of the least rank, with its number.
    pub fn pop(&mut self) -> Option<(u32, Label<Note>)> {
        let (_, index) =
            std::iter::from_fn(|| self.open.pop()).find(|&(_, index)| !self.entries[index as usize].is_outdone)?;
        Some((index, self.entries[index as usize].label))
    }

    pub fn route_to(&self, last: Label<Note>) -> Route {
        let (mut path, mut left_at) = (vec![last.place.stop(); last.step as usize + 1], last.step);
        for label in successors(Some(last), |label| Some(self.entries[label.parent? as usize].label)) {
            path[label.step as usize..left_at as usize].fill(label.place.stop());
            left_at = label.step;
        }
        Route { path, cost: last.g }
    }

    pub fn bytes(&self) -> usize {
        vec_bytes(&self.entries) + table_bytes::<((Place, u32), u32)>(self.newest.capacity()) + self.open.bytes()
    }
}
