//! Where everything stands: the spine along the top, with cards for as many vertices as fit, and rows below it.

use egui::{Pos2, Rect, pos2, vec2};

use crate::trace::{Member, Neighbourhood, NodeId, Relation};

const CARD_HEIGHTS: std::ops::RangeInclusive<f32> = 70.0..=340.0;
/// The cards' share of the height: with rows below them, with a note, and with nothing.
pub const CARDS_SHARES: [f32; 3] = [0.46, 0.68, 0.8];
/// Between two cards, for an arrow.
const CARD_GAP: f32 = 24.0;
/// More cards would leave no room for the rest of a long way, unless they are named.
const ROOMY_DOTS: std::ops::RangeInclusive<f32> = 13.0..=30.0;
const WIDEST_COLUMN: f32 = 110.0;
/// Under the spine, for its sets.
const SETS: f32 = 22.0;
pub const ROW: f32 = 24.0;
const TALLEST_ROW: f32 = 84.0;

/// The parts of the height.
pub struct Bands {
    /// Too low a pane has dots alone.
    has_cards: bool,
    pub spine: Rect,
    pub below: Rect,
}

impl Bands {
    pub fn of(rect: Rect, share: f32) -> Self {
        let has_cards = rect.height() >= CARD_HEIGHTS.start() + SETS;
        let height = (rect.height() * share).clamp(*CARD_HEIGHTS.start(), *CARD_HEIGHTS.end());
        let spine = rect.with_max_y(rect.top() + if has_cards { height } else { rect.height().min(64.0) });
        Self { has_cards, spine, below: rect.with_min_y((spine.bottom() + SETS - 8.0).min(rect.bottom())) }
    }

    /// With the spine's.
    pub fn rows(&self) -> usize {
        1 + (self.below.height() / ROW) as usize
    }
}

struct Column {
    x: f32,
    width: f32,
    is_card: bool,
}

pub struct Grid {
    pub bands: Bands,
    columns: Vec<Column>,
    pub row: f32,
}

impl Grid {
    /// The vertices `named` get cards first, and then those nearest to them. A card needs `narrowest`.
    pub fn new(bands: Bands, around: &Neighbourhood, named: &[NodeId], narrowest: f32) -> Self {
        // The anchor's neighbours have their place before the first has come.
        let (count, whole) = (around.columns().max(around.fan.0 + 1), bands.spine.width());
        let spine = around.members.iter().filter(|member| member.row == 0);
        let mut wanted: Vec<usize> = spine.map(|member| member.column).chain([around.fan.0]).collect();
        let foci: Vec<usize> = named.iter().filter_map(|&node| around.member(node)).map(|it| it.column).collect();
        wanted
            .sort_by_key(|&column| (foci.iter().map(|focus| focus.abs_diff(column)).min(), std::cmp::Reverse(column)));
        wanted.dedup();

        let (least, most) = (narrowest + CARD_GAP, (bands.spine.height() * 1.2).max(narrowest) + CARD_GAP);
        let fitting = |pitch: f32, dot: f32| ((whole - count as f32 * dot) / (pitch - dot)).max(0.0) as usize;
        let dot = (whole * 0.2 / count as f32).clamp(*ROOMY_DOTS.start(), *ROOMY_DOTS.end());
        let cards = match bands.has_cards {
            true if fitting(least, 0.0) >= count => count,
            true => fitting(least.max(0.42 * most), dot).max(fitting(least, 1.0).min(foci.len().max(2))),
            false => 0,
        };
        wanted.truncate(cards);
        let dots = (count - wanted.len()) as f32;
        let card = ((whole - dots * dot) / wanted.len().max(1) as f32).clamp(least, most);
        let dot = ((whole - wanted.len() as f32 * card) / dots.max(1.0)).clamp(0.01, WIDEST_COLUMN);

        let mut left = bands.spine.left();
        let column = |index| {
            let is_card = wanted.contains(&index);
            let width = if is_card { card } else { dot };
            left += width;
            Column { x: left - width / 2.0, width, is_card }
        };
        let row = (bands.below.height() / around.rows().max(2) as f32).clamp(0.1, TALLEST_ROW);
        Self { columns: (0..count).map(column).collect(), row, bands }
    }

    pub fn x(&self, column: usize) -> f32 {
        self.columns[column].x
    }

    pub fn y(&self, row: usize) -> f32 {
        row.checked_sub(1)
            .map_or(self.bands.spine.center().y, |nth| self.bands.below.top() + self.row * (nth as f32 + 0.5))
    }

    pub fn place(&self, member: &Member) -> Pos2 {
        // Under a card, a neighbour has words on its right.
        let Column { x, width, is_card } = self.columns[member.column];
        pos2(
            if is_card && member.row > 0 && member.relation != Relation::Wave { x - width / 2.0 + CARD_GAP } else { x },
            self.y(member.row),
        )
    }

    pub fn card(&self, member: &Member) -> Option<Rect> {
        let Column { width, is_card, .. } = self.columns[member.column];
        let size = vec2(width - CARD_GAP, (self.bands.spine.height() - 10.0).min(1.8 * width));
        (is_card && member.row == 0).then(|| Rect::from_center_size(self.place(member), size))
    }

    pub fn radius(&self, member: &Member) -> f32 {
        let width = self.columns[member.column].width;
        (if member.row == 0 { width.min(self.bands.spine.height() / 2.0) } else { width.min(self.row) } * 0.3)
            .clamp(1.5, 14.0)
    }

    /// Its card, or the square around its mark.
    pub fn body(&self, member: &Member) -> Rect {
        let mark = || Rect::from_center_size(self.place(member), egui::Vec2::splat(2.0 * self.radius(member)));
        self.card(member).unwrap_or_else(mark)
    }
}
