//! Where each vertex sits in the drawing of the search graph. A seat is given once, so the drawing never jumps.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Cursor, NodeId, Step, Trace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Seat {
    pub node: NodeId,
    /// Steps from the source.
    pub layer: u32,
    pub row: u32,
    pub since: Step,
}

#[derive(Default)]
pub(super) struct Layout {
    /// For each search, each layer's seats by row.
    searches: Vec<Vec<Vec<Seat>>>,
    seats: FxHashMap<NodeId, Seat>,
}

impl Layout {
    pub fn begin(&mut self) {
        self.searches.push(Vec::new());
    }

    pub fn bytes(&self) -> usize {
        self.seats.len() * size_of::<Seat>() + self.seats.capacity() * size_of::<(NodeId, Seat)>()
    }
}

impl Trace {
    /// Seats a node level with its first parent, or as near below as is free.
    pub(super) fn give_seat(&mut self, node: NodeId, since: Step) {
        if self.layout.seats.contains_key(&node) {
            return;
        }
        let parent = self.first_parent(node).and_then(|parent| self.layout.seats.get(&parent));
        let (layer, parent_row) = parent.map_or((0, 0), |parent| (parent.layer + 1, parent.row));
        let search = self.stretch_of(node).search;
        let layers = &mut self.layout.searches[search];
        layers.resize_with(layers.len().max(layer as usize + 1), Vec::new);
        let seats = &mut layers[layer as usize];
        let seat = Seat { node, layer, row: parent_row.max(seats.last().map_or(0, |above| above.row + 1)), since };
        seats.push(seat);
        self.layout.seats.insert(node, seat);
    }
}

impl<'t> Cursor<'t> {
    /// `None` for a vertex that is folded into its parent's count.
    pub fn seat(self, node: NodeId) -> Option<Seat> {
        self.trace.layout.seats.get(&node).copied().filter(|seat| seat.since <= self.step)
    }

    /// The present search's seats in a part of the drawing.
    pub fn seats(self, layers: Range<u32>, rows: Range<u32>) -> impl Iterator<Item = Seat> + 't {
        let all = self.search_index().map_or(&[][..], |search| &self.trace.layout.searches[search]);
        all.iter().take(layers.end as usize).skip(layers.start as usize).flat_map(move |seats| {
            let from_top = seats[seats.partition_point(|seat| seat.row < rows.start)..].iter().copied();
            from_top.take_while(move |seat| seat.row < rows.end && seat.since <= self.step)
        })
    }
}
