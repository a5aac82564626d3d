//! The symbols of the map. The legend draws the same ones.

use super::{Colour, Palette, Pos, Rect, Shape, Stroke};
use crate::model::Crowding;
use crate::trace::Mark;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Source,
    Destination,
    Mark(Mark),
    Cross,
    /// Where the own best ways would have collided.
    Avoided,
    /// An agent where it stands now: the mark of that stop, enlarged.
    Token(Mark),
    /// Under the stops that an agent in a collision set has reached.
    Region,
    /// A backpropagation.
    News,
    /// The `nth` resource with zones.
    Zone(usize),
    Wall,
    Path,
    OwnWay,
    Pause,
    /// The plan before the last edit.
    Ghost,
    Bar,
    Crowded,
    Gauge,
    /// Around what a lesson points at, or the user has picked.
    Pointer,
    Interchange,
    Walk,
    Closed,
    /// The widths of flows, of which the widest has so many riders.
    Load(u32),
    Flow(Crowding),
    /// Riders who share an edge in this step.
    Train(Crowding),
    /// The numbers on the most crowded edges.
    Rank,
}

impl Symbol {
    pub(super) const REGION_OPACITY: f32 = 0.15;

    /// How far it reaches from its middle, against its radius.
    pub(super) fn reach(self) -> f32 {
        match self {
            Self::Mark(Mark::Neighbour) | Self::Token(Mark::Neighbour) => 1.3,
            Self::Mark(Mark::Policy) => 0.7,
            _ => 1.0,
        }
    }

    pub(super) fn crowded_colour(palette: &Palette) -> Colour {
        palette.faded(palette.quiet_ink, 0.26)
    }

    pub(super) fn ghost(points: Vec<Pos>, palette: &Palette) -> Shape {
        Shape::Line { points, stroke: Stroke::new(2.0, palette.quiet_ink), dash: Some(2.0) }
    }

    pub(super) fn walk(points: Vec<Pos>, palette: &Palette) -> Shape {
        Shape::Line { points, stroke: Stroke::new(1.5, palette.faded(palette.quiet_ink, 0.75)), dash: Some(3.0) }
    }

