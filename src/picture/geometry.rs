//! Points and rectangles, in pixels with y down.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pos {
    pub x: f32,
    pub y: f32,
}

impl Pos {
    pub const fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }

    /// The unit vector `turns` of a full circle clockwise from straight up.
    pub fn clockwise(turns: f32) -> Self {
        let (sin, cos) = (turns * std::f32::consts::TAU).sin_cos();
        Self::new(sin, -cos)
    }

    pub fn length(self) -> f32 {
        // Far quicker than `hypot`, and as safe from overflow.
        (f64::from(self.x).powi(2) + f64::from(self.y).powi(2)).sqrt() as f32
    }

    /// Zero stays zero.
    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(1e-6))
    }

    pub fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub fn quarter_turn(self) -> Self {
        Self::new(-self.y, self.x)
    }

    pub fn towards(self, other: Self, share: f32) -> Self {
        self + (other - self) * share
    }
}

impl Add for Pos {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Pos {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f32> for Pos {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub min: Pos,
    pub max: Pos,
}

impl Rect {
    pub fn around(center: Pos, half_side: f32) -> Self {
        Self { min: center, max: center }.grown(half_side)
    }

    pub fn centred(center: Pos, half: Pos) -> Self {
        Self { min: center - half, max: center + half }
    }

    pub fn sized(min: Pos, size: Pos) -> Self {
        Self { min, max: min + size }
    }

    pub fn holds(self, other: Self) -> bool {
        self.nearest(other.min) == other.min && self.nearest(other.max) == other.max
    }

    pub fn size(self) -> Pos {
        self.max - self.min
    }

    pub fn center(self) -> Pos {
        self.min.towards(self.max, 0.5)
    }

    pub fn grown(self, margin: f32) -> Self {
        Self { min: self.min - Pos::new(margin, margin), max: self.max + Pos::new(margin, margin) }
    }

    /// Whether the box around `points` meets this one.
    pub fn meets(self, points: &[Pos]) -> bool {
        let any = |test: &dyn Fn(&Pos) -> bool| points.iter().any(test);
        any(&|at| at.x >= self.min.x)
            && any(&|at| at.x <= self.max.x)
            && any(&|at| at.y >= self.min.y)
            && any(&|at| at.y <= self.max.y)
    }

    /// The area that the two share.
    pub fn overlap(self, other: Self) -> f32 {
        let shared = self.nearest(other.max) - self.nearest(other.min);
        shared.x * shared.y
    }

    pub fn nearest(self, at: Pos) -> Pos {
        Pos::new(at.x.max(self.min.x).min(self.max.x), at.y.max(self.min.y).min(self.max.y))
    }

    /// Its outline with rounded corners, clockwise.
    pub fn rounded(self, radius: f32) -> Vec<Pos> {
        let radius = radius.min(self.size().x.min(self.size().y) * 0.49);
        if radius < 1.0 {
            return self.corners();
        }
        let arc = |(center, quarter): (Pos, u8)| {
            (0..=4u8).map(move |part| center + Pos::clockwise(f32::from(4 * quarter + part) / 16.0 - 0.25) * radius)
        };
        self.grown(-radius).corners().into_iter().zip(0..).flat_map(arc).collect()
    }

    /// The part of a convex polygon that lies inside.
    pub fn clip(self, polygon: Vec<Pos>) -> Vec<Pos> {
        let depths = |at: Pos| [at.x - self.min.x, self.max.x - at.x, at.y - self.min.y, self.max.y - at.y];
        (0..4).fold(polygon, |polygon, side| {
            let mut kept = Vec::new();
            for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
                let [before, after] = [from, to].map(|at| depths(at)[side]);
                kept.extend((before >= 0.0).then_some(from));
                kept.extend((before * after < 0.0).then(|| from.towards(to, before / (before - after))));
            }
            kept
        })
    }

    /// Clockwise from the top left.
    pub fn corners(self) -> Vec<Pos> {
        vec![self.min, Pos::new(self.max.x, self.min.y), self.max, Pos::new(self.min.x, self.max.y)]
    }
}
