//! A picture's shapes in egui's terms.

use egui::epaint::{CircleShape, PathShape};
use egui::{Align2, Color32, FontFamily, FontId, Painter, Pos2, Stroke};

use crate::picture::{self, Anchor, Colour, Pos, Shape};

/// A line that would need more dashes than this is mostly off the screen, and is drawn solid.
const MOST_DASHES: f32 = 2000.0;

pub fn bold_family() -> FontFamily {
    FontFamily::Name("bold".into())
}

pub fn colour(Colour([red, green, blue, alpha]): Colour) -> Color32 {
    Color32::from_rgba_unmultiplied(red, green, blue, alpha)
}

pub fn to_egui(Pos { x, y }: Pos) -> Pos2 {
    Pos2 { x, y }
}

pub fn from_egui(Pos2 { x, y }: Pos2) -> Pos {
    Pos { x, y }
}

pub fn area(rect: egui::Rect) -> picture::Rect {
    picture::Rect { min: from_egui(rect.min), max: from_egui(rect.max) }
}

pub fn egui_rect(rect: picture::Rect) -> egui::Rect {
    egui::Rect::from_min_max(to_egui(rect.min), to_egui(rect.max))
}

/// Hands over a shape as parts of one colour each. `tint` gives the colour that a part is made in.
/// Text and walls have no parts.
pub fn parts(shape: &Shape, tint: fn(Colour) -> Color32, mut take: impl FnMut(egui::Shape, Colour)) {
    let path = |points: &[Pos]| points.iter().copied().map(to_egui).collect::<Vec<_>>();
    let pen = |stroke: &picture::Stroke| Stroke::new(stroke.width, tint(stroke.colour));
    match shape {
        Shape::Line { points, stroke, dash } => {
            let length = || points.array_windows().map(|&[from, to]| (to - from).length()).sum::<f32>();
            let line = match dash.filter(|dash| length() < MOST_DASHES * dash) {
                Some(dash) => egui::Shape::Vec(egui::Shape::dashed_line(&path(points), pen(stroke), dash, dash)),
                None => PathShape::line(path(points), pen(stroke)).into(),
            };
            take(line, stroke.colour);
        }
        Shape::Circle { center, radius, fill, stroke } => {
            if let Some(fill) = *fill {
                take(CircleShape::filled(to_egui(*center), *radius, tint(fill)).into(), fill);
            }
            if let Some(stroke) = stroke {
                // egui strokes a circle outside its radius.
                take(
                    CircleShape::stroke(to_egui(*center), radius - stroke.width / 2.0, pen(stroke)).into(),
                    stroke.colour,
                );
            }
        }
        Shape::Polygon { points, fill, stroke } => {
            if let Some(fill) = *fill {
                take(PathShape::convex_polygon(path(points), tint(fill), Stroke::NONE).into(), fill);
            }
            if let Some(stroke) = stroke {
                take(PathShape::closed_line(path(points), pen(stroke)).into(), stroke.colour);
            }
        }
        Shape::Text { .. } | Shape::Walls { .. } => {}
    }
}

pub fn paint_shapes(painter: &Painter, shapes: &[Shape]) {
    shapes.iter().for_each(|shape| parts(shape, colour, |part, _| _ = painter.add(part)));
}

pub fn paint_texts(painter: &Painter, shapes: &[Shape]) {
    for shape in shapes {
        let Shape::Text { at, text, style, anchor, backing } = shape else { continue };
        let family = if style.is_bold { bold_family() } else { FontFamily::Proportional };
        let galley = painter.layout_no_wrap(text.clone(), FontId::new(style.size, family), colour(style.colour));
        if let Some(backing) = *backing {
            painter.rect_filled(
                egui_rect(picture::Rect::centred(*at, style.half_extent(text, true))),
                7.0,
                colour(backing),
            );
        }
        let align = if *anchor == Anchor::Left { Align2::LEFT_CENTER } else { Align2::CENTER_CENTER };
        painter.galley(align.anchor_size(to_egui(*at), galley.size()).min, galley, colour(style.colour));
    }
}
