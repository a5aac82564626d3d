//! The layout of a picture with one map. All frames of an animation share it.

use super::shot::Shot;
use super::svg::{Paper, Svg};
use super::typeset::Block;
use super::{Request, Size};
use crate::picture::{Canvas, Pos, Rect, Viewport, draw_network, is_rush};
use crate::scene::Network;
use crate::trace::Trace;

pub const MARGIN: f32 = 24.0;
pub const GAP: f32 = 10.0;
const CAPTION_SIZE: f32 = 15.0;
/// The height of a row of small maps.
const STRIP: f32 = 96.0;
/// A page is laid out at this width, and scaled to the one asked for.
const USUAL_WIDTH: u16 = 960;
const TALLEST_MAP: f32 = 720.0;
/// Where both sides are given, the page is laid out just large enough to hold this.
const LEAST_EXTENT: Pos = Pos::new(720.0, 680.0);
const SIDEBAR: f32 = 330.0;

pub struct Page<'a> {
    trace: &'a Trace,
    request: &'a Request,
    pub paper: Paper,
    viewport: Viewport,
    /// Where the small maps go.
    strip: Rect,
    /// The title and the legend, each with its corner.
    fixed: [(Block, Pos); 2],
    caption_corner: Pos,
    text_width: f32,
}

impl<'a> Page<'a> {
    /// The words stand above and below the map, or beside it if that leaves the map clearly larger.
    pub fn new(trace: &'a Trace, request: &'a Request, shots: &[Shot<'_>]) -> Self {
        let size = request.size.unwrap_or(Size { width: USUAL_WIDTH, height: None });
        let stacked = Self::stacked(trace, request, shots, size);
        let beside = size.paper(LEAST_EXTENT).and_then(|paper| Self::beside(trace, request, shots, paper));
        beside.filter(|beside| beside.viewport.scale > 1.1 * stacked.viewport.scale).unwrap_or(stacked)
    }

    fn stacked(trace: &'a Trace, request: &'a Request, shots: &[Shot<'_>], size: Size) -> Self {
        let (network, given) = (&trace.scene().network, size.paper(LEAST_EXTENT));
        let width = given.map_or(USUAL_WIDTH.into(), |paper| paper.extent.x);
        let text_width = width - 2.0 * MARGIN;
        let (title, legend, caption_height) = blocks(trace, request, shots, text_width);
        let strip_height = strip_height(trace);
        let (above, below) =
            (MARGIN + title.height, legend.height + strip_height + 2.0 * GAP + caption_height + MARGIN);
        let paper = given.unwrap_or_else(|| {
            let map_height = map_height(network, request, Pos::new(text_width, TALLEST_MAP));
            size.scaling(Pos::new(width, above + map_height + below))
        });
        let area = Rect { min: Pos::new(MARGIN, above), max: paper.extent - Pos::new(MARGIN, below) };
        let strip = Rect::sized(Pos::new(MARGIN, area.max.y + legend.height + GAP), Pos::new(text_width, strip_height));
        let caption_corner = Pos::new(MARGIN, strip.max.y + GAP);
        let fixed = [(title, Pos::new(MARGIN, MARGIN - GAP / 2.0)), (legend, Pos::new(MARGIN, area.max.y + GAP / 2.0))];
        Self {
            trace,
            request,
            paper,
            viewport: viewport(network, request, area),
            strip,
            fixed,
            caption_corner,
            text_width,
        }
    }

    /// `None` if the words are too many for a column.
    fn beside(trace: &'a Trace, request: &'a Request, shots: &[Shot<'_>], paper: Paper) -> Option<Self> {
        let (title, legend, caption_height) = blocks(trace, request, shots, SIDEBAR);
        let left = paper.extent.x - MARGIN - SIDEBAR;
        let area = Rect { min: Pos::new(GAP, GAP), max: Pos::new(left - GAP, paper.extent.y - GAP) };
        let caption_corner = Pos::new(left, MARGIN + GAP + title.height);
        let legend_top = paper.extent.y - MARGIN - legend.height;
        let fixed = [(title, Pos::new(left, MARGIN)), (legend, Pos::new(left, legend_top))];
        let viewport = viewport(&trace.scene().network, request, area);
        let strip_top = caption_corner.y + caption_height + GAP;
        let strip_bottom = if strip_height(trace) > 0.0 { legend_top - GAP } else { strip_top };
        let strip = Rect { min: Pos::new(left, strip_top), max: Pos::new(left + SIDEBAR, strip_bottom) };
        let page = Self { trace, request, paper, viewport, strip, fixed, caption_corner, text_width: SIDEBAR };
        (strip_top + strip_height(trace) < legend_top).then_some(page)
    }

    /// All that is the same in every shot.
    pub fn backdrop(&self) -> Svg {
        let mut svg = blank(self.trace, self.request, self.paper);
        self.fixed.iter().for_each(|(block, corner)| block.draw(&mut svg, *corner));
        let mut canvas = Canvas::new(self.trace.scene(), self.viewport, self.request.palette);
        draw_network(&mut canvas);
        svg.clipped(self.viewport.area, &canvas.shapes);
        svg
    }

    pub fn draw(&self, svg: &mut Svg, shot: &Shot<'_>) {
        shot.draw(svg, self.viewport, self.strip, self.request);
        Block::caption(shot, self.request.palette, CAPTION_SIZE, self.text_width).draw(svg, self.caption_corner);
    }
}

/// The title, the legend, and the height of the longest caption.
fn blocks(trace: &Trace, request: &Request, shots: &[Shot<'_>], width: f32) -> (Block, Block, f32) {
    let heights = shots.iter().map(|shot| Block::caption(shot, request.palette, CAPTION_SIZE, width).height);
    (
        Block::title(trace.scene(), request, width),
        Block::legend(trace, request, shots, width),
        heights.fold(0.0, f32::max),
    )
}

/// A small map of the only agent would just repeat the large one, and a few riders say nothing of a rush.
pub fn strip_height(trace: &Trace) -> f32 {
    if trace.scene().agents.len() > 1 && !is_rush(trace.scene()) { STRIP } else { 0.0 }
}

pub fn blank(trace: &Trace, request: &Request, paper: Paper) -> Svg {
    let mut svg = Svg::new(paper);
    svg.title(&trace.scene().title);
    svg.rect(Rect { min: Pos::default(), max: paper.extent }.grown(1.0), 0.0, request.palette.background);
    svg
}

pub fn viewport(network: &Network, request: &Request, area: Rect) -> Viewport {
    request.region.map_or_else(|| Viewport::fit(network, area), |region| Viewport::showing(region, area))
}

/// How much of the height of `room` the map needs.
pub fn map_height(network: &Network, request: &Request, room: Pos) -> f32 {
    let view = viewport(network, request, Rect { min: Pos::default(), max: room });
    let needed =
        request.region.map_or_else(|| view.fitted_height(network), |(min, max)| ((max.y - min.y) * view.scale) as f32);
    needed.max(room.y / 4.0).min(room.y).ceil()
}

impl Size {
    /// Paper of this size whose extent just holds `least`. `None` without a height.
    pub(super) fn paper(self, least: Pos) -> Option<Paper> {
        let pixels = [self.width, self.height?];
        let [width, height] = pixels.map(f32::from);
        Some(Paper { extent: Pos::new(width, height) * (least.x / width).max(least.y / height), pixels })
    }

    /// Paper of this width and the given extent.
    pub(super) fn scaling(self, extent: Pos) -> Paper {
        let (scale, height) = (f32::from(self.width) / extent.x, extent.y.ceil());
        Paper { extent: Pos::new(extent.x, height), pixels: [self.width, (height * scale).round() as u16] }
    }
}
