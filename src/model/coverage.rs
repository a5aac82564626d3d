//! How much of an edge lies inside a resource's zones.

use smallvec::SmallVec;

use super::cost::thousandths;
use crate::scene::{Point, Zone};

/// The share of an edge that a resource reaches, in thousandths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Coverage(u16);

impl Coverage {
    pub const FULL: Self = Self(1000);

    /// `zones` of `None` is everywhere.
    pub fn of(zones: Option<&[Zone]>, a: Point, b: Point) -> Self {
        let Some(zones) = zones else { return Self::FULL };
        Self(thousandths(covered_spans(zones, a, b).iter().map(|(start, end)| end - start).sum()) as u16)
    }

    pub fn share(self) -> f64 {
        f64::from(self.0) / 1000.0
    }
}

/// The disjoint stretches of the segment from `a` (0) to `b` (1) that lie in some zone, in order.
pub fn covered_spans(zones: &[Zone], a: Point, b: Point) -> SmallVec<[(f64, f64); 2]> {
    let mut spans: SmallVec<[(f64, f64); 2]> = zones.iter().filter_map(|zone| span_inside(zone, a, b)).collect();
    spans.sort_by(|first, second| first.0.total_cmp(&second.0));
    spans.dedup_by(|next, kept| {
        let overlaps = next.0 <= kept.1;
        if overlaps {
            kept.1 = kept.1.max(next.1);
        }
        overlaps
    });
    spans
}

fn span_inside(zone: &Zone, a: Point, b: Point) -> Option<(f64, f64)> {
    let (start, end) = match *zone {
        Zone::Rect { min, max } => {
            let across = span_between(min.x, max.x, a.x, b.x)?;
            let down = span_between(min.y, max.y, a.y, b.y)?;
            (across.0.max(down.0), across.1.min(down.1))
        }
        Zone::Circle { center, radius } => span_in_circle(center, radius, a, b)?,
    };
    let (start, end) = (start.max(0.0), end.min(1.0));
    (start < end).then_some((start, end))
}

fn span_between(low: f64, high: f64, from: f64, to: f64) -> Option<(f64, f64)> {
    if from == to {
        return (low..=high).contains(&from).then_some((0.0, 1.0));
    }
    let (first, second) = ((low - from) / (to - from), (high - from) / (to - from));
    Some((first.min(second), first.max(second)))
}

fn span_in_circle(center: Point, radius: f64, a: Point, b: Point) -> Option<(f64, f64)> {
    let (dx, dy) = (b.x - a.x, b.y - a.y);
    let length_squared = dx * dx + dy * dy;
    if length_squared == 0.0 {
        return (a.distance(center) <= radius).then_some((0.0, 1.0));
    }
    let nearest = ((center.x - a.x) * dx + (center.y - a.y) * dy) / length_squared;
    let (gap_x, gap_y) = (a.x + dx * nearest - center.x, a.y + dy * nearest - center.y);
    let half_chord_squared = (radius * radius - gap_x * gap_x - gap_y * gap_y) / length_squared;
    (half_chord_squared > 0.0).then(|| (nearest - half_chord_squared.sqrt(), nearest + half_chord_squared.sqrt()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn share(zones: &[Zone]) -> f64 {
        Coverage::of(Some(zones), Point::new(0.0, 0.0), Point::new(1.0, 0.0)).share()
    }

    fn rect(left: f64, top: f64, right: f64) -> Zone {
        Zone::Rect { min: Point::new(left, top), max: Point::new(right, 1.0) }
    }

    #[test]
    fn overlapping_zones_count_once() {
        assert_eq!(share(&[rect(0.1, -1.0, 0.5), rect(0.8, -1.0, 3.0), rect(0.3, -1.0, 0.6)]), 0.7);
    }

    #[test]
    fn a_border_is_inside() {
        assert_eq!((share(&[rect(0.0, 0.0, 1.0)]), share(&[rect(0.0, 0.001, 1.0)])), (1.0, 0.0));
    }

    #[test]
    fn a_circle_covers_its_chord() {
        assert_eq!(share(&[Zone::Circle { center: Point::new(0.5, 0.4), radius: 0.5 }]), 0.6);
    }

    #[test]
    fn no_zones_is_nowhere() {
        assert_eq!(share(&[]), 0.0);
    }
}
