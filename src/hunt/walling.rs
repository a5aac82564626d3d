//! Walls a grid out to a size, for solvers that assume one, and crops it again.

use std::str::FromStr;

use crate::scene::{Agent, Grid, Network, Scene, StopId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

impl FromStr for Size {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let side = |text: &str| text.parse().ok().filter(|side| (3..=64).contains(side));
        let (width, height) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
        let size = side(width).zip(side(height)).map(|(width, height)| Self { width, height });
        size.ok_or("give the width and the height, as in 8x8, each from 3 to 64")
    }
}

/// With walls to the right and below, so that every stop keeps its x and y.
pub fn walled_out(scene: Scene, size: Option<Size>) -> Scene {
    let Some((grid, size)) = scene.network.grid().zip(size) else { return scene };
    resized(&scene, grid, Size { width: size.width.max(grid.width()), height: size.height.max(grid.height()) })
}

/// Without the rows and columns of walls that [`walled_out`] would add.
pub fn cropped(scene: &Scene) -> Scene {
    let Some(grid) = scene.network.grid() else { return scene.clone() };
    let ends = free_stops(grid).map(|stop| grid.cell(stop));
    let (width, height) = ends.fold((1, 1), |(width, height), (x, y)| (width.max(x + 1), height.max(y + 1)));
    resized(scene, grid, Size { width, height })
}

pub fn free_stops(grid: &Grid) -> impl Iterator<Item = StopId> {
    (0..grid.width() * grid.height()).map(StopId).filter(|&stop| !grid.is_blocked(stop))
}

pub fn grid_from(Size { width, height }: Size, mut is_wall: impl FnMut(u32, u32) -> bool) -> Grid {
    let mut grid = Grid::new(width, height);
    (0..width * height).for_each(|stop| grid.set_blocked(StopId(stop), is_wall(stop % width, stop / width)));
    grid
}

pub fn is_wall(grid: &Grid, x: u32, y: u32) -> bool {
    grid.stop(x.into(), y.into()).is_none_or(|stop| grid.is_blocked(stop))
}

/// `size` holds every free stop.
fn resized(scene: &Scene, grid: &Grid, size: Size) -> Scene {
    let moved = |stop| {
        let (x, y) = grid.cell(stop);
        StopId(y * size.width + x)
    };
    let agents = scene.agents.iter().map(|agent| Agent { from: moved(agent.from), to: moved(agent.to), ..*agent });
    let network = Network::Grid(grid_from(size, |x, y| is_wall(grid, x, y)));
    Scene { network, agents: agents.collect(), ..scene.clone() }
}
