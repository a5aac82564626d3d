//! Finds words a place on the map. No label covers a mark or another label: one with no room is left out.

use super::label::{Label, Rank};
use super::occupancy::Occupancy;
use super::{Anchor, Canvas, Colour, Pos, Rect, SMALLEST_TEXT, Shape, Stroke, TextStyle};

/// The sides of a point, best first. The diagonals lie between a grid's lines.
const SIDES: [Pos; 8] = [
    Pos::new(-1.0, -1.0),
    Pos::new(1.0, -1.0),
    Pos::new(-1.0, 1.0),
    Pos::new(1.0, 1.0),
    Pos::new(0.0, -1.0),
    Pos::new(0.0, 1.0),
    Pos::new(-1.0, 0.0),
    Pos::new(1.0, 0.0),
];
/// How far from its target a callout may stand, in pixels.
const CALLOUT_DISTANCES: [f32; 12] = [4.0, 14.0, 26.0, 40.0, 56.0, 76.0, 100.0, 130.0, 170.0, 220.0, 290.0, 380.0];
const LINE_HARM: u8 = 2;
const RESERVED_HARM: u8 = 3;
const MARK_HARM: u8 = 12;
/// Of the number on a token.
const NUMBER_REACH: f32 = 7.0;

/// The middles of the boxes that stand around a square of that `reach`.
pub(super) fn around(at: Pos, reach: f32, half: Pos) -> impl Iterator<Item = Pos> {
    SIDES.into_iter().map(move |side| at + Pos::new(side.x * (reach + half.x), side.y * (reach + half.y)))
}

