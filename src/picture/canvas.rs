//! Collects the shapes of one picture, leaving out what lies outside it.

use rustc_hash::FxHashMap;

use super::label::Label;
use super::{Anchor, Colour, Key, Palette, Pos, Rect, Shape, Stroke, Symbol, TextStyle, Viewport};
use crate::scene::{AgentId, Scene, StopId};

pub struct Canvas<'a> {
    pub scene: &'a Scene,
    pub viewport: Viewport,
    pub palette: &'a Palette,
    /// The size of a stop's surroundings in pixels, kept within what looks right.
    pub unit: f32,
    pub shapes: Vec<Shape>,
    /// What the legend has to explain.
    pub key: Key,
    /// The picture has drawn the network itself, among its other shapes, so only the zones need go under it.
    pub has_network: bool,
    /// A city's stops that are named before all others.
    pub named: Vec<StopId>,
    /// How far from a stop its name must stand, where a band is wider than its mark.
    pub(super) reaches: FxHashMap<StopId, f32>,
    /// One agent's small map, which has no labels and less detail.
    pub(super) is_small: bool,
    /// Where buttons lie over the map.
    pub covered: Vec<Rect>,
    /// What no label may cover.
    pub(super) kept_clear: Vec<Rect>,
    /// Where marks will come, so that labels need not jump aside when they do.
    pub(super) reserved: Vec<Rect>,
    /// They wait until all that they must avoid is drawn.
    pub(super) labels: Vec<Label>,
    pub(super) tokens: Vec<(AgentId, Pos)>,
}

impl<'a> Canvas<'a> {
    pub fn new(scene: &'a Scene, viewport: Viewport, palette: &'a Palette) -> Self {
        let unit = viewport.unit(&scene.network);
        // Symbols grow more slowly than the map once they are easy to see.
        let unit = if unit > 44.0 { (44.0 + (unit - 44.0) * 0.3).min(80.0) } else { unit.max(11.0) };
        let key = Key { lead: palette.agent(AgentId(0)), symbols: Vec::new() };
        let (shapes, has_network, named, reaches, is_small, covered, kept_clear, reserved, labels, tokens) =
            Default::default();
        Self {
            scene,
            viewport,
            palette,
            unit,
            shapes,
            key,
            has_network,
            named,
            reaches,
            is_small,
            covered,
            kept_clear,
            reserved,
            labels,
            tokens,
        }
    }

    pub fn small(scene: &'a Scene, area: Rect, palette: &'a Palette) -> Self {
        Self::small_through(scene, Viewport::snug(&scene.network, area), palette)
    }

    /// A small map of some part of the network.
    pub fn small_through(scene: &'a Scene, viewport: Viewport, palette: &'a Palette) -> Self {
        let unit = viewport.unit(&scene.network).clamp(8.0, 18.0);
        Self { unit, is_small: true, ..Self::new(scene, viewport, palette) }
    }

    /// Where `agent` is drawn: its token or, without one, its source.
    pub fn place_of(&self, agent: AgentId) -> Pos {
        let token = self.tokens.iter().find(|&&(other, _)| other == agent);
        token.map_or_else(|| self.at(self.scene.agent(agent).from), |&(_, at)| at)
    }

    pub(super) fn note(&mut self, symbol: Symbol) {
        self.key.note(symbol);
    }

    pub fn symbol(&mut self, symbol: Symbol, at: Pos, radius: f32, colour: Colour) {
        if radius > 0.2 && self.viewport.area.grown(2.0 * radius).meets(&[at]) {
            self.note(symbol);
            self.shapes.extend(symbol.shapes(at, radius, colour, self.palette));
            self.kept_clear.extend((symbol != Symbol::Region).then(|| Rect::around(at, radius * symbol.reach())));
        }
    }

    pub fn at(&self, stop: StopId) -> Pos {
        self.viewport.to_pixels(self.scene.network.position(stop))
    }

    pub fn text_size(&self) -> f32 {
        (self.unit * 0.29).clamp(13.0, 17.0).round()
    }

    pub fn add(&mut self, shape: Shape) {
        let shows = |points: &[Pos], reach: f32| self.viewport.area.grown(reach).meets(points);
        let is_visible = match &shape {
            Shape::Line { points, stroke, .. } => points.len() > 1 && shows(points, stroke.width),
            Shape::Circle { center, radius, .. } => *radius > 0.0 && shows(&[*center], radius + 4.0),
            Shape::Polygon { points, .. } => shows(points, 4.0),
            Shape::Text { at, .. } => shows(&[*at], 20.0),
            Shape::Walls { area, .. } => shows(&[area.min, area.max], 0.0),
        };
        if is_visible {
            self.shapes.push(shape);
        }
    }

    pub fn line(&mut self, points: Vec<Pos>, width: f32, colour: Colour) {
        self.add(Shape::Line { points, stroke: Stroke::new(width, colour), dash: None });
    }

    pub fn disc(&mut self, center: Pos, radius: f32, colour: Colour) {
        self.add(Shape::Circle { center, radius, fill: Some(colour), stroke: None });
    }

    pub fn ring(&mut self, center: Pos, radius: f32, width: f32, colour: Colour) {
        self.add(Shape::Circle { center, radius, fill: None, stroke: Some(Stroke::new(width, colour)) });
    }

    pub fn frame(&mut self, rect: Rect, width: f32, colour: Colour) {
        self.add(Shape::Polygon { points: rect.corners(), fill: None, stroke: Some(Stroke::new(width, colour)) });
    }

    pub fn arrowhead(&mut self, tip: Pos, direction: Pos, length: f32, colour: Colour) {
        self.add(super::symbol::arrowhead(tip, direction, length, colour));
    }

    /// A veil that keeps words legible over a city's lines.
    pub(super) fn plate(&mut self, rect: Rect) {
        let fill = Some(self.palette.background.with_opacity(0.78));
        self.add(Shape::Polygon { points: rect.rounded(4.0), fill, stroke: None });
    }

    pub fn text(&mut self, at: Pos, text: String, style: TextStyle) {
        self.add(Shape::Text { at, text, style, anchor: Anchor::Middle, backing: None });
    }
}

/// Where the `nth` of `count` things of about `radius` sits so that they stand side by side around one point.
pub(super) fn side_by_side(nth: usize, count: usize, radius: f32) -> Pos {
    if count < 2 {
        return Pos::default();
    }
    let reach = radius * (1.0 / (std::f32::consts::PI / count as f32).sin()).min(2.0);
    Pos::clockwise(nth as f32 / count as f32 - 0.125) * reach
}
