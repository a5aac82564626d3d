//! What agents share on an edge, and how each type of agent minds going short of it.

use super::Point;

#[derive(Clone, Debug, PartialEq)]
pub struct Resource {
    pub name: String,
    /// What a fully covered edge provides.
    pub supply: f64,
    /// ε: what one rider needs.
    pub satisfying: f64,
    /// Added to each unit of length that lies outside the zones.
    pub lack_cost: f64,
    /// `None` is everywhere; an empty list is nowhere.
    pub zones: Option<Vec<Zone>>,
}

impl Resource {
    /// How many riders it satisfies on an edge that has this `share` of the supply: its capacity times its coverage.
    pub fn room(&self, share: f64) -> u32 {
        (self.supply * share / self.satisfying + 1e-9) as u32
    }

    /// With the supply that gives a fully covered edge room for so many.
    pub fn with_room(&self, riders: u32) -> Self {
        Self { supply: f64::from(riders) * self.satisfying, ..self.clone() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Zone {
    Rect { min: Point, max: Point },
    Circle { center: Point, radius: f64 },
}

impl Zone {
    /// The top left and bottom right corners of the box around the zone.
    pub fn bounds(&self) -> (Point, Point) {
        match *self {
            Self::Rect { min, max } => (min, max),
            Self::Circle { center: Point { x, y }, radius } => {
                (Point::new(x - radius, y - radius), Point::new(x + radius, y + radius))
            }
        }
    }
}

/// How experience of crowding turns into a chance of being dissatisfied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cdf {
    /// `1 / (1 + e^(δ − D))` at an experience D above 0.
    Sigmoid,
    /// `min(1, D / 4δ)`.
    Linear,
}

#[derive(Clone, Debug, PartialEq)]
pub struct AgentType {
    pub name: String,
    /// One for each of the scene's resources; `None` where the type does not care.
    pub cdfs: Vec<Option<Cdf>>,
    pub delta: Option<f64>,
}

impl AgentType {
    /// The type of a scene that names none: Sigmoid on each of its `resources`.
    pub fn default_for(resources: usize) -> Self {
        Self { name: "default".into(), cdfs: vec![Some(Cdf::Sigmoid); resources], delta: None }
    }
}
