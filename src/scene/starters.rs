//! Scenes to start from: an empty grid, or the setting of the paper's experiments.

use super::{AgentType, Cdf, Grid, InputError, Network, Point, Resource, Scene, Zone, limits};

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

    /// The 20 × 20 network of the paper's experiments, with no agents.
    pub fn transit(resources: Transit) -> Self {
        let zones = Some(TRANSIT_ZONES.to_vec());
        let wifi = Resource { name: "Wi-Fi".into(), supply: 100.0, satisfying: 20.0, lack_cost: 9.0, zones };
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
}
