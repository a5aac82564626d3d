//! Positions on the Earth: distances, neighbours and a flat map.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::scene::Point;

/// The mean radius, in kilometres.
const EARTH_RADIUS: f64 = 6371.0088;

/// In degrees.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Position {
    latitude: f64,
    longitude: f64,
}

impl Position {
    /// 0,0 is what a feed writes for want of a position. A spreadsheet may have written a decimal comma.
    pub fn parse(latitude: &str, longitude: &str) -> Option<Self> {
        let degrees =
            |text: &str, most: f64| text.replace(',', ".").parse().ok().filter(|degrees: &f64| degrees.abs() <= most);
        let (latitude, longitude) = (degrees(latitude, 90.0)?, degrees(longitude, 360.0)?);
        (latitude != 0.0 || longitude != 0.0).then_some(Self { latitude, longitude })
    }

    pub fn mean(positions: &[Self]) -> Option<Self> {
        let first = *positions.first()?;
        let mean = |of: &dyn Fn(&Self) -> f64| positions.iter().map(of).sum::<f64>() / positions.len() as f64;
        let longitude = first.longitude + mean(&|position| position.degrees_east_of(first));
        Some(Self { latitude: mean(&|position| position.latitude), longitude })
    }

    /// The short way round, so that a city on the date line stays in one piece.
    fn degrees_east_of(self, other: Self) -> f64 {
        (self.longitude - other.longitude + 180.0).rem_euclid(360.0) - 180.0
    }

    /// Along a great circle, by the haversine formula.
    pub fn kilometres_to(self, other: Self) -> f64 {
        let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
        let widths = self.latitude.to_radians().cos() * other.latitude.to_radians().cos();
        let angle = haversine(other.latitude - self.latitude) + widths * haversine(other.longitude - self.longitude);
        2.0 * EARTH_RADIUS * angle.sqrt().min(1.0).asin()
    }

    /// The cube of this side that holds it, in space, where the poles and the date line are nothing special.
    fn cube(self, side: f64) -> [i32; 3] {
        let (latitude, longitude) = (self.latitude.to_radians(), self.longitude.to_radians());
        [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
            .map(|part| (part * EARTH_RADIUS / side).floor() as i32)
    }
}

pub fn to_thousandths(kilometres: f64) -> f64 {
    (1000.0 * kilometres + 0.5 + 1e-6).floor() / 1000.0
}

/// Kilometres east and south of the positions' mean, to the metre.
pub fn flatten(positions: &[Position]) -> Vec<Point> {
    let Some(centre) = Position::mean(positions) else { return Vec::new() };
    let kilometres = |degrees: f64| to_thousandths(degrees.to_radians() * EARTH_RADIUS);
    let width = centre.latitude.to_radians().cos();
    let point = |position: &Position| {
        Point::new(
            kilometres(position.degrees_east_of(centre) * width),
            kilometres(centre.latitude - position.latitude),
        )
    };
    positions.iter().map(point).collect()
}

/// The pairs of indices whose positions are at most `reach` kilometres apart, each once. It stops after `most`.
pub fn pairs_within(positions: &[Position], reach: f64, most: usize) -> Vec<(usize, usize)> {
    let (mut cubes, mut pairs) = (FxHashMap::<[i32; 3], Vec<usize>>::default(), Vec::new());
    for (index, position) in positions.iter().enumerate() {
        let [x, y, z] = position.cube(reach);
        let around = (0..27).filter_map(|n| cubes.get(&[x + n % 3 - 1, y + n / 3 % 3 - 1, z + n / 9 - 1]));
        let near = around.flatten().filter(|other| position.kilometres_to(positions[**other]) <= reach);
        pairs.extend(near.map(|other| (*other, index)));
        if pairs.len() > most {
            break;
        }
        cubes.entry([x, y, z]).or_default().push(index);
    }
    pairs
}
