//! Shapes as triangles with feathered edges, which look smooth without multisampling.

use bevy::color::{Color, ColorToComponents, LinearRgba};
use egui::emath::GuiRounding;
use egui::epaint::{TessellationOptions, Tessellator};
use egui::{Color32, Vec2};
use rustc_hash::FxHashMap;

use crate::app::panels::paint::{parts, to_egui};
use crate::picture::{Colour, Rect, Shape};

/// In pixels. Thicker lines keep their exact width.
const THICKEST_BLOCK: f32 = 3.0;
/// In points. Smaller squares would vanish or double once their sides are rounded.
const SMALLEST_TILE: f32 = 3.0;

/// In egui's points, with y down.
pub struct Triangles {
    pub positions: Vec<[f32; 3]>,
    /// Linear, with straight alpha.
    pub colours: Vec<[f32; 4]>,
    pub indices: Vec<u32>,
}

/// Leaves out text and walls, and all that lies outside `clip`.
pub fn tessellate(shapes: &[Shape], clip: Rect, pixels_per_point: f32, background: Colour) -> Triangles {
    let options =
        TessellationOptions { prerasterized_discs: false, round_line_segments_to_pixels: false, ..<_>::default() };
    let mut tessellator = Tessellator::new(pixels_per_point, options, [1, 1], Vec::new());
    let (mut mesh, mut triangles) = (egui::Mesh::default(), Triangles::for_shapes(shapes.len()));
    let mut converted = FxHashMap::default();
    let mut add_part = |part, colour: Colour| {
        mesh.vertices.clear();
        mesh.indices.clear();
        match as_block(&part, pixels_per_point) {
            Some(block) => mesh.add_colored_rect(block, Color32::WHITE),
            None => tessellator.tessellate_shape(part, &mut mesh),
        }
        triangles.add(&mesh, *converted.entry(colour.0).or_insert_with(|| linear(colour, background)), clip);
    };
    // Made in white, since epaint's clear vertices are black, which would darken the feathering here.
    shapes.iter().for_each(|shape| parts(shape, |_| Color32::WHITE, &mut add_part));
    triangles
}

/// A grid's lines and tiles as rectangles of whole pixels, which are sharp and take a fraction of the triangles.
fn as_block(part: &egui::Shape, pixels_per_point: f32) -> Option<egui::Rect> {
    let (core, thickness) = match part {
        egui::Shape::Path(line) => match line.points[..] {
            [from, to] if from.x == to.x || from.y == to.y => (egui::Rect::from_two_pos(from, to), line.stroke.width),
            [first, second, third, fourth] if line.stroke.is_empty() => {
                let tile = egui::Rect::from_min_max(first, third);
                let is_tile = [second, fourth] == [tile.right_top(), tile.left_bottom()]
                    && tile.size().min_elem() >= SMALLEST_TILE;
                return is_tile.then(|| tile.round_to_pixels(pixels_per_point));
            }
            _ => return None,
        },
        _ => return None,
    };
    let (core, thickness) = (core * pixels_per_point, (thickness * pixels_per_point).round().max(1.0));
    let size = core.size().round().max(Vec2::splat(thickness));
    let block = egui::Rect::from_min_size((core.center() - size / 2.0).round(), size);
    (thickness <= THICKEST_BLOCK).then(|| block / pixels_per_point)
}

/// Bevy blends in linear light and SVG in sRGB. A clear colour is changed so that on the background they agree.
fn linear(colour: Colour, background: Colour) -> [f32; 4] {
    let light = |Colour([red, green, blue, _]): Colour| LinearRgba::from(Color::srgb_u8(red, green, blue)).to_vec3();
    let opacity = f32::from(colour.0[3]) / 255.0;
    if opacity == 1.0 {
        return light(colour).extend(1.0).into();
    }
    let (behind, wanted) = (light(background), light(background.mixed(colour, opacity)));
    // The least opacity at which some colour gives the wanted one without needing less than no light.
    let alpha = ((behind - wanted) / behind.max(bevy::math::Vec3::splat(1e-4))).max_element().max(opacity).max(1e-3);
    (behind + (wanted - behind) / alpha).extend(alpha).into()
}

