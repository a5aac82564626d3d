//! What one edge costs and how many riders it satisfies.

use super::{Cost, Coverage};
use crate::scene::{Point, Resource};

#[derive(Clone, Debug, PartialEq)]
pub struct EdgeFacts {
    pub cost: Cost,
    /// One for each resource.
    pub coverage: Vec<Coverage>,
    /// How many riders each resource satisfies.
    pub room: Vec<u32>,
    /// The most riders that crowd no resource.
    pub comfortable_load: u32,
}

impl EdgeFacts {
    pub fn between(resources: &[Resource], a: Point, b: Point, length: f64, capacity: f64) -> Self {
        let coverage = resources.iter().map(|resource| Coverage::of(resource.zones.as_deref(), a, b)).collect();
        Self::new(resources, coverage, length, capacity)
    }

    pub(super) fn new(resources: &[Resource], coverage: Vec<Coverage>, length: f64, capacity: f64) -> Self {
        let shares = || resources.iter().zip(coverage.iter().map(|coverage| coverage.share()));
        let lack: f64 = shares().map(|(resource, share)| resource.lack_cost * (1.0 - share)).sum();
        let room: Vec<u32> = shares().map(|(resource, share)| resource.room(capacity * share)).collect();
        let comfortable_load = room.iter().copied().filter(|&room| room > 0).min().unwrap_or(u32::MAX);
        Self { cost: Cost::rounded(length * (1.0 + lack)), coverage, room, comfortable_load }
    }

    /// The resources that `load` riders crowd (Equations 6 and 7). One with no room at all is not missed.
    pub fn crowded(&self, load: u32) -> impl Iterator<Item = usize> + '_ {
        (0..self.room.len()).filter(move |&resource| (1..load).contains(&self.room[resource]))
    }
}

#[cfg(test)]
mod tests {
    use crate::model::Edges;
    use crate::scene::StopId;
    use crate::scene::samples::{CITY, scene};

    #[test]
    fn capacity_scales_the_room_and_a_closed_edge_is_left_out() {
        let edges = Edges::of(&scene(CITY), &|| false).unwrap();
        let load = |(from, to)| Some(edges.facts_between(StopId(from), StopId(to))?.comfortable_load);
        assert_eq!([(0, 1), (1, 2), (2, 0)].map(load), [Some(12), Some(u32::MAX), None]);
    }
}
