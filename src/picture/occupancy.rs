//! How bad it would be to cover each part of a picture, on a coarse raster.

use std::ops::Range;

use super::{Pos, Rect};

/// In pixels.
const CELL: f32 = 3.0;
const FORBIDDEN: u8 = u8::MAX;
/// A larger picture has coarser cells.
const MOST_CELLS: f32 = 250_000.0;

pub(super) struct Occupancy {
    area: Rect,
    cell: f32,
    columns: usize,
    harm: Vec<u8>,
}

impl Occupancy {
    pub fn new(area: Rect) -> Self {
        let cell = CELL.max((area.size().x * area.size().y / MOST_CELLS).sqrt());
        let [columns, rows] = [area.size().x, area.size().y].map(|side| (side / cell) as usize + 1);
        Self { area, cell, columns, harm: vec![0; columns * rows] }
    }

    /// The cells of each row that `rect` touches.
    fn rows(&self, rect: Rect) -> impl Iterator<Item = Range<usize>> + use<> {
        let cell_of = |at: Pos| (self.area.nearest(at) - self.area.min) * (1.0 / self.cell);
        let (first, last, columns) = (cell_of(rect.min), cell_of(rect.max), self.columns);
        let rows = if self.area.meets(&[rect.min, rect.max]) { first.y as usize..last.y as usize + 1 } else { 0..0 };
        let count = self.harm.len();
        rows.map(move |row| row * columns + first.x as usize..row * columns + last.x as usize + 1)
            .filter(move |cells| cells.start < cells.end && cells.end <= count)
    }

    pub fn discourage(&mut self, rect: Rect, harm: u8) {
        for row in self.rows(rect) {
            self.harm[row].iter_mut().for_each(|cell| *cell = harm.max(*cell));
        }
    }

    pub fn discourage_line(&mut self, [start, end]: [Pos; 2], harm: u8) {
        let [start, end] = if self.area.meets(&[start, end]) { [start, end] } else { return };
        let count = ((end - start).length() / self.cell).clamp(1.0, 1000.0) as u16;
        for part in 0..=count {
            self.discourage(Rect::around(start.towards(end, f32::from(part) / f32::from(count)), 1.0), harm);
        }
    }

    pub fn forbid(&mut self, rect: Rect) {
        self.discourage(rect, FORBIDDEN);
    }

    /// `None` if `rect` leaves the picture or covers something that is forbidden.
    pub fn harm_of(&self, rect: Rect) -> Option<u32> {
        let cells = self.rows(rect).flat_map(|row| &self.harm[row]);
        self.area.holds(rect).then_some(())?;
        cells.map(|&harm| (harm != FORBIDDEN).then_some(u32::from(harm))).sum()
    }
}