impl Canvas<'_> {
    /// Words next to something that reaches so far from `at`.
    pub(super) fn label_beside(&mut self, at: Pos, reach: f32, text: String, style: TextStyle, rank: Rank) {
        if self.is_small || !self.viewport.area.meets(&[at]) {
            return;
        }
        let half = style.half_extent(&text, false);
        // Beside the upper half of a mark, a label is nearer than at its corner and still clear of a line through it.
        let tucked = [(-1.0, -1.0), (1.0, -1.0), (-1.0, 1.0), (1.0, 1.0)]
            .map(|(x, y)| at + Pos::new(x * (reach + 4.0 + half.x), y * (half.y + 7.0)));
        let rings = [3.5, 8.0, 15.0].into_iter().flat_map(|gap| around(at, reach + gap, half));
        // A label that strays might be taken for a neighbour's.
        let drawback = |middle: Pos| 3 * (Rect::centred(middle, half).nearest(at) - at).length() as u32;
        let places = tucked
            .into_iter()
            .chain(rings)
            .zip(0..)
            .map(|(middle, nth)| (middle, nth / 2 + drawback(middle)))
            .collect();
        self.labels.push(Label::plain(text, style, rank, places));
    }

    /// A tag about `target`, at least `reach` from it. A thread ties it to its target.
    pub(super) fn callout(&mut self, target: Pos, reach: f32, text: String, backing: Colour) {
        self.queue_callout(target, reach, text, backing, Rank::Callout, &CALLOUT_DISTANCES);
    }

    /// A small callout, which has the first choice of places.
    pub(super) fn tag(&mut self, target: Pos, text: String, backing: Colour) {
        self.queue_callout(target, (self.unit * 0.3).max(10.0), text, backing, Rank::Tag, &CALLOUT_DISTANCES);
    }

    /// Says what the whole picture shows.
    pub(super) fn title(&mut self, text: String) {
        self.label_corner(text, TextStyle::bold(SMALLEST_TEXT, self.palette.legible(self.palette.pick)), Rank::Tag);
    }

    /// A callout that says less rather than stand far away.
    pub(super) fn callout_or_short(&mut self, target: Pos, reach: f32, [text, short]: [String; 2], backing: Colour) {
        self.queue_callout(target, reach, text, backing, Rank::Callout, &CALLOUT_DISTANCES[..9]);
        self.queue_callout(target, reach, short, backing, Rank::Fallback, &CALLOUT_DISTANCES);
    }

    fn queue_callout(&mut self, target: Pos, reach: f32, text: String, backing: Colour, rank: Rank, gaps: &[f32]) {
        if self.is_small || !self.viewport.area.meets(&[target]) {
            return;
        }
        let style = TextStyle::bold(
            if matches!(rank, Rank::Fallback | Rank::Tag) { SMALLEST_TEXT } else { self.text_size().min(15.0) + 1.0 },
            backing.lettering(),
        );
        let half = style.half_extent(&text, true);
        let inside = Rect { min: self.viewport.area.min + half, max: self.viewport.area.max - half }.grown(-2.0);
        let middles = gaps.iter().flat_map(|gap| around(target, reach + gap, half));
        let weighed =
            |middle: Pos| (middle, (Rect::centred(middle, half).nearest(target) - target).length() as u32 * 3);
        let places = middles.map(|middle| weighed(inside.nearest(middle))).collect();
        self.labels.push(Label { text, style, rank, places, callout: Some((backing, target, reach)), dot: None });
    }

    /// Draws all the words, those of the network too. It comes after everything else.
    pub fn place_labels(&mut self) {
        let mut occupancy = Occupancy::new(self.viewport.area);
        self.annotate_network(&mut occupancy);
        for shape in &self.shapes {
            let Shape::Line { points, stroke, .. } = shape else { continue };
            let harm = if stroke.width > 2.5 { 2 * LINE_HARM } else { LINE_HARM };
            points.array_windows().for_each(|&ends| occupancy.discourage_line(ends, harm));
        }
        self.reserved.iter().for_each(|&rect| occupancy.discourage(rect, RESERVED_HARM));
        self.kept_clear.iter().for_each(|&rect| occupancy.discourage(rect, MARK_HARM));
        let tokens = self.tokens.iter().map(|&(_, at)| Rect::around(at, NUMBER_REACH));
        tokens.chain(self.covered.iter().copied()).for_each(|rect| occupancy.forbid(rect));
        let mut labels = std::mem::take(&mut self.labels);
        labels.sort_by_key(|label| label.rank);
        // The caption needs its tags, so on a crowded map they alone may cover a mark.
        labels.extract_if(.., |label| label.rank == Rank::Tag).for_each(|tag| _ = self.place(tag, &mut occupancy));
        self.kept_clear.iter().for_each(|&rect| occupancy.forbid(rect));
        let mut told = Vec::new();
        for label in labels {
            let (target, is_fallback) = (label.callout.map(|(_, target, _)| target), label.rank == Rank::Fallback);
            if !(is_fallback && told.contains(&target)) && self.place(label, &mut occupancy) {
                told.push(target);
            }
        }
    }

    /// False if there is no room for it.
    fn place(&mut self, Label { text, style, places, callout, dot, .. }: Label, occupancy: &mut Occupancy) -> bool {
        let half = style.half_extent(&text, callout.is_some());
        let mut best: Option<(Rect, u32)> = None;
        for (middle, drawback) in places {
            let rect = Rect::centred(middle, half);
            let is_better = |harm: u32| best.is_none_or(|(_, least)| harm < least);
            if is_better(drawback) {
                let harm = occupancy.harm_of(rect).map(|harm| harm + drawback).filter(|&harm| is_better(harm));
                best = harm.map(|harm| (rect, harm)).or(best);
            }
        }
        let Some((rect, _)) = best else { return false };
        occupancy.forbid(Rect::centred(rect.center(), half + Pos::new(3.0, 0.0)));
        if let Some((colour, target, reach)) = callout {
            let end = rect.grown(-5.0).nearest(target);
            self.line(vec![target + (end - target).unit() * reach, end], 1.5, colour);
        }
        let is_mark_at = |shape: &Shape, at| matches!(shape, Shape::Circle { center, .. } if *center == at);
        if let Some(center) = dot.filter(|&at| !self.shapes.iter().any(|shape| is_mark_at(shape, at))) {
            let (fill, stroke) = (Some(self.palette.background), Some(Stroke::new(1.0, self.palette.quiet_ink)));
            self.shapes.push(Shape::Circle { center, radius: 2.2, fill, stroke });
        }
        let backing = callout.map(|(colour, ..)| colour);
        if backing.is_none() && self.scene.network.city().is_some() {
            self.plate(rect.grown(1.5));
        }
        self.shapes.push(Shape::Text { at: rect.center(), text, style, anchor: Anchor::Middle, backing });
        true
    }
}
