//! Taking hold of a zone, and what a drag makes of it.

use egui::CursorIcon;

use crate::picture::{Pos, Viewport};
use crate::scene::{Point, Zone};

/// How near, in pixels, the pointer has to be to a line.
pub const REACH: f32 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ZoneHandle {
    Inside,
    Rim,
    /// Which sides of a rectangle are held, across and down.
    Sides(Option<Side>, Option<Side>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Low,
    High,
}

impl ZoneHandle {
    pub const NEW_CORNER: Self = Self::Sides(Some(Side::High), Some(Side::High));

    pub fn at(zone: Zone, viewport: Viewport, pointer: Pos) -> Option<Self> {
        let reach = REACH - 1.0;
        match zone {
            Zone::Circle { center, radius } => {
                let outside = (viewport.to_pixels(center) - pointer).length() - (radius * viewport.scale) as f32;
                (outside <= reach).then_some(if outside >= -reach { Self::Rim } else { Self::Inside })
            }
            Zone::Rect { min, max } => {
                let (min, max) = (viewport.to_pixels(min), viewport.to_pixels(max));
                let side = |value: f32, low: f32, high: f32| match value {
                    _ if value < low - reach || value > high + reach => None,
                    _ if value >= high - reach => Some(Some(Side::High)),
                    _ => Some((value <= low + reach).then_some(Side::Low)),
                };
                Some(match (side(pointer.x, min.x, max.x)?, side(pointer.y, min.y, max.y)?) {
                    (None, None) => Self::Inside,
                    (across, down) => Self::Sides(across, down),
                })
            }
        }
    }

    pub fn cursor(self) -> CursorIcon {
        match self {
            Self::Inside => CursorIcon::Move,
            Self::Rim | Self::Sides(_, None) => CursorIcon::ResizeHorizontal,
            Self::Sides(None, _) => CursorIcon::ResizeVertical,
            Self::Sides(across, down) if across == down => CursorIcon::ResizeNwSe,
            Self::Sides(..) => CursorIcon::ResizeNeSw,
        }
    }

    /// `zone` after this handle has been dragged from `start` to `now`.
    pub fn dragged(self, zone: Zone, start: Point, now: Point, viewport: Viewport) -> Zone {
        let tidy = |value| tidied(value, viewport);
        let shifted = |at: Point| Point::new(shift(at.x, tidy(now.x - start.x)), shift(at.y, tidy(now.y - start.y)));
        match (zone, self) {
            (Zone::Circle { center, radius }, Self::Inside) => Zone::Circle { center: shifted(center), radius },
            (Zone::Circle { center, .. }, _) => {
                Zone::Circle { center, radius: tidy(center.distance(now).max(f64::from(REACH) / viewport.scale)) }
            }
            (Zone::Rect { min, max }, Self::Sides(across, down)) => {
                // A side dragged past the opposite one becomes that side.
                let span = |side, low: f64, high: f64, to: f64| match side {
                    None => (low, high),
                    Some(Side::Low) => (tidy(to).min(high), tidy(to).max(high)),
                    Some(Side::High) => (tidy(to).min(low), tidy(to).max(low)),
                };
                let ((left, right), (top, bottom)) =
                    (span(across, min.x, max.x, now.x), span(down, min.y, max.y, now.y));
                Zone::Rect { min: Point::new(left, top), max: Point::new(right, bottom) }
            }
            (Zone::Rect { min, max }, _) => Zone::Rect { min: shifted(min), max: shifted(max) },
        }
    }
}

/// Without the binary dust that 0.1 + 0.2 leaves.
fn shift(value: f64, by: f64) -> f64 {
    ((value + by) * 1e6).round() / 1e6
}

/// Rounded to about what the hand can aim at, so that saved files hold short numbers.
fn tidied(value: f64, viewport: Viewport) -> f64 {
    let steps = 10f64.powf((viewport.scale / f64::from(REACH)).log10().ceil().max(0.0));
    (value * steps).round() / steps
}

pub fn tidy_point(at: Point, viewport: Viewport) -> Point {
    Point::new(tidied(at.x, viewport), tidied(at.y, viewport))
}
