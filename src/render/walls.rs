//! A grid's walls as a few SVG paths, whose length depends on the picture's size and not on the map's.

use std::fmt::Write;

use crate::picture::Rect;
use crate::scene::Grid;

/// Smaller cells are gathered into square blocks, shaded by their share of walls.
const SMALLEST_BLOCK: f32 = 1.9;
const SHADES: usize = 3;

/// The blocks of one shade, as strokes one block wide along each row.
pub struct WallLayer {
    /// A block's side in pixels, which is the unit of `path`.
    pub side: f32,
    pub opacity: f32,
    pub path: String,
}

/// The walls within `visible` of a grid that fills `area`.
pub fn wall_layers(grid: &Grid, area: Rect, visible: Rect) -> Vec<WallLayer> {
    let cell = area.size().x / grid.width() as f32;
    let block = ((SMALLEST_BLOCK / cell).ceil() as u32).clamp(1, grid.width().max(grid.height()));
    let side = cell * block as f32;
    let (first, last) = ((visible.min - area.min) * (1.0 / side), (visible.max - area.min) * (1.0 / side));
    let columns = first.x as u32..(last.x.ceil() as u32).min(grid.width().div_ceil(block));
    let rows = first.y as u32..(last.y.ceil() as u32).min(grid.height().div_ceil(block));

    let mut paths: [String; SHADES] = Default::default();
    for row in rows {
        let shades: Vec<usize> = columns.clone().map(|column| shade(grid, block, column, row)).collect();
        let (mut column, mut pens) = (columns.start as usize, [None; SHADES]);
        for run in shades.chunk_by(|first, next| first == next) {
            if let Some(layer) = run[0].checked_sub(1) {
                // Writing to a string cannot fail.
                let _ = match pens[layer].replace(column + run.len()) {
                    Some(pen) => write!(paths[layer], "m{} 0h{}", column - pen, run.len()),
                    None => write!(paths[layer], "M{column} {row}.5h{}", run.len()),
                };
            }
            column += run.len();
        }
    }
    let layers = (1u8..).zip(paths).filter(|(_, path)| !path.is_empty());
    layers.map(|(shade, path)| WallLayer { side, opacity: f32::from(shade) / SHADES as f32, path }).collect()
}

/// From 0 for an open block to `SHADES` for a solid one.
fn shade(grid: &Grid, block: u32, column: u32, row: u32) -> usize {
    let cells = |index: u32| i64::from(index * block)..i64::from((index + 1) * block);
    let stops = cells(row).flat_map(|y| cells(column).filter_map(move |x| grid.stop(x, y)));
    let (walls, all) = stops.fold((0, 0), |(walls, all), stop| (walls + usize::from(grid.is_blocked(stop)), all + 1));
    (walls * SHADES + all / 2) / all.max(1)
}
