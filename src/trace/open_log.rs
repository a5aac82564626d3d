//! The open list at any step, from when each entry came and went.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::record::EntryId;
use super::{Cursor, NodeId, Step, Trace};
use crate::model::Cost;

/// Entries are summarised in blocks, so that finding the best few reads few blocks.
const BLOCK: usize = 128;

/// The search's order: least f, then the larger g, then the older entry.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank(Cost, Reverse<Cost>, EntryId);

const LAST: Rank = Rank(Cost::INFINITE, Reverse(Cost::ZERO), EntryId(u32::MAX));

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OpenEntry {
    pub node: NodeId,
    pub g: Cost,
    pub f: Cost,
}

struct Entry {
    g: Cost,
    came: Step,
    went: Step,
}

struct Block {
    best_remaining: Rank,
    /// Those that went, oldest first, less any that a better one outlasted.
    gone: Vec<(Step, Rank)>,
}

#[derive(Default)]
pub(super) struct OpenLog {
    entries: Vec<Entry>,
    blocks: Vec<Block>,
    departures: Vec<Step>,
    /// For each entry of a recursive solver, whose f holds more than g and h.
    pub learnt_fs: Vec<Cost>,
}

impl OpenLog {
    pub fn next_entry(&self) -> EntryId {
        EntryId(self.entries.len() as u32)
    }

    pub fn g(&self, entry: EntryId) -> Cost {
        self.entries[entry.0 as usize].g
    }

    pub fn has_gone(&self, entry: EntryId, by: Step) -> bool {
        self.entries[entry.0 as usize].went <= by
    }

    pub fn push(&mut self, g: Cost, f: Cost, step: Step) -> EntryId {
        let entry = self.next_entry();
        if self.entries.len().is_multiple_of(BLOCK) {
            self.blocks.push(Block { best_remaining: LAST, gone: Vec::new() });
        }
        self.entries.push(Entry { g, came: step, went: Step::NEVER });
        let best = &mut self.blocks[entry.0 as usize / BLOCK].best_remaining;
        *best = (*best).min(Rank(f, Reverse(g), entry));
        entry
    }

    pub fn bytes(&self) -> usize {
        let departures = self.departures.len() * (size_of::<Step>() + size_of::<(Step, Rank)>());
        size_of_val(&self.entries[..]) + size_of_val(&self.blocks[..]) + size_of_val(&self.learnt_fs[..]) + departures
    }
}

impl Trace {
    pub(super) fn close_entry(&mut self, entry: EntryId, step: Step) {
        let (rank, block) = (self.rank(entry.0 as usize), entry.0 as usize / BLOCK);
        self.open.entries[entry.0 as usize].went = step;
        self.open.departures.push(step);
        if self.open.blocks[block].best_remaining == rank {
            let remaining = self.block_entries(block).filter(|&index| self.open.entries[index].went == Step::NEVER);
            self.open.blocks[block].best_remaining = remaining.map(|index| self.rank(index)).min().unwrap_or(LAST);
        }
        let gone = &mut self.open.blocks[block].gone;
        while gone.pop_if(|(_, earlier)| *earlier > rank).is_some() {}
        gone.push((step, rank));
    }

    /// Closes all that are still open, from `first` on.
    pub(super) fn close_entries_from(&mut self, first: EntryId, step: Step) {
        for entry in (first.0..self.open.next_entry().0).rev().map(EntryId) {
            if !self.open.has_gone(entry, step) {
                self.close_entry(entry, step);
            }
        }
    }

    fn block_entries(&self, block: usize) -> std::ops::Range<usize> {
        block * BLOCK..self.open.entries.len().min((block + 1) * BLOCK)
    }

    fn entry_node(&self, index: usize) -> NodeId {
        self.records[self.open.entries[index].came.index()].node
    }

    fn rank(&self, index: usize) -> Rank {
        let entry = EntryId(index as u32);
        Rank(self.entry_f(entry), Reverse(self.open.g(entry)), entry)
    }

    pub(super) fn entry_f(&self, entry: EntryId) -> Cost {
        let plain = || self.f(self.open.g(entry), self.h(self.entry_node(entry.0 as usize)));
        self.open.learnt_fs.get(entry.0 as usize).copied().unwrap_or_else(plain)
    }

    pub fn f(&self, g: Cost, h: Cost) -> Cost {
        g + h.inflated(self.scene().inflation)
    }
}

impl Cursor<'_> {
    pub fn open_count(self) -> usize {
        let Some(search) = self.search() else { return 0 };
        let gone_by = |step| self.trace.open.departures.partition_point(|&went| went <= step);
        self.entries_so_far().len() - (gone_by(self.step) - gone_by(search.began))
    }

    /// The first `count` of the open list, in the order in which the search would take them.
    pub fn open_list(self, count: usize) -> Vec<OpenEntry> {
        let (trace, entries) = (self.trace, self.entries_so_far());
        let promise = |block: usize| {
            let Block { best_remaining, gone } = &trace.open.blocks[block];
            let best_to_go = gone.get(gone.partition_point(|&(went, _)| went <= self.step));
            Reverse((best_to_go.map_or(*best_remaining, |&(_, rank)| rank.min(*best_remaining)), block))
        };
        let mut blocks: BinaryHeap<_> = (entries.start / BLOCK..entries.end.div_ceil(BLOCK)).map(promise).collect();
        let mut best: Vec<Rank> = Vec::new();
        while let Some(Reverse((promise, block))) = blocks.pop() {
            if promise == LAST || (best.len() == count && best.last().is_none_or(|&worst| worst < promise)) {
                break;
            }
            let is_open = |index: &usize| entries.contains(index) && trace.open.entries[*index].went > self.step;
            best.extend(trace.block_entries(block).filter(is_open).map(|index| trace.rank(index)));
            best.sort();
            best.truncate(count);
        }
        let shown = |Rank(f, Reverse(g), entry): Rank| OpenEntry { node: trace.entry_node(entry.0 as usize), g, f };
        best.into_iter().map(shown).collect()
    }

    fn entries_so_far(self) -> std::ops::Range<usize> {
        let end = self.trace.open.entries.partition_point(|entry| entry.came <= self.step);
        self.search().map_or(end, |search| search.first_entry.0 as usize)..end
    }
}
