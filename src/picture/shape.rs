//! The few things a picture is made of.

use super::{Colour, Pos, Rect, TextStyle};
use crate::scene::Grid;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub width: f32,
    pub colour: Colour,
}

impl Stroke {
    pub fn new(width: f32, colour: Colour) -> Self {
        Self { width, colour }
    }
}

/// Which point of a line of text is given; it is always centred in height.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Left,
    Middle,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// `dash` is the length of each dash and each gap.
    Line {
        points: Vec<Pos>,
        stroke: Stroke,
        dash: Option<f32>,
    },
    Circle {
        center: Pos,
        radius: f32,
        fill: Option<Colour>,
        stroke: Option<Stroke>,
    },
    /// Convex, clockwise.
    Polygon {
        points: Vec<Pos>,
        fill: Option<Colour>,
        stroke: Option<Stroke>,
    },
    /// One line, above all other shapes. `backing` makes centred text a tag, on a rounded box.
    Text {
        at: Pos,
        text: String,
        style: TextStyle,
        anchor: Anchor,
        backing: Option<Colour>,
    },
    /// A square for each of a grid's walls, the whole grid filling `area`. One shape, since there may be millions.
    Walls {
        grid: Grid,
        area: Rect,
        colour: Colour,
    },
}
