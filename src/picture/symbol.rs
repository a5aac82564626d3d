//! The symbols of the map. The legend draws the same ones.

use super::{Colour, Palette, Pos, Rect, Shape, Stroke};
use crate::trace::Mark;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Source,
    Destination,
    Mark(Mark),
    Cross,
    /// An agent where it stands now.
    Token,
    /// Around a token whose agent is in the collision set.
    Halo,
    /// Under the stops that an agent in a collision set has reached.
    Region,
    /// The `nth` resource with zones.
    Zone(usize),
    PartlyCovered,
    Path,
    OwnWay,
    Bar,
    Crowded,
    Gauge,
}

impl Symbol {
    pub(super) const REGION_OPACITY: f32 = 0.17;

    /// The symbol's shapes within about `radius` of `at`. Those that belong to an agent take `colour`.
    pub fn shapes(self, at: Pos, radius: f32, colour: Colour, palette: &Palette) -> Vec<Shape> {
        let thin = (radius * 0.17).clamp(1.5, 2.6);
        let across = |half: f32| vec![at - Pos::new(half, 0.0), at + Pos::new(half, 0.0)];
        let line = |points, width, colour| Shape::Line { points, stroke: Stroke::new(width, colour), dash: None };
        let circle = |radius, fill, stroke| Shape::Circle { center: at, radius, fill, stroke };
        let square = |half, fill, stroke| Shape::Polygon { points: Rect::around(at, half).corners(), fill, stroke };
        match self {
            Self::Source => vec![square(radius * 0.92, None, Some(Stroke::new(thin, colour)))],
            Self::Destination => vec![circle(radius, None, Some(Stroke::new(thin, colour)))],
            Self::Mark(Mark::Expanded) => vec![circle(radius, Some(colour), None)],
            Self::Mark(Mark::Neighbour) => {
                let points = (0..4).map(|corner| at + Pos::clockwise(corner as f32 / 4.0) * (radius * 1.25)).collect();
                let stroke = Some(Stroke::new((radius * 0.3).min(2.0), colour));
                vec![Shape::Polygon { points, fill: Some(palette.faded(colour, 0.3)), stroke }]
            }
            Self::Mark(Mark::Policy) => vec![square(radius * 0.7, Some(palette.faded(colour, 0.75)), None)],
            Self::Cross => {
                let arm = |turns| vec![at + Pos::clockwise(turns) * radius, at - Pos::clockwise(turns) * radius];
                let arms = |width, colour| [0.125, 0.375].map(|turns| line(arm(turns), width, colour));
                let width = (radius * 0.3).clamp(1.5, 4.5);
                [arms(width + 1.5, palette.background), arms(width, palette.alarm)].concat()
            }
            Self::Token => vec![circle(radius, Some(colour), Some(Stroke::new(1.2, palette.background)))],
            Self::Halo => vec![circle(radius, Some(colour.with_opacity(0.22)), Some(Stroke::new(thin, palette.ink)))],
            Self::Region => vec![square(radius, Some(colour.with_opacity(Self::REGION_OPACITY)), None)],
            Self::Zone(nth) => {
                vec![square(radius, Some(palette.faded(palette.zone(nth), palette.zone_tint * 1.5)), None)]
            }
            Self::PartlyCovered => {
                let covered = vec![at - Pos::new(radius, 0.0), at + Pos::new(radius * 0.2, 0.0)];
                vec![
                    line(across(radius), 2.0, palette.stop),
                    line(covered, 3.5, palette.partly_covered(palette.zone(0))),
                ]
            }
            Self::Path => vec![line(across(radius), 3.0, colour)],
            Self::OwnWay => {
                vec![Shape::Line { points: across(radius), stroke: Stroke::new(1.6, colour), dash: Some(3.0) }]
            }
            Self::Bar => {
                let disc = circle(radius, Some(palette.alarm), Some(Stroke::new(thin, colour)));
                vec![disc, line(across(radius * 0.6), radius * 0.35, palette.background)]
            }
            Self::Crowded => vec![line(across(radius), radius, palette.faded(palette.alarm, 0.35))],
            Self::Gauge => gauge(at, radius, 0.7, palette),
        }
    }
}

/// A ring filled clockwise to `share`, turning to the alarm colour as it fills.
pub(super) fn gauge(at: Pos, radius: f32, share: f32, palette: &Palette) -> Vec<Shape> {
    let (share, width) = (share.clamp(0.0, 1.0), (radius * 0.28).max(2.0));
    let points = (0..=24).map(|part| at + Pos::clockwise(share * part as f32 / 24.0) * radius).collect();
    let track = Shape::Circle { center: at, radius, fill: None, stroke: Some(Stroke::new(width, palette.stop)) };
    let filled =
        Shape::Line { points, stroke: Stroke::new(width, palette.ink.mixed(palette.alarm, share.sqrt())), dash: None };
    if share > 0.005 { vec![track, filled] } else { vec![track] }
}

impl super::Canvas<'_> {
    pub fn symbol(&mut self, symbol: Symbol, at: Pos, radius: f32, colour: Colour) {
        if radius > 0.2 && self.viewport.area.grown(2.0 * radius).meets(&[at]) {
            self.shapes.extend(symbol.shapes(at, radius, colour, self.palette));
        }
    }
}
