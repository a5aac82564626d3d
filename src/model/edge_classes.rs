//! Sorts a grid's edges into classes by coverage, looking only at the zones that reach the present row.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Coverage, EdgeFacts};
use crate::scene::{Point, Resource, Zone};

pub struct ClassTable<'a> {
    resources: &'a [Resource],
    zones_in_row: Vec<Option<Vec<Zone>>>,
    pub classes: Vec<EdgeFacts>,
    by_coverage: FxHashMap<SmallVec<[Coverage; 8]>, u32>,
}

impl<'a> ClassTable<'a> {
    pub fn new(resources: &'a [Resource]) -> Self {
        let mut table = Self { resources, zones_in_row: Vec::new(), classes: Vec::new(), by_coverage: <_>::default() };
        // Class 0 is an edge outside every zone, which is all of them where there are no zones.
        table.enter_row(f64::INFINITY);
        table.class(Point::default(), Point::default());
        table
    }

    pub fn enter_row(&mut self, y: f64) {
        let reaches = |zone: &Zone| zone.bounds().0.y <= y + 1.0 && zone.bounds().1.y >= y;
        let in_row = |zones: &Vec<Zone>| zones.iter().copied().filter(reaches).collect();
        self.zones_in_row = self.resources.iter().map(|resource| resource.zones.as_ref().map(in_row)).collect();
    }

    pub fn class(&mut self, a: Point, b: Point) -> u32 {
        let coverage = self.zones_in_row.iter().map(|zones| Coverage::of(zones.as_deref(), a, b)).collect();
        *self.by_coverage.entry(coverage).or_insert_with_key(|coverage| {
            self.classes.push(EdgeFacts::new(self.resources, coverage.to_vec(), 1.0, 1.0));
            self.classes.len() as u32 - 1
        })
    }
}
