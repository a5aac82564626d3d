//! Scenes to start from: empty, random, or the setting of the paper's experiments.

#[cfg(any(feature = "gui", test))]
use std::sync::Arc;

#[cfg(any(feature = "gui", test))]
use rand::RngExt;
#[cfg(any(feature = "gui", test))]
use rand::rngs::ChaCha8Rng;

use super::{AgentType, Cdf, Grid, InputError, Network, Point, Resource, Scene, Zone, limits};
#[cfg(any(feature = "gui", test))]
use super::{StopId, random};

/// Which resources the paper's setting has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transit {
    /// One type, Sigmoid on Wi-Fi.
    WiFi,
    /// Types I and II.
    WiFiAndSpace,
}

/// The paper does not give its zones. These cover their border edges in part, which is where few agents can crowd.
const TRANSIT_ZONES: [Zone; 8] = [
    Zone::Rect { min: Point::new(1.6, 1.7), max: Point::new(6.3, 4.4) },
    Zone::Rect { min: Point::new(11.7, 0.6), max: Point::new(13.4, 8.3) },
    Zone::Rect { min: Point::new(3.7, 9.6), max: Point::new(15.3, 11.4) },
    Zone::Rect { min: Point::new(1.6, 13.7), max: Point::new(4.4, 18.3) },
    Zone::Circle { center: Point::new(16.5, 4.5), radius: 2.1 },
    Zone::Circle { center: Point::new(8.5, 15.5), radius: 2.3 },
    Zone::Rect { min: Point::new(13.7, 13.6), max: Point::new(18.4, 16.3) },
    Zone::Circle { center: Point::new(7.5, 6.5), radius: 1.4 },
];

impl Scene {
    pub fn empty_grid(width: u32, height: u32) -> Result<Self, InputError> {
        let grid = Grid::new(limits::grid_side(width.into())?, limits::grid_side(height.into())?);
        Ok(Self::new(Network::Grid(grid)))
    }

    #[cfg(any(feature = "gui", test))]
    pub fn empty_graph() -> Self {
        Self::new(Network::Graph(Arc::default()))
    }

    /// The 20 × 20 network of the paper's experiments, with no agents.
    pub fn transit(resources: Transit) -> Self {
        let wifi = wifi(TRANSIT_ZONES.to_vec());
        let scene = Self::new(Network::Grid(Grid::new(20, 20)));
        match resources {
            Transit::WiFi => Self { resources: vec![wifi], agent_types: vec![AgentType::default_for(1)], ..scene },
            Transit::WiFiAndSpace => {
                let kind = |name: &str, cdfs: [Cdf; 2]| AgentType {
                    name: name.into(),
                    cdfs: cdfs.map(Some).into(),
                    delta: None,
                };
                let space =
                    Resource { name: "Space".into(), supply: 5.0, satisfying: 1.0, lack_cost: 0.0, zones: None };
                let agent_types = vec![kind("I", [Cdf::Sigmoid, Cdf::Linear]), kind("II", [Cdf::Linear, Cdf::Sigmoid])];
                Self { resources: vec![wifi, space], agent_types, ..scene }
            }
        }
    }

    /// A grid with walls, Wi-Fi zones and a few agents of the paper's two types, small enough to watch.
    #[cfg(any(feature = "gui", test))]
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
        scene.resources[0] = wifi(zones);
        random::add_agents(&mut scene, rng.random_range(5..=8), rng)?;
        Ok(scene)
    }
}

fn wifi(zones: Vec<Zone>) -> Resource {
    Resource { name: "Wi-Fi".into(), supply: 100.0, satisfying: 20.0, lack_cost: 9.0, zones: Some(zones) }
}

/// Drawn in tenths, so that the saved file stays tidy.
#[cfg(any(feature = "gui", test))]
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