impl Triangles {
    /// With about the room that so many marks need.
    fn for_shapes(count: usize) -> Self {
        let vertices = 40 * count;
        Self {
            positions: Vec::with_capacity(vertices),
            colours: Vec::with_capacity(vertices),
            indices: Vec::with_capacity(5 * vertices),
        }
    }

    fn add(&mut self, mesh: &egui::Mesh, [red, green, blue, alpha]: [f32; 4], clip: Rect) {
        let first = self.positions.len() as u32;
        self.positions.extend(mesh.vertices.iter().map(|vertex| [vertex.pos.x, vertex.pos.y, 0.0]));
        self.colours
            .extend(mesh.vertices.iter().map(|vertex| [red, green, blue, alpha * f32::from(vertex.color.a()) / 255.0]));
        let within = egui::Rect::from_min_max(to_egui(clip.min), to_egui(clip.max));
        if mesh.vertices.iter().all(|vertex| within.contains(vertex.pos)) {
            self.indices.extend(mesh.indices.iter().map(|index| first + index));
        } else {
            mesh.indices
                .as_chunks()
                .0
                .iter()
                .for_each(|corners| self.add_within(corners.map(|index| first + index), clip));
        }
    }

    fn add_within(&mut self, corners: [u32; 3], clip: Rect) {
        let depths = |[x, y, _]: [f32; 3]| [x - clip.min.x, clip.max.x - x, y - clip.min.y, clip.max.y - y];
        if corners.iter().flat_map(|&corner| depths(self.positions[corner as usize])).all(|depth| depth >= 0.0) {
            return self.indices.extend(corners);
        }
        let polygon = (0..4).fold(corners.to_vec(), |polygon, side| self.cut(&polygon, |at| depths(at)[side]));
        self.indices.extend(polygon.array_windows().skip(1).flat_map(|&[second, third]| [polygon[0], second, third]));
    }

    /// The part of a convex polygon in which `inside` is not negative.
    fn cut(&mut self, polygon: &[u32], inside: impl Fn([f32; 3]) -> f32) -> Vec<u32> {
        let mut kept = Vec::new();
        for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let [from_depth, to_depth] = [from, to].map(|corner| inside(self.positions[corner as usize]));
            kept.extend((from_depth >= 0.0).then_some(from));
            if (from_depth >= 0.0) != (to_depth >= 0.0) {
                let (share, from, to) = (from_depth / (from_depth - to_depth), from as usize, to as usize);
                kept.push(self.positions.len() as u32);
                self.positions.push(between(self.positions[from], self.positions[to], share));
                self.colours.push(between(self.colours[from], self.colours[to], share));
            }
        }
        kept
    }
}

fn between<const N: usize>(from: [f32; N], to: [f32; N], share: f32) -> [f32; N] {
    std::array::from_fn(|part| from[part] + (to[part] - from[part]) * share)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::{Palette, Pos};

    #[test]
    fn a_shape_ends_at_the_border_of_its_map() {
        let disc =
            Shape::Circle { center: Pos::new(100.0, 50.0), radius: 30.0, fill: Some(Palette::LIGHT.ink), stroke: None };
        let clip = Rect { min: Pos::default(), max: Pos::new(100.0, 60.0) };
        let triangles = tessellate(&[disc], clip, 1.0, Palette::LIGHT.background);
        let span = |axis: usize| {
            let values = || triangles.indices.iter().map(|&corner| triangles.positions[corner as usize][axis]);
            (values().fold(f32::MAX, f32::min).floor(), values().fold(0.0, f32::max).round())
        };
        assert_eq!([span(0), span(1)], [(69.0, 100.0), (19.0, 60.0)]);
    }
}
