//! Small maps on which agents are in each other's way.

use rand::RngExt;
use rand::rngs::ChaCha8Rng;

use super::chance::pick;
use crate::hunt::walling::{Size, grid_from, is_wall};
use crate::scene::Grid;

const LONGEST_SIDE: u32 = 8;

/// `most_stops` counts walls, and is at least 6.
pub fn draw(most_stops: u32, rng: &mut ChaCha8Rng) -> Grid {
    let width = rng.random_range(2..=LONGEST_SIDE.min(most_stops / 2));
    let height = rng.random_range(2..=LONGEST_SIDE.min(most_stops / width));
    let shape = pick(&[scattered, scattered, scattered, scattered, corridor, corridor, two_rooms, ring, line], rng);
    let grid = shape(Size { width, height }, rng);
    if rng.random() { transposed(&grid) } else { grid }
}

fn scattered(size: Size, rng: &mut ChaCha8Rng) -> Grid {
    let share = pick(&[0.0, 0.1, 0.2, 0.3], rng);
    grid_from(size, |_, _| rng.random_bool(share))
}

/// With an alcove or two in which to let another pass.
fn corridor(Size { width, height }: Size, rng: &mut ChaCha8Rng) -> Grid {
    let size = Size { width, height: height.min(3) };
    let row = rng.random_range(0..size.height);
    let alcoves = [(); 2].map(|()| (rng.random_range(0..width), rng.random_range(0..size.height)));
    grid_from(size, |x, y| y != row && !alcoves.iter().any(|&(column, end)| x == column && (y == end || y == 1)))
}

fn two_rooms(size: Size, rng: &mut ChaCha8Rng) -> Grid {
    let door = rng.random_range(0..size.height);
    grid_from(size, |x, y| x == size.width / 2 && y != door)
}

/// The only way past another is the long way round.
fn ring(size: Size, _: &mut ChaCha8Rng) -> Grid {
    grid_from(size, |x, y| (1..size.width - 1).contains(&x) && (1..size.height - 1).contains(&y))
}

fn line(Size { width, .. }: Size, _: &mut ChaCha8Rng) -> Grid {
    Grid::new(width, 1)
}

fn transposed(grid: &Grid) -> Grid {
    grid_from(Size { width: grid.height(), height: grid.width() }, |x, y| is_wall(grid, y, x))
}