    /// The symbol's shapes within about `radius` of `at`. Those that belong to an agent take `colour`.
    pub fn shapes(self, at: Pos, radius: f32, colour: Colour, palette: &Palette) -> Vec<Shape> {
        let thin = (radius * 0.2).clamp(1.2, 2.2);
        let across = |half: f32| vec![at - Pos::new(half, 0.0), at + Pos::new(half, 0.0)];
        let line = |points, width, colour| Shape::Line { points, stroke: Stroke::new(width, colour), dash: None };
        let circle = |radius, fill, stroke| Shape::Circle { center: at, radius, fill, stroke };
        let square =
            |half, fill| Shape::Polygon { points: Rect::around(at, half).corners(), fill: Some(fill), stroke: None };
        let diamond = |fill, stroke| {
            let points = (0..4u8).map(|corner| at + Pos::clockwise(f32::from(corner) / 4.0) * (radius * self.reach()));
            Shape::Polygon { points: points.collect(), fill: Some(fill), stroke: Some(stroke) }
        };
        let cross = |colour| {
            let arm = |turns| vec![at + Pos::clockwise(turns) * radius, at - Pos::clockwise(turns) * radius];
            let arms = |width, colour| [0.125, 0.375].map(|turns| line(arm(turns), width, colour));
            let width = (radius * 0.36).clamp(1.5, 5.0);
            [arms(width + 2.0, palette.background), arms(width, colour)].concat()
        };
        let rim = Stroke::new(1.5, palette.background);
        match self {
            Self::Source => {
                let points = Rect::around(at, radius * 0.92).rounded(radius * 0.25);
                vec![Shape::Polygon { points, fill: None, stroke: Some(Stroke::new(thin, colour)) }]
            }
            Self::Destination => vec![circle(radius, None, Some(Stroke::new(thin, colour)))],
            Self::Mark(Mark::Expanded) => vec![circle(radius, Some(colour), None)],
            Self::Mark(Mark::Neighbour) => {
                vec![diamond(palette.background, Stroke::new((radius * 0.36).min(2.0), colour))]
            }
            Self::Mark(Mark::Policy) => vec![square(radius * self.reach(), palette.faded(colour, 0.7))],
            Self::Cross => cross(palette.alarm),
            Self::Avoided => cross(palette.quiet_ink),
            Self::Token(Mark::Neighbour) => vec![diamond(colour, rim)],
            Self::Token(_) => vec![circle(radius, Some(colour), Some(rim))],
            Self::Region => vec![square(radius, colour.with_opacity(Self::REGION_OPACITY))],
            Self::News => arrow(at + Pos::new(radius, 0.0), at - Pos::new(radius, 0.0), radius, palette.alarm),
            Self::Zone(nth) => vec![square(radius, palette.faded(palette.zone(nth), palette.zone_tint))],
            Self::Wall => vec![square(radius, palette.wall)],
            Self::Path => vec![line(across(radius), 3.0, colour)],
            Self::OwnWay => {
                vec![Shape::Line { points: across(radius), stroke: Stroke::new(2.0, colour), dash: Some(5.0) }]
            }
            Self::Pause => {
                let stroke = |side: f32| [-0.45, 0.45].map(|up| at + Pos::new(side, up) * radius).to_vec();
                let disc = circle(radius, Some(palette.background), Some(Stroke::new(thin, colour)));
                vec![disc, line(stroke(-0.25), thin, colour), line(stroke(0.25), thin, colour)]
            }
            Self::Ghost => vec![Self::ghost(across(radius), palette)],
            Self::Bar => {
                let disc = circle(radius, Some(palette.alarm), Some(Stroke::new(thin, colour)));
                vec![disc, line(across(radius * 0.6), radius * 0.35, palette.background)]
            }
            Self::Crowded => vec![line(across(radius), radius * 1.3, Self::crowded_colour(palette))],
            Self::Gauge => gauge(at, radius, 0.7, palette),
            Self::Pointer => brackets(Rect::around(at, radius), palette),
            Self::Interchange => {
                vec![circle(radius * 0.6, Some(palette.background), Some(Stroke::new(1.6, palette.ink)))]
            }
            Self::Walk => vec![Self::walk(across(radius * 1.1), palette)],
            Self::Closed => {
                vec![circle(radius, Some(palette.ink), Some(rim)), line(across(radius * 0.6), 2.5, palette.background)]
            }
            Self::Load(_) => {
                let corners = [(-1.0, -0.1), (1.0, -0.8), (1.0, 0.8), (-1.0, 0.1)];
                let points = corners.map(|(x, y)| at + Pos::new(x, y) * radius).to_vec();
                vec![Shape::Polygon { points, fill: Some(palette.faded(palette.quiet_ink, 0.5)), stroke: None }]
            }
            Self::Flow(crowding) => {
                let points = Rect::centred(at, Pos::new(radius, radius * 0.6)).rounded(2.0);
                let stroke = (crowding != Crowding::Never).then(|| Stroke::new(1.0, palette.crowding_rim(crowding)));
                vec![Shape::Polygon { points, fill: Some(palette.crowding(crowding)), stroke }]
            }
            Self::Rank => {
                let one = [(-0.3, -0.2), (0.08, -0.5), (0.08, 0.55)].map(|(x, y)| at + Pos::new(x, y) * radius);
                let points = Rect::around(at, radius).rounded(radius * 0.5);
                vec![
                    Shape::Polygon { points, fill: Some(palette.ink), stroke: None },
                    line(one.to_vec(), thin, palette.background),
                ]
            }
            Self::Train(crowding) => vec![circle(radius * 0.75, Some(palette.train(crowding)), None)],
        }
    }
}

pub fn arrow(start: Pos, tip: Pos, head: f32, colour: Colour) -> Vec<Shape> {
    let points = vec![start, tip - (tip - start).unit() * (head * 0.8)];
    vec![
        Shape::Line { points, stroke: Stroke::new(head * 0.3, colour), dash: None },
        arrowhead(tip, tip - start, head, colour),
    ]
}

pub(super) fn arrowhead(tip: Pos, direction: Pos, length: f32, colour: Colour) -> Shape {
    let (base, side) = (tip - direction.unit() * length, direction.unit().quarter_turn() * (length * 0.5));
    Shape::Polygon { points: vec![tip, base + side, base - side], fill: Some(colour), stroke: None }
}

/// The four corners of a viewfinder, which no other mark resembles.
pub(super) fn brackets(around: Rect, palette: &Palette) -> Vec<Shape> {
    let arm = (around.size().x.min(around.size().y) * 0.3).min(11.0);
    let bracket = |corner: Pos| {
        let inwards = around.center() - corner;
        let points = vec![
            corner + Pos::new(arm.copysign(inwards.x), 0.0),
            corner,
            corner + Pos::new(0.0, arm.copysign(inwards.y)),
        ];
        Shape::Line { points, stroke: Stroke::new((arm * 0.35).clamp(1.6, 3.0), palette.pick), dash: None }
    };
    around.corners().into_iter().map(bracket).collect()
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
