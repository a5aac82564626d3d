//! The further scenes that the editor can start from: an empty graph, and a random grid.

use rand::RngExt;
use rand::rngs::ChaCha8Rng;

use super::{Grid, InputError, Network, Point, Scene, StopId, Transit, Zone, random};

impl Scene {
    pub fn empty_graph() -> Self {
        Self::new(Network::Graph(<_>::default()))
    }

    /// A grid with walls, Wi-Fi zones and a few agents of the paper's two types, small enough to watch.
    pub fn random(seed: u64) -> Result<Self, InputError> {
        const WALL_SHARE: f64 = 0.08;
        let rng = &mut random::seeded(seed);
        let mut grid = Grid::new(rng.random_range(12..=20), rng.random_range(10..=16));
        for stop in 0..grid.width() * grid.height() {
            grid.set_blocked(StopId(stop), rng.random_bool(WALL_SHARE));
        }
        let zones = (0..rng.random_range(3..=6)).map(|_| random_zone(&grid, rng)).collect();
        let title = format!("Random scene {seed}");
        let mut scene = Self { title, network: Network::Grid(grid), ..Self::transit(Transit::WiFiAndSpace) };
        scene.resources[0].zones = Some(zones);
        random::add_agents(&mut scene, rng.random_range(5..=8), rng)?;
        Ok(scene)
    }
}

/// Drawn in tenths, so that the saved file stays tidy.
fn random_zone(grid: &Grid, rng: &mut ChaCha8Rng) -> Zone {
    let tenths = |tenths: u32| f64::from(tenths) / 10.0;
    let point = |x, y| Point::new(tenths(x), tenths(y));
    let (width, height) = (rng.random_range(20..60), rng.random_range(20..60));
    let (x, y) = (rng.random_range(0..grid.width() * 10 - width), rng.random_range(0..grid.height() * 10 - height));
    if rng.random() {
        Zone::Rect { min: point(x, y), max: point(x + width, y + height) }
    } else {
        Zone::Circle { center: point(x + width / 2, y + height / 2), radius: tenths(width.min(height) / 2) }
    }
}
